/* The refusals, optional outputs and shared inputs of the C interface. Compiles as C and as C++. */
#include <limits.h>
#include <math.h>
#include <minorloop.h>
#include <stddef.h>
#include <stdio.h>
#include <string.h>

static int failures;
#define CHECK(condition) ((condition) ? 0 : (failures++, printf("line %d: %s\n", __LINE__, #condition)))
#define GIVES(status, call) CHECK((call) == MINORLOOP_STATUS_##status)

static const double invariants[2] = {-1, -1}, mu2[2] = {2, 2};
static const minorloop_complex masses[4] = {1, 3, 1, 3};
static minorloop_complex values[2][3];
static int status[2];

static int one(int lines, int rank, const double *p, const minorloop_complex *m, double scale, minorloop_complex *v) {
    return minorloop_coefficients(lines, rank, p, m, scale, NULL, v, NULL, NULL, NULL);
}

static int many(int64_t points, int shared, const double *p, const double *scales, int *point_status) {
    return minorloop_coefficients_batch(2, 0, points, shared, p, masses, scales, NULL, values[0], NULL, NULL, NULL,
                                        point_status);
}

#define OPTION_GIVES(status, field, value)                                                                          \
    do {                                                                                                            \
        minorloop_options options = MINORLOOP_OPTIONS_INIT;                                                         \
        options.field = value;                                                                                      \
        GIVES(status, minorloop_coefficients(2, 0, invariants, masses, 1, &options, values[0], NULL, NULL, NULL)); \
    } while (0)

static void check_refusals(void) {
    const double negative_last[2] = {1, -1};
    GIVES(BAD_LINES, one(0, 0, invariants, masses, 1, values[0]));
    GIVES(BAD_LINES, one(6, 0, invariants, masses, 1, values[0]));
    GIVES(BAD_RANK, one(2, -1, invariants, masses, 1, values[0]));
    GIVES(BAD_RANK, one(2, 11, invariants, masses, 1, values[0]));
    GIVES(BAD_RANK, one(5, 7, invariants, masses, 1, values[0]));
    GIVES(BAD_INVARIANTS, one(2, 0, NULL, masses, 1, values[0]));
    GIVES(BAD_MASSES, one(2, 0, invariants, NULL, 1, values[0]));
    GIVES(BAD_MU2, one(2, 0, invariants, masses, 0, values[0]));
    GIVES(BAD_VALUES, one(2, 0, invariants, masses, 1, NULL));
    OPTION_GIVES(BAD_OPTIONS, size, 0);
    OPTION_GIVES(BAD_OPTIONS, size, 4096);
    OPTION_GIVES(BAD_TOLERANCE, tolerance, 0);
    OPTION_GIVES(BAD_TOLERANCE, tolerance, NAN);
    OPTION_GIVES(BAD_THREADS, threads, -1);
    OPTION_GIVES(BAD_SMALL_MASSES, small_mass_count, -1);
    OPTION_GIVES(BAD_SMALL_MASSES, small_mass_count, 1);
    OPTION_GIVES(BAD_METHOD, method, 3);
    OPTION_GIVES(BAD_INSTRUCTIONS, instructions, minorloop_best_instructions() + 1);
    GIVES(BAD_POINTS, many(-1, 0, invariants, mu2, status));
    GIVES(BAD_POINTS, many(INT64_MAX, 0, invariants, mu2, status));
    GIVES(BAD_SHARED, many(2, 8, invariants, mu2, status));
    GIVES(BAD_MU2, many(2, 0, invariants, NULL, status));
    GIVES(BAD_MU2, many(2, 0, invariants, negative_last, status));
    GIVES(BAD_POINT_STATUS, many(2, 0, invariants, mu2, NULL));
    GIVES(OK, many(0, 0, NULL, NULL, NULL));
    CHECK(values[0][0] == 0.0 && values[0][1] == 0.0);
}

static void check_results(void) {
    const double nan_last[2] = {-1, NAN};
    minorloop_complex alone[3];
    GIVES(OK, one(1, 0, NULL, masses + 1, 3, alone)); /* A0(m) = m (1 + 1/eps) at mu2 = m */
    CHECK(fabs(((double *)alone)[0] - 3) < 1e-14 && alone[1] == 3.0 && alone[2] == 0.0);

    GIVES(OK, one(2, 0, invariants, masses, 2, alone));
    GIVES(NOT_FINITE, many(2, 0, nan_last, mu2, status));
    CHECK(status[0] == 0 && status[1] == MINORLOOP_STATUS_NOT_FINITE);
    CHECK(values[0][0] == alone[0] && values[1][0] != values[1][0]);
    GIVES(OK, many(2, MINORLOOP_SHARED_INVARIANTS | MINORLOOP_SHARED_MASSES, nan_last, mu2, status));
    CHECK(values[0][0] == alone[0] && values[1][0] == alone[0]);
}

static void check_small_masses_and_powers(void) {
    const double small[2] = {3, NAN};
    const int powers[1] = {2};
    minorloop_complex tadpole[3];
    minorloop_options options = MINORLOOP_OPTIONS_INIT;
    options.small_masses = small;
    options.small_mass_count = 2;
    GIVES(BAD_SMALL_MASSES, minorloop_coefficients(1, 0, NULL, masses + 1, 3, &options, tadpole, NULL, NULL, NULL));
    options.small_mass_count = 1;
    GIVES(OK, minorloop_coefficients(1, 0, NULL, masses + 1, 3, &options, tadpole, NULL, NULL, NULL));
    CHECK(tadpole[0] == 0.0 && tadpole[1] == 0.0);
    GIVES(OK, minorloop_raised_coefficients(1, 0, powers, NULL, masses + 1, 6, &options, tadpole, NULL, NULL, NULL));
    CHECK(fabs(((double *)tadpole)[0] - log(2.0)) < 1e-14 && tadpole[1] == 1.0);
    options.size = (int)offsetof(minorloop_options, small_masses); /* of release 0.1.0, which has none */
    GIVES(OK, minorloop_coefficients(1, 0, NULL, masses + 1, 3, &options, tadpole, NULL, NULL, NULL));
    CHECK(tadpole[1] == 3.0);
}

static void check_texts(void) {
    char label[MINORLOOP_LABEL_SIZE];
    CHECK(minorloop_label_count(5, 5) == 166 && minorloop_label_index(3, "21") == 5);
    GIVES(BAD_RANK, minorloop_label_count(5, 7));
    GIVES(BAD_LINES, minorloop_label_index(0, "0"));
    const char *const wrong[] = {NULL, "", "3", "01", "1 ", "x", "11111111111", "111111111111111111111111"};
    for (size_t i = 0; i < sizeof wrong / sizeof *wrong; i++) GIVES(BAD_LABEL, minorloop_label_index(3, wrong[i]));
    GIVES(BAD_LABEL, minorloop_label(5, -1, label));
    GIVES(BAD_LABEL, minorloop_label(5, 296, label));
    GIVES(BAD_LABEL, minorloop_label(5, INT_MAX, label));
    GIVES(BAD_LABEL, minorloop_label(5, 0, NULL));
    CHECK(!strcmp(minorloop_status_message(0), "the tolerance was met"));
    CHECK(!strcmp(minorloop_status_message(INT_MIN), "unknown status code"));
    CHECK(strchr(minorloop_version(), '.'));
}

int main(void) {
    check_refusals();
    check_results();
    check_small_masses_and_powers();
    check_texts();
    if (!failures) puts("all checks passed");
    return failures;
}

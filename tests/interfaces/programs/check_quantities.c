/* The refusals of the C functions beside minorloop_coefficients. Compiles as C and as C++. */
#include <fenv.h>
#include <limits.h>
#include <math.h>
#include <minorloop.h>
#include <stdio.h>

static int failures;
#define CHECK(condition) ((condition) ? 0 : (failures++, printf("line %d: %s\n", __LINE__, #condition)))
#define GIVES(status, call) CHECK((call) == MINORLOOP_STATUS_##status)
#define INTEGRAL 1, NULL, values, NULL, NULL, NULL
#define MINOR s, m, NULL, values, NULL, NULL

static const double k[4] = {2, 0, 0, 1}, s[1] = {3}, wrong_s[1] = {3.1}, momenta[8] = {2, 0, 0, 1, -2, 0, 0, -1};
static const minorloop_complex m[2] = {1, 1}, v[4] = {1, 0, 0, 0};
static const int ones[2] = {1, 1}, zero[1] = {0}, four[1] = {4}, huge_powers[2] = {INT_MAX, INT_MAX};
static minorloop_complex values[5 * 3];
static double chords[4], invariants[1];
static int status[1];

static void check_integrals(void) {
    const double mu2 = 1;
    GIVES(BAD_LINES, minorloop_tensor(9, 1, 0, k, s, m, INTEGRAL));
    GIVES(BAD_RANK, minorloop_tensor(2, 11, 0, k, s, m, INTEGRAL));
    GIVES(BAD_EXTRA_POWER, minorloop_tensor(2, 1, 5, k, s, m, INTEGRAL));
    GIVES(BAD_EXTRA_POWER, minorloop_tensor(2, 1, INT_MAX, k, s, m, INTEGRAL));
    GIVES(BAD_CHORDS, minorloop_tensor(2, 1, 0, NULL, s, m, INTEGRAL));
    GIVES(BAD_CHORDS, minorloop_tensor(2, 1, 0, k, wrong_s, m, INTEGRAL));
    GIVES(BAD_SHARED, minorloop_tensor_batch(2, 1, 0, 1, MINORLOOP_SHARED_VECTORS, k, s, m, &mu2, NULL, values, NULL,
                                             NULL, NULL, status));
    GIVES(BAD_VECTORS, minorloop_contract(2, 11, 0, k, s, m, v, INTEGRAL));
    GIVES(BAD_VECTORS, minorloop_contract(2, 1, 0, k, s, m, NULL, INTEGRAL));
    GIVES(BAD_LINES, minorloop_contract_chords(1, 0, NULL, s, m, INTEGRAL));
    GIVES(BAD_INDICES, minorloop_contract_chords(2, 1, zero, s, m, INTEGRAL));
    GIVES(BAD_INDICES, minorloop_contract_chords(2, 1, NULL, s, m, INTEGRAL));
    GIVES(BAD_INDICES, minorloop_contract_chords(2, -1, ones, s, m, INTEGRAL));
    GIVES(BAD_INDICES, minorloop_contract_chords(2, INT_MAX, ones, s, m, INTEGRAL));
    GIVES(BAD_LINES, minorloop_scalar(5, NULL, 6, s, m, INTEGRAL));
    GIVES(BAD_LINES, minorloop_scalar(INT_MIN, NULL, 4, s, m, INTEGRAL));
    GIVES(BAD_POWERS, minorloop_scalar(2, huge_powers, 4, s, m, INTEGRAL));
    GIVES(BAD_DIMENSION, minorloop_scalar(2, NULL, 5, s, m, INTEGRAL));
    const char *const labels[] = {NULL, "", "2", "0 ", "000", "111111111111111111"};
    for (int i = 0; i < 6; i++) GIVES(BAD_LABEL, minorloop_bubble_derivative(labels[i], s, m, INTEGRAL));
}

static void check_minors(void) {
    GIVES(BAD_ROWS, minorloop_signed_minor(2, 1, four, ones, MINOR));
    GIVES(BAD_ROWS, minorloop_signed_minor(2, 99, ones, ones, MINOR));
    GIVES(BAD_COLUMNS, minorloop_signed_minor(2, 1, ones, NULL, MINOR));
    GIVES(BAD_PINCHED, minorloop_sigma(2, 1, zero, 1, ones, MINOR));
    GIVES(BAD_INDICES, minorloop_sigma(2, 2, ones, 2, ones, MINOR));
    GIVES(BAD_LINES, minorloop_gram_determinant(0, s, NULL, values, NULL, NULL));
    GIVES(BAD_MASSES, minorloop_cayley_determinant(2, s, NULL, NULL, values, NULL, NULL));
}

static void check_kinematics_and_components(void) {
    const double unbalanced[8] = {2, 0, 0, 1, 2, 0, 0, 1}, legs[2] = {0, 0};
    const int indices[3] = {3, 0, 1};
    GIVES(BAD_LINES, minorloop_kinematics(9, momenta, NULL, chords, invariants));
    GIVES(BAD_MOMENTA, minorloop_kinematics(2, NULL, NULL, chords, invariants));
    GIVES(BAD_MOMENTA, minorloop_kinematics(2, unbalanced, NULL, chords, invariants));
    GIVES(BAD_LEGS, minorloop_kinematics(2, momenta, legs, chords, invariants));
    GIVES(BAD_CHORDS, minorloop_kinematics(2, momenta, NULL, NULL, invariants));
    GIVES(BAD_INVARIANTS, minorloop_kinematics(2, momenta, NULL, chords, NULL));
    GIVES(BAD_POINTS, minorloop_kinematics_batch(2, -1, 0, momenta, NULL, chords, invariants, status));
    GIVES(BAD_POINT_STATUS, minorloop_kinematics_batch(2, 1, 0, momenta, NULL, chords, invariants, NULL));
    GIVES(BAD_RANK, minorloop_component_count(11));
    GIVES(BAD_INDICES, minorloop_component_index(1, four));
    GIVES(BAD_FULL, minorloop_full_tensor(1, values, NULL));
    GIVES(BAD_VALUES, minorloop_full_tensor(1, NULL, values));
    CHECK(minorloop_component_count(6) == 210 && minorloop_component_index(0, NULL) == 0);
    CHECK(minorloop_component_index(3, indices) == 21);
}

static void check_what_is_allowed(void) {
    const double not_finite[8] = {NAN, 0, 0, INFINITY, 0, 0, 0, 0};
    GIVES(OK, minorloop_contract(1, 0, 0, NULL, NULL, m, NULL, INTEGRAL));
    CHECK(values[1] == 1.0);
    GIVES(OK, minorloop_scalar(2, NULL, 4, s, m, INTEGRAL));
    GIVES(OK, minorloop_signed_minor(2, 0, NULL, NULL, MINOR));
    CHECK(values[0] == -6.0);
    feclearexcept(FE_ALL_EXCEPT); /* a program that traps would stop where a flag is raised */
    GIVES(NOT_FINITE, minorloop_tensor(2, 1, 0, not_finite, s, m, INTEGRAL));
    GIVES(NOT_FINITE, minorloop_kinematics(2, not_finite, NULL, chords, invariants));
    CHECK(!fetestexcept(FE_INVALID | FE_OVERFLOW | FE_DIVBYZERO));
}

int main(void) {
    check_integrals();
    check_minors();
    check_kinematics_and_components();
    CHECK(values[0] == 0.0 && chords[0] == 0 && invariants[0] == 0);
    check_what_is_allowed();
    if (!failures) puts("all checks passed");
    return failures;
}

/* Prints the tensors and the sums of a small amplitude, and checks the other forms of each call and the refusals. */
#include "small_amplitude.h"

#define REFUSED(argument, call) CHECK((call) == MINORLOOP_STATUS_BAD_##argument)
#define SAME(a, b, count) CHECK(memcmp(a, b, (count) * sizeof *(a)) == 0)

static struct outputs whole, out, untouched;

static void print(const minorloop_complex *values, int count) {
    for (int at = 0; at < 2 * count; at++) printf("%.17g\n", ((const double *)values)[at]);
}

static void tensors(const minorloop_amplitude *amplitude) {
    static struct outputs apart[LOOPS];
    minorloop_tensor_arrays arrays[LOOPS];
    for (int loop = 0; loop < LOOPS; loop++) {
        const minorloop_tensor_arrays own = {OUTPUTS(apart[loop])};
        arrays[loop] = own;
    }
    arrays[0].uv = NULL, arrays[0].error = NULL, arrays[0].bits = NULL;
    CHECK(!minorloop_amplitude_tensors_batch(amplitude, POINTS, 0, momenta[0], mu2, NULL, OUTPUTS(whole)));
    CHECK(!minorloop_amplitude_tensors_by_loop(amplitude, POINTS, MINORLOOP_SHARED_MU2, momenta[0], mu2, NULL, arrays));
    CHECK(!minorloop_amplitude_tensors(amplitude, momenta[1], mu2[1], NULL, OUTPUTS(out)));
    print(whole.values, POINTS * COMPONENTS * 3);
    for (int loop = 1; loop < LOOPS; loop++) {
        const int start = minorloop_amplitude_component_start(amplitude, loop), ranks = loops[loop].rank + 1;
        const int first_error = minorloop_amplitude_error_start(amplitude, loop);
        const int components = minorloop_component_count(loops[loop].rank);
        SAME(apart[loop].values, whole.values + 3 * POINTS * start, 3 * POINTS * components);
        SAME(apart[loop].uv, whole.uv + POINTS * start, POINTS * components);
        SAME(apart[loop].error, whole.error + POINTS * first_error, POINTS * ranks);
        SAME(apart[loop].bits, whole.bits + POINTS * loop, POINTS);
        SAME(apart[loop].values + 3 * components, out.values + 3 * start, 3 * components);
        SAME(apart[loop].error + ranks, out.error + first_error, ranks);
    }
    CHECK(!minorloop_amplitude_tensors(amplitude, momenta[0], 1, NULL, out.values, NULL, NULL, NULL, out.status));
    arrays[2].point_status = NULL;
    REFUSED(POINT_STATUS, minorloop_amplitude_tensors_by_loop(amplitude, 1, 0, momenta[0], mu2, NULL, arrays));
    arrays[1].values = NULL;
    REFUSED(VALUES, minorloop_amplitude_tensors_by_loop(amplitude, 1, 0, momenta[0], mu2, NULL, arrays));
}

static void totals(const minorloop_amplitude *amplitude) {
    const int all_shared = MINORLOOP_SHARED_MOMENTA | MINORLOOP_SHARED_NUMERATORS | MINORLOOP_SHARED_MU2;
    const minorloop_complex *second = numerators + SUMS * COMPONENTS;
    minorloop_numerators factors[LOOPS];
    for (int loop = 0; loop < LOOPS; loop++) {
        factors[loop].first = numerators + minorloop_amplitude_component_start(amplitude, loop);
        factors[loop].sum_stride = COMPONENTS, factors[loop].point_stride = SUMS * COMPONENTS;
    }
    CHECK(!minorloop_amplitude_total_batch(amplitude, SUMS, POINTS, 0, momenta[0], numerators, mu2, NULL,
                                           OUTPUTS(whole)));
    print(whole.values, POINTS * SUMS * 3);
    CHECK(!minorloop_amplitude_total(amplitude, SUMS, momenta[1], second, 3, NULL, out.values, NULL, NULL, NULL,
                                     out.status));
    SAME(out.values, whole.values + 3 * SUMS, 3 * SUMS);
    CHECK(!minorloop_amplitude_total_batch(amplitude, SUMS, POINTS, all_shared, momenta[1], second, mu2, NULL,
                                           OUTPUTS(out)));
    SAME(out.values + 3 * SUMS, whole.values + 3 * SUMS, 3 * SUMS);
    CHECK(!minorloop_amplitude_total_by_loop(amplitude, SUMS, POINTS, 0, momenta[0], factors, mu2, NULL, OUTPUTS(out)));
    SAME(out.values, whole.values, 3 * SUMS * POINTS);
    SAME(out.error, whole.error, SUMS * POINTS);
    factors[3].sum_stride = -1;
    REFUSED(NUMERATORS,
            minorloop_amplitude_total_by_loop(amplitude, 1, 1, 0, momenta[0], factors, mu2, NULL, OUTPUTS(out)));
    factors[3].sum_stride = 0, factors[3].first = NULL;
    REFUSED(NUMERATORS,
            minorloop_amplitude_total_by_loop(amplitude, 1, 1, 0, momenta[0], factors, mu2, NULL, OUTPUTS(out)));
}

static void refused_calls(const minorloop_amplitude *amplitude) {
    const double *p = momenta[0], unbalanced[4 * LEGS] = {5, 0, 0, 5};
    minorloop_options options = MINORLOOP_OPTIONS_INIT;
    options.tolerance = 2;
    out = untouched;
    REFUSED(AMPLITUDE, minorloop_amplitude_tensors(NULL, p, 1, NULL, OUTPUTS(out)));
    REFUSED(MOMENTA, minorloop_amplitude_tensors(amplitude, NULL, 1, NULL, OUTPUTS(out)));
    REFUSED(MOMENTA, minorloop_amplitude_tensors(amplitude, unbalanced, 1, NULL, OUTPUTS(out)));
    REFUSED(MU2, minorloop_amplitude_tensors(amplitude, p, 0, NULL, OUTPUTS(out)));
    REFUSED(TOLERANCE, minorloop_amplitude_tensors(amplitude, p, 1, &options, OUTPUTS(out)));
    REFUSED(VALUES, minorloop_amplitude_tensors(amplitude, p, 1, NULL, NULL, NULL, NULL, NULL, out.status));
    REFUSED(POINT_STATUS, minorloop_amplitude_tensors(amplitude, p, 1, NULL, out.values, NULL, NULL, NULL, NULL));
    REFUSED(POINTS, minorloop_amplitude_tensors_batch(amplitude, -1, 0, p, mu2, NULL, OUTPUTS(out)));
    REFUSED(SHARED, minorloop_amplitude_tensors_batch(amplitude, 1, MINORLOOP_SHARED_LEGS, p, mu2, NULL, OUTPUTS(out)));
    REFUSED(MU2, minorloop_amplitude_tensors_batch(amplitude, 1, 0, p, NULL, NULL, OUTPUTS(out)));
    REFUSED(VALUES, minorloop_amplitude_tensors_by_loop(amplitude, 1, 0, p, mu2, NULL, NULL));
    REFUSED(AMPLITUDE, minorloop_amplitude_total(NULL, 1, p, numerators, 1, NULL, OUTPUTS(out)));
    REFUSED(SUMS, minorloop_amplitude_total(amplitude, -1, p, numerators, 1, NULL, OUTPUTS(out)));
    REFUSED(NUMERATORS, minorloop_amplitude_total(amplitude, 1, p, NULL, 1, NULL, OUTPUTS(out)));
    REFUSED(VALUES,
            minorloop_amplitude_total(amplitude, 1, p, numerators, 1, NULL, NULL, NULL, NULL, NULL, out.status));
    REFUSED(POINT_STATUS,
            minorloop_amplitude_total(amplitude, 1, p, numerators, 1, NULL, out.values, NULL, NULL, NULL, NULL));
    CHECK(!minorloop_amplitude_total(amplitude, 0, p, NULL, 1, NULL, NULL, NULL, NULL, NULL, NULL));
    CHECK(!minorloop_amplitude_tensors_batch(amplitude, 0, 0, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL));
    SAME(&out, &untouched, 1);
    REFUSED(LOOPS, minorloop_amplitude_component_start(amplitude, LOOPS + 1));
    REFUSED(LOOPS, minorloop_amplitude_error_start(amplitude, -1));
    REFUSED(AMPLITUDE, minorloop_amplitude_error_start(NULL, 0));
    REFUSED(AMPLITUDE, minorloop_amplitude_sub_integrals(NULL));
}

static int create_with(int lines, int rank, const int *offsets, const minorloop_complex *own_masses) {
    const minorloop_loop two[2] = {loops[0], {lines, rank, offsets, own_masses}};
    minorloop_amplitude *amplitude = (minorloop_amplitude *)&out;
    int at_fault;
    const int status = minorloop_amplitude_create(LEGS, legs, 2, two, &amplitude, &at_fault);
    CHECK(at_fault == 1 && amplitude == NULL);
    return status;
}

static void refused_plans(void) {
    const int far[LEGS] = {65, 0, 0, 0};
    const minorloop_complex growing = COMPLEX(1, 1);
    minorloop_amplitude *amplitude;
    REFUSED(LINES, create_with(9, 0, box, masses[3]));
    REFUSED(LINES, create_with(0, 0, box, masses[3]));
    REFUSED(RANK, create_with(4, 11, box, masses[3]));
    REFUSED(OFFSETS, create_with(2, 0, NULL, masses[3]));
    REFUSED(OFFSETS, create_with(2, 0, far, masses[3]));
    REFUSED(MASSES, create_with(4, 0, box, NULL));
    REFUSED(MASSES, create_with(1, 0, NULL, &growing));
    REFUSED(LEGS, minorloop_amplitude_create(17, legs, LOOPS, loops, &amplitude, NULL));
    REFUSED(LEGS, minorloop_amplitude_create(LEGS, NULL, LOOPS, loops, &amplitude, NULL));
    REFUSED(LOOPS, minorloop_amplitude_create(LEGS, legs, 0, loops, &amplitude, NULL));
    REFUSED(LOOPS, minorloop_amplitude_create(LEGS, legs, 100001, loops, &amplitude, NULL));
    REFUSED(LOOPS, minorloop_amplitude_create(LEGS, legs, LOOPS, NULL, &amplitude, NULL));
    REFUSED(AMPLITUDE, minorloop_amplitude_create(LEGS, legs, LOOPS, loops, NULL, NULL));
}

int main(void) {
    minorloop_amplitude *amplitude;
    int at_fault;
    set_numerators();
    CHECK(!minorloop_amplitude_create(LEGS, legs, LOOPS, loops, &amplitude, &at_fault) && at_fault == -1);
    CHECK(minorloop_amplitude_component_start(amplitude, LOOPS) == COMPONENTS);
    CHECK(minorloop_amplitude_error_start(amplitude, LOOPS) == ERRORS);
    tensors(amplitude);
    totals(amplitude);
    refused_calls(amplitude);
    refused_plans();
    minorloop_amplitude_free(amplitude);
    minorloop_amplitude_free(NULL);
    return 0;
}

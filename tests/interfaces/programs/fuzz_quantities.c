/* Random arguments for the other quantities, at points that minorloop_kinematics makes of random momenta. */
#include "fuzzing.h"

static double any_real(void) { return rand() % 100 ? PICK(plain_reals) : PICK(odd_reals); }

static int within(int number, int highest) { return number >= 0 && number <= highest ? number : 0; }

static int *integers(int count, int low, int high) {
    int *list = malloc((size_t)within(count, 10) * sizeof *list + 1);
    for (int i = 0; i < within(count, 10); i++) list[i] = integer(low, high);
    return list;
}

static int one_call(void) {
    const int lines = integer(1, 8), count = integer(0, 3), other = integer(1, 2), extra = integer(0, 1);
    const int n = within(lines, 8), r = within(count, 10), pairs = n * (n - 1) / 2, which = rand() % 8;
    double *momenta = reals(4 * n, 0), *k = reals(n ? 4 * (n - 1) : 0, 0), *s = reals(pairs, 0);
    double *m = reals(2 * n, 0), *vectors = reals(8 * r, 0);
    for (int i = 4; i < 4 * n; i++) momenta[i] = any_real() - 1, momenta[i % 4] -= momenta[i];
    for (int i = 0; i < n; i++) m[2 * i] = any_real();
    for (int i = 0; i < 8 * r; i++) vectors[i] = any_real();
    int code = minorloop_kinematics(lines, or_null(momenta), rarely() ? m : NULL, or_null(k), or_null(s));
    REQUIRE(code <= 0 || code == MINORLOOP_STATUS_NOT_FINITE);
    if (pairs && rarely()) s[rand() % pairs] = any_real();

    const int numbers = which == 0 ? 6 * minorloop_component_count(r) : which < 4 ? 6 : 2;
    double *values = reals(numbers, unwritten), *uv = reals(numbers / 3, 0), *error = reals(which ? 1 : r + 1, 0);
    int *first = integers(which == 3 ? lines : count, 1, 2), *second = integers(which == 7 ? other : count, 0, 2), bits;
#define LOOP or_null(s), or_null(m)
#define INTEGRAL any_real() + 1, NULL, or_null(values), or_null(uv), or_null(error), or_null(&bits)
#define MINOR NULL, or_null(values), or_null(error), or_null(&bits)
    switch (which) {
    case 0: code = minorloop_tensor(lines, count, extra, or_null(k), LOOP, INTEGRAL); break;
    case 1: code = minorloop_contract(lines, count, extra, or_null(k), LOOP, or_null(vectors), INTEGRAL); break;
    case 2: code = minorloop_contract_chords(lines, count, or_null(first), LOOP, INTEGRAL); break;
    case 3: code = minorloop_scalar(lines, or_null(first), rarely() ? extra : 4 + 2 * r, LOOP, INTEGRAL); break;
    case 4: code = minorloop_signed_minor(lines, count, or_null(first), or_null(second), LOOP, MINOR); break;
    case 5: code = minorloop_gram_determinant(lines, or_null(s), MINOR); break;
    case 6: code = minorloop_cayley_determinant(lines, LOOP, MINOR); break;
    default: code = minorloop_sigma(lines, count, or_null(first), other, or_null(second), LOOP, MINOR);
    }
    REQUIRE(strcmp(minorloop_status_message(code), minorloop_status_message(INT_MAX)));
    for (int i = 0; i < numbers; i++) REQUIRE((values[i] == unwritten) == (code < 0) && (code || isfinite(values[i])));
    free(momenta), free(k), free(s), free(m), free(vectors), free(values), free(uv), free(error);
    free(first), free(second);
    return code;
}

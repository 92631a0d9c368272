/* Calls each function of minorloop.h that computes, for one point or for a batch of copies of it. */
#include <minorloop.h>
#include <string.h>

enum { ENTRY_POINTS = 15, MOST_POINTS = 40 };

struct point {
    double momenta[24], chords[20], invariants[15], mu2;
    minorloop_complex masses[15], vectors[8]; /* the masses also serve as the components of a tensor */
    int lines;
};

struct outputs {
    minorloop_complex values[MOST_POINTS * 35 * 3], uv[MOST_POINTS * 35];
    double chords[MOST_POINTS * 20], reals[MOST_POINTS * 15];
    int bits[MOST_POINTS], status[MOST_POINTS];
};

static struct point ordinary_point(int lines) {
    struct point p = {{9, 0, 0, 8, 8, 1, 0, -7, -4, 1, 2, -1, -5, -3, 1, 2, -3, 2, -1, 1, -5, -1, -2, -3},
                      {0}, {0}, 3, {1, 2, 3, 4, 5, 6}, {2, 1, 0, -1, -2, 3, 5, 1}, lines};
    for (int at = 4 * lines; at < 24; at++) p.momenta[4 * (lines - 1) + at % 4] += p.momenta[at];
    minorloop_kinematics(lines, p.momenta, NULL, p.chords, p.invariants);
    return p;
}

/* Each of these gives the flags of some inputs, and then those inputs. */
#define GRAM(mu2) MINORLOOP_SHARED_INVARIANTS, p->invariants
#define MINOR(mu2) MINORLOOP_SHARED_MASSES | GRAM(mu2), p->masses
#define LOOP(mu2) MINORLOOP_SHARED_MU2 | MINOR(mu2), mu2
#define WITH_CHORDS (MINORLOOP_SHARED_CHORDS | MINORLOOP_SHARED_INVARIANTS | MINORLOOP_SHARED_MASSES | MINORLOOP_SHARED_MU2)
#define TENSOR(mu2) WITH_CHORDS, p->chords, p->invariants, p->masses, mu2
#define CONTRACTION(mu2) WITH_CHORDS | MINORLOOP_SHARED_VECTORS, p->chords, p->invariants, p->masses, p->vectors, mu2

#define AFTER_FIRST(first, ...) __VA_ARGS__
#define WITHOUT_FLAGS(list) AFTER_FIRST(list)
#define INTEGRAL options, out->values, out->uv, out->reals, out->bits
#define NUMBER options, out->values, out->reals, out->bits
#define CALL(name, inputs, outputs, ...)                                                 \
    (points == 1 ? minorloop_##name(__VA_ARGS__, WITHOUT_FLAGS(inputs(p->mu2)), outputs) \
                 : minorloop_##name##_batch(__VA_ARGS__, points, inputs(&p->mu2), outputs, out->status))

static int call_entry_point(int entry, const struct point *p, int points, const minorloop_options *options,
                            struct outputs *out) {
    const int n = p->lines, powers[6] = {2, 1, 1, 1, 1, 1}, ones[2] = {1, 1}, rows[2] = {0, 1}, columns[2] = {1, 2};
    char label[MINORLOOP_LABEL_SIZE];
    memset(out, 0, sizeof *out);
    switch (entry) {
    case 0: return CALL(coefficients, LOOP, INTEGRAL, n, 0);
    case 1: return CALL(coefficients, LOOP, INTEGRAL, n, 2);
    case 2: return CALL(contract_chords, LOOP, INTEGRAL, n, 2, ones);
    case 3: return CALL(scalar, LOOP, INTEGRAL, n, powers, 6);
    case 4: return CALL(bubble_derivative, LOOP, INTEGRAL, "00");
    case 5: return CALL(tensor, TENSOR, INTEGRAL, n, 2, 0);
    case 6: return CALL(contract, CONTRACTION, INTEGRAL, n, 2, 0);
    case 7: return CALL(contract, CONTRACTION, INTEGRAL, n, 2, 1);
    case 8: return CALL(signed_minor, MINOR, NUMBER, n, 2, rows, columns);
    case 9: return CALL(cayley_determinant, MINOR, NUMBER, n);
    case 10: return CALL(sigma, MINOR, NUMBER, n, 1, ones, 2, ones);
    case 11: return CALL(gram_determinant, GRAM, NUMBER, n);
    case 12:
        if (points == 1) return minorloop_kinematics(n, p->momenta, n > 2 ? p->invariants : NULL, out->chords, out->reals);
        return minorloop_kinematics_batch(n, points, MINORLOOP_SHARED_MOMENTA, p->momenta, NULL, out->chords, out->reals,
                                          out->status);
    case 13: return minorloop_full_tensor(1, p->masses, out->values);
    default:
        out->bits[0] = minorloop_label_index(3, "2100");
        return minorloop_label(3, 5, label);
    }
}

/* The amplitude of tests/amplitudes.py, and room for its results. */
#include <minorloop.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#ifdef __cplusplus
#define COMPLEX(re, im) minorloop_complex(re, im)
#else
#include <complex.h>
#define COMPLEX(re, im) ((re) + (im) * I)
#endif

#define CHECK(condition) ((condition) ? (void)0 : (printf("line %d: %s\n", __LINE__, #condition), exit(1)))

enum { LEGS = 4, LOOPS = 4, POINTS = 2, SUMS = 2, COMPONENTS = 15 + 5 + 15 + 35, ERRORS = 3 + 2 + 3 + 4 };

static const double legs[LEGS] = {0, 0, 16, 16}, mu2[POINTS] = {3, 3};
static const double momenta[POINTS][4 * LEGS] = {{5, 0, 0, 5, 5, 0, 0, -5, -5, 3, 0, 0, -5, -3, 0, 0},
                                                 {6, 0, 0, 6, 6, 0, 0, -6, -6, 0, 2, 4, -6, 0, -2, -4}};
static const int bubble[] = {1, 1, 0, 0}, triangle[] = {0, 0, 1, 0, 0, 0, 1, 1};
static const int box[] = {1, 0, 0, 0, 1, 1, 0, 0, 1, 1, 1, 0};
static const minorloop_complex masses[LOOPS][4] = {{2}, {1, COMPLEX(3, -1)}, {16, 0, 16}, {0, 0, 0, 16}};
static const minorloop_loop loops[LOOPS] = {
    {1, 2, NULL, masses[0]}, {2, 1, bubble, masses[1]}, {3, 2, triangle, masses[2]}, {4, 3, box, masses[3]}};

struct outputs {
    minorloop_complex values[POINTS * COMPONENTS * 3], uv[POINTS * COMPONENTS];
    double error[POINTS * ERRORS];
    int bits[POINTS * LOOPS], status[POINTS * LOOPS];
};
#define OUTPUTS(out) (out).values, (out).uv, (out).error, (out).bits, (out).status

static minorloop_complex numerators[POINTS * SUMS * COMPONENTS];

static void set_numerators(void) {
    for (int at = 0; at < POINTS * SUMS * COMPONENTS; at++) numerators[at] = COMPLEX(at % 11 - 5, at % 3);
}

/* Calls every entry point with all floating-point traps on, and with one awkward number after another in each input.
 * Prints how many calls gave a result, a flag and a refusal. */
#define _GNU_SOURCE
#include <fenv.h>
#include <stdint.h>
#include <stdio.h>

#include "every_entry_point.h"

static struct outputs out;
static int outcomes[3];

static int call_all(const struct point *point, const minorloop_options *options) {
    for (int entry = 0; entry < ENTRY_POINTS; entry++)
        for (int points = 1; points <= 3; points += 2) {
            feclearexcept(FE_ALL_EXCEPT);
            feenableexcept(FE_ALL_EXCEPT); /* most ARM processors cannot trap, so the flags are looked at too */
            const int status = call_entry_point(entry, point, points, options, &out);
            const int raised = fetestexcept(FE_ALL_EXCEPT);
            fedisableexcept(FE_ALL_EXCEPT);
            if (raised) return printf("entry point %d raised %d\n", entry, raised);
            outcomes[status < 0 ? 2 : status > 0]++;
        }
    return 0;
}

int main(void) {
    /* Quiet, negative and signalling NaN, the infinities, the largest and the smallest number, and -0. */
    const uint64_t awkward[] = {0x7ff8000000000000, 0xfff8000000000000, 0x7ff4000000000000, 0x7ff0000000000000,
                                0xfff0000000000000, 0x7fefffffffffffff, 0x0000000000000001, 0x8000000000000000};
    for (int lines = 2; lines <= 6; lines += 2)
        for (size_t which = 0; which < sizeof awkward / sizeof *awkward; which++)
            for (int place = 0; place < 8; place++) {
                struct point p = ordinary_point(lines);
                minorloop_options options = MINORLOOP_OPTIONS_INIT;
                void *const places[8] = {&p.mu2,   &options.tolerance, p.invariants, p.masses, (double *)p.masses + 1,
                                         p.chords, p.vectors,          p.momenta};
                options.method = lines == 2 ? MINORLOOP_METHOD_AUTOMATIC : MINORLOOP_METHOD_DOUBLE; /* to be quick */
                memcpy(places[place], awkward + which, sizeof(double));
                if (call_all(&p, &options)) return 1;
            }
    printf("%d %d %d\n", outcomes[0], outcomes[1], outcomes[2]);
    return 0;
}

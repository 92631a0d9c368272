/* Calls PJFry's routines and the Golem95 mode with traps on and an awkward number in one input after another, while the
 * first allocation fails. Prints how many rounds ended with the status OK, OUT_OF_MEMORY and NOT_FINITE. */
#define _GNU_SOURCE
#include <fenv.h>
#include <minorloop.h>
#include <pjfry.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>

int allocation_count(void);
void fail_allocation(int number);

/* `x` holds the invariants, the masses and the scale. */
static int call_all(const double x[16]) {
    const int zero = 0, one = 1, five = 5;
    psetmusq_(x + 15);
    pa0_(x + 10, &zero);
    pb0ij_(&zero, &zero, x, x + 10, x + 11, &zero);
    pc0_(x, x + 1, x + 5, x + 10, x + 11, x + 12, &zero);
    pd0i_(&one, x, x + 1, x + 2, x + 8, x + 5, x + 6, x + 10, x + 11, x + 12, x + 13, &zero);
    pe0ij_(&one, &one, x, x + 1, x + 2, x + 3, x + 4, x + 5, x + 6, x + 7, x + 8, x + 9, x + 10, x + 11, x + 12, x + 13,
           x + 14, &zero);
    pginitgolem95_(&five);
    for (int i = 1, at = 0; i <= 5; i++)
        for (int j = i; j <= 5; j++) pgsetmat_(&i, &j, x + at++);
    pgpreparesmatrix_();
    pgb54_(&one, &one, &zero, &zero);
    return pgetstatus_();
}

int main(void) {
    const double ordinary[16] = {-1, -2, -3, -5, -4, -17, -11, -13, -19, -7, 0, 2, 3, 5, 1, 6};
    /* 1, quiet and signalling NaN, and infinity. */
    const uint64_t awkward[] = {0x3ff0000000000000, 0x7ff8000000000000, 0x7ff4000000000000, 0x7ff0000000000000};
    const int places[] = {0, 10, 15};
    int ok = 0, out_of_memory = 0, not_finite = 0;
    fail_allocation(allocation_count());
    feenableexcept(FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW);
    for (int which = 0; which < 4; which++)
        for (int place = 0; place < 3; place++) {
            double x[16];
            memcpy(x, ordinary, sizeof x);
            memcpy(x + places[place], awkward + which, sizeof *x);
            const int status = call_all(x);
            ok += status == MINORLOOP_STATUS_OK;
            out_of_memory += status == MINORLOOP_STATUS_OUT_OF_MEMORY;
            not_finite += status == MINORLOOP_STATUS_NOT_FINITE;
        }
    printf("%d %d %d\n", ok, out_of_memory, not_finite);
    return 0;
}

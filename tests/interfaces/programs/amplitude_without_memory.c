/* Plans and evaluates an amplitude with the first allocation failing, then the second, and so on. A call must give the
 * status OUT_OF_MEMORY, or what it gives with enough memory. Prints how many allocations failed. */
#include "small_amplitude.h"

int allocation_count(void);
void fail_allocation(int number);

static int plan_and_evaluate(int summed, struct outputs *out) {
    minorloop_amplitude *amplitude;
    minorloop_options options = MINORLOOP_OPTIONS_INIT;
    options.tolerance = 4e-16; /* beyond doubles, whose last bits differ if a loop has to go alone */
    int status = minorloop_amplitude_create(LEGS, legs, LOOPS, loops, &amplitude, NULL);
    CHECK((status != 0) == (amplitude == NULL));
    if (status) return status;
    memset(out, 0, sizeof *out);
    if (summed)
        minorloop_amplitude_total_batch(amplitude, SUMS, POINTS, 0, momenta[0], numerators, mu2, &options,
                                        OUTPUTS(*out));
    else
        minorloop_amplitude_tensors_batch(amplitude, POINTS, 0, momenta[0], mu2, &options, OUTPUTS(*out));
    minorloop_amplitude_free(amplitude);
    for (int at = 0; at < POINTS * LOOPS; at++)
        if (out->status[at] == MINORLOOP_STATUS_OUT_OF_MEMORY) return out->status[at];
    return 0;
}

int main(void) {
    static struct outputs expected, out;
    int failed = 0;
    set_numerators();
    for (int summed = 0; summed < 2; summed++) {
        CHECK(!plan_and_evaluate(summed, &expected));
        for (int failing = 0;; failing++, failed++) {
            const int target = allocation_count() + failing;
            fail_allocation(target);
            const int status = plan_and_evaluate(summed, &out);
            fail_allocation(-1);
            if (allocation_count() <= target) break;
            CHECK(status == MINORLOOP_STATUS_OUT_OF_MEMORY || (!status && !memcmp(&out, &expected, sizeof out)));
        }
    }
    printf("%d\n", failed);
    return 0;
}

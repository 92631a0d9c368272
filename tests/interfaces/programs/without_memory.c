/* Calls every entry point with its first allocation failing, then its second, and so on. A call must give the status
 * OUT_OF_MEMORY, or what it gives with enough memory. Prints how many allocations failed. */
#include <stdio.h>

#include "every_entry_point.h"

int allocation_count(void);
void fail_allocation(int number);

static struct outputs expected, out;

static int fail_each_in_turn(int entry, const struct point *point, int points, const minorloop_options *options) {
    const int usual = call_entry_point(entry, point, points, options, &expected);
    for (int failing = 0;; failing++) {
        const int target = allocation_count() + failing;
        fail_allocation(target);
        const int status = call_entry_point(entry, point, points, options, &out);
        fail_allocation(-1);
        if (allocation_count() <= target) return failing;
        if (status != MINORLOOP_STATUS_OUT_OF_MEMORY && (status != usual || memcmp(&out, &expected, sizeof out))) {
            printf("entry point %d, %d lines, allocation %d: status %d\n", entry, point->lines, failing, status);
            return -1;
        }
    }
}

int main(void) {
    int failed = 0;
    for (int lines = 2; lines <= 6; lines++)
        for (int entry = 0; entry < ENTRY_POINTS; entry++)
            for (int kind = 0; kind < 3; kind++) {
                /* One point; a batch, on two threads for a hexagon; and a point that climbs to the widest arithmetic. */
                const struct point point = ordinary_point(lines);
                minorloop_options options = MINORLOOP_OPTIONS_INIT;
                options.threads = 2;
                if (kind == 2) options.tolerance = 1e-300;
                if (kind == 2 && lines > 3) continue;
                const int count = fail_each_in_turn(entry, &point, kind == 1 ? MOST_POINTS : 1, &options);
                if (count < 0) return 1;
                failed += count;
            }
    printf("%d\n", failed);
    return 0;
}

/* Stands in for pthread_create and starts nothing. Prints the threads that a batch asked for beside its own, and
 * whether it gave the bits of a batch on one thread. */
#include <errno.h>
#include <minorloop.h>
#include <stdio.h>
#include <string.h>

enum { POINTS = 20000 };
static int asked;

int pthread_create(void *thread, const void *attributes, void *(*start)(void *), void *argument) {
    (void)thread, (void)attributes, (void)start, (void)argument;
    asked++;
    return EAGAIN;
}

int main(void) {
    static minorloop_complex values[2][POINTS * 3];
    static int status[POINTS];
    const minorloop_complex mass = 2;
    const double mu2 = 1;
    minorloop_options options = MINORLOOP_OPTIONS_INIT;
    for (options.threads = 0; options.threads < 2; options.threads++)
        if (minorloop_coefficients_batch(1, 0, POINTS, MINORLOOP_SHARED_MASSES | MINORLOOP_SHARED_MU2, NULL, &mass, &mu2,
                                         &options, values[options.threads], NULL, NULL, NULL, status))
            return 1;
    printf("%d %d\n", asked, memcmp(values[0], values[1], sizeof values[0]) == 0);
    return 0;
}

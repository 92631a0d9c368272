/* Prints the threads that a batch of an amplitude starts beside its own, and whether they give the bits of one. */
#define _GNU_SOURCE
#include <dlfcn.h>

#include "small_amplitude.h"

enum { MANY = 1000 };
static int started;

int pthread_create(pthread_t *thread, const pthread_attr_t *attributes, void *(*start)(void *), void *argument) {
    int (*create)(pthread_t *, const pthread_attr_t *, void *(*)(void *), void *);
    *(void **)&create = dlsym(RTLD_NEXT, "pthread_create");
    const int failure = create(thread, attributes, start, argument);
    started += !failure;
    return failure;
}

int main(void) {
    static minorloop_complex tensors[2][MANY * COMPONENTS * 3], sums[2][MANY * SUMS * 3];
    static double scales[MANY];
    static int status[MANY * LOOPS];
    minorloop_amplitude *amplitude;
    minorloop_options options = MINORLOOP_OPTIONS_INIT;
    set_numerators();
    for (int point = 0; point < MANY; point++) scales[point] = 1 + point;
    CHECK(!minorloop_amplitude_create(LEGS, legs, LOOPS, loops, &amplitude, NULL));
    for (int run = 0; run < 2; run++) {
        options.threads = run ? 4 : 1;
        CHECK(!minorloop_amplitude_tensors_batch(amplitude, MANY, MINORLOOP_SHARED_MOMENTA, momenta[1], scales,
                                                 &options, tensors[run], NULL, NULL, NULL, status));
        CHECK(!minorloop_amplitude_total_batch(amplitude, SUMS, MANY,
                                               MINORLOOP_SHARED_MOMENTA | MINORLOOP_SHARED_NUMERATORS, momenta[1],
                                               numerators, scales, &options, sums[run], NULL, NULL, NULL, status));
    }
    minorloop_amplitude_free(amplitude);
    printf("%d %d\n", started,
           !memcmp(tensors[0], tensors[1], sizeof *tensors) && !memcmp(sums[0], sums[1], sizeof *sums));
    return 0;
}

/* threads_started LINES POINTS THREADS prints how many threads a batch of tensors starts beside the caller's. */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <minorloop.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>

static int started;

int pthread_create(pthread_t *thread, const pthread_attr_t *attributes, void *(*work)(void *), void *argument) {
    int (*create)(pthread_t *, const pthread_attr_t *, void *(*)(void *), void *);
    *(void **)&create = dlsym(RTLD_NEXT, "pthread_create");
    started++;
    return create(thread, attributes, work, argument);
}

int main(int count, char **arguments) {
    if (count != 4) return 2;
    const int lines = atoi(arguments[1]), points = atoi(arguments[2]);
    /* Without masses and momenta every integral vanishes. */
    double *zeros = calloc((size_t)points * 20, sizeof *zeros), *mu2 = malloc(points * sizeof *mu2);
    minorloop_complex *masses = calloc((size_t)points * 6, sizeof *masses), *values = calloc(3 * points, sizeof *values);
    int *status = malloc(points * sizeof *status);
    minorloop_options options = MINORLOOP_OPTIONS_INIT;
    options.threads = atoi(arguments[3]);
    for (int point = 0; point < points; point++) mu2[point] = 1;
    if (minorloop_tensor_batch(lines, 0, 0, points, 0, zeros, zeros, masses, mu2, &options, values, NULL, NULL, NULL, status))
        return 1;
    printf("%d\n", started);
    return 0;
}

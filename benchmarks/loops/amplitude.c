/* Evaluates an amplitude from C, `batch` points a call, into outputs that are used again as a Monte Carlo run would.
 * With numerators, which serve one batch, it gives one sum a point; without them, the tensors. */
#include <minorloop.h>
#include <stddef.h>

int loop_amplitude(const minorloop_amplitude *amplitude, int legs, int points, int batch, const double *momenta,
                   const double *mu2, const minorloop_complex *numerators, minorloop_complex *values,
                   minorloop_complex *uv, double *error, int *bits, int *status) {
    minorloop_options options = MINORLOOP_OPTIONS_INIT;
    options.threads = 1;
    int flagged = 0;
    for (int first = 0; first + batch <= points; first += batch) {
        const double *own = momenta + (size_t)first * legs * 4;
        flagged |= numerators ? minorloop_amplitude_total_batch(amplitude, 1, batch, 0, own, numerators, mu2 + first,
                                                                &options, values, uv, error, bits, status)
                              : minorloop_amplitude_tensors_batch(amplitude, batch, 0, own, mu2 + first, &options,
                                                                  values, uv, error, bits, status);
    }
    return flagged;
}

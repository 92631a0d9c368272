/* Each loop in this folder evaluates one quantity at each point, from native code. */
#include <minorloop.h>

#define LOOP(name)                                                                                                 \
  void name(int lines, int rank, int points, const double *invariants, const minorloop_complex *masses,            \
            const double *mu2, const double *chords, double tolerance, minorloop_complex *values, double *error, \
            int *status)

static minorloop_options on_one_core(double tolerance) {
  minorloop_options options = MINORLOOP_OPTIONS_INIT;
  options.threads = 1;
  options.tolerance = tolerance;
  return options;
}

LOOP(loop_batch) {
  const minorloop_options options = on_one_core(tolerance);
  minorloop_coefficients_batch(lines, rank, points, 0, invariants, masses, mu2, &options, values, 0, error, 0, status);
}

LOOP(loop_one_by_one) {
  const minorloop_options options = on_one_core(tolerance);
  for (int i = 0; i < points; i++)
    status[i] = minorloop_coefficients(lines, rank, invariants + i * (lines * (lines - 1) / 2), masses + i * lines,
                                       mu2[i], &options, values, 0, error, 0);
}

LOOP(loop_tensor) {
  const minorloop_options options = on_one_core(tolerance);
  minorloop_tensor_batch(lines, rank, 0, points, 0, chords, invariants, masses, mu2, &options, values, 0, error, 0,
                         status);
}

LOOP(loop_tensor_one_by_one) {
  const minorloop_options options = on_one_core(tolerance);
  for (int i = 0; i < points; i++)
    status[i] = minorloop_tensor(lines, rank, 0, chords + i * 4 * (lines - 1), invariants + i * (lines * (lines - 1) / 2),
                                 masses + i * lines, mu2[i], &options, values, 0, error, 0);
}

LOOP(loop_chords) {
  const minorloop_options options = on_one_core(tolerance);
  const int indices[] = {2, 3, 1, 4, 2};
  minorloop_contract_chords_batch(lines, rank, indices, points, 0, invariants, masses, mu2, &options, values, 0, error,
                                  0, status);
}

# Whole amplitudes, and the four-momenta that they and `kinematics` start from.
amplitude = static_library(
  'minorloop_amplitude',
  momenta_sources, 'evaluation.f90', 'plan.f90', 'points.f90', 'request.f90', 'staging.f90',
  'tensors.f90', 'totals.f90', 'worker.f90',
  fortran_args: core_args,
  link_with: [base, evaluation],
  kwargs: core,
)
amplitude_dep = declare_dependency(link_whole: amplitude)

library_sources += files(
  'amplitude_handle.f90', 'amplitude_inputs.f90', 'amplitude_tensors.f90', 'amplitude_total.f90',
  'about.f90', 'arguments.f90', 'batch.f90', 'components.f90', 'kinematics.f90', 'labels.f90', 'options.f90',
)
library_sources += custom_target(
  input: 'quantities.fypp',
  output: 'c_quantities.f90',
  command: [find_program('fypp'), '@INPUT@', '@OUTPUT@'],
)
library_sources += custom_target(
  input: 'quadruple.fypp',
  output: 'c_quadruple.f90',
  command: [find_program('fypp'), '@INPUT@', '@OUTPUT@'],
)

c_api_include = include_directories('.')
c_api_header = files('minorloop.h')
install_data(c_api_header, 'minorloop_quad.h', install_dir: include_dir, install_tag: 'devel')

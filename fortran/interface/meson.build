library_sources += files(
  'about.f90', 'amplitudes.f90', 'checks.f90', 'chord_check.f90', 'kinematics.f90', 'labels.f90', 'loop_tensors.f90',
  'minorloop.f90', 'options.f90', 'planned.f90', 'requests.f90', 'shapes.f90',
)
foreach template : ['coefficients.fypp', 'components.fypp', 'quadruple.fypp', 'quantities.fypp']
  library_sources += custom_target(
    input: template,
    output: '@BASENAME@.f90',
    command: [find_program('fypp'), '@INPUT@', '@OUTPUT@'],
    depend_files: 'entry_points.fypp',
  )
endforeach
library_sources += configure_file(
  input: 'version.f90.in',
  output: 'version.f90',
  configuration: {'version': meson.project_version()},
)
public_modules += 'minorloop'

# PJFry's interfaces. The templates write each of them from the list in routines.py.
legacy_fypp = [
  find_program('fypp'), '--no-folding',
  '--module-dir=' + meson.current_source_dir(), '--module=routines', '--module=math', '--module=textwrap',
]
legacy_template = {'env': {'PYTHONDONTWRITEBYTECODE': '1'}, 'depend_files': files('routines.py', 'macros.fypp')}

library_sources += files(
  'scale.f90', 'on_shell.f90', 'cache.f90', 'coefficients.f90',
  'golem/pentagon.f90', 'golem/matrix.f90', 'golem/form_factors.f90', 'entries/by_value.f90',
)
foreach template : [
  'entries/externals.fypp', 'entries/cxx.fypp',
  'declarations/form_factor.fypp', 'declarations/pjfry90.fypp', 'declarations/pjfry95pg.fypp',
  'declarations/pjfry95pj.fypp',
]
  library_sources += custom_target(
    input: template,
    output: '@BASENAME@.f90',
    command: [legacy_fypp, '--define=WITH_GOLEM95=False', '@INPUT@', '@OUTPUT@'],
    kwargs: legacy_template,
  )
endforeach
public_modules += ['pjfry90', 'pjfry95pg', 'pjfry95pj']

# The include files, and the module that a program with Golem95's own type compiles for itself.
subdir('declarations')

legacy_include = include_directories('.')
installed_template = legacy_template + {
  'command': [legacy_fypp, '--define=WITH_GOLEM95=True', '@INPUT@', '@OUTPUT@'],
  'install': true,
  'install_dir': include_dir,
  'install_tag': 'devel',
}
custom_target('pjfry95pj_for_golem95', input: 'pjfry95pj.fypp', output: 'pjfry95pj.f90', kwargs: installed_template)
fortran_include_file = custom_target(input: 'pjfry.f.fypp', output: 'pjfry.f', kwargs: installed_template)
# Meson would compile pjfry.f if it were listed as a source, so targets wait for it through the header.
legacy_header = custom_target(
  input: 'pjfry.h.fypp',
  output: 'pjfry.h',
  depends: fortran_include_file,
  kwargs: installed_template,
)

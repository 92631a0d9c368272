# COLLIER's interface. The templates write it from the list in routines.py and the tables of layouts.py.
sources = files('state.f90', 'pinches.f90', 'many_lines.f90', 'outputs.f90')
foreach template, table : {'modules.fypp': 'routines', 'tables.fypp': 'layouts'}
  sources += custom_target(
    input: template,
    output: '@BASENAME@.f90',
    command: [stand_in_fypp, '--module-dir=' + meson.current_source_dir(), '--module=' + table, '@INPUT@', '@OUTPUT@'],
    depend_files: table + '.py',
    env: {'PYTHONDONTWRITEBYTECODE': '1'},
  )
endforeach

stand_ins += {
  'collier': {
    'library': 'collier',
    'version': '1.2.10',
    'sources': sources,
    'symbols': files('exported_symbols.map'),
    'modules': [
      'collier', 'collier_coefs', 'collier_tensors', 'collier_init', 'collier_aux', 'collier_global', 'cache', 'coli_aux2',
    ],
    'cmake': files('collierConfig.cmake.in'),
  },
}

# OneLOop's interface. The templates write it from the list in routines.py.
oneloop_fypp = [stand_in_fypp, '--module-dir=' + meson.current_source_dir(), '--module=routines']
oneloop_template = {'env': {'PYTHONDONTWRITEBYTECODE': '1'}, 'depend_files': files('routines.py', '../macros.fypp')}

modules = ['avh_olo', 'avh_olo_units']
foreach kind : precisions
  modules += 'avh_olo_' + kind
endforeach
thin_stand_ins += {
  'oneloop': {
    'library': 'avh_olo',
    'version': '3.6.1',
    'sources': custom_target(
      input: 'modules.fypp',
      output: 'avh_olo.f90',
      command: [oneloop_fypp, '-DPRECISIONS=@0@'.format(precisions), '@INPUT@', '@OUTPUT@'],
      kwargs: oneloop_template,
    ),
    'symbols': files('exported_symbols.map'),
    'modules': modules,
  },
}
custom_target(
  input: 'cavh_olo.h.fypp',
  output: 'cavh_olo.h',
  command: [oneloop_fypp, '--no-folding', '@INPUT@', '@OUTPUT@'],
  kwargs: oneloop_template,
  install: true,
  install_dir: stand_ins_dir / 'oneloop' / 'include',
  install_tag: 'devel',
)

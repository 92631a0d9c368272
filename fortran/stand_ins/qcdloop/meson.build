# QCDLoop's interface. The templates write it from the lists in names.fypp.
qcdloop_fypp = [stand_in_fypp, '-DPRECISIONS=@0@'.format(precisions)]
qcdloop_names = files('names.fypp', '../macros.fypp')

thin_stand_ins += {
  'qcdloop': {
    'library': 'qcdloop',
    'version': '2.1.0',
    'sources': custom_target(
      input: 'externals.fypp',
      output: 'qcdloop.f90',
      command: [qcdloop_fypp, '@INPUT@', '@OUTPUT@'],
      depend_files: qcdloop_names,
    ),
    'symbols': files('exported_symbols.map'),
    'modules': [],
  },
}
headers = {'install_dir': stand_ins_dir / 'qcdloop' / 'include' / 'qcdloop', 'install_tag': 'devel'}
custom_target(
  input: 'qcdloop.h.fypp',
  output: 'qcdloop.h',
  command: [qcdloop_fypp, '--no-folding', '@INPUT@', '@OUTPUT@'],
  depend_files: qcdloop_names,
  install: true,
  kwargs: headers,
)
foreach part : ['box', 'bubble', 'cache', 'exceptions', 'tadpole', 'timer', 'topology', 'triangle', 'types', 'wrapper']
  configure_file(input: 'part.h', output: part + '.h', copy: true, kwargs: headers)
endforeach
install_data('qcdloop-config', install_dir: stand_ins_dir / 'qcdloop' / 'bin', install_tag: 'devel')

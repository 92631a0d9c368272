# LoopTools' interface, one library for each precision. The templates write it from the lists in names.fypp.
looptools_fypp = [stand_in_fypp, '--module=itertools']
looptools_names = files('names.fypp', '../macros.fypp')

foreach kind : precisions
  sources = files('results.c')
  foreach template : ['state', 'slots', 'externals'] + (kind == 'qp' ? ['../dilogarithm'] : [])
    sources += custom_target(
      input: template + '.fypp',
      output: '@0@_@1@.f90'.format(fs.name(template), kind),
      command: [looptools_fypp, '-DKIND="@0@"'.format(kind), '@INPUT@', '@OUTPUT@'],
      depend_files: looptools_names,
    )
  endforeach
  suffix = kind == 'qp' ? '-quad' : ''
  thin_stand_ins += {
    'looptools' + suffix: {
      'library': 'ooptools' + suffix,
      'folder': 'looptools',
      'version': '2.16',
      'sources': sources,
      'symbols': files('exported_symbols.map'),
      'modules': [],
    },
  }
endforeach
foreach header : ['looptools.h', 'clooptools.h']
  custom_target(
    input: header + '.fypp',
    output: header,
    command: [looptools_fypp, '--no-folding', '@INPUT@', '@OUTPUT@'],
    depend_files: looptools_names,
    install: true,
    install_dir: stand_ins_dir / 'looptools' / 'include',
    install_tag: 'devel',
  )
endforeach
foreach script : ['fcc', 'f++']
  configure_file(
    input: 'fcc',
    output: script,
    copy: true,
    install_dir: stand_ins_dir / 'looptools' / 'bin',
    install_tag: 'devel',
  )
endforeach

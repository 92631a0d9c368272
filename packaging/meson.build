# Paths in the installed files are relative, so the prefix may move.
prefix = get_option('prefix')
elf = host_machine.system() != 'darwin'
static_needs = fc.get_id() == 'gcc' ? ['gfortran', 'm', 'pthread'] : ['m', 'pthread']
common = {'static_needs': ';'.join(static_needs), 'static_flags': '-l' + ' -l'.join(static_needs)}
# The loader searches neither inside a Python package nor in a stand-in's prefix.
rpath = ' -Wl,-rpath,${libdir}'

# Each library with its Fortran modules and its files for pkg-config and CMake, as output: [template, folder].
packages = [
  {
    'library': libminorloop,
    'modules': public_modules,
    'lib': library_dir,
    'include': include_dir,
    'layout': {
      'version': meson.project_version(),
      'include_from_lib': fs.relative_to(prefix / include_dir, prefix / library_dir),
      'data_from_lib': fs.relative_to(prefix / data_dir, prefix / library_dir),
      'rpath': get_option('python') ? rpath : '',
    },
    'files': {
      'minorloop.pc': ['minorloop.pc.in', 'pkgconfig'],
      'minorloopConfig.cmake': ['minorloopConfig.cmake.in', 'cmake/minorloop'],
      'minorloopConfigVersion.cmake': ['ConfigVersion.cmake.in', 'cmake/minorloop'],
    },
  },
]
foreach name, stand_in : stand_ins + thin_stand_ins
  folder = stand_ins_dir / stand_in.get('folder', name)
  core = name in thin_stand_ins ? fs.relative_to(prefix / library_dir, prefix / folder / 'lib') / 'libminorloop.a' : ''
  package_files = {name + '.pc': ['stand_in.pc.in', 'pkgconfig']}
  if 'cmake' in stand_in
    package_files += {
      name + 'Config.cmake': [stand_in['cmake'], 'cmake' / name],
      name + 'ConfigVersion.cmake': ['ConfigVersion.cmake.in', 'cmake' / name],
    }
  endif
  packages += {
    'library': stand_in_libraries[name],
    'modules': stand_in['modules'],
    'lib': folder / 'lib',
    'include': folder / 'include',
    'layout': {
      'name': name, 'library': stand_in['library'], 'version': stand_in['version'], 'rpath': rpath,
      'core': core == '' ? '' : '${libdir}/' + core + quadmath + ' ',
    },
    'files': package_files,
  }
endforeach

foreach package : packages
  # Meson does not install the module files that it builds. Copies in the root of the build, where the compiler runs,
  # would hide newer ones from it.
  foreach module : package['modules']
    custom_target(
      output: module + '.mod',
      command: ['cp', package['library'].full_path() + '.p' / module + '.mod', '@OUTPUT@'],
      depends: package['library'],
      install: true,
      install_dir: package['include'],
      install_tag: 'devel',
    )
  endforeach
  foreach output, file : package['files']
    configure_file(
      input: file[0],
      output: output,
      configuration: common + package['layout'] + {'shared_library': fs.name(package['library'].full_path())},
      install_dir: package['lib'] / file[1],
      install_tag: 'devel',
    )
  endforeach
endforeach

# Other names for a library, as [name, folder, the static library that it stands for]. A wheel cannot hold symbolic
# links, but an ELF linker takes a script in their place. A script cannot record where a shared library lies.
scripts = []
if get_option('python')
  scripts += [['libpjfry.so', library_dir, 'libminorloop.a'], ['libpjfry.a', library_dir, 'libminorloop.a']]
else
  foreach suffix : [elf ? 'so' : 'dylib', 'a']
    install_symlink(
      'libpjfry.' + suffix,
      pointing_to: 'libminorloop.' + suffix,
      install_dir: library_dir,
      install_tag: 'devel',
    )
  endforeach
endif
# For a client that takes only a folder, as MadGraph does, and whose programs would not find a shared library there.
foreach name, stand_in : stand_ins
  archive = 'lib@0@.a'.format(stand_in['library'])
  scripts += [[archive, stand_ins_dir / name / 'static', '../lib' / archive]]
endforeach
foreach name, stand_in : thin_stand_ins
  archive = 'lib@0@.a'.format(stand_in['library'])
  folder = stand_ins_dir / stand_in.get('folder', name) / 'static'
  core = fs.relative_to(prefix / library_dir, prefix / folder) / 'libminorloop.a'
  scripts += [[archive, folder, '../lib/@0@ @1@@2@'.format(archive, core, quadmath)]]
endforeach
foreach script : elf ? scripts : []
  configure_file(
    input: 'archive.ld.in',
    output: script[0],
    configuration: common + {'archive': script[2]},
    install_dir: script[1],
    install_tag: 'devel',
  )
endforeach

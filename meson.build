project(
  'minorloop', 'c', 'fortran',
  version: '0.2.0',
  license: 'BSD-3-Clause',
  meson_version: '>=1.6',
  default_options: ['buildtype=release'],
)

fs = import('fs')
cc = meson.get_compiler('c')
fc = meson.get_compiler('fortran')

# Without this gfortran makes large local arrays static, and calls from two threads would share them.
if fc.get_id() == 'gcc'
  add_project_arguments('-frecursive', language: 'fortran')
endif

# A wheel carries the library, its headers and its modules inside the package.
if get_option('python')
  python = import('python').find_installation(pure: false)
  library_dir = python.get_install_dir() / 'minorloop' / 'lib'
  include_dir = python.get_install_dir() / 'minorloop' / 'include'
  data_dir = python.get_install_dir() / 'minorloop' / 'share'
  stand_ins_dir = library_dir
else
  library_dir = get_option('libdir')
  include_dir = get_option('includedir')
  data_dir = get_option('datadir') / 'minorloop'
  stand_ins_dir = library_dir / 'minorloop'
endif

subdir('fortran')

# The layers above the core add their sources, and the Fortran modules that users may name.
library_sources = []
public_modules = []
subdir('fortran/momenta')
subdir('fortran/amplitude')
subdir('fortran/interface')
subdir('c_api')
subdir('fortran/stand_ins')

wide_root = 'real(selected_real_kind(15, 4900)) :: x; read *, x; print *, sqrt(x); end'
if fc.get_id() == 'llvm-flang' and not fc.links(wide_root, name: 'the root of a wide real')
  library_sources += files('packaging/flang_quadruple.c')
endif

symbol_list = files('exported_symbols.map')
libraries = both_libraries(
  'minorloop',
  library_sources,
  dependencies: [core_dep, amplitude_dep],
  link_language: 'fortran', # which knows its own runtime; Meson would prefer C
  link_args: cc.get_supported_link_arguments('-Wl,--version-script=' + symbol_list[0].full_path()),
  link_depends: symbol_list,
  # A versioned library needs symbolic links, which a wheel cannot hold.
  kwargs: get_option('python') ? {} : {'version': meson.project_version(), 'soversion': '0'},
  install: true,
  install_dir: library_dir,
)
libminorloop = libraries.get_shared_lib()
minorloop_dep = declare_dependency(
  link_with: libminorloop,
  include_directories: [c_api_include, legacy_include, libminorloop.private_dir_include()],
  sources: legacy_header,
)
meson.override_dependency('minorloop', minorloop_dep)

subdir('fortran/stand_ins/thin')
subdir('packaging')
subdir('providers')
subdir('wolfram')
if get_option('python')
  subdir('python')
  subdir('python/f2py')
endif
subdir('examples/pjfry')

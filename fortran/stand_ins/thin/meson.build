# Stand-ins that hold only their routines. A whole library of each would take 20 MB.
foreach name, stand_in : thin_stand_ins
  folder = stand_ins_dir / stand_in.get('folder', name) / 'lib'
  to_core = fs.relative_to(get_option('prefix') / library_dir, get_option('prefix') / folder)
  shared = shared_library(
    stand_in['library'],
    stand_in['sources'],
    # GCC does not count quadruple precision among the types of C.
    fortran_args: [stand_in_args, fc.get_id() == 'gcc' ? '-Wno-c-binding-type' : []],
    include_directories: [base.private_dir_include(), libminorloop.private_dir_include()],
    link_with: libminorloop,
    dependencies: system,
    link_language: 'fortran',
    link_args: cc.get_supported_link_arguments('-Wl,--version-script=' + stand_in['symbols'][0].full_path()),
    link_depends: stand_in['symbols'],
    install: true,
    install_dir: folder,
    install_rpath: (host_machine.system() == 'darwin' ? '@loader_path' : '$ORIGIN') / to_core,
  )
  stand_in_libraries += {name: shared}
  # With both_libraries, meson-python would try to give the archive that path too.
  static_library(
    stand_in['library'],
    objects: shared.extract_all_objects(recursive: false),
    install: true,
    install_dir: folder,
  )
endforeach

# Other libraries' interfaces, over one store of settings and one door to the numerics.
stand_in_fypp = [find_program('fypp'), '--module=fractions', '--module=math', '--module=re', '--module=textwrap']
stand_in_args = strict_args # the same bits on every processor
if fc.get_id() == 'gcc'
  stand_in_args += [
    '-fno-semantic-interposition',
    '-fvect-cost-model=unlimited', # or gfortran 12 takes the two parts of a complex number one by one
    '-fno-tree-loop-distribute-patterns', '-fno-tree-loop-vectorize', # the lists are too short for either
    '-Wno-unused-dummy-argument', # a routine that steers something we do not have ignores its arguments
    '-fno-sanitize=null', # which mistakes gfortran's way of passing on an absent array for a load
  ]
  stand_in_args += get_option('optimization') == '3' ? ['-O2'] : [] # which is faster here
endif

# Every library compiles these for itself, and a program that links two statically takes them once.
common_sources = files('threads.c', 'threads.f90', 'record.f90', 'integrals.f90', 'every_line.f90')
foreach template : ['settings.fypp', 'positions.fypp', 'dilogarithm.fypp']
  command = [stand_in_fypp, '@INPUT@', '@OUTPUT@']
  common_sources += custom_target(input: template, output: '@BASENAME@.f90', command: command)
endforeach

# PJFry's names are in libminorloop itself.
library_sources += [common_sources, files('status.f90')]
# So is the door of the thin stand-ins.
library_sources += custom_target(
  input: 'series.fypp',
  output: 'stand_in_series.f90',
  command: [stand_in_fypp, '@INPUT@', '@OUTPUT@'],
)
# Their quadruple names need that precision's logarithm, which not every compiler's runtime has.
quadruple_log = 'complex(selected_real_kind(33)) :: z; read *, z; print *, log(z); end'
precisions = fc.links(quadruple_log, name: 'the logarithm in quadruple precision') ? ['dp', 'qp'] : ['dp']
quadmath = cc.has_link_argument('-lquadmath') ? ' -lquadmath' : ''
subdir('pjfry')

# Each of the others adds one entry, under the name that `minorloop config --for` takes:
#   library, version   the original's
#   sources, symbols   what to compile, and the version script that says what to export
#   modules            the Fortran modules to install
#   cmake              the template of its CMake package, if the original has one
#   folder             its prefix, if that is not its name
stand_ins = {}
subdir('collier')

# These hold only their routines and link to libminorloop, so thin/meson.build makes them after it.
thin_stand_ins = {}
subdir('oneloop')
subdir('qcdloop')
subdir('looptools')

# Each is a whole library in a prefix of its own, where it cannot replace the original.
stand_in_libraries = {}
foreach name, stand_in : stand_ins
  stand_in_libraries += {
    name: both_libraries(
      stand_in['library'],
      common_sources,
      stand_in['sources'],
      fortran_args: stand_in_args,
      dependencies: core_dep,
      link_language: 'fortran',
      link_args: cc.get_supported_link_arguments('-Wl,--version-script=' + stand_in['symbols'][0].full_path()),
      link_depends: stand_in['symbols'],
      install: true,
      install_dir: stand_ins_dir / name / 'lib',
    ).get_shared_lib(),
  }
endforeach

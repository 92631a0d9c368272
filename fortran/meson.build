# The numerics. Each formula is one template; fypp instantiates it for each arithmetic and vector unit.
subdir('toolchain')

fypp = [
  find_program('fypp'),
  '--line-length=132', '--no-folding',
  '--module-dir=' + meson.current_source_dir() / 'generators',
  '--module=components', '--module=constants', '--module=indices', '--module=minors', '--module=pentagon',
  '--module=itertools', '--module=math', '--module=operator', '--module=textwrap',
]
templates = files(
  'macros.fypp', 'generators/components.py', 'generators/constants.py', 'generators/indices.py',
  'generators/minors.py', 'generators/pentagon.py',
)
foreach folder, names : {
  'arithmetic': [
    'abreast', 'combine', 'elementary', 'functions', 'lanes', 'layer', 'number', 'products', 'real_double',
    'real_long', 'real_multi', 'real_wide', 'series', 'weights', 'wide_numbers', 'words',
  ],
  'graph': ['components', 'identity', 'monomials'],
  'kinematics': [
    'cayley_minors', 'chords', 'determinants', 'four_dimensions', 'many_chords', 'minor_sums', 'minors', 'point',
    'signed_minors', 'thresholds', 'vanishing', 'vectors',
  ],
  'scalar': [
    'box', 'bubble', 'collinear_box', 'cone', 'dilogs', 'edges', 'equal_masses', 'logarithmic', 'logged', 'masters',
    'null_vectors', 'provider', 'quadratic', 'regulated', 'shift_integral', 'shifted_box', 'triangle',
  ],
  'reduction': [
    'components', 'contraction', 'degenerate', 'dimensions', 'gauss_rules', 'gauss_sums', 'hexagon', 'lone_bubble',
    'many_lines', 'many_steps', 'moments', 'partial_fractions', 'pentagon', 'pentagon_terms', 'plain_components',
    'plan', 'poles', 'quadrature_lanes', 'raised_lines', 'raising', 'ratios', 'regulators', 'rounding', 'routes',
    'ultraviolet', 'wick',
  ],
  'evaluation': [
    'block', 'effort', 'formed_block', 'groups', 'loading', 'lone_block', 'minor_block', 'quadruple_block',
    'quadruple_results', 'quantities', 'reducing', 'refinements', 'results', 'storing', 'summing',
  ],
}
  foreach name : names
    templates += files(folder / name + '.fypp')
  endforeach
endforeach
generated = {'env': {'PYTHONDONTWRITEBYTECODE': '1'}, 'depend_files': templates}

# The compiler may fuse nothing by itself: double-double needs some products rounded, and the variants must agree.
# The other options change no value. They allow vector blends and inlining, and keep temporaries off the heap.
gcc = fc.get_id() == 'gcc'
common_args = ['-ffp-contract=off']
core_args = common_args
if gcc
  common_args += ['-fno-trapping-math', '-fno-semantic-interposition']
  core_args = common_args + [
    '-nostdinc', # keeps out glibc's vector log and exp, whose bits differ from one vector unit to the next
    '-fstack-arrays', '-ffree-line-length-none',
    '-fno-frontend-optimize', # or an array function that stands twice in a statement gets an unchecked malloc
    '-Wno-uninitialized', '-Wno-maybe-uninitialized', # a number in the zero form is copied with its parts undefined
    '--param=max-completely-peel-times=4', # a loop over the lanes must not be unrolled before it is vectorised
  ]
endif
core = {'pic': true, 'gnu_symbol_visibility': 'hidden'}

# With one lane there is little to vectorise, and gfortran 12 would fuse what looks like a complex product.
# The loops over four numbers abreast must last until they are vectorised.
one_lane = gcc ? ['-fno-tree-slp-vectorize', '--param=max-completely-peel-times=2'] : []
# Four double-doubles that are copied word by word could not be read as vectors until the copy has retired.
# Operations that stay in the order written need fewer registers.
one_lane += gcc ? ['--param=sra-max-scalarization-size-Ospeed=56', '-fno-tree-ter'] : []
variant_args = not gcc ? [] : [
  '-fallow-store-data-races', # a variant writes only its own thread's memory, so a loop need not track its stores
  '-fno-tree-loop-distribute-patterns', # a number is too short to be worth a call to memcpy
  '--param=max-inline-insns-auto=70', '--param=inline-unit-growth=100', # and so are most operations on it
]
short_loops = gcc ? ['-fno-tree-loop-vectorize'] : []
# For code that is seldom run, or whose loops are few or short, -O3 would only lengthen the build.
modest = gcc and get_option('optimization') == '3' ? ['-O2', '-fvect-cost-model=dynamic'] : []
x86 = host_machine.cpu_family() == 'x86_64' and get_option('vector_units')
avx2 = gcc ? ['-mavx2', '-mfma', '-mbmi', '-mbmi2', '-mpopcnt'] : ['-march=x86-64-v3']
avx512 = gcc ? avx2 + ['-mavx512f', '-mavx512dq', '-mavx512vl', '-mprefer-vector-width=512'] : ['-march=x86-64-v4']
if gcc and x86 and fc.version().version_compare('>=12')
  # A number that is copied in halves cannot be read as a vector until the copy has retired.
  avx2 += ['-mmove-max=256', '-mstore-max=256']
  foreach routine : ['memcpy', 'memset']
    avx2 += '-m@0@-strategy=vector_loop:2048:noalign,libcall:-1:noalign'.format(routine)
  endforeach
endif
if not x86
  avx2 = []
endif
arm = host_machine.cpu_family() == 'aarch64'

# name: [lanes, whether its processors have a fused multiply-add, options, the doubles of its widest real]
variants = {
  'portable': [8, arm, x86 ? modest : [], 2],
  'single': [1, arm or x86, avx2 + one_lane + modest, 2],
  'triple': [4, arm or x86, avx2 + modest, 3],
  'quintuple': [4, arm or x86, avx2 + modest, 5],
  'multi': [1, false, modest + short_loops, 0],
}
if x86
  variants += {
    'avx2': [16, true, avx2, 2],
    'avx512': [16, true, avx512, 2],
    'triple512': [8, true, avx512 + modest, 3],
    'quintuple512': [8, true, avx512 + modest, 5],
  }
endif

tables = []
foreach table : [
  'monomials', 'components', 'identity', 'minor_sums', 'pentagon_terms', 'gauss_rules', 'gauss_sums', 'lanes',
  'real_double', 'elementary',
]
  command = [fypp, '-DTABLE="@0@"'.format(table), '@INPUT@', '@OUTPUT@']
  tables += custom_target(input: 'tables.fypp', output: table + '.f90', command: command, kwargs: generated)
endforeach
assertions = configure_file(
  input: 'base/assertions.f90.in',
  output: 'assertions.f90',
  configuration: {'checked': get_option('assertions') ? '.true.' : '.false.'},
)
base = static_library(
  'minorloop_base',
  'base/kinds.f90', 'base/labels.f90', 'base/status.f90', 'base/request.f90', 'base/attempt.f90', assertions,
  'base/quadruple.f90',
  'graph/catalogue.f90', 'graph/demands.f90', 'graph/expectation.f90', 'graph/pinches.f90', 'graph/sharing.f90',
  tables, 'kinematics/copositive.f90', 'kinematics/residues.f90', 'reduction/quadrature.f90', 'evaluation/scratch.f90',
  fortran_args: core_args,
  kwargs: core,
)

variant_objects = []
variant_lanes = []
foreach name, variant : variants
  fused = variant[1] and (has_ieee_fma or can_inline_c)
  inlined = fused and can_inline_c
  defines = [
    '-DVARIANT="@0@"'.format(name), '-DLANES=@0@'.format(variant[0]), '-DFUSED=@0@'.format(fused.to_int()),
    '-DWORD_COUNT=@0@'.format(variant[3]), '-DHAS_IEEE_FMA=@0@'.format(has_ieee_fma.to_int()),
  ]
  sources = [
    custom_target(
      input: 'variant.fypp',
      output: name + '.f90',
      command: [fypp, defines, '@INPUT@', '@OUTPUT@'],
      kwargs: generated,
    ),
  ]
  c_args = ['-DFUSED_NAME=ml_fused_' + name]
  if inlined
    sources += 'arithmetic/fused.c'
    # Each option as Fortran has it, or nothing is inlined.
    c_args += [common_args, variant[2], variant_args, '-flto', '-fno-math-errno', '-fcx-fortran-rules']
  endif
  library = static_library(
    'minorloop_' + name,
    sources,
    c_args: c_args,
    fortran_args: [core_args, variant[2], variant_args, inlined ? '-flto' : [], has_ieee_fma ? ieee_args : []],
    link_with: base,
    kwargs: core,
  )
  objects = library.extract_all_objects(recursive: false)
  if inlined
    # Optimised here and not in the last link, so that the static library holds machine code.
    objects = custom_target(
      input: objects,
      output: name + '.o',
      command: [fc.cmd_array(), '-r', '-nostdlib', variant[2], '-flto', '-flto-partition=none', '-flinker-output=nolto-rel', '@INPUT@', '-o', '@OUTPUT@'],
    )
  endif
  variant_objects += objects
  variant_lanes += '"@0@": @1@'.format(name, variant[0])
endforeach

dispatch = custom_target(
  input: 'evaluation/dispatch.fypp',
  output: 'dispatch.f90',
  command: [fypp, '-DVARIANT_LANES={@0@}'.format(', '.join(variant_lanes)), '@INPUT@', '@OUTPUT@'],
  kwargs: generated,
)
system = [dependency('threads'), cc.find_library('m', required: false)]
evaluation = static_library(
  'minorloop_evaluation',
  'evaluation/machine.c', 'evaluation/machine.f90', 'evaluation/inspection.f90',
  'evaluation/ladder.f90', 'evaluation/forecast.f90', 'evaluation/queue.f90', dispatch, 'evaluation/chunk.f90',
  'evaluation/batch.f90', 'evaluation/quadruple.f90', 'evaluation/cache.f90', 'evaluation/thread_end.c',
  # A single call copies a few hundred bytes several times, and x86's own instruction for that is slow to start.
  fortran_args: [core_args, gcc and x86 ? '-mstringop-strategy=libcall' : []],
  objects: variant_objects,
  link_with: base,
  dependencies: system,
  kwargs: core,
)

core_dep = declare_dependency(link_whole: [base, evaluation], dependencies: system)

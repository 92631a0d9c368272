# What the numerics need of the compilers. Gives the two ways to a fused multiply-add: `has_ieee_fma` with its
# `ieee_args`, and `can_inline_c`.

# Intel's default model reorders sums and flushes subnormal numbers.
strict_args = ['-ffp-contract=off']
if fc.get_id() in ['intel', 'intel-llvm']
  strict_args = ['-fp-model=precise', '-no-fma', '-no-ftz', '-assume', 'protect_parens']
  add_project_arguments(strict_args, language: 'fortran')
endif

# Flags such as -Ofast delete the error-free sums, and the results would be wrong with status 0. No list of flags is
# complete, so a program tries the arithmetic. Meson compiles its checks with -O0 unless told otherwise.
level = get_option('optimization') == 'plain' ? [] : ['-O' + get_option('optimization')]
advice = 'Remove -Ofast, -ffast-math or the like from @0@ and LDFLAGS, and configure in a new build folder.'
if meson.can_run_host_binaries()
  trial = fc.run(
    files('ieee_arithmetic.f90')[0],
    args: [level, get_option('fortran_args'), get_option('fortran_link_args'), strict_args],
    name: 'exact IEEE arithmetic',
  )
  if not trial.compiled() or trial.returncode() != 0
    fault = trial.compiled() ? trial.stdout().strip() : 'the check does not compile; see the log'
    error('minorloop needs exact IEEE arithmetic, but with these Fortran flags', fault + '.', advice.format('FFLAGS'))
  endif
else
  warning('A cross build cannot try its arithmetic. Run fortran/toolchain/ieee_arithmetic.f90 on the target.')
endif
if cc.get_define('__FAST_MATH__', args: [level, get_option('c_args')]) != ''
  error('minorloop needs exact IEEE arithmetic in C too.', advice.format('CFLAGS'))
endif

# Only gfortran is known to make one instruction of ieee_fma, which it has from version 13.
has_ieee_fma = false
ieee_args = []
if fc.get_id() == 'gcc'
  # The numerics are compiled with -nostdinc, which also hides the compiler's own modules.
  ieee_args = '-fintrinsic-modules-path=' + run_command(fc, '-print-file-name=finclude', check: true).stdout().strip()
  has_ieee_fma = fc.links(
    'use, intrinsic :: ieee_arithmetic, only: ieee_fma; real(8) x; read *, x; print *, ieee_fma(x, x, x); end',
    args: ['-nostdinc', ieee_args],
    name: 'ieee_fma',
  )
endif
# arithmetic/fused.c pays only if it is inlined. That takes one optimising compiler for both languages.
can_inline_c = (
  not has_ieee_fma and fc.get_id() == 'gcc' and cc.get_id() == 'gcc' and cc.version() == fc.version()
  and host_machine.system() == 'linux' and get_option('optimization') in ['2', '3']
  and get_option('b_sanitize') in ['none', ''] and cc.has_link_argument('-flto')
)

if not (host_machine.cpu_family() == 'aarch64' or (host_machine.cpu_family() == 'x86_64' and get_option('vector_units')))
  fused_by = 'none: this build is for processors without one'
elif has_ieee_fma
  fused_by = 'ieee_fma'
elif can_inline_c
  fused_by = 'inlined from C at link time'
else
  fused_by = 'none'
  warning(
    'This build has no fused multiply-add, so it is slower, though as accurate. That takes gfortran 13 or newer,',
    'or an optimised build on Linux with a gcc of the same version as gfortran.',
  )
endif
summary('Fused multiply-add', fused_by)

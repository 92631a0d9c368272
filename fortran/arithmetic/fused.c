/* Before version 13 gfortran has no ieee_fma, so link-time optimisation inlines this one.
 * The build compiles this file for each variant, under a name of its own. */
double FUSED_NAME(double a, double b, double addend) { return __builtin_fma(a, b, addend); }

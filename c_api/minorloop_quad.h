/* minorloop in quadruple precision, for one point at a time. Valid as C99 and as C++, with GCC or Clang. */
#ifndef MINORLOOP_QUAD_H
#define MINORLOOP_QUAD_H

#include "minorloop.h"

#if __LDBL_MANT_DIG__ == 113 /* as on aarch64 */
typedef long double minorloop_quad;
#else
__extension__ typedef __float128 minorloop_quad;
#endif

#ifdef __cplusplus
typedef std::complex<minorloop_quad> minorloop_quad_complex;
extern "C" {
#elif __LDBL_MANT_DIG__ == 113
typedef long double _Complex minorloop_quad_complex;
#else
typedef _Complex float __attribute__((mode(TC))) minorloop_quad_complex;
#endif

/* The arguments are those of minorloop_coefficients, minorloop_tensor and minorloop_bubble_derivative. But mu2 goes by
 * address, and in place of the options stands the tolerance, which may be as low as 1e-30. */
int minorloop_quad_coefficients(int lines, int rank, const minorloop_quad *invariants,
                                const minorloop_quad_complex *masses, const minorloop_quad *mu2, double tolerance,
                                minorloop_quad_complex *values, minorloop_quad_complex *uv, double *error, int *bits);
int minorloop_quad_tensor(int lines, int rank, const minorloop_quad *chords, const minorloop_quad *invariants,
                          const minorloop_quad_complex *masses, const minorloop_quad *mu2, double tolerance,
                          minorloop_quad_complex *values, minorloop_quad_complex *uv, double *error, int *bits);
int minorloop_quad_bubble_derivative(const char *label, const minorloop_quad *invariants,
                                     const minorloop_quad_complex *masses, const minorloop_quad *mu2, double tolerance,
                                     minorloop_quad_complex *values, minorloop_quad_complex *uv, double *error,
                                     int *bits);

#ifdef __cplusplus
}
#endif

#endif

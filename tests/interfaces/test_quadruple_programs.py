"""Quadruple precision from Fortran, C and C++. B0(-1/3; 0, 0) is 2 + log 3, and its derivative is 3."""

import pytest

from native_programs import build_program, run_program

FORTRAN = """
use, intrinsic :: iso_fortran_env, only: qp => real128
use, intrinsic :: ieee_arithmetic
use minorloop
implicit none
real(qp), parameter :: s(1) = -1/3.0_qp, m(2) = 0, one = 1, b0 = 2 + log(3.0_qp)
real(qp) :: k(4, 1) = reshape([0*one, 0*one, 0*one, sqrt(-s(1))], [4, 1])
complex(qp) :: v(3, 5), uv(2), share
real(8) :: error(2)
integer :: status, bits

call minorloop_quad_coefficients(s, m, one, 1, v(:, :2), status, uv=uv, error=error, bits=bits)
print *, status == 0, abs(v(1, 2) + b0/2) < 1e-30, abs(uv(2) + 0.5) < 1e-30, all(error < 1e-30), bits > 113
call minorloop_quad_tensor(k, s, cmplx(m, kind=qp), one, 1, v, status, tolerance=1d-29)
print *, status == 0, abs(v(1, 5) + k(4, 1)*b0/2) < 1e-30
call minorloop_quad_bubble_derivative(s, m, one, "0", v(:, 1), status, uv=share)
print *, status == 0, abs(v(1, 1) - 3) < 1e-30, share == 0
call minorloop_quad_coefficients([ieee_value(one, ieee_quiet_nan)], m, one, 0, v(:, :1), status)
print *, status == minorloop_status_not_finite
call minorloop_quad_coefficients([huge(one)], m, one, 0, v(:, :1), status)
print *, status == minorloop_status_not_finite

v = 7
call minorloop_quad_coefficients(s, m, one, 1, v, status)
print *, status == minorloop_status_bad_values
call minorloop_quad_coefficients(m, m, one, 1, v(:, :2), status)
print *, status == minorloop_status_bad_invariants
call minorloop_quad_coefficients(s, m, -one, 1, v(:, :2), status)
print *, status == minorloop_status_bad_mu2
call minorloop_quad_coefficients(s, m, one, 0, v(:, :1), status, uv=uv)
print *, status == minorloop_status_bad_uv
call minorloop_quad_coefficients(s, m, one, 0, v(:, :1), status, error=error)
print *, status == minorloop_status_bad_error
call minorloop_quad_tensor(k(:3, :), s, m, one, 1, v, status)
print *, status == minorloop_status_bad_chords, all(v == 7)
end
"""
C = """
#include <minorloop_quad.h>
#include <stdio.h>
int main(void) {
    const minorloop_quad s = (minorloop_quad)-1 / 3, one = 1;
    const minorloop_quad_complex m[2] = {0, 0};
    minorloop_quad_complex v[3];
    const int status = minorloop_quad_bubble_derivative("0", &s, m, &one, 1e-30, v, 0, 0, 0);
    const double miss = (double)(*(minorloop_quad *)v - 3);
    printf("%d %d ", status == 0, miss * miss < 1e-60);
    printf("%d ", minorloop_quad_coefficients(7, 0, &s, m, &one, 1e-30, v, 0, 0, 0) == MINORLOOP_STATUS_BAD_LINES);
    printf("%d ", minorloop_quad_coefficients(2, 0, 0, m, &one, 1e-30, v, 0, 0, 0) == MINORLOOP_STATUS_BAD_INVARIANTS);
    printf("%d ", minorloop_quad_coefficients(2, 0, &s, 0, &one, 1e-30, v, 0, 0, 0) == MINORLOOP_STATUS_BAD_MASSES);
    printf("%d ", minorloop_quad_coefficients(2, 0, &s, m, 0, 1e-30, v, 0, 0, 0) == MINORLOOP_STATUS_BAD_MU2);
    printf("%d ", minorloop_quad_coefficients(2, 0, &s, m, &one, 0, v, 0, 0, 0) == MINORLOOP_STATUS_BAD_TOLERANCE);
    printf("%d ", minorloop_quad_coefficients(2, 0, &s, m, &one, 1e-30, 0, 0, 0, 0) == MINORLOOP_STATUS_BAD_VALUES);
    printf("%d ", minorloop_quad_tensor(2, 0, 0, &s, m, &one, 1e-30, v, 0, 0, 0) == MINORLOOP_STATUS_BAD_CHORDS);
    printf("%d ", minorloop_quad_tensor(1, 0, 0, 0, m, &one, 1e-30, v, 0, 0, 0) == 0);
    return 0;
}
"""


def test_fortran_with_traps(tmp_path):
    (tmp_path / "quad.f90").write_text(FORTRAN)
    program = build_program("fortran", ["quad.f90", "-ffpe-trap=invalid,zero,overflow"], tmp_path)
    assert run_program(program).split() == 19 * ["T"]


@pytest.mark.parametrize("language", ["c", "c++"])
def test_c(language, tmp_path):
    (tmp_path / "quad.c").write_text(C)
    assert run_program(build_program(language, ["quad.c"], tmp_path)).split() == 10 * ["1"]

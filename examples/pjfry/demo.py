"""PJFry's Fortran 77 routines from Python. The point is that of PJFry's own demo."""

import sys
from collections.abc import Callable

from minorloop import pjfry


def show(name: str, routine: Callable[..., complex], *arguments: float) -> None:
    """The finite part, then the coefficients of 1/eps and 1/eps^2."""
    orders = [routine(*arguments, ep) for ep in range(3)]
    print(f"{name:6}", *(f"{z.real:23.15e} {z.imag:23.15e}" for z in orders))


p1, p2, p3, p4, p5 = 4, 4, 25, 25, 0
s12, s23, s34, s45, s15 = 1e4, -2004.2636597603382, 1041.3130839415544, 6134.1040415443358, -3386.0497881996525
m1, m2, m3, m4, m5 = 0, 4, 0, 25, 0
pentagon = (p1, p2, p3, p4, p5, s12, s23, s34, s45, s15, m1, m2, m3, m4, m5)

pjfry.psetmusq(36)
show("E0", pjfry.pe0, *pentagon)
show("E1", pjfry.pe0i, 1, *pentagon)
show("E00", pjfry.pe0ij, 0, 0, *pentagon)
show("E12", pjfry.pe0ij, 1, 2, *pentagon)
show("E112", pjfry.pe0ijk, 1, 1, 2, *pentagon)
show("E00234", pjfry.pe0ijklm, 0, 0, 2, 3, 4, *pentagon)
show("D1233", pjfry.pd0ijkl, 1, 2, 3, 3, s12, p3, p4, p5, s45, s34, m1, m3, m4, m5)
show("C122", pjfry.pc0ijk, 1, 2, 2, s45, p4, p5, m1, m4, m5)
show("B00", pjfry.pb0ij, 0, 0, s45, m1, m4)
sys.exit(pjfry.pgetstatus())

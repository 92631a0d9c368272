"""libqcdloop, by its Fortran names."""

import numpy as np
import pytest
from flint import acb, arb

import precisions
from precisions import DOUBLE, are_nan, coefficients, integer, sample
from stand_ins.thin import BOTH_PRECISIONS, library

TOPOLOGIES = {1: "tadpole", 2: "bubble", 3: "triangle", 4: "box"}
UNDER, OVER = 2.0**-35, 2.0**-32  # 1e-10 lies between


def symbol(precision, pattern):
    """A star stands for the q of quadruple precision."""
    return library("qcdloop")[pattern.replace("*", "" if precision is DOUBLE else "q")]


def orders(precision, name, invariants, masses, mu2, parts=1, eps=(0, -1, -2)):
    inputs = precision.each(invariants) + precision.each(masses, parts) + precision.each([mu2])
    return [precision.value_of(symbol(precision, name), *inputs, integer(ep)) for ep in eps]


@BOTH_PRECISIONS
@pytest.mark.parametrize("end", ["_", ""])
@pytest.mark.parametrize("c", ["", "c"])
@pytest.mark.parametrize("lines", TOPOLOGIES)
def test_every_routine(precision, end, c, lines):
    invariants, masses = sample(precision, lines, widths=bool(c))
    expected, parts = coefficients(invariants, masses, 9), 1 + len(c)
    precision.assert_close(orders(precision, f"qli{lines}*{c}{end}", invariants, masses, 9, parts), expected)
    out = precision.output(3)
    inputs = precision.each([9]) + precision.each(masses, parts) + precision.each(invariants)
    symbol(precision, f"ql{TOPOLOGIES[lines]}{c}*{end}")(out, *inputs)
    precision.assert_close(precision.read(out, 3), expected)
    if lines == 2:
        got = orders(precision, f"qli2p*{c}{end}", invariants, masses, 9, parts, eps=(0, 1, 2))
        precision.assert_close(got, precisions.derivatives(*invariants, masses, 9))


@BOTH_PRECISIONS
@pytest.mark.parametrize(
    ("point", "mu2"),
    [
        (lambda x: ([], [x]), 2**20),
        (lambda x: ([-x * 2**20], [0, 0]), 2**20),
        (lambda x: ([-x * 2**20, -1, -2], [0, 0, 2**20]), 1),
        (lambda x: ([1, -0.5, 1], [x, 1, 1]), 2**40),
        (lambda x: ([0, 0, 1 - x, 1, -1, -0.5], [0, 0, 0, 1]), 1),
        (lambda x: ([-x, 0, 0, 0, -1, -1], [0, 0, 0, 2**10]), 1),
    ],
)
def test_threshold(precision, point, mu2):
    name = f"qli{len(point(0)[1])}*_"
    precision.assert_close(orders(precision, name, *point(UNDER), mu2), coefficients(*point(0), mu2))
    precision.assert_close(orders(precision, name, *point(OVER), mu2), coefficients(*point(OVER), mu2))


@BOTH_PRECISIONS
@pytest.mark.parametrize("end", ["_", ""])
def test_helpers(precision, end):
    for x, is_zero in [(-UNDER, 1), (OVER, 0)]:
        assert symbol(precision, f"qlzero*{end}")(*precision.each([x])) == is_zero
        assert symbol(precision, f"qlnonzero*{end}")(*precision.each([x])) == 1 - is_zero
    two, pi = arb(2).log(), arb.pi()
    for x, side, expected in [(-2, 1, acb(two, pi)), (-2, -1, acb(two, -pi)), (2j, -1, acb(two, pi / 2))]:
        got = precision.value_of(symbol(precision, f"cln*{end}"), *precision.each([x], 2), *precision.each([side]))
        precision.assert_close(got, expected)


@BOTH_PRECISIONS
@pytest.mark.parametrize(("invariant", "mu2", "ep", "status"), [(1, -1, 0, -7), (np.nan, 1, 0, 4), (1, 1, 3, -13)])
def test_what_would_stop_the_original_gives_nan(precision, invariant, mu2, ep, status):
    library("qcdloop").qlstatus_()
    assert are_nan(orders(precision, "qli2*_", [invariant], [1, 2], mu2, eps=[ep]))
    assert [library("qcdloop").qlstatus_() for _ in range(2)] == [status, 0]

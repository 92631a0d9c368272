"""libavh_olo, by gfortran's names for its procedures."""

import ctypes

import numpy as np
import pytest
from flint import acb, arb

import precisions
from accuracy.comparison import SUITES, drawn, evaluate
from minorloop import Status
from precisions import DOUBLE, are_nan, coefficients, integer, sample
from stand_ins.thin import BOTH_PRECISIONS, library

SCALARS = {1: "a0", 2: "b0", 3: "c0", 4: "d0"}
SMALL = 2.0**-17


def symbol(name, module="avh_olo"):
    return getattr(library("oneloop"), f"__{module}_MOD_{name}")


def errorcode():
    return ctypes.c_int.in_dll(library("oneloop"), "__avh_olo_units_MOD_errorcode").value


def olo(precision, name, invariants, masses, letters="cc", mu=None, rank=None, count=1):
    """The outputs as (coefficient, order)."""
    outputs = [precision.output(3 * count) for _ in range(4 if name == "b11" else 1)]
    parts = [1 + (letter == "c") for letter in letters]
    letters = letters[len(masses) == 1 :]
    procedure = symbol(name + (letters + "r" if mu else letters.rjust(2, "_")), f"avh_olo_{precision.name}")
    inputs = precision.each(invariants, parts[0]) + precision.each(masses, parts[1]) + precision.each([mu] * bool(mu))
    procedure(*outputs, *[integer(rank or 0)] * (rank is not None), *inputs)
    return np.reshape([precision.read(output, 3 * count) for output in outputs[::-1]], (-1, 3))


@pytest.fixture(autouse=True)
def defaults():
    symbol("olo_scale")(*DOUBLE.each([1]))
    symbol("olo_onshell")(*DOUBLE.each([0]))
    symbol("olo_status")()


@BOTH_PRECISIONS
@pytest.mark.parametrize("letters", ["rr", "rc", "cc"])
@pytest.mark.parametrize("lines", SCALARS)
def test_every_routine(precision, letters, lines):
    point = sample(precision, lines, widths="c" in letters)
    symbol("olo_scale")(*DOUBLE.each([3]))
    expected = coefficients(*point, 9, 4 if lines < 3 else 0)
    for mu in (None, 3):
        precision.assert_close(olo(precision, SCALARS[lines], *point, letters, mu), expected[0])
        if lines < 3:
            got = olo(precision, SCALARS[lines][0] + "n", *point, letters, mu, rank=4, count=len(expected))
            precision.assert_close(got, expected)
        if lines == 2:
            precision.assert_close(olo(precision, "b11", *point, letters, mu), expected[:4])
            derivative = precisions.derivatives(*point[0], point[1], 9)
            precision.assert_close(olo(precision, "db0", *point, letters, mu), derivative)
        symbol("olo_scale")(*DOUBLE.each([5]))  # which the argument overrules
    assert (errorcode(), symbol("olo_status")()) == (0, 0)


@pytest.mark.parametrize("parts", [1, 2])
@pytest.mark.parametrize(("name", "lines"), [*zip(SCALARS.values(), SCALARS, strict=True), ("b11", 2), ("db0", 2)])
def test_old_externals(name, lines, parts):
    invariants, masses = sample(DOUBLE, lines, widths=parts == 2)
    library("oneloop").avh_olo_mu_set_(*DOUBLE.each([3]))
    outputs = [DOUBLE.output(3) for _ in range(4 if name == "b11" else 1)]
    library("oneloop")[f"avh_olo_{name}{'mc'[parts - 1]}_"](*outputs, *DOUBLE.each([*invariants, *masses], parts))
    expected = coefficients(invariants, masses, 9, 2 * (name == "b11"))
    if name == "db0":
        expected = precisions.derivatives(*invariants, masses, 9)
    DOUBLE.assert_close([DOUBLE.read(output, 3) for output in outputs[::-1]], expected)


@BOTH_PRECISIONS
@pytest.mark.parametrize(
    ("given", "meant"),
    [
        (([4 + SMALL, -3, 4], [0, 4, 4]), ([4, -3, 4], [0, 4, 4])),
        (([4, -3, 4], [SMALL, 4, 4]), ([4, -3, 4], [0, 4, 4])),
        (([SMALL, -3, -2], [0, 0, 1]), ([0, -3, -2], [0, 0, 1])),
        (([SMALL, 0, 4 + SMALL, 4, -3, -2], [SMALL, 0, 0, 4]), ([0, 0, 4, 4, -3, -2], [0, 0, 0, 4])),
        (([SMALL], [0, 0]), ([0], [0, 0])),
        # On shell, these would have no further pole.
        (([4 + SMALL, -3, 3], [0, 4, 4]), None),
        (([1 + SMALL], [0, 1]), None),
        (([0, 0, 0, 0, SMALL, -2], [0, 0, 0, 0]), None),
    ],
)
def test_threshold(precision, given, meant):
    name = SCALARS[len(given[1])]
    precision.assert_close(olo(precision, name, *given), coefficients(*given, 1))
    library("oneloop").avh_olo_onshell_(*DOUBLE.each([1e-4]))
    precision.assert_close(olo(precision, name, *given), coefficients(*(meant or given), 1))


@BOTH_PRECISIONS
def test_derivative_near_the_shell(precision):
    symbol("olo_onshell")(*DOUBLE.each([1e-4]))
    precision.assert_close(olo(precision, "db0", [2 + SMALL], [0, 2]), [arb(2).log() / 4 - 0.5, -0.25, 0])


@BOTH_PRECISIONS
def test_errors(precision):
    for given, status in [(([5], [1 + 1j, 2]), Status.POSITIVE_IMAGINARY_MASS), (([5 + 1j], [1 - 1j, 2]), -5)]:
        precision.assert_close(olo(precision, "b0", *given), coefficients([5], [1 - 1j, 2], 1))
        assert (errorcode(), symbol("olo_status")()) == (1, status)
    assert are_nan(olo(precision, "b0", [np.nan], [1, 2]))
    assert symbol("olo_status")() == Status.NOT_FINITE
    *filled, beyond = olo(precision, "bn", [5], [1, 2], rank=5, count=10)
    assert are_nan(filled)
    assert (beyond[0], errorcode(), symbol("olo_status")()) == (acb(12345), 1, -2)
    assert olo(precision, "bn", [5], [1, 2], rank=1, count=3)[2, 0] == 12345
    assert errorcode() == 0


@pytest.mark.parametrize("name", [name for name in SUITES if name.startswith(("tri", "box"))])
def test_a_scalar_has_the_bits_that_the_library_gives_in_a_batch(name):
    suite = drawn(name, 40)
    expected = evaluate(suite, rank=0, mu2=4.0, tolerance=1e-12)
    for at, point in enumerate(zip(suite["invariants"].tolist(), suite["masses"].tolist(), strict=True)):
        got = olo(DOUBLE, SCALARS[len(point[1])], *point, "rc", mu=2)
        assert list(map(complex, got[0])) == expected.values[at, 0].tolist()
        assert symbol("olo_status")() == expected.status[at]

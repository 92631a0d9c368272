"""The functions of minorloop_quad.h against the oracle. MINORLOOP_QUAD_POINTS draws more points from each suite."""

import ctypes
import os
from itertools import combinations_with_replacement, groupby
from math import factorial, prod
from typing import NamedTuple

import numpy as np
import pytest
from flint import acb, arb

import precisions
from accuracy.comparison import SUITES, drawn
from minorloop import Status
from native_programs import LIBRARY, SANITIZE
from oracle import oracle
from precisions import QUADRUPLE as QUAD
from precisions import are_nan, miss

POINTS = int(os.environ.get("MINORLOOP_QUAD_POINTS", 2))
THIRD = QUAD.rounded(arb(1) / 3)


class Result(NamedTuple):
    status: int
    values: np.ndarray
    uv: np.ndarray
    error: np.ndarray
    bits: int


def call(name, settings, count, invariants, masses, mu2, tolerance=1e-30):
    function = getattr(ctypes.CDLL(LIBRARY.name if SANITIZE else LIBRARY), f"minorloop_quad_{name}")
    values, uv, error = QUAD.output(3 * count), QUAD.output(count), np.zeros(7)
    inputs = QUAD.pack(invariants, 1), QUAD.pack(masses, 2), QUAD.pack([mu2], 1), ctypes.c_double(tolerance)
    bits = ctypes.c_int()
    status = function(*settings, *inputs, values, uv, error.ctypes, ctypes.byref(bits))
    return Result(status, QUAD.read(values, 3 * count).reshape(-1, 3), QUAD.read(uv, count), error, bits.value)


def coefficients(invariants, masses, mu2, rank=0):
    count = len(oracle.labels(len(masses), rank))
    return call("coefficients", (len(masses), rank), count, invariants, masses, mu2)


def assert_matches_oracle(invariants, masses, mu2, rank=0):
    result = coefficients(invariants, masses, mu2, rank)
    expected = precisions.coefficients(invariants, masses, mu2, rank)
    assert result.status == 0
    labels = list(enumerate(oracle.labels(len(masses), rank)))
    for its_rank, group in groupby(labels, lambda label: oracle.rank_of(label[1])):
        rows = [at for at, _ in group]
        assert miss(result.values[rows], expected[rows]) <= 3 * result.error[its_rank] + 1e-31 <= 4e-30
    return result


@pytest.mark.parametrize("name", [name for name in SUITES if name.startswith(("bub", "tri", "box", "pent"))])
def test_scalars_of_every_suite(name):
    suite = drawn(name, POINTS)
    for invariants, masses, mu2 in zip(*(suite[key].tolist() for key in ("invariants", "masses", "mu2")), strict=True):
        assert_matches_oracle(invariants, masses, mu2)


@pytest.mark.parametrize(("lines", "rank"), [(1, 6), (2, 6), (3, 4), (4, 4), (5, 5)])
def test_coefficients_of_inputs_with_every_bit(lines, rank):
    result = assert_matches_oracle(*precisions.sample(QUAD, lines, widths=lines % 2), THIRD, rank)
    QUAD.assert_close(result.uv, result.values[:, 1])


@pytest.mark.parametrize("offset", [0, 2.0**-100])
def test_the_last_bits_decide_what_is_on_shell(offset):
    result = assert_matches_oracle([THIRD - offset, -1, THIRD], [0, THIRD, THIRD], 2, rank=1)
    assert (result.values[0, 1] != 0) == (offset == 0)


@pytest.mark.parametrize("offset", [0, 2.0**-80])
def test_the_last_bits_decide_which_masses_are_equal(offset):
    assert_matches_oracle([0], [THIRD, THIRD + offset], 2, rank=2)
    assert_matches_oracle([THIRD, 0, THIRD], [1, THIRD, THIRD + offset], 2, rank=1)


@pytest.mark.parametrize("legs", [(0, 0, 0, 0, 7, -3), (0, 5, 0, 0, 7, -3), (2, 2, 0, 0, 11, -3)])
def test_a_heavy_loop_with_light_like_legs_needs_only_three_doubles(legs):
    assert assert_matches_oracle([QUAD.rounded(arb(leg) / 31) for leg in legs], [THIRD] * 4, 1).bits == 159


@pytest.mark.parametrize("power", [-800, -1, 0, 800, 930])
def test_an_input_keeps_all_its_bits_at_any_size(power):
    mass = QUAD.rounded(arb(-5) / 7 * arb(2) ** power)
    unit = arb(2) ** power
    assert miss(coefficients([], [mass], unit).values[0, 1:2], [acb(mass)]) == 0


@pytest.mark.parametrize("legs", [[THIRD], [THIRD, -1, 0], [0, 0, THIRD, 0, 1, -THIRD]])
def test_below_every_threshold_the_result_is_real(legs):
    values = assert_matches_oracle(legs, [THIRD] * {1: 2, 3: 3, 6: 4}[len(legs)], 1, rank=1).values
    assert all(value.imag == 0 for value in values.ravel())


def test_a_derivative_on_its_threshold_says_so():
    result = call("bubble_derivative", [b"0"], 1, [4], [1, 1], 1)
    assert result.status == Status.DIVERGENT
    QUAD.assert_close(result.values[0, :1], [acb(-0.5)])


def test_derivatives():
    invariants, masses = precisions.sample(QUAD, 2)
    expected = precisions.derivatives(*invariants, masses, THIRD, 2)
    for label, values in zip(oracle.labels(2, 2), expected, strict=True):
        result = call("bubble_derivative", [label.encode()], 1, invariants, masses, THIRD)
        assert result.status == 0
        QUAD.assert_close([*result.values[0], *result.uv], [*values, values[1]])


@pytest.mark.parametrize(("lines", "rank"), [(1, 2), (3, 3), (5, 2), (6, 2)])
def test_tensors(lines, rank):
    """Contracted with one vector. The chords and the invariants are rounded one by one."""
    chords, probe = np.array([[0] * 4, *precisions.CHORDS[: lines - 1]], object) * (arb(1) / 3), [3, 1, -2, 5]
    metric = np.array([1, -1, -1, -1], object)
    invariants = [(chords[i] - chords[j]) ** 2 @ metric for i, j in oracle.invariant_pairs(lines)]
    masses = [3, 1, 4, 2, 6, 5][:lines]
    components = [axes for r in range(rank + 1) for axes in combinations_with_replacement(range(4), r)]
    settings = lines, rank, QUAD.pack(chords[1:].ravel(), 1)
    result = call("tensor", settings, len(components), invariants, masses, 2, tolerance=1e-29)
    assert result.status == 0
    lower = metric * probe
    total = sum(
        values
        * prod(lower[mu] for mu in axes)
        * (factorial(rank) // prod(factorial(axes.count(mu)) for mu in range(4)))
        for axes, values in zip(components, result.values, strict=True)
        if len(axes) == rank
    )
    point = precisions.Point.from_invariants(invariants, masses, 2, 45)
    QUAD.assert_close(total, point.contract(rank, chords[1:] @ lower, lower @ probe))


def test_chords_that_have_only_the_digits_of_doubles_are_flagged():
    result = call("tensor", (2, 1, QUAD.pack([1 / 3, 0, 0, 0], 1)), 5, [THIRD**2], [1, 2], 1)
    assert result.status == Status.INACCURATE
    assert result.error[1] > 1e-17


@pytest.mark.parametrize(
    ("invariant", "mass", "status"),
    [
        (np.nan, 1, Status.NOT_FINITE),
        (arb(10) ** 400, 1, Status.NOT_FINITE),
        (1, 1 + 1j, Status.POSITIVE_IMAGINARY_MASS),
    ],
)
def test_bad_points_give_nan(invariant, mass, status):
    result = coefficients([invariant], [mass, 1], 1)
    assert result.status == status
    assert are_nan([*result.values[0], *result.uv])


def test_far_scales():
    assert coefficients([], [acb(10) ** -400], 1).status == Status.INACCURATE
    for mu2 in (1e-200, 1e200):
        QUAD.assert_close(coefficients([-1], [0, 0], mu2).values, [2 + arb(mu2).log(), 1, 0])

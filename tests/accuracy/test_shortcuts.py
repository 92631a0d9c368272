"""What the library leaves out to save time is what it may leave out."""

from itertools import permutations, product

import numpy as np
import pytest

import minorloop
from accuracy.comparison import (
    SUITES,
    assert_accurate_at_both_tolerances,
    drawn,
    evaluate,
    rows,
    solved,
    up_to_rank,
    with_lines,
)
from minorloop import Status
from samples import OUTPUTS


@pytest.mark.parametrize("name", ["triangles_any", "boxes_any", "boxes_degenerate", "pentagons_physical"])
def test_a_pole_that_is_left_out_vanishes(name):
    suite = drawn(name, 200)
    left_out = evaluate(suite).values[..., 1:] == 0
    exact = np.abs(suite["values"])
    assert left_out.any()
    assert (exact[..., 1:] <= 1e-20 * exact.max(axis=2, keepdims=True))[left_out].all()


def test_only_collinear_edges_and_soft_lines_give_poles():
    result = minorloop.coefficients([0, 0, 0, 0, 7.0, -3.0], [0, 0, 0, 0], rank=3)
    has_pole = {label: (result[label][1:] != 0).tolist() for label in ("11", "12", "13", "123")}
    assert has_pole == {"11": [True, True], "12": [True, False], "13": [False, False], "123": [False, False]}


def test_most_points_at_the_edges_stay_in_vector_code():
    bits = evaluate(drawn("pentagons_edge", 140)).bits
    assert {159, 265} <= set(bits)
    assert np.mean(bits > 265) < 0.02


@pytest.mark.parametrize("name", [name for name in SUITES if name.startswith(("triangles", "boxes"))])
def test_a_scalar_that_is_asked_for_alone(name):
    assert_accurate_at_both_tolerances(up_to_rank(drawn(name, 200), 0))


PAIRS = [(a * s, b * t) for a, b in product([1, -1], repeat=2) for s, t in [(7.0, 3.0), (5.0, 5.000001), (1e-6, 1e4)]]
SHORT_FORMULAS = {
    "two-leg triangle": [([0, s, t], [0, 0, 0]) for s, t in [*PAIRS, (2.0, 2.0), (0, -2.0)]],
    "on-shell box": [([0, 0, 0, 0, s, t], [0, 0, 0, 0]) for s, t in PAIRS],
    "on-shell box with a mass": [([m, m, 0, 0, s, t], [0, m, 0, 0]) for s, t in PAIRS for m in (2.0, -0.5)],
    "doubly soft box": [([1, 1, 2, 2, s, t], [0, 1, 0, 2]) for s, t in PAIRS],
}


@pytest.mark.parametrize("name", SHORT_FORMULAS)
def test_a_short_formula_holds_for_every_sign_and_order_of_lines(name):
    suite = solved(SHORT_FORMULAS[name], rank=0, mu2=3.0)
    for order in permutations(range(suite["masses"].shape[1])):
        assert_accurate_at_both_tolerances(with_lines(suite, order))


ODD_ONES = {
    "NaN invariant": ("invariants", 4, np.nan, Status.NOT_FINITE),
    "NaN for a zero": ("invariants", 0, np.nan, Status.NOT_FINITE),
    "infinite invariant": ("invariants", 5, -np.inf, Status.NOT_FINITE),
    "NaN width": ("masses", 3, complex(2, np.nan), Status.NOT_FINITE),
    "infinite mass": ("masses", 0, np.inf, Status.NOT_FINITE),
    "wrong width": ("masses", 3, 2 + 1e-30j, Status.POSITIVE_IMAGINARY_MASS),
    "nearly on shell": ("invariants", 2, np.nextafter(2, 3), Status.NEARLY_ON_SHELL),
    "nearly light-like": ("invariants", 0, 1e-16, Status.NEARLY_ON_SHELL),
    "another mass": ("masses", 3, 3.0, Status.OK),
    "a tiny invariant": ("invariants", 4, 1e-60, Status.OK),
}


@pytest.mark.filterwarnings("ignore::minorloop.PointWarning")
@pytest.mark.parametrize("rank", [0, 2])
@pytest.mark.parametrize("name", ODD_ONES)
def test_an_odd_point_is_noticed_among_alike_ones(name, rank):
    """Blocks of alike points are not inspected one by one."""
    alike = {
        "invariants": np.array([[0, 0, 2, 2, 30 + step, -3 - step / 4] for step in range(53)]),
        "masses": np.tile([0, 0, 0, 2 + 0j], (53, 1)),
        "mu2": np.full(53, 3.0),
        "rank": rank,
    }
    undisturbed = evaluate(alike)
    argument, position, value, status = ODD_ONES[name]
    for at in (0, 21, 47, 52):
        suite = alike | {argument: alike[argument].copy()}
        suite[argument][at, position] = value
        result, alone = evaluate(suite), evaluate(rows(suite, at))
        assert result.status[at] == status
        for output in OUTPUTS:
            expected = getattr(undisturbed, output).copy()
            expected[at] = getattr(alone, output)
            np.testing.assert_array_equal(getattr(result, output), expected, output)

"""Loops with one mass and light-like legs, which have formulas of their own."""

from itertools import permutations

import pytest

from accuracy.comparison import assert_accurate_at_both_tolerances, solved
from oracle import oracle

MASSES = [1, -1, 1 - 0.25j]
# s, t and the one leg that need not be light-like: around the threshold, for a heavy loop, and with no u = w - s - t.
BOXES = [(9, -2, 0), (4, -1, 0), (-3, -0.5, 5), (7, 6, 30), (7, -1, 4), (2, -1, 2), (1e-3, -4e-4, 0), (3, -3, 0)]


def arranged(order, between):
    """The invariants of the lines in this order. Those that `between` lacks vanish."""
    return [between.get(frozenset((order[i], order[j])), 0) for i, j in oracle.invariant_pairs(len(order))]


@pytest.mark.parametrize("mass", MASSES)
def test_triangles(mass):
    legs = [{frozenset("ab"): s, frozenset("ac"): t} for s, t in [(9, 0), (4, 0), (3, -2), (5, 5.001), (1e-4, 0)]]
    points = [(arranged(order, between), [mass] * 3) for between in legs for order in permutations("abc")]
    assert_accurate_at_both_tolerances(solved(points, 0))


@pytest.mark.parametrize("mass", MASSES)
@pytest.mark.parametrize("rank", [0, 2])
def test_boxes(mass, rank):
    orders = list(permutations("abcd"))
    points = [
        (arranged(order, dict(zip(map(frozenset, ["ac", "bd", "ad"]), legs, strict=True))), [mass] * 4)
        for at, legs in enumerate(BOXES)
        for order in orders[at :: len(BOXES)]
    ]
    assert_accurate_at_both_tolerances(solved(points, rank))

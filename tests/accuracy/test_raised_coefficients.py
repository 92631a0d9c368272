"""Coefficients with raised propagators, and every derivative of a bubble, against the oracle's moments."""

import math

import numpy as np
import pytest
from flint import acb

import minorloop
from accuracy import exact
from accuracy.comparison import assert_accurate
from oracle import oracle

MU2 = 1.7
BOX = [0, 0.5, 0, 3, 9, -4]
CASES = [
    ([], [2], [3], 6),
    ([5], [1, 2 - 0.1j], [2, 1], 9),
    ([5], [1, 2], [1, 3], 4),
    ([2], [0, 2], [2, 1], 4),
    ([0], [0, 0], [1, 2], 4),
    ([1e-5], [1, 1], [2, 2], 3),
    ([1, 7, -2], [1, 2, 3], [2, 1, 2], 4),
    ([0, 0, 5], [0, 0, 0], [1, 2, 1], 4),
    ([0, 0, 0], [1, 1, 2], [2, 1, 1], 4),
    (BOX, [1, 2, 0, 3], [2, 1, 1, 1], 4),
    (BOX, [1, 1, 1, 1], [1, 2, 1, 3], 0),
    ([0, 0, 0, 0, 9, -4], [0, 0, 0, 0], [1, 1, 2, 1], 3),
]


def raised(point, powers, label):
    """A derivative by a mass brings down its Feynman parameter, one level up."""
    pairs, chords = label.count("0") // 2, [0, *(label.count(str(i)) for i in point.lines[1:])]
    monomial = tuple(power - 1 + more for power, more in zip(powers, chords, strict=True))
    factor = (
        acb((-1) ** (sum(powers) + sum(chords) + pairs)) / 2**pairs / math.prod(math.factorial(p - 1) for p in powers)
    )
    return point.moment(point.lines, sum(powers) - 2 - pairs, monomial) * factor


@pytest.mark.parametrize(("invariants", "masses", "powers", "rank"), CASES)
def test_raised_propagators(invariants, masses, powers, rank):
    labels = minorloop.labels(len(masses), rank)
    values = exact.converged(invariants, masses, MU2, lambda point: [raised(point, powers, label) for label in labels])
    suite = {"invariants": np.array([invariants]), "masses": np.array([masses]), "rank": rank, "values": values[None]}
    assert_accurate(minorloop.coefficients([invariants], masses, rank, MU2, powers=powers), suite)


@pytest.mark.parametrize("line", range(3))
def test_the_ultraviolet_share_is_the_derivative_of_the_plain_one_by_a_mass(line):
    invariants, masses, step = [0, 0, 5], np.zeros(3), 2.0**-20 * np.eye(3)[line]
    above, below = (minorloop.coefficients(invariants, masses + side * step, 6).uv for side in (1, -1))
    result = minorloop.coefficients(invariants, masses, 6, powers=1 + np.eye(3, dtype=int)[line])
    assert abs(result.uv).max() > 0
    np.testing.assert_allclose(result.uv, (above - below) / (2 * step[line]), rtol=1e-7, atol=1e-9)


@pytest.mark.parametrize("label", ["001", "111", "0000", "0011", "1" * 10, "0" * 10, "0000111111"])
@pytest.mark.parametrize("masses", [[1, 2 - 0.1j], [0, 7]])
def test_derivatives_beyond_rank_2(masses, label):
    """The oracle's coefficients themselves, at two momenta that differ by little."""
    step = acb(2) ** -40

    def slope(digits):
        above, below = (oracle.Point.from_invariants([5 + side * step], masses, MU2, digits + 15) for side in (1, -1))
        return [[above.finish((above.series(label) + below.series(label) * -1) * (1 / (2 * step)))]]

    exact.assert_meets_tolerance(minorloop.bubble_derivative([5], masses, label, MU2), oracle.converged(slope)[0][0])


def test_db001_at_zero_momentum():
    """B001 has the pole p^2/24 - (m0 + 2 m1)/12."""
    assert minorloop.DB001(0, MU2, MU2, MU2).tolist() == pytest.approx([0, 1 / 24, 0], abs=1e-15)


@pytest.mark.parametrize(
    ("lines", "rank", "powers", "named"),
    [(2, 2, [1], "powers"), (2, 2, [0, 1], "powers"), (2, 9, [2, 2], "powers"), (5, 0, [2, 1, 1, 1, 1], "lines")],
)
def test_refusals(lines, rank, powers, named):
    with pytest.raises(ValueError, match=f"^{named} "):
        minorloop.coefficients(np.ones(lines * (lines - 1) // 2), np.ones(lines), rank, powers=powers)

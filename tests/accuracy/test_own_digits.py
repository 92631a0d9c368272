"""Small finite parts have digits of their own, however large their poles are."""

import numpy as np
import pytest

import minorloop
from accuracy import exact
from accuracy.comparison import assert_accurate, evaluate, exact_values, rows, solved, stored, true_errors
from minorloop import Status

TOP, W = 172.5**2, 80.379**2

# name: (p, masses, mu2)
BUBBLES = {
    "tiny momentum at the scale of the mass": (1e-12, [1, 1], 1),
    "space-like": (-3e-9, [TOP, TOP], TOP),
    "nearly equal masses": (2e-7, [W, W * (1 + 3e-10)], W),
    "a scale one bit off": (1e-14, [3, 3], np.nextafter(3, 4)),
    "zero momentum": (0, [W, W * (1 - 1e-8)], W),
    "light on a heavy line": (2.6e-7, [0, W], W),
    "heavy on a light line": (2.6e-7, [W, 2.6e-7], 1),
    "both zeros of F half far": (0.7, [1, 1], 1),
    "both zeros of F just near": (0.8, [1, 1], 1),
    "one near and one far": (-0.3, [1, 0.2], 0.5),
    "widths": (1e-3, [W - 167j, W - 167j], W),
    "a negative mass": (1e-5, [-2, 5], 1),
    "above threshold": (1e6, [TOP, W], 1),
    "massless, where the logarithm cancels the 2": (-np.exp(2), [0, 0], 1),
    "beyond the range of the estimates in doubles": (1e-40, [2, 2], 2),
}


def own_errors(values, expected):
    return abs(values[..., 0] / expected[..., 0] - 1)


def test_the_reported_bubble():
    assert minorloop.B0(1e-12, 1, 1)[0] == pytest.approx(1.6666666666668333e-13, rel=1e-15, abs=0)


@pytest.mark.parametrize("name", BUBBLES)
def test_each_coefficient_of_a_bubble_has_13_digits(name):
    p, masses, mu2 = BUBBLES[name]
    result = minorloop.coefficients([p], masses, rank=4, mu2=mu2)
    assert own_errors(result.values, exact_values([p], masses, mu2, 4)).max() <= 1e-13
    assert (result.status, result.error.max() <= 1e-13) == (Status.OK, True)


@pytest.mark.parametrize("name", BUBBLES)
def test_each_derivative_has_13_digits(name):
    p, masses, mu2 = BUBBLES[name]
    cases = {"0": ([2, 2], 6, 1), "1": ([2, 3], 8, 2), "00": ([2, 2], 8, -0.5), "11": ([2, 4], 10, 6)}
    expected = exact.scalars([p], masses, [case[:2] for case in cases.values()], mu2)
    for (label, case), scalar in zip(cases.items(), expected, strict=True):
        assert own_errors(minorloop.bubble_derivative([p], masses, label, mu2).values, case[2] * scalar) <= 1e-13, label


def test_small_momenta_need_no_wider_arithmetic():
    momenta = np.outer([1, -1], np.logspace(-14, -1, 27)).reshape(-1, 1)
    for masses in [1, 1], [1, 1 + 1e-7], [0, 1], [1, 0.1]:
        # But for a coefficient that happens to cross zero.
        assert np.sum(minorloop.coefficients(momenta, masses, rank=2).bits > 53) <= 1


def test_a_tadpole_beside_its_zero():
    assert own_errors(minorloop.A0(np.e), exact_values([], [np.e], 1.0, 0)[0]) <= 1e-13


def test_a_bubble_that_vanishes_is_zero():
    result = minorloop.coefficients([0], [TOP, TOP], rank=1, mu2=TOP)
    assert (result.values.tolist(), result.status) == ([[0, 1, 0], [0, -0.5, 0]], Status.OK)


@pytest.mark.parametrize("masses", [[1, 1], [1, 4], [TOP, TOP]])
def test_a_derivative_on_its_threshold_says_so(masses):
    threshold = np.sqrt(masses).sum() ** 2
    momenta = [[threshold], [np.nextafter(threshold, 0)], [np.diff(np.sqrt(masses))[0] ** 2]]
    for label in "0", "1", "11":
        assert minorloop.bubble_derivative(momenta, masses, label).status.tolist() == [Status.DIVERGENT, 0, 0]
    assert not minorloop.bubble_derivative(momenta, masses, "00").status.any()
    assert not minorloop.coefficients(momenta, masses, rank=2).status.any()


def test_the_derivative_keeps_its_value_on_the_threshold():
    assert minorloop.bubble_derivative([4], [1, 1]).values.tolist() == [-0.5, 0, 0]


@pytest.mark.parametrize(
    ("invariants", "masses"),
    [
        ([2, -5, 3], [0, 2, 3]),
        ([0, 0, 0, 0, -5, -2], [0, 0, 0, 0]),
        ([2, 2, 3, 3, -30, -7], [0, 2, 0, 3]),
        ([0, 0, 0, 0, 0, -5, -2, -3, -7, -4], [0, 0, 0, 0, 0]),
    ],
    ids=["C0", "massless D0", "soft D0", "E0"],
)
def test_a_finite_part_beside_its_zero_meets_the_tolerance(invariants, masses):
    finite, single, double = exact_values(invariants, masses, 1.0, 0)[0].real
    mu2 = np.exp(np.roots([double / 2, single, finite])[-1].real)
    expected = exact_values(invariants, masses, mu2, 0)[0]
    assert abs(expected[0]) < 1e-13 * abs(expected[1])
    for rank in 0, 2:
        result = minorloop.coefficients(invariants, masses, rank=rank, mu2=mu2)
        assert own_errors(result["0"], expected) <= max(10 * result.error[0], 1e-15) <= 1e-7
        assert result.status == Status.OK


def test_a_finite_part_that_vanishes_is_zero():
    """C0 at zero velocity is (1/eps + log(mu2/m)) / 2m."""
    result = minorloop.coefficients([3, 0, 3], [0, 3, 3], rank=0, mu2=3)
    assert (result.values[0, 0], result.status) == (0, Status.OK)
    assert result.values[0, 1] == pytest.approx(1 / 6, rel=1e-15)
    assert result.bits <= 106


@pytest.mark.parametrize("name", ["triangles_degenerate", "boxes_degenerate"])
def test_points_at_low_energy_get_more_than_the_tolerance(name):
    suite = rows(stored(name), np.isin(stored(name)["name"], ["zero momenta", "tiny momenta"]))
    assert np.quantile(true_errors(evaluate(suite), suite).max(axis=1), 0.9) < 1e-14


def test_a_loose_tolerance_stays_cheap_at_low_energy():
    suite = solved([([0] * 6, [TOP, W, TOP, W])], 4)
    result = evaluate(suite, tolerance=1e-3)
    assert_accurate(result, suite)
    assert result.bits[0] == 53

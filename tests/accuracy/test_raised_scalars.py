"""`scalar` and the bubble's derivatives, against the oracle and closed forms."""

import math

import numpy as np
import pytest

import minorloop
from accuracy import exact
from accuracy.comparison import drawn

POINTS = {
    "tadpole": ([], [3 - 1j]),
    "bubble": ([7], [1, 2]),
    "massless bubble": ([7], [0, 0]),
    "on-shell bubble": ([3], [0, 3]),
    "triangle": ([1, 30, -4], [1, 2 - 0.5j, 3]),
    "triangle at zero Gram determinant": ([1, 4, 9], [1, 2, 7]),
    "soft triangle": ([2, -5, 3], [0, 2, 3]),
    "massless triangle": ([0, 5, 0], [0, 0, 0]),
    "box": ([1, 2, 3, 4, 50, -6], [1, 2, 3, 5]),
    "heavy box": ([0, 0, 0, 0, 1e-3, -4e-4], [1, 1, 1, 1]),
    "soft box": ([2, 2, 3, 3, 30, -7], [0, 2, 0, 3]),
    "massless box": ([0, 0, 0, 0, 5, -2], [0, 0, 0, 0]),
    "box with one massive leg": ([0, 0, 0, 9, 5, -2], [0, 0, 0, 0]),
}
RAISED = [(0, 0, 0, 0), (1, 0, 0, 0), (0, 1, 0, 1), (2, 0, 1, 0), (1, 2, 2, 1), (6, 0, 0, 0)]
# label: (the power of x in the Feynman-parameter integral, its sign)
DERIVATIVES = {"0": (1, 1), "1": (2, -1), "11": (3, 1)}


@pytest.mark.slow
@pytest.mark.parametrize("name", POINTS)
def test_powers_and_dimensions(name):
    invariants, masses = POINTS[name]
    cases = [([1 + more for more in raised[: len(masses)]], d) for raised in RAISED for d in (4, 6, 10, 20)]
    for case, values in zip(cases, exact.scalars(invariants, masses, cases, 5.0), strict=True):
        for tolerance in (1e-8, 1e-12):
            exact.assert_meets_tolerance(minorloop.scalar(invariants, masses, *case, 5.0, tolerance), values)


@pytest.mark.parametrize("name", ["bubbles_any", "triangles_any", "boxes_physical", "boxes_small_gram"])
def test_the_default_is_the_plain_scalar_and_d00_is_one_in_six_dimensions(name):
    suite = drawn(name, 10)
    given, lines = (suite["invariants"], suite["masses"]), suite["masses"].shape[1]
    exact.assert_meets_tolerance(minorloop.scalar(*given, mu2=suite["mu2"]), suite["values"][:, 0])
    six = minorloop.scalar(*given, dimension=6, mu2=suite["mu2"])
    exact.assert_meets_tolerance(six, -2 * suite["values"][:, lines])


def test_uv_and_ir_poles_cancel_in_a_scaleless_integral():
    result = minorloop.scalar([], [0], powers=[2])
    assert (result.values.tolist(), result.uv) == ([0, 0, 0], 1)
    assert minorloop.scalar([0, 0, 0, 0, 5, -2], [0] * 4, dimension=8).uv == pytest.approx(1 / 6, rel=1e-14)


def test_reported_derivatives():
    """At the pseudo-threshold, and at a tiny momentum."""
    np.testing.assert_allclose(minorloop.DB0(1, 1, 4), [0.07944154167983575, 0, 0], rtol=1e-8)
    np.testing.assert_allclose(minorloop.DB0(1e-10, 1, 2), [0.1137056388816661, 0, 0], rtol=1e-8)


@pytest.mark.parametrize("label", ["0", "1", "00", "11"])
def test_derivatives_below_threshold_match_their_feynman_integrals(label):
    points = np.array(
        [
            *([p, 1, 4] for p in (1, 1 + 1e-15, 1 - 1e-9, 1 + 1e-5, 5, -30)),
            *([p, 1, m] for p in (0, 1e-300, 1e-30, -1e-10, 1e-4) for m in (1, 1 + 1e-9, 2)),
        ]
    )
    p, m0, m1 = points.T[..., None]
    nodes, weights = np.polynomial.legendre.leggauss(150)
    x = (nodes + 1) / 2
    f = (1 - x) * m0 + x * m1 - x * (1 - x) * p
    values = np.zeros((len(points), 3))
    if label == "00":
        values[:, 0], values[:, 1] = x * (1 - x) * np.log(f / 9) @ weights / 4, -1 / 12
    else:
        power, sign = DERIVATIVES[label]
        values[:, 0] = sign * x**power * (1 - x) / f @ weights / 2
    result = minorloop.bubble_derivative(points[:, :1], points[:, 1:], label, 9.0, 1e-12)
    exact.assert_meets_tolerance(result, values)
    np.testing.assert_allclose(result.uv, values[:, 1], rtol=1e-14)
    np.testing.assert_array_equal(getattr(minorloop, f"DB{label}")(*points.T, 9.0, tolerance=1e-12), result.values)


@pytest.mark.parametrize(("p", "m0", "m1"), [(30, 1, 4), (5, 0, 0), (3, 0, 2), (8, 2 - 1j, 3), (9 + 1e-6, 1, 4)])
def test_derivatives_above_threshold_match_differences_of_the_oracle(p, m0, m1):
    def differences(point):
        step = exact.acb(2) ** -50
        moved = [exact.oracle.Point.from_invariants([p + s * step], [m0, m1], 9.0, point.digits + 20) for s in (1, -1)]
        ends = [
            [end.plain((0, 1), pairs, (0, power)) for end in moved] for pairs, power in ((0, 0), (0, 1), (1, 0), (0, 2))
        ]
        return [(above + below * -1) * (1 / (2 * step)) for above, below in ends]

    for label, values in zip(("0", "1", "00", "11"), exact.converged([p], [m0, m1], 9.0, differences), strict=True):
        exact.assert_meets_tolerance(minorloop.bubble_derivative([p], [m0, m1], label, 9.0), values)


def test_on_shell_derivatives_have_their_infrared_pole():
    """The electron's field renormalisation: F = m x^2 with the photon on line 0."""
    m, log = 3.0, math.log(5 / 3)
    np.testing.assert_allclose(minorloop.DB0(m, 0, m, 5.0), np.array([-2 - log, -1, 0]) / (2 * m), rtol=1e-8)
    np.testing.assert_allclose(minorloop.DB1(m, 0, m, 5.0), [-1 / (2 * m), 0, 0], rtol=1e-8)
    np.testing.assert_allclose(minorloop.DB1(m, m, 0, 5.0), np.array([3 + log, 1, 0]) / (2 * m), rtol=1e-8)
    np.testing.assert_allclose(minorloop.DB11(m, 0, m, 5.0), [1 / (6 * m), 0, 0], rtol=1e-8, atol=1e-16)
    assert minorloop.bubble_derivative([m], [0, m]).uv == 0

"""`Amplitude.total` against exact sums of the oracle's tensors."""

from fractions import Fraction

import numpy as np
import pytest

from amplitude_oracle import STORED, exact_tensor, stored_tensors
from amplitudes import LEGS, LOOPS, MOMENTA, build, random_numerators, recorded
from minorloop import Status

ORACLES_ROUNDING = 2.0**-53


def exact_sum(factors, terms):
    """(order in eps), without a rounding before the last."""

    def real_sum(left, right):
        return float(sum(Fraction(a) * Fraction(b) for a, b in zip(np.ravel(left), np.ravel(right), strict=True)))

    parts = [factors.real, factors.imag]
    return np.array([real_sum(parts, [t.real, -t.imag]) + 1j * real_sum(parts, [t.imag, t.real]) for t in terms.T])


def cancelling(terms, remainder):
    """Factors that make all terms alike in size, and leave about this share of one in each order."""
    sizes = abs(terms).max(axis=1)
    weights = np.where(sizes > 1e-30 * sizes.max(), 1 / np.maximum(sizes, 1e-300), 0)
    scaled = terms * weights[:, None]
    factors = np.random.default_rng(3).normal(size=2 * len(terms)).view(complex)
    wanted = remainder * scaled.any(axis=0)
    for _ in range(2):
        factors += np.linalg.lstsq(scaled.T, wanted - exact_sum(factors, scaled), rcond=None)[0]
    return factors * weights


def totals(name, remainder, tolerance):
    """At each stored point: the result, its true absolute error, and how much of that the stored values may cause."""
    amplitude, momenta, mu2 = recorded(name)
    for point, loops in enumerate(stored_tensors(name)):
        terms = np.concatenate(list(loops.values()))
        factors = cancelling(terms, remainder)
        numerators = [0 * each for each in random_numerators(amplitude, 1)]
        for loop, own in zip(loops, np.split(factors, np.cumsum([len(t) for t in loops.values()])), strict=False):
            numerators[loop][0] = own
        total = amplitude.total(momenta[point], numerators, mu2[point], tolerance)[0]
        doubt = ORACLES_ROUNDING * np.linalg.norm(factors[:, None] * terms)
        yield total, abs(total.values - exact_sum(factors, terms)).max(), doubt


@pytest.mark.parametrize(("remainder", "tolerance"), [(1, 1e-8), (1, 1e-13), (1e-5, 1e-8), (1e-9, 1e-4)])
@pytest.mark.parametrize("name", STORED)
def test_the_tolerance_holds_however_much_cancels(name, remainder, tolerance):
    for total, miss, doubt in totals(name, remainder, tolerance):
        assert abs(total.values).max() == pytest.approx(remainder, rel=0.01)
        assert total.status != Status.INACCURATE
        assert total.error <= tolerance
        assert miss <= tolerance * remainder
        assert miss <= 10 * total.absolute_error + doubt


@pytest.mark.parametrize("name", ["gg_hh", "edge/ud_wgg"])
def test_the_rounding_of_numerators_is_flagged(name):
    """Twelve digits cancel, so factors that are doubles fix only about four."""
    for total, miss, doubt in totals(name, 1e-12, 1e-8):
        assert total.status == Status.INACCURATE
        assert doubt / 10 < total.absolute_error < 30 * doubt
        assert miss <= 3 * total.absolute_error + doubt


def test_a_vanishing_sum_ends_with_its_absolute_error():
    """2 q.k = (q + k)^2 - m1 - (q^2 - m0) + m1 - m0 - k^2 turns a bubble of rank 1 into scalars."""
    amplitude = build(LEGS, [([[1, 0, 1, 0]], [2, 3], 1), ([], [2], 0), ([], [3], 0)])
    chord = MOMENTA[1, 0] + MOMENTA[1, 2]
    lowered = chord * [1, -1, -1, -1]
    total = amplitude.total(MOMENTA[1], [[[lowered @ chord + 2 - 3, *(2 * lowered)]], [[-1]], [[1]]])[0]
    assert abs(total.values).max() <= 3 * total.absolute_error < 1e-12
    assert total.bits <= 106


def test_loops_that_cancel_exactly():
    amplitude = build(LEGS, [LOOPS[3], LOOPS[3]])
    factors = random_numerators(amplitude, 1)[0]
    total = amplitude.total(MOMENTA[1], [np.vstack([factors, 0 * factors]), np.vstack([-factors, 0 * factors])])
    assert not total.values.any()
    assert total.status.tolist() == [Status.INACCURATE, Status.OK]
    assert 0 < total.absolute_error[0] < 1e-14 * (abs(factors) @ abs(exact_tensor(MOMENTA[1], LEGS, *LOOPS[3]))).max()
    assert total.absolute_error[1] <= 2e-16


def test_several_sums_with_their_poles():
    amplitude = build(LEGS, LOOPS)
    numerators = random_numerators(amplitude, 3)
    total = amplitude.total(MOMENTA[1], numerators, 3.0, 1e-12)
    exact = [own @ exact_tensor(MOMENTA[1], LEGS, *loop, 3.0) for own, loop in zip(numerators, LOOPS, strict=True)]
    assert abs(total.values - sum(exact)).max() <= 1e-12 * abs(sum(exact)).max()
    assert total.values.all()
    # All of the tadpole's and the bubble's pole is ultraviolet, g^{mu nu} / 4 of the triangle's, and none of the box's.
    ultraviolet = exact[0][:, 1] + exact[1][:, 1] + numerators[2][:, [5, 9, 12, 14]] @ [1, -1, -1, -1] / 4
    np.testing.assert_allclose(total.uv, ultraviolet, rtol=1e-13)

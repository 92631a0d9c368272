"""Small masses: the oracle's limit of ever smaller ones, closed forms, and the same in tensors and amplitudes."""

import numpy as np
import pytest

import minorloop
from accuracy import exact
from accuracy.comparison import invariant_matrix, stored
from accuracy.test_larger import collision
from oracle import oracle, score
from samples import assert_same_result

A, B, C = SMALL = 0.3, 0.7, 0.011
M, N, S, T, MU2 = 2.0, 3.5, 9.0, -4.0, 1.7
# (invariants, masses): each way in which a triangle is mass singular, and boxes that hold them.
SINGULAR = {
    "soft": ([M, S + 3, N], [A, M, N]),
    "soft, at zero momentum": ([M, C, M], [A, M, M]),
    "collinear": ([A, S, T], [B, C, M]),
    "collinear, above its threshold": ([B, S, T], [0, C, 0]),
    "collinear, on shell": ([A, S, T], [A, 0, M - 0.2j]),
    "collinear, with equal legs": ([B, T, T], [A, C, M]),
    "soft and collinear": ([B, S, M], [A, C, M]),
    "soft and collinear, no soft mass": ([B, S, M], [0, A, M]),
    "soft and collinear, a pole left": ([A, S, M], [0, A, M]),
    "twice collinear": ([B, S, 0], [A, C, B]),
    "twice collinear, off shell": ([A, S, B], [0, C, 0]),
    "twice collinear, half on shell": ([A, T, B], [0, A, C]),
    "twice collinear, one regulated": ([0, S, B], [0, 0, B]),
    "box": ([0, 0, A, A, S, T], [A, A, A, C]),
    "box with a pole left": ([A, A, M, M, T, S], [0, A, 0, M]),
}


def limit_by_extrapolation(evaluate, invariants, masses):
    """The definition, with the library's own integrals for three sets of tiny masses."""
    near, nearer, nearest = (
        evaluate(*([x * 2.0**-bits if x in SMALL else x for x in inputs] for inputs in (invariants, masses))).values
        for bits in (70, 140, 210)
    )
    return 3 * (near - nearer) + nearest


def assert_close(values, expected):
    assert abs(values - expected).max() <= 1e-8 * abs(expected).max()


@pytest.mark.parametrize("tolerance", [1e-8, 1e-12])
@pytest.mark.parametrize("name", ["regulated_boxes", "regulated_pentagons"])
def test_suite(name, tolerance):
    true, estimate = score.evaluate(stored(f"larger/{name}"), tolerance)
    assert max(true.max(), estimate.max()) <= tolerance
    assert not score.overconfident(true, estimate).any()


@pytest.mark.parametrize("name", ["soft", "collinear", "soft and collinear, a pole left", "twice collinear"])
def test_triangles_against_the_oracle(name):
    invariants, masses = SINGULAR[name]
    values = np.array(list(oracle.regulated(invariants, masses, MU2, 1, SMALL).values()))
    assert_close(minorloop.coefficients(invariants, masses, 1, MU2, small_masses=SMALL).values, values)
    assert_close(minorloop.C0(*invariants, *masses, MU2, small_masses=SMALL), values[0])


@pytest.mark.parametrize("rank", [0, 3])
@pytest.mark.parametrize("name", SINGULAR)
def test_the_limit_of_tiny_masses(name, rank):
    expected = limit_by_extrapolation(lambda *each: minorloop.coefficients(*each, rank, MU2, 1e-14), *SINGULAR[name])
    result = minorloop.coefficients(*SINGULAR[name], rank, MU2, small_masses=SMALL)
    assert result.status == minorloop.Status.OK
    assert_close(result.values, expected)


def test_closed_forms():
    def finite(name, *arguments):
        return getattr(minorloop, name)(*arguments, MU2, small_masses=SMALL)[0]

    assert finite("A0", A) == 0
    assert finite("B0", S, A, A) == pytest.approx(2 - np.log(S / MU2) + np.pi * 1j, rel=1e-14)
    assert finite("B0", A, 0, A) == pytest.approx(2 - np.log(A / MU2), rel=1e-14)
    assert finite("B00", A, 0, A) == 0
    assert finite("DB0", 0, A, A) == pytest.approx(1 / (6 * A), rel=1e-14)
    assert finite("DB0", M, A, M) == pytest.approx(-(1 + np.log(A / M) / 2) / M, rel=1e-14)
    # The integral of 1/(A (1 - x) + M x^2) grows like a root.
    doubled = minorloop.scalar([M], [A, M], [2, 1], small_masses=SMALL).values[0]
    assert doubled == pytest.approx(-np.pi / (2 * np.sqrt(A * M)) + (1 - np.log(A / M)) / (2 * M), rel=1e-14)


@pytest.mark.parametrize("label", ["0", "1", "00", "001"])
@pytest.mark.parametrize("bubble", [([M], [A, M]), ([M], [M, A]), ([S], [A, B]), ([A], [B, M])])
def test_derivatives(bubble, label):
    expected = limit_by_extrapolation(lambda *each: minorloop.bubble_derivative(*each, label, MU2, 1e-14), *bubble)
    assert_close(minorloop.bubble_derivative(*bubble, label, MU2, small_masses=SMALL).values, expected)


def test_an_integral_that_grows_beside_finite_inputs_is_flagged():
    result = minorloop.scalar([A, S, T], [B, C, M], powers=[2, 1, 1], small_masses=SMALL)
    assert result.status == minorloop.Status.INACCURATE


def test_a_batch_with_points_that_are_regulated_and_points_that_are_not():
    names = [name for name in SINGULAR if "box" not in name] * 6
    invariants, masses = (np.array([SINGULAR[name][at] for name in names]) for at in (0, 1))
    invariants[::5] *= 1.25
    masses[::5] *= 1.25
    batch = minorloop.coefficients(invariants, masses, 2, small_masses=SMALL)
    for at in range(len(names)):
        assert_same_result(batch[at], minorloop.coefficients(invariants[at], masses[at], 2, small_masses=SMALL))
    assert_same_result(batch[::5], minorloop.coefficients(invariants[::5], masses[::5], 2))


def fermion_line(lines):
    """A light fermion emits photons between its two legs, and a photon closes the loop. The momenta are light-like."""
    masses = [0] + [A] * (lines - 1)
    chords, invariants, _, _ = collision(masses, seed=lines)
    invariants[[0, lines - 1]] = A
    return chords, invariants, masses


@pytest.mark.parametrize(("lines", "rank"), [(4, 3), (5, 3), (6, 2), (7, 1)])
def test_tensors_and_amplitudes(lines, rank):
    chords, invariants, masses = fermion_line(lines)
    expected = limit_by_extrapolation(
        lambda *each: minorloop.tensor(chords, *each, rank, MU2, 1e-13), invariants, masses
    )
    tensor = minorloop.tensor(chords, invariants, masses, rank, MU2, small_masses=SMALL)
    assert_close(tensor.values, expected)
    contracted = minorloop.contract(chords, invariants, masses, [[1, 0, 0, 0]] * rank, MU2, small_masses=SMALL)
    assert_close(contracted.values, expected[tensor.labels.index("0" * rank)])

    offsets = np.tri(lines - 1, lines, dtype=int)
    loops = [minorloop.Loop(offsets[: n - 1], masses[:n], rank) for n in (2, 3, lines)]
    momenta = np.diff(np.vstack([np.zeros(4), chords, np.zeros(4)]), axis=0)
    amplitude = minorloop.Amplitude(invariants[:lines], loops, small_masses=SMALL)
    *pinches, whole = amplitude.tensors([momenta] * 6, MU2)
    assert_close(whole.values[-1], expected)
    for n, pinch in enumerate(pinches, 2):
        own = invariant_matrix(invariants, lines)[tuple(np.transpose(oracle.invariant_pairs(n)))]
        assert_close(
            pinch.values[0], minorloop.tensor(chords[: n - 1], own, masses[:n], rank, MU2, small_masses=A).values
        )
    numerators = [np.eye(1, len(tensor.labels)) * (loop is loops[-1]) for loop in loops]
    assert_close(amplitude.total(momenta, numerators, MU2).values[0], expected[0])


def test_up_to_boxes_the_chords_may_have_the_small_masses_too():
    chords = np.array([[np.sqrt(A + 4), 0, 0, 2], [5, 1, 0, 0]])
    invariants, masses = [A, *exact.invariants_of(chords)[1:]], [0, A, M]
    tensor = minorloop.tensor(chords, invariants, masses, 1, small_masses=SMALL)
    coefficients = minorloop.coefficients(invariants, masses, 1, small_masses=SMALL)
    assert tensor.status == minorloop.Status.OK
    assert_close(tensor.values[1:], chords.T @ coefficients.values[1:])


@pytest.mark.parametrize("given", [[np.nan], [np.inf], [[A]], [1j], "a"])
def test_refusals(given):
    with pytest.raises(ValueError, match="small_masses must"):
        minorloop.B0(S, A, A, small_masses=given)
    with pytest.raises(ValueError, match="small_masses must"):
        minorloop.Amplitude([0, 0], [minorloop.Loop([], [A], 0)], small_masses=given)

"""No point needs much work. The arithmetic that a point ends on stands for its time."""

import numpy as np
import pytest

import minorloop
from accuracy.comparison import assert_accurate, evaluate, solved
from accuracy.exact import invariants_of
from amplitude_oracle import exact_tensor, recording
from amplitudes import misses_by_rank
from minorloop import Status

TOP = 29929.0
A, B = 0.1 * np.pi, 7 * np.e  # with all their bits set, so that no determinant of them is exact

# name: (invariants, masses, rank)
SINGULAR = {
    "a box on a branch point": ([16, 1, -1, 0, 0, 16], [2, 1, 2, 2], 0),
    "a pentagon with such boxes": ([-1, 0, 16, 0, 3, 0, 9, 2, 16, -2], [4, 0, 4, 1, 0], 3),
    "a gluon in the beam": ([0, TOP, -240941.74847769356, 0, -357029.94214273902, 0], [TOP, TOP, 0, TOP], 3),
    "a triangle whose stationary value is a mass": ([A, B, 0], [A, B, B], 2),
    "legs that repeat the masses": ([B, B, B, 0, A, B], [A, A, B, B], 3),
    "a triangle without a Gram determinant": ([1, 2, 1, 1, 4, 3], [1, 4, 9, 1], 0),
}


@pytest.mark.slow
@pytest.mark.parametrize("name", SINGULAR)
def test_an_exactly_singular_point_needs_double_double_at_most(name):
    invariants, masses, rank = SINGULAR[name]
    suite = solved([(invariants, masses)], rank)
    result = evaluate(suite)
    assert_accurate(result, suite)
    assert result.bits[0] <= 106


@pytest.mark.parametrize(("lines", "rank"), [(3, 3), (4, 0), (4, 3), (5, 3)])
def test_legs_that_repeat_the_masses_never_need_multiple_precision(lines, rank):
    random = np.random.default_rng(lines + rank)
    for palette in [0, 1, 1, 4, 9, 2], [0, A, B]:
        legs = [*palette, *palette, 4 * palette[1], -palette[1], -2 * palette[2], 3 * palette[2]]
        inputs = random.choice(legs, (300, lines * (lines - 1) // 2)), random.choice(palette, (300, lines))
        result = minorloop.coefficients(*inputs, rank=rank)
        assert result.bits.max() <= 159
        assert result.worst_error <= result.tolerance


def recorded_tensor(arrays, point, loop):
    lines = arrays["lines"][loop]
    inputs = arrays["chords"][point, loop, : lines - 1], arrays["invariants"][point, loop, : lines * (lines - 1) // 2]
    return minorloop.tensor(*inputs, arrays["masses"][loop, :lines], arrays["rank"][loop], arrays["mu2"][point])


@pytest.mark.filterwarnings("ignore::minorloop.PointWarning")
@pytest.mark.parametrize("name", ["edge/gg_ttg", "edge/ud_wgg"])
def test_chords_that_contradict_their_invariants_keep_their_digits(name):
    arrays = recording(name)
    for point, loop in np.ndindex(arrays["invariants"].shape[:2]):
        result = recorded_tensor(arrays, point, loop)
        assert (result.bits <= 265, result.error.max() < 1e-6) == (True, True), (point, loop)


@pytest.mark.slow
@pytest.mark.parametrize(("point", "loop"), [(6, 121), (7, 132)])
def test_an_invariant_that_was_set_to_zero_gives_way_to_the_chords(point, loop):
    arrays = recording("edge/gg_ttg")
    result = recorded_tensor(arrays, point, loop)
    expected = exact_tensor(arrays["momenta"][point], arrays["legs"], *arrays["loops"][loop], arrays["mu2"][point])
    assert np.all(misses_by_rank(result.values, expected) <= result.error)


@pytest.mark.parametrize("lines", [3, 4, 5])
def test_a_contraction_that_vanishes_by_symmetry_is_zero(lines):
    """The loop is its own mirror image in x, so an odd power of q_x integrates to nothing."""
    chords = np.array([[3, 1, 0, 2], [3, -1, 0, 2], [1, 0, 2, 5], [7, 0, -3, 1]])[: lines - 1]
    masses = [A, B, B, 2.5, 0.7][:lines]
    result = minorloop.contract(chords, invariants_of(chords), masses, vectors=[[0, 1, 0, 0]] * 3)
    assert (result.values.tolist(), result.status, result.bits <= 265) == ([0, 0, 0], Status.OK, True)


@pytest.mark.filterwarnings("ignore::minorloop.PointWarning")
def test_a_box_whose_quadrature_would_take_too_long_is_flagged():
    """It has no closed form, and its scales span 200 orders of magnitude."""
    assert minorloop.coefficients([1] * 6, [1, 1, 1, 1e-200], rank=0).status == Status.INACCURATE


@pytest.mark.slow
@pytest.mark.parametrize("smallest", [1e-20, 1e-200])
def test_a_large_loop_that_would_take_too_long_keeps_its_values_and_is_flagged(smallest):
    """Tiny momenta beside unequal masses need multiple precision, and so does a wide span of inputs."""
    chords = 1e-14 * np.random.default_rng(0).normal(size=(6, 4))
    result = minorloop.tensor(chords, invariants_of(chords), np.geomspace(1, smallest, 7), rank=10)
    assert (result.status, result.bits <= 159, result.error.max() > 1e-8) == (Status.INACCURATE, True, True)

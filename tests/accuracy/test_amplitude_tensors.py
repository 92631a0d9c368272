"""`Amplitude.tensors` against the oracle, and its bits in any batch."""

import numpy as np
import pytest

import minorloop
from amplitude_oracle import STORED, exact_tensor, recording, stored_tensors
from amplitudes import LEGS, LOOPS, MOMENTA, assert_same_bits, build, misses_by_rank, random_numerators, recorded
from samples import ALIKE_INSTRUCTIONS


@pytest.mark.parametrize("tolerance", [1e-8, 1e-13])
@pytest.mark.parametrize("name", STORED)
def test_recorded_points_meet_the_tolerance(name, tolerance):
    amplitude, momenta, mu2 = recorded(name)
    tensors = amplitude.tensors(momenta[: STORED[name]], mu2[: STORED[name]], tolerance)
    for point, loops in enumerate(stored_tensors(name)):
        for loop, exact in loops.items():
            misses = misses_by_rank(tensors[loop].values[point], exact)
            assert np.all(misses <= tolerance), (point, loop, misses)
            assert np.all(misses <= np.maximum(10 * tensors[loop].error[point], 1e-14)), ("overconfident", point, loop)
    assert max(tensor.worst_error for tensor in tensors) <= tolerance
    assert not any((tensor.status == minorloop.Status.INACCURATE).any() for tensor in tensors)


def test_the_stored_values_are_the_oracles():
    arrays = recording("edge/gg_ttg")
    loop, stored = list(stored_tensors("edge/gg_ttg")[5].items())[1]
    exact = exact_tensor(arrays["momenta"][5], arrays["legs"], *arrays["loops"][loop], arrays["mu2"][5])
    assert misses_by_rank(stored, exact).max() < 1e-15


@pytest.mark.parametrize("name", ["gg_tt", "gg_hh", "ud_wgg", "uu_ddss"])
def test_every_loop_is_the_tensor_that_was_recorded(name):
    """The stored values cover some loops. This ties all others to `tensor`, on the client's chords and invariants."""
    arrays, (amplitude, momenta, mu2) = recording(name), recorded(name)
    for at, (loop, tensor) in enumerate(zip(amplitude.loops, amplitude.tensors(momenta[7], mu2[7]), strict=True)):
        lines = len(loop.masses)
        inputs = arrays["chords"][7, at, : lines - 1], arrays["invariants"][7, at, : lines * (lines - 1) // 2]
        alone = minorloop.tensor(*inputs, loop.masses, loop.rank, mu2[7], tolerance=1e-10)
        assert misses_by_rank(tensor.values, alone.values).max() < 2e-8, at
        np.testing.assert_allclose(tensor.uv, alone.uv, rtol=1e-9, atol=1e-9 * abs(alone.uv).max())


@pytest.mark.parametrize(
    "loop",
    [
        ([], [3 - 1j], 6),
        ([[0, 0, 0, 0]], [1, 2], 3),
        ([[1, 1, 1, 1]], [2, 2], 2),
        ([[0, 0, 2, 0]], [1, 0], 6),
        ([[-1, 0, 0, 0], [3, 0, -2, 0]], [1, 2 - 0.5j, -3], 4),
        ([[1, 1, 0, 0], [0, 0, -1, -1]], [1, 2, 3], 2),
    ],
    ids=["tadpole", "no momentum", "all momenta", "twice a leg", "any offsets", "one chord twice"],
)
def test_unusual_loops(loop):
    values = build(LEGS, [*LOOPS, loop]).tensors(MOMENTA[1], 3.0, 1e-12)[-1].values
    assert misses_by_rank(values, exact_tensor(MOMENTA[1], LEGS, *loop, 3.0)).max() <= 1e-12


def test_sixteen_legs():
    beams = np.array([[k + 1, 0, 0, (k + 1) * (-1) ** k] for k in range(8)], float)
    momenta = np.vstack([beams, -beams[::-1]])
    loop = ([np.arange(16) < 3, np.arange(16) < 10] * np.ones(16, int), [1, 2, 3], 2)
    values = build([0] * 16, [loop]).tensors(momenta)[0].values
    assert misses_by_rank(values, exact_tensor(momenta, [0] * 16, *loop)).max() <= 1e-8


@pytest.mark.parametrize(("name", "points"), [("ud_wgg", 150), ("edge/gg_ttg", 24)])
def test_bits_depend_on_neither_the_batch_nor_the_threads(name, points):
    amplitude, momenta, mu2 = recorded(name)
    order = np.random.default_rng(2).integers(len(momenta), size=points)
    numerators = random_numerators(amplitude, len(momenta), 2)

    def results(at, **options):
        total = amplitude.total(momenta[at], [each[at] for each in numerators], mu2[at], **options)
        return [*amplitude.tensors(momenta[at], mu2[at], **options), total]

    whole = results(slice(None), threads=1)
    for point in range(8):
        assert_same_bits(results(point), [each[point] for each in whole])
    for options in [{"threads": 2}, {"threads": 5}, *({"instructions": each} for each in ALIKE_INSTRUCTIONS)]:
        assert_same_bits(results(order, **options), [each[order] for each in whole])


def test_a_batch_beyond_the_caches_has_the_bits_of_short_ones():
    """Its results are streamed to memory. One point is left out of its block, and another needs wider arithmetic."""
    amplitude, momenta, mu2 = recorded("gg_hh")
    momenta, mu2 = np.resize(momenta, (200, *momenta.shape[1:])), np.resize(mu2, 200)
    momenta[37] = np.nan
    with pytest.warns(minorloop.PointWarning):
        whole = amplitude.tensors(momenta, mu2, threads=1)
    assert max(tensor.bits.max() for tensor in whole) > 53
    for part in slice(0, 20), slice(38, 58), slice(180, 200):
        for tensor, short in zip(whole, amplitude.tensors(momenta[part], mu2[part]), strict=True):
            for name in "values", "uv", "error", "status":
                np.testing.assert_array_equal(getattr(tensor, name)[part], getattr(short, name))

"""Amplitudes for the tests."""

import math

import numpy as np

import minorloop
from amplitude_oracle import recording
from samples import OUTPUTS

# Whole numbers that are exactly conserved and on shell. programs/small_amplitude.h and use_amplitude.f90 have the same.
LEGS = [0, 0, 16, 16]
MOMENTA = np.array(
    [[[e, 0, 0, e], [e, 0, 0, -e], [-e, x, y, z], [-e, -x, -y, -z]] for e, x, y, z in [(5, 3, 0, 0), (6, 0, 2, 4)]],
    float,
)
LOOPS = [
    ([], [2], 2),
    ([[1, 1, 0, 0]], [1, 3 - 1j], 1),
    ([[0, 0, 1, 0], [0, 0, 1, 1]], [16, 0, 16], 2),
    ([[1, 0, 0, 0], [1, 1, 0, 0], [1, 1, 1, 0]], [0, 0, 0, 16], 3),
]


def build(legs, loops):
    return minorloop.Amplitude(legs, [minorloop.Loop(*loop) for loop in loops])


def recorded(name):
    """The amplitude, its momenta and their mu2."""
    arrays = recording(name)
    return build(arrays["legs"], arrays["loops"]), arrays["momenta"], arrays["mu2"]


def random_numerators(amplitude, *shape):
    random = np.random.default_rng(5)
    return [random.normal(size=(*shape, 2 * math.comb(loop.rank + 4, 4))).view(complex) for loop in amplitude.loops]


def assert_same_bits(results, expected):
    for one, other in zip(results, expected, strict=True):
        for name in OUTPUTS:
            np.testing.assert_array_equal(getattr(one, name), getattr(other, name), name, strict=True)


def misses_by_rank(values, exact):
    """The largest error of each rank, relative to its largest component."""
    starts = [count for rank in range(7) if (count := math.comb(rank + 3, 4)) < len(exact)]
    miss, size = (np.maximum.reduceat(abs(each).max(axis=-1), starts) for each in (values - exact, exact))
    return miss / np.where(size > 0, size, 1)

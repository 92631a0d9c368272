"""Below every threshold an integral with real masses is real to the last bit, and above one it is not."""

import numpy as np
import pytest

import minorloop
from accuracy.comparison import SUITES, assert_accurate, evaluate, solved, stored
from accuracy.exact import invariants_of


@pytest.mark.parametrize("lines", [2, 3, 4, 5])
def test_space_like_and_heavy_loops_are_real(lines):
    random = np.random.default_rng(lines)
    masses = 10 ** random.uniform(0, 1, (60, lines))
    invariants = -(10 ** random.uniform(-2, 2, (60, lines * (lines - 1) // 2)))
    invariants[30:] = random.uniform(-1, 1, invariants[30:].shape)
    assert not minorloop.coefficients(invariants, masses, rank=2).values.imag.any()
    assert not minorloop.coefficients(invariants[0], masses[0], rank=0).values.imag.any()


def test_one_bit_decides_at_a_threshold():
    momenta = [[np.nextafter(9, 0)], [9], [np.nextafter(9, 10)]]
    expected = [0, 0, np.pi * np.sqrt(8 * np.spacing(9.0)) / 9]
    np.testing.assert_allclose(minorloop.coefficients(momenta, [1, 4], rank=0)["0"][:, 0].imag, expected, rtol=1e-7)


@pytest.mark.parametrize(
    ("invariants", "masses", "is_real"),
    [
        ([3.0, 1.9, 3.8], [1, 1, 1], False),
        ([3.0, 0.1, 3.8], [1, 1, 1], True),
        ([2.99, 2.99, 2.99], [1, 1, 1], True),
        ([3.01, 3.01, 3.01], [1, 1, 1], False),
        ([2.66] * 6, [1] * 4, True),
        ([2.67] * 6, [1] * 4, False),
    ],
)
def test_an_anomalous_threshold_is_told_from_either_side(invariants, masses, is_real):
    suite = solved([(invariants, masses)], 1)
    result = evaluate(suite)
    assert_accurate(result, suite)
    assert (abs(suite["values"].imag).max() < 1e-20) == is_real
    assert (not result.values.imag.any()) == is_real


@pytest.mark.parametrize("name", SUITES)
def test_the_oracle_agrees_on_which_points_are_real(name):
    suite = stored(name)
    exact, got = suite["values"], evaluate(suite).values
    is_real = abs(exact.imag).max(axis=(1, 2)) <= 1e-25 * abs(exact).max(axis=(1, 2))
    made_real = ~got.imag.any(axis=(1, 2))
    assert np.all(is_real[made_real])
    assert made_real[is_real].sum() >= 0.9 * is_real.sum()


@pytest.mark.parametrize("lines", [3, 4, 5, 6])
def test_a_tensor_is_real_and_a_contraction_where_its_vectors_are(lines):
    chords = np.array([[5, 1, 0, 2], [9, -2, 3, 1], [4, 3, -1, -4], [1, -3, 2, 5], [-2, 1, 4, -1]])[: lines - 1]
    loop = chords, invariants_of(chords), [200, 300, 500, 700, 150, 400][:lines]
    assert not minorloop.tensor(*loop, rank=3).values.imag.any()
    vectors = np.array([[1, 2, 0, 3], [1j, 2j, 0, 3j]] * 4)
    values = minorloop.contract(*loop, vectors=[vectors]).values
    assert not values[0].imag.any()
    np.testing.assert_allclose(values[1], 1j * values[0], rtol=1e-8)

"""A point's result is the same to the last bit, in whatever company it is computed."""

import numpy as np
import pytest

from accuracy.comparison import SUITES, assert_accurate, drawn, evaluate, rows
from samples import ALIKE_INSTRUCTIONS, OUTPUTS, POINTS_PER_THREAD

pytestmark = [
    pytest.mark.slow,
    pytest.mark.parametrize("tolerance", [1e-8, 1e-12]),
    pytest.mark.parametrize("name", SUITES),
]


def assert_same_bits(result, whole, chosen=slice(None)):
    for output in OUTPUTS:
        got, expected = np.asarray(getattr(result, output)), getattr(whole, output)[chosen]
        np.testing.assert_array_equal(got, expected, output)
        assert got.astype(expected.dtype).tobytes() == expected.tobytes(), f"{output}: the sign of a zero differs"


def test_one_point_against_the_batch(name, tolerance):
    # Degenerate points mix the most routes within one vector.
    suite = drawn(name, 200 if name.endswith("_degenerate") else 24)
    whole = evaluate(suite, tolerance=tolerance)
    for at in range(len(suite["mu2"])):
        assert_same_bits(evaluate(rows(suite, at), tolerance=tolerance), whole, at)


def test_other_neighbours(name, tolerance):
    suite = drawn(name, 100)
    chosen = np.random.default_rng(1).integers(len(suite["mu2"]), size=61)
    assert_same_bits(evaluate(rows(suite, chosen), tolerance=tolerance), evaluate(suite, tolerance=tolerance), chosen)


def test_thread_counts(name, tolerance):
    suite = drawn(name, 70)
    threads = 2 if tolerance == 1e-8 else 3
    whole = evaluate(suite, tolerance=tolerance)
    # Repeated until the threads start. The few points that need the widest arithmetic would take long, and come once.
    once = np.arange(len(whole.bits))
    repeated = np.resize(once[whole.bits <= 159], threads * POINTS_PER_THREAD[suite["masses"].shape[-1]])
    chosen = np.random.default_rng(2).permutation(np.concatenate([once, repeated]))
    assert_same_bits(evaluate(rows(suite, chosen), tolerance=tolerance, threads=threads), whole, chosen)


def test_instruction_sets(name, tolerance):
    suite = drawn(name, 100)
    automatic = evaluate(suite, tolerance=tolerance)
    for instructions in ALIKE_INSTRUCTIONS:
        assert_same_bits(evaluate(suite, tolerance=tolerance, instructions=instructions), automatic)


def test_portable_code(name, tolerance):
    suite = drawn(name, 60)
    whole = evaluate(suite, tolerance=tolerance, instructions="portable")
    assert_accurate(whole, suite)
    assert_same_bits(evaluate(rows(suite, 3), tolerance=tolerance, instructions="portable"), whole, 3)

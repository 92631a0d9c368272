"""A few reference points for the tests of the interfaces. How accurate the library is, is tested elsewhere."""

from pathlib import Path

import numpy as np

import minorloop

ROOT = Path(__file__).resolve().parent.parent
OUTPUTS = ("values", "uv", "error", "bits", "status")
# By the number of lines, enough to start a thread. interfaces/test_threads.py checks that.
POINTS_PER_THREAD = {1: 2048, 2: 1024, 3: 256, 4: 96, 5: 32, 6: 16}
# Those of this processor that give the bits of the automatic choice. Beside AVX2, portable code rounds differently.
ALIKE_INSTRUCTIONS = {"portable": ["portable"], "avx2": ["avx2"], "avx512": ["avx2", "avx512"]}[
    minorloop.best_instructions()
]


def sample(suite, count=6):
    """Points spread over a reference suite, with the oracle's values."""
    with np.load(ROOT / "tests" / "reference" / f"{suite}.npz") as stored:
        chosen = np.linspace(0, len(stored["masses"]) - 1, count).astype(int)
        points = {name: stored[name][chosen] for name in ("invariants", "masses", "mu2", "values")}
        return points | {"rank": int(stored["rank"])}


def arguments(points):
    return {name: points[name] for name in ("invariants", "masses", "rank", "mu2")}


def assert_matches_oracle(values, exact, labels):
    """To the default tolerance, relative to the largest coefficient of each rank and number of metric factors."""
    assert values.shape == exact.shape
    kinds = np.array([f"{len(label)} {label.count('0')}" for label in labels])
    for kind in set(kinds):
        miss = abs(values - exact)[..., kinds == kind, :].max(axis=(-2, -1))
        assert np.all(miss <= 1e-8 * abs(exact)[..., kinds == kind, :].max(axis=(-2, -1))), kind


def assert_same_result(result, expected):
    for name in OUTPUTS:
        np.testing.assert_array_equal(getattr(result, name), getattr(expected, name), name, strict=True)
    assert (result.labels, result.lines, result.tolerance) == (expected.labels, expected.lines, expected.tolerance)

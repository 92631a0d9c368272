"""Threads really start, and change no bit of a tensor or a contraction."""

import platform
from pathlib import Path

import numpy as np
import pytest

import minorloop
from accuracy.comparison import drawn
from native_programs import SANITIZE, build_program, run_program
from samples import OUTPUTS, POINTS_PER_THREAD

THREADS = 3


def assert_same_bits(result, expected):
    for name in OUTPUTS:
        np.testing.assert_array_equal(getattr(result, name), getattr(expected, name), name)


@pytest.mark.skipif(bool(SANITIZE) or platform.libc_ver()[0] != "glibc", reason="replaces glibc's pthread_create")
def test_the_batches_of_these_tests_start_their_threads(tmp_path):
    program = build_program("c", [Path(__file__).parent / "programs" / "threads_started.c"], tmp_path)
    for lines, points in POINTS_PER_THREAD.items():
        assert int(run_program(program, str(lines), str(THREADS * points), str(THREADS))) == THREADS - 1
        assert int(run_program(program, str(lines), str(THREADS * points), "1")) == 0


@pytest.mark.slow
@pytest.mark.parametrize("tolerance", [1e-8, 1e-12])
@pytest.mark.parametrize("name", ["contracted_boxes", "contracted_pentagons", "contracted_hexagons"])
@pytest.mark.parametrize("quantity", ["tensor", "contract"])
def test_threads_and_neighbours_change_no_bit(quantity, name, tolerance):
    suite = drawn(name, 24)

    def evaluate(chosen, threads):
        numerator = 5 if quantity == "tensor" else [suite["probe"][chosen]] * 3
        loop = (suite[key][chosen] for key in ("chords", "invariants", "masses"))
        return getattr(minorloop, quantity)(*loop, numerator, suite["mu2"][chosen], tolerance, threads=threads)

    points = THREADS * POINTS_PER_THREAD[suite["masses"].shape[-1]] + 7
    chosen = np.random.default_rng(0).integers(len(suite["mu2"]), size=points)
    threaded = evaluate(chosen, THREADS)
    assert_same_bits(threaded, evaluate(chosen, 1))
    for at in range(0, points, points // 12):
        assert_same_bits(threaded[at], evaluate(chosen[at], 1))

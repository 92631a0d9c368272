"""An amplitude from C, C++ and Fortran."""

import platform
from pathlib import Path

import numpy as np
import pytest

from amplitude_oracle import exact_tensor
from amplitudes import LEGS, LOOPS, MOMENTA, misses_by_rank
from native_programs import COMPILERS, SANITIZE, build_program, run_program

PROGRAMS = Path(__file__).parent / "programs"
NEEDS_GLIBC = pytest.mark.skipif(bool(SANITIZE) or platform.libc_ver()[0] != "glibc", reason="replaces parts of glibc")


@pytest.fixture(scope="module")
def exact():
    """By loop and point."""
    return [[exact_tensor(momenta, LEGS, *loop, mu2=3) for momenta in MOMENTA] for loop in LOOPS]


@pytest.mark.parametrize("language", COMPILERS)
def test_tensors_and_sums_match_the_oracle(language, exact, tmp_path):
    names = ["expectations.f90", "use_amplitude.f90"] if language == "fortran" else ["use_amplitude.c"]
    printed = run_program(build_program(language, [PROGRAMS / name for name in names], tmp_path))
    values = np.array(printed.split(), float).view(complex).reshape(-1, 3)
    for tensor in (tensor for loop in exact for tensor in loop):
        assert misses_by_rank(values[: len(tensor)], tensor).max() <= 1e-8
        values = values[len(tensor) :]
    at = np.arange(2 * 2 * 70).reshape(2, 2, 70)
    sums = ((at % 11 - 5 + 1j * (at % 3)) @ np.concatenate(exact, axis=1)).reshape(-1, 3)
    assert np.all(abs(values - sums).max(axis=1) <= 1e-8 * abs(sums).max(axis=1))


@NEEDS_GLIBC
def test_each_allocation_may_fail(tmp_path):
    program = build_program("c", [PROGRAMS / "amplitude_without_memory.c", PROGRAMS / "count_allocations.c"], tmp_path)
    assert int(run_program(program)) > 40


@NEEDS_GLIBC
def test_several_threads_give_the_bits_of_one(tmp_path):
    assert run_program(build_program("c", [PROGRAMS / "amplitude_threads.c"], tmp_path)).split() == ["6", "1"]

"""PJFry's interface in a program that traps floating-point exceptions, and without memory."""

import platform

import pytest

from native_programs import SANITIZE, build_program, run_program
from samples import ROOT


@pytest.mark.skipif(bool(SANITIZE) or platform.libc_ver()[0] != "glibc", reason="replaces glibc's malloc")
def test_nan_and_a_failed_allocation_give_a_status(tmp_path):
    sources = [ROOT / "tests/legacy/programs/with_traps.c", ROOT / "tests/interfaces/programs/count_allocations.c"]
    ok, out_of_memory, not_finite = map(int, run_program(build_program("c", sources, tmp_path)).split())
    assert (ok + out_of_memory, not_finite) == (3, 9)
    assert ok >= 2

"""The stand-in inside whole programs: threads, traps, the heap, and beside the library's own interfaces."""

import platform
import re

import pytest

from legacy.calls import configured
from native_programs import COMPILERS, SANITIZE, run_program
from samples import ROOT
from stand_ins.collier import PREFIX, PROGRAMS, build

LIBRARY = PREFIX / "lib" / "libcollier.so"


def test_threads_keep_their_own_settings_and_flags(tmp_path):
    for line in run_program(build([PROGRAMS / "threads.f90", "-fopenmp"], tmp_path)).splitlines():
        team, difference, wrong_flags = map(float, line.split())
        assert (team, wrong_flags) == (8, 0)
        assert difference <= 1e-11


@pytest.mark.slow
def test_no_input_springs_a_trap_or_goes_unflagged(tmp_path):
    traps = "-ffpe-trap=invalid,zero,overflow,underflow"
    silent, flagged, halting = run_program(build([PROGRAMS / "traps.f90", traps], tmp_path)).split()
    assert (silent, halting) == ("0", "T")
    assert int(flagged) > 0


@pytest.mark.skipif(bool(SANITIZE) or platform.libc_ver()[0] != "glibc", reason="replaces the malloc of glibc")
def test_warm_calls_stay_off_the_heap_and_lack_of_memory_is_flagged(tmp_path):
    run_program(*COMPILERS["c"], "-c", ROOT / "tests/interfaces/programs/count_allocations.c", cwd=tmp_path)
    printed = run_program(build([PROGRAMS / "allocations.f90", "count_allocations.o"], tmp_path))
    assert list(map(int, printed.split())) == [0, 1, -10, 0]


def test_it_prints_and_writes_nothing(tmp_path):
    program = build([PROGRAMS / "client.f90"], tmp_path)
    (tmp_path / "run").mkdir()
    assert len(run_program(program, cwd=tmp_path / "run").split()) == 3
    assert list((tmp_path / "run").iterdir()) == []
    imported = run_program("nm", "-D", "--undefined-only", LIBRARY)
    assert not re.findall(r"_gfortran_(?:error_)?stop|_gfortran_st_|\b(?:exit|abort|f?printf|puts|fopen)\b", imported)


@pytest.mark.parametrize("linking", ["--libs", "--static-libs"])
def test_beside_the_other_interfaces(linking, tmp_path):
    """Each keeps its own scale."""
    (tmp_path / "both.f90").write_text("""
        use collier
        use pjfry90
        complex(8) :: bubble, s = -1, o = 0
        call Init_cll(2)
        call SetMuUV2_cll(exp(1d0))
        scale = psetmusq(exp(2d0))
        call B0_cll(bubble, s, o, o)
        print *, real(bubble), real(pb0(-1d0, 0d0, 0d0, 0))
        end""")
    printed = run_program(build(["both.f90", *configured("--fflags", linking)], tmp_path, linking))
    assert list(map(float, printed.split())) == pytest.approx([3, 4])


def test_only_colliers_names_are_exported():
    exported = [line.split()[-1] for line in run_program("nm", "-D", "--defined-only", LIBRARY).splitlines()]
    assert "__collier_tensors_MOD_tnten_main_cll" in exported
    assert [name for name in exported if not re.search(r"_(cll|coli_?)$", name)] == []

"""An allocation that fails gives a status."""

import platform
import re
from pathlib import Path

import pytest

from native_programs import LIBRARY, SANITIZE, build_program, run_program

PROGRAMS = Path(__file__).parent / "programs"

pytestmark = pytest.mark.skipif(bool(SANITIZE) or platform.libc_ver()[0] != "glibc", reason="replaces glibc's malloc")


def test_each_allocation_may_fail(tmp_path):
    program = build_program("c", [PROGRAMS / "without_memory.c", PROGRAMS / "count_allocations.c"], tmp_path)
    assert int(run_program(program)) > 100


def test_the_formulas_take_no_memory_of_their_own():
    """gfortran does not check the memory for its temporaries."""
    imported = run_program("nm", "--print-file-name", "--undefined-only", LIBRARY.with_suffix(".a"))
    assert " malloc" in imported
    assert not re.findall(r"\.a:\S*(?:portable|single|avx|triple|quintuple|multi)\S*: +U (?:malloc|realloc)", imported)


def test_no_intrinsic_takes_memory_unchecked():
    """These stop the program if they get none, also on a path that no test takes."""
    imported = run_program("nm", "-D", "--undefined-only", LIBRARY)
    assert not re.findall(r"_gfortran_(?:os_error|pack|unpack|spread|reshape|m..val_|concat|string_trim)\w*", imported)

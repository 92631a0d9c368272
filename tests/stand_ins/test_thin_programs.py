"""The headers, modules and scripts of the stand-ins for LoopTools, OneLOop and QCDLoop, in whole programs."""

import re
from pathlib import Path

import pytest

from native_programs import COMPILERS, WITHOUT_PRELOAD, run_program
from stand_ins.thin import PROGRAMS, build, flags

THREADS_AND_TRAPS = ["-fopenmp", "-ffpe-trap=invalid,zero,overflow"]
QUAD_TYPES = ["-DRealType=real*16", "-DComplexType=complex*32"]


@pytest.mark.parametrize(
    ("name", "language", "source", "options", "linking", "checks"),
    [
        ("looptools", "fortran", "looptools.F", THREADS_AND_TRAPS, "--libs", 2),
        ("looptools", "fortran", "looptools.F", THREADS_AND_TRAPS, "--static-libs", 2),
        ("looptools-quad", "fortran", "looptools.F", THREADS_AND_TRAPS + QUAD_TYPES, "--libs", 2),
        ("looptools", "c", "looptools.c", [], "--libs", 7),
        ("looptools", "c++", "looptools.c", [], "--libs", 7),
        ("looptools-quad", "c", "looptools.c", ["-DQUAD=1", "-Wno-pedantic"], "--static-libs", 7),
        ("looptools-quad", "c++", "looptools.c", ["-DQUAD=1", "-Wno-pedantic"], "--libs", 7),
        ("oneloop", "fortran", "oneloop.f90", THREADS_AND_TRAPS, "--libs", 4),
        ("oneloop", "c++", "oneloop.cpp", [], "--static-libs", 1),
        ("qcdloop", "c++", "qcdloop.cpp", [], "--libs", 5),
    ],
)
def test_client(name, language, source, options, linking, checks, tmp_path):
    program = build(name, language, [PROGRAMS / source, *options], tmp_path, linking)
    assert run_program(program).split() == checks * ["T"]


def prefix(name):
    return Path(*flags("--for", name, "--prefix"))


def assert_builds(folder, *command):
    run_program(*command, cwd=folder, env=WITHOUT_PRELOAD)
    assert set(run_program(folder / "a.out").split()) == {"T"}


def test_the_originals_scripts(tmp_path):
    assert_builds(tmp_path, prefix("looptools") / "bin" / "fcc", PROGRAMS / "looptools.c", "-looptools")
    options = run_program(prefix("qcdloop") / "bin" / "qcdloop-config", "--cppflags", "--ldflags").split()
    assert_builds(tmp_path, COMPILERS["c++"][0], PROGRAMS / "qcdloop.cpp", *options)


def test_a_client_that_takes_only_a_folder(tmp_path):
    folders = f"-I{prefix('oneloop')}/include", f"-L{prefix('oneloop')}/static"
    assert_builds(tmp_path, COMPILERS["fortran"][0], PROGRAMS / "oneloop.f90", *folders, "-lavh_olo")


@pytest.mark.parametrize("name", ["looptools", "oneloop", "qcdloop"])
def test_they_cannot_stop_or_open_a_file(name):
    imported = run_program("nm", "-D", "--undefined-only", *prefix(name).glob("lib/*.so"))
    assert "minorloop_stand_ins_series" in imported
    assert not re.findall(r"_gfortran_(?:error_)?stop|_gfortran_st_(?:open|write)|\b(?:exit|abort|puts)\b", imported)

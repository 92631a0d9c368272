"""How the tests reach the stand-ins for LoopTools, OneLOop and QCDLoop."""

import ctypes
from functools import cache
from pathlib import Path

import pytest

from legacy.calls import configured
from native_programs import COMPILERS, WITHOUT_PRELOAD, run_program
from precisions import DOUBLE, QUADRUPLE

PROGRAMS = Path(__file__).with_name("programs")
BOTH_PRECISIONS = pytest.mark.parametrize("precision", [DOUBLE, QUADRUPLE], ids=lambda precision: precision.name)
flags = cache(configured)


@cache
def library(name):
    folder, _, linked = flags("--for", name, "--libs")
    return ctypes.CDLL(f"{folder.removeprefix('-L')}/lib{linked.removeprefix('-l')}.so")


def build(name, language, sources, folder, linking="--libs"):
    """The path of a program that is built with the flags of `minorloop config` alone."""
    compiler = COMPILERS[language][: 1 if language == "fortran" else None]
    command = [*compiler, *sources, "-x", "none", *flags("--for", name, "--cflags", linking), "-lm", "-o", "client"]
    run_program(*command, cwd=folder, env=WITHOUT_PRELOAD)
    return folder / "client"

"""Builds and runs C, C++ and Fortran programs against the library inside the installed package."""

import os
import subprocess
from pathlib import Path

import pytest

import minorloop

PACKAGE = Path(minorloop.__file__).parent
LIBRARY = PACKAGE / "lib" / "libminorloop.so"
SANITIZE = os.environ.get("MINORLOOP_TEST_SANITIZE")  # set by ./dev harden
# The compilers themselves need not run under the sanitiser that ./dev harden preloads.
WITHOUT_PRELOAD = {name: value for name, value in os.environ.items() if name != "LD_PRELOAD"}

STRICT = ["-Wall", "-Wextra", "-pedantic", "-Werror"]
COMPILERS = {
    "c": [os.environ.get("CC", "cc"), "-std=c99", *STRICT],
    "c++": [os.environ.get("CXX", "c++"), "-std=c++11", *STRICT, "-x", "c++"],
    "fortran": [os.environ.get("FC", "gfortran"), "-std=f2018"],
}
# Some distributions package it apart.
NEEDS_STATIC_LIBC = pytest.mark.skipif(
    not all(
        Path(subprocess.getoutput(f"{COMPILERS['fortran'][0]} -print-file-name={name}")).is_absolute()
        for name in ("libc.a", "libgfortran.a")
    ),
    reason="the static runtime libraries are not installed",
)


def build_program(language, sources, folder):
    """The path of the executable, made in `folder`."""
    program = folder / f"{Path(sources[0]).stem}_{language}"
    checks = [f"-fsanitize={SANITIZE}", "-fno-sanitize-recover=all"] if SANITIZE and language != "fortran" else []
    compiling = [*COMPILERS[language], *checks, f"-I{PACKAGE / 'include'}"]
    linking = [f"-L{LIBRARY.parent}", f"-Wl,--enable-new-dtags,-rpath,{LIBRARY.parent}", "-lminorloop", "-lm"]
    run_program(*compiling, *sources, *linking, "-pthread", "-o", program, cwd=folder, env=WITHOUT_PRELOAD)
    return program


def run_program(*command, **options):
    """What it prints. It must succeed."""
    done = subprocess.run(command, capture_output=True, text=True, **options)
    assert done.returncode == 0, f"{command[0]} gave {done.returncode}:\n{done.stdout[-3000:]}\n{done.stderr[-3000:]}"
    return done.stdout

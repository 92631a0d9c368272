"""`minorloop config`: the flags that build a C, C++ or Fortran program against the library in this package."""

from __future__ import annotations

import argparse
import platform
from pathlib import Path
from typing import Any

from minorloop.cli.exit_codes import SUCCESS

PACKAGE = Path(__file__).resolve().parent.parent

# Each stand-in has a prefix in lib/, and the name of the original's library.
STAND_INS = {
    "collier": ("collier", "collier"),
    "looptools": ("looptools", "ooptools"),
    "looptools-quad": ("looptools", "ooptools-quad"),
    "oneloop": ("oneloop", "avh_olo"),
    "qcdloop": ("qcdloop", "qcdloop"),
}

# option: (what it prints, help)
ANSWERS = {
    "--cflags": ("-I{include}", "flags that compile C and C++"),
    "--fflags": ("-I{include}", "flags that compile Fortran"),
    "--libs": ("-L{lib} -Wl,-rpath,{lib} -l{library}", "flags that link the shared library"),
    "--static-libs": ("{lib}/lib{library}.a{core} -lgfortran -lm -lpthread", "flags that link the static library"),
    "--prefix": ("{prefix}", "the folder with include/ and lib/, for CMAKE_PREFIX_PATH"),
    "--datadir": ("{share}", "the folder with the Wolfram package and the providers' adapters"),
}


def add_parser(subparsers: Any) -> None:
    parser = subparsers.add_parser("config", help="print flags for compilers and linkers", description=__doc__)
    parser.add_argument("--for", dest="stand_in", choices=STAND_INS, help="answer for the stand-in for this library")
    for option, (answer, purpose) in ANSWERS.items():
        parser.add_argument(option, dest="answers", action="append_const", const=answer, help=purpose)
    parser.set_defaults(run=run)


def run(options: argparse.Namespace) -> int:
    if not options.answers:
        raise ValueError(f"config needs at least one of {', '.join(ANSWERS)}")
    folder, library = STAND_INS.get(options.stand_in, ("", "minorloop"))
    prefix = PACKAGE / "lib" / folder if folder else PACKAGE
    folders = {"prefix": prefix, "include": prefix / "include", "lib": prefix / "lib", "share": PACKAGE / "share"}
    # All stand-ins but COLLIER's hold only their own routines.
    quadmath = " -lquadmath" if platform.machine() == "x86_64" else ""
    core = "" if library in {"minorloop", "collier"} else f" {PACKAGE / 'lib' / 'libminorloop.a'}{quadmath}"
    print(*(answer.format(library=library, core=core, **folders) for answer in options.answers))
    return SUCCESS

"""Builds the timing loops against minorloop and against whichever peers are installed under a prefix."""

from __future__ import annotations

import ctypes
import subprocess
from collections.abc import Callable
from functools import partial
from pathlib import Path

import numpy as np
from points import Points

import minorloop

HERE = Path(__file__).resolve().parent
# Takes the points and the rank, and gives the call. Preparing that costs as much as a thousand simple scalars.
Loop = Callable[[Points, int], Callable[[], object]]

# name: (source, compiler, library)
PEERS = {
    "COLLIER": ("collier.f90", "gfortran", "collier"),
    "TNten_cll": ("collier_tensor.f90", "gfortran", "collier"),
    "PJFry": ("pjfry.cpp", "g++", "pjfry"),
    "OneLOop": ("oneloop.f90", "gfortran", "avh_olo"),
}


def compiled(compiler: str, source: str, include: Path, library: Path, folder: Path) -> ctypes.CDLL:
    target = folder / f"{Path(source).stem}_loop.so"
    options = ["-O2", "-shared", "-fPIC", f"-I{include}", f"-Wl,-rpath,{library.parent}"]
    subprocess.run([compiler, *options, HERE / "loops" / source, library, "-o", target], check=True, cwd=folder)
    # PJFry's names are ours too, so each loop must find its own library first.
    return ctypes.CDLL(str(target), mode=ctypes.RTLD_LOCAL)


def inputs(points: Points, rank: int) -> list[object]:
    arrays = points.invariants, points.masses, points.mu2, points.chords
    return [points.lines, rank, len(points), *(array.ctypes.data_as(ctypes.c_void_p) for array in arrays)]


def peer_loops(prefix: Path | None, folder: Path, sample: Points) -> dict[str, Loop]:
    """Return a loop for each peer that has a shared library in prefix/lib and its interface in prefix/include."""
    loops = {}
    for name, (source, compiler, library) in PEERS.items():
        if prefix and (path := prefix / "lib" / f"lib{library}.so").exists():
            function = compiled(compiler, source, prefix / "include", path, folder)[f"{Path(source).stem}_loop"]
            function(*inputs(sample[:0], 0))  # an empty loop initialises the peer
            loops[name] = lambda points, rank, function=function: partial(function, *inputs(points, rank))
    return loops


class Minorloop:
    """The installed library, called from C, with output arrays that are reused as a Monte Carlo run would."""

    def __init__(self, folder: Path, most_points: int) -> None:
        library = Path(minorloop.__file__).parent / "lib" / "libminorloop.so"
        self.loops = compiled("cc", "minorloop.c", HERE.parent / "c_api", library, folder)
        self.outputs = [
            np.ones(most_points * 330 * 3, complex),
            np.ones(most_points * 8),
            np.ones(most_points, np.intc),
        ]

    def loop(self, name: str, tolerance: float = 1e-8) -> Loop:
        function = self.loops[f"loop_{name}"]
        outputs = [array.ctypes.data_as(ctypes.c_void_p) for array in self.outputs]
        return lambda points, rank: partial(function, *inputs(points, rank), ctypes.c_double(tolerance), *outputs)

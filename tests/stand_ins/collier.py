"""Calls libcollier.so as a program does that was compiled against COLLIER: by gfortran's names for its procedures."""

import ctypes
import math
from functools import cache
from itertools import combinations_with_replacement
from pathlib import Path
from typing import NamedTuple

import numpy as np

from accuracy.comparison import drawn
from legacy.calls import configured
from native_programs import COMPILERS, SANITIZE, WITHOUT_PRELOAD, run_program
from oracle import oracle

PREFIX = Path(*configured("--for", "collier", "--prefix"))
PROGRAMS = Path(__file__).with_name("programs")
ZETA2 = math.pi**2 / 6
METRIC = np.array([1, -1, -1, -1])
UNTOUCHED = 12345.0


class Result(NamedTuple):
    values: np.ndarray  # in the order of the labels
    uv: np.ndarray
    error: np.ndarray
    ranks: np.ndarray  # of each label
    pairs: np.ndarray  # its metric factors


@cache
def library():
    return ctypes.CDLL("libcollier.so" if SANITIZE else PREFIX / "lib" / "libcollier.so")


def build(sources, folder, linking="--libs"):
    """The path of a program that is built with the flags of `minorloop config` alone."""
    flags = configured("--for", "collier", "--fflags", linking)
    run_program(COMPILERS["fortran"][0], *sources, *flags, "-o", "client", cwd=folder, env=WITHOUT_PRELOAD)
    return folder / "client"


def points(name, count):
    suite = drawn(name, count)
    return [{key: value[at] if np.ndim(value) else value for key, value in suite.items()} for at in range(count)]


def procedure(module, name):
    return getattr(library(), f"__{module}_MOD_{name.lower()}_cll")


def call(module, name, *arguments):
    """Each argument goes by address. None is an absent one."""
    arrays = [x if x is None else np.asarray(x, np.int32 if isinstance(x, int) else None) for x in arguments]
    procedure(module, name)(*(x if x is None else x.ctypes for x in arrays))


def setting(name, *arguments):
    call("collier_init", name, *arguments)


def start():
    setting("Init", 6, None, None, None)


def flags():
    """The accuracy flag and the error flag."""
    found = np.zeros(2, np.int32)
    setting("GetAccFlag", found[:1])
    setting("GetErrFlag", found[1:])
    return tuple(found.tolist())


def regulate(delta_uv=0, delta_ir1=0, delta_ir2=0, mu2_uv=1, mu2_ir=1):
    setting("SetDeltaUV", float(delta_uv))
    setting("SetDeltaIR", float(delta_ir1), float(delta_ir2))
    setting("SetMuUV2", float(mu2_uv))
    setting("SetMuIR2", float(mu2_ir))


def series(evaluate, mu2):
    """(label, order in eps) in minorloop's normalisation, from three calls as COLLIER's clients make them."""
    values = []
    for single, double in [(0, 0), (1, 0), (0, 1)]:
        regulate(single, single, ZETA2 + double, mu2, mu2)
        values.append(evaluate().values)
    return np.stack([values[0], values[1] - values[0], values[2] - values[0]], axis=-1)


def nested(module, name, shape, places, inputs, rank, absent):
    values, uv = (np.full(shape, UNTOUCHED, complex, order="F") for _ in range(2))
    error = np.zeros(rank + 1)
    call(module, name, values, uv, *(np.array(x, complex) for x in inputs), rank, error, *[None] * absent)
    return [np.array([array[place] for place in places]) for array in (values, uv)] + [error]


def label_powers(lines, rank):
    """For each label, its metric factors and how often each index occurs."""
    return np.array(
        [[x.count("0") // 2, *(x.count(str(i)) for i in range(1, lines))] for x in oracle.labels(lines, rank)]
    )


def coefficients(invariants, masses, rank, name=None):
    lines, places = len(masses), label_powers(len(masses), rank)
    name = name or ("A" if lines == 1 else f"{'ABCDEFG'[lines - 1]}_arrays")
    shape, inputs = (rank // 2 + 1, *[rank + 1] * (lines - 1)), [invariants, masses][lines == 1 :]
    found = nested("collier_coefs", name, shape, list(map(tuple, places)), inputs, rank, absent=1)
    return Result(*found, places.sum(axis=1) + places[:, 0], places[:, 0])


def derivatives(invariants, masses, rank):
    return coefficients(invariants, masses, rank, "DB_arrays")


def component_powers(rank):
    chosen = (each for own in range(rank + 1) for each in combinations_with_replacement(range(4), own))
    return [tuple(map(indices.count, range(4))) for indices in chosen]


def any_tensor(chords, invariants, masses, rank):
    """By TNten_cll, whose lists travel in gfortran's descriptor."""

    def described(array):
        kind = 4 if array.dtype == complex else 3
        return np.array(
            [array.ctypes.data, -1, array.itemsize, (1 << 32) + (kind << 40), array.itemsize, 1, 1, len(array)]
        )

    places, invariants = component_powers(rank), np.array(invariants, complex)
    inputs = [np.array(chords, complex), described(invariants), np.array(masses, complex), len(masses)]
    values, uv, error = np.zeros(len(places), complex), np.zeros(len(places), complex), np.zeros(rank + 1)
    call("collier_tensors", "TNten_list", described(values), described(uv), *inputs, rank, error)
    return Result(values, uv, error, np.sum(places, axis=1), np.zeros(len(places), int))


def tensor(chords, invariants, masses, rank):
    if len(masses) > 7:
        return any_tensor(chords, invariants, masses, rank)
    places, name = component_powers(rank), f"{'ABCDEFG'[len(masses) - 1]}ten_main"
    inputs = [chords, invariants, masses] if len(masses) > 1 else [masses]
    found = nested("collier_tensors", name, (rank + 1,) * 4, places, inputs, rank, absent=0)
    return Result(*found, np.sum(places, axis=1), np.zeros(len(places), int))


def tensor_weights(rank, vector):
    """What each component is multiplied by when the tensor of its own rank has this vector on every index."""
    return np.array([oracle.multiplicity(0, p) * np.prod((METRIC * vector) ** p) for p in component_powers(rank)])


def coefficient_weights(rank, chords, vector):
    weights, dots = [], np.reshape(chords, (-1, 4)) @ (METRIC * vector)
    for pairs, *powers in label_powers(len(dots) + 1, rank).tolist():
        weights.append(oracle.multiplicity(pairs, powers) * (METRIC @ vector**2) ** pairs * np.prod(dots**powers))
    return np.array(weights)

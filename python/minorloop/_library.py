"""The thin layer over minorloop.h: names to codes, refusals to exceptions."""

from __future__ import annotations

from functools import cache, partial
from itertools import combinations_with_replacement
from typing import Literal

import numpy as np
from numpy.typing import NDArray

from minorloop._arguments import integer
from minorloop._cffi import ffi, lib
from minorloop._status import status_message

Method = Literal["automatic", "double", "passarino-veltman"]
Instructions = Literal["automatic", "portable", "avx2", "avx512"]

METHODS: dict[Method, int] = {
    "automatic": lib.MINORLOOP_METHOD_AUTOMATIC,
    "double": lib.MINORLOOP_METHOD_DOUBLE,
    "passarino-veltman": lib.MINORLOOP_METHOD_PASSARINO_VELTMAN,
}
INSTRUCTIONS: dict[Instructions, int] = {
    "automatic": lib.MINORLOOP_INSTRUCTIONS_AUTOMATIC,
    "portable": lib.MINORLOOP_INSTRUCTIONS_PORTABLE,
    "avx2": lib.MINORLOOP_INSTRUCTIONS_AVX2,
    "avx512": lib.MINORLOOP_INSTRUCTIONS_AVX512,
}

# Untyped, so that it serves as any pointer and offsets count bytes. NumPy's dtypes are checked instead.
address_of = partial(ffi.from_buffer, ffi.typeof("void *"))


def version() -> str:
    return str(ffi.string(lib.minorloop_version()), "ascii")


def best_instructions() -> Instructions:
    """The instruction set that `instructions="automatic"` stands for on this processor."""
    best = lib.minorloop_best_instructions()
    return next(name for name, code in INSTRUCTIONS.items() if code == best)


def refusal(code: int, given: object) -> ValueError:
    return ValueError(f"{status_message(code)}; got {given!r}")


def labels(lines: int, rank: int) -> tuple[str, ...]:
    """The names of the coefficients up to `rank`, in the order of a result: "0", "1", .."""
    count = lib.minorloop_label_count(integer("lines", lines), integer("rank", rank))
    if count < 0:
        raise refusal(count, lines if count == lib.MINORLOOP_STATUS_BAD_LINES else rank)
    text = ffi.new("char[]", lib.MINORLOOP_LABEL_SIZE)
    names = []
    for index in range(count):
        lib.minorloop_label(lines, index, text)
        names.append(str(ffi.string(text), "ascii"))
    return tuple(names)


@cache
def component_labels(rank: int) -> tuple[str, ...]:
    """The upper indices of the independent components up to `rank`, in the order of a result."""
    return tuple("".join(each) for r in range(rank + 1) for each in combinations_with_replacement("0123", r))


@cache
def component_positions(rank: int) -> NDArray[np.intp]:
    """Where each element of the full tensor, (4, .., 4), stands among the independent components."""
    if rank == 0:
        return np.zeros((), np.intp)
    lower = [list(map(int, label)) for label in component_labels(rank - 1)]
    with_index = [[lib.minorloop_component_index(len(each) + 1, [*each, mu]) for mu in range(4)] for each in lower]
    return np.array(with_index, np.intp)[component_positions(rank - 1)]

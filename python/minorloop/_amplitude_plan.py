"""Checks the legs and loops of an amplitude, and has the library plan it."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from minorloop._arguments import MAX_LINES, integer
from minorloop._cffi import ffi, lib
from minorloop._foreign import has_single_precision
from minorloop._library import address_of, refusal
from minorloop._loop import Loop
from minorloop._status import status_message, warn_caller

_BEYOND_ANY_OFFSET = 2**20


class Plan:
    """The library's handle, and where each loop lies in the arrays that hold them all.

    Attributes:
        lines, ranks, components: of each loop.
        component_starts, error_starts: what the earlier loops take at one point, and last what all do.
        cost: of a point, roughly, in scalar integrals.
    """

    def __init__(self, legs: NDArray[Any], loops: Sequence[Loop]) -> None:
        self.handle = _create(legs, loops)
        self.legs = len(legs)
        self.lines = tuple(len(loop.masses) for loop in loops)
        self.ranks = tuple(int(loop.rank) for loop in loops)
        ends = range(len(loops) + 1)
        self.component_starts: list[int] = [lib.minorloop_amplitude_component_start(self.handle, at) for at in ends]
        self.error_starts: list[int] = [lib.minorloop_amplitude_error_start(self.handle, at) for at in ends]
        self.components: list[int] = np.diff(self.component_starts).tolist()
        self.sub_integrals: int = lib.minorloop_amplitude_sub_integrals(self.handle)
        self.cost = len(loops) + self.sub_integrals
        if has_single_precision([legs, *(loop.masses for loop in loops)]):
            warn_caller(
                "legs or masses are in single precision; a leg is on shell only if it equals the mass as a double"
            )


def _create(legs: NDArray[Any], loops: Sequence[Loop]) -> Any:
    if legs.ndim != 1:
        raise ValueError(f"legs must be a list of the squared external masses; got shape {legs.shape}")
    described = ffi.new("minorloop_loop[]", len(loops))
    kept = []  # until the library has copied them
    for at, loop in enumerate(loops):
        try:
            kept.append(_arrays(loop, len(legs)))
            described[at] = len(loop.masses), integer("rank", loop.rank), *map(address_of, kept[-1])
        except ValueError as error:
            raise ValueError(f"loop {at}: {error}") from None
    handle, at_fault = ffi.new("minorloop_amplitude **"), ffi.new("int *")
    code = lib.minorloop_amplitude_create(
        len(legs), legs.astype(float).tolist(), len(loops), described, handle, at_fault
    )
    if code == lib.MINORLOOP_STATUS_OUT_OF_MEMORY:
        raise MemoryError("there was not enough memory to plan the amplitude")
    if at_fault[0] >= 0:
        given = np.asarray(getattr(loops[at_fault[0]], status_message(code).split()[0])).tolist()
        raise ValueError(f"loop {at_fault[0]}: {refusal(code, given)}")
    if code == lib.MINORLOOP_STATUS_BAD_LEGS:
        raise ValueError(f"legs must be 1 to 16 finite squared masses; got {legs.tolist()}")
    if code:
        raise refusal(code, len(loops))
    return ffi.gc(handle[0], lib.minorloop_amplitude_free)


def _arrays(loop: Loop, legs: int) -> tuple[NDArray[np.intc], NDArray[np.complex128]]:
    """The offsets and masses as the library reads them. It checks their values."""
    if not isinstance(loop, Loop):
        raise ValueError(f"loops must hold minorloop.Loop objects; got {type(loop).__name__}")
    offsets, masses = loop.offsets, loop.masses
    if masses.ndim != 1 or not 1 <= len(masses) <= MAX_LINES:
        raise ValueError(f"masses must be a list of 1 to {MAX_LINES} squared masses; got shape {masses.shape}")
    shape = len(masses) - 1, legs
    if offsets.shape != shape and (offsets.size or shape[0]):
        raise ValueError(
            f"offsets must have the shape {shape} for {len(masses)} masses and {legs} legs; got {offsets.shape}"
        )
    whole = offsets.real.astype(float)
    if offsets.dtype.kind in "fc" and (np.round(whole) != offsets).any():
        raise ValueError(f"offsets must be whole numbers; got {offsets.tolist()}")
    return whole.clip(-_BEYOND_ANY_OFFSET, _BEYOND_ANY_OFFSET).astype(np.intc), masses.astype(complex)

"""Calls the library for a single point, where making an array or a pointer costs as much as a small integral."""

from __future__ import annotations

from functools import lru_cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

from minorloop._cffi import ffi, lib
from minorloop._library import address_of
from minorloop._options import Options
from minorloop._request import Arrays, Request


class _Frame:
    """Memory for the arrays of a call, with the pointers into it. The outputs are the fields of one record."""

    def __init__(self, request: Request[Any]) -> None:
        def record_of(layout: Any) -> np.dtype[Any]:
            return np.dtype([(name, dtype, shape) for name, (shape, dtype) in layout.items()], align=True)

        self.function = getattr(lib, f"minorloop_{request.function}")
        self.inputs: list[tuple[str, int, NDArray[Any]]] = []
        self.leading = list(request.settings)
        for argument, members in request.arguments.items():
            if argument != "mu2":  # which goes by value
                arrays = np.empty((), record_of(members))
                self.inputs += [(name, arrays[name].ndim, arrays[name]) for name in members]
                self.leading.append(address_of(arrays) if members else ffi.NULL)
        self.layout = record_of(request.outputs)
        self.memory = bytearray(self.layout.itemsize)
        outputs: NDArray[Any] = np.ndarray((), self.layout, self.memory)
        self.status = outputs["status"]
        self.trailing = [address_of(outputs[name]) for name in request.outputs if name != "status"]


@lru_cache(maxsize=256)
def _idle_frames(request: Request[Any]) -> list[_Frame]:
    """A call takes its frame off the list, so that no other thread can have it."""
    return []


def evaluate_point(request: Request[Any], inputs: Arrays, options: Options | None) -> tuple[Arrays, int] | None:
    """The outputs by name and the library's answer, or None unless the inputs are NumPy arrays of a single point."""
    mu2 = inputs.get("mu2", 1.0)
    if type(mu2) is not float:
        return None
    idle = _idle_frames(request)
    try:
        frame = idle.pop()
    except IndexError:
        frame = _Frame(request)
    try:
        for name, axes, array in frame.inputs:
            given = inputs[name]
            if given.ndim != axes or type(given) is not np.ndarray:
                return None
            array[...] = given
        by_value = [mu2] if "mu2" in request.arguments else []
        if options is not None:
            by_value.append(options.pointer)
        frame.status[()] = code = frame.function(*frame.leading, *by_value, *frame.trailing)
        record: NDArray[Any] = np.ndarray((), frame.layout, frame.memory.copy())
    finally:
        idle.append(frame)
    outputs = {}
    for name in request.outputs:  # quicker than a comprehension
        outputs[name] = record[name]
    return outputs, code

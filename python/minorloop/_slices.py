"""Cuts a batch into slices, each one call of the library.

Between two slices Python handles Ctrl-C, and inputs that need converting or broadcasting never exist whole.
"""

from __future__ import annotations

import math
import os
import threading
import time
from collections.abc import Callable, Iterator, Sequence
from typing import Any

import numpy as np
from numpy.typing import DTypeLike, NDArray

from minorloop._arguments import Shape

_TARGET_SECONDS = 0.1
_MAX_GROWTH = 16
_COST_WORTH_A_THREAD = 2**14
_MAX_POINTS = 2**17  # their converted inputs take about 30 MB


def timed_slices(points: int, cost: int) -> Iterator[slice]:
    """Slices that start small, and grow for as long as the loop over them is quick."""
    # A run of hard points may follow easy ones, so speed alone must not set the size.
    largest = min(_MAX_POINTS, 2**18 * (os.cpu_count() or 1) // cost)
    start, size = 0, largest // 64
    while start < points:
        began = time.perf_counter()
        yield slice(start, min(start + size, points))
        start += size
        growth = min(_MAX_GROWTH, _TARGET_SECONDS / max(time.perf_counter() - began, 1e-9))
        size = max(16, min(largest, int(size * growth)))


def call_interruptibly(call: Callable[[slice], int], part: slice, cost: int) -> int:
    """A slice of unforeseen hard points can take seconds, so Ctrl-C abandons it to a thread, which ends with it.

    The call must write only to arrays that nobody sees after an exception.
    """
    if (part.stop - part.start) * cost < _COST_WORTH_A_THREAD or threading.current_thread() != threading.main_thread():
        return call(part)
    outcome: list[int | Exception] = []

    def run() -> None:
        try:
            outcome.append(call(part))
        except Exception as error:
            outcome.append(error)

    worker = threading.Thread(target=run, daemon=True)
    try:
        worker.start()
    except RuntimeError:  # the system has no thread to spare, so Ctrl-C must wait
        return call(part)
    worker.join()
    if isinstance(outcome[0], Exception):
        raise outcome[0]
    return outcome[0]


class Rows:
    """An input with `axes` axes for each point, broadcast to a batch and read a slice of points at a time."""

    def __init__(self, array: NDArray[Any], batch: Shape, dtype: DTypeLike, axes: int = 1) -> None:
        self._batch, self._dtype = batch, dtype
        leading = array.ndim - axes
        points, tail = array.shape[:leading], array.shape[leading:]
        self.shared = all(length == 1 or stride == 0 for length, stride in zip(points, array.strides, strict=False))
        self._flat = points == batch and (leading == 1 or array.flags.c_contiguous)
        if self.shared:
            self._array = array[(0,) * leading + (None,)]
        elif self._flat:
            self._array = array.reshape(math.prod(batch), *tail)
        else:
            self._array = np.broadcast_to(array, batch + tail)

    def __getitem__(self, points: slice) -> NDArray[Any]:
        """Contiguous and aligned; a view where the input allows it, and a single row if it is shared."""
        if self.shared:
            rows = self._array
        elif self._flat:
            rows = self._array[points]
        else:
            rows = self._array[np.unravel_index(np.arange(points.start, points.stop), self._batch)]
        rows = np.ascontiguousarray(rows, self._dtype)
        return rows if rows.flags.aligned else rows.copy()


def side_by_side(members: Sequence[Rows], points: slice) -> NDArray[Any]:
    """The rows of several inputs that the library takes as one array, such as the vectors of a contraction."""
    if len(members) == 1:
        return members[0][points]
    return np.ascontiguousarray(np.stack(np.broadcast_arrays(*(rows[points] for rows in members)), axis=1))

"""Checks the numerators of an amplitude, and tells the library where they lie."""

from __future__ import annotations

from collections.abc import Sequence
from operator import attrgetter
from typing import Any

import numpy as np
from numpy.typing import NDArray

from minorloop._amplitude_plan import Plan
from minorloop._arguments import Shape, numbers_or_lazy
from minorloop._foreign import has_single_precision
from minorloop._slices import Rows
from minorloop._status import warn_caller

_COMPLEX = np.dtype(np.complex128)
_DOUBLES = {_COMPLEX, np.dtype(np.float64)}
_QUICKER_TO_COPY = 1024  # numbers a loop, than to point at them
_MOST_CONVERTED = 2**20  # numbers in a slice
_dtype, _shape = attrgetter("dtype"), attrgetter("shape")


def listed(numerators: Any, plan: Plan) -> Sequence[Any]:
    if not isinstance(numerators, (list, tuple)):
        if not np.iterable(numerators):
            raise ValueError(f"numerators must be a list of an array for each loop; got {type(numerators).__name__}")
        numerators = list(numerators)
    if len(numerators) != len(plan.ranks):
        raise ValueError(
            f"numerators must have an array for each of the {len(plan.ranks)} loops; got {len(numerators)}"
        )
    given: Sequence[Any] = numerators
    return given


def joined(numerators: Sequence[Any], plan: Plan, batch: Shape) -> NDArray[np.complex128] | None:
    """Side by side, if they are few, plain, right and need no broadcasting. It takes no step of Python for a loop."""
    first = numerators[0]
    if type(first) is not np.ndarray or first.ndim < 2 or first.shape[:-2] != batch or not first.size:
        return None
    if first.size * plan.component_starts[-1] > _QUICKER_TO_COPY * len(numerators) * plan.components[0]:
        return None
    if set(map(type, numerators)) != {np.ndarray} or not _DOUBLES.issuperset(map(_dtype, numerators)):
        return None
    shapes = {count: (*first.shape[:-1], count) for count in set(plan.components)}
    if list(map(_shape, numerators)) != list(map(shapes.get, plan.components)):
        return None
    return np.ascontiguousarray(np.concatenate(numerators, axis=-1), _COMPLEX)


def checked(numerators: Sequence[Any], plan: Plan, batch: Shape) -> tuple[list[Any], Shape, int]:
    """The arrays, the shape of the points once they are broadcast against those of `batch`, and the number of sums."""
    arrays, shape = [], (*batch, 1)
    for loop, (given, components) in enumerate(zip(numerators, plan.components, strict=True)):
        array = numbers_or_lazy(f"loop {loop}: numerators", given, real=False)
        if array.ndim < 2 or array.shape[-1] != components:
            raise ValueError(
                f"loop {loop}: numerators must have the shape (..., sums, {components}) for rank {plan.ranks[loop]}; "
                f"got {array.shape}"
            )
        if array.shape[:-1] != shape:
            try:
                shape = np.broadcast_shapes(shape, array.shape[:-1])
            except ValueError:
                raise ValueError(
                    f"loop {loop}: numerators of shape {array.shape} do not broadcast against the points and sums "
                    f"{shape} of momenta, mu2 and the earlier loops"
                ) from None
        arrays.append(array)
    if any(map(has_single_precision, arrays)):
        warn_caller("numerators are in single precision, but `error` allows only for the rounding of doubles")
    return arrays, shape[:-1], shape[-1]


class Numerators:
    """An array of `minorloop_numerators` for any slice of a batch. What cannot be read in place is converted then."""

    def __init__(self, arrays: Sequence[NDArray[Any]], batch: Shape) -> None:
        entries = [_in_place(array, batch) for array in arrays]
        self._table = np.array([entry or (0, 0, 0) for entry in entries], np.int64)
        self._converted = {loop: Rows(arrays[loop], batch, _COMPLEX, 2) for loop, at in enumerate(entries) if not at}
        numbers_a_point = sum(arrays[loop].shape[-2] * arrays[loop].shape[-1] for loop in self._converted)
        self.most_points = max(1, _MOST_CONVERTED // numbers_a_point) if numbers_a_point else None

    def table(self, part: slice) -> tuple[NDArray[np.int64], list[NDArray[Any]]]:
        """With the copies that it points into, which must outlive it."""
        table = self._table.copy()
        table[:, 0] += table[:, 2] * (part.start * _COMPLEX.itemsize)
        copies = [rows[part] for rows in self._converted.values()]
        for loop, copy in zip(self._converted, copies, strict=True):
            table[loop] = _contiguous(copy)
        return table, copies


def _contiguous(array: NDArray[Any]) -> tuple[int, int, int]:
    """The address, and the strides of sums and points. A single sum or point serves them all."""
    sums, components = array.shape[-2:]
    return array.ctypes.data, components * (sums > 1), sums * components * (array.size > sums * components)


def _in_place(array: NDArray[Any], batch: Shape) -> tuple[int, int, int] | None:
    """The same of any array, if those can describe it once it is broadcast."""
    if array.dtype != _COMPLEX or not array.flags.aligned:
        return None
    if array.flags.c_contiguous and array.shape[:-2] == batch:  # the usual case, which this settles sooner
        return _contiguous(array)
    steps = [stride if length > 1 else 0 for length, stride in zip(array.shape, array.strides, strict=True)]
    *point_steps, sum_step, component_step = [0] * (len(batch) + 2 - array.ndim) + steps
    axes = [(length, step) for length, step in zip(batch, point_steps, strict=True) if length > 1]
    point_step = expected = axes[-1][1] if axes else 0
    for length, step in reversed(axes):
        if step != expected:
            return None
        expected *= length
    size = _COMPLEX.itemsize
    if (array.shape[-1] > 1 and component_step != size) or min(sum_step, point_step) < 0:
        return None
    return None if sum_step % size or point_step % size else (array.ctypes.data, sum_step // size, point_step // size)

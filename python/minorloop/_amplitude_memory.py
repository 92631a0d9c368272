"""Where the library writes the tensors of an amplitude: into new arrays that all loops share, or into the caller's."""

from __future__ import annotations

import math
import weakref
from collections.abc import Sequence
from functools import cached_property, lru_cache
from itertools import chain
from operator import attrgetter, call, is_
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from minorloop._amplitude_plan import Plan
from minorloop._amplitude_results import OUTPUTS
from minorloop._arguments import Shape
from minorloop._evaluate import checked_output
from minorloop._library import address_of, component_labels
from minorloop._request import Arrays, Layout, output_layout
from minorloop._result import Tensor

_arrays_of = attrgetter(*OUTPUTS)


@lru_cache
def tensor_layout(rank: int) -> Layout:
    return output_layout((len(component_labels(rank)),), (rank + 1,))


class Table(NamedTuple):
    """An array of `minorloop_tensor_arrays`, (loop, output), and by how many bytes a point moves each pointer."""

    addresses: NDArray[np.uintp]
    widths: NDArray[np.uintp]

    def from_point(self, point: int) -> Any:
        return address_of(self.addresses + self.widths * np.uintp(point) if point else self.addresses)


def _widths(plan: Plan) -> NDArray[np.uintp]:
    by_rank = {
        rank: [math.prod(tail) * np.dtype(dtype).itemsize for tail, dtype in tensor_layout(rank).values()]
        for rank in set(plan.ranks)
    }
    return np.array([by_rank[rank] for rank in plan.ranks], np.uintp)


class Pool:
    """One array for each output, as `minorloop_amplitude_tensors_batch` fills it: loop after loop."""

    def __init__(self, plan: Plan, batch: Shape) -> None:
        self.plan, self.batch, self.points = plan, batch, math.prod(batch)
        components, by_loop = self.points * plan.component_starts[-1], (len(plan.ranks), *batch)
        self.arrays = (
            np.empty((components, 3), np.complex128),
            np.empty(components, np.complex128),
            np.empty(self.points * plan.error_starts[-1]),
            np.empty(by_loop, np.intc),
            np.empty(by_loop, np.intc),
        )
        self.pointers = tuple(map(address_of, self.arrays))

    def outputs(self, loop: int) -> Arrays:
        values, uv, error, bits, status = self.arrays
        plan, points, batch = self.plan, self.points, self.batch
        components = slice(points * plan.component_starts[loop], points * plan.component_starts[loop + 1])
        errors = slice(points * plan.error_starts[loop], points * plan.error_starts[loop + 1])
        return {
            "values": values[components].reshape(*batch, plan.components[loop], 3),
            "uv": uv[components].reshape(*batch, plan.components[loop]),
            "error": error[errors].reshape(*batch, plan.ranks[loop] + 1),
            "bits": bits[loop, ...],
            "status": status[loop, ...],
        }

    @cached_property
    def table(self) -> Table:
        widths = _widths(self.plan)
        firsts = np.array([array.ctypes.data for array in self.arrays], np.uintp)
        return Table(firsts + (widths.cumsum(axis=0) - widths) * np.uintp(self.points), widths)

    def serves(self, plan: Plan, batch: Shape, inputs: Arrays) -> bool:
        return plan is self.plan and batch == self.batch and not _overlap(self.arrays, inputs)


def _overlap(outputs: Sequence[NDArray[Any]], inputs: Arrays) -> bool:
    """An input that owns its memory can overlap only itself and its views."""
    for given in inputs.values():
        if type(given) is not float:
            for array in outputs:
                if (given.base is not None or given is array) and np.may_share_memory(array, given):
                    return True
    return False


class _Checked(NamedTuple):
    """A list of tensors that has passed. The references are weak, so they keep no memory and forbid a resize."""

    batch: Shape
    arrays: list[weakref.ref[NDArray[Any]]]
    owners: list[weakref.ref[NDArray[Any]]]
    table: Table


# Checking a hundred tensors takes longer than computing them, and a caller passes the same ones again and again.
_last_checked: weakref.WeakKeyDictionary[Plan, _Checked] = weakref.WeakKeyDictionary()


def table_of(tensors: Sequence[Tensor], plan: Plan, batch: Shape, inputs: Arrays) -> Table:
    """Of the caller's `out`. Raises ValueError unless the library may write there."""
    if len(tensors) != len(plan.ranks) or not all(issubclass(kind, Tensor) for kind in set(map(type, tensors))):
        raise ValueError(
            f"out must be an earlier result, or a list of a Tensor for each of the {len(plan.ranks)} loops"
        )
    arrays = list(chain.from_iterable(map(_arrays_of, tensors)))
    last = _last_checked.get(plan)
    if last and last.batch == batch and all(map(is_, arrays, map(call, last.arrays))):
        owners = [owner for owner in map(call, last.owners) if owner is not None]
        if len(owners) == len(last.owners) and not _overlap(owners, inputs):
            return last.table

    for loop, (tensor, lines, rank) in enumerate(zip(tensors, plan.lines, plan.ranks, strict=True)):
        for name, (tail, dtype) in tensor_layout(rank).items():
            checked_output(f"loop {loop}: out.{name}", getattr(tensor, name), batch + tail, dtype, inputs)
        if tensor.lines != lines:
            raise ValueError(f"loop {loop}: out must be a tensor of {lines} lines; got one of {tensor.lines}")
    table = Table(np.array([array.ctypes.data for array in arrays], np.uintp).reshape(len(tensors), -1), _widths(plan))
    order = table.addresses.argsort(axis=None)
    starts, sizes = table.addresses.ravel()[order], table.widths.ravel()[order] * np.uintp(math.prod(batch))
    if (np.diff(starts) < sizes[:-1]).any():
        raise ValueError("out must have arrays of its own for each loop; some overlap")
    wholes = {id(whole): whole for whole in (a.base if isinstance(a.base, np.ndarray) else a for a in arrays)}
    _last_checked[plan] = _Checked(
        batch, list(map(weakref.ref, arrays)), list(map(weakref.ref, wholes.values())), table
    )
    return table

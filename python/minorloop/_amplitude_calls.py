"""Hands an amplitude's points to the library: few in one call, and many in slices."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from minorloop._amplitude_memory import Pool, Table
from minorloop._amplitude_numerators import Numerators
from minorloop._amplitude_plan import Plan
from minorloop._arguments import Shape, broadcast_points, numbers_or_lazy
from minorloop._cffi import lib
from minorloop._evaluate import check_mu2, first_refused
from minorloop._four_vectors import four_vectors
from minorloop._library import address_of
from minorloop._options import Options
from minorloop._request import Arrays, output_layout
from minorloop._slices import Rows, call_interruptibly, timed_slices

_BRIEF_COST = 2**15  # of a call that ends too soon for Ctrl-C to matter
_DOUBLE = np.dtype(float)
_TOTAL_LAYOUT = output_layout()
_REFUSALS = {
    lib.MINORLOOP_STATUS_BAD_MOMENTA: "momenta must be incoming and add up to zero, to 1e-6 of the largest",
    lib.MINORLOOP_STATUS_BAD_LEGS: "legs must be the squares of the momenta, to 1e-6 of the largest momentum",
}

# Takes the first point, and the arguments points, shared, momenta and mu2 of minorloop.h.
Call = Callable[[int, int, int, Any, Any], int]


def point_inputs(plan: Plan, momenta: Any, mu2: Any) -> tuple[Arrays, Shape]:
    """The arrays by name, and the shape of their points. A single mu2 becomes a float."""
    if type(momenta) is not np.ndarray or momenta.dtype is not _DOUBLE:
        momenta = four_vectors("momenta", momenta, real=True)
    if momenta.shape[-2:] != (plan.legs, 4):
        raise ValueError(f"momenta must have the shape (..., {plan.legs}, 4) for {plan.legs} legs; got {momenta.shape}")
    batch = momenta.shape[:-2]
    if type(mu2) is not float or mu2 <= 0:
        mu2 = numbers_or_lazy("mu2", mu2, real=True)
        batch = broadcast_points(momenta=batch, mu2=mu2.shape)
        if isinstance(mu2, np.ndarray):
            check_mu2(mu2)
            mu2 = mu2 if mu2.ndim else float(mu2)
    return {"momenta": momenta, "mu2": mu2}, batch


def fill_tensors(plan: Plan, inputs: Arrays, batch: Shape, options: Options, into: Pool | Table, new: bool) -> bool:
    """Whether any tensor is flagged. `new` says that nobody sees the arrays after an exception."""

    def call(first: int, points: int, shared: int, momenta: Any, mu2: Any) -> int:
        leading = plan.handle, points, shared, momenta, mu2, options.pointer
        if isinstance(into, Pool) and points == into.points:
            return int(lib.minorloop_amplitude_tensors_batch(*leading, *into.pointers))
        table = into.table if isinstance(into, Pool) else into
        return int(lib.minorloop_amplitude_tensors_by_loop(*leading, table.from_point(first)))

    return _evaluate(call, plan.cost, inputs, batch, new)


def total_outputs(
    plan: Plan, inputs: Arrays, batch: Shape, options: Options, numerators: NDArray[Any] | Sequence[Any], sums: int
) -> tuple[Arrays, bool]:
    """The outputs by name, and whether any sum is flagged. The numerators are joined, or listed by loop."""
    outputs = {name: np.empty((*batch, sums, *tail), dtype) for name, (tail, dtype) in _TOTAL_LAYOUT.items()}
    if not outputs["status"].size:
        return outputs, False
    factors = numerators if isinstance(numerators, np.ndarray) else Numerators(numerators, batch)
    all_points = math.prod(batch)

    def call(first: int, points: int, shared: int, momenta: Any, mu2: Any) -> int:
        if isinstance(factors, Numerators):
            function = lib.minorloop_amplitude_total_by_loop
            table, _copies = factors.table(slice(first, first + points))
            where = address_of(table)
        else:
            function = lib.minorloop_amplitude_total_batch
            where = address_of(factors) + first * (factors.nbytes // all_points)
        pointers = list(map(address_of, outputs.values()))
        if first:
            pointers = [at + first * (a.nbytes // all_points) for at, a in zip(pointers, outputs.values(), strict=True)]
        return int(function(plan.handle, sums, points, shared, momenta, where, mu2, options.pointer, *pointers))

    cost = plan.cost + sums * len(plan.ranks) // 16
    most_points = factors.most_points if isinstance(factors, Numerators) else None
    return outputs, _evaluate(call, cost, inputs, batch, True, most_points)


def _evaluate(call: Call, cost: int, inputs: Arrays, batch: Shape, new: bool, most_points: int | None = None) -> bool:
    points = math.prod(batch)
    momenta, mu2 = inputs["momenta"], inputs["mu2"]
    if not points:
        return False
    if type(mu2) is float and points * cost < _BRIEF_COST and not most_points and momenta.shape[:-2] == batch:
        own = momenta.astype(_DOUBLE, order="C")  # which is aligned too
        if (code := call(0, points, lib.MINORLOOP_SHARED_MU2, address_of(own), [mu2])) >= 0:
            return code != 0

    rows = Rows(momenta, batch, _DOUBLE, 2), Rows(np.asarray(mu2), batch, _DOUBLE, 0)
    shared = lib.MINORLOOP_SHARED_MOMENTA * rows[0].shared + lib.MINORLOOP_SHARED_MU2 * rows[1].shared

    def call_slice(part: slice) -> int:
        return call(part.start, part.stop - part.start, shared, *(address_of(each[part]) for each in rows))

    flagged = False
    for timed in timed_slices(points, cost):
        step = most_points or points
        for start in range(timed.start, timed.stop, step):
            part = slice(start, min(start + step, timed.stop))
            code = call_interruptibly(call_slice, part, cost) if new else call_slice(part)
            if code < 0:
                part = first_refused(call_slice, part)
                where = f"at point {tuple(map(int, np.unravel_index(part.start, batch)))} " if batch else ""
                raise ValueError(f"{_REFUSALS[call_slice(part)]}; {where}got momenta {rows[0][part][0].tolist()}")
            flagged |= code != 0
    return flagged

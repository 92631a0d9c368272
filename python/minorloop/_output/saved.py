"""What a result file holds, whatever its format."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass, fields
from typing import Any

import numpy as np
from numpy.typing import NDArray

from minorloop._library import labels
from minorloop._request import Layout, input_layout, output_layout
from minorloop._result import Coefficients

FORMAT_VERSION = 1


@dataclass(eq=False, repr=False, slots=True)
class SavedCoefficients(Coefficients):
    """A result with one axis of points, and the `invariants`, `masses` and `mu2` of each point.

    After --skip-other-events, `event` has each point's number in its event file, from 1. Otherwise it is None.
    """

    invariants: NDArray[np.float64]
    masses: NDArray[np.complex128]
    event: NDArray[np.int64] | None = None


def with_inputs(result: Coefficients, invariants: Any, masses: Any, event: Any = None) -> SavedCoefficients:
    computed = {field.name: getattr(result, field.name) for field in fields(Coefficients)}
    return SavedCoefficients(**computed, invariants=invariants, masses=masses, event=event)


def point_layout(lines: int, rank: int, has_event: bool) -> Layout:
    """The arrays that a file holds."""
    outputs = output_layout((len(labels(lines, rank)),), (rank + 1,))
    event: Layout = {"event": ((), np.int64)} if has_event else {}
    return {**input_layout(lines), "mu2": ((), np.float64), **outputs, **event}


def layout_of(result: SavedCoefficients) -> Layout:
    return point_layout(result.lines, result.rank, result.event is not None)


def point_arrays(result: SavedCoefficients) -> dict[str, NDArray[Any]]:
    return {name: np.ascontiguousarray(getattr(result, name), dtype) for name, (_, dtype) in layout_of(result).items()}


def as_reals(array: NDArray[Any]) -> NDArray[Any]:
    """A complex array gains a last axis for its two parts."""
    return array[..., None].view(float) if np.iscomplexobj(array) else array


def real_count(shape: tuple[int, ...], dtype: type[np.generic]) -> int:
    return math.prod(shape) * (2 if dtype is np.complex128 else 1)


def from_reals(buffers: Mapping[str, bytearray], layout: Layout) -> dict[str, NDArray[Any]]:
    """The inverse of `as_reals`, for the doubles of one point after another. A buffer grows in place as a text file is
    read, and becomes its array without a copy."""
    points = len(buffers["status"]) // 8
    arrays = {}
    for name, (shape, dtype) in layout.items():
        reals = np.frombuffer(buffers[name], float)
        array = reals.view(complex) if dtype is np.complex128 else reals.astype(dtype, copy=False)
        arrays[name] = array.reshape(points, *shape)
    return arrays


def describe(result: SavedCoefficients) -> dict[str, Any]:
    """What is the same for all the points."""
    return {
        "format_version": FORMAT_VERSION,
        "lines": result.lines,
        "rank": result.rank,
        "tolerance": result.tolerance,
        "labels": result.labels,
    }


def check_version(version: float) -> None:
    if version != FORMAT_VERSION:
        raise ValueError(f"it has format version {version:g}, and this minorloop reads version {FORMAT_VERSION}")


def restore(description: Mapping[str, Any], arrays: Mapping[str, Any]) -> SavedCoefficients:
    lines, rank = int(description["lines"]), int(description["rank"])
    layout = point_layout(lines, rank, "event" in arrays)
    found = {name: arrays[name] for name in layout}
    for name, (shape, dtype) in layout.items():
        if found[name].shape != (len(found["status"]), *shape) or found[name].dtype != dtype:
            raise ValueError(f"{name} has the wrong shape or type")
    return SavedCoefficients(
        **found, labels=labels(lines, rank), lines=lines, tolerance=float(description["tolerance"])
    )

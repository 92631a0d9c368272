"""Picks the format of a result file by its suffix."""

from __future__ import annotations

import os
import sys
import zipfile
from collections.abc import Generator, Iterator
from dataclasses import replace
from pathlib import Path
from types import ModuleType

import numpy as np
from numpy.typing import ArrayLike

from minorloop._arguments import broadcast_points, numbers
from minorloop._input.points import CHUNK_POINTS
from minorloop._output import csv_format, json_format, npz_format
from minorloop._output.atomic import replacing
from minorloop._output.saved import SavedCoefficients, with_inputs
from minorloop._request import input_layout
from minorloop._result import Coefficients

_FORMATS = {".npz": npz_format, ".csv": csv_format, ".json": json_format}


def save(name: str, chunks: Iterator[SavedCoefficients]) -> Generator[int, None, None]:
    """Yields the bytes written after each chunk. The file appears once the iterator is exhausted; "-" prints CSV."""
    if name == "-":
        yield from csv_format.write(sys.stdout.buffer, chunks, None)
        return
    path = Path(name)
    write = _format_of(path).write
    with replacing(path) as file:
        yield from write(file, chunks, path.resolve().parent)


def save_result(
    path: str | os.PathLike[str], result: Coefficients, invariants: ArrayLike | None, masses: ArrayLike | None
) -> None:
    batch, points = result.status.shape, result.status.size
    if not points:
        raise ValueError("a result with no points cannot be saved")
    inputs = {}
    for (name, (tail, dtype)), given in zip(input_layout(result.lines).items(), (invariants, masses), strict=True):
        array = numbers(
            name, getattr(result, name, np.full(tail, np.nan)) if given is None else given, dtype is np.float64
        )
        if array.shape[-1:] != tail or broadcast_points(result=batch, **{name: array.shape[:-1]}) != batch:
            raise ValueError(f"{name} must broadcast to the shape {batch + tail} of the result; got {array.shape}")
        inputs[name] = np.broadcast_to(array, batch + tail)
    whole = with_inputs(result, **inputs, event=getattr(result, "event", None))
    for _ in save(os.fspath(path), _in_chunks(whole)):
        pass


def _in_chunks(result: SavedCoefficients) -> Iterator[SavedCoefficients]:
    """Each has one axis of points, whatever the result has."""
    batch, points = result.status.shape, result.status.size
    for start in range(0, points, CHUNK_POINTS):
        flat = np.arange(start, min(start + CHUNK_POINTS, points))
        chunk = result._at(np.unravel_index(flat, batch) if batch else (None,))
        yield replace(chunk, mu2=np.broadcast_to(chunk.mu2, len(flat)))


def load(path: str | os.PathLike[str]) -> SavedCoefficients:
    """Reads a .npz, .csv or .json file of `minorloop eval` or `save`. Raises ValueError if it is not one."""
    path = Path(path)
    read = _format_of(path).read
    with path.open("rb") as file:
        try:
            result: SavedCoefficients = read(file)
        except (ValueError, TypeError, LookupError, EOFError, zipfile.BadZipFile) as error:
            raise ValueError(f"{path} is not a result file that minorloop can read: {error}") from None
    return result


def _format_of(path: Path) -> ModuleType:
    if path.suffix.lower() not in _FORMATS:
        raise ValueError(f"the name of an output file must end in one of {', '.join(_FORMATS)}; got {path.name!r}")
    return _FORMATS[path.suffix.lower()]

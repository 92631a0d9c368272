"""Results as a plain table: one header, then one row a point.

The settings are columns too, since comment lines would trip many readers. Every cell is a number or a name of our own,
so no text of the input can turn into a spreadsheet's formula.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import accumulate, chain, islice
from pathlib import Path
from typing import IO

import numpy as np
from numpy.typing import NDArray

from minorloop._input.columns import invariant_names, mass_names
from minorloop._input.text import DELIMITERS, LINES_TO_INSPECT, Line, decoded, read_lines, split_cells
from minorloop._library import labels
from minorloop._output.saved import (
    FORMAT_VERSION,
    SavedCoefficients,
    as_reals,
    check_version,
    from_reals,
    point_arrays,
    point_layout,
    real_count,
    restore,
)
from minorloop._result import full_names


def write(file: IO[bytes], chunks: Iterator[SavedCoefficients], folder: Path | None) -> Iterator[int]:
    size = 0
    for chunk in chunks:
        if size == 0:
            size += file.write((",".join(_header(chunk.lines, chunk.rank, chunk.event is not None)) + "\n").encode())
        arrays = [as_reals(array) for array in point_arrays(chunk).values()]
        for point in zip(*arrays, strict=True):
            cells = [cell for part in point for cell in part.ravel().tolist()] + [chunk.tolerance, FORMAT_VERSION]
            size += file.write((",".join(map(repr, cells)) + "\n").encode())
        yield size


def read(file: IO[bytes]) -> SavedCoefficients:
    """By the columns' names, since pandas or a spreadsheet may have saved the file again."""
    start = file.read(4)
    file.seek(0)
    text = (line for line in read_lines(decoded(file, start)) if not line.is_comment)
    delimiter, header = _find_header(text)
    lines = sum(bool(re.fullmatch(r"m\d_re", name)) for name in header)
    rank = sum(bool(re.fullmatch(r"error_\d", name)) for name in header) - 1
    rows = ((line.number, split_cells(line.text, delimiter)) for line in text)
    if (first := next(rows, None)) is None:
        raise ValueError("it has no points")
    check_version(_reals(*first, header, [header.index("format_version")])[0])

    layout, names = point_layout(lines, rank, "event" in header), _header(lines, rank, "event" in header)
    if unclear := [name for name in names if header.count(name.casefold()) != 1]:
        raise ValueError(f"it must have one column {unclear[0]}")
    columns = [header.index(name.casefold()) for name in names]
    ends = list(accumulate(real_count(*each) for each in layout.values()))
    buffers = {name: bytearray() for name in layout}
    for number, cells in chain([first], rows):
        reals = _reals(number, cells, header, columns)
        for buffer, begin, end in zip(buffers.values(), [0, *ends], ends, strict=False):
            buffer += reals[begin:end].data
    return restore({"lines": lines, "rank": rank, "tolerance": reals[-2]}, from_reals(buffers, layout))


def _find_header(text: Iterator[Line]) -> tuple[str, list[str]]:
    for line in islice(text, LINES_TO_INSPECT):
        for delimiter in DELIMITERS:
            if "format_version" in (header := split_cells(line.text.casefold(), delimiter)):
                return delimiter, header
    raise ValueError("it has no header with the column format_version")


def _reals(line: int, cells: list[str], header: list[str], columns: list[int]) -> NDArray[np.float64]:
    if not max(columns) < len(cells) <= len(header):
        raise ValueError(f"line {line} has {len(cells)} columns, but the header has {len(header)}")
    # pandas writes NaN as nothing, and only a flagged point has NaN.
    empty = "nan" if "" in cells and cells[header.index("status")].strip("0.") else ""
    try:
        return np.array([float(cells[column] or empty) for column in columns])
    except ValueError as error:
        raise ValueError(f"line {line}: {error}") from None


def _header(lines: int, rank: int, has_event: bool) -> list[str]:
    """In the order of `point_layout`."""
    names = full_names(lines, labels(lines, rank))
    return [
        *invariant_names(lines),
        *_parts(mass_names(lines)),
        "mu2",
        *_parts([name + order for name in names for order in ("", "_eps1", "_eps2")]),
        *_parts([f"{name}_uv" for name in names]),
        *(f"error_{each}" for each in range(rank + 1)),
        *("bits", "status", *["event"] * has_event, "tolerance", "format_version"),
    ]


def _parts(names: list[str]) -> list[str]:
    return [name + part for name in names for part in ("_re", "_im")]

"""Streams the points of a text table."""

from __future__ import annotations

from collections import deque
from collections.abc import Iterator
from itertools import chain, islice

import numpy as np

from minorloop._arguments import NO_I0
from minorloop._input.decimal_mark import DecimalMark
from minorloop._input.layout import Layout, find_layout
from minorloop._input.points import CHUNK_POINTS, InputError, Points, excerpt
from minorloop._input.spelling import parse_number
from minorloop._input.text import LINES_TO_INSPECT, Line, split_cells


def read_table(lines: Iterator[Line], decimal: str | None = None) -> Iterator[Points]:
    opening = _opening(lines)
    layout = find_layout(opening)
    columns = layout.columns
    mark = DecimalMark(decimal, layout.delimiter)
    rows = _rows(chain(opening[layout.first_row :], lines), layout, mark)
    while chunk := list(islice(rows, CHUNK_POINTS)):
        yield columns.points(np.array(chunk, complex), layout.header)
    mark.finish()


def _opening(lines: Iterator[Line]) -> list[Line]:
    """The first lines. Of a long comment at the top only the end is kept, where a header could stand."""
    comments: deque[Line] = deque(maxlen=LINES_TO_INSPECT)
    opening: list[Line] = []
    count = 0
    for line in lines:
        comments.append(line)
        if not line.is_comment:
            opening += comments
            comments.clear()
            count += 1
            if count == LINES_TO_INSPECT:
                break
    return opening


def _rows(lines: Iterator[Line], layout: Layout, mark: DecimalMark) -> Iterator[list[complex]]:
    """The used columns of each row."""
    used, width, imaginary = layout.columns.used, layout.columns.width, layout.columns.imaginary
    needed = max(*used, *imaginary.values(), 0) + 1  # empty cells at the end of a row are dropped
    for line in lines:
        if line.is_comment:
            continue
        cells = split_cells(line.text, layout.delimiter)
        if cells == layout.header:  # joined files repeat it
            continue
        if not needed <= len(cells) <= width:
            raise InputError(f"line {line.number}: the table has {width} columns, but this row has {len(cells)}")
        row = _plain_row(cells, used) if mark.is_point or "." not in line.text else None
        if row is None:
            row = [_number(cells[column], line.number, column, layout, mark) for column in used]
        for real, column in imaginary.items():
            part = _number(cells[column], line.number, column, layout, mark).real
            if part and (real not in layout.columns.masses or row[used.index(real)].imag):
                raise InputError(f"line {line.number}: column {real + 1} can take no imaginary part; got {part}")
            row[used.index(real)] += complex(0, part)
        if layout.columns.mu2 is not None and row[-1].real <= 0:
            raise InputError(f"line {line.number}: mu2 must be greater than 0; got {row[-1].real}")
        yield row


def _plain_row(cells: list[str], used: list[int]) -> list[complex] | None:
    """The quick way, for the rows that Python reads as they stand."""
    try:
        return [float(cells[column]) for column in used]
    except ValueError:
        return None


def _number(cell: str, line: int, column: int, layout: Layout, mark: DecimalMark) -> complex:
    parsed = parse_number(cell)
    if parsed is None:
        cause = f"{excerpt(cell)} in column {column + 1} is not a number" if cell else f"column {column + 1} is empty"
        raise InputError(f"line {line}: {cause}")
    number, shown = parsed
    if number.imag and column not in layout.columns.masses:
        advice = f"; {NO_I0}" if column in layout.columns.invariants else ""
        raise InputError(
            f"line {line}: {excerpt(cell)} in column {column + 1} is complex, which only a mass may be{advice}"
        )
    if shown:
        mark.see(shown, cell, line)
    return number

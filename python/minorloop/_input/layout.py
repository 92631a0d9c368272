"""Finds the header, the delimiter and the first row among the first lines of a table."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import NamedTuple

from minorloop._input.columns import LINES_BY_WIDTH, Columns, by_name, by_position, check_foreign_header
from minorloop._input.names import check_units
from minorloop._input.points import InputError, excerpt, note
from minorloop._input.spelling import parse_number
from minorloop._input.text import BLANKS, DELIMITERS, SPREADSHEET_ERROR, Line, split_cells

_STARTS_LIKE_NUMBER = re.compile(rf"[-+(. \N{{MINUS SIGN}}]*(?:\d|nan$|inf$)|{SPREADSHEET_ERROR}", re.IGNORECASE)
_UNIT = re.compile(r"\W*(?:[kMGT]?eV\S*)?")
_WHOLE = re.compile(r"[-+]?\d+")


class Layout(NamedTuple):
    delimiter: str
    columns: Columns
    header: list[str]  # empty if there is none
    first_row: int  # a position among the lines given


def find_layout(lines: Sequence[Line]) -> Layout:
    """Whatever stands above the header, or above the first row if there is no header, is a title."""
    rows = [at for at, line in enumerate(lines) if not line.is_comment and _is_like_row(line.text)]
    # A title may look like a row, as a date does, but not like one that is whole.
    first_whole = next((at for at in rows if _is_whole_row(lines[at].text)), len(lines))
    for at in reversed(range(first_whole)):
        if layout := _under_names(lines, at):
            return layout
    if not rows:
        shown = f" in the first {lines[-1].number} lines; the last is {excerpt(lines[-1].text)}" if lines else ""
        raise InputError(f"there is no row of numbers{shown}")
    if len(rows) > 1 and (layout := _under_numbers(lines, *rows[:2])):
        return layout
    return _without_names(lines, rows[0])


def _under_names(lines: Sequence[Line], at: int) -> Layout | None:
    """The layout if this line names the columns. A comment may, since numpy.savetxt writes its header as one."""
    line = lines[at]
    first_row = next((row for row in range(at + 1, len(lines)) if not lines[row].is_comment), len(lines))
    below = lines[first_row].text if first_row < len(lines) else ""
    readings = [(delimiter, split_cells(line.text, delimiter)) for delimiter in DELIMITERS]
    with _on_line(line):
        named = [(mark, header, columns) for mark, header in readings if (columns := by_name(header))]
    if not named:
        return None
    mark, header, columns = max(named, key=lambda reading: len(reading[2].used))
    if columns.width == 1:
        return Layout(BLANKS, columns, header, first_row)
    # The rows need not share the header's delimiter, above all if that is a comment.
    fitting = [other for other in (mark, *DELIMITERS) if len(split_cells(below, other)) == columns.width]
    if len(columns.used) == 1 and not columns.imaginary and (not fitting or columns.width in LINES_BY_WIDTH):
        return None  # one name proves little: a title may mention m0, and so may the header of a larger integral
    mark = max(fitting, key=lambda other: _share_of_numbers(split_cells(below, other)), default=mark)
    if at + 1 < len(lines) and (units := _units(lines[at + 1], mark, columns.width)):
        with _on_line(lines[at + 1]):
            check_units([f"{header[column]} [{units[column].strip('[]')}]" for column in columns.used])
        first_row = max(first_row, at + 2)
    return Layout(mark, columns, header, first_row)


def _units(line: Line, delimiter: str, width: int) -> list[str]:
    """One for each column, if the line holds units such as GeV^2 and nothing else."""
    cells = line.text.split() if delimiter == BLANKS else split_cells(line.text, delimiter)
    if "eV" not in line.text or len(cells) > width or not all(map(_UNIT.fullmatch, cells)):
        return []
    return cells + [""] * (width - len(cells))


def _under_numbers(lines: Sequence[Line], at: int, first_row: int) -> Layout | None:
    """The layout if this line is the header 0,1,2 that pandas gives an array, perhaps beside its index."""
    delimiter, header = _best_reading(lines[at].text)
    index = int(header[0] == "")
    width = len(header) - index
    if header[index:] != list(map(str, range(width))) or width not in LINES_BY_WIDTH:
        return None
    # pandas writes no double as a whole number, and whoever types 0,1,2 as a point goes on in that style.
    if index or (width > 1 and not any(map(_WHOLE.fullmatch, split_cells(lines[first_row].text, delimiter)))):
        note(f"line {lines[at].number} numbers the columns, as pandas does, and is not a point")
        return Layout(delimiter, by_position(width, index), header, first_row)
    note(f"line {lines[at].number} is read as a point; remove it if it only numbers the columns")
    return None


def _without_names(lines: Sequence[Line], first_row: int) -> Layout:
    row = lines[first_row]
    delimiter, cells = _best_reading(row.text)
    with _on_line(row):
        named = int(len(cells) - 1 in LINES_BY_WIDTH and not _STARTS_LIKE_NUMBER.match(cells[0]))
        for column, cell in enumerate(cells[named:], 1 + named):
            if parse_number(cell) is None:
                raise InputError(f"{excerpt(cell)} in column {column} is not a number")
        columns = by_position(len(cells) - named, named)
    if named:
        note(f"ignoring the first column, which holds names such as {excerpt(cells[0])}")
    for line in reversed(lines[:first_row]):
        for mark in (delimiter, BLANKS, ","):
            if len(header := split_cells(line.text, mark)) == columns.width:
                with _on_line(line):
                    check_foreign_header(header, columns)
                return Layout(delimiter, columns, header, first_row)
    return Layout(delimiter, columns, [], first_row)


def _best_reading(text: str) -> tuple[str, list[str]]:
    """The first delimiter under which the largest share of the cells are numbers."""
    readings = [(mark, split_cells(text, mark)) for mark in DELIMITERS if mark == BLANKS or mark in text]
    return max(readings, key=lambda reading: _share_of_numbers(reading[1]))


def _share_of_numbers(cells: list[str]) -> float:
    return sum(parse_number(cell) is not None for cell in cells) / max(len(cells), 1)


def _is_like_row(text: str) -> bool:
    """Generous, so that a first row with a slip in it is refused rather than skipped as a title."""
    cells = [cell for cell in _best_reading(text)[1] if cell]
    return 2 * sum(bool(_STARTS_LIKE_NUMBER.match(cell)) for cell in cells) > len(cells)


def _is_whole_row(text: str) -> bool:
    cells = _best_reading(text)[1]
    return len(cells) > 1 and _share_of_numbers(cells) == 1


@contextmanager
def _on_line(line: Line) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise InputError(f"line {line.number}: {error}") from None

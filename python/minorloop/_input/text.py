"""From bytes to numbered lines, and from a line to its cells."""

from __future__ import annotations

import codecs
import io
import re
from collections.abc import Iterator
from typing import IO, NamedTuple

from minorloop._input.points import InputError

MAX_LINE_LENGTH = 65_536
LINES_TO_INSPECT = 100  # for a header
BLANKS = " "
DELIMITERS = (";", "\t", "|", ",", BLANKS)  # commas late, as they may be decimal marks

_BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
# A spreadsheet's #N/A or #DIV/0! is a cell that is not a number. As a comment it would drop its row without a word.
SPREADSHEET_ERROR = r"#(?:N/[AD]\b|NV\b|[A-Z]+(?:/0)?[!?])"
_COMMENT = re.compile(rf'^\s*(?:%|//|\(\*|```)|(?:^|(?<=\s))(?!{SPREADSHEET_ERROR})[#!]|"[^"]*"')
_GROUP = r'"[^"]*"|\([^()]{0,200}\)|\[[^\[\]]{0,200}\]'
# Mathematica writes blanks inside a complex number, and people write them before a unit.
_WORD = re.compile(rf"(?:{_GROUP}|\S)+(?: [+-] \S+(?: I\b)?| \[[^\[\]]{{0,200}}\])?")
_CELL = {mark: re.compile(rf"(?:^|[{mark}])((?:{_GROUP}|[^{mark}])*)") for mark in DELIMITERS if mark != BLANKS}
_NEEDS_CARE = ('"', "(", "[", " + ", " - ")


class Line(NamedTuple):
    number: int
    text: str
    is_comment: bool


def encoding_of(start: bytes) -> str:
    for mark, encoding in _BYTE_ORDER_MARKS.items():
        if start.startswith(mark):
            return encoding
    if start[1:4:2] == b"\0\0":
        return "utf-16-le"
    return "utf-16-be" if start[0:4:2] == b"\0\0" else "utf-8"


def decoded(stream: IO[bytes], start: bytes) -> io.TextIOWrapper:
    """`start` is a copy of the first bytes. Numbers are ASCII, so a legacy code page spoils only the comments."""
    return io.TextIOWrapper(stream, encoding_of(start), errors="replace")  # type: ignore[type-var, unused-ignore]


def read_lines(text: io.TextIOWrapper) -> Iterator[Line]:
    """The lines that hold something, without their trailing comments."""
    with text:
        for number, line in enumerate(iter(lambda: text.readline(MAX_LINE_LENGTH + 1), ""), 1):
            line = line.rstrip("\n")
            if len(line) > MAX_LINE_LENGTH:
                raise InputError(f"line {number} is longer than the limit of {MAX_LINE_LENGTH} characters")
            if "\0" in line:
                raise InputError(f"line {number} holds a zero byte; this is not a text table")
            # Joined files have byte-order marks in the middle, and DOS ends a file with Ctrl-Z.
            line, is_comment = _without_comment(line.replace("\ufeff", "").rstrip("\x1a"))
            if line.strip(' \t,;|"\xa0\f'):
                yield Line(number, line, is_comment)


def _without_comment(line: str) -> tuple[str, bool]:
    """The part before a comment, or the comment's text if the line holds nothing else."""
    if any(mark in line for mark in "#!%/*`"):
        for match in _COMMENT.finditer(line):
            if not match[0].startswith('"'):
                before = line[: match.start()]
                return (before, False) if before.strip() else (line[match.end() :].lstrip("#!% "), True)
    return line, False


def split_cells(line: str, delimiter: str) -> list[str]:
    """Without quotes, padding and empty cells at the end. A delimiter inside quotes or brackets does not count."""
    if not any(mark in line for mark in _NEEDS_CARE):
        cells = line.split() if delimiter == BLANKS else [cell.strip() for cell in line.split(delimiter)]
    else:
        found = _WORD.findall(line) if delimiter == BLANKS else _CELL[delimiter].findall(" " + line)
        cells = [cell.strip().strip('"').strip() for cell in found]
    while cells and not cells[-1]:
        cells.pop()
    return cells

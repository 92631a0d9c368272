"""Finds the events in a Les Houches file.

The files only look like XML: generators put free text anywhere, leave out the wrapper, and are joined with `cat`. So
this reads lines, and knows just the tags that say where an event is.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import IO, NamedTuple

from minorloop._input.points import InputError, excerpt
from minorloop._input.spelling import parse_number
from minorloop._input.text import MAX_LINE_LENGTH

_TAG = re.compile(r"(<!--|-->|<!\[CDATA\[|\]\]>)|<(/?(?:LesHouchesEvents|header|init|event))(?:\s[^<>]*)?(?:>|$)")
# What is passed over, and the tags that end it. A header that was never closed ends where the beams are described.
_SKIPPED = {"<!--": {"-->"}, "<![CDATA[": {"]]>"}, "header": {"/header", "init"}}
_RUN_TOGETHER = re.compile(r"(?<=\d)-(?=\d*\.)")  # a fixed format leaves no blank before a minus sign
_PARTICLE_COLUMNS = 13


class Event(NamedTuple):
    """The particles that are not resonances."""

    particles: list[list[float]]  # PDG code, the incoming E, px, py and pz, and the mass
    digits: int  # the most significant digits that an energy is printed with


class _DamageError(Exception):
    pass


def read_event_text(text: IO[str]) -> Iterator[Event]:
    count = 0
    try:
        for rows in _event_rows(text):
            yield _event(rows)
            count += 1
    except _DamageError as damage:
        raise InputError(f"the event file is damaged after {count} events: {damage}") from None


def _pieces(text: IO[str]) -> Iterator[tuple[int, str, str]]:
    """The number of the line, some text, and the tag that follows it, if any."""
    number = 1
    for line in iter(lambda: text.readline(MAX_LINE_LENGTH), ""):
        start = 0
        if "<" in line or ">" in line:
            for match in _TAG.finditer(line):
                if not match[0].endswith("/>"):
                    yield number, line[start : match.start()], match[1] or match[2]
                start = match.end()
        yield number, line[start:], ""
        number += line.endswith("\n")


def _event_rows(text: IO[str]) -> Iterator[list[tuple[int, str]]]:
    """The numbered lines inside each event."""
    rows: list[tuple[int, str]] | None = None
    skipping, opened_at = "", 0
    in_wrapper = seen_any = False
    for number, before, tag in _pieces(text):
        if skipping:
            skipping = "" if tag in _SKIPPED[skipping] else skipping
            continue
        if rows is not None and (before := before.strip()) and not before.startswith(("#", "<")):
            rows.append((number, before))
        if tag in _SKIPPED:
            skipping, opened_at = tag, number
        elif tag == "/event":
            if rows is None:
                raise _DamageError(f"line {number} closes an event that was not opened")
            yield rows
            rows = None
        elif tag in ("event", "LesHouchesEvents", "/LesHouchesEvents"):
            if rows is not None or (in_wrapper and tag == "LesHouchesEvents"):
                raise _DamageError(f"it breaks off before line {number}")
            seen_any = True
            if tag == "event":
                rows = []
            else:
                in_wrapper = tag == "LesHouchesEvents"
    if skipping:
        raise _DamageError(f"the {skipping} of line {opened_at} is never closed")
    if rows is not None:
        raise _DamageError("it ends inside an event")
    if in_wrapper:
        raise _DamageError("it ends without </LesHouchesEvents>; add that line if no events are missing")
    if not seen_any:
        raise InputError("--legs and --masses are for Les Houches event files, and this is not one: it has no <event>")


def _event(rows: list[tuple[int, str]]) -> Event:
    """The first row counts the particles. Whatever follows them is the generator's own."""
    if not rows:
        raise _DamageError("an event is empty")
    first_line, first = rows[0]
    count = _real(first.split()[0], first_line)
    if count not in range(len(rows)):
        raise _DamageError(f"line {first_line} announces {count:g} particles, but {len(rows) - 1} lines follow")
    particles, digits = [], 0
    for line, row in rows[1 : int(count) + 1]:
        cells = row.split()
        if len(cells) < _PARTICLE_COLUMNS and len(cells := _RUN_TOGETHER.sub(" -", row).split()) < _PARTICLE_COLUMNS:
            raise _DamageError(f"line {line} has {len(cells)} numbers, but a particle has {_PARTICLE_COLUMNS}")
        code, status, px, py, pz, energy, mass = [_real(cell, line) for cell in cells[:2] + cells[6:11]]
        if abs(status) == 1:
            particles.append([code, -status * energy, -status * px, -status * py, -status * pz, mass])
            mantissa = cells[9].lower().replace("d", "e").partition("e")[0]
            digits = max(digits, len(mantissa.replace(".", "").lstrip("+-0")))
    return Event(particles, digits)


def _real(cell: str, line: int) -> float:
    try:
        return float(cell)
    except ValueError:
        parsed = parse_number(cell)
    if parsed is None or parsed[0].imag or parsed[1] == ",":
        raise _DamageError(f"line {line}: {excerpt(cell)} is not a number")
    return parsed[0].real

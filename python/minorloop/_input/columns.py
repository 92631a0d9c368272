"""Which column holds what: by the names in a header, or else by position."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from types import MappingProxyType
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from minorloop._arguments import MAX_COEFFICIENT_LINES, invariant_count
from minorloop._input.names import IMAGINARY, KNOWN, check_units, has_other_meaning, plain
from minorloop._input.points import InputError, Points, excerpt, note

_NEXT_NEIGHBOURS = {4: ["s12", "s23"], 5: ["s12", "s23", "s34", "s45", "s15"]}
LINES_BY_WIDTH = {invariant_count(lines) + lines: lines for lines in range(1, MAX_COEFFICIENT_LINES + 1)}


class Columns(NamedTuple):
    """Positions in a row."""

    invariants: list[int]
    masses: list[int]
    mu2: int | None
    width: int
    imaginary: Mapping[int, int] = MappingProxyType({})  # for a column that holds a real part, that of the other part

    @property
    def used(self) -> list[int]:
        """Without the imaginary parts."""
        return self.invariants + self.masses + ([] if self.mu2 is None else [self.mu2])

    def unread(self, header: Sequence[str]) -> tuple[str, ...]:
        read = {*self.used, *self.imaginary.values()}
        return tuple(name for at, name in enumerate(header) if name and at not in read)

    def points(self, rows: NDArray[np.complex128], header: Sequence[str]) -> Points:
        """From rows that hold just the `used` columns, in that order."""
        first, last = len(self.invariants), len(self.invariants) + len(self.masses)
        mu2 = None if self.mu2 is None else rows[:, last].real
        return Points(rows[:, :first].real, rows[:, first:last], mu2, self.unread(header))


def invariant_names(lines: int) -> list[str]:
    legs = [f"p{leg + 1}" for leg in range(min(lines, invariant_count(lines)))]
    return legs + _NEXT_NEIGHBOURS.get(lines, [])


def mass_names(lines: int, first: int = 0) -> list[str]:
    return [f"m{line + first}" for line in range(lines)]


def by_position(width: int, skipped: int = 0) -> Columns:
    """For `width` numbers that follow `skipped` columns of names."""
    if width not in LINES_BY_WIDTH:
        *some, last = map(str, LINES_BY_WIDTH)
        raise InputError(
            f"a point is its invariants and then its masses, {', '.join(some)} or {last} numbers, but this has "
            f"{width}; other columns, such as mu2, need a header that names them all"
        )
    end = skipped + width
    first_mass = end - LINES_BY_WIDTH[width]
    return Columns(list(range(skipped, first_mass)), list(range(first_mass, end)), None, end)


def by_name(header: Sequence[str]) -> Columns | None:
    """None unless the header names exactly the columns of one integral, beside mu2 and columns of other kinds."""
    names = [plain(name) for name in header]
    known = [name for name in names if KNOWN.fullmatch(name)]
    for lines in range(1, MAX_COEFFICIENT_LINES + 1):
        for first in (0, 1):
            invariants, masses = invariant_names(lines), mass_names(lines, first)
            if {name for name in known if not name.endswith(IMAGINARY)} - {"mu", "mu2"} != {*invariants, *masses}:
                continue
            if twice := [name for name in known if known.count(name) > 1]:
                raise InputError(f"two columns are named {twice[0]}")
            mu2 = names.index("mu2") if "mu2" in names else None
            columns = Columns(list(map(names.index, invariants)), list(map(names.index, masses)), mu2, len(names))
            parts = {at: names.index(names[at] + IMAGINARY) for at in columns.used if names[at] + IMAGINARY in names}
            check_units([header[at] for at in (*columns.used, *parts.values())])
            return columns._replace(imaginary=parts)
    return None


def check_foreign_header(header: Sequence[str], columns: Columns) -> None:
    """Columns under other names are read by position, provided that no name says otherwise."""
    lines = len(columns.masses)
    header = [header[at] for at in columns.used]
    names = [plain(name) for name in header]
    for first in (1, 0):
        expected = invariant_names(lines) + mass_names(lines, first)
        wrong = [
            at
            for at, name in enumerate(names)
            if (KNOWN.fullmatch(name) and name != expected[at]) or has_other_meaning(header[at])
        ]
        if not wrong:
            check_units(header)
            usual = " ".join(invariant_names(lines) + mass_names(lines))
            note(f"reading the columns under {excerpt(' '.join(header))} by position, as {usual}")
            return
    missing = " ".join(name for name in expected if name not in names)
    raise InputError(
        f"the header lacks {missing}, and by position {excerpt(header[wrong[0]])} would be {expected[wrong[0]]}; "
        f"name the columns {' '.join(expected)}, in any order"
    )

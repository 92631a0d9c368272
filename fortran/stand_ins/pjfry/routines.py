"""The one list of PJFry's routines, from which the templates write every interface."""

from __future__ import annotations

import textwrap
from collections.abc import Iterable
from typing import NamedTuple

INDICES = "ijklmn"
DIAGONALS = {4: ["s12", "s23"], 5: ["s12", "s23", "s34", "s45", "s15"]}


class Routine(NamedTuple):
    """A Fortran 77 external. Its arguments are `leading` integers, `reals`, then `trailing` integers."""

    name: str
    result: str  # complex, real, integer, or empty for a subroutine
    leading: tuple[str, ...] = ()
    reals: tuple[str, ...] = ()
    trailing: tuple[str, ...] = ()
    lines: int = 0
    rank: int = 0

    @property
    def arguments(self) -> tuple[str, ...]:
        return self.leading + self.reals + self.trailing

    @property
    def integers(self) -> tuple[str, ...]:
        return self.leading + self.trailing

    @property
    def keyword(self) -> str:
        return "function" if self.result else "subroutine"

    @property
    def cxx_name(self) -> str:
        return f"{self.name[1].upper()}0v{self.rank}"

    def typed(self, integer: str, real: str) -> list[str]:
        """Each argument put into the pattern for its type."""
        return [(real if name in self.reals else integer).format(name) for name in self.arguments]


def coefficient(lines: int, rank: int) -> Routine:
    legs = [f"p{i + 1}" for i in range(lines if lines > 2 else lines - 1)]
    reals = (*legs, *DIAGONALS.get(lines, []), *(f"m{i + 1}" for i in range(lines)))
    name = f"p{'abcde'[lines - 1]}0{INDICES[:rank]}"
    return Routine(name, "complex", tuple(INDICES[:rank]), reals, ("ep",), lines, rank)


def form_factor(lines: int, rank: int, pairs: int) -> Routine:
    indices = tuple(INDICES[: rank - 2 * pairs])
    return Routine(f"pg{'abc'[pairs]}{lines}{rank}", "complex", indices, (), ("b_pin", "ep"), lines, rank)


COEFFICIENTS = [coefficient(lines, rank) for lines in range(1, 6) for rank in range(lines + (lines > 1))]
CXX_COEFFICIENTS = sorted([*COEFFICIENTS, coefficient(2, 3)])
SETTINGS = [
    Routine("psetmusq", "", reals=("mu2",)),
    Routine("pgetmusq", "real"),
    Routine("pclearcache", ""),
    Routine("pgetstatus", "integer"),
]

FORM_FACTORS = [form_factor(r.lines, r.rank, pairs) for r in COEFFICIENTS for pairs in range(r.rank // 2 + 1)]
# PJFry's modules name these, though it cannot compute them. They are refused at run time, so that callers build.
UNAVAILABLE_FORM_FACTORS = [form_factor(6, rank, 0) for rank in range(7)]
GOLEM_SETTINGS = [
    Routine("pginitgolem95", "", ("n",)),
    Routine("pgsetmat", "", ("i", "j"), ("val",)),
    Routine("pggetmat", "real", ("i", "j")),
    Routine("pgpreparesmatrix", ""),
    Routine("pgsetmusq", "", reals=("mu2",)),
    Routine("pggetmusq", "real"),
    Routine("pggetstatus", "integer"),  # a second name, so that pjfry95pg and pjfry.f can share a scope
]

EXTERNALS = SETTINGS + COEFFICIENTS + GOLEM_SETTINGS + FORM_FACTORS


def listed(words: Iterable[str], line_break: str = " &\n         ") -> str:
    """Joined by commas, and broken into lines between words."""
    lines = textwrap.wrap(", ".join(word.replace(" ", "\0") for word in words), 72)
    return line_break.join(lines).replace("\0", " ")

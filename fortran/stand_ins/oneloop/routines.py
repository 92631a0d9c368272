"""OneLOop's integrals, from which the templates write its modules, its old externals and its C++ header."""

from __future__ import annotations

from typing import NamedTuple


class Routine(NamedTuple):
    lines: int
    outputs: tuple[str, ...] = ("rslt",)  # from the last coefficient to the first
    rank: int | None = 0  # None if it is an argument
    quantity: str = "of_coefficients"


ROUTINES = {
    "a0": Routine(1),
    "an": Routine(1, rank=None),
    "b0": Routine(2),
    "db0": Routine(2, quantity="of_derivatives"),
    "b11": Routine(2, ("b11", "b00", "b1", "b0"), rank=2),
    "bn": Routine(2, rank=None),
    "c0": Routine(3),
    "d0": Routine(4),
}
TYPES = {"r": "real", "c": "complex"}


class Form(NamedTuple):
    suffix: str
    leg_type: str
    mass_type: str
    scale: list[str]  # the name of that argument, if there is one


def forms(routine: Routine) -> list[Form]:
    """The specific procedures of a generic name."""
    return [
        Form(letters + "r" if scale else letters.rjust(2, "_"), TYPES[letters[0]], TYPES[letters[-1]], scale)
        for letters in (["r", "c"] if routine.lines == 1 else ["rr", "rc", "cc"])
        for scale in ([], ["rmu"])
    ]

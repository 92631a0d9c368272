"""Index tables of the reduction, computed when the templates are expanded."""

from __future__ import annotations

from functools import cache
from itertools import combinations_with_replacement
from math import comb, factorial, prod

Powers = tuple[int, ...]

MAX_VARIABLES = 5
# The tables of a recurrence, after those of its pinches.
OWN_TABLE, LOWER_TABLE = MAX_VARIABLES + 1, MAX_VARIABLES + 2
HIGHEST_RANK = 10
# Of lines and degree together. A parent along which F is constant asks its pinches for one degree more.
MOST_POWERS = MAX_VARIABLES + 1 + HIGHEST_RANK


@cache
def of_degree(variables: int, degree: int) -> list[Powers]:
    """Return the monomials of one degree in the order of the labels."""
    chosen = combinations_with_replacement(range(variables), degree)
    return [tuple(indices.count(i) for i in range(variables)) for indices in chosen]


@cache
def positions(variables: int) -> dict[Powers, int]:
    """Return the place of each monomial in a table of moments, counted from 0."""
    ordered = [p for degree in range(MOST_POWERS - variables + 1) for p in of_degree(variables, degree)]
    return {p: at for at, p in enumerate(ordered)}


def bumped(powers: Powers, variable: int, step: int) -> Powers:
    return (*powers[:variable], powers[variable] + step, *powers[variable + 1 :])


def without(powers: Powers, variable: int) -> Powers:
    return powers[:variable] + powers[variable + 1 :]


def all_monomials() -> list[Powers]:
    return [p for variables in range(MAX_VARIABLES + 1) for p in positions(variables)]


def low_terms(p: Powers) -> list[tuple[int, int]]:
    """Return the table and the place of each term of a recurrence: for line 0, for each variable, and for p itself."""
    places, face_places = positions(len(p)), positions(max(len(p) - 1, 0))
    lowered = [
        (LOWER_TABLE, places[bumped(p, i, -1)]) if power else (i + 1, face_places.get(without(p, i), -1))
        for i, power in enumerate(p)
    ]
    return [(0, places[p]), *lowered, (OWN_TABLE, places[p])]


def by_monomial(name: str) -> tuple[int, list[int]]:
    """Return the length of a table's rows and its entries, with -1 where a monomial has none."""
    length = MAX_VARIABLES + 2 * name.startswith("low_") + (name == "raised")
    entries = []
    for p in all_monomials():
        if name == "power":
            row = list(p)
        elif step := {"raised": 1, "lowered": -1}.get(name):
            row = [positions(len(p))[p]] * (step > 0)
            row += [positions(len(p)).get(bumped(p, i, step), -1) for i in range(len(p))]
        else:
            row = [term[name == "low_place"] for term in low_terms(p)]
        entries += row + [-1] * (length - len(row))
    return length, entries


def supports() -> list[int]:
    """Return a bit for each variable that occurs, for each monomial."""
    return [sum(1 << i for i, power in enumerate(p) if power) for p in all_monomials()]


def last_variables() -> list[int]:
    """Return the last variable that occurs in each monomial, counted from 1."""
    return [support.bit_length() for support in supports()]


def factorials() -> list[int]:
    """Return p! for each monomial."""
    return [prod(map(factorial, p)) for p in all_monomials()]


def raising_weights() -> list[int]:
    """Return row j of a packed symmetric matrix over the lines, then the j-th of the entries that follow the matrix."""
    most = MAX_VARIABLES + 1
    return [
        comb(max(i, j) + 1, 2) + min(i, j) + 1 if i < lines else comb(most + 1, 2) + j + 1
        for lines in range(1, most + 1)
        for j in range(most)
        for i in range(most + 1)
    ]

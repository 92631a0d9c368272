"""The sums of products that make up the larger minors, as tables for arithmetic/products.fypp."""

from __future__ import annotations

from functools import cache
from itertools import accumulate, combinations, combinations_with_replacement
from math import comb

Lines = tuple[int, ...]
Term = tuple[int, int, int]  # a factor, and the slots of two numbers


def pair(i: int, j: int) -> int:
    """Return the place of an entry of a symmetric matrix, counted from 1."""
    return comb(max(i, j) + 1, 2) + min(i, j) + 1


def adjugate_sums(n: int) -> list[list[Term]]:
    """Return the sums for a matrix whose entries fill the first slots. Each takes the next slot.

    The last are the entries of the adjugate and then the determinant. A minor is expanded in the minors of its first
    rows and of its last ones (Laplace), so that the cofactors share most of their factors.
    """
    sums: list[list[Term]] = []

    def expansion(rows: Lines, columns: Lines, upper: int, sign: int) -> list[Term]:
        terms = []
        for places in combinations(range(len(columns)), upper):
            chosen = tuple(columns[place] for place in places)
            rest = tuple(column for column in columns if column not in chosen)
            parity = sum(places) + sum(range(upper))
            terms.append((sign * (-1) ** parity, slot(rows[:upper], chosen), slot(rows[upper:], rest)))
        return terms

    @cache
    def slot(rows: Lines, columns: Lines) -> int:
        if len(rows) == 1:
            return pair(rows[0], columns[0])
        sums.append(expansion(rows, columns, len(rows) - 1 if rows[0] == 0 else 1, 1))
        return pair(n - 1, n - 1) + len(sums)

    def without(line: int) -> Lines:
        return tuple(other for other in range(n) if other != line)

    cofactors = [
        expansion(without(i), without(j), min(max(i, 1), n - 2), (-1) ** (i + j))
        for j in range(n)
        for i in range(j + 1)
    ]
    first = pair(n - 1, n - 1) + len(sums)
    return [*sums, *cofactors, [(1, pair(0, j), first + pair(0, j)) for j in range(n)]]


def pentagon_forms() -> list[list[Term]]:
    """Return the entries of (A_s.y)(z.y) - z_s y.A.y for each line s, where z follows the adjugate A in the slots."""
    sums = []
    for s in range(5):
        for i, j in combinations_with_replacement(range(1, 5), 2):
            factors: dict[tuple[int, int], int] = {}
            for a, b in {(i, j), (j, i)}:
                for key, factor in ((pair(s, a), b), 1), ((pair(a, b), s), -1):
                    factors[key] = factors.get(key, 0) + factor
            terms = sorted(factors.items())
            sums.append([(factor, entry, pair(4, 4) + 1 + line) for (entry, line), factor in terms if factor])
    return sums


def columns_of(sums: list[list[Term]]) -> dict[str, list[int]]:
    """Return where each sum ends, and the three numbers of all terms in a row."""
    numbers = [number for terms in sums for term in terms for number in term]
    return {"ends": list(accumulate(map(len, sums), initial=0)), "terms": numbers}

"""Which box moments, with which weights, make up each pentagon coefficient.

Each box has three tables, for the levels 0 to 2, and 16 weights: one for each chord, one for one and for two metric
factors, and one for each pair of chords. The scalar takes the weight of one metric factor.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterable
from functools import cache
from itertools import combinations_with_replacement
from typing import NamedTuple, TypeVar

from indices import Powers, bumped, of_degree, positions, without

T = TypeVar("T")

CHORDS, HIGHEST_RANK = 4, 5
CHORD_PAIRS = list(combinations_with_replacement(range(CHORDS), 2))
FIRST_PAIR = CHORDS + 2
WEIGHTS_PER_BOX = FIRST_PAIR + len(CHORD_PAIRS)


def turned_box(box: int) -> int:
    return box % CHORDS + 1 if box else 0


def turned_powers(powers: Powers) -> Powers:
    return powers[-1:] + powers[:-1]


class Label(NamedTuple):
    pairs: int
    powers: Powers

    def turned(self) -> Label:
        return Label(self.pairs, turned_powers(self.powers))


class Weight(NamedTuple):
    box: int
    kind: int

    def turned(self) -> Weight:
        kind = (self.kind + 1) % CHORDS if self.kind < CHORDS else self.kind
        if kind >= FIRST_PAIR:
            i, j = sorted((chord + 1) % CHORDS for chord in CHORD_PAIRS[kind - FIRST_PAIR])
            kind = FIRST_PAIR + CHORD_PAIRS.index((i, j))
        return Weight(turned_box(self.box), kind)

    @property
    def place(self) -> int:
        return self.box * WEIGHTS_PER_BOX + self.kind + 1


class Moment(NamedTuple):
    box: int
    level: int
    powers: Powers

    def turned(self) -> Moment:
        return Moment(turned_box(self.box), self.level, turned_powers(self.powers))

    @property
    def table(self) -> int:
        return 3 * self.box + self.level + 1

    @property
    def monomial(self) -> int:
        kept = without(self.powers, self.box - 1) if self.box else self.powers
        return positions(len(kept))[kept]


def images(item: T, turned: Callable[[T], T]) -> list[T]:
    """Return what becomes of an item as the chords are rotated, starting with the item itself."""
    found = [item]
    while len(found) < CHORDS:
        found.append(turned(found[-1]))
    return found


def all_images(items: Iterable[T], turned: Callable[[T], T]) -> list[T]:
    """Return the four images of each item that is no image of an earlier one."""
    found: list[T] = []
    for item in items:
        if item not in found:
            found += images(item, turned)
    return found


def labels(rank: int) -> list[Label]:
    return [Label(pairs, p) for pairs in range(rank // 2, -1, -1) for p in of_degree(CHORDS, rank - 2 * pairs)]


def terms_of(label: Label) -> list[tuple[Weight, Moment]]:
    pairs, powers = label
    wanted = [(j, 2 - pairs, bumped(powers, j, -1)) for j in range(CHORDS)]
    wanted += [(CHORDS - 1 + pairs, 2 - pairs, powers)] * (pairs > 0)
    wanted += [(CHORDS, 2, powers)] * (pairs == 0 and not any(powers))
    wanted += [
        (kind, 1 - pairs, bumped(bumped(powers, i, -1), j, -1)) for kind, (i, j) in enumerate(CHORD_PAIRS, FIRST_PAIR)
    ]
    return [
        (Weight(box, kind), Moment(box, level, p))
        for box in range(CHORDS + 1)
        for kind, level, p in wanted
        if min(p) >= 0 and (box == 0 or p[box - 1] == 0)
    ]


@cache
def term_table() -> list[list[tuple[int, int, int]]]:
    """Return (weight, table, monomial) for the terms of each label. The images of a label have them in its order."""
    table = []
    for rank in range(HIGHEST_RANK + 1):
        rotated = all_images(labels(rank), Label.turned)
        for label in labels(rank):
            at = rotated.index(label)
            terms = terms_of(rotated[at - at % CHORDS])
            for _ in range(at % CHORDS):
                terms = [(weight.turned(), moment.turned()) for weight, moment in terms]
            table.append([(weight.place, moment.table, moment.monomial) for weight, moment in terms])
    return table


@cache
def rotation_tables() -> dict[str, list[int]]:
    """Return the tables of reduction/rotations.fypp. Those named `first_` say where a rank or an orbit starts."""

    def ring_place(image: int) -> int:
        return image + image // CHORDS * CHORDS

    every_weight = (Weight(box, kind) for box in range(CHORDS + 1) for kind in range(WEIGHTS_PER_BOX))
    weights = all_images(every_weight, Weight.turned)
    tables: dict[str, list[int]] = defaultdict(list, first_moment=[0], first_orbit=[0], first_term=[0])
    tables["weight_images"] = [weight.place for weight in weights]
    for rank in range(HIGHEST_RANK + 1):
        rotated = all_images(labels(rank), Label.turned)
        orbits = [terms_of(label) for label in rotated[::CHORDS]]
        moments = all_images((moment for terms in orbits for _, moment in terms), Moment.turned)
        tables["label_images"] += [labels(rank).index(label) + 1 for label in rotated]
        tables["table_images"] += [moment.table for moment in moments]
        tables["monomial_images"] += [moment.monomial for moment in moments]
        for terms in orbits:
            tables["weight_place"] += [ring_place(weights.index(weight)) for weight, _ in terms]
            tables["moment_place"] += [ring_place(moments.index(moment)) for _, moment in terms]
            tables["first_term"].append(len(tables["weight_place"]))
        tables["first_moment"].append(len(tables["table_images"]))
        tables["first_orbit"].append(len(tables["first_term"]) - 1)
    return tables

"""Which box moments, with which weights, make up each moment of a pentagon; reduction/pentagon.fypp has the formula.

Each box has 19 weights: one for each chord, one for each number of metric factors, and one for each pair of chords.
The scalar takes the weight of one metric factor.
"""

from __future__ import annotations

from itertools import combinations_with_replacement

from indices import HIGHEST_RANK, Powers, bumped, of_degree, without

CHORDS = 4
CHORD_PAIRS = list(combinations_with_replacement(range(CHORDS), 2))
FIRST_PAIR = CHORDS + HIGHEST_RANK // 2
WEIGHTS_PER_BOX = FIRST_PAIR + len(CHORD_PAIRS)
# A box has a block of moments for each degree on each level from 2 down. After the boxes come the pentagon's own
# ultraviolet poles, in the same way, for the rational terms.
DEGREES, LEVELS = HIGHEST_RANK, HIGHEST_RANK // 2 + 1
POLES = CHORDS + 1


def source(box: int, level: int, p: Powers) -> tuple[int, int]:
    """Return the block of a moment and its place there."""
    return (box * LEVELS + 2 - level) * DEGREES + sum(p), of_degree(len(p), sum(p)).index(p)


def terms_of(pairs: int, powers: Powers) -> list[tuple[int, int, int]]:
    """Return the weight, the block and the place in that block of each term."""
    wanted = [(j, 2 - pairs, bumped(powers, j, -1)) for j in range(CHORDS)]
    wanted += [(CHORDS - 1 + pairs, 2 - pairs, powers)] * (pairs > 0)
    wanted += [(CHORDS, 2, powers)] * (pairs == 0 and not any(powers))
    wanted += [
        (kind, 1 - pairs, bumped(bumped(powers, i, -1), j, -1)) for kind, (i, j) in enumerate(CHORD_PAIRS, FIRST_PAIR)
    ]
    terms = []
    for box in range(CHORDS + 1):
        for kind, level, p in wanted:
            if min(p) >= 0 and (box == 0 or p[box - 1] == 0):
                terms.append((box * WEIGHTS_PER_BOX + kind + 1, *source(box, level, without(p, box - 1) if box else p)))
    if pairs >= 2 and 2 * pairs + sum(powers) >= 6:
        terms += [
            ((j + 1) * WEIGHTS_PER_BOX + CHORDS + 1, *source(POLES, 2 - pairs, bumped(powers, j, -1)))
            for j in range(CHORDS)
            if powers[j]
        ]
    return terms


def term_table() -> list[list[tuple[int, int, int]]]:
    """Return the terms of each label."""
    return [
        terms_of(pairs, powers)
        for rank in range(HIGHEST_RANK + 1)
        for pairs in range(rank // 2, -1, -1)
        for powers in of_degree(CHORDS, rank - 2 * pairs)
    ]

"""Which box moments, with which weights, make up each moment of a pentagon; reduction/pentagon.fypp has the formula.

Each box has 17 weights: one for each chord, one for each number of metric factors, and one for each pair of chords.
The scalar takes the weight of one metric factor.
"""

from __future__ import annotations

from itertools import combinations_with_replacement

from indices import Powers, bumped, of_degree, without

CHORDS, HIGHEST_RANK = 4, 6
CHORD_PAIRS = list(combinations_with_replacement(range(CHORDS), 2))
FIRST_PAIR = CHORDS + HIGHEST_RANK // 2
WEIGHTS_PER_BOX = FIRST_PAIR + len(CHORD_PAIRS)
# A box has a block of moments for each degree on the levels 2, 1, 0 and -1. One more block holds the rational term.
DEGREES, LEVELS = HIGHEST_RANK, 4
RATIONAL_BLOCK = (CHORDS + 1) * LEVELS * DEGREES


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
                kept = without(p, box - 1) if box else p
                block = (box * LEVELS + 2 - level) * DEGREES + sum(p)
                terms.append((box * WEIGHTS_PER_BOX + kind + 1, block, of_degree(len(kept), sum(p)).index(kept)))
    if pairs == 2 and sum(powers) == 2:
        terms += [((j + 1) * WEIGHTS_PER_BOX + CHORDS + 1, RATIONAL_BLOCK, 0) for j in range(CHORDS) if powers[j]]
    return terms


def term_table() -> list[list[tuple[int, int, int]]]:
    """Return the terms of each label."""
    return [
        terms_of(pairs, powers)
        for rank in range(HIGHEST_RANK + 1)
        for pairs in range(rank // 2, -1, -1)
        for powers in of_degree(CHORDS, rank - 2 * pairs)
    ]

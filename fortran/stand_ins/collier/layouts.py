"""Where each coefficient or component stands in COLLIER's nested arrays, and how labels lead to each other."""

from __future__ import annotations

import textwrap
from collections.abc import Iterable
from itertools import accumulate, combinations_with_replacement

TOP_RANK, MOST_LINES = 6, 6

# The number of metric factors, then how often each index occurs.
Label = tuple[int, ...]


def labels(variables: int, rank: int, metric: bool = True) -> list[Label]:
    """All up to this rank, in the order of the flat arrays."""
    return [
        (pairs, *map(indices.count, range(variables)))
        for own in range(rank + 1)
        for pairs in range(own // 2 * metric, -1, -1)
        for indices in combinations_with_replacement(range(variables), own - 2 * pairs)
    ]


def places(layout: int, rank: int) -> list[int]:
    """Counted from 1. The layout is the number of lines for coefficients, and 0 for Cartesian components."""
    first_axis = rank // 2 + 1 if layout else 1
    return [
        1 + pairs + first_axis * sum(power * (rank + 1) ** axis for axis, power in enumerate(powers))
        for pairs, *powers in (labels(layout - 1, rank) if layout else labels(4, rank, metric=False))
    ]


PLACES = [places(layout, rank) for layout in range(MOST_LINES + 1) for rank in range(TOP_RANK + 1)]
STARTS = list(accumulate(map(len, PLACES[:-1]), initial=0))


def raised(variables: int, rank: int) -> list[int]:
    """For each label up to `rank`, the positions of those with one more metric factor or one more of each index."""
    position = {label: at for at, label in enumerate(labels(variables, rank + 2), 1)}
    return [
        position[*label[:axis], label[axis] + 1, *label[axis + 1 :]]
        for label in labels(variables, rank)
        for axis in range(variables + 1)
    ]


def unpinched(variables: int, rank: int) -> list[int]:
    """For each chord, the positions among all labels of those that lack its index."""
    numbered = list(enumerate(labels(variables, rank), 1))
    return [at for chord in range(1, variables + 1) for at, label in numbered if label[chord] == 0]


def constructor(numbers: Iterable[int]) -> str:
    return "[ &\n      " + " &\n      ".join(textwrap.wrap(", ".join(map(str, numbers)), 110)) + "]"

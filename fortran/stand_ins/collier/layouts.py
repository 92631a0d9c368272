"""Where each coefficient or component stands in COLLIER's nested arrays."""

from __future__ import annotations

import textwrap
from collections.abc import Iterable
from itertools import accumulate, combinations_with_replacement

# By layout: 0 for Cartesian components, and the number of lines for coefficients.
TOP_RANKS = [10, 10, 10, 10, 10, 6, 7, 8]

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
    """Counted from 1; none beyond the top rank."""
    if rank > TOP_RANKS[layout]:
        return []
    first_axis = rank // 2 + 1 if layout else 1
    return [
        1 + pairs + first_axis * sum(power * (rank + 1) ** axis for axis, power in enumerate(powers))
        for pairs, *powers in (labels(layout - 1, rank) if layout else labels(4, rank, metric=False))
    ]


PLACES = [places(layout, rank) for layout in range(len(TOP_RANKS)) for rank in range(max(TOP_RANKS) + 1)]
STARTS = list(accumulate(map(len, PLACES[:-1]), initial=0))


def constructor(numbers: Iterable[int]) -> str:
    return "[ &\n      " + " &\n      ".join(textwrap.wrap(", ".join(map(str, numbers)), 110)) + "]"

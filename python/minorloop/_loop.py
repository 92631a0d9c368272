"""`minorloop.Loop`."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from minorloop._arguments import numbers


@dataclass(frozen=True, slots=True, init=False, eq=False, repr=False)
class Loop:
    """One loop of an `Amplitude`, which checks it and refuses it by its number. It keeps copies, and is immutable.

    Attributes:
        offsets: (lines - 1, legs), whole numbers: chord j is the sum of `offsets[j, l]` times momentum l.
        masses: (lines), squared.
        rank: the highest power of the loop momentum in the numerator.
    """

    offsets: NDArray[Any]
    masses: NDArray[Any]
    rank: int

    def __init__(self, offsets: ArrayLike, masses: ArrayLike, rank: int) -> None:
        object.__setattr__(self, "offsets", read_only(numbers("offsets", offsets, real=False)))
        object.__setattr__(self, "masses", read_only(numbers("masses", masses, real=False)))
        object.__setattr__(self, "rank", rank)

    def __reduce__(self) -> tuple[Any, ...]:
        return Loop, (self.offsets, self.masses, self.rank)

    def __eq__(self, other: object) -> bool:
        return self._key() == other._key() if isinstance(other, Loop) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._key())

    def _key(self) -> tuple[Any, ...]:
        return tuple(self.offsets.ravel().tolist()), tuple(self.masses.ravel().tolist()), self.rank

    def __repr__(self) -> str:
        return f"Loop(offsets={self.offsets.tolist()}, masses={self.masses.tolist()}, rank={self.rank})"


def read_only(array: NDArray[Any]) -> NDArray[Any]:
    """A copy that cannot be made writeable again."""
    return np.ndarray(array.shape, array.dtype, array.tobytes())

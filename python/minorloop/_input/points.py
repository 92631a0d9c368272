"""What every reader yields, and how it refuses."""

from __future__ import annotations

import logging
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

CHUNK_POINTS = 2048  # 22 MB of results for rank-5 pentagons


class InputError(ValueError):
    """The input cannot be read, or could be read in two ways."""


class Points(NamedTuple):
    invariants: NDArray[np.float64]  # (point, invariant)
    masses: NDArray[np.complex128]  # (point, line)
    mu2: NDArray[np.float64] | None  # (point); None if the input has no scale
    unread: tuple[str, ...] = ()  # the names of the input's other columns or arrays
    event: NDArray[np.int64] | None = None  # (point): its number in an event file, if others may be skipped


def note(message: str) -> None:
    """Tells the user how the input was read, where that is not plain."""
    logging.getLogger("minorloop").warning("%s", message)


def excerpt(text: str) -> str:
    """Input as a message quotes it: short, and with nothing that a terminal would act on."""
    return repr(text if len(text) <= 40 else text[:38] + "..")

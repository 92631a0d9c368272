"""What became of a point."""

from __future__ import annotations

import sys
import warnings
from collections.abc import Collection
from enum import IntEnum

import numpy as np
from numpy.typing import ArrayLike

from minorloop._cffi import ffi, lib


def status_message(code: int) -> str:
    return str(ffi.string(lib.minorloop_status_message(code)), "ascii")


class Status(IntEnum):
    """The values that a result's `status` holds."""

    OK = lib.MINORLOOP_STATUS_OK
    INACCURATE = lib.MINORLOOP_STATUS_INACCURATE
    NEARLY_ON_SHELL = lib.MINORLOOP_STATUS_NEARLY_ON_SHELL
    ZERO_CAYLEY = lib.MINORLOOP_STATUS_ZERO_CAYLEY
    NOT_FINITE = lib.MINORLOOP_STATUS_NOT_FINITE
    POSITIVE_IMAGINARY_MASS = lib.MINORLOOP_STATUS_POSITIVE_IMAGINARY_MASS
    OUT_OF_MEMORY = lib.MINORLOOP_STATUS_OUT_OF_MEMORY
    DIVERGENT = lib.MINORLOOP_STATUS_DIVERGENT

    @property
    def message(self) -> str:
        return status_message(self)


NO_RESULT = (Status.NOT_FINITE, Status.POSITIVE_IMAGINARY_MASS, Status.OUT_OF_MEMORY)


class PointWarning(RuntimeWarning):
    """Some points of a call have no result, or one that needs a second look."""


def count_flagged(status: ArrayLike) -> dict[Status, int]:
    """How many points have each status other than OK."""
    counts = np.bincount(np.ravel(status))
    return {Status(code): int(count) for code, count in enumerate(counts) if code and count}


def warn_caller(message: str) -> None:
    """A warning that points to the first caller outside this package."""
    frame, level = sys._getframe(), 1
    while frame.f_back and frame.f_globals.get("__name__", "").startswith("minorloop."):
        frame, level = frame.f_back, level + 1
    warnings.warn(message, PointWarning, stacklevel=level)


def warn_once(status: ArrayLike, about: Collection[Status], stacklevel: int) -> None:
    """One warning for all the points whose status is in `about`. `stacklevel` counts from the caller."""
    causes = [
        f"{count} of {np.size(status)} points: {code.message}"
        for code, count in count_flagged(status).items()
        if code in about
    ]
    if causes:
        warnings.warn(". ".join(causes), PointWarning, stacklevel=stacklevel + 1)

"""Turns what a caller passes into arrays, or refuses it by name."""

from __future__ import annotations

import operator
import re
import sys
from collections.abc import Iterable
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from minorloop._foreign import bare, has_single_precision
from minorloop._status import warn_caller

Integers = int | Iterable[int]
Shape = tuple[int, ...]

MAX_LINES, MAX_COEFFICIENT_LINES = 8, 5
NO_I0 = "the i0 of the propagators is built in, so leave it out"
_INVARIANT = re.compile(r"invariants|legs|p\d|s\d\d")
_LARGEST_INT = 2**31 - 1
_SINGLE_ROUNDING = 4 * 2.0**-23  # enough for the square of a rounded mass
_DOUBLE, _COMPLEX = np.dtype(float), np.dtype(complex)


def invariant_count(lines: int) -> int:
    return lines * (lines - 1) // 2


def numbers(name: str, given: ArrayLike, real: bool) -> NDArray[Any]:
    """An array of any numeric type. It is converted to doubles later, a slice at a time, to bound the memory."""
    try:
        array = np.asarray(bare(given))
        if array.dtype is _DOUBLE:
            return array
        if array.dtype.kind == "O":  # fractions, huge integers, numbers of other packages
            array = np.array([complex(bare(number)) for number in array.flat]).reshape(array.shape)
    except (TypeError, ValueError, OverflowError) as error:
        raise ValueError(f"{name} must be an array of numbers: {error}") from None
    kind = array.dtype.kind
    if kind not in "fciu":
        raise ValueError(f"{name} must be an array of numbers; got one of type {array.dtype}")
    if real and kind == "c":
        if array.imag.any():
            raise ValueError(f"{name} must be real" + (f"; {NO_I0}" if _INVARIANT.fullmatch(name) else ""))
        return array.real
    return array


def is_lazy(given: object) -> bool:
    return hasattr(given, "dask") and "dask.array" in sys.modules and isinstance(given, sys.modules["dask.array"].Array)


def numbers_or_lazy(name: str, given: Any, real: bool) -> Any:
    """A Dask array passes as it is; its blocks are checked when they are computed."""
    if type(given) is np.ndarray and (given.dtype is _DOUBLE or (given.dtype is _COMPLEX and not real)):
        return given
    return given if is_lazy(given) else numbers(name, given, real)


def loop_inputs(invariants: ArrayLike, masses: ArrayLike, mu2: ArrayLike = 1.0) -> tuple[int, dict[str, Any]]:
    """The number of lines, and the arrays by name. A single mu2 becomes a float."""
    inputs = {
        "invariants": numbers_or_lazy("invariants", invariants, True),
        "masses": numbers_or_lazy("masses", masses, False),
        "mu2": mu2,
    }
    if type(mu2) is not float:
        scales = numbers_or_lazy("mu2", mu2, True)
        inputs["mu2"] = scales if scales.ndim or is_lazy(scales) else float(scales)
    lines = count_lines(inputs["invariants"].shape, inputs["masses"].shape)
    if has_single_precision(invariants) or has_single_precision(masses):
        warn_of_missed_shells(inputs["invariants"], inputs["masses"])
    return lines, inputs


def warn_of_missed_shells(invariants: Any, masses: Any) -> None:
    """For inputs that were rounded to single precision: 172.3**2 is then another number, and the poles are lost."""
    if is_lazy(invariants) or is_lazy(masses):
        return  # each block is checked when it is computed
    broadcast_points(invariants=invariants.shape[:-1], masses=masses.shape[:-1])
    lines = masses.shape[-1]
    for at in range(invariant_count(lines)):
        ends = at % lines, (at + at // lines + 1) % lines
        for heavy, light in (ends, ends[::-1]):
            with np.errstate(all="ignore"):
                gap = abs(np.subtract(invariants[..., at], masses[..., heavy], dtype=complex))
                missed = (masses[..., light] == 0) & (gap > 0) & (gap < _SINGLE_ROUNDING * abs(masses[..., heavy]))
            if missed.any():
                warn_caller(
                    f"invariant {at} misses the shell of mass {heavy} (counting from 0) by the rounding of single "
                    "precision, so it is off shell and has no infrared pole; give both as the same double"
                )
                return


def count_lines(invariants: Shape, masses: Shape) -> int:
    """The number of lines, from the shapes of the two arrays."""
    if not masses:
        raise ValueError("masses must have a last axis with one squared mass a line; got a single number")
    lines = masses[-1]
    if not 1 <= lines <= MAX_LINES:
        raise ValueError(f"masses must have a last axis of length 1 to {MAX_LINES}, the lines; got shape {masses}")
    if not invariants or invariants[-1] != invariant_count(lines):
        raise ValueError(
            f"invariants must have a last axis of length {invariant_count(lines)} for {lines} masses; "
            f"got shape {invariants}"
        )
    return lines


def broadcast_points(**shapes: Shape) -> Shape:
    """The shape of the batch, from each argument's axes that count points."""
    distinct = set(shapes.values()) - {()}
    if len(distinct) < 2:  # NumPy takes microseconds to find this out
        return distinct.pop() if distinct else ()
    try:
        return np.broadcast_shapes(*distinct)
    except ValueError:
        listed = ", ".join(f"{name} {shape}" for name, shape in shapes.items())
        raise ValueError(f"the axes that count points do not broadcast: {listed}") from None


def integer(name: str, given: int) -> int:
    """Clamped to a C int, so that the library, not an overflow, refuses a huge value."""
    try:
        value = operator.index(given)
    except TypeError:
        raise ValueError(f"{name} must be an integer; got {given!r}") from None
    return value if -_LARGEST_INT <= value <= _LARGEST_INT else _LARGEST_INT * (1 if value > 0 else -1)


def integers(name: str, given: Any) -> tuple[int, ...]:
    """A single integer counts as a list of one."""
    try:
        return tuple(integer(name, each) for each in (given if np.iterable(given) else [given]))
    except ValueError:
        raise ValueError(f"{name} must be integers; got {given!r}") from None

"""What other packages attach to numbers, and `numpy.asarray` would drop without a word: masks, units, precision."""

from __future__ import annotations

from typing import Any

import numpy as np

PLAIN = frozenset({float, int, complex, np.float64, np.complex128})
_NARROW = frozenset("efF")  # NumPy's codes for half and single precision
_MAX_DEPTH = 64  # NumPy's limit on axes, which also ends a list that holds itself


def bare(given: Any, depth: int = 0) -> Any:
    """The same numbers, with NaN for those that are masked. A unit is refused."""
    kind = type(given)
    if kind is np.ndarray or kind in PLAIN or depth > _MAX_DEPTH:
        return given
    if isinstance(given, (list, tuple)):
        return given if PLAIN.issuperset(map(type, given)) else [bare(each, depth + 1) for each in given]
    for attribute in ("unit", "units"):  # astropy's; pint's and unyt's
        unit = getattr(given, attribute, None)
        if "Unit" in type(unit).__name__ and str(unit) not in ("", "dimensionless"):
            raise ValueError(f"it has the unit {unit}; convert all arguments to one unit, and pass them without it")
    if hasattr(kind, "filled") and hasattr(kind, "mask"):  # NumPy's and astropy's
        return np.where(given.mask, np.nan, np.asarray(given)) if given.dtype.kind in "fciu" else given.filled(np.nan)
    return given


def has_single_precision(given: Any) -> bool:
    """Of an argument that has been accepted as numbers."""
    if type(given) is np.ndarray:  # first, since a single point takes only microseconds
        return given.dtype.char in _NARROW
    if isinstance(given, (list, tuple)):
        return not PLAIN.issuperset(map(type, given)) and any(map(has_single_precision, given))
    return getattr(getattr(given, "dtype", None), "char", None) in _NARROW

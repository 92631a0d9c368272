"""Scalar integrals, self-energy coefficients and their derivatives, under the names that physicists know.

Each takes squared momenta and squared masses, numbers or arrays that broadcast, and returns a complex array (..., 3):
the finite part and the coefficients of 1/eps and 1/eps^2. They return no status, so any status but OK is a warning.
"""

from __future__ import annotations

from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike, NDArray

from minorloop._arguments import broadcast_points, numbers, warn_of_missed_shells
from minorloop._coefficients import coefficients_quietly
from minorloop._foreign import has_single_precision
from minorloop._library import labels
from minorloop._result import Integral
from minorloop._scalars import derivative_quietly, scalar_quietly
from minorloop._status import Status, warn_once

Laurent = NDArray[np.complex128]
_PLAIN = frozenset({float, int, np.float64})


def A0(
    m0: ArrayLike,
    mu2: ArrayLike = 1.0,
    *,
    tolerance: float = 1e-8,
    threads: int | None = None,
    small_masses: ArrayLike | None = None,
) -> Laurent:
    """The scalar tadpole, (..., 3) by order in eps. All arguments are squared."""
    return _coefficient("0", {}, {"m0": m0}, mu2, tolerance, threads, small_masses)


def A00(
    m0: ArrayLike,
    mu2: ArrayLike = 1.0,
    *,
    tolerance: float = 1e-8,
    threads: int | None = None,
    small_masses: ArrayLike | None = None,
) -> Laurent:
    """The tadpole's coefficient of the metric, (..., 3) by order in eps. All arguments are squared."""
    return _coefficient("00", {}, {"m0": m0}, mu2, tolerance, threads, small_masses)


def B0(
    p1: ArrayLike,
    m0: ArrayLike,
    m1: ArrayLike,
    mu2: ArrayLike = 1.0,
    *,
    tolerance: float = 1e-8,
    threads: int | None = None,
    small_masses: ArrayLike | None = None,
) -> Laurent:
    """The scalar bubble, (..., 3) by order in eps. All arguments are squared."""
    return _coefficient("0", {"p1": p1}, {"m0": m0, "m1": m1}, mu2, tolerance, threads, small_masses)


def B1(
    p1: ArrayLike,
    m0: ArrayLike,
    m1: ArrayLike,
    mu2: ArrayLike = 1.0,
    *,
    tolerance: float = 1e-8,
    threads: int | None = None,
    small_masses: ArrayLike | None = None,
) -> Laurent:
    """The bubble's coefficient of p^mu, (..., 3) by order in eps. All arguments are squared."""
    return _coefficient("1", {"p1": p1}, {"m0": m0, "m1": m1}, mu2, tolerance, threads, small_masses)


def B00(
    p1: ArrayLike,
    m0: ArrayLike,
    m1: ArrayLike,
    mu2: ArrayLike = 1.0,
    *,
    tolerance: float = 1e-8,
    threads: int | None = None,
    small_masses: ArrayLike | None = None,
) -> Laurent:
    """The bubble's coefficient of the metric, (..., 3) by order in eps. All arguments are squared."""
    return _coefficient("00", {"p1": p1}, {"m0": m0, "m1": m1}, mu2, tolerance, threads, small_masses)


def B11(
    p1: ArrayLike,
    m0: ArrayLike,
    m1: ArrayLike,
    mu2: ArrayLike = 1.0,
    *,
    tolerance: float = 1e-8,
    threads: int | None = None,
    small_masses: ArrayLike | None = None,
) -> Laurent:
    """The bubble's coefficient of p^mu p^nu, (..., 3) by order in eps. All arguments are squared."""
    return _coefficient("11", {"p1": p1}, {"m0": m0, "m1": m1}, mu2, tolerance, threads, small_masses)


def C0(
    p1: ArrayLike,
    p2: ArrayLike,
    p3: ArrayLike,
    m0: ArrayLike,
    m1: ArrayLike,
    m2: ArrayLike,
    mu2: ArrayLike = 1.0,
    *,
    tolerance: float = 1e-8,
    threads: int | None = None,
    small_masses: ArrayLike | None = None,
) -> Laurent:
    """The scalar triangle, (..., 3) by order in eps. All arguments are squared; p1 lies between m0 and m1."""
    return _coefficient(
        "0", {"p1": p1, "p2": p2, "p3": p3}, {"m0": m0, "m1": m1, "m2": m2}, mu2, tolerance, threads, small_masses
    )


def D0(
    p1: ArrayLike,
    p2: ArrayLike,
    p3: ArrayLike,
    p4: ArrayLike,
    s12: ArrayLike,
    s23: ArrayLike,
    m0: ArrayLike,
    m1: ArrayLike,
    m2: ArrayLike,
    m3: ArrayLike,
    mu2: ArrayLike = 1.0,
    *,
    tolerance: float = 1e-8,
    threads: int | None = None,
    small_masses: ArrayLike | None = None,
) -> Laurent:
    """The scalar box, (..., 3) by order in eps. All arguments are squared; p1 lies between m0 and m1."""
    invariants = {"p1": p1, "p2": p2, "p3": p3, "p4": p4, "s12": s12, "s23": s23}
    return _coefficient(
        "0", invariants, {"m0": m0, "m1": m1, "m2": m2, "m3": m3}, mu2, tolerance, threads, small_masses
    )


def E0(
    p1: ArrayLike,
    p2: ArrayLike,
    p3: ArrayLike,
    p4: ArrayLike,
    p5: ArrayLike,
    s12: ArrayLike,
    s23: ArrayLike,
    s34: ArrayLike,
    s45: ArrayLike,
    s15: ArrayLike,
    m0: ArrayLike,
    m1: ArrayLike,
    m2: ArrayLike,
    m3: ArrayLike,
    m4: ArrayLike,
    mu2: ArrayLike = 1.0,
    *,
    tolerance: float = 1e-8,
    threads: int | None = None,
    small_masses: ArrayLike | None = None,
) -> Laurent:
    """The scalar pentagon, (..., 3) by order in eps. All arguments are squared; p1 lies between m0 and m1."""
    invariants = {
        "p1": p1,
        "p2": p2,
        "p3": p3,
        "p4": p4,
        "p5": p5,
        "s12": s12,
        "s23": s23,
        "s34": s34,
        "s45": s45,
        "s15": s15,
    }
    return _coefficient(
        "0", invariants, {"m0": m0, "m1": m1, "m2": m2, "m3": m3, "m4": m4}, mu2, tolerance, threads, small_masses
    )


def F0(
    p1: ArrayLike,
    p2: ArrayLike,
    p3: ArrayLike,
    p4: ArrayLike,
    p5: ArrayLike,
    p6: ArrayLike,
    s12: ArrayLike,
    s23: ArrayLike,
    s34: ArrayLike,
    s45: ArrayLike,
    s56: ArrayLike,
    s16: ArrayLike,
    s123: ArrayLike,
    s234: ArrayLike,
    s345: ArrayLike,
    m0: ArrayLike,
    m1: ArrayLike,
    m2: ArrayLike,
    m3: ArrayLike,
    m4: ArrayLike,
    m5: ArrayLike,
    mu2: ArrayLike = 1.0,
    *,
    tolerance: float = 1e-8,
    threads: int | None = None,
    small_masses: ArrayLike | None = None,
) -> Laurent:
    """The scalar hexagon, (..., 3) by order in eps. All arguments are squared; p1 lies between m0 and m1.

    The invariants must be those of momenta in four dimensions.
    """
    legs = {"p1": p1, "p2": p2, "p3": p3, "p4": p4, "p5": p5, "p6": p6}
    pairs = {"s12": s12, "s23": s23, "s34": s34, "s45": s45, "s56": s56, "s16": s16}
    masses = {"m0": m0, "m1": m1, "m2": m2, "m3": m3, "m4": m4, "m5": m5}
    return _hexagon(
        legs | pairs | {"s123": s123, "s234": s234, "s345": s345}, masses, mu2, tolerance, threads, small_masses
    )


def DB0(
    p1: ArrayLike,
    m0: ArrayLike,
    m1: ArrayLike,
    mu2: ArrayLike = 1.0,
    *,
    tolerance: float = 1e-8,
    threads: int | None = None,
    small_masses: ArrayLike | None = None,
) -> Laurent:
    """The derivative of B0 by p1, (..., 3) by order in eps. All arguments are squared."""
    return _derivative("0", p1, m0, m1, mu2, tolerance, threads, small_masses)


def DB1(
    p1: ArrayLike,
    m0: ArrayLike,
    m1: ArrayLike,
    mu2: ArrayLike = 1.0,
    *,
    tolerance: float = 1e-8,
    threads: int | None = None,
    small_masses: ArrayLike | None = None,
) -> Laurent:
    """The derivative of B1 by p1, (..., 3) by order in eps. All arguments are squared."""
    return _derivative("1", p1, m0, m1, mu2, tolerance, threads, small_masses)


def DB00(
    p1: ArrayLike,
    m0: ArrayLike,
    m1: ArrayLike,
    mu2: ArrayLike = 1.0,
    *,
    tolerance: float = 1e-8,
    threads: int | None = None,
    small_masses: ArrayLike | None = None,
) -> Laurent:
    """The derivative of B00 by p1, (..., 3) by order in eps. All arguments are squared."""
    return _derivative("00", p1, m0, m1, mu2, tolerance, threads, small_masses)


def DB11(
    p1: ArrayLike,
    m0: ArrayLike,
    m1: ArrayLike,
    mu2: ArrayLike = 1.0,
    *,
    tolerance: float = 1e-8,
    threads: int | None = None,
    small_masses: ArrayLike | None = None,
) -> Laurent:
    """The derivative of B11 by p1, (..., 3) by order in eps. All arguments are squared."""
    return _derivative("11", p1, m0, m1, mu2, tolerance, threads, small_masses)


def DB001(
    p1: ArrayLike,
    m0: ArrayLike,
    m1: ArrayLike,
    mu2: ArrayLike = 1.0,
    *,
    tolerance: float = 1e-8,
    threads: int | None = None,
    small_masses: ArrayLike | None = None,
) -> Laurent:
    """The derivative of B001 by p1, (..., 3) by order in eps. All arguments are squared."""
    return _derivative("001", p1, m0, m1, mu2, tolerance, threads, small_masses)


def _derivative(
    label: str,
    p1: ArrayLike,
    m0: ArrayLike,
    m1: ArrayLike,
    mu2: ArrayLike,
    tolerance: float,
    threads: int | None,
    small_masses: ArrayLike | None,
) -> Laurent:
    return _values(derivative_quietly, label, {"p1": p1}, {"m0": m0, "m1": m1}, mu2, tolerance, threads, small_masses)


def _hexagon(
    invariants: dict[str, ArrayLike],
    masses: dict[str, ArrayLike],
    mu2: ArrayLike,
    tolerance: float,
    threads: int | None,
    small_masses: ArrayLike | None,
) -> Laurent:
    return _values(scalar_quietly, 4, invariants, masses, mu2, tolerance, threads, small_masses)


def _coefficient(
    label: str,
    invariants: dict[str, ArrayLike],
    masses: dict[str, ArrayLike],
    mu2: ArrayLike,
    tolerance: float,
    threads: int | None,
    small_masses: ArrayLike | None,
) -> Laurent:
    rank = 0 if label == "0" else len(label)
    values = _values(coefficients_quietly, rank, invariants, masses, mu2, tolerance, threads, small_masses)
    return values[..., labels(len(masses), rank).index(label) if rank else 0, :]


def _values(
    function: Callable[..., tuple[Integral, bool]],
    setting: object,
    invariants: dict[str, ArrayLike],
    masses: dict[str, ArrayLike],
    mu2: ArrayLike,
    tolerance: float,
    threads: int | None,
    small_masses: ArrayLike | None,
) -> Laurent:
    scale = mu2 if type(mu2) is float else numbers("mu2", mu2, True)
    stacked = _stack(invariants, True), _stack(masses, False)
    # Stacking hides single precision among doubles, and `function` sees to it otherwise.
    if has_single_precision([*invariants.values(), *masses.values()]) and not has_single_precision(stacked):
        warn_of_missed_shells(*stacked)
    result, flagged = function(*stacked, scale, setting, tolerance, threads, small_masses=small_masses)
    if flagged:
        warn_once(result.status, list(Status), stacklevel=4)
    return result.values


def _stack(arguments: dict[str, ArrayLike], real: bool) -> ArrayLike:
    """The arguments side by side, along a new last axis."""
    given = list(arguments.values())
    if _PLAIN.issuperset(map(type, given)):
        return np.array(given)
    arrays = {name: numbers(name, argument, real) for name, argument in arguments.items()}
    points = broadcast_points(**{name: array.shape for name, array in arrays.items()})
    return np.stack([np.broadcast_to(array, points) for array in arrays.values()], axis=-1)

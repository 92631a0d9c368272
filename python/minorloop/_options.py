"""The options that every quantity takes."""

from __future__ import annotations

from dataclasses import dataclass
from functools import lru_cache
from numbers import Real
from typing import Any

from numpy.typing import ArrayLike

from minorloop._arguments import integer, numbers
from minorloop._cffi import ffi, lib
from minorloop._library import INSTRUCTIONS, METHODS, Instructions, Method, refusal


@dataclass(frozen=True, slots=True)
class Options:
    """Settings that the library has accepted, and the `minorloop_options` that holds them."""

    tolerance: float
    threads: int | None
    method: Method
    instructions: Instructions
    small_masses: tuple[float, ...]
    pointer: Any
    memory: Any  # of the small masses, which lasts as long as the pointer

    def __reduce__(self) -> tuple[Any, ...]:
        return make_options, (self.tolerance, self.threads, self.method, self.instructions, self.small_masses)


def listed_masses(given: ArrayLike) -> tuple[float, ...]:
    """The argument `small_masses`. A single number counts as a list of one."""
    masses = numbers("small_masses", given, real=True)
    if masses.ndim > 1:
        raise ValueError(f"small_masses must be one list for all points; got shape {masses.shape}")
    return tuple(map(float, masses.ravel().tolist()))


def make_options(
    tolerance: float,
    threads: int | None,
    method: Method,
    instructions: Instructions,
    small_masses: ArrayLike | None = None,
) -> Options:
    """Raises ValueError, naming the argument, for what the library refuses."""
    small = () if small_masses is None else listed_masses(small_masses)
    try:
        return _cached_options(tolerance, threads, method, instructions, small)
    except TypeError:  # an argument that cannot be a key, such as an array
        return _options(tolerance, threads, method, instructions, small)


def _options(
    tolerance: float, threads: int | None, method: Method, instructions: Instructions, small_masses: tuple[float, ...]
) -> Options:
    if not isinstance(tolerance, Real) or abs(tolerance) > 1:  # a huge integer would not fit a double
        raise refusal(lib.MINORLOOP_STATUS_BAD_TOLERANCE, tolerance)
    if threads is not None and integer("threads", threads) < 1:
        raise ValueError(f"threads must be at least 1, or None for the default; got {threads!r}")
    pointer = ffi.new("minorloop_options *")
    pointer.size = ffi.sizeof("minorloop_options")
    pointer.tolerance = float(tolerance)
    pointer.threads = 0 if threads is None else integer("threads", threads)
    pointer.method = METHODS.get(method, -1) if isinstance(method, str) else -1
    pointer.instructions = INSTRUCTIONS.get(instructions, -1) if isinstance(instructions, str) else -1
    pointer.small_masses = memory = ffi.new("double[]", small_masses)
    pointer.small_mass_count = len(small_masses)
    # An empty batch checks the options and does nothing else.
    code = lib.minorloop_coefficients_batch(1, 0, 0, 0, *[ffi.NULL] * 3, pointer, *[ffi.NULL] * 5)
    if code < 0:
        given = {
            lib.MINORLOOP_STATUS_BAD_TOLERANCE: tolerance,
            lib.MINORLOOP_STATUS_BAD_METHOD: method,
            lib.MINORLOOP_STATUS_BAD_INSTRUCTIONS: instructions,
            lib.MINORLOOP_STATUS_BAD_SMALL_MASSES: list(small_masses),
        }
        raise refusal(code, given[code])
    return Options(pointer.tolerance, threads, method, instructions, small_masses, pointer, memory)


_cached_options = lru_cache(maxsize=256, typed=True)(_options)

"""The options that every quantity takes."""

from __future__ import annotations

from dataclasses import dataclass
from functools import lru_cache
from numbers import Real
from typing import Any

from minorloop._arguments import integer
from minorloop._cffi import ffi, lib
from minorloop._library import INSTRUCTIONS, METHODS, Instructions, Method, refusal


@dataclass(frozen=True, slots=True)
class Options:
    """Settings that the library has accepted, and the `minorloop_options` that holds them."""

    tolerance: float
    threads: int | None
    method: Method
    instructions: Instructions
    pointer: Any

    def __reduce__(self) -> tuple[Any, ...]:
        return make_options, (self.tolerance, self.threads, self.method, self.instructions)


def make_options(tolerance: float, threads: int | None, method: Method, instructions: Instructions) -> Options:
    """Raises ValueError, naming the argument, for what the library refuses."""
    try:
        return _cached_options(tolerance, threads, method, instructions)
    except TypeError:  # an argument that cannot be a key, such as an array
        return _options(tolerance, threads, method, instructions)


def _options(tolerance: float, threads: int | None, method: Method, instructions: Instructions) -> Options:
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
    # An empty batch checks the options and does nothing else.
    code = lib.minorloop_coefficients_batch(1, 0, 0, 0, *[ffi.NULL] * 3, pointer, *[ffi.NULL] * 5)
    if code < 0:
        given = {
            lib.MINORLOOP_STATUS_BAD_TOLERANCE: tolerance,
            lib.MINORLOOP_STATUS_BAD_METHOD: method,
            lib.MINORLOOP_STATUS_BAD_INSTRUCTIONS: instructions,
        }
        raise refusal(code, given[code])
    return Options(pointer.tolerance, threads, method, instructions, pointer)


_cached_options = lru_cache(maxsize=256, typed=True)(_options)

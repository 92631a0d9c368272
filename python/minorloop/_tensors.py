"""`minorloop.tensor`, `minorloop.contract` and `minorloop.contract_chords`."""

from __future__ import annotations

from collections.abc import Iterable
from functools import cache
from itertools import islice
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from minorloop._arguments import Integers, integer, integers, loop_inputs
from minorloop._cffi import lib
from minorloop._evaluate import Output, evaluate_and_warn
from minorloop._four_vectors import four_vectors
from minorloop._library import Instructions, Method, component_labels, refusal
from minorloop._options import make_options
from minorloop._request import Request, loop_request, output_layout
from minorloop._result import Integral, Tensor

_MAX_VECTORS = 10


def tensor(
    chords: ArrayLike,
    invariants: ArrayLike,
    masses: ArrayLike,
    rank: int,
    mu2: ArrayLike = 1.0,
    tolerance: float = 1e-8,
    threads: int | None = None,
    *,
    extra_power: int = 0,
    small_masses: ArrayLike | None = None,
    method: Method = "automatic",
    instructions: Instructions = "automatic",
    out: Output = None,
) -> Tensor:
    """The independent Cartesian components of every rank up to `rank`, for one to eight lines.

    Args:
        chords: (..., n - 1, 4), real, with upper indices. They must give the invariants; see `kinematics`.
        rank: 0 to 10.
        extra_power: k, to put the extra-dimensional part of q^2 in the numerator k times. rank + 2 k is at most 10.

    The other arguments, the errors and the warning are those of `coefficients`.
    """
    lines, inputs = loop_inputs(invariants, masses, mu2)
    request = _tensor_request(lines, integer("rank", rank), integer("extra_power", extra_power))
    inputs["chords"] = _chords(chords, lines)
    return evaluate_and_warn(request, inputs, make_options(tolerance, threads, method, instructions, small_masses), out)


def contract(
    chords: ArrayLike,
    invariants: ArrayLike,
    masses: ArrayLike,
    vectors: Iterable[ArrayLike] = (),
    mu2: ArrayLike = 1.0,
    tolerance: float = 1e-8,
    threads: int | None = None,
    *,
    extra_power: int = 0,
    small_masses: ArrayLike | None = None,
    method: Method = "automatic",
    instructions: Instructions = "automatic",
    out: Output = None,
) -> Integral:
    """The integral with (q.v1) (q.v2) .. in its numerator, for one to eight lines. The tolerance holds for that.

    Args:
        vectors: up to ten, each (..., 4), real or complex, with upper indices. None is conjugated.

    The other arguments are those of `tensor`.
    """
    lines, inputs = loop_inputs(invariants, masses, mu2)
    if not np.iterable(vectors):
        raise ValueError(f"vectors must be a list of four-vectors; got {vectors!r}")
    listed = list(islice(vectors, _MAX_VECTORS + 1))
    if len(listed) > _MAX_VECTORS:
        raise refusal(lib.MINORLOOP_STATUS_BAD_VECTORS, "more")
    request = _contract_request(lines, len(listed), integer("extra_power", extra_power))
    inputs["chords"] = _chords(chords, lines)
    for name, vector in zip(request.arguments["vectors"], listed, strict=True):
        inputs[name] = four_vectors(name, vector, real=False)
    return evaluate_and_warn(request, inputs, make_options(tolerance, threads, method, instructions, small_masses), out)


def contract_chords(
    invariants: ArrayLike,
    masses: ArrayLike,
    indices: Integers,
    mu2: ArrayLike = 1.0,
    tolerance: float = 1e-8,
    threads: int | None = None,
    *,
    small_masses: ArrayLike | None = None,
    method: Method = "automatic",
    instructions: Instructions = "automatic",
    out: Output = None,
) -> Integral:
    """The integral with (q.k_a) (q.k_b) .. in its numerator, for two to five lines, from the invariants alone.

    Args:
        indices: up to five chords a, b, .., each from 1 to n - 1.

    The other arguments, the errors and the warning are those of `coefficients`.
    """
    lines, inputs = loop_inputs(invariants, masses, mu2)
    request = _chords_request(lines, integers("indices", indices))
    return evaluate_and_warn(request, inputs, make_options(tolerance, threads, method, instructions, small_masses), out)


def _chords(given: ArrayLike, lines: int) -> Any:
    if lines == 1 and isinstance(given, (list, tuple)) and not given:
        return np.empty((0, 4))
    chords = four_vectors("chords", given, real=True)
    if chords.shape[-2:] != (lines - 1, 4):
        raise ValueError(f"chords must have the shape (..., {lines - 1}, 4) for {lines} masses; got {chords.shape}")
    return chords


@cache
def _tensor_request(lines: int, rank: int, extra_power: int) -> Request[Tensor]:
    if (count := lib.minorloop_component_count(rank)) < 0:
        raise refusal(count, rank)
    labels = component_labels(rank)
    settings = {"lines": lines, "rank": rank, "extra_power": extra_power}
    inputs = ("chords", "invariants", "masses", "mu2")
    return loop_request("tensor", settings, output_layout((count,), (rank + 1,)), Tensor, rank, inputs, labels=labels)


@cache
def _contract_request(lines: int, rank: int, extra_power: int) -> Request[Integral]:
    settings = {"lines": lines, "vector_count": rank, "extra_power": extra_power}
    inputs = ("chords", "invariants", "masses", "vectors", "mu2")
    return loop_request("contract", settings, output_layout(), Integral, rank, inputs)


@cache
def _chords_request(lines: int, indices: tuple[int, ...]) -> Request[Integral]:
    settings = {"lines": lines, "index_count": len(indices), "indices": indices}
    return loop_request("contract_chords", settings, output_layout(), Integral, len(indices))

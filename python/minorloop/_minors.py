"""The signed minors, the Gram and Cayley determinants, and the sums Sigma."""

from __future__ import annotations

from functools import lru_cache
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from minorloop._arguments import Integers, integers, invariant_count, loop_inputs, numbers_or_lazy
from minorloop._cffi import lib
from minorloop._evaluate import Output, evaluate_and_warn
from minorloop._library import Instructions, Method, refusal
from minorloop._options import make_options
from minorloop._request import Layout, Request, loop_request, output_layout
from minorloop._result import Minor

_MAX_LINES = 6
_LINES = {(invariant_count(lines),): lines for lines in range(1, _MAX_LINES + 1)}


def signed_minor(
    invariants: ArrayLike,
    masses: ArrayLike,
    rows: Integers,
    columns: Integers,
    tolerance: float = 1e-8,
    threads: int | None = None,
    *,
    small_masses: ArrayLike | None = None,
    method: Method = "automatic",
    instructions: Instructions = "automatic",
    out: Output = None,
) -> Minor:
    """The bordered Cayley determinant of one to six lines without some rows and columns, with its sign.

    Args:
        rows, columns: equally many, in any order; 0 is the border and j the j-th mass. A repeated one gives 0.

    The other arguments, the errors and the warning are those of `coefficients`.
    """
    lines, inputs = loop_inputs(invariants, masses)
    rows, columns = integers("rows", rows), integers("columns", columns)
    if len(columns) != len(rows):  # C has one count for both
        raise refusal(lib.MINORLOOP_STATUS_BAD_COLUMNS, columns)
    request = _request("signed_minor", lines=lines, count=len(rows), rows=rows, columns=columns)
    return evaluate_and_warn(request, inputs, make_options(tolerance, threads, method, instructions, small_masses), out)


def gram_determinant(
    invariants: ArrayLike,
    tolerance: float = 1e-8,
    threads: int | None = None,
    *,
    method: Method = "automatic",
    instructions: Instructions = "automatic",
    out: Output = None,
) -> Minor:
    """det(2 k_i.k_j) of the chords of one to six lines. The arguments are those of `coefficients`."""
    array = numbers_or_lazy("invariants", invariants, True)
    if array.shape[-1:] not in _LINES:
        raise ValueError(f"invariants must have a last axis of length 0, 1, 3, 6, 10 or 15; got shape {array.shape}")
    request = _request("gram_determinant", ("invariants",), lines=_LINES[array.shape[-1:]])
    options = make_options(tolerance, threads, method, instructions)
    return evaluate_and_warn(request, {"invariants": array}, options, out)


def cayley_determinant(
    invariants: ArrayLike,
    masses: ArrayLike,
    tolerance: float = 1e-8,
    threads: int | None = None,
    *,
    small_masses: ArrayLike | None = None,
    method: Method = "automatic",
    instructions: Instructions = "automatic",
    out: Output = None,
) -> Minor:
    """det(m_i + m_j - (k_i - k_j)^2) of one to six lines. The arguments are those of `coefficients`."""
    lines, inputs = loop_inputs(invariants, masses)
    request = _request("cayley_determinant", lines=lines)
    return evaluate_and_warn(request, inputs, make_options(tolerance, threads, method, instructions, small_masses), out)


def sigma(
    invariants: ArrayLike,
    masses: ArrayLike,
    pinched: Integers,
    indices: Integers,
    tolerance: float = 1e-8,
    threads: int | None = None,
    *,
    small_masses: ArrayLike | None = None,
    method: Method = "automatic",
    instructions: Instructions = "automatic",
    out: Output = None,
) -> Minor:
    """A sum of signed minors weighted with products of chords.

    Args:
        pinched: the lines s or (s, t), which count the masses from 1.
        indices: the chords a or (a, b), from 1 to n - 1. s and a give Sigma^{1,s}_a, (s, t) and a give
            Sigma^{2,st}_a, and s and (a, b) give Sigma^{2,s}_{ab}.

    The other arguments, the errors and the warning are those of `coefficients`.
    """
    lines, inputs = loop_inputs(invariants, masses)
    pinched, indices = integers("pinched", pinched), integers("indices", indices)
    request = _request(
        "sigma", lines=lines, pinched_count=len(pinched), pinched=pinched, index_count=len(indices), indices=indices
    )
    return evaluate_and_warn(request, inputs, make_options(tolerance, threads, method, instructions, small_masses), out)


@lru_cache(maxsize=4096)
def _request(function: str, inputs: tuple[str, ...] = ("invariants", "masses"), **settings: Any) -> Request[Minor]:
    outputs: Layout = output_layout() | {"values": ((), np.complex128)}
    del outputs["uv"]
    return loop_request(function, settings, outputs, Minor, inputs=inputs)

"""`minorloop.coefficients`."""

from __future__ import annotations

from functools import cache

from numpy.typing import ArrayLike

from minorloop._arguments import Integers, integer, integers, loop_inputs
from minorloop._cffi import lib
from minorloop._evaluate import Output, evaluate, evaluate_and_warn
from minorloop._library import Instructions, Method, labels, refusal
from minorloop._options import make_options
from minorloop._request import Request, loop_request, output_layout
from minorloop._result import Coefficients


def coefficients(
    invariants: ArrayLike,
    masses: ArrayLike,
    rank: int = 5,
    mu2: ArrayLike = 1.0,
    tolerance: float = 1e-8,
    threads: int | None = None,
    *,
    powers: Integers | None = None,
    small_masses: ArrayLike | None = None,
    method: Method = "automatic",
    instructions: Instructions = "automatic",
    out: Output = None,
) -> Coefficients:
    """Every tensor coefficient up to `rank` of a one-loop integral with one to five lines.

    The leading axes of `invariants`, `masses` and `mu2` count points and broadcast against each other. If one of the
    three is a Dask array, the result holds Dask arrays and nothing is computed yet.

    Args:
        invariants: (..., n (n - 1) / 2), real: the squared legs p1 .. pn, then s12, s23, ..
        masses: (..., n): the squared masses, real or with a negative imaginary part.
        rank: 0 to 10, and at most 6 for a pentagon.
        mu2: (...): the squared scale of dimensional regularisation.
        tolerance: the relative error to stay below. A point that misses it has a non-zero status.
        threads: how many to use for a batch; None follows OMP_NUM_THREADS, or uses every core.
            The result does not depend on it.
        powers: of the propagators, one for each of up to four lines. None is all 1.
        small_masses: squared; a mass or invariant that equals one is infinitesimal, and stays only where it regulates.
        method: "double" forbids wider arithmetic; "passarino-veltman" is plain reduction, for comparison.
        instructions: the vector code for a batch.
        out: an earlier result of the same shape, whose arrays are filled again, or an array for `values` alone.

    Raises:
        ValueError: for a wrong shape, type or setting, or mu2 <= 0. The message names the argument.

    Warns:
        PointWarning: once, if some points have NaN, infinity or a mass with a positive imaginary part. They get NaN
            and a status, and the others are computed.
    """
    lines, inputs = loop_inputs(invariants, masses, mu2)
    options = make_options(tolerance, threads, method, instructions, small_masses)
    request = _request(lines, integer("rank", rank), None if powers is None else integers("powers", powers))
    return evaluate_and_warn(request, inputs, options, out)


def coefficients_quietly(
    invariants: ArrayLike,
    masses: ArrayLike,
    mu2: ArrayLike,
    rank: int,
    tolerance: float,
    threads: int | None,
    method: Method = "automatic",
    instructions: Instructions = "automatic",
    small_masses: ArrayLike | None = None,
) -> tuple[Coefficients, bool]:
    """The result and whether any point is flagged, for callers that report that in their own way."""
    lines, inputs = loop_inputs(invariants, masses, mu2)
    return evaluate(_request(lines, rank), inputs, make_options(tolerance, threads, method, instructions, small_masses))


@cache
def _request(lines: int, rank: int, powers: tuple[int, ...] | None = None) -> Request[Coefficients]:
    names = labels(lines, rank)
    outputs = output_layout((len(names),), (rank + 1,))
    if powers is None:
        return loop_request("coefficients", {"lines": lines, "rank": rank}, outputs, Coefficients, rank, labels=names)
    if len(powers) != lines:  # C has no length to check
        raise refusal(lib.MINORLOOP_STATUS_BAD_POWERS, powers)
    settings = {"lines": lines, "rank": rank, "powers": powers}
    return loop_request("raised_coefficients", settings, outputs, Coefficients, rank, labels=names)

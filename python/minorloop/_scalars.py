"""`minorloop.scalar` and `minorloop.bubble_derivative`."""

from __future__ import annotations

from functools import cache

from numpy.typing import ArrayLike

from minorloop._arguments import Integers, integer, integers, loop_inputs
from minorloop._cffi import lib
from minorloop._evaluate import Output, evaluate, evaluate_and_warn
from minorloop._library import Instructions, Method, refusal
from minorloop._options import make_options
from minorloop._request import Request, loop_request, output_layout
from minorloop._result import Integral


def scalar(
    invariants: ArrayLike,
    masses: ArrayLike,
    powers: Integers | None = None,
    dimension: int = 4,
    mu2: ArrayLike = 1.0,
    tolerance: float = 1e-8,
    threads: int | None = None,
    *,
    small_masses: ArrayLike | None = None,
    method: Method = "automatic",
    instructions: Instructions = "automatic",
    out: Output = None,
) -> Integral:
    """The scalar integral of one to four lines with raised propagators, in `dimension` - 2 eps dimensions.

    Five and six lines have the plain one alone. The invariants of six must be those of momenta in four dimensions.

    Args:
        powers: one for each line, each at least 1, and together at most 6 more than the lines. None is all 1.
        dimension: even, from 4 to 20.

    The other arguments, the errors and the warning are those of `coefficients`.
    """
    lines, inputs = loop_inputs(invariants, masses, mu2)
    powers = (1,) * lines if powers is None else integers("powers", powers)
    request = _scalar_request(lines, powers, integer("dimension", dimension))
    return evaluate_and_warn(request, inputs, make_options(tolerance, threads, method, instructions, small_masses), out)


def bubble_derivative(
    invariants: ArrayLike,
    masses: ArrayLike,
    label: str = "0",
    mu2: ArrayLike = 1.0,
    tolerance: float = 1e-8,
    threads: int | None = None,
    *,
    small_masses: ArrayLike | None = None,
    method: Method = "automatic",
    instructions: Instructions = "automatic",
    out: Output = None,
) -> Integral:
    """The derivative by p^2 of any coefficient of the bubble, such as "0" or "001", with its error and status.

    The other arguments, the errors and the warning are those of `coefficients`.
    """
    lines, inputs = loop_inputs(invariants, masses, mu2)
    if lines != 2:
        raise ValueError(f"masses must have a last axis of length 2, for a bubble; got {lines}")
    if not isinstance(label, str) or not label.isdecimal():
        raise refusal(lib.MINORLOOP_STATUS_BAD_LABEL, label)
    options = make_options(tolerance, threads, method, instructions, small_masses)
    return evaluate_and_warn(_derivative_request(label), inputs, options, out)


def scalar_quietly(
    invariants: ArrayLike,
    masses: ArrayLike,
    mu2: ArrayLike,
    dimension: int,
    tolerance: float,
    threads: int | None,
    small_masses: ArrayLike | None = None,
) -> tuple[Integral, bool]:
    """The result and whether any point is flagged, for callers that report that in their own way."""
    lines, inputs = loop_inputs(invariants, masses, mu2)
    request = _scalar_request(lines, (1,) * lines, dimension)
    return evaluate(request, inputs, make_options(tolerance, threads, "automatic", "automatic", small_masses))


def derivative_quietly(
    invariants: ArrayLike,
    masses: ArrayLike,
    mu2: ArrayLike,
    label: str,
    tolerance: float,
    threads: int | None,
    small_masses: ArrayLike | None = None,
) -> tuple[Integral, bool]:
    """The result and whether any point is flagged, for callers that report that in their own way."""
    _, inputs = loop_inputs(invariants, masses, mu2)
    return evaluate(
        _derivative_request(label), inputs, make_options(tolerance, threads, "automatic", "automatic", small_masses)
    )


@cache
def _scalar_request(lines: int, powers: tuple[int, ...], dimension: int) -> Request[Integral]:
    if len(powers) != lines:  # C has no length to check
        raise refusal(lib.MINORLOOP_STATUS_BAD_POWERS, powers)
    settings = {"lines": lines, "powers": powers, "dimension": dimension}
    # For the cost, it is like a coefficient of the rank that has this dimension.
    return loop_request("scalar", settings, output_layout(), Integral, min(dimension - 4, 6))


@cache
def _derivative_request(label: str) -> Request[Integral]:
    return loop_request("bubble_derivative", {"label": label.encode()}, output_layout(), Integral, 4, lines=2)

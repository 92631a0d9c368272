"""Hands checked arrays to the library, for one point and for a batch. cffi releases the GIL during each call."""

from __future__ import annotations

import math
from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import NDArray

from minorloop._arguments import Shape, broadcast_points, is_lazy
from minorloop._cffi import ffi, lib
from minorloop._library import address_of, refusal
from minorloop._one_point import evaluate_point
from minorloop._options import Options
from minorloop._request import Arrays, R, Request
from minorloop._result import Result
from minorloop._slices import Rows, call_interruptibly, side_by_side, timed_slices
from minorloop._status import NO_RESULT, status_message, warn_once

Output = Result | NDArray[np.complex128] | None


def evaluate_and_warn(request: Request[R], inputs: Arrays, options: Options | None, out: Output = None) -> R:
    """For a public function to call directly, as the warning points to its caller."""
    outputs, flagged = evaluate_arrays(request, inputs, options, out)
    if flagged:
        warn_once(outputs["status"], NO_RESULT, stacklevel=3)
    return _result(request, inputs, options, outputs)


def evaluate(request: Request[R], inputs: Arrays, options: Options) -> tuple[R, bool]:
    """The result and whether any of its points is flagged."""
    outputs, flagged = evaluate_arrays(request, inputs, options, None)
    return _result(request, inputs, options, outputs), flagged


def _result(request: Request[R], inputs: Arrays, options: Options | None, outputs: Arrays) -> R:
    if options is not None:
        outputs["tolerance"] = options.tolerance
    if "mu2" in request.arguments:
        outputs["mu2"] = inputs["mu2"]
    return request.result(**outputs)


def evaluate_arrays(request: Request[R], inputs: Arrays, options: Options | None, out: Output) -> tuple[Arrays, bool]:
    """The outputs by name, and whether any point is flagged. Each input has the last axes that the request lists."""
    if out is None and (point := evaluate_point(request, inputs, options)):
        outputs, code = point
        if code < 0:
            raise refused_point(code, inputs)
        return outputs, code != 0
    inputs = {name: inputs[name] if is_lazy(inputs[name]) else np.asarray(inputs[name]) for name in request.inputs}
    points = {name: inputs[name].shape[: inputs[name].ndim - len(tail)] for name, (tail, _) in request.inputs.items()}
    batch = broadcast_points(**points)
    if isinstance(mu2 := inputs.get("mu2"), np.ndarray):
        check_mu2(mu2)
    if all(isinstance(array, np.ndarray) for array in inputs.values()):
        return _evaluate_batch(request, inputs, options, batch, out)
    if out is not None:
        raise ValueError("out cannot be used with Dask arrays")
    from minorloop._lazy import lazy_outputs

    return lazy_outputs(request, inputs, options, batch), False


def check_mu2(mu2: NDArray[Any]) -> None:
    """The library checks too, but would refuse a long batch only on reaching the slice at fault."""
    least = np.fmin.reduce(mu2, axis=None) if mu2.size else 1
    if least <= 0:
        raise refusal(lib.MINORLOOP_STATUS_BAD_MU2, float(least))


def refused_point(code: int, inputs: Arrays, where: str = "") -> ValueError:
    message = status_message(code)
    return ValueError(f"{message}; {where}got {np.asarray(inputs[message.split()[0]]).tolist()}")


def _evaluate_batch(
    request: Request[R], inputs: Arrays, options: Options | None, batch: Shape, out: Output
) -> tuple[Arrays, bool]:
    outputs = _outputs(request, batch, out, inputs)
    points = math.prod(batch)
    if points == 0:
        return outputs, False

    rows = {name: Rows(inputs[name], batch, dtype, len(tail)) for name, (tail, dtype) in request.inputs.items()}
    arguments = {argument: [rows[name] for name in members] for argument, members in request.arguments.items()}
    shared = sum(
        getattr(lib, "MINORLOOP_SHARED_" + argument.upper())
        for argument, members in arguments.items()
        if all(member.shared for member in members)
    )
    function = partial(getattr(lib, f"minorloop_{request.function}_batch"), *request.settings)
    starts = [(address_of(array), array.nbytes // points) for array in outputs.values()]

    def call(part: slice) -> int:
        pointers = [address_of(side_by_side(members, part)) if members else ffi.NULL for members in arguments.values()]
        pointers += [] if options is None else [options.pointer]
        pointers += [start + width * part.start for start, width in starts]
        return int(function(part.stop - part.start, shared, *pointers))

    flagged = False
    for part in timed_slices(points, request.cost):
        code = call_interruptibly(call, part, request.cost) if out is None else call(part)
        if code < 0:
            part = first_refused(call, part)
            point = tuple(map(int, np.unravel_index(part.start, batch)))
            raise refused_point(call(part), {name: rows[name][part][0] for name in rows}, f"at point {point} ")
        flagged |= code != 0
    return outputs, flagged


def first_refused(call: Callable[[slice], int], part: slice) -> slice:
    """The library refuses a whole slice for one point, and does not say which."""
    while part.stop - part.start > 1:
        first_half = slice(part.start, (part.start + part.stop) // 2)
        part = first_half if call(first_half) < 0 else slice(first_half.stop, part.stop)
    return part


def _outputs(request: Request[R], batch: Shape, out: Output, inputs: Arrays) -> Arrays:
    """The arrays of a result: the caller's where `out` has them, and otherwise new ones."""
    arrays = {}
    for name, (tail, dtype) in request.outputs.items():
        shape = batch + tail
        if isinstance(out, Result):
            arrays[name] = checked_output(f"out.{name}", getattr(out, name, None), shape, dtype, inputs)
        elif out is not None and name == "values":
            arrays[name] = checked_output("out", out, shape, dtype, inputs)
        else:
            arrays[name] = np.empty(shape, dtype)
    return arrays


def checked_output(name: str, array: object, shape: Shape, dtype: type[np.generic], inputs: Arrays) -> NDArray[Any]:
    if not (isinstance(array, np.ndarray) and array.shape == shape and array.dtype == dtype):
        got = f"{array.dtype} of shape {array.shape}" if isinstance(array, np.ndarray) else type(array).__name__
        raise ValueError(f"{name} must be an array of {np.dtype(dtype)} of shape {shape}; got {got}")
    if not array.flags.carray:
        raise ValueError(f"{name} must be writeable, aligned and C-contiguous")
    if any(np.may_share_memory(array, given) for given in inputs.values()):
        raise ValueError(f"{name} must not overlap an input")
    return array

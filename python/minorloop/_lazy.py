"""Any quantity on Dask arrays. Imported only once a caller has passed one."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from functools import partial
from itertools import count, islice
from typing import Any

import dask.array as da
import numpy as np

from minorloop._arguments import Shape, numbers, warn_of_missed_shells
from minorloop._evaluate import evaluate_arrays
from minorloop._foreign import has_single_precision
from minorloop._options import Options, make_options
from minorloop._request import Arrays, R, Request
from minorloop._status import NO_RESULT, warn_once


def lazy_outputs(request: Request[R], inputs: Arrays, options: Options | None, batch: Shape) -> Arrays:
    evaluate = partial(_evaluate, request, None if options is None else for_one_task(options))
    blocks = lazy_blocks(evaluate, [(inputs[name], len(tail)) for name, (tail, _) in request.inputs.items()], batch)
    return {name: pick(blocks, name, *layout) for name, layout in request.outputs.items()}


def for_one_task(options: Options) -> Options:
    """Dask already runs one task on each core."""
    return make_options(
        options.tolerance, options.threads or 1, options.method, options.instructions, options.small_masses
    )


def lazy_blocks(evaluate: Callable[..., Arrays], inputs: Iterable[tuple[Any, int]], batch: Shape) -> Any:
    """Each block holds all the outputs, so that the arrays picked from it share one evaluation.

    An input comes with the number of its last axes that belong to one point.
    """
    axes = tuple(range(len(batch)))
    own_axes = count(len(axes))
    operands = []
    for given, tail in inputs:
        array = given if isinstance(given, da.Array) else da.from_array(given, chunks=-1)
        array = array.rechunk(dict.fromkeys(range(array.ndim - tail, array.ndim), -1)) if tail else array
        # The axes that count points line up with the batch's from the right.
        operands += [array, (*axes[len(axes) + tail - array.ndim :], *islice(own_axes, tail))]
    return da.blockwise(evaluate, axes, *operands, concatenate=True, meta=np.empty((0,) * len(axes), object))


def _evaluate(request: Request[R], options: Options | None, *blocks: Any) -> Arrays:
    given = zip(request.inputs.items(), blocks, strict=True)
    inputs = {name: numbers(name, block, real=dtype is np.float64) for (name, (_, dtype)), block in given}
    if "masses" in inputs and has_single_precision([inputs["invariants"], inputs["masses"]]):
        warn_of_missed_shells(inputs["invariants"], inputs["masses"])
    outputs, flagged = evaluate_arrays(request, inputs, options, None)
    if flagged:
        warn_once(outputs["status"], NO_RESULT, stacklevel=1)
    return outputs


def pick(blocks: Any, name: str, tail: Shape, dtype: type[np.generic]) -> Any:
    axes = tuple(range(blocks.ndim + len(tail)))
    new_axes = dict(zip(axes[blocks.ndim :], tail, strict=True))
    meta = np.empty((0,) * len(axes), dtype)
    return da.blockwise(partial(_output, name), axes, blocks, axes[: blocks.ndim], new_axes=new_axes, meta=meta)


def _output(name: str, outputs: Arrays) -> Any:
    return outputs[name]

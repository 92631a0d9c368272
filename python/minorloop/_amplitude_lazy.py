"""An amplitude on Dask arrays. Imported only once a caller has passed one."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from typing import TYPE_CHECKING, Any

from minorloop._amplitude_memory import tensor_layout
from minorloop._amplitude_results import OUTPUTS
from minorloop._arguments import Shape
from minorloop._lazy import for_one_task, lazy_blocks, pick
from minorloop._options import Options
from minorloop._request import Arrays, output_layout

if TYPE_CHECKING:
    from minorloop._amplitude import Amplitude


class LazyTensors:
    """The outputs of all loops, of which those of one are picked when it is asked for."""

    def __init__(self, amplitude: Amplitude, inputs: Arrays, batch: Shape, options: Options) -> None:
        evaluate = partial(_tensors, amplitude, for_one_task(options))
        self._blocks = lazy_blocks(evaluate, [(inputs["momenta"], 2), (inputs["mu2"], 0)], batch)
        self._loops = amplitude.loops

    def outputs(self, loop: int) -> Arrays:
        layout = tensor_layout(int(self._loops[loop].rank))
        return {name: pick(self._blocks, f"{name} {loop}", *layout[name]) for name in OUTPUTS}


def lazy_total(
    amplitude: Amplitude, inputs: Arrays, batch: Shape, options: Options, numerators: Sequence[Any], sums: int
) -> Arrays:
    operands = [(inputs["momenta"], 2), (inputs["mu2"], 0), *((array, 2) for array in numerators)]
    blocks = lazy_blocks(partial(_total, amplitude, for_one_task(options)), operands, batch)
    return {name: pick(blocks, name, (sums, *tail), dtype) for name, (tail, dtype) in output_layout().items()}


def _keywords(options: Options) -> dict[str, Any]:
    return {name: getattr(options, name) for name in ("tolerance", "threads", "method", "instructions")}


def _tensors(amplitude: Amplitude, options: Options, momenta: Any, mu2: Any) -> Arrays:
    tensors = amplitude.tensors(momenta, mu2, **_keywords(options))
    return {f"{name} {loop}": getattr(tensor, name) for loop, tensor in enumerate(tensors) for name in OUTPUTS}


def _total(amplitude: Amplitude, options: Options, momenta: Any, mu2: Any, *numerators: Any) -> Arrays:
    total = amplitude.total(momenta, numerators, mu2, **_keywords(options))
    return {name: getattr(total, name) for name in OUTPUTS}

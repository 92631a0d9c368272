"""`minorloop.Amplitude`."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from minorloop._amplitude_calls import fill_tensors, point_inputs, total_outputs
from minorloop._amplitude_memory import Pool, table_of
from minorloop._amplitude_numerators import checked, joined, listed
from minorloop._amplitude_plan import Plan
from minorloop._amplitude_results import Tensors, Total
from minorloop._arguments import is_lazy, numbers
from minorloop._library import Instructions, Method
from minorloop._loop import Loop, read_only
from minorloop._options import make_options
from minorloop._result import Tensor
from minorloop._status import NO_RESULT, warn_once


@dataclass(frozen=True, slots=True, init=False, eq=False, repr=False)
class Amplitude:
    """Loops over the same external momenta. It is planned once, is immutable, and serves many threads at a time.

    Attributes:
        legs: the 1 to 16 squared external masses.
        loops: 1 to 100,000 of `Loop`.
        small_masses: as in `coefficients`. The momenta of such legs are moved to the light cone.

    Raises:
        ValueError: with the number of the loop, from 0, and the argument at fault.
    """

    legs: NDArray[np.float64]
    loops: tuple[Loop, ...]
    small_masses: tuple[float, ...]
    _plan: Plan

    def __init__(self, legs: ArrayLike, loops: Iterable[Loop], small_masses: ArrayLike | None = None) -> None:
        if not np.iterable(loops):
            raise ValueError(f"loops must be a list of minorloop.Loop objects; got {type(loops).__name__}")
        squares = numbers("legs", legs, real=True)
        object.__setattr__(self, "legs", read_only(squares.astype(float)))
        object.__setattr__(self, "loops", tuple(loops))
        accepted = make_options(1e-8, None, "automatic", "automatic", small_masses)
        object.__setattr__(self, "small_masses", accepted.small_masses)
        object.__setattr__(self, "_plan", Plan(squares, self.loops))

    @property
    def sub_integrals(self) -> int:
        """How many distinct ones of two lines or more the loops have, themselves included."""
        return self._plan.sub_integrals

    def __reduce__(self) -> tuple[Any, ...]:
        return Amplitude, (self.legs, self.loops, self.small_masses)

    def __repr__(self) -> str:
        counts = {"leg": len(self.legs), "loop": len(self.loops), "distinct sub-integral": self.sub_integrals}
        legs, loops, distinct = (f"{count} {noun}{'s' * (count != 1)}" for noun, count in counts.items())
        return f"<Amplitude of {legs}: {loops}, {distinct}>"

    def tensors(
        self,
        momenta: Any,
        mu2: ArrayLike = 1.0,
        tolerance: float = 1e-8,
        threads: int | None = None,
        out: Sequence[Tensor] | None = None,
        *,
        method: Method = "automatic",
        instructions: Instructions = "automatic",
    ) -> Tensors:
        """A `Tensor` for each loop, each within the tolerance.

        Args:
            momenta: (..., legs, 4), all incoming, in any form that `kinematics` takes, and repaired as it does.
            out: an earlier result for points of the same shape, or a list of its tensors, to be filled anew.

        The other arguments, the errors and the warning are those of `coefficients`.
        """
        plan, options = self._plan, make_options(tolerance, threads, method, instructions, self.small_masses or None)
        inputs, batch = point_inputs(plan, momenta, mu2)
        if is_lazy(inputs["momenta"]) or is_lazy(inputs["mu2"]):
            if out is not None:
                raise ValueError("out cannot be used with Dask arrays")
            from minorloop._amplitude_lazy import LazyTensors

            return Tensors(LazyTensors(self, inputs, batch, options), plan.lines, inputs["mu2"], options.tolerance)

        if out is None:
            out = Tensors(pool := Pool(plan, batch), plan.lines, None, 0.0)
            flagged = fill_tensors(plan, inputs, batch, options, pool, new=True)
        elif type(out) is Tensors and type(out._source) is Pool and out._source.serves(plan, batch, inputs):
            flagged = fill_tensors(plan, inputs, batch, options, out._source, new=False)
        else:
            given = out if isinstance(out, Sequence) else ()
            flagged = fill_tensors(plan, inputs, batch, options, table_of(given, plan, batch, inputs), new=False)
            out = out if type(out) is Tensors else Tensors._of(given)
        out._describe(inputs["mu2"], options.tolerance)
        if flagged:
            statuses = out._source.arrays[-1] if type(out._source) is Pool else [each.status for each in out]
            warn_once(np.max(statuses, axis=0), NO_RESULT, stacklevel=2)
        return out

    def total(
        self,
        momenta: Any,
        numerators: Iterable[ArrayLike],
        mu2: ArrayLike = 1.0,
        tolerance: float = 1e-8,
        threads: int | None = None,
        *,
        method: Method = "automatic",
        instructions: Instructions = "automatic",
    ) -> Total:
        """Sums over all loops and their components. The tolerance holds for each sum, however much its terms cancel.

        Args:
            numerators: for each loop (..., sums, component): the plain factors of the components that `tensors`
                gives. They broadcast against each other and the points. Their rounding is part of `error`.

        The other arguments are those of `tensors`.
        """
        plan, options = self._plan, make_options(tolerance, threads, method, instructions, self.small_masses or None)
        inputs, batch = point_inputs(plan, momenta, mu2)
        given, lazy = listed(numerators, plan), is_lazy(inputs["momenta"]) or is_lazy(inputs["mu2"])
        if not lazy and (together := joined(given, plan, batch)) is not None:
            outputs, flagged = total_outputs(plan, inputs, batch, options, together, together.shape[-2])
        else:
            arrays, batch, sums = checked(given, plan, batch)
            if lazy or any(map(is_lazy, arrays)):
                from minorloop._amplitude_lazy import lazy_total

                outputs, flagged = lazy_total(self, inputs, batch, options, arrays, sums), False
            else:
                outputs, flagged = total_outputs(plan, inputs, batch, options, arrays, sums)
        if flagged:
            warn_once(outputs["status"].max(axis=-1), NO_RESULT, stacklevel=2)
        scale = inputs["mu2"] if type(inputs["mu2"]) is float else inputs["mu2"][..., None]  # the same for each sum
        return Total(**outputs, lines=max(plan.lines), tolerance=options.tolerance, mu2=scale)

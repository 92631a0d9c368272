"""What the methods of an `Amplitude` return."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any, Protocol, overload

import numpy as np
from numpy.typing import NDArray

from minorloop._arguments import is_lazy
from minorloop._library import component_labels
from minorloop._request import Arrays, output_layout
from minorloop._result import Integral, Tensor
from minorloop._status import count_flagged

OUTPUTS = tuple(output_layout())


@dataclass(eq=False, repr=False, slots=True)
class Total(Integral):
    """The sums over all loops of an amplitude: an `Integral` whose last axis of points counts the sums.

    `lines` is the most that a loop has.
    """

    @property
    def title(self) -> str:
        return "one-loop amplitude"

    @property
    def absolute_error(self) -> NDArray[np.float64]:
        """(..., sums): the estimated error of the finite part and of each pole. It suits a sum that vanishes."""
        size = abs(self.values).max(axis=-1)
        error: NDArray[np.float64] = self.error * (size + (size == 0))
        return error


class Source(Protocol):
    """Holds the outputs of all loops."""

    def outputs(self, loop: int) -> Arrays:
        """Those of one loop, by name."""


class Tensors(Sequence[Tensor]):
    """A `Tensor` for each loop. It reads as a list does, but makes each only when it is first asked for."""

    __slots__ = ("_lines", "_made", "_mu2", "_source", "_tolerance")

    def __init__(self, source: Source | None, lines: Sequence[int], mu2: Any, tolerance: float) -> None:
        self._source, self._lines, self._mu2, self._tolerance = source, lines, mu2, tolerance
        self._made: dict[int, Tensor] = {}

    @classmethod
    def _of(cls, tensors: Sequence[Tensor]) -> Tensors:
        whole = cls(None, range(len(tensors)), None, 0.0)
        whole._made = dict(enumerate(tensors))
        return whole

    def _describe(self, mu2: Any, tolerance: float) -> None:
        """After a call has filled the arrays anew."""
        self._mu2, self._tolerance = mu2, tolerance
        for tensor in self._made.values():
            tensor.mu2, tensor.tolerance = mu2, tolerance

    def _tensor(self, loop: int) -> Tensor:
        if loop in self._made or self._source is None:
            return self._made[loop]
        outputs = self._source.outputs(loop)
        labels = component_labels(outputs["error"].shape[-1] - 1)
        tensor = Tensor(**outputs, lines=self._lines[loop], tolerance=self._tolerance, mu2=self._mu2, labels=labels)
        return self._made.setdefault(loop, tensor)

    @overload
    def __getitem__(self, key: int) -> Tensor: ...
    @overload
    def __getitem__(self, key: slice) -> list[Tensor]: ...
    def __getitem__(self, key: int | slice) -> Tensor | list[Tensor]:
        try:
            loops = range(len(self._lines))[key]
        except IndexError:
            raise IndexError(f"there are {len(self)} loops, and no loop {key}") from None
        return list(map(self._tensor, loops)) if isinstance(loops, range) else self._tensor(loops)

    def __iter__(self) -> Iterator[Tensor]:
        return map(self._tensor, range(len(self._lines)))

    def __len__(self) -> int:
        return len(self._lines)

    def __add__(self, other: Iterable[Tensor]) -> list[Tensor]:
        return [*self, *other]

    def __radd__(self, other: Iterable[Tensor]) -> list[Tensor]:
        return [*other, *self]

    def __eq__(self, other: object) -> bool:
        return list(self) == list(other) if isinstance(other, (list, Tensors)) else NotImplemented

    def __reduce__(self) -> tuple[Any, ...]:
        return Tensors._of, (list(self),)

    def compute(self, **options: Any) -> Tensors:
        """With Dask arrays, all loops in one pass over the points. The options are those of `dask.compute`."""
        if not is_lazy(self[0].status):
            return self
        from dask.base import compute

        mu2, computed = compute(self[0].mu2, [[getattr(each, name) for name in OUTPUTS] for each in self], **options)
        fields: list[Arrays] = [dict(zip(OUTPUTS, map(np.asarray, own), strict=True)) for own in computed]
        return Tensors._of([replace(each, mu2=mu2, **own) for each, own in zip(self, fields, strict=True)])

    def __repr__(self) -> str:
        status = self[0].status
        what = f"Tensors of {len(self)} loop{'s' * (len(self) != 1)} at points of shape {status.shape}"
        if is_lazy(status):
            return f"<{what}, not computed yet>"
        counts = count_flagged([each.status for each in self])
        flagged = ", ".join(f"{count} {code.name}" for code, count in counts.items())
        return f"<{what}, worst error {max(each.worst_error for each in self):.0e}, flagged: {flagged or 'none'}>"

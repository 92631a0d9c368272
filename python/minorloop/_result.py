"""What the functions return."""

from __future__ import annotations

import os
from collections.abc import Iterator
from dataclasses import dataclass, fields, replace
from itertools import islice
from types import EllipsisType
from typing import Any, Self, overload

import numpy as np
from numpy.typing import ArrayLike, NDArray

from minorloop._arguments import integer, is_lazy
from minorloop._display import ORDERS, Cells, as_html, as_text, integral_cells, number
from minorloop._library import component_positions
from minorloop._status import Status, count_flagged

_NAMES = ("tadpole", "bubble", "triangle", "box", "pentagon", "hexagon", "heptagon", "octagon")
_ROWS_IN_REPR = 12
_LABELS_IN_NOTEBOOK = 5

# What picks points, as NumPy picks from the array `status`.
PointIndex = int | np.integer[Any] | slice | EllipsisType | list[int] | NDArray[Any] | tuple[Any, ...]


@dataclass(eq=False, repr=False, slots=True)
class Result:
    """What every quantity gives, at one point or many.

    Attributes:
        values: complex; each kind of result gives its shape.
        error: the estimated relative error.
        bits: (...): the precision of the widest arithmetic that the point took.
        status: (...): a `Status`; 0 where the tolerance was met.
        lines: the number of propagators.
        tolerance: the relative error asked for.
    """

    values: NDArray[np.complex128]
    error: NDArray[np.float64]
    bits: NDArray[np.intc]
    status: NDArray[np.intc]
    lines: int
    tolerance: float

    @property
    def worst_error(self) -> float:
        """The largest estimated error among the points that have a result."""
        return float(np.fmax.reduce(np.asarray(self.error), axis=None, initial=0))

    @property
    def title(self) -> str:
        return _NAMES[self.lines - 1]

    def compute(self, **options: Any) -> Self:
        """With Dask arrays, all of them in one pass over the points. The options are those of `dask.compute`."""
        lazy = {field.name: getattr(self, field.name) for field in fields(self) if is_lazy(getattr(self, field.name))}
        if not lazy:
            return self
        from dask.base import compute

        computed: dict[str, Any] = dict(zip(lazy, map(np.asarray, compute(*lazy.values(), **options)), strict=True))
        return replace(self, **computed)

    def __getitem__(self, key: PointIndex) -> Self:
        """Some points of a batch: `result[3]`, `result[:10]` or `result[result.status != 0]`."""
        if not self.status.ndim:
            raise TypeError(f"this {self.title} is a single point, which takes no index")
        return self._at(key if isinstance(key, tuple) else (key,))

    def _at(self, index: tuple[Any, ...]) -> Self:
        if not any(part is ... for part in index):
            index += (...,)  # which also keeps a single point's numbers arrays
        picked = {}
        for field in fields(self):
            array = getattr(self, field.name)
            if isinstance(array, np.ndarray) or is_lazy(array):
                if field.name == "mu2":
                    array = np.broadcast_to(array, self.status.shape)
                picked[field.name] = array[index + (slice(None),) * (array.ndim - self.status.ndim)]
        return replace(self, **picked)

    def __len__(self) -> int:
        if not self.status.ndim:
            raise TypeError(f"this {self.title} is a single point, which has no length")
        return len(self.status)

    def __bool__(self) -> bool:
        return True

    def __repr__(self) -> str:
        if is_lazy(self.status) or self.status.ndim:
            return self._heading()
        return f"{self._heading()}\n{self._shown()}"

    def _repr_html_(self) -> str | None:
        """A table for notebooks: the integrals of one point, or the first points of a batch."""
        if is_lazy(self.status):
            return None
        return as_html(self._heading()[1:-1], self._point_cells() if self.status.ndim else self._cells())

    def _heading(self) -> str:
        what = f"{'Coefficients' if isinstance(self, Coefficients) else type(self).__name__} of a {self.title}"
        if is_lazy(self.status):
            return f"<{what} at points of shape {self.status.shape}, not computed yet>"
        if self.status.ndim == 0:
            return f"<{what}, error {self.error.max():.0e}, status {Status(int(self.status)).name}>"
        flagged = ", ".join(f"{count} {code.name}" for code, count in count_flagged(self.status).items())
        labels = f": {len(self.labels)} labels" if isinstance(self, Labelled) else ""
        return (
            f"<{what}{labels} at points of shape {self.status.shape}, "
            f"worst error {self.worst_error:.0e}, flagged: {flagged or 'none'}>"
        )

    def _shown(self) -> str:
        return number(complex(self.values), digits=10)

    def _cells(self) -> Cells:
        return [["value"], [self._shown()]]

    def _point_cells(self) -> Cells:
        rows = [["point", *self._leading_values(), "error", "status"]]
        for at in islice(np.ndindex(self.status.shape), _ROWS_IN_REPR):
            point = self[at]
            values = [number(complex(z), digits=7) for z in point._leading_values().values()]
            rows.append([", ".join(map(str, at)), *values, f"{point.error.max():.0e}", Status(int(point.status)).name])
        return rows + [[f".. and {self.status.size - _ROWS_IN_REPR} more"]] * (self.status.size > _ROWS_IN_REPR)

    def _leading_values(self) -> dict[str, Any]:
        """The columns of a table of points."""
        return {"value": self.values}


@dataclass(eq=False, repr=False, slots=True)
class Minor(Result):
    """A determinant or a sum of them. `values` and `error` have the shape (...) of the points."""


@dataclass(eq=False, repr=False, slots=True)
class Integral(Result):
    """One integral at each point. Beside the attributes of a `Result`:

    Attributes:
        values: (..., 3): the finite part, then the coefficients of 1/eps and 1/eps^2.
        uv: (...): the UV share of the 1/eps term.
        mu2: the squared scale, as given.
    """

    uv: NDArray[np.complex128]
    mu2: float | NDArray[Any]

    def _shown(self) -> str:
        return as_text(self._cells())

    def _cells(self) -> Cells:
        return integral_cells(self.values[None], [""], digits=10)

    def _leading_values(self) -> dict[str, Any]:
        return {name: self.values[..., order] for order, name in enumerate(ORDERS)}


@dataclass(eq=False, repr=False, slots=True)
class Labelled(Integral):
    """A list of integrals of every rank up to one. `result[label]` picks one, with shape (..., 3).

    As in a dictionary, `len`, `in` and a loop see the labels. An index that is no string picks points.

    Attributes:
        values: (..., label, 3).
        uv: (..., label).
        error: (..., rank + 1): the estimated relative error of each rank.
        labels: the names along the label axis.
    """

    labels: tuple[str, ...]

    @property
    def rank(self) -> int:
        return int(self.error.shape[-1]) - 1

    @property
    def title(self) -> str:
        return f"{_NAMES[self.lines - 1]} up to rank {self.rank}"

    @overload
    def __getitem__(self, key: str) -> NDArray[np.complex128]: ...
    @overload
    def __getitem__(self, key: PointIndex) -> Self: ...
    def __getitem__(self, key: str | PointIndex) -> NDArray[np.complex128] | Self:
        if not isinstance(key, str) and self.status.ndim:
            return Result.__getitem__(self, key)
        if (at := self._position(key)) is None:
            raise KeyError(f"a {self.title} has the labels {self.labels[0]!r} to {self.labels[-1]!r}, but no {key!r}")
        return self.values[..., at, :]

    def _position(self, key: object) -> int | None:
        """Of a label or a printed name, "12" or "D12". Coefficients and components are symmetric in their indices."""
        if not isinstance(key, str):
            return None
        letters = key.rstrip("0123456789")
        label = "".join(sorted(key[len(letters) :]))
        if label not in self.labels:
            return None
        at = self.labels.index(label)
        return at if not letters or letters + label == self._names()[at] else None

    def __contains__(self, key: object) -> bool:
        return self._position(key) is not None

    def __iter__(self) -> Iterator[str]:
        return iter(self.labels)

    def __reversed__(self) -> Iterator[str]:
        return reversed(self.labels)

    def __len__(self) -> int:
        return len(self.labels)

    def keys(self) -> tuple[str, ...]:
        return self.labels

    def items(self) -> list[tuple[str, NDArray[np.complex128]]]:
        return [(label, self.values[..., at, :]) for at, label in enumerate(self.labels)]

    def table(self, rows: int | None = None, digits: int = 10) -> str:
        """The first `rows` integrals of a single point as text, without poles that all of them lack."""
        if self.status.ndim:
            raise ValueError(f"a table shows one point; this result has points of shape {self.status.shape}")
        values = self.values[:rows]
        more = f"\n.. and {len(self.labels) - len(values)} more" if len(values) < len(self.labels) else ""
        return as_text(integral_cells(values, self._names()[:rows], digits)) + more

    def _names(self) -> list[str]:
        return full_names(self.lines, self.labels)

    def _shown(self) -> str:
        return self.table(_ROWS_IN_REPR)

    def _cells(self) -> Cells:
        return integral_cells(self.values, self._names(), digits=10)

    def _leading_values(self) -> dict[str, Any]:
        return {
            f"{name} finite": self.values[..., at, 0] for at, name in enumerate(self._names()[:_LABELS_IN_NOTEBOOK])
        }


@dataclass(eq=False, repr=False, slots=True)
class Coefficients(Labelled):
    """Every coefficient up to a rank. The labels are "0", "1", .., "00", "11", .."""

    def save(
        self, path: str | os.PathLike[str], invariants: ArrayLike | None = None, masses: ArrayLike | None = None
    ) -> None:
        """Writes a .npz, .csv or .json file for `minorloop.load`, with the points along one axis.

        A result does not keep its `invariants` and `masses`, unless it was loaded. The file has NaN for those that
        are not given here.
        """
        from minorloop._output.formats import save_result  # which builds on this module

        save_result(path, self.compute(), invariants, masses)


@dataclass(eq=False, repr=False, slots=True)
class Tensor(Labelled):
    """Every independent Cartesian component up to a rank. The labels are their upper indices: "", "0", .., "00", .."""

    def full(self, rank: int | None = None) -> NDArray[np.complex128]:
        """The whole tensor of one rank, by default the highest: (..., 4, .., 4, 3), with upper indices."""
        rank = self.rank if rank is None else integer("rank", rank)
        if not 0 <= rank <= self.rank:
            raise ValueError(f"rank must be 0 to {self.rank}, the rank of this tensor; got {rank}")
        picked = self.values[..., component_positions(rank).ravel(), :]
        return picked.reshape(self.status.shape + (4,) * rank + (3,))

    def _names(self) -> list[str]:
        return [f"T^{label}" if label else "T" for label in self.labels]


def full_names(lines: int, labels: tuple[str, ...]) -> list[str]:
    """With the letter of the integral: "E0", "E1", .."""
    return ["ABCDE"[lines - 1] + label for label in labels]

"""Points from .npy and .npz files."""

from __future__ import annotations

import math
import shutil
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import IO, Any

import numpy as np
from numpy.typing import NDArray

from minorloop._arguments import broadcast_points, count_lines, numbers, warn_of_missed_shells
from minorloop._foreign import has_single_precision
from minorloop._input.columns import Columns, by_name, by_position
from minorloop._input.names import check_units, plain
from minorloop._input.points import CHUNK_POINTS, InputError, Points
from minorloop._slices import Rows

Arrays = dict[str, NDArray[Any]]


def read_arrays(file: Path | IO[bytes]) -> Iterator[tuple[Points, float]]:
    """Each chunk, with the share of the points that has been read. Several leading axes are flattened.

    The arrays are mapped, not loaded, so what is piped or packed goes to a temporary file first.
    """
    with TemporaryDirectory(prefix="minorloop-") as folder:
        path = file if isinstance(file, Path) else _copied(file, Path(folder, "input"))
        yield from _chunks(*_load(path, Path(folder)))


def _copied(stream: IO[bytes], path: Path) -> Path:
    with stream, path.open("wb") as copy:
        shutil.copyfileobj(stream, copy)
    return path


def _chunks(arrays: Arrays, unread: tuple[str, ...]) -> Iterator[tuple[Points, float]]:
    invariants, masses = numbers("invariants", arrays["invariants"], True), numbers("masses", arrays["masses"], False)
    mu2 = numbers("mu2", arrays.get("mu2", 1.0), True)
    count_lines(invariants.shape, masses.shape)
    batch = broadcast_points(invariants=invariants.shape[:-1], masses=masses.shape[:-1], mu2=mu2.shape)
    count = math.prod(batch)
    for start in range(0, count, CHUNK_POINTS):
        part = slice(start, min(start + CHUNK_POINTS, count))
        chunk = [
            np.broadcast_to(Rows(array, batch, dtype)[part], (part.stop - start, array.shape[-1]))
            for array, dtype in ((invariants, float), (masses, complex), (mu2[..., None], float))
        ]
        if has_single_precision([invariants, masses]):
            warn_of_missed_shells(chunk[0], chunk[1])
        yield Points(chunk[0], chunk[1], chunk[2][:, 0] if "mu2" in arrays else None, unread), part.stop / count


def _load(file: Path, folder: Path) -> tuple[Arrays, tuple[str, ...]]:
    """The invariants, the masses and perhaps mu2, and the names of what else the file holds."""
    with _numpy_errors():
        content = np.load(file, mmap_mode="r", allow_pickle=False)
    if isinstance(content, np.ndarray):
        return _from_table(content)
    with content:
        members = content.zip.namelist()

        def unpacked(at: int) -> Any:
            with _numpy_errors():
                return np.lib.format.open_memmap(_copied(content.zip.open(members[at]), folder / str(at)), mode="r")

        names = [member.removesuffix(".npy") for member in members]
        # The very name goes before another spelling of it.
        spellings = [(spell(name), at) for spell in (plain, str.casefold) for at, name in enumerate(names)]
        found = {name: at for name, at in spellings if name in ("invariants", "masses", "mu2")}
        if {"invariants", "masses"} <= found.keys():
            check_units([names[at] for at in found.values()])
            unread = tuple(name for at, name in enumerate(names) if at not in found.values())
            return {name: unpacked(at) for name, at in found.items()}, unread
        if len(names) == 1 and not found:
            return _from_table(unpacked(0))
        if columns := by_name(names):
            return _from_columns(columns, names, unpacked)
    raise InputError("a .npz file must hold the arrays invariants and masses, one for each column, or a single table")


@contextmanager
def _numpy_errors() -> Iterator[None]:
    try:
        yield
    except Exception as error:  # NumPy, zipfile, zlib and tokenize each have their own for a damaged file
        raise InputError(f"NumPy cannot read this file: {error}") from None


def _from_table(table: NDArray[Any]) -> tuple[Arrays, tuple[str, ...]]:
    names = table.dtype.names
    if names is None:
        first_mass = by_position(table.shape[-1] if table.ndim else 0).masses[0]
        return {"invariants": table[..., :first_mass], "masses": table[..., first_mass:]}, ()
    columns = by_name(names)
    if columns is None:
        raise InputError(f"the fields {names} are not the invariants and masses of one integral")
    return _from_columns(columns, names, lambda at: table[names[at]])


def _from_columns(columns: Columns, names: Sequence[str], read: Callable[[int], Any]) -> tuple[Arrays, tuple[str, ...]]:
    def column(at: int) -> NDArray[Any]:
        if at not in columns.imaginary:
            return numbers(names[at], read(at), real=False)
        real, imaginary = (numbers(names[part], read(part), real=True) for part in (at, columns.imaginary[at]))
        return np.asarray(real + 1j * imaginary)

    given = {names[at]: column(at) for at in columns.invariants + columns.masses}
    broadcast_points(**{name: array.shape for name, array in given.items()})
    arrays, _ = _from_table(np.stack(np.broadcast_arrays(*given.values()), axis=-1))
    return arrays | ({} if columns.mu2 is None else {"mu2": column(columns.mu2)}), columns.unread(names)

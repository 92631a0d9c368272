"""Results as NumPy arrays: the fast and compact format."""

from __future__ import annotations

import shutil
import tempfile
import zipfile
from collections.abc import Iterator
from contextlib import ExitStack
from itertools import chain
from pathlib import Path
from typing import IO

import numpy as np

from minorloop._output.saved import SavedCoefficients, check_version, describe, layout_of, point_arrays, restore


def write(file: IO[bytes], chunks: Iterator[SavedCoefficients], folder: Path | None) -> Iterator[int]:
    """A zip archive takes one array after another, so each waits in a nameless file in `folder` until all is known."""
    first = next(chunks)
    description, layout = describe(first), layout_of(first)
    with ExitStack() as stack:
        spools = {name: stack.enter_context(tempfile.TemporaryFile(dir=folder)) for name in layout}
        points = 0
        for chunk in chain([first], chunks):
            for name, array in point_arrays(chunk).items():
                spools[name].write(array.data)
            points += len(chunk.status)
            yield sum(spool.tell() for spool in spools.values())

        with zipfile.ZipFile(file, "w") as archive:
            for name, value in description.items():
                with archive.open(f"{name}.npy", "w") as member:
                    np.save(member, value)
            for name, (shape, dtype) in layout.items():
                header = {"descr": np.dtype(dtype).str, "fortran_order": False, "shape": (points, *shape)}
                with archive.open(f"{name}.npy", "w", force_zip64=True) as member:
                    np.lib.format.write_array_header_1_0(member, header)
                    spools[name].seek(0)
                    shutil.copyfileobj(spools[name], member, 2**20)


def read(file: IO[bytes]) -> SavedCoefficients:
    with np.lib.npyio.NpzFile(file, allow_pickle=False) as archive:
        check_version(float(archive["format_version"]))
        return restore(archive, archive)

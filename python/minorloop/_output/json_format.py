"""Results as strict JSON: a complex number is [re, im], and NaN and the infinities are strings."""

from __future__ import annotations

import json
import re
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path
from typing import IO, Any

import numpy as np

from minorloop._output.json_stream import JsonStream
from minorloop._output.saved import (
    SavedCoefficients,
    as_reals,
    check_version,
    describe,
    from_reals,
    point_arrays,
    point_layout,
    restore,
)

_NOT_FINITE = re.compile(r"NaN|-?Infinity")
_POINT_ARRAYS = point_layout(1, 0, has_event=True).keys()


def write(file: IO[bytes], chunks: Iterator[SavedCoefficients], folder: Path | None) -> Iterator[int]:
    size = 0
    for chunk in chunks:
        arrays = {name: as_reals(array) for name, array in point_arrays(chunk).items()}
        for at in range(len(chunk.status)):
            before = ",\n" if size else json.dumps(describe(chunk)).removesuffix("}") + ', "points": [\n'
            point = json.dumps({name: array[at].tolist() for name, array in arrays.items()}, separators=(",", ":"))
            size += file.write((before + _NOT_FINITE.sub(r'"\g<0>"', point)).encode())
        yield size
    file.write(b"\n]}\n")


def read(file: IO[bytes]) -> SavedCoefficients:
    """A point at a time, since as Python's lists a file takes over ten times the room of its result."""
    description: dict[str, Any] = {}
    buffers: dict[str, bytearray] = defaultdict(bytearray)
    sizes: dict[str, int] = {}
    stream = JsonStream(file)
    for _ in stream.members("{}"):
        key = stream.value()
        stream.expect(":")
        if key != "points":
            description[key] = stream.value()
            if key == "format_version":
                check_version(float(description[key]))
            continue
        for _ in stream.members("[]"):
            for name, numbers in dict(stream.value()).items():
                if name in _POINT_ARRAYS:
                    reals = np.array(numbers, float)
                    if sizes.setdefault(name, reals.size) != reals.size:
                        raise ValueError(f"{name} changes its size from point to point")
                    buffers[name] += reals.tobytes()
    stream.expect("")
    if "format_version" not in description or not buffers:
        raise ValueError("it has no format version or no points")
    layout = point_layout(int(description["lines"]), int(description["rank"]), "event" in buffers)
    return restore(description, from_reals(buffers, layout))

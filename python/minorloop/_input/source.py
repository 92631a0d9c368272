"""Opens an input, and picks its reader by the first bytes rather than by the name."""

from __future__ import annotations

import gzip
import io
import sys
import zlib
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import IO, Any

from minorloop._input.arrays import read_arrays
from minorloop._input.events import parse_legs, read_events
from minorloop._input.points import InputError, Points
from minorloop._input.table import read_table
from minorloop._input.text import decoded, encoding_of, read_lines

_GZIP = b"\x1f\x8b"
_NUMPY = (b"\x93NUMPY", b"PK\x03\x04")
_EVENTS = ("<LesHouchesEvents", "<?xml", "<!--", "<event", "<init", "<header")


def read_points(
    name: str,
    decimal: str | None = None,
    legs: str | None = None,
    masses: Sequence[complex] | None = None,
    skip_other_events: bool = False,
) -> Iterator[tuple[Points, float | None]]:
    """Each chunk, with the share of the input that has been read if its size is known. "-" is standard input."""
    try:
        with sys.stdin.buffer if name == "-" else Path(name).open("rb") as file:
            path = Path(name) if name != "-" and Path(name).is_file() else None
            size = path.stat().st_size if path else 0
            start, stream = _peek(file)
            if start.startswith(_GZIP):
                path = None
                start, stream = _peek(gzip.GzipFile(fileobj=stream))

            # Any text may stand before the first event, so the options count for more than the first bytes.
            if legs is not None and masses is not None:
                chunks = read_events(decoded(stream, start), parse_legs(legs), masses, skip_other_events)
            elif legs is not None or masses is not None or skip_other_events or _starts_like_events(start):
                raise InputError("an event file needs --legs and --masses")
            elif start.startswith(_NUMPY):
                yield from read_arrays(path or stream)
                return
            else:
                chunks = read_table(read_lines(decoded(stream, start)), decimal)
            for chunk in chunks:
                yield chunk, file.tell() / size if size else None
    except (OSError, EOFError, zlib.error) as error:
        raise InputError(f"cannot be read: {getattr(error, 'strerror', None) or error}") from None


def _starts_like_events(start: bytes) -> bool:
    return start.decode(encoding_of(start), "replace").lstrip("\ufeff \t\r\n").startswith(_EVENTS)


def _peek(stream: Any) -> tuple[bytes, IO[bytes]]:
    """The first bytes, and a stream that still begins with them. A pipe cannot seek, and its `peek` may be short."""
    start = stream.read(128)
    return start, io.BufferedReader(_Rejoined(start, stream))


class _Rejoined(io.RawIOBase):
    def __init__(self, start: bytes, rest: io.BufferedIOBase) -> None:
        self._start, self._rest = io.BytesIO(start), rest

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        return self._start.readinto(buffer) or self._rest.readinto1(buffer)

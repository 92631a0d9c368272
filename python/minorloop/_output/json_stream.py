"""Walks through a JSON file that is too large to decode at once. The `json` module decodes each piece."""

from __future__ import annotations

import codecs
import json
import re
from collections.abc import Iterator
from typing import IO, Any

from minorloop._input.text import encoding_of

_BLOCK_BYTES = 2**18
# The largest point has 1,400 numbers. Without a limit, a damaged file would be read to its end in search of a value.
_LONGEST_VALUE = 2**19
_BLANKS = re.compile(r"[ \t\r\n\ufeff]*")


class JsonStream:
    def __init__(self, file: IO[bytes]) -> None:
        start = file.read(4)
        self._file = file
        self._decoder = codecs.getincrementaldecoder(encoding_of(start))()
        self._text, self._at = self._decoder.decode(start), 0
        self._decode = json.JSONDecoder().raw_decode

    def members(self, brackets: str) -> Iterator[None]:
        """Stops before each member of an object "{}" or an array "[]", for the caller to read it."""
        self.expect(brackets[0])
        if self._peek() != brackets[1]:
            yield
            while self._peek() == ",":
                self._at += 1
                yield
        self.expect(brackets[1])

    def value(self) -> Any:
        self._peek()
        value, self._at = self._decode(self._text, self._at)
        return value

    def expect(self, mark: str) -> None:
        """The empty mark is the end of the file."""
        if (found := self._peek()) != mark:
            raise ValueError(f"JSON needs {mark or 'the end'!r} where this has {found or 'the end'!r}")
        self._at += len(mark)

    def _peek(self) -> str:
        """The next character that is not blank, with enough text after it for any value."""
        while True:
            self._at = _BLANKS.match(self._text, self._at).end()  # type: ignore[union-attr]
            if len(self._text) - self._at > _LONGEST_VALUE or not (block := self._file.read(_BLOCK_BYTES)):
                return self._text[self._at : self._at + 1]
            self._text, self._at = self._text[self._at :] + self._decoder.decode(block), 0

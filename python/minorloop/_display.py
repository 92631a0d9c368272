"""Results as tables, in text and for notebooks."""

from __future__ import annotations

from collections.abc import Sequence
from html import escape

import numpy as np
from numpy.typing import NDArray

Cells = list[list[str]]  # the rows, of which the first is the header
ORDERS = ("finite", "1/eps", "1/eps^2")


def number(z: complex, digits: int) -> str:
    return f"{z.real: .{digits - 1}e} {z.imag:+.{digits - 1}e}j"


def integral_cells(values: NDArray[np.complex128], names: Sequence[str], digits: int) -> Cells:
    """A row for each integral, without poles that all of them lack."""
    orders = [order for order in range(3) if order == 0 or values[:, order].any()]
    rows = [[name, *(number(z, digits) for z in row[orders])] for name, row in zip(names, values, strict=True)]
    return [["", *(f" {ORDERS[order]}" for order in orders)], *rows]


def as_text(cells: Cells) -> str:
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    return "\n".join("  ".join(map(str.ljust, row, widths)).rstrip() for row in cells)


def as_html(caption: str, cells: Cells) -> str:
    def row(texts: list[str], tag: str) -> str:
        return "<tr>" + "".join(f"<{tag}>{escape(text.strip())}</{tag}>" for text in texts) + "</tr>"

    body = "\n".join(row(texts, "td") for texts in cells[1:])
    return (
        f'<table style="white-space: nowrap"><caption>{escape(caption)}</caption>\n'
        f"<thead>{row(cells[0], 'th')}</thead>\n<tbody>\n{body}\n</tbody></table>"
    )

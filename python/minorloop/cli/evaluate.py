"""`minorloop eval`: every coefficient for each point of a file."""

from __future__ import annotations

import argparse
import sys
import time
from collections.abc import Generator
from contextlib import closing
from pathlib import Path
from typing import Any

import numpy as np
from tqdm import tqdm

from minorloop._coefficients import coefficients_quietly
from minorloop._input.decimal_mark import MARKS
from minorloop._input.names import check_unread
from minorloop._input.points import InputError, Points
from minorloop._input.source import read_points
from minorloop._output.formats import save
from minorloop._output.saved import SavedCoefficients, with_inputs
from minorloop.cli.exit_codes import FLAGGED, SUCCESS
from minorloop.cli.settings import add_settings, number, positive, settings
from minorloop.cli.summary import Summary

# The size of the whole output is foreseen from the first rows, which may be shorter than the rest.
_FORESIGHT_MARGIN = 1.5


def add_parser(subparsers: Any) -> None:
    parser = subparsers.add_parser("eval", help="evaluate the points of a file", description=__doc__)
    parser.add_argument("file", metavar="FILE", help="a table, .npy, .npz or event file; - is standard input")
    parser.add_argument("--rank", type=int, required=True, metavar="R", help="the highest rank")
    parser.add_argument("--output", metavar="OUT", help="a .npz, .csv or .json file; - prints CSV")
    add_settings(parser)
    parser.add_argument("--max-output", type=positive, default=20, metavar="GB", help="the limit (default: 20)")
    parser.add_argument("--decimal", choices=MARKS, help="the table's decimal mark, where it is ambiguous")
    parser.add_argument("--ignore", nargs="+", default=[], metavar="NAME", help="other columns or arrays to pass over")
    events = parser.add_argument_group("Les Houches event files")
    events.add_argument("--legs", metavar="3,4+5,1,2", help="the external particles, in their order around the loop")
    events.add_argument("--masses", type=number, nargs="+", metavar="M", help="the squared internal masses")
    events.add_argument("--skip-other-events", action="store_true", help="pass over events of other multiplicities")
    parser.set_defaults(run=run)


def run(options: argparse.Namespace) -> int:
    if options.output and Path(options.output).resolve() == Path(options.file).resolve() and options.file != "-":
        raise ValueError("--output would overwrite the input")
    job = _Job(options)
    try:
        with closing(job.results()) as results:
            if options.output is None:
                for _ in results:
                    pass
            else:
                with closing(save(options.output, results)) as sizes:
                    for size in sizes:
                        job.check_output_size(size)
    except InputError as error:
        raise InputError(f"{'standard input' if options.file == '-' else options.file}: {error}") from None
    print(job.summary, file=sys.stderr if options.output == "-" else sys.stdout)
    return FLAGGED if job.summary.flagged else SUCCESS


class _Job:
    def __init__(self, options: argparse.Namespace) -> None:
        self._options = options
        self._share_read: float | None = None
        self.summary = Summary()

    def results(self) -> Generator[SavedCoefficients, None, None]:
        options = self._options
        chunks = read_points(options.file, options.decimal, options.legs, options.masses, options.skip_other_events)
        tqdm.monitor_interval = 0  # its thread may be one too many for the system
        with tqdm(unit=" points", unit_scale=True, leave=False, disable=not sys.stderr.isatty()) as bar:
            for points, share in chunks:
                self._share_read = share
                result = self._evaluate(points)
                bar.total = round(self.summary.points / share) if share else None
                bar.update(len(points.masses))
                yield result
        if not self.summary.points:
            raise InputError("there are no points")

    def check_output_size(self, size: int) -> None:
        limit = self._options.max_output
        foreseen = size / (self._share_read or 1)
        if max(size, foreseen / _FORESIGHT_MARGIN) > limit * 1e9:
            raise ValueError(
                f"the output would take {foreseen / 1e9:.3g} GB or more, over the limit of {limit:g} GB; "
                "raise --max-output or split the input"
            )

    def _evaluate(self, points: Points) -> SavedCoefficients:
        options = self._options
        if points.mu2 is not None and options.mu2 is not None:
            raise InputError("it has its own mu2, so --mu2 would contradict it; leave one of them out")
        if not self.summary.points:
            check_unread(points.unread, points.mu2 is not None or options.mu2 is not None, options.ignore)
        mu2 = np.broadcast_to(options.mu2 or 1.0, len(points.masses)) if points.mu2 is None else points.mu2
        began = time.perf_counter()
        result, _ = coefficients_quietly(points.invariants, points.masses, mu2, options.rank, **settings(options))
        saved = with_inputs(result, points.invariants, points.masses, points.event)
        self.summary.add(saved, time.perf_counter() - began)
        return saved

"""The options that the computing subcommands share."""

from __future__ import annotations

import argparse
from typing import Any

from minorloop._input.points import excerpt
from minorloop._input.spelling import parse_number
from minorloop._library import INSTRUCTIONS, METHODS


def number(text: str) -> complex:
    parsed = parse_number(text)
    if parsed is None or parsed[1] == ",":
        raise argparse.ArgumentTypeError(f"{excerpt(text.strip())} is not a number with a decimal point")
    return parsed[0]


def positive(text: str) -> float:
    value = number(text)
    if value.imag or not 0 < value.real < float("inf"):
        raise argparse.ArgumentTypeError(f"must be a real number greater than 0; got {excerpt(text.strip())}")
    return value.real


def add_settings(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--mu2", type=positive, metavar="X", help="the squared scale (default: 1)")
    parser.add_argument("--tolerance", type=positive, default=1e-8, metavar="T", help="relative error (default: 1e-8)")
    parser.add_argument("--threads", type=int, metavar="N", help="default: OMP_NUM_THREADS, or every core")
    parser.add_argument("--method", choices=METHODS, default="automatic")
    parser.add_argument("--instructions", choices=INSTRUCTIONS, default="automatic")


def settings(options: argparse.Namespace) -> dict[str, Any]:
    return {name: getattr(options, name) for name in ("tolerance", "threads", "method", "instructions")}

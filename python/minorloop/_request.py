"""Describes a function of minorloop.h, so that one piece of code can call them all."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property, partial
from typing import Any, Generic, TypeVar

import numpy as np

from minorloop._arguments import Shape, invariant_count
from minorloop._cffi import ffi, lib
from minorloop._library import refusal
from minorloop._status import status_message

# The shape for one point and the type of each of some arrays.
Layout = dict[str, tuple[Shape, type[np.generic]]]
Arrays = dict[str, Any]
R = TypeVar("R")


@dataclass(eq=False)
class Request(Generic[R]):
    """What to compute. It pickles, for the workers of a cluster.

    Attributes:
        function: its name without "minorloop_".
        settings: the arguments before the arrays.
        arguments: for each input of the function, the arrays that stand side by side in it; none for a null pointer.
        outputs: in the order of the function's arguments, and the status last.
        result: makes the result of the outputs, by name.
        cost: of a point, roughly, in scalar integrals.
    """

    function: str
    settings: tuple[Any, ...]
    arguments: dict[str, Layout]
    outputs: Layout
    result: Callable[..., R]
    cost: int

    @cached_property
    def inputs(self) -> Layout:
        return {name: layout for members in self.arguments.values() for name, layout in members.items()}


def input_layout(lines: int) -> Layout:
    return {"invariants": ((invariant_count(lines),), np.float64), "masses": ((lines,), np.complex128)}


def output_layout(members: Shape = (), errors: Shape = ()) -> Layout:
    """Of an integral, or with `members` and `errors` of a list of them."""
    return {
        "values": ((*members, 3), np.complex128),
        "uv": (members, np.complex128),
        "error": (errors, np.float64),
        "bits": ((), np.intc),
        "status": ((), np.intc),
    }


def loop_request(
    function: str,
    settings: dict[str, Any],
    outputs: Layout,
    result: Callable[..., R],
    rank: int = 0,
    inputs: tuple[str, ...] = ("invariants", "masses", "mu2"),
    **described: Any,
) -> Request[R]:
    """For a function that takes options. Raises ValueError, naming the argument, for settings that it refuses."""
    # An empty batch checks the settings and does nothing else.
    nulls = [ffi.NULL] * (len(inputs) + 1 + len(outputs))
    code = getattr(lib, f"minorloop_{function}_batch")(*settings.values(), 0, 0, *nulls)
    if code < 0:
        raise refusal(code, settings[status_message(code).split()[0]])
    lines = described.setdefault("lines", settings.get("lines"))
    single: Layout = {"chords": ((lines - 1, 4), np.float64), **input_layout(lines), "mu2": ((), np.float64)}
    vectors: Layout = {f"vectors[{at}]": ((4,), np.complex128) for at in range(rank)}
    arguments = {name: vectors if name == "vectors" else {name: single[name]} for name in inputs}
    cost = math.comb(lines + rank - 1, rank)
    return Request(function, tuple(settings.values()), arguments, outputs, partial(result, **described), cost)

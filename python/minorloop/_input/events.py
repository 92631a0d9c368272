"""Points from a Les Houches event file."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import combinations, islice
from typing import IO

import numpy as np
from numpy.typing import NDArray

from minorloop._arguments import MAX_COEFFICIENT_LINES, invariant_count
from minorloop._input.event_masses import METRIC, MISMATCH_LIMIT, MassJudge, Particles
from minorloop._input.event_text import Event, read_event_text
from minorloop._input.points import CHUNK_POINTS, InputError, Points, excerpt, note

Legs = list[list[int]]

_FEWEST_DIGITS = 6  # numbers with fewer have dropped their trailing zeros


def parse_legs(text: str) -> Legs:
    """ "3,4+5,1,2" is four legs, the second of them the sum of two particles. The result counts from 0."""
    if not re.fullmatch(r"\d{1,3}(?:[,+]\d{1,3})+", text):
        raise InputError(
            f"--legs must list particles by their number in the event, as in 3,4+5,1,2; got {excerpt(text)}"
        )
    legs = [[int(particle) - 1 for particle in leg.split("+")] for leg in text.split(",")]
    particles = sorted(particle for leg in legs for particle in leg)
    if particles != list(range(len(particles))):
        raise InputError(f"--legs must name each of the particles 1 to {len(particles)} once; got {excerpt(text)}")
    if not 2 <= len(legs) <= MAX_COEFFICIENT_LINES:
        raise InputError(f"--legs must have 2 to {MAX_COEFFICIENT_LINES} legs; got {len(legs)}")
    return legs


def read_events(text: IO[str], legs: Legs, masses: Sequence[complex], skip_others: bool = False) -> Iterator[Points]:
    if len(masses) != len(legs):
        raise InputError(f"--masses must have one squared mass for each of the {len(legs)} legs; got {len(masses)}")
    judge = MassJudge(masses)
    with text:
        events = _with_multiplicity(read_event_text(text), sum(map(len, legs)), skip_others)
        while chunk := list(islice(events, CHUNK_POINTS)):
            particles = _side_by_side(chunk)
            with np.errstate(all="ignore"):  # NaN and infinity flag their own point
                _check_conservation(particles)
                invariants = _invariants(particles.momenta, judge.squares(particles), legs)
            internal = np.tile(np.array(masses, complex), (len(chunk), 1))
            yield Points(invariants, internal, None, event=particles.events if skip_others else None)
    judge.report()


def _with_multiplicity(events: Iterator[Event], count: int, skip_others: bool) -> Iterator[tuple[int, Event]]:
    """Those with `count` external particles, and their numbers in the file."""
    skipped: Counter[int] = Counter()
    for number, event in enumerate(events, 1):
        if len(event.particles) == count:
            yield number, event
        elif skip_others:
            skipped[len(event.particles)] += 1
        else:
            raise InputError(
                f"event {number} has {len(event.particles)} external particles, but --legs names {count}; "
                "--skip-other-events passes over such events"
            )
    if skipped:
        kinds = ", ".join(f"{events} with {particles}" for particles, events in sorted(skipped.items()))
        note(f"skipped {skipped.total()} of {number} events: {kinds} external particles")


def _side_by_side(chunk: list[tuple[int, Event]]) -> Particles:
    numbers = np.array([number for number, _ in chunk], np.int64)
    table = np.array([event.particles for _, event in chunk])
    rounding = np.array([[10.0 ** (1 - max(event.digits, _FEWEST_DIGITS))] for _, event in chunk])
    return Particles(numbers, table[..., 0], table[..., 1:5], table[..., 5], rounding)


def _check_conservation(particles: Particles) -> None:
    momenta = particles.momenta
    missing = abs(momenta.sum(axis=1)).max(axis=1)
    limit = np.maximum(MISMATCH_LIMIT, momenta.shape[1] * particles.rounding[:, 0] / 2)
    for at in np.flatnonzero(missing > limit * abs(momenta).max(axis=(1, 2))):
        raise InputError(f"event {particles.events[at]} does not conserve momentum: {missing[at]:.3g} is missing")


def _invariants(momenta: NDArray[np.float64], squares: NDArray[np.float64], legs: Legs) -> NDArray[np.float64]:
    lines = len(legs)
    columns = []
    for position in range(invariant_count(lines)):
        around = legs[position % lines :] + legs[: position % lines]
        span = position // lines + 1
        # Either side of the cut gives the invariant. The side with fewer particles cancels less.
        particles = min(([p for leg in side for p in leg] for side in (around[:span], around[span:])), key=len)
        products = sum((momenta[:, i] * momenta[:, j]) @ METRIC for i, j in combinations(particles, 2))
        columns.append(squares[:, particles].sum(axis=1) + 2 * products)
    return np.stack(columns, axis=1)

"""The squared momentum of each particle of an event, from a mass column that holds rounding noise.

A leg has its infrared poles only if it is exactly massless, or exactly on the shell of an internal line.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from minorloop._input.points import InputError, note

METRIC = np.array([1.0, -1.0, -1.0, -1.0])
MISMATCH_LIMIT = 1e-6  # as in `kinematics`, unless the file has too few digits for that

# What doubles leave of E^2 - p^2 after a few boosts, as a share of E times the event's largest energy.
# POWHEG's files reach 3e-15.
_COMPUTED_NOISE = 1e-13
_ON_SHELL_WITHIN = 1e-8
_LEPTON_MASSES = {11: 5.11e-4, 13: 0.1057, 15: 1.777}
_OFTEN_MASSLESS = [1, 2, 3, 4, 5, 11, 12, 13, 14, 15, 16, 21, 22]  # PDG codes
_TYPED_DIGITS = 4  # a mass such as 0.33 or 4.75 comes from a parameter card


class Particles(NamedTuple):
    """Some events. The axes are (event, particle), and then the components."""

    events: NDArray[np.int64]  # their numbers in the file
    codes: NDArray[np.float64]
    momenta: NDArray[np.float64]
    masses: NDArray[np.float64]
    rounding: NDArray[np.float64]  # (event, 1): the largest relative size of the last printed digit


class MassJudge:
    """Judges each event by itself, and reports at the end what the user should know."""

    def __init__(self, internal: Sequence[complex]) -> None:
        self._shells = [mass.real for mass in internal if mass.real]
        self._has_massless_line = 0 in internal
        self._zeroed, self._largest_zeroed = 0, 0.0
        self._doubts: dict[str, str] = {}

    def squares(self, particles: Particles) -> NDArray[np.float64]:
        energies = abs(particles.momenta[..., 0])
        scale = energies * energies.max(axis=1, keepdims=True)
        squares = _checked_squares(particles, scale)

        noise = _COMPUTED_NOISE * scale
        on_shell = np.zeros(squares.shape, bool)
        for shell in self._shells:
            blur = np.maximum(_ON_SHELL_WITHIN, particles.rounding) * abs(shell) + np.minimum(noise, 0.1 * abs(shell))
            near = abs(squares - shell) <= blur
            squares[near] = shell
            on_shell |= near

        masses = abs(particles.masses)
        in_question = (masses > 0) & ~on_shell & ~_is_lepton_mass(particles.codes, masses)
        untyped = np.isin(abs(particles.codes), _OFTEN_MASSLESS) & ~_is_typed(masses)
        # A program that rewrites events takes the mass from momenta that were rounded to the file's digits.
        printed_noise = 2 * particles.rounding * energies**2
        zeroed = in_question & ((masses**2 <= noise) | (untyped & (masses**2 <= printed_noise)))
        squares[zeroed] = 0
        self._zeroed += int(zeroed.sum())
        self._largest_zeroed = max(self._largest_zeroed, masses[zeroed].max(initial=0))

        if self._has_massless_line:
            small = in_question & untyped & ~zeroed & (masses < 1e-3 * energies)
            self._doubt(particles, small, "is kept, though single precision could leave that of a massless particle")
            for shell in self._shells:
                close = ~on_shell & (abs(squares - shell) < 1e-3 * abs(shell))
                self._doubt(particles, close, f"is close to the internal mass {abs(shell) ** 0.5:.10g}, but off shell")
        return squares

    def report(self) -> None:
        if self._zeroed:
            note(f"masses taken as 0, being rounding noise: {self._zeroed}, the largest {self._largest_zeroed:.2g}")
        for doubt in self._doubts.values():
            note(doubt)

    def _doubt(self, particles: Particles, where: NDArray[np.bool_], why: str) -> None:
        if where.any():
            self._doubts.setdefault(why, f"{_first(particles, where)} {why}")


def _checked_squares(particles: Particles, scale: NDArray[np.float64]) -> NDArray[np.float64]:
    computed = particles.momenta**2 @ METRIC
    # A negative mass marks a spacelike momentum in some files, and a Majorana phase in others.
    squares = np.where((particles.masses < 0) & (computed < 0), -1, 1) * particles.masses**2
    wrong = abs(computed - squares) > 2 * np.maximum(MISMATCH_LIMIT, 2 * particles.rounding) * scale
    if wrong.any():
        square = computed[wrong][0]
        raise InputError(
            f"{_first(particles, wrong)} contradicts the momentum, whose mass is "
            f"{np.sign(square) * abs(square) ** 0.5:.6g}"
        )
    return squares


def _first(particles: Particles, where: NDArray[np.bool_]) -> str:
    event, particle = np.argwhere(where)[0]
    return (
        f"event {particles.events[event]}, particle {particle + 1} (PDG code {particles.codes[event, particle]:.0f}): "
        f"the mass {particles.masses[event, particle]:.10g}"
    )


def _is_lepton_mass(codes: NDArray[np.float64], masses: NDArray[np.float64]) -> NDArray[np.bool_]:
    """At a few TeV the electron's mass is as small as the noise."""
    matches = [(abs(codes) == code) & (abs(masses - mass) < 0.1 * mass) for code, mass in _LEPTON_MASSES.items()]
    return np.asarray(np.any(matches, axis=0))


def _is_typed(masses: NDArray[np.float64]) -> NDArray[np.bool_]:
    shifted = masses * 10.0 ** (_TYPED_DIGITS - 1 - np.floor(np.log10(masses)))
    return np.asarray(abs(shifted - shifted.round()) <= 1e-14 * shifted)

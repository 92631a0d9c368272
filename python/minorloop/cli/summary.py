"""What `minorloop eval` reports about a run."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass, field

import numpy as np

from minorloop._output.saved import SavedCoefficients
from minorloop._result import Coefficients, full_names
from minorloop._status import Status, count_flagged

_SAMPLES = 5


@dataclass
class Summary:
    points: int = 0
    seconds: float = 0.0
    worst_error: float = 0.0
    flagged: Counter[Status] = field(default_factory=Counter)
    first_flagged: dict[Status, str] = field(default_factory=dict)
    opening: list[str] = field(default_factory=list)

    def add(self, result: SavedCoefficients, seconds: float) -> None:
        if not self.points:
            self.opening = _describe_first_point(result)
        for status, count in count_flagged(result.status).items():
            self.flagged[status] += count
            at = int(np.argmax(result.status == status))
            event = "" if result.event is None else f" (event {result.event[at]})"
            self.first_flagged.setdefault(status, f"{self.points + at + 1}{event}")
        self.points += len(result.status)
        self.seconds += seconds
        self.worst_error = max(self.worst_error, result.worst_error)

    def __str__(self) -> str:
        flags = [
            f"flagged: {count} with status {status:d}, first point {self.first_flagged[status]}: {status.message}"
            for status, count in sorted(self.flagged.items())
        ]
        return "\n".join(
            [
                *self.opening,
                f"points: {self.points}",
                f"worst estimated error: {self.worst_error:.1e}",
                f"points a second: {self.points / self.seconds:.0f} (without reading and writing)",
                *(flags or ["flagged: none"]),
            ]
        )


def _describe_first_point(result: Coefficients) -> list[str]:
    names = full_names(result.lines, result.labels)
    shown = np.unique(np.linspace(0, len(names) - 1, _SAMPLES).astype(int))
    heading = f"{result.title}, {len(names)} coefficients; some finite parts at the first point:"
    return [heading, *(f"  {names[at]:<7} {result.values[0, at, 0]: .9e}" for at in shown)]

"""Draws the timings that compare.py wrote with --json."""

from __future__ import annotations

import argparse
import json
from pathlib import Path

import matplotlib.pyplot as plt
import numpy as np

COLOURS = {"batch": "tab:blue", "one by one": "tab:cyan", "PJFry": "tab:orange", "COLLIER": "tab:gray"}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("timings", type=Path)
    parser.add_argument("picture", type=Path)
    options = parser.parse_args()
    timings = json.loads(options.timings.read_text())
    figure, panels = plt.subplots(1, 2, figsize=(11, 4.2), layout="constrained")
    for panel, work in zip(panels, ("Pentagon, rank 5", "Box, rank 4"), strict=True):
        rows = np.arange(len(timings[work]))
        for at, (name, colour) in enumerate(COLOURS.items()):
            times = [row.get(name, np.nan) for row in timings[work].values()]
            if np.isnan(times).all():
                continue
            label = f"minorloop, {name}" if name.islower() else name
            panel.semilogx(times, rows, "oosD"[at], color=colour, label=label)
        panel.set_yticks(rows, list(timings[work]))
        panel.invert_yaxis()
        panel.grid(alpha=0.3)
        panel.set(title=work, xlabel="microseconds a point, one core")
    figure.legend(*panels[0].get_legend_handles_labels(), loc="outside lower center", ncols=4)
    figure.savefig(options.picture, dpi=90)


if __name__ == "__main__":
    main()

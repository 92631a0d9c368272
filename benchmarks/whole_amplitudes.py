"""Times `Amplitude` on the recorded processes, on one core: whole_amplitudes.py [COLLIER_PREFIX].

The prefix holds include/collier.mod and lib/libcollier.so. COLLIER runs as replay.py runs it: with its cache, for the
finite parts alone. The contenders take turns on the same points, and each counts with its least time.
"""

from __future__ import annotations

import argparse
import ctypes
import math
import re
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path
from statistics import geometric_mean

import numpy as np
import replay
from minorloop._cffi import ffi
from native import HERE, compiled

import minorloop

PROCESSES = ["gg_tt", "gg_hh", "ud_wgg", "uu_ddss"]
BATCH = 256
SIZES = [1_000, 10_000, 100_000]


class Process:
    """A recording, with the points that replay.py times repeated to fill a batch."""

    def __init__(self, name: str, points: int = BATCH) -> None:
        self.trace = trace = dict(np.load(HERE / "amplitudes" / f"{name}.npz"))
        described = zip(trace["lines"], trace["offsets"], trace["masses"], trace["rank"], strict=True)
        loops = [minorloop.Loop(offsets[: n - 1], masses[:n], rank) for n, offsets, masses, rank in described]
        self.amplitude = minorloop.Amplitude(trace["legs"], loops)
        chosen = np.resize(np.arange(replay.WARM_UP, len(trace["mu2"])), points)
        self.momenta, self.mu2 = trace["momenta"][chosen], trace["mu2"][chosen]
        self.components = [math.comb(int(loop.rank) + 4, 4) for loop in loops]

    def numerators(self, *points: int) -> list[np.ndarray]:
        random = np.random.default_rng(0)
        return [random.normal(size=(*points, 1, 2 * count)).view(complex) for count in self.components]

    def from_c(self, library: ctypes.CDLL, batch: int, summed: bool) -> Callable[[], object]:
        handle = ctypes.c_void_p(int(ffi.cast("uintptr_t", self.amplitude._plan.handle)))
        numerators = np.concatenate(self.numerators(batch), axis=-1) if summed else None
        room = batch * sum(self.components)
        outputs = [np.ones(3 * room, complex), np.ones(room, complex), np.ones(room), *np.ones((2, room), np.intc)]
        arrays = [self.momenta, self.mu2, numerators, *outputs]
        pointers = [None if array is None else array.ctypes.data_as(ctypes.c_void_p) for array in arrays]
        return partial(library.loop_amplitude, handle, len(self.amplitude.legs), len(self.mu2), batch, *pointers)

    def contenders(self, library: ctypes.CDLL) -> dict[str, Callable[[], object]]:
        amplitude, points = self.amplitude, list(zip(self.momenta, self.mu2.tolist(), strict=True))
        batch, one = amplitude.tensors(self.momenta), amplitude.tensors(self.momenta[0])
        many, few = self.numerators(len(points)), self.numerators()
        return {
            "`tensors`, batches, C": self.from_c(library, BATCH, summed=False),
            "`tensors`, batches, Python": lambda: amplitude.tensors(self.momenta, self.mu2, threads=1, out=batch),
            "`tensors`, one point, C": self.from_c(library, 1, summed=False),
            "`tensors`, one point, Python": lambda: [amplitude.tensors(*point, out=one) for point in points],
            "`total`, batches, C": self.from_c(library, BATCH, summed=True),
            "`total`, batches, Python": lambda: amplitude.total(self.momenta, many, self.mu2, threads=1),
            "`total`, one point, C": self.from_c(library, 1, summed=True),
            "`total`, one point, Python": lambda: [amplitude.total(momenta, few, mu2) for momenta, mu2 in points],
        }


def seconds(work: Callable[[], object]) -> float:
    """Of the processor. These runs are too long to slip between other programs, as COLLIER's single points do."""
    start = time.process_time()
    work()
    return time.process_time() - start


def race(process: Process, library: ctypes.CDLL, collier: Path | None) -> dict[str, float]:
    """Seconds a point."""
    contenders, ours, theirs = process.contenders(library), [], []
    for _ in range(replay.ROUNDS):
        ours.append([seconds(work) / BATCH for work in contenders.values()])
        theirs += [replay.run(collier, process.trace, 1).seconds] if collier else []
    baseline = {"COLLIER": np.min(theirs, axis=0)[replay.WARM_UP :].mean()} if collier else {}
    return baseline | dict(zip(contenders, np.min(ours, axis=0), strict=True))


def row(*cells: object) -> None:
    print("|", " | ".join(map(str, cells)), "|", flush=True)


def print_speed(prefix: Path | None, folder: Path) -> None:
    installed = Path(minorloop.__file__).parent / "lib" / "libminorloop.so"
    library = compiled("cc", "amplitude.c", HERE.parent / "c_api", installed, folder)
    collier = prefix and replay.build(prefix.resolve(), folder / "collier")
    times = [race(Process(name), library, collier) for name in PROCESSES]
    row("µs a point (factor)", *PROCESSES, "Geometric mean")
    print("|---" * (len(PROCESSES) + 2) + "|")
    for name in times[0]:
        factors = [own["COLLIER"] / own[name] for own in times] if prefix and name != "COLLIER" else []
        notes = [f" ({factor:.1f})" for factor in factors] or [""] * len(times)
        cells = [f"{1e6 * own[name]:.1f}{note}" for own, note in zip(times, notes, strict=True)]
        row(name, *cells, f"({geometric_mean(factors):.1f})" if factors else "")


def megabytes(field: str, file: str = "/proc/self/status") -> float:
    return int(re.findall(rf"{field}:\s*(\d+)", Path(file).read_text())[0]) / 1024


def print_growth(name: str) -> None:
    """In a process of its own, so that no memory is left over from an earlier call. Needs Linux."""
    cells, working = [], 0.0
    for points in SIZES:
        process = Process(name, points)
        if 64 * points * sum(process.components) / 2**20 > 0.8 * megabytes("MemAvailable", "/proc/meminfo"):
            cells.append("no room for the tensors")
            continue
        inputs = {"momenta": process.momenta, "mu2": process.mu2, "threads": 1}
        total = partial(process.amplitude.total, numerators=process.numerators(), **inputs)
        out = process.amplitude.tensors(process.momenta[:1])
        out = [tensor[np.zeros(points, int)] for tensor in out]  # so the results have their memory beforehand
        before = megabytes("VmRSS")
        Path("/proc/self/clear_refs").write_text("5")  # which resets the peak
        times = [seconds(work) / points for work in (partial(process.amplitude.tensors, out=out, **inputs), total)]
        working = max(working, megabytes("VmHWM") - before)
        cells.append(" / ".join(f"{1e6 * each:.1f}" for each in times))
    row(name, *cells, f"{working:.0f}")


def print_planning(count: int = 5000) -> None:
    """Rings of six lines with eight legs in random order, nearly all different."""
    random = np.random.default_rng(0)
    rings = [np.eye(8, dtype=int)[random.permutation(8)].cumsum(axis=0) for _ in range(count)]
    described = [(ring[np.sort(random.choice(7, 5, replace=False))], random.choice([0, 1], 6), 6) for ring in rings]
    start = time.perf_counter()
    amplitude = minorloop.Amplitude([0] * 8, [minorloop.Loop(*loop) for loop in described])
    print(f"Planned in {time.perf_counter() - start:.2f} s, all hexagons of rank 6: {amplitude}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("collier", type=Path, nargs="?")
    parser.add_argument("--growth", choices=PROCESSES, help="only this line of the second table")
    parser.add_argument("--quick", action="store_true", help="leave out the second table, which takes up to 15 GB")
    options = parser.parse_args()
    if options.growth:
        print_growth(options.growth)
        return
    with tempfile.TemporaryDirectory() as folder:
        print_speed(options.collier, Path(folder))
    print()
    print_planning()
    if options.quick:
        return
    print()
    row("µs a point: `tensors` / `total`", *(f"{points:,} points" for points in SIZES), "Working memory, MB")
    print("|---" * (len(SIZES) + 2) + "|", flush=True)
    for name in PROCESSES:
        subprocess.run([sys.executable, __file__, "--growth", name], check=True)


if __name__ == "__main__":
    main()

"""Times minorloop and the installed peers on one core, interleaved, on the same physical points."""

from __future__ import annotations

import argparse
import json
import math
import statistics
import time
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from native import Loop, Minorloop, peer_loops
from points import Points, processes

import minorloop

BUILD = Path(__file__).resolve().parents[1] / "build" / "benchmarks"
Timings = dict[str, dict[str, float]]  # process -> contender -> microseconds a point


@dataclass(frozen=True)
class Work:
    title: str
    lines: int
    rank: int
    peers: tuple[str, ...]
    ours: tuple[str, ...] = ("batch",)
    quantity: str = "batch"  # the loop that stands for "batch"
    thinning: int = 1  # slow work takes so many times fewer points
    edge: bool = False


BOTH_CALLS = ("batch", "one by one")
ALL_CALLS = ("batch", "one by one", "batch at 1e-12")
COEFFICIENTS = ("batch of coefficients",)  # without the sum over them, which could only add to their time
WORK = {
    "pentagon": Work("Pentagon, rank 5", 5, 5, ("PJFry", "COLLIER"), ALL_CALLS),
    "box": Work("Box, rank 4", 4, 4, ("PJFry", "COLLIER"), ALL_CALLS),
    "D0": Work("D0", 4, 0, ("OneLOop", "COLLIER")),
    "C0": Work("C0", 3, 0, ("OneLOop", "COLLIER")),
    "edge": Work("Pentagon, rank 5, at the edges", 5, 5, ("PJFry", "COLLIER"), thinning=10, edge=True),
    "tensor5": Work("Pentagon tensor, rank 5", 5, 5, ("TNten_cll",), quantity="tensor", thinning=5),
    "tensor6": Work("Hexagon tensor, rank 6", 6, 6, ("TNten_cll",), quantity="tensor", thinning=5),
    "tensor7": Work("Heptagon tensor, rank 5", 7, 5, ("TNten_cll",), BOTH_CALLS, "tensor", thinning=40),
    "tensor77": Work("Heptagon tensor, rank 7", 7, 7, ("TNten_cll",), BOTH_CALLS, "tensor", thinning=40),
    "tensor8": Work("Octagon tensor, rank 6", 8, 6, ("TNten_cll",), BOTH_CALLS, "tensor", thinning=40),
    "chords2": Work("Pentagon with 2 chords", 5, 2, COEFFICIENTS, quantity="chords", thinning=5),
    "chords5": Work("Pentagon with 5 chords", 5, 5, COEFFICIENTS, quantity="chords", thinning=5),
}


def seconds(loop: Loop, points: Points, rank: int) -> float:
    call = loop(points, rank)
    start = time.thread_time()
    call()
    return time.thread_time() - start


def measure(loops: dict[str, Loop], points: Points, rank: int, rounds: int) -> dict[str, float]:
    """Each round takes the whole batch, and the next share of the points for those who go one by one.

    Scalars are over so soon that one interruption would decide. So there all take every point, in more rounds.
    """
    whole = {name for name in loops if name.startswith("batch") or rank == 0}
    times: dict[str, list[float]] = {name: [] for name in loops}
    for share in np.array_split(np.arange(len(points)), rounds if rank else 3 * rounds):
        part = points[share]
        for name, loop in loops.items():
            times[name].append(seconds(loop, points if name in whole else part, rank))
    total = {name: statistics.median(spent) if name in whole else sum(spent) for name, spent in times.items()}
    return {name: 1e6 * spent / len(points) for name, spent in total.items()}


def escalated(work: Work, points: Points) -> str:
    inputs = {"invariants": points.invariants, "masses": points.masses, "mu2": points.mu2}
    if work.quantity == "tensor":
        bits = minorloop.tensor(points.chords, rank=work.rank, **inputs).bits
    elif work.quantity == "chords":
        bits = minorloop.contract_chords(indices=[2, 3, 1, 4, 2][: work.rank], **inputs).bits
    else:
        bits = minorloop.coefficients(rank=work.rank, **inputs).bits
    return f"{np.mean(bits == 106):.1%} / {np.mean(bits > 106):.2%}"


def report(work: Work, timings: Timings, shares: dict[str, str], ours: list[str]) -> None:
    names = [*ours, *(peer for peer in work.peers if any(peer in row for row in timings.values()))]
    print(f"\n| {work.title} (us a point) | {' | '.join(names)} | Double-double / wider |", flush=True)
    print("|---" * (len(names) + 2) + "|")
    gains: dict[str, list[float]] = {name: [] for name in ours}
    for process, row in timings.items():
        baseline = min((row[peer] for peer in work.peers if peer in row), default=None)
        cells = {name: f"{row[name]:.3g}" if row[name] < 1000 else f"{row[name]:.0f}" for name in row}
        for name in ours if baseline else ():
            gains[name].append(baseline / row[name])
            cells[name] += f" ({gains[name][-1]:.1f}x)"
        print(f"| {process} | {' | '.join(cells.get(name, '') for name in names)} | {shares[process]} |")
    if gains[ours[0]]:
        for title, summary in ("Geometric mean", statistics.geometric_mean), ("Worst process", min):
            cells = {name: f"**{summary(gains[name]):.1f}x**" for name in ours}
            print(f"| **{title}** | {' | '.join(cells.get(name, '') for name in names)} | |", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--peers", type=Path, help="the prefix whose lib/ and include/ hold the peers")
    parser.add_argument("--points", type=int, default=10_000, help="for each process; fewer for slow work")
    parser.add_argument("--rounds", type=int, default=3)
    parser.add_argument("--only", nargs="+", choices=WORK, default=list(WORK))
    parser.add_argument("--json", type=Path, help="also write the timings here")
    options = parser.parse_args()
    BUILD.mkdir(parents=True, exist_ok=True)
    library = Minorloop(BUILD, options.points)
    peers = peer_loops(options.peers, BUILD, next(iter(processes(4, options.points, BUILD).values())))
    print(
        f"minorloop {minorloop.__version__} with {minorloop.best_instructions()}; peers: {', '.join(peers) or 'none'}"
    )
    peers["batch of coefficients"] = library.loop("batch")
    results = {}
    for work in map(WORK.__getitem__, options.only):
        loops = {
            "batch": library.loop(work.quantity),
            "one by one": library.loop("tensor_one_by_one" if work.quantity == "tensor" else "one_by_one"),
            "batch at 1e-12": library.loop("batch", 1e-12),
        }
        ours = {name: loops[name] for name in work.ours}
        timings, shares = {}, {}
        count = math.ceil(options.points / work.thinning)
        for process, points in processes(work.lines, count, BUILD, work.edge).items():
            able = [name for name in work.peers if name in peers and (name != "PJFry" or not points.masses.imag.any())]
            timings[process] = measure(ours | {name: peers[name] for name in able}, points, work.rank, options.rounds)
            shares[process] = escalated(work, points)
        report(work, timings, shares, list(ours))
        results[work.title] = timings
    if options.json:
        options.json.write_text(json.dumps(results, indent=1))


if __name__ == "__main__":
    main()

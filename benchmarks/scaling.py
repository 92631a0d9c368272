"""How minorloop's batches scale: with threads, with their order, with their length, and from Python."""

from __future__ import annotations

import resource
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor

import numpy as np
from compare import BUILD
from native import Minorloop
from points import Points, joined, processes

import minorloop


def fastest(*jobs: Callable[[], object], rounds: int = 9, clock: Callable[[], float] = time.thread_time) -> list[float]:
    """Return the least time of each job, with the jobs taking turns."""
    best = [np.inf] * len(jobs)
    for _ in range(rounds):
        for at, job in enumerate(jobs):
            start = clock()
            job()
            best[at] = min(best[at], clock() - start)
    return best


def batch(points: Points, rank: int, threads: int = 1) -> Callable[[], object]:
    out = np.ones((len(points), len(minorloop.labels(points.lines, rank)), 3), complex)
    arguments = points.invariants, points.masses
    return lambda: minorloop.coefficients(*arguments, rank=rank, mu2=points.mu2, threads=threads, out=out)


def peak_megabytes() -> float:
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024


def main() -> None:
    pentagons, boxes = processes(5, 10_000, BUILD), processes(4, 10_000, BUILD)
    points = pentagons["top pair + Higgs"]
    job, before = batch(points, 5), peak_megabytes()
    job()
    uv = len(points) * 166 * 16 / 2**20
    print(f"Working memory beyond the output: {peak_megabytes() - before - uv:.0f} MB")

    halves = [batch(points[:5000], 5), batch(points[5000:], 5)]
    with ThreadPoolExecutor(2) as pool:
        one, two, apart = fastest(
            job,
            batch(points, 5, threads=2),
            lambda: list(pool.map(lambda half: half(), halves)),
            clock=time.perf_counter,
        )
    print(f"Two threads over one: {one / two:.2f}; two independent calls side by side: {one / apart:.2f}")

    library = Minorloop(BUILD, len(points))
    python, native = fastest(job, library.loop("batch")(points, 5))
    print(f"Time from Python over time from C: {python / native:.2f}")

    few = boxes["top pair"][:100]
    rows = list(zip(few.invariants, few.masses, few.mu2.tolist(), strict=True))
    python, native = fastest(
        lambda: [minorloop.coefficients(invariants, masses, rank=4, mu2=mu2) for invariants, masses, mu2 in rows],
        library.loop("one_by_one")(few, 4),
        rounds=1000,
    )
    print(f"What Python adds to a single call: {1e6 * (python - native) / len(few):.1f} us")

    ordered = joined([part[:2000] for part in boxes.values()])
    shuffled = ordered[np.random.default_rng(1).permutation(len(ordered))]
    sorted_time, mixed_time = fastest(batch(ordered, 4), batch(shuffled, 4))
    print(f"Speed of mixed processes over sorted ones: {sorted_time / mixed_time:.2f}")

    for copies in 1, 10, 100:
        many = joined([boxes["top pair"]] * copies)
        (seconds,) = fastest(batch(many, 2), rounds=2)
        print(f"{len(many)} boxes of rank 2: {1e6 * seconds / len(many):.2f} us a point")


if __name__ == "__main__":
    main()

"""The oracle's tensors for loops of an amplitude. Run as a script, it writes reference/amplitudes/ anew."""

import math
from functools import cache
from itertools import combinations_with_replacement
from pathlib import Path

import numpy as np
from flint import acb, arb, arb_mat

from oracle import oracle

RECORDINGS = Path(__file__).resolve().parent.parent / "benchmarks" / "amplitudes"
REFERENCE = Path(__file__).resolve().parent / "reference" / "amplitudes" / "tensors.npz"
# name: how many of its first points are stored
STORED = {"gg_tt": 3, "gg_hh": 3, "ud_wgg": 3, "uu_ddss": 3, "edge/gg_ttg": 8, "edge/ud_wgg": 12}
METRIC = (1, -1, -1, -1)
NEGLIGIBLE = arb(2) ** -2400


def square(vector):
    return sum(g * x * x for g, x in zip(METRIC, vector, strict=True))


def repaired(momenta, legs):
    """The least change that conserves them and puts them on shell, each component's relative to that component.

    They come as balls around the solution, so that the oracle takes what must vanish for zero.
    """
    count = len(legs)
    weights = arb_mat(np.diag(np.ravel(momenta)).tolist()) ** 2
    damping = arb_mat(np.eye(4 + count).tolist()) * NEGLIGIBLE.sqrt()  # a planar event leaves a condition idle
    now = np.array([[arb(float(x)) for x in momentum] for momentum in momenta])
    for _ in range(9):
        misses = [*now.sum(axis=0), *(square(p) - float(leg) for p, leg in zip(now, legs, strict=True))]
        shells = [np.outer(np.arange(count) == leg, 2 * now[leg] * METRIC).ravel() for leg in range(count)]
        slopes = arb_mat([*np.tile(np.eye(4), count).tolist(), *map(list, shells)])
        system = slopes * weights * slopes.transpose() + damping
        step = weights * slopes.transpose() * system.solve(arb_mat(4 + count, 1, misses), algorithm="approx")
        now = np.reshape([(x - dx).mid() for x, dx in zip(now.flat, step.entries(), strict=True)], now.shape)
    assert all(abs(miss) < NEGLIGIBLE for miss in misses)
    return now + arb(0, NEGLIGIBLE * 2**100)


def components(point, chords, rank):
    """Those of one rank, from the tensor as a polynomial in the four components of a vector with lower indices."""
    axes = [tuple(row) for row in np.eye(4, dtype=int).tolist()]
    dots = [{(0, axis): acb(x) for axis, x in zip(axes, chord, strict=True)} for chord in chords]
    squared = {(0, tuple(2 * power for power in axis)): acb(g) for axis, g in zip(axes, METRIC, strict=True)}

    @cache
    def expanded(pairs, powers):
        if pairs:
            return oracle.product(expanded(pairs - 1, powers), squared)
        if not any(powers):
            return {(0, (0, 0, 0, 0)): oracle.ONE}
        line = next(i for i, power in enumerate(powers) if power)
        return oracle.product(expanded(0, oracle.bump(powers, line, -1)), dots[line - 1])

    terms = point.tensor(point.lines, rank).items()
    whole = oracle.combine(*({key: value * x for key, x in expanded(*term).items()} for term, value in terms))
    counts = [tuple(map(indices.count, range(4))) for indices in combinations_with_replacement(range(4), rank)]
    return [
        point.finish(whole.get((0, c), oracle.Laurent()) * (oracle.ONE / oracle.multiplicity(0, c))) for c in counts
    ]


def exact_tensor(momenta, legs, offsets, masses, rank, mu2=1.0):
    """(component, order in eps), to double precision."""
    exact = repaired(momenta, legs)
    flows = [np.dot(np.array(row, object), exact) for row in [[0] * len(legs), *np.asarray(offsets).tolist()]]
    invariants = [[acb(square(a - b)) for b in flows] for a in flows]

    def evaluate(digits):
        point = oracle.Point(invariants, list(map(complex, masses)), float(mu2), digits)
        return [components(point, flows[1:], each) for each in range(rank + 1)]

    return np.concatenate(oracle.converged(evaluate))


def recording(name):
    """Its arrays by name, and under "loops" the offsets, masses and rank of each loop."""
    with np.load(RECORDINGS / f"{name}.npz") as stored:
        arrays = dict(stored)
    described = zip(arrays["lines"], arrays["offsets"], arrays["masses"], arrays["rank"].tolist(), strict=True)
    return arrays | {"loops": [(offsets[: n - 1], masses[:n], rank) for n, offsets, masses, rank in described]}


def stored_tensors(name):
    """For each point, {loop: (component, order in eps)}."""
    with np.load(REFERENCE) as stored:
        chosen, values = stored[f"{name} loops"], stored[f"{name} values"]
    counts = [math.comb(rank + 4, 4) for rank in recording(name)["rank"][chosen.ravel()].tolist()]
    tensors = iter(np.split(values, np.cumsum(counts)[:-1]))
    return [{loop: next(tensors) for loop in loops} for loops in chosen.tolist()]


def main():
    """At each point, one loop drawn from those of each number of lines."""
    random, arrays = np.random.default_rng(1), {}
    for name, points in STORED.items():
        recorded = recording(name)
        alike = [np.flatnonzero(recorded["lines"] == lines) for lines in np.unique(recorded["lines"])]
        chosen = np.array([[random.choice(loops) for loops in alike] for _ in range(points)])
        values = [
            exact_tensor(recorded["momenta"][point], recorded["legs"], *recorded["loops"][loop], recorded["mu2"][point])
            for point in range(points)
            for loop in chosen[point]
        ]
        arrays |= {f"{name} loops": chosen, f"{name} values": np.concatenate(values)}
        print(name, chosen.size, "tensors", flush=True)
    np.savez_compressed(REFERENCE, **arrays)


if __name__ == "__main__":
    main()

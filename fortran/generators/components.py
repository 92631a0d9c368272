"""How Cartesian components are built from moments: the tables of graph/components.fypp, and the same as statements."""

from __future__ import annotations

from collections.abc import Iterator
from math import comb, factorial, prod

from indices import Powers, bumped, of_degree, positions

# By the number of variables, how far reduction/plain_components.fypp goes. No variables also stands for no moments.
HIGHEST_PLAIN_RANK = (5, 4, 4, 4, 5)
WRITTEN_OUT = [(variables, rank) for variables, top in enumerate(HIGHEST_PLAIN_RANK) for rank in range(top + 1)]


def metric_terms(component: Powers) -> list[tuple[int, int]]:
    """Return, for each index that repeats, the place without a pair of it, and how often it occurs times the metric."""
    return [
        (positions(4)[bumped(component, mu, -2)], -times if mu else times)
        for mu, times in enumerate(component)
        if times > 1
    ]


def table(highest_rank: int) -> list[tuple[int, list[tuple[int, int]]]]:
    """Return the place in a result and the metric terms of each component, by rank and then by last index."""
    ordered = [c for rank in range(highest_rank + 1) for c in sorted(of_degree(4, rank), key=lambda c: c[::-1])]
    return [(positions(4)[component], metric_terms(component)) for component in ordered]


def stage_length(variables: int, degree: int) -> int:
    return len(of_degree(variables, degree))


def longest_stage(variables: int, rank: int) -> int:
    return max(comb(indices + 3, 3) * stage_length(variables, rank - indices) for indices in range(rank + 1))


def statements(variables: int, rank: int, part: str, lane: str) -> Iterator[str]:
    """Yield what `add_indices` and `add_metric` do for one part of a series, with each component after its prefixes.

    The variable x2_5 holds the present prefix of two indices beside the fifth monomial of the degree that is left.
    """

    def build(component: Powers, first_axis: int) -> Iterator[str]:
        indices = sum(component)
        if indices == rank:
            total = f"x{rank}_0" if variables or not rank else "0.0_ek"
            for source, times in metric_terms(component):
                total = f"fused({-times * (abs(times) - 1) / 4}_ek*share, below({source})%hi({part}), {total})"
            yield f"tensor({positions(4)[component]})%hi({part}) = {total}"
            return
        above = of_degree(variables, rank - indices)
        for mu in range(first_axis, 4):
            for at, p in enumerate(of_degree(variables, rank - indices - 1) if variables else []):
                total = ""
                for i in range(variables):
                    factors = f"frame%minus_chord({lane}, {mu}, {i + 1})", f"x{indices}_{above.index(bumped(p, i, 1))}"
                    total = f"fused({factors[0]}, {factors[1]}, {total})" if total else "*".join(factors)
                yield f"x{indices + 1}_{at} = {total}"
            yield from build(bumped(component, mu, 1), mu)

    for at, p in enumerate(of_degree(variables, rank)):
        yield f"x0_{at} = moments({at})%hi({part})" + f"*{prod(map(factorial, p))}" * (max(p, default=0) > 1)
    yield from build((0, 0, 0, 0), 0)


def variance(variables: int, rank: int) -> str:
    """Return what `find_variance` sums over the moments in the lane i, by Horner's rule."""

    def horner(p: Powers, first: int) -> str:
        if sum(p) == rank:
            return f"moments({of_degree(variables, rank).index(p)})%variance(i)"
        total = ""
        for at in range(first, variables):
            factors = f"frame%largest(i, {at + 1})", horner(bumped(p, at, 1), at)
            total = f"fused({factors[0]}, &\n{factors[1]}, {total})" if total else "*".join(factors)
        return total

    return f"{factorial(rank) ** 2}*({horner((0,) * variables, 0)})" if variables or not rank else "0"


def temporaries(variables: int, rank: int) -> list[str]:
    stages = range(rank + 1) if variables or not rank else []
    return [f"x{indices}_{at}" for indices in stages for at in range(stage_length(variables, rank - indices))]

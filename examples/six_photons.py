"""Six photons from the 60 hexagons of a massless electron, and a plot of their digits: six_photons.py [FOLDER].

The Dirac trace is taken numerically, as a polynomial in the loop momentum. A hexagon of rank 6 has no ultraviolet
divergence, so four-dimensional numerators will do. Needs matplotlib.
"""

from __future__ import annotations

import argparse
from itertools import combinations_with_replacement, permutations
from pathlib import Path

import numpy as np
from light_by_light import METRIC, slashed
from matplotlib.figure import Figure

import minorloop

ORDERINGS = [(0, *rest) for rest in permutations(range(1, 6)) if rest[0] < rest[-1]]  # each with its mirror image
OFFSETS = np.eye(6, dtype=int)[ORDERINGS].cumsum(axis=1)[:, :5]
AMPLITUDE = minorloop.Amplitude([0] * 6, [minorloop.Loop(offsets, [0] * 6, rank=6) for offsets in OFFSETS])

# The monomials in q^0 .. q^3 stand as the components of a tensor do. RAISED[mu] is where those below rank 6 go when
# they are multiplied by q^mu.
MONOMIALS = [indices for rank in range(7) for indices in combinations_with_replacement(range(4), rank)]
RAISED = [[MONOMIALS.index(tuple(sorted((*each, mu)))) for each in MONOMIALS if len(each) < 6] for mu in range(4)]


def polarisations(momenta: np.ndarray, helicities: list[str], gauge: np.ndarray) -> np.ndarray:
    """(sum, photon, 4), orthogonal to the vector `gauge`. The helicities are those of incoming photons."""
    x, y, z = (momenta[:, 1:] / momenta[:, :1]).T
    theta, phi = np.arctan2(np.hypot(x, y), z), np.arctan2(y, x)
    along_theta = np.transpose([0 * phi, np.cos(theta) * np.cos(phi), np.cos(theta) * np.sin(phi), -np.sin(theta)])
    along_phi = np.transpose([0 * phi, -np.sin(phi), np.cos(phi), 0 * phi])
    signs = np.array([[1 if sign == "+" else -1 for sign in each] for each in helicities])
    circular = (along_theta + 1j * signs[..., None] * along_phi) / np.sqrt(2)
    return circular - momenta * (circular @ (METRIC * gauge) / (momenta @ (METRIC * gauge)))[..., None]


def numerators(momenta: np.ndarray, helicities: list[str], gauge: tuple[float, ...] = (1, 0, 0, 0)) -> np.ndarray:
    """(loop, sum, component) at one point: the trace of each (q + k) slashed and each polarisation slashed."""
    vertices = slashed(polarisations(momenta, helicities, np.array(gauge)))[:, ORDERINGS]
    chords = slashed(np.pad(OFFSETS @ momenta, [(0, 0), (1, 0), (0, 0)]))
    chain = np.zeros((len(helicities), len(ORDERINGS), len(MONOMIALS), 4, 4), complex)
    chain[:, :, 0] = np.eye(4)
    for line in range(6):
        lower = chain[:, :, : sum(len(each) <= line for each in MONOMIALS)].copy()
        count, rows = lower.shape[2], lower.reshape(*lower.shape[:2], -1, 4)
        chain[:, :, :count] = (rows @ (chords[:, line] @ vertices[:, :, line])).reshape(lower.shape)
        for mu, gamma in enumerate(slashed(np.eye(4))):
            chain[:, :, RAISED[mu][:count]] += (rows @ (gamma @ vertices[:, :, line])).reshape(lower.shape)
    return -2 * np.einsum("slcii->lsc", chain)


def event(imbalance: float) -> np.ndarray:
    """Two photons along z into two pairs, each of this transverse momentum. All are counted as incoming.

    At 0 lies the singularity of double parton scattering: each beam splits, and four electrons are on shell at once.
    """
    outgoing = np.array([[3.1, 0.4, 1], [imbalance - 3.1, -0.4, 2], [-1.3, 2.5, -2.2]])
    outgoing = np.vstack([outgoing, -outgoing.sum(axis=0)])
    energies = np.linalg.norm(outgoing, axis=1)
    return np.vstack([energies.sum() / 2 * np.array([[1, 0, 0, 1], [1, 0, 0, -1]]), -np.c_[energies, outgoing]])


def digits(imbalance: float) -> list[float]:
    """Of --++++, for `total` and for a plain sum of tensors: those that are right, and those that `error` claims.

    The measure is `total` in another gauge, where the numerators are others, with all the digits that they allow.
    """
    momenta = event(imbalance)
    factors, others = (numerators(momenta, ["--++++"], gauge) for gauge in [(1, 0, 0, 0), (3, 1, 2, 1)])
    best = AMPLITUDE.total(momenta, others, tolerance=1e-15).values
    total, tensors = AMPLITUDE.total(momenta, factors), AMPLITUDE.tensors(momenta)
    plain = sum(own @ tensor.values for own, tensor in zip(factors, tensors, strict=True))
    misses = [abs(values - best).max() / abs(best).max() for values in (total.values, plain)]
    return list(-np.log10([misses[0], total.worst_error, misses[1], max(tensor.worst_error for tensor in tensors)]))


def draw() -> Figure:
    imbalances = np.geomspace(1e-6, 1, 25)
    total, total_claims, plain, tensors_claim = np.transpose([digits(imbalance) for imbalance in imbalances])
    figure = Figure(figsize=(6.4, 4), layout="constrained")
    axes = figure.subplots()
    axes.semilogx(imbalances, total, "o-", color="tab:red", markersize=3, label="total")
    axes.semilogx(imbalances, total_claims, "--", color="tab:red", linewidth=1, label="its error")
    axes.semilogx(imbalances, plain, "o-", color="tab:blue", markersize=3, label="plain sum of tensors")
    axes.semilogx(imbalances, tensors_claim, "--", color="tab:blue", linewidth=1, label="the worst tensor's error")
    axes.set(title="Six photons, $--++++$, towards double parton scattering", xlim=imbalances[[-1, 0]], ylim=(0, 16))
    axes.set(xlabel="transverse momentum of a pair of photons", ylabel="digits, at a tolerance of 1e-8")
    axes.grid(alpha=0.3)
    axes.legend(loc="lower left")
    return figure


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", nargs="?", type=Path, help="where the PNG file goes; without it none is drawn")
    folder = parser.parse_args().folder
    momenta, helicities = event(1.0), ["---+++", "--++++", "-+++++", "++++++"]
    total = AMPLITUDE.total(momenta, numerators(momenta, helicities))
    print(AMPLITUDE)
    for each, values, error in zip(helicities, total.values, total.absolute_error, strict=True):
        print(f"{each}  |A| = {abs(values[0]):.8f} +- {error:.0e}")
    if folder:
        folder.mkdir(parents=True, exist_ok=True)
        draw().savefig(folder / "six_photons.png", dpi=100)
        print(folder / "six_photons.png")


if __name__ == "__main__":
    main()

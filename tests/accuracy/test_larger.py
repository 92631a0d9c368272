"""Seven and eight lines, and ranks beyond 6: against the oracle as far as it reaches, and by identities beyond."""

from collections import Counter

import numpy as np
import pytest

import minorloop
from accuracy import exact, loops
from accuracy.comparison import invariant_matrix, rows, stored
from oracle import oracle, score
from samples import assert_same_result

SUITES = sorted(path.stem for path in (score.REFERENCE / "larger").glob("[bct]*.npz"))
PROBE = np.array([0.7, -0.4, 0.9, 0.3])
GENERIC = [*loops.GENERIC, [3, 2, -5, 1], [-4, -1, 1, 3]]
MASSES = [*loops.MASSES, 6, 2.5]
LIGHTLIKE = [[9, 0, 0, 9], [18, 0, 0, 0], [15, 1, 2, 2], [8, 3, -4, 5], [5, 1, -2, 4]]
DEGENERATE = {
    "in a plane": ([[t, x, 0, z] for t, x, _, z in GENERIC], MASSES),
    "along an axis": ([[t, 0, 0, z] for t, _, _, z in GENERIC], MASSES),
    "all zero": ([[0] * 4] * 7, MASSES),
    "all zero, equal masses": ([[0] * 4] * 7, [7] * 8),
    "a zero leg": ([GENERIC[0], *GENERIC[:6]], MASSES),
    "a line twice": ([GENERIC[0], *GENERIC[:6]], [2, 3, 3, *MASSES[2:7]]),
    "two lines twice": ([[0] * 4, *GENERIC[:2], *GENERIC[1:5]], [2, 2, 3, 5 - 1j, 5 - 1j, 7, 1.5, 4]),
    "massless, a line twice": ([*LIGHTLIKE[:3], *LIGHTLIKE[2:], LIGHTLIKE[4]], [0] * 8),
}


def collision(masses, seed, softest=1.0):
    """Two massless beams and as many jets as the lines need: the first four arguments of `tensor`, without the rank."""
    rng = np.random.default_rng(seed)
    jets = rng.normal(0, 150, (len(masses) - 2, 3))
    jets[0] *= softest
    jets[-1, :2] = -jets[:-1, :2].sum(axis=0)
    jets = np.c_[np.linalg.norm(jets, axis=1), jets]
    energy, _, _, along = jets.sum(axis=0)
    beams = [np.array([1, 0, 0, side]) * (energy + side * along) / 2 for side in (1, -1)]
    momenta = rng.permutation(np.vstack([beams, -jets]))
    return *minorloop.kinematics(momenta, np.zeros(len(masses))), np.array(masses, complex), 1e4


def times(polynomial, vector, constant=0.0):
    """Multiplies a polynomial in q, which is kept by the sorted indices of its terms, by q.vector + constant."""
    product = Counter()
    for label, factor in polynomial.items():
        product[label] += factor * constant
        for mu, component in enumerate(vector * exact.METRIC):
            product["".join(sorted(label + str(mu)))] += factor * component
    return product


def power_of(vector, rank, constant=0.0):
    polynomial = {"": 1.0}
    for _ in range(rank):
        polynomial = times(polynomial, vector, constant)
    return polynomial


def terms(tensor, polynomial, factor=1.0):
    at = {label: place for place, label in enumerate(tensor.labels)}
    return [factor * each * tensor.values[at[label]] for label, each in polynomial.items()]


def pinch(chords, invariants, masses, mu2, line, rank):
    """The terms of (q.PROBE)^rank without one line."""
    kept = np.delete(range(len(masses)), line)
    k = np.vstack([np.zeros(4), chords])[kept]
    first, second = np.transpose(oracle.invariant_pairs(len(kept)))
    own = invariant_matrix(invariants, len(masses))[kept[first], kept[second]]
    tensor = minorloop.tensor(k[1:] - k[0], own, masses[kept], rank, mu2, tolerance=1e-11)
    return np.array(terms(tensor, power_of(PROBE, rank, -(k[0] * exact.METRIC) @ PROBE)))


def assert_identities(chords, invariants, masses, mu2, rank, identities=2):
    """2 q.k = D - D_0 - (k^2 - m + m_0) for the last chord, and q^2 = D_0 + m_0 with its extra dimensions."""
    point = chords, invariants, masses, mu2
    whole = minorloop.tensor(*point[:3], rank, mu2, tolerance=1e-10)
    assert whole.status == minorloop.Status.OK
    rest, last = power_of(PROBE, rank - 1), len(masses) - 1
    with_chord = terms(whole, times(rest, 2 * chords[-1], invariants[last] - masses[-1] + masses[0]))
    with_chord += [*pinch(*point, 0, rank - 1), *-pinch(*point, last, rank - 1)]
    rest = power_of(PROBE, rank - 2)
    with_metric = [*terms(whole, rest, -masses[0]), *-pinch(*point, 0, rank - 2)]
    with_metric += terms(minorloop.tensor(*point[:3], rank - 2, mu2, extra_power=1), rest)
    for axis, sign in zip(np.eye(4), exact.METRIC, strict=True):
        with_metric += terms(whole, times(times(rest, axis), axis), sign)
    for parts in map(np.array, (with_chord, with_metric)[:identities]):
        assert abs(parts.sum(axis=0)).max() <= 1e-9 * abs(parts).sum(axis=0).max()
    contracted = minorloop.contract(*point[:3], [PROBE] * rank, mu2, tolerance=1e-10)
    parts = np.array(terms(whole, power_of(PROBE, rank)))
    assert abs(parts.sum(axis=0) - contracted.values).max() <= 1e-9 * abs(parts).sum(axis=0).max()


@pytest.mark.parametrize("tolerance", [1e-8, 1e-12])
@pytest.mark.parametrize("name", SUITES)
def test_suite(name, tolerance):
    true, estimate = score.evaluate(stored(f"larger/{name}"), tolerance)
    assert true.max() <= tolerance
    assert estimate.max() <= tolerance
    assert not score.overconfident(true, estimate).any()


@pytest.mark.parametrize("rank", [2, 7, pytest.param(10, marks=pytest.mark.slow)])
@pytest.mark.parametrize("lines", [5, 6, 7, 8])
@pytest.mark.parametrize("masses", [[0] * 8, [3e4] * 8, [0, 6460 - 170j, 0, 8315 - 230j] * 2])
def test_identities(masses, lines, rank):
    assert_identities(*collision(masses[:lines], seed=rank), rank)


@pytest.mark.parametrize("lines", [7, 8])
@pytest.mark.parametrize("name", DEGENERATE)
def test_identities_of_degenerate_loops(name, lines):
    chords, masses = DEGENERATE[name]
    chords, invariants, masses = loops.loop(chords, masses[:lines])
    # A soft line that stands twice has infrared poles in six dimensions, which `extra_power` leaves out.
    identities = 2 if any(masses) else 1
    assert_identities(chords.astype(float), invariants, np.array(masses, complex), loops.MU2, 6, identities)


@pytest.mark.parametrize("name", ["all zero", "all zero, equal masses", "along an axis"])
def test_a_degenerate_heptagon_against_the_oracle(name):
    chords, masses = DEGENERATE[name]
    vectors = loops.VECTORS[:2]
    expected = exact.contractions(chords[:6], masses[:7], [vectors])[0]
    exact.assert_meets_tolerance(minorloop.contract(*loops.loop(chords, masses[:7]), vectors), expected)


def test_the_ultraviolet_pole_of_a_heptagon():
    """Only five metric factors have one: 1/(2^5 6!), and they are placed in 945 ways."""
    tensor = minorloop.tensor(*loops.loop(GENERIC, MASSES[:7]), rank=10)
    assert tensor.uv[tensor.labels.index("0" * 10)] == pytest.approx(945 / (2**5 * 720), rel=1e-14)
    assert abs(tensor.values[:, 1] - tensor.uv).max() <= 1e-8 * abs(tensor.values).max()


@pytest.mark.parametrize("lines", [7, 8])
def test_a_batch_has_the_bits_of_its_points(lines):
    points = [collision([0] * lines, seed, softest=0.3**seed) for seed in range(9)]
    chords, invariants, masses, mu2 = map(np.array, zip(*points, strict=True))
    batch = minorloop.tensor(chords, invariants, masses, 4, mu2)
    for at in range(len(points)):
        assert_same_result(batch[at], minorloop.tensor(chords[at], invariants[at], masses[at], 4, mu2[at]))


def test_an_amplitude_with_an_octagon_and_its_pinches():
    suite = rows(stored("larger/contracted_octagons"), 1)
    momenta = np.diff(np.vstack([np.zeros(4), suite["chords"], np.zeros(4)]), axis=0)
    offsets, masses = np.tri(7, 8, dtype=int), suite["masses"]
    ranks = {8: 3, 7: 8, 5: 10}
    amplitude = minorloop.Amplitude(
        suite["invariants"][:8], [minorloop.Loop(offsets[: n - 1], masses[:n], rank) for n, rank in ranks.items()]
    )
    chords, invariants = minorloop.kinematics(momenta, amplitude.legs)
    np.testing.assert_allclose(invariants, suite["invariants"], rtol=1e-11)
    for tensor, (n, rank) in zip(amplitude.tensors(momenta, suite["mu2"]), ranks.items(), strict=True):
        own = invariant_matrix(invariants, 8)[tuple(np.transpose(oracle.invariant_pairs(n)))]
        alone = minorloop.tensor(chords[: n - 1], own, masses[:n], rank, suite["mu2"])
        assert abs(tensor.values - alone.values).max() <= 2e-8 * abs(alone.values).max()
    numerators = [np.zeros((1, len(tensor.labels))) for tensor in amplitude.tensors(momenta)]
    for label, factor in power_of(suite["probe"], 3).items():
        numerators[0][0, alone.labels.index(label)] = factor
    total = amplitude.total(momenta, numerators, suite["mu2"])
    assert abs(total.values[0] - suite["values"][3]).max() <= 1e-8 * abs(suite["values"][3]).max()


@pytest.mark.parametrize("tolerance", [1e-8, 1e-12])
@pytest.mark.parametrize("name", ["contracted_pentagons", "contracted_hexagons"])
def test_scalars_from_their_invariants_alone(name, tolerance):
    suite = stored(name)
    result = minorloop.scalar(suite["invariants"], suite["masses"], mu2=suite["mu2"], tolerance=tolerance)
    exact.assert_meets_tolerance(result, suite["values"][:, 0])


def test_f0_warns_of_invariants_that_no_momenta_have():
    suite = rows(stored("contracted_hexagons"), 0)
    values = minorloop.F0(*suite["invariants"], *suite["masses"], suite["mu2"])
    assert abs(values - suite["values"][0]).max() <= 1e-8 * abs(values).max()
    with pytest.warns(minorloop.PointWarning):
        minorloop.F0(*suite["invariants"][:-1], 1.01 * suite["invariants"][-1], *suite["masses"])


def test_pentagon_coefficients_of_rank_6_give_the_tensor_and_have_its_ultraviolet_pole():
    suite = rows(stored("contracted_pentagons"), slice(None, None, 5))
    result = minorloop.coefficients(suite["invariants"], suite["masses"], 6, suite["mu2"], tolerance=1e-13)
    lowered = suite["probe"] * exact.METRIC
    dots, square = np.einsum("pim,pm->pi", suite["chords"], lowered), np.sum(suite["probe"] * lowered, axis=1)
    parts = []
    for at, label in enumerate(result.labels):
        if len(label) == 6:
            pairs, powers = label.count("0") // 2, tuple(label.count(str(i)) for i in range(1, 5))
            factor = oracle.multiplicity(pairs, powers) * square**pairs * np.prod(dots**powers, axis=1)
            parts.append(factor[:, None] * result.values[:, at])
            if pairs:
                assert np.all(result.uv[:, at] == (1 / 192 if pairs == 3 else 0))
                np.testing.assert_allclose(result.values[:, at, 1], result.uv[:, at], rtol=1e-15)
    miss = abs(np.sum(parts, axis=0) - suite["values"][:, 6]).max(axis=1)
    assert np.all(miss <= 1e-11 * np.abs(parts).sum(axis=0).max(axis=1))

"""The stand-in's numbers, in COLLIER's normalisation, against the oracle."""

import math

import numpy as np
import pytest
from flint import acb

from accuracy import exact
from accuracy.loops import GENERIC, MASSES
from oracle import oracle
from stand_ins import collier
from stand_ins.collier import ZETA2, points

REGULATORS = {"delta_uv": 0.7, "delta_ir1": -2.3, "delta_ir2": 4.1, "mu2_uv": 11.0, "mu2_ir": 3.0}


def in_colliers_normalisation(series, uv, delta_uv, delta_ir1, delta_ir2, mu2_uv, mu2_ir):
    c0, c1, c2 = np.transpose(series)
    return c0 + (delta_ir2 - ZETA2) * c2 + delta_ir1 * (c1 - uv) + uv * (delta_uv + math.log(mu2_uv / mu2_ir))


def assert_close_by_group(result, found, expected, tolerance):
    for rank, pairs in set(zip(result.ranks, result.pairs, strict=True)):
        group = (result.ranks == rank) & (result.pairs == pairs)
        assert abs(found - expected)[group].max() <= tolerance * abs(expected[group]).max(), (rank, pairs)


def table(invariants, masses, mu2, rank):
    return np.array(list(oracle.coefficients(invariants, masses, mu2, rank).values()))


@pytest.mark.parametrize(
    ("invariants", "masses", "rank"),
    [
        ([], [2 - 1j], 10),
        ([7], [2, 3 - 1j], 10),
        ([0, 0, 5], [0, 0, 0], 3),  # soft and collinear
        ([4, 30, 4], [0, 4, 4], 3),  # soft
        ([0, 0, 0, 0, 5, -3], [0, 0, 0, 0], 5),
    ],
)
def test_deltas_and_both_scales(invariants, masses, rank):
    series = table(invariants, masses, REGULATORS["mu2_ir"], rank)
    # Up to these ranks the ultraviolet poles of triangles and boxes are the same for all masses.
    uv = series[:, 1] if len(masses) < 3 else table(invariants, [1] * len(masses), 1, rank)[:, 1]
    collier.regulate(**REGULATORS)
    result = collier.coefficients(invariants, masses, rank)
    assert_close_by_group(result, result.values, in_colliers_normalisation(series, uv, **REGULATORS), 1e-11)
    assert result.uv == pytest.approx(uv, rel=1e-13, abs=1e-13)
    assert collier.flags() == (0, 0)


def test_the_defaults_leave_pi_squared_in_a_double_pole():
    assert collier.coefficients([0, 0, -1], [0, 0, 0], 0).values == pytest.approx([ZETA2], rel=1e-14)


def test_the_scaleless_bubble_has_both_poles():
    collier.regulate(**REGULATORS)
    assert collier.coefficients([0], [0, 0], 0).values == pytest.approx([0.7 + 2.3 + math.log(11 / 3)], rel=1e-14)
    assert collier.derivatives([0], [0, 0], 0).values == [0]


@pytest.mark.parametrize("tolerance", [1e-8, 1e-12])
@pytest.mark.parametrize("name", ["bubbles_degenerate", "triangles_small_gram", "boxes_physical", "boxes_edge"])
def test_the_tolerance_is_met_and_the_errors_are_honest(name, tolerance):
    collier.setting("SetReqAcc", tolerance)
    for point in points(name, 12):
        given = point["invariants"], point["masses"], int(point["rank"])
        series = collier.series(lambda given=given: collier.coefficients(*given), point["mu2"])
        collier.regulate(3, 3, 5, point["mu2"], point["mu2"])
        result = collier.coefficients(*given)
        assert_close_by_group(result, series, point["values"], tolerance)
        expected = point["values"] @ [1, 3, 5 - ZETA2]
        for rank, error in enumerate(result.error):
            group = (result.ranks == rank) & (result.pairs == 0)
            assert abs(result.values - expected)[group].max() <= 10 * error
            assert error <= 12 * tolerance * max(abs(point["values"][group]).max(), abs(result.uv[group]).max())
    assert collier.flags() == (0, 0)


@pytest.mark.parametrize("lines", range(1, 7))
def test_tensors(lines):
    chords, masses, vector = GENERIC[: lines - 1], MASSES[:lines], np.array([3 + 1j, -2, 5j, 1 - 4j]) / 8
    top = 4 if lines > 4 else 6
    invariants = exact.invariants_of(chords)
    dots, square = [exact.dot(vector, k) for k in chords], exact.dot(vector, vector)

    def contractions(digits):
        point = oracle.Point.from_invariants(list(invariants), masses, REGULATORS["mu2_ir"], digits)
        return [[point.contract(rank, dots, square)] for rank in range(top + 1)]

    series = np.array(oracle.converged(contractions))[:, 0]
    collier.regulate(**REGULATORS)
    collier.setting("SetReqAcc", 1e-12)
    result = collier.tensor(chords, invariants, masses, top)
    weights = collier.tensor_weights(top, vector)
    expected = in_colliers_normalisation(series, series[:, 1], **REGULATORS)
    assert np.bincount(result.ranks, (weights * result.uv).real) == pytest.approx(series[:, 1].real, abs=1e-9)
    for rank in range(top + 1):
        terms = (weights * result.values)[result.ranks == rank]
        assert abs(terms.sum() - expected[rank]) <= 1e-11 * abs(terms).sum()


@pytest.mark.parametrize(
    ("name", "form", "top"),
    [
        ("contracted_pentagons", "tensor", 6),
        ("contracted_pentagons", "coefficients", 6),
        ("contracted_hexagons", "tensor", 6),
        ("larger/contracted_boxes_rank10", "tensor", 10),
        ("larger/contracted_boxes_rank10", "coefficients", 10),
        ("larger/contracted_hexagons_rank7", "coefficients", 7),
        ("larger/contracted_heptagons", "tensor", None),
        ("larger/contracted_heptagons", "coefficients", None),
        ("larger/contracted_octagons", "tensor", None),
    ],
)
def test_many_lines_and_high_ranks_give_the_oracles_contractions(name, form, top):
    for point in points(name, 2):
        given, top = (point["invariants"], point["masses"]), top or int(point["rank"])
        if form == "tensor":
            weights = collier.tensor_weights(top, point["probe"])
            arguments, evaluate = (point["chords"], *given, top), collier.tensor
        else:
            weights = collier.coefficient_weights(top, point["chords"], point["probe"])
            arguments, evaluate = (*given, top), collier.coefficients
        series = collier.series(lambda f=evaluate, x=arguments: f(*x), point["mu2"])
        ranks = evaluate(*arguments).ranks
        for rank in range(top + 1):
            terms = (weights[:, None] * series)[ranks == rank]
            assert abs(terms.sum(axis=0) - point["values"][rank]).max() <= 1e-8 * abs(terms).sum(axis=0).max()
        assert collier.flags()[1] == 0


@pytest.mark.parametrize("lines", [5, 6, 7])
def test_the_coefficients_of_the_highest_rank_give_the_tensor(lines):
    chords, masses, vector = [*GENERIC, [2, 2, -1, 3]][: lines - 1], [*MASSES, 6][:lines], np.array([3 + 1j, -2, 5j, 1])
    given = exact.invariants_of(chords), masses, lines + 1
    collier.regulate(**REGULATORS)
    collier.setting("SetReqAcc", 1e-11)
    tensor, coefficients = collier.tensor(chords, *given), collier.coefficients(*given)
    for part in ("values", "uv"):
        expected = collier.tensor_weights(lines + 1, vector) * getattr(tensor, part)
        terms = collier.coefficient_weights(lines + 1, chords, vector) * getattr(coefficients, part)
        for rank in range(lines + 2):
            own = terms[coefficients.ranks == rank]
            assert abs(own.sum() - expected[tensor.ranks == rank].sum()) <= 1e-10 * abs(own).sum()


def colliers_pentagon(point, rank):
    """Ours less (r - 1)/2 B (v.v - y Z^-1 y) W, with the inverse Gram matrix that the library does without."""
    chords, none = point.lines[1:], (0,) * 5
    inverse = oracle.inverse([[exact.chord_product(point, i, j) for j in chords] for i in chords])
    terms = [{(0, oracle.bump(oracle.bump(none, i, 1), j, 1)): -inverse[i - 1][j - 1]} for i in chords for j in chords]
    across = oracle.combine({(1, none): acb(1)}, *terms)
    factor = sum(map(sum, point.cayley_inverse())) * (1 - rank) / 2
    change = oracle.product(point.box_without_uv(chords, rank - 2, 1, 4.5 - rank), oracle.scaled(across, factor))
    return oracle.combine(point.pentagon(rank), change)


@pytest.mark.parametrize("masses", [MASSES[:5], [0] * 5])
def test_pentagon_coefficients_follow_colliers_convention(masses):
    invariants, labels = [0, 0, 0, 0, 3, 41, -13, 17, 29, -7], oracle.labels(5, 5)

    def coefficients(digits):
        point = oracle.Point.from_invariants(invariants, masses, 3, digits)
        found = [[point.coefficient(label) for label in labels[:5]]]
        for rank in range(2, 6):
            polynomial = colliers_pentagon(point, rank)
            keys = [(x.count("0") // 2, (0, *map(x.count, "1234"))) for x in labels[5:] if len(x) == rank]
            found.append([point.finish(polynomial[key] * (acb(1) / oracle.multiplicity(*key))) for key in keys])
        return found

    expected = np.concatenate(oracle.converged(coefficients))
    collier.setting("SetReqAcc", 1e-11)
    series = collier.series(lambda: collier.coefficients(invariants, masses, 5), 3)
    collier.regulate(0, 0, ZETA2, 3, 3)
    result = collier.coefficients(invariants, masses, 5)
    assert_close_by_group(result, series, expected, 1e-11)
    assert np.all(
        abs(result.values - expected[:, 0])[result.pairs == 0] <= result.error[result.ranks[result.pairs == 0]]
    )
    assert (collier.flags(), abs(result.uv).max()) == ((0, 0), 0)


def test_a_hexagon_outside_four_dimensions_is_flagged():
    invariants = exact.invariants_of(GENERIC)
    collier.coefficients(invariants, MASSES, 2)
    assert collier.flags() == (0, 0)
    collier.coefficients(invariants + np.eye(15)[14], MASSES, 2)
    assert collier.flags()[0] < 0


@pytest.mark.parametrize(("invariant", "masses"), [(7, [2, 3 - 1j]), (-5, [0, 0]), (30, [2, 5])])
def test_derivatives_are_those_of_the_coefficients(invariant, masses):
    step = 2.0**-9
    near = [table([invariant + step * k], masses, REGULATORS["mu2_ir"], 10) for k in (-2, -1, 1, 2)]
    series = np.tensordot([1, -8, 8, -1], near, 1) / (12 * step)
    collier.regulate(**REGULATORS)
    result = collier.derivatives([invariant], masses, 10)
    assert_close_by_group(result, result.values, in_colliers_normalisation(series, series[:, 1], **REGULATORS), 1e-8)
    assert result.uv == pytest.approx(series[:, 1], abs=1e-9)


def test_a_derivative_on_its_threshold_is_flagged():
    assert collier.derivatives([4], [1, 1], 0).values == pytest.approx([-0.5])
    assert collier.flags() == (-2, 0)


def test_a_small_bubble_has_digits_of_its_own():
    value = collier.coefficients([1e-12], [1, 1], 0).values[0]
    assert (value.real, value.imag) == (pytest.approx(1e-12 / 6 + 1e-24 / 60, rel=1e-13, abs=0), 0)


def test_the_derivative_on_shell_has_an_infrared_pole():
    collier.regulate(**REGULATORS)
    expected = -(REGULATORS["delta_ir1"] + math.log(REGULATORS["mu2_ir"] / 2) + 2) / (2 * 2)
    assert collier.derivatives([2], [0, 2], 0).values == pytest.approx([expected], rel=1e-13)

"""Masses that are registered as small."""

import numpy as np
import pytest

from accuracy import exact
from oracle import oracle
from stand_ins import collier
from stand_ins.collier import ZETA2, points

M, OTHER = 0.25, 0.125


def register(*masses):
    collier.setting("SetMinf2", len(masses), np.array(masses, complex))


@pytest.mark.parametrize(("name", "top"), [("larger/regulated_boxes", None), ("larger/regulated_pentagons", 1)])
def test_coefficients_are_the_oracles(name, top):
    for point in points(name, 3):
        register(3.5, *point["small"])
        given = point["invariants"], point["masses"], top or int(point["rank"])
        series = collier.series(lambda given=given: collier.coefficients(*given), point["mu2"])
        ranks, expected = collier.coefficients(*given).ranks, point["values"][: len(series)]
        for rank in set(ranks):
            assert abs(series - expected)[ranks == rank].max() <= 1e-8 * abs(expected[ranks == rank]).max()
    assert collier.flags() == (0, 0)


def test_a_photon_mass_is_the_infrared_scale():
    photon, legs = 2.0**-200, [M, 9, M]
    register(M)
    collier.regulate(mu2_ir=photon)
    # The photon is far lighter than the electron at each step of the limit, so the two shrink together.
    expected = oracle.regulated(legs, [photon, M, M], 1, 0, [M, photon])["0"][0]
    assert collier.coefficients(legs, [0, M, M], 0).values == pytest.approx([expected], rel=1e-12)


def test_derivatives_keep_inverse_powers():
    register(M)
    assert collier.derivatives([0], [M, M], 0).values == pytest.approx([1 / (6 * M)], rel=1e-13)
    assert collier.derivatives([-3], [M, M], 1).values == pytest.approx([1 / 3, -1 / 6], rel=1e-13)


@pytest.mark.parametrize("lines", [5, 6, 7])
def test_the_coefficients_of_many_lines_give_the_tensor(lines):
    """A photon between two light-like legs with small masses."""
    chords = [[9, 0, 0, 9], [2, 5, -1, 3], [-3, 1, 4, 2], [6, -2, 1, -7], [1, 3, 3, -2]][: lines - 2]
    chords.append([-7, 2, 3, 6])
    invariants = np.array(exact.invariants_of(chords), float)
    invariants[[0, lines - 1]] = M, OTHER
    given, vector = (invariants, [0, M, *[5, 7 - 1j, 3, 11][: lines - 3], OTHER], 3), np.array([3 + 1j, -2, 5j, 1])
    register(M, OTHER)
    collier.regulate(0.5, 2, ZETA2, 3, 5)
    tensor, coefficients = collier.tensor(chords, *given), collier.coefficients(*given)
    assert collier.flags() == (0, 0)
    expected = collier.tensor_weights(3, vector) * tensor.values
    terms = collier.coefficient_weights(3, chords, vector) * coefficients.values
    for rank in range(4):
        own = terms[coefficients.ranks == rank]
        assert abs(own.sum() - expected[tensor.ranks == rank].sum()) <= 1e-9 * abs(own).sum()

"""What `kinematics` accepts and refuses."""

import dask.array as da
import numpy as np
import pytest
import vector

import minorloop
from accuracy.comparison import drawn

SUITE = drawn("contracted_hexagons", 6)
MOMENTA, LEGS = np.diff(SUITE["chords"], axis=1, prepend=0, append=0), SUITE["invariants"][:, :6]


def as_vectors(array):
    return vector.array(dict(zip(("E", "px", "py", "pz"), np.moveaxis(array, -1, 0), strict=True)))


def assert_same(result, expected):
    for got, wanted in zip(result, expected, strict=True):
        np.testing.assert_array_equal(got, wanted, strict=True)


def test_a_point_gives_the_same_bits_alone():
    for legs in (LEGS, [None] * 6):
        batch = minorloop.kinematics(MOMENTA, legs if legs is LEGS else None)
        for at in range(6):
            assert_same(minorloop.kinematics(MOMENTA[at], legs[at]), [array[at] for array in batch])


def test_the_pair_unpacks_into_contract():
    result = minorloop.contract(*minorloop.kinematics(MOMENTA, LEGS), SUITE["masses"], [SUITE["probe"]], SUITE["mu2"])
    exact = SUITE["values"][:, 1]
    assert np.all(abs(result.values - exact) <= 1e-8 * abs(exact).max(axis=1, keepdims=True))


def test_arrays_and_objects_of_the_vector_package():
    expected = minorloop.kinematics(MOMENTA, LEGS)
    assert_same(minorloop.kinematics(as_vectors(MOMENTA), LEGS), expected)
    assert_same(minorloop.kinematics([as_vectors(MOMENTA[:, leg]) for leg in range(6)], LEGS), expected)
    objects = [vector.obj(t=t, x=x, y=y, z=z) for t, x, y, z in MOMENTA[0]]
    assert_same(minorloop.kinematics(objects, LEGS[0]), [array[0] for array in expected])
    by_axis = [minorloop.contract(*expected, SUITE["masses"], [v]).values for v in (objects[0], MOMENTA[0, 0])]
    np.testing.assert_array_equal(*by_axis)


def test_collider_coordinates():
    tops = [vector.obj(pt=80.0, phi=phi, eta=eta, mass=172.5) for phi, eta in ((1.0, 0.4), (1.0 - np.pi, -0.4))]
    beams = [vector.obj(E=tops[0].E, px=0, py=0, pz=sign * tops[0].E) for sign in (1, -1)]
    invariants = minorloop.kinematics(
        [*beams, -tops[0].to_xyzt(), -tops[1].to_xyzt()], [0, 0, 172.5**2, 172.5**2]
    ).invariants
    np.testing.assert_allclose(invariants[4:], [4 * tops[0].E ** 2, (beams[1] - tops[0]).mass2], rtol=1e-13)


def test_dask_arrays_stay_lazy():
    lazy = minorloop.kinematics(da.from_array(MOMENTA, chunks=4), LEGS)
    assert all(isinstance(array, da.Array) for array in lazy)
    assert_same(da.compute(*lazy), minorloop.kinematics(MOMENTA, LEGS))


def test_a_bad_point_spoils_only_itself():
    momenta, legs = MOMENTA.copy(), LEGS.copy()
    momenta[1, 2, 3], legs[2, 0], legs[3] = np.nan, np.inf, 0
    momenta[3] = 1e200 * np.array([[1, 0, 0, 1], [1, 0, 0, -1], [-1, 1, 0, 0], [-1, -1, 0, 0], [0] * 4, [0] * 4])
    with pytest.warns(minorloop.PointWarning, match="3 of 6 points"):
        result = minorloop.kinematics(momenta, legs)
    assert all(np.isnan(array[1:4]).all() for array in result)
    assert_same([array[4:] for array in result], minorloop.kinematics(MOMENTA[4:], LEGS[4:]))


@pytest.mark.parametrize(
    ("name", "value"),
    [
        *(("momenta", value) for value in (abs(MOMENTA), MOMENTA[..., :3], MOMENTA[0, 0], np.zeros((9, 4)), None)),
        *(("momenta", value) for value in (MOMENTA * 1j, [], vector.array({"x": [1.0], "y": [1.0], "z": [1.0]}))),
        *(("legs", value) for value in (LEGS + 1e3, LEGS[:, :5], LEGS[:2], 0, LEGS + 1j)),
    ],
)
def test_refusal_names_the_argument(name, value):
    with pytest.raises(ValueError, match=name):
        minorloop.kinematics(**{"momenta": MOMENTA, "legs": LEGS, name: value})


def test_a_refusal_gives_the_point():
    momenta = MOMENTA.copy()
    momenta[4, 0] *= 1.001
    with pytest.raises(ValueError, match=r"momenta must .* add up to zero.* at point \(4,\)"):
        minorloop.kinematics(momenta, LEGS)

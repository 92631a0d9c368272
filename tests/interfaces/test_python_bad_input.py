"""A wrong argument is refused by name; a wrong point spoils only itself."""

import numpy as np
import pytest

import minorloop
from minorloop import PointWarning, Status

TRIANGLES = {"invariants": -np.ones((4, 3)), "masses": [1, 2, 3], "rank": 1}
WRONG = {
    "invariants": [1.0, [], np.ones((4, 2)), [1, 2, 3j], ["1", "2", "3"], None, [[1, 2, 3], [1]], [10**400, 1, 1]],
    "masses": [1.0, [], np.ones(6), np.ones((5, 3)), "abc", [None, 1, 2], [True, False, True]],
    "rank": [-1, 11, 2**70, 1.0, "1", None, [1]],
    "mu2": [0, 0.0, -1.0, -np.inf, [1, 1, 1, 0], [np.nan, 1, 1, -1], 1j, "1", None, np.ones(3)],
    "tolerance": [0, -1e-8, 1, np.nan, np.inf, 10**400, "1e-8", None, 1e-8j, np.ones(2)],
    "threads": [0, -1, 1.5, "2"],
    "method": ["fast", 1, None, []],
    "instructions": ["neon", 1],
    "out": [
        np.zeros((4, 3, 2), complex),
        np.zeros((4, 3, 3)),
        np.zeros((4, 3, 3), ">c16"),
        np.zeros((4, 3, 6), complex)[..., ::2],
        np.broadcast_to(np.zeros((4, 3, 3), complex), (4, 3, 3)),
        [],
    ],
}


@pytest.mark.parametrize(("name", "value"), [(name, value) for name, values in WRONG.items() for value in values])
def test_refusal_names_the_argument(name, value):
    with pytest.raises(ValueError, match=name):
        minorloop.coefficients(**TRIANGLES | {name: value})


def test_refusals_of_a_single_point():
    with pytest.raises(ValueError, match=r"rank must .* at most 6 for the coefficients of five lines; got 7"):
        minorloop.coefficients(np.ones(10), np.ones(5), rank=7)
    with pytest.raises(ValueError, match=r"mu2 must be greater than 0.*got -2"):
        minorloop.coefficients([1], [1, 1], mu2=-2)
    with pytest.raises(ValueError, match="lines"):
        minorloop.labels(6, 0)


def test_short_forms_name_their_own_arguments():
    with pytest.raises(ValueError, match="p2 must be real"):
        minorloop.C0(1, 2j, 3, 1, 1, 1)
    with pytest.raises(ValueError, match=r"m0 \(2,\), m1 \(3,\)"):
        minorloop.B0(1, [1, 2], [1, 2, 3])


def test_out_must_fit_and_not_overlap():
    with pytest.raises(ValueError, match=r"out\.values"):
        minorloop.coefficients(**TRIANGLES, out=minorloop.coefficients(**TRIANGLES | {"rank": 2}))
    values = np.ones((4, 3, 3), complex)
    with pytest.raises(ValueError, match="out must not overlap"):
        minorloop.coefficients(**TRIANGLES | {"masses": values[:, 0]}, out=values)


def test_bad_points_give_nan_and_one_warning():
    invariants, masses, mu2 = -np.ones((7, 3)), np.ones((7, 3), complex), np.ones(7)
    good = minorloop.coefficients(invariants, masses, 2, mu2)
    invariants[1, 0], masses[2, 1], masses[3, 2], mu2[4], mu2[5] = np.nan, np.inf, 1 + 1j, np.nan, np.inf
    with pytest.warns(PointWarning, match="4 of 7 points: an input is NaN.*1 of 7 points: a squared mass") as caught:
        result = minorloop.coefficients(invariants, masses, 2, mu2)
    assert [warning.filename for warning in caught] == [__file__]
    bad = Status.NOT_FINITE
    assert result.status.tolist() == [0, bad, bad, Status.POSITIVE_IMAGINARY_MASS, bad, bad, 0]
    assert np.isnan(result.values[1:6]).all()
    np.testing.assert_array_equal(result.values[[0, 6]], good.values[[0, 6]])
    assert "4 NOT_FINITE, 1 POSITIVE_IMAGINARY_MASS" in repr(result)


def test_a_bad_single_point_warns():
    with pytest.warns(PointWarning, match="positive imaginary part"):
        result = minorloop.coefficients([1], [1, 1j], 0)
    assert result.status == Status.POSITIVE_IMAGINARY_MASS
    assert np.isnan(result.values).all()


def test_short_forms_warn_of_a_missed_tolerance():
    with pytest.warns(PointWarning, match="exceeds the tolerance") as caught:
        minorloop.B0(-1.3, 2.1, 3.7, tolerance=1e-30)
    assert [warning.filename for warning in caught] == [__file__]

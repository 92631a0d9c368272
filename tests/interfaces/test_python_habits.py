"""Masks, units and single precision, which NumPy would convert without a word."""

import sys
import warnings

import astropy.table
import astropy.units
import astropy.utils.masked
import dask.array as da
import numpy as np
import pint
import pytest

import minorloop
from minorloop import PointWarning, Status
from native_programs import run_program

LEGS, MASK = [[-1], [-2]], [[False], [True]]
MASKED = {
    "integers": np.ma.array(LEGS, mask=MASK),
    "complex": np.ma.array([[-1], [1j]], mask=MASK),
    "objects": np.ma.array([[-1], [None]], mask=MASK),
    "list of arrays": list(np.ma.array(LEGS, mask=MASK)),
    "list with the constant": [[-1], [np.ma.masked]],
    "Dask": da.ma.masked_array(da.from_array(np.array(LEGS, float)), MASK),
    "astropy": astropy.utils.masked.Masked(LEGS, MASK),
    "astropy's column": astropy.table.MaskedColumn(LEGS, mask=MASK),
}


@pytest.mark.parametrize("legs", MASKED.values(), ids=MASKED)
def test_a_masked_point_is_nan(legs):
    with pytest.warns(PointWarning, match="1 of 2 points"):
        result = minorloop.coefficients(legs, [0, 0], 0).compute()
    assert result.status.tolist() == [0, Status.NOT_FINITE]
    np.testing.assert_allclose(result["0"][:, 0], [2, np.nan])


def test_masks_in_other_arguments():
    hidden = np.ma.array([1.0, 2.0], mask=[False, True])
    for call in (
        lambda: minorloop.A0(hidden),
        lambda: minorloop.A0(1, hidden),
        lambda: minorloop.contract([[1, 0, 0, 0]], [1], [1, 1], [hidden[:, None] * np.ones(4)]).values,
    ):
        with pytest.warns(PointWarning, match="1 of 2 points"):
            assert np.isnan(call()[:, 0]).tolist() == [False, True]


@pytest.mark.filterwarnings("ignore::pint.UnitStrippedWarning")  # of the ratio, which has none
@pytest.mark.parametrize("unit", [astropy.units.TeV, pint.UnitRegistry().TeV], ids=["astropy", "pint"])
def test_a_unit_is_refused(unit):
    one = np.ones(1) * unit**2
    for name, call in [
        ("invariants", lambda: minorloop.coefficients(one, [0, 0])),
        ("invariants", lambda: minorloop.coefficients([one, one], [0, 0])),
        ("masses", lambda: minorloop.scalar([1], [0, one[0]])),
        ("mu2", lambda: minorloop.coefficients([1], [0, 0], mu2=one[0])),
        ("p1", lambda: minorloop.B0(one[0], 0, 0)),
        ("momenta", lambda: minorloop.kinematics(np.zeros((2, 4)) * unit)),
    ]:
        with pytest.raises(ValueError, match=f"{name} .* has the unit"):
            call()
    assert minorloop.B0(-one / unit**2, 0, 0)[0, 0] == pytest.approx(2)


def test_the_unit_of_a_column_is_refused():
    with pytest.raises(ValueError, match="has the unit GeV2"):
        minorloop.A0(astropy.table.Column([1.0], unit="GeV2"))


TOP = 172.3**2
SINGLE = np.float32(TOP)
MISSED = {
    "array": lambda: minorloop.coefficients(np.float32([[0, 1, 0], [TOP, -1, TOP]]), [0, TOP, TOP], 0),
    "list": lambda: minorloop.scalar([SINGLE, -1.0, TOP], [0, TOP, TOP]),
    "single mass": lambda: minorloop.bubble_derivative([TOP], np.float32([TOP, 0])),
    "squared in single precision": lambda: minorloop.DB0(np.float32(172.3) ** 2, 0, TOP),
    "short form": lambda: minorloop.C0(TOP, -1.0, SINGLE, 0, TOP, TOP),
    "across a box": lambda: minorloop.D0(-1.0, -2.0, -3.0, -4.0, -5.0, SINGLE, 1, 0, 1, TOP),
}


@pytest.mark.parametrize("call", MISSED.values(), ids=MISSED)
def test_single_precision_beside_a_shell_warns(call):
    with pytest.warns(PointWarning, match="single precision") as caught:
        call()
    assert [warning.filename for warning in caught] == [__file__]


def test_single_precision_in_dask_warns():
    with pytest.warns(PointWarning, match="single precision"):
        minorloop.coefficients(da.from_array(np.float32([[TOP]])), [0, TOP], 0).compute()


def test_harmless_single_precision_does_not_warn():
    with warnings.catch_warnings(action="error"):
        minorloop.B0(SINGLE, 0, SINGLE)
        minorloop.B0(SINGLE, 1.0, TOP)
        minorloop.B0(np.float32(1.001 * TOP), 0, TOP)


def test_an_invariant_needs_no_i0():
    for call in (lambda: minorloop.B0(1 + 1e-30j, 0, 0), lambda: minorloop.coefficients([1 + 1e-30j], [0, 0])):
        with pytest.raises(ValueError, match="must be real; the i0 of the propagators is built in"):
            call()


def test_pjfry_needs_no_import_of_its_own():
    script = "import minorloop; print(minorloop.pjfry.__name__, hasattr(minorloop, 'pjfri'))"
    assert run_program(sys.executable, "-c", script).split() == ["minorloop.pjfry", "False"]

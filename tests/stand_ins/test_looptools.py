"""libooptools and libooptools-quad, as a program calls them that was compiled against LoopTools."""

import ctypes
from functools import partial

import numpy as np
import pytest
from flint import acb, arb

import precisions
from oracle import oracle
from precisions import DOUBLE, QUADRUPLE, are_nan, coefficients, integer, sample
from stand_ins.thin import library

RANKS = {1: 2, 2: 3, 3: 4, 4: 5, 5: 4}
LENGTHS = {1: 6, 2: 33, 3: 66, 4: 240, 5: 258}
SOFT = [4, -3, 4], [0, 4, 4]
SMALL = 2.0**-17


class LoopTools:
    def __init__(self, precision):
        self.precision = precision
        self.library = library("looptools" if precision is DOUBLE else "looptools-quad")
        self.assert_close = partial(precision.assert_close, tolerance=1e-8 if precision is DOUBLE else None)

    def set(self, **settings):
        for name, value in settings.items():
            self.library[f"set{name.rstrip('_')}_"](*self.precision.each([value]))

    def routine(self, name, invariants, masses, twin):
        """With its inputs. A star stands for the letter of the family."""
        function = self.library[name.replace("*", "abcde"[len(masses) - 1]) + twin + "_"]
        return function, self.precision.each([*invariants, *masses], 1 + len(twin))

    def put(self, invariants, masses, twin="", name="*put"):
        count = 3 if "0" in name else LENGTHS[len(masses)]
        function, inputs = self.routine(name, invariants, masses, twin)
        res = self.precision.output(count + 1)
        function(res, *inputs)
        *slots, beyond = self.precision.read(res, count + 1)
        assert beyond == 12345
        return np.reshape(slots, (-1, 3))

    def value(self, name, invariants, masses, twin="", ids=()):
        function, inputs = self.routine(name, invariants, masses, twin)
        return self.precision.value_of(function, *map(integer, ids), *inputs)

    def get(self, invariants, masses, twin=""):
        function, inputs = self.routine("*get", invariants, masses, twin)
        function.restype = ctypes.c_int64
        return function(*inputs)

    def at(self, index, lines, twin=""):
        """What the macro Xval reads."""
        size = 2 * self.precision.size
        start = ctypes.addressof(ctypes.c_char.in_dll(self.library, "ltvars_"))
        memory = ctypes.string_at(start + size * (index + 4 * (lines - 1) + 2 * len(twin)), size * LENGTHS[lines])
        return self.precision.read(memory, LENGTHS[lines]).reshape(-1, 3)


@pytest.fixture(params=[DOUBLE, QUADRUPLE], ids=lambda precision: precision.name)
def lt(request):
    looptools = LoopTools(request.param)
    looptools.library.ltini_()
    looptools.library.ltstatus_()
    return looptools


@pytest.mark.parametrize("twin", ["", "c"])
@pytest.mark.parametrize("lines", RANKS)
def test_every_routine(lt, lines, twin):
    # The oracle's pentagon is slow, so both precisions take the same one.
    point = sample(DOUBLE if lines == 5 else lt.precision, lines, widths=bool(twin))
    lt.set(mudim=9, lambda_=0)
    expected = coefficients(*point, 9, RANKS[lines])
    names = ["*" + label for label in oracle.labels(lines, RANKS[lines] if lines < 3 else 0)]
    if lines == 2:
        expected = np.vstack([expected, precisions.derivatives(*point[0], point[1], 9, 3)[:5]])
        names += ["d" + name for name in names[:5]]
    lt.assert_close(lt.put(*point, twin), expected)
    lt.assert_close(lt.at(lt.get(*point, twin), lines, twin), expected)
    uncached = lt.put(*point, twin, "*putnocache" if lines < 3 else "*0nocache")
    lt.assert_close(uncached, expected[: len(names)])
    lt.assert_close([lt.value(name, *point, twin) for name in names], expected[: len(names), 0])
    for order in range(3):
        lt.set(lambda_=-order)
        got = [lt.value("*0i", *point, twin, [3 * at + 1]) for at in range(len(expected))]
        lt.assert_close([*got, *expected[:, 0]], [*expected[:, order], *expected[:, 0]])
    assert lt.library.ltstatus_() == 0


def test_delta_and_uvdiv_act_on_ultraviolet_poles_alone(lt):
    lt.set(lambda_=0, delta=3, uvdiv=0)
    share = np.array([0, 0, 0, 0.25], object)
    expected = coefficients(*SOFT, 1, 2)[:4] + np.outer(share, [3, -1, 0])
    lt.assert_close(lt.put(*SOFT)[:4], expected)
    for photon in (0, 5):
        lt.set(lambda_=photon)
        lt.assert_close(lt.put([0], [0, 0])[0], [3, -1, 0])


def test_photon_mass(lt):
    """Against a mass that is really there, and small enough to leave only its logarithm."""
    photon = 2.0**-200
    lt.set(lambda_=photon, mudim=7)
    lt.assert_close(lt.put(*SOFT)[:7], coefficients(SOFT[0], [photon, 4, 4], 7, 2))
    lt.assert_close(lt.value("db0", [4], [0, 4]), -(2 + arb(photon / 4).log()) / 8)


def test_the_default_photon_mass_is_one(lt):
    lt.set(mudim=7)
    lt.assert_close(lt.value("c0", *SOFT), coefficients(*SOFT, 1)[0, 0])


@pytest.mark.parametrize(
    ("settings", "given", "meant"),
    [
        ({"minmass": 1e-4}, ([SMALL, -3, -2], [SMALL, 0, 1]), ([SMALL, -3, -2], [0, 0, 1])),
        ({"minmass": 2**-10}, ([0, -3, -2], [SMALL, SMALL, 1]), ([2**-10, -3, -2], [0, 0, 1])),
        ({"minmass": 1e-4}, ([SMALL, -3, -2], [1, 2, 3]), ([0, -3, -2], [1, 2, 3])),
        ({"minmass": 1e-4, "lambda_": 0}, ([0, -3, -2], [SMALL, SMALL, 1]), ([0, -3, -2], [0, 0, 1])),
        ({}, ([0, -3, -2], [0, 0, 1]), ([arb("1e-14"), -3, -2], [0, 0, 1])),
        ({"lambda_": 0}, ([4 + 2.0**-41, -3, 4], [0, 4, 4]), SOFT),
        ({"lambda_": 0}, ([4 + 2.0**-38, -3, 4], [0, 4, 4]), None),
        ({"lambda_": 0, "diffeps": 1e-4}, ([4 + SMALL, -3, 4], [0, 4, 4]), SOFT),
        ({"lambda_": 0}, ([4, -3, 4], [2.0**-75, 4, 4]), SOFT),
        ({"lambda_": 0}, ([4, -3, 4], [2.0**-70, 4, 4]), None),
        ({"lambda_": 0}, ([2.0**-45, -3, -2], [0, 0, 1]), None),
        ({"lambda_": 0, "zeroeps": 1e-4}, ([SMALL, -3, -2], [0, SMALL, 1]), ([0, -3, -2], [0, 0, 1])),
    ],
)
def test_thresholds(lt, settings, given, meant):
    lt.set(**settings)
    lt.assert_close(lt.put(*given, name="c0nocache"), coefficients(*(meant or given), 1))


def test_indices_last_until_the_cache_is_cleared(lt):
    first = lt.get([], [2])
    lt.library.markcache_()
    others = [lt.get([], [mass]) for mass in range(3, 1500)]  # several blocks of memory
    assert len({first, *others}) == 1498
    assert lt.get([], [3]) == others[0]
    lt.assert_close(lt.at(others[-1], 1), coefficients([], [1499], 1, 2))
    lt.library.restorecache_()
    assert lt.get([], [0.5]) == others[0]
    lt.assert_close(lt.at(first, 1), coefficients([], [2], 1, 2))
    lt.library.clearcache_()
    assert lt.get([], [7]) == first
    lt.set(mudim=3)
    assert lt.get([], [2]) == first
    lt.assert_close(lt.at(first, 1), coefficients([], [2], 3, 2))


def test_environment(lt, monkeypatch):
    for name, text in {"MUDIM": "1d2", "LAMBDA": "-2", "DELTA": "none", "CMPBITS": "40", "MINMASS": "2"}.items():
        monkeypatch.setenv(f"LT{name}", text)
    lt.library.ltini_()
    assert [lt.library[f"get{name}_"]() for name in ("epsi", "cmpbits", "warndigits")] == [2, 40, 9]
    lt.assert_close(lt.put([-5], [1, 3])[0], coefficients([-5], [0, 3], 100))


@pytest.mark.parametrize(("x", "twin"), [(0.25, ""), (-3, ""), (3, ""), (0.5 + 0.875j, "c"), (-2 - 1j, "c")])
def test_dilogarithms(lt, x, twin):
    for name, argument in [("li2", acb(x)), ("li2omx", 1 - acb(x))]:
        res, inputs = lt.precision.output(1), lt.precision.each([x], 1 + len(twin))
        lt.library[f"{name}{twin}sub_"](res, *inputs)
        got = [*lt.precision.read(res, 1), lt.precision.value_of(lt.library[f"{name}{twin}_"], *inputs)]
        lt.precision.assert_close(got, 2 * [argument.polylog(2)])


def test_errors(lt):
    for _ in range(2):  # the second comes from the cache
        assert are_nan(lt.at(lt.get([np.nan], [1, 2]), 2))
        assert lt.library.ltstatus_() == 4
    for bad_id in (0, 67, 2**31 - 1):
        assert are_nan(lt.value("c0i", *SOFT, ids=[bad_id]))
        assert lt.library.ltstatus_() == -18
    lt.assert_close(lt.value("b0", [5 + 1j], [1, 2], "c"), coefficients([5], [1, 2], 1)[0, 0])
    assert lt.library.ltstatus_() == -5
    lt.set(mudim=-1)
    assert are_nan(lt.put(*SOFT))
    assert lt.library.ltstatus_() == -7

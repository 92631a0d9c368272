"""Settings, flags, what is refused, and that no call is spoilt by those before it."""

import ctypes
import math
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from flint import acb

from accuracy import exact
from accuracy.loops import GENERIC, MASSES
from oracle import oracle
from stand_ins import collier
from stand_ins.collier import setting

BOX = GENERIC[:3], exact.invariants_of(GENERIC[:3]), MASSES[:4]
NOT_COMPUTED = (-2, -10)


def read(name, like, module="collier_init"):
    found = np.zeros(1, np.int32 if isinstance(like, int) else float)
    collier.call(module, name, found)
    return found[0]


@pytest.mark.parametrize(
    ("name", "default", "other"),
    [
        *[("DeltaUV", 0.0, 2.5), ("MuUV2", 1.0, 7.0), ("MuIR2", 1.0, 9.0)],
        *[("ReqAcc", 1e-8, 1e-5), ("CritAcc", 1e-1, 1e-3), ("CheckAcc", 1e-2, 1e-4)],
        *[("Mode", 1, 3), ("Ritmax", 16, 20), ("TenRed", 6, 5)],
        *(
            (f"n{name}", -999, 42)
            for name in ("errout", "erroutCOLI", "erroutDD", "infout", "checkout", "critpointsout")
        ),
    ],
)
def test_a_setting_is_read_back_until_the_next_start(name, default, other):
    assert read(f"Get{name}", default) == default
    setting(f"Set{name}", other)
    assert read(f"Get{name}", default) == other
    collier.start()
    assert read(f"Get{name}", default) == default


def test_settings_of_several_numbers_and_switches():
    setting("SetAccuracy", 1e-3, 2e-3, 3e-3)
    assert [read(f"Get{name}Acc", 0.0) for name in ("Req", "Crit", "Check")] == [1e-3, 2e-3, 3e-3]
    setting("SetDeltaIR", 2.0, 3.0)
    deltas = np.zeros(2)
    setting("GetDeltaIR", deltas[:1], deltas[1:])
    assert deltas.tolist() == [2, 3]
    for name, on, off in [("ArgPerm", 1, 0), ("TenRed", 6, 999)]:
        for switch, value in [("Off", off), ("On", on), ("Off", off)]:
            setting(f"Switch{switch}{name}")
            assert read(f"Get{name}", 0) == value


def test_the_folder_is_only_remembered(tmp_path):
    name, found = bytes(tmp_path / "log"), ctypes.create_string_buffer(400)
    collier.procedure("collier_init", "SetOutputFolder")(name, ctypes.c_size_t(len(name)))
    collier.procedure("collier_init", "GetOutputFolder")(found, ctypes.c_size_t(400))
    assert (found.raw.rstrip(), list(tmp_path.iterdir())) == (name, [])


def test_caches_are_numbered():
    collier.call("cache", "InitCacheSystem", 3, 6)
    number = np.zeros(1, np.int32)
    for expected in (4, 5):
        collier.call("cache", "AddNewCache", number, 6)
        assert number == expected


def test_counts():
    three, seven = ctypes.byref(ctypes.c_int(3)), ctypes.byref(ctypes.c_int(7))
    assert collier.procedure("collier_init", "GetNc")(seven, three) == len(oracle.labels(7, 3))
    assert collier.procedure("collier_init", "GetNt")(seven) == math.comb(7 + 4, 4)


class Complex(ctypes.Structure):
    _fields_ = (("re", ctypes.c_double), ("im", ctypes.c_double))


@pytest.mark.parametrize("z", [0, 1e-20, 1e-9j, 0.5, 1, -1, 0.999, 1.001, 3, -1e8, 0.3 + 2j, 0.5 - 0.86j, 1 + 1e-9j])
@pytest.mark.parametrize("side", [None, 1.0, -1.0])
def test_dilogarithm(z, side):
    function = collier.procedure("collier_aux", "DiLog")
    function.restype = Complex
    found = function(np.array(z, complex).ctypes, side and np.array(side).ctypes)
    below = complex(acb(z).polylog(2))
    expected = below.conjugate() if side == 1 and z.imag == 0 else below
    assert complex(found.re, found.im) == pytest.approx(expected, rel=2e-15, abs=0)


def assert_not_computed(result):
    assert np.isnan([*result.values, *result.uv, *result.error]).all()
    assert collier.flags() == NOT_COMPUTED


@pytest.mark.parametrize(
    ("evaluate", "arguments"),
    [
        (collier.coefficients, ([1 + 1e-30j], [1, 1], 1)),
        (collier.coefficients, ([math.nan], [1, 1], 1)),
        (collier.coefficients, ([1], [1 + 1j, 1], 1)),
        (collier.coefficients, ([1], [1, 1], 11)),
        (collier.coefficients, (exact.invariants_of(GENERIC[:4]), MASSES[:5], 7)),
        (collier.coefficients, (exact.invariants_of(GENERIC), MASSES, 8)),
        (collier.coefficients, ([0] * 21, [1] * 7, 1)),
        (collier.coefficients, ([0] * 15, [1] * 6, 1)),
        (collier.derivatives, ([1], [1, 1], 11)),
        (collier.tensor, ([[2, 0, 0, 1j]], [5], [1, 1], 1)),
        (collier.tensor, (*BOX, 11)),
    ],
)
def test_what_cannot_be_computed_is_nan_with_the_error_flag(evaluate, arguments):
    assert_not_computed(evaluate(*arguments))


@pytest.mark.parametrize("name", ["MuUV2", "MuIR2"])
@pytest.mark.parametrize("scale", [0.0, -1.0, math.inf])
def test_a_bad_scale_is_refused(name, scale):
    setting(f"Set{name}", scale)
    assert_not_computed(collier.tensor(*BOX, 2))


def test_registered_masses_count_wherever_they_occur_until_they_are_cleared():
    setting("SetMinf2", 3, np.array([0.25, 0, 0.25], complex))
    setting("AddMinf2", 0.5 + 0j)
    listed = np.zeros(3, complex)
    setting("GetMinf2", listed)
    assert (read("GetNminf", 0), listed.tolist()) == (2, [0.25, 0.5, 0])
    assert collier.coefficients([-1], [0, 0], 0).values == pytest.approx([2])
    assert collier.flags() == (0, 0)
    assert collier.coefficients([0.5], [0, 0.5], 0).values == pytest.approx([2 + math.log(2)])
    assert collier.coefficients([-1], [0, 0.25], 0).values == pytest.approx([2])
    setting("ClearMinf2")
    assert collier.coefficients([-1], [0, 0.25], 0).values == pytest.approx([2 + math.log(4) - 1.25 * math.log(5)])


def test_a_registered_mass_with_a_width_is_refused_where_it_occurs():
    setting("AddMinf2", 0.5 - 0.1j)
    assert collier.coefficients([-1], [0, 0], 0).values == pytest.approx([2])
    assert_not_computed(collier.coefficients([-1], [0, 0.5 - 0.1j], 0))


def test_more_registered_masses_than_there_is_room_for():
    setting("SetMinf2", 40, np.arange(1, 41, dtype=complex))
    assert_not_computed(collier.coefficients([-1], [0, 40], 0))


def test_flags_keep_their_worst_value_until_they_are_reset():
    setting("SetReqAcc", 1e-20)
    assert collier.tensor(*BOX, 2).error.max() < 1e-13
    assert collier.flags() == (-1, 0)
    setting("SetReqAcc", 1e-8)
    collier.tensor(*BOX, 2)
    assert collier.flags() == (-1, 0)
    collier.coefficients([math.nan], [1, 1], 0)
    collier.tensor(*BOX, 2)
    assert collier.flags() == NOT_COMPUTED
    setting("InitAccFlag")
    assert collier.flags() == (0, -10)
    setting("InitErrFlag")
    assert collier.flags() == (0, 0)
    collier.coefficients([math.nan], [1, 1], 0)
    setting("InitEvent", None)
    assert collier.flags() == (0, 0)


@pytest.mark.parametrize(("stretch", "flag"), [(1e-6, -1), (0.2, -2)])
def test_chords_that_miss_their_invariants_show_in_the_error(stretch, flag):
    chords, invariants, masses = BOX
    true = collier.tensor(chords, invariants, masses, 3)
    result = collier.tensor(np.multiply(chords, 1 + stretch), invariants, masses, 3)
    assert collier.flags() == (flag, 0)
    assert np.all(abs(result.values - true.values) <= result.error[result.ranks])


def test_a_call_that_differs_in_anything_is_no_repeat():
    """The tensor of a massless bubble is -k B0/2."""

    def assert_right(chord, square, mu2):
        collier.regulate(mu2_uv=mu2, mu2_ir=mu2)
        bubble = 2 + math.log(-mu2 / square)
        assert collier.tensor([chord], [square], [0, 0], 1).values == pytest.approx([bubble, *(-bubble / 2 * chord)])

    x, y = np.eye(4)[1:3]
    for chord, square, mu2 in [(x, -1, 1), (y, -1, 1), (y, -1, 3), (2 * y, -4, 3)]:
        assert_right(chord, square, mu2)
    assert collier.coefficients([-4], [0, 0], 1).values[1] == pytest.approx(-1 - math.log(3 / 4) / 2)
    assert collier.derivatives([-4], [0, 0], 1).values == pytest.approx([1 / 4, -1 / 8])
    assert [collier.coefficients([], [mass], 0).values[0] for mass in (3, 0)] == pytest.approx([3, 0])


def pinches():
    """A pentagon's boxes, then the pentagon, as an amplitude asks for them."""
    chords = np.array(GENERIC[:4])
    for kept in ([0, 1, 2], [0, 1, 3], [1, 2, 3], [0, 1, 2, 3]):
        yield chords[kept], exact.invariants_of(chords[kept]), [MASSES[0], *(MASSES[at + 1] for at in kept)], 4


def test_the_same_sequence_gives_the_same_bits():
    def sequence():
        collier.start()
        return b"".join(part.tobytes() for each in [*pinches(), *pinches()] for part in collier.tensor(*each))

    runs = []
    for _ in range(2):
        with ThreadPoolExecutor(1) as fresh_thread:
            runs.append(fresh_thread.submit(sequence).result())
    assert runs[0] == runs[1]


def test_the_tolerance_holds_after_looser_calls():
    errors = {1e-2: [], 1e-13: []}
    for point in collier.points("boxes_small_gram", 30):
        for tolerance, found in errors.items():
            setting("SetReqAcc", tolerance)
            found.append(true_error(point))
    assert max(errors[1e-13]) <= 1e-13 < max(errors[1e-2]) <= 1e-2


def true_error(point):
    collier.regulate(0, 0, collier.ZETA2, point["mu2"], point["mu2"])
    result = collier.coefficients(point["invariants"], point["masses"], int(point["rank"]))
    top = (result.ranks == point["rank"]) & (result.pairs == 0)
    return abs(result.values - point["values"][:, 0])[top].max() / abs(point["values"][top]).max()


def test_a_thread_inherits_each_setting_until_it_sets_its_own():
    collier.regulate(delta_uv=1, mu2_uv=math.e)

    def bubble(delta_uv=None):
        if delta_uv:
            setting("SetDeltaUV", delta_uv)
        return collier.coefficients([-1], [0, 0], 0).values[0]

    with ThreadPoolExecutor(1) as other:
        assert other.submit(bubble).result() == pytest.approx(2 + 1 + 1)
        assert other.submit(bubble, 10.0).result() == pytest.approx(2 + 10 + 1)
        assert bubble() == pytest.approx(2 + 1 + 1)
        collier.regulate(delta_uv=5, mu2_uv=math.e**2)
        assert other.submit(bubble).result() == pytest.approx(2 + 10 + 2)

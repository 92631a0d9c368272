"""What `coefficients` and the short forms return."""

import tracemalloc
from fractions import Fraction
from itertools import combinations_with_replacement
from xml.etree import ElementTree

import numpy as np
import pytest

import minorloop
from samples import ALIKE_INSTRUCTIONS, OUTPUTS, arguments, assert_matches_oracle, assert_same_result, sample

SUITES = ["bubbles_any", "triangles_any", "boxes_physical", "pentagons_physical"]


@pytest.mark.parametrize("suite", SUITES)
def test_batch_and_single_points_match_the_oracle(suite):
    points = sample(suite)
    batch = minorloop.coefficients(**arguments(points))
    assert_matches_oracle(batch.values, points["values"], batch.labels)
    for at, exact in enumerate(points["values"]):
        one = minorloop.coefficients(points["invariants"][at], points["masses"][at], points["rank"], points["mu2"][at])
        assert_matches_oracle(one.values, exact, one.labels)
        for name in OUTPUTS:
            np.testing.assert_array_equal(getattr(one, name), getattr(batch, name)[at], name)


@pytest.mark.parametrize("batch", [(), (0,), (1,), (4,), (2, 0), (2, 3)])
def test_shapes(batch):
    result = minorloop.coefficients(np.full((*batch, 3), -1.0), [1, 2, 3], rank=2)
    shapes = [getattr(result, name).shape for name in OUTPUTS]
    assert shapes == [(*batch, 7, 3), (*batch, 7), (*batch, 3), batch, batch]
    assert result["12"].shape == (*batch, 3)
    assert (result.lines, result.rank, result.mu2, result.tolerance) == (3, 2, 1.0, 1e-8)
    assert np.all(result.status == minorloop.Status.OK)
    assert np.all(result.bits >= 53)


@pytest.mark.parametrize("lines", range(1, 6))
def test_labels_follow_the_convention(lines):
    rank = 5 if lines == 5 else 6
    expected = [
        "00" * pairs + "".join(indices) or "0"
        for each in range(rank + 1)
        for pairs in range(each // 2, -1, -1)
        for indices in combinations_with_replacement("1234"[: lines - 1], each - 2 * pairs)
    ]
    assert minorloop.labels(lines, rank) == tuple(expected)


def test_picking_a_coefficient():
    result = minorloop.coefficients([-1, -2, -3], [1, 2, 3], rank=4)
    np.testing.assert_array_equal(result["0012"], result.values[result.labels.index("0012")])
    np.testing.assert_array_equal(result["0021"], result["0012"])
    assert "0012" in result
    for label in ("3", "11111", "01", "", 0):
        with pytest.raises(KeyError, match="triangle up to rank 4"):
            result[label]


def test_a_result_reads_like_a_dictionary():
    result = minorloop.coefficients([-1, -2, -3, -4, -5, -6], [1, 2, 3, 4], rank=2)
    np.testing.assert_array_equal(result["D21"], result.values[result.labels.index("12")])
    assert [key in result for key in ("21", "D12", "D0", "C12", "D", "44", 0)] == [True] * 3 + [False] * 4
    assert (len(result), list(result.keys()), next(reversed(result))) == (11, list(result), "33")
    np.testing.assert_equal(dict(result), dict(result.items()))
    tensor = minorloop.tensor([[1, 0, 0, 0]], [1], [2, 3], 2)
    np.testing.assert_array_equal([tensor["T"], tensor["T^10"]], [tensor[""], tensor["01"]])


@pytest.mark.parametrize(
    "index", [1, -1, (1, 2), np.s_[:, 1:], np.s_[..., 0], [1, 0], np.array([[True, False, True], [False] * 3])]
)
def test_points_by_index(index):
    legs, mu2 = -np.arange(1.0, 7).reshape(2, 3), np.array([1.0, 2, 3])
    some_legs, some_mu2 = legs[index][..., None], np.broadcast_to(mu2, (2, 3))[index]
    picked = minorloop.coefficients(legs[..., None], [1, 2], 2, mu2)[index]
    assert_same_result(picked, minorloop.coefficients(some_legs, [1, 2], 2, some_mu2))
    np.testing.assert_array_equal(picked.mu2, some_mu2)
    assert "bubble up to rank 2" in repr(picked)
    minors = minorloop.gram_determinant(legs[..., None])
    np.testing.assert_array_equal(minors[index].values, 2 * legs[index])


def test_an_index_reaches_no_further_than_the_points():
    batch = minorloop.scalar([[-1], [-2]], [1, 2])
    assert (len(batch), len(list(batch)), bool(batch[0])) == (2, 2, True)
    with pytest.raises(IndexError):
        batch[0, 0]
    with pytest.raises(TypeError, match="single point"):
        batch[0][0]


def test_tables_for_notebooks():
    def rows(result):
        table = ElementTree.fromstring(result._repr_html_())
        return [[cell.text for cell in row] for row in table.iter("tr")]

    batch = minorloop.coefficients([], np.full((20, 1), 4.0), rank=2, mu2=4.0)
    assert [row[0] for row in rows(batch[0])] == [None, "A0", "A00"]
    assert rows(batch[0])[2][1].startswith("6.000000000e+00")
    header, first, *_, last = rows(batch)
    assert header == ["point", "A0 finite", "A00 finite", "error", "status"]
    assert (first[0], first[2][:5], first[-1], last) == ("0", "6.000", "OK", [".. and 8 more"])
    assert rows(minorloop.gram_determinant([3]))[1][0].startswith("6.0")
    assert rows(minorloop.scalar([[0]], [1, 1]))[1][2].startswith("1.0")


def test_uv_share():
    result = minorloop.coefficients([0], [0, 0], rank=1)
    np.testing.assert_array_equal(result.values, 0)
    np.testing.assert_allclose(result.uv, [1, -0.5], rtol=1e-15)


@pytest.mark.slow
def test_every_argument_broadcasts():
    rng = np.random.default_rng(0)
    given = -rng.random((700, 1, 1, 3)), rng.random((5, 1, 3)) + 1, rng.random(7) + 1
    whole = [np.broadcast_to(array, (700, 5, 7, 3)).copy() for array in given[:2]]
    mu2 = np.broadcast_to(given[2], (700, 5, 7)).copy()
    result = minorloop.coefficients(*given[:2], 2, given[2])
    assert_same_result(result, minorloop.coefficients(*whole, 2, mu2))
    last = minorloop.coefficients(given[0][-1, 0, 0], given[1][-1, 0], 2, given[2][-1])
    np.testing.assert_array_equal(result.values[-1, -1, -1], last.values)


def unaligned(array):
    return np.frombuffer(b"\0" + array.tobytes(), array.dtype, offset=1).reshape(array.shape)


@pytest.mark.parametrize("points", [slice(None), 0])
@pytest.mark.parametrize(
    "convert",
    [
        np.ndarray.tolist,
        np.asfortranarray,
        unaligned,
        lambda array: np.repeat(array, 2, axis=-1)[..., ::2],
        np.frompyfunc(Fraction, 1, 1),
        *(lambda array, dtype=dtype: array.astype(dtype) for dtype in (">f8", "f4", "i2", "c16", np.longdouble)),
    ],
)
def test_any_numeric_array_will_do(convert, points):
    invariants, masses = np.array([[-1.0, 2, 30], [4, -5, 6]])[points], np.array([[1.0, 2, 3], [0, 5, 6]])[points]
    result = minorloop.coefficients(convert(invariants), convert(masses), 2)
    assert_same_result(result, minorloop.coefficients(invariants, masses, 2))


def test_out_is_filled_in_place():
    given = arguments(sample("boxes_physical"))
    expected = minorloop.coefficients(**given)
    values = np.zeros_like(expected.values)
    assert minorloop.coefficients(**given, out=values).values is values
    np.testing.assert_array_equal(values, expected.values)

    earlier = minorloop.coefficients(**given | {"mu2": 7.0})
    result = minorloop.coefficients(**given, out=earlier)
    assert all(getattr(result, name) is getattr(earlier, name) for name in OUTPUTS)
    assert_same_result(earlier, expected)


@pytest.mark.slow
def test_converted_inputs_never_exist_whole():
    masses = np.ones((2_000_000, 1))  # 32 MB as complex numbers
    earlier = minorloop.coefficients([], masses, 0)
    tracemalloc.start()
    minorloop.coefficients([], masses, 0, out=earlier)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 8e6


def test_settings_that_must_not_change_a_bit():
    given = arguments(sample("pentagons_physical", 40))
    expected = minorloop.coefficients(**given)
    for instructions in ALIKE_INSTRUCTIONS:
        assert_same_result(minorloop.coefficients(**given, instructions=instructions), expected)
    for threads in (1, 3, 10**12):
        assert_same_result(minorloop.coefficients(**given, threads=threads), expected)


@pytest.mark.parametrize("method", ["double", "passarino-veltman"])
def test_methods_without_wide_arithmetic_flag_what_they_miss(method):
    result = minorloop.coefficients(**arguments(sample("boxes_small_gram", 30)), tolerance=1e-15, method=method)
    np.testing.assert_array_equal(result.bits, 53)
    missed = ~(result.error.max(axis=1) <= 1e-15)
    assert missed.any()
    assert result.status[missed].all()


def test_repr():
    one = repr(minorloop.coefficients([], [4.0], rank=0, mu2=4.0))
    assert "tadpole up to rank 0" in one
    assert one.splitlines()[-1].split()[:2] == ["A0", "4.000000000e+00"]
    given = arguments(sample("pentagons_physical"))
    assert "166 labels at points of shape (6,)" in repr(minorloop.coefficients(**given))
    assert repr(minorloop.coefficients(given["invariants"][0], given["masses"][0])).endswith(".. and 154 more")


def test_short_forms_match_closed_forms():
    mass = np.array([0.5, 3.0, 2 - 1j])
    tadpole = np.c_[mass * (1 - np.log(mass / 2)), mass, 0 * mass]
    np.testing.assert_allclose(minorloop.A0(mass, mu2=2), tadpole, rtol=1e-13)
    logarithm = np.log(5 / 2) - 1j * np.pi
    np.testing.assert_allclose(minorloop.B0(5, 0, 0, 2), [2 - logarithm, 1, 0], rtol=1e-13)
    np.testing.assert_allclose(minorloop.C0(0, 0, 5, 0, 0, 0, 2), [logarithm**2 / 10, -logarithm / 5, 0.2], rtol=1e-13)


def test_self_energy_coefficients():
    points = sample("bubbles_any")
    labels = ["0", "1", "00", "11"]
    given = *points["invariants"].T, *points["masses"].T, points["mu2"]
    values = np.stack([getattr(minorloop, f"B{label}")(*given) for label in labels], axis=1)
    assert_matches_oracle(values, points["values"][:, :4], labels)
    np.testing.assert_allclose(minorloop.A00(3, 2), [9 / 4 * (1.5 - np.log(1.5)), 9 / 4, 0], rtol=1e-13)


@pytest.mark.parametrize(("name", "suite"), list(zip(["B0", "C0", "D0", "E0"], SUITES, strict=True)))
def test_short_forms_take_their_arguments_in_order(name, suite):
    points = sample(suite)
    values = getattr(minorloop, name)(*points["invariants"].T, *points["masses"].T, mu2=points["mu2"])
    assert_matches_oracle(values[:, None], points["values"][:, :1], ["0"])

"""Each quantity behaves as `coefficients` does: batches, options, bad points, refusals, pickles and Dask arrays."""

import pickle

import dask.array as da
import numpy as np
import pytest

import minorloop
from interfaces.quantities import CALLS, POINTS, assert_same_outputs, call, mapped, outputs
from minorloop import PointWarning, Status
from samples import ALIKE_INSTRUCTIONS

each_quantity = pytest.mark.parametrize("name", CALLS)


@each_quantity
def test_a_point_gives_the_same_bits_alone(name):
    batch = call(name)
    for at in range(POINTS):
        assert_same_outputs(call(name, **mapped(name, lambda array, at=at: array[at])), batch, at)


@each_quantity
def test_settings_that_must_not_change_a_bit(name):
    expected = call(name)
    for instructions in ALIKE_INSTRUCTIONS:
        assert_same_outputs(call(name, instructions=instructions, threads=3), expected)


@each_quantity
def test_portable_code_agrees_to_the_tolerance(name):
    expected, portable = (call(name, instructions=chosen) for chosen in ("automatic", "portable"))
    np.testing.assert_array_equal(portable.status, expected.status)
    miss, size = (abs(x).reshape(POINTS, -1).max(axis=1) for x in (portable.values - expected.values, expected.values))
    assert np.all(miss <= 2e-8 * size)


@each_quantity
def test_points_may_have_any_shape(name):
    expected = call(name)
    for at in (np.arange(POINTS).reshape(4, 5).T, np.zeros((2, 0), int), np.array([3])):
        assert_same_outputs(call(name, **mapped(name, lambda array, at=at: array[at])), expected, at)


def test_one_loop_with_many_vectors_and_scales():
    point = mapped("contract", lambda array: array[0])
    vectors = [np.arange(12.0).reshape(3, 1, 4), point["vectors"][1], np.eye(4)[:2]]
    result = call("contract", **point | {"vectors": vectors, "mu2": [1, 2]})
    assert (result.values.shape, result.uv.shape, result.error.shape) == ((3, 2, 3), (3, 2), (3, 2))
    last = call("contract", **point | {"vectors": [vectors[0][2, 0], vectors[1], vectors[2][1]], "mu2": 2})
    assert_same_outputs(last, result, (2, 1))


@each_quantity
def test_out_is_filled_in_place(name):
    earlier = call(name, **mapped(name, np.flipud))
    result = call(name, out=earlier)
    assert all(array is getattr(earlier, field) for field, array in outputs(result).items())
    assert_same_outputs(earlier, call(name))


@each_quantity
def test_results_pickle_and_print(name):
    for result in (call(name), call(name, **mapped(name, lambda array: array[0]))):
        copy = pickle.loads(pickle.dumps(result))
        assert_same_outputs(copy, result)
        assert repr(copy).startswith(f"<{type(result).__name__} of a ")


@each_quantity
def test_dask_arrays_stay_lazy(name):
    def never_computed(block):
        raise AssertionError("the input was computed")

    chunked = mapped(name, lambda array: da.from_array(array, chunks=(7, *[2] * (array.ndim - 1))))
    invariants = chunked["invariants"].map_blocks(never_computed, meta=np.empty((0, 0)))
    assert "not computed" in repr(call(name, invariants=invariants))
    assert_same_outputs(pickle.loads(pickle.dumps(call(name, **chunked))).compute(), call(name))


@pytest.mark.parametrize(
    ("name", "argument"),
    [*((name, "invariants") for name in CALLS), ("tensor", "chords"), ("contract", "chords"), ("contract", "vectors")],
)
@pytest.mark.parametrize("poison", [np.nan, np.inf])
def test_a_bad_point_spoils_only_itself(name, argument, poison):
    changed = mapped(name, np.copy)
    (changed[argument][1] if argument == "vectors" else changed[argument])[2].flat[-1] = poison
    with pytest.warns(PointWarning, match=f"1 of {POINTS} points: an input is NaN") as caught:
        result = getattr(minorloop, name)(**CALLS[name] | changed)
    assert [warning.filename for warning in caught] == [__file__]
    assert result.status[2] == Status.NOT_FINITE
    assert np.isnan(result.values[2]).all()
    np.testing.assert_array_equal(np.delete(result.values, 2, 0), np.delete(call(name).values, 2, 0))


@pytest.mark.parametrize("name", ["tensor", "contract", "contract_chords", "scalar"])
def test_a_missed_tolerance_is_flagged(name):
    result = call(name, method="double", tolerance=1e-15)
    missed = ~(result.error.reshape(POINTS, -1).max(axis=1) <= 1e-15)
    assert missed.any()
    assert result.status[missed].all()


CHORDS = CALLS["tensor"]["chords"]
WRONG = {
    "tensor": {
        "chords": [CHORDS[:, :3], CHORDS[..., :3], CHORDS[:3], CHORDS * 1j, CHORDS * 1.001, CHORDS * 1e200, [], None],
        "rank": [-1, 11, 2.0],
        "extra_power": [-1, 4, 2**70, 0.5],
    },
    "contract": {
        "chords": [CHORDS[:, ::-1]],
        "vectors": [[[1, 0, 0, 0]] * 11, [1, 0, 0, 0], [[1, 0, 0]], [np.ones((3, 4))], None, 1, ["abcd"]],
        "extra_power": [4],
    },
    "contract_chords": {"indices": [[0], [5], [1] * 6, [1] * 99, [1.0], None, "1", [2**70]]},
    "scalar": {
        "powers": [[1, 1, 1], [1, 0, 1, 1], [8, 1, 1, 1], [3, 3, 3, 2], [2**70] * 4, [1.5] * 4, 2],
        "dimension": [2, 5, 22, 4.0, None],
    },
    "bubble_derivative": {"label": ["2", "", 0, "0 ", None, []]},
    "signed_minor": {"rows": [[0, 6], [-1, 0], [0.0, 1]], "columns": [[1], [0, 6], None]},
    "gram_determinant": {"invariants": [np.ones(2), np.ones(21), 1.0]},
    "sigma": {"pinched": [0, 6, [], [1, 2, 3]], "indices": [0, 5, [], [1, 2]]},
}


@pytest.mark.parametrize(
    ("name", "argument", "value"),
    [(name, argument, value) for name in WRONG for argument, values in WRONG[name].items() for value in values],
)
def test_refusal_names_the_argument(name, argument, value):
    with pytest.raises(ValueError, match=argument):
        call(name, **{argument: value})


@each_quantity
def test_common_arguments_are_refused_by_name(name):
    wrong = {"invariants": np.ones(7), "tolerance": 0, "threads": 0, "method": "fast", "out": np.empty(1)}
    wrong |= {
        argument: value for argument, value in {"masses": np.ones(9), "mu2": 0}.items() if argument in CALLS[name]
    }
    for argument, value in wrong.items():
        with pytest.raises(ValueError, match=argument):
            call(name, **{argument: value})


@pytest.mark.parametrize(("name", "lines"), [("contract_chords", 1), ("contract_chords", 6), ("scalar", 7)])
def test_lines_beyond_a_quantity(name, lines):
    with pytest.raises(ValueError, match=f"lines .*; got {lines}"):
        getattr(minorloop, name)(np.ones(lines * (lines - 1) // 2), np.ones(lines), [1] * lines)


def test_contradicting_chords_are_found_in_a_long_batch():
    chords = np.tile([[2.0, 0, 0, 1]], (50, 70, 1, 1))
    chords[10, 20, 0, 0] += 1e-7
    assert minorloop.tensor(chords, [3], [1, 1], 1).values.shape == (50, 70, 5, 3)
    chords[31, 17, 0, 0] += 1e-5
    with pytest.raises(ValueError, match=r"chords must .* at point \(31, 17\) got \[\[2.00001, "):
        minorloop.tensor(chords, [3], [1, 1], 1)


def test_a_tadpole_has_no_chords():
    result = minorloop.tensor([], [], [4.0], 2, mu2=4.0)
    np.testing.assert_allclose(result.full()[..., 1], np.diag([4, -4, -4, -4]))


def test_the_full_tensor():
    result = call("tensor")
    assert [result.full(rank).shape for rank in (0, 1, None)] == [(POINTS, 3), (POINTS, 4, 3), (POINTS, 4, 4, 4, 3)]
    for indices in np.ndindex(4, 4, 4):
        np.testing.assert_array_equal(result.full()[:, *indices], result["".join(map(str, indices))])
    np.testing.assert_array_equal(result.full(0), result[""])
    with pytest.raises(ValueError, match="rank must be 0 to 3"):
        result.full(4)

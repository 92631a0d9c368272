"""`Amplitude` as a Python object: shapes, results, `out`, threads and pickles. Its numbers are tested in accuracy/."""

import copy
import pickle
import sys
import tracemalloc
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
import vector

import minorloop
from amplitudes import LEGS, LOOPS, MOMENTA, assert_same_bits, build, random_numerators, recorded
from minorloop import PointWarning, Status
from native_programs import run_program
from samples import OUTPUTS, ROOT

AMPLITUDE = build(LEGS, LOOPS)
MANY = np.tile(MOMENTA, (2500, 1, 1))  # which take several slices


def test_repr_counts_distinct_sub_integrals():
    """A massless box has four triangles and six bubbles. Opposite triangles are alike, and so are four bubbles."""
    box = ([[1, 0, 0, 0], [1, 1, 0, 0], [1, 1, 1, 0]], [0] * 4, 2)
    assert repr(build([0] * 4, [box, box])) == "<Amplitude of 4 legs: 2 loops, 6 distinct sub-integrals>"


def test_relabelled_lines_make_no_new_sub_integral():
    """The last box starts at its third line, and runs the other way round."""
    offsets, masses, rank = LOOPS[3]
    flows = np.array([[0, 0, 0, 0], *offsets])[[2, 1, 0, 3]]
    mirrored = (flows[0] - flows[1:], np.array(masses)[[2, 1, 0, 3]], rank)
    assert build(LEGS, [*LOOPS, mirrored]).sub_integrals == AMPLITUDE.sub_integrals


def test_it_is_immutable():
    offsets, legs = np.array(LOOPS[1][0]), np.array(LEGS, float)
    loops = [minorloop.Loop(offsets, *LOOPS[1][1:])]
    amplitude = minorloop.Amplitude(legs, loops)
    offsets[:], legs[:], loops[:] = 0, 0, []
    assert (amplitude.legs.tolist(), amplitude.loops) == (LEGS, (minorloop.Loop(*LOOPS[1]),))
    for owner, name in [(amplitude, "legs"), (amplitude.loops[0], "offsets"), (amplitude.loops[0], "masses")]:
        with pytest.raises(AttributeError):
            setattr(owner, name, None)
        with pytest.raises(ValueError, match="WRITEABLE"):
            getattr(owner, name).flags.writeable = True


@pytest.mark.parametrize("twin", [copy.deepcopy, lambda given: pickle.loads(pickle.dumps(given))])
def test_pickles(twin):
    tensors, total = AMPLITUDE.tensors(MOMENTA, 2), AMPLITUDE.total(MOMENTA, random_numerators(AMPLITUDE, 2))
    assert twin(AMPLITUDE).loops == AMPLITUDE.loops
    assert_same_bits(twin(AMPLITUDE).tensors(MOMENTA, 2), tensors)
    assert_same_bits([*twin(tensors), twin(total)], [*tensors, total])
    assert_same_bits(AMPLITUDE.tensors(MOMENTA, 2, out=twin(AMPLITUDE.tensors(MOMENTA))), tensors)


def test_the_tensors_read_as_a_list():
    tensors = AMPLITUDE.tensors(MOMENTA, 3, 1e-10)
    listed = list(tensors)
    assert (len(tensors), tensors[-1], tensors[np.int64(1)], tensors[::-2]) == (4, listed[3], listed[1], listed[::-2])
    assert (tensors, [*reversed(tensors)], tensors.index(listed[2])) == (listed, listed[::-1], 2)
    assert tensors + listed == listed + tensors == 2 * listed
    with pytest.raises(IndexError):
        tensors[4]
    assert [(type(t), t.lines, t.rank, t.mu2, t.tolerance) for t in tensors] == [
        (minorloop.Tensor, len(masses), rank, 3, 1e-10) for _, masses, rank in LOOPS
    ]
    assert tensors[3].full().shape == (2, 4, 4, 4, 3)
    assert "4 loops at points of shape (2,)" in repr(tensors)


@pytest.mark.parametrize("shape", [(), (0,), (1,), (3, 0), (2, 3)])
def test_any_shape_of_points(shape):
    momenta = np.broadcast_to(MOMENTA[1], (*shape, 4, 4))
    numerators = random_numerators(AMPLITUDE, 2)
    results = [*AMPLITUDE.tensors(momenta), AMPLITUDE.total(momenta, numerators)]
    for result, alone in zip(
        results, [*AMPLITUDE.tensors(MOMENTA[1]), AMPLITUDE.total(MOMENTA[1], numerators)], strict=True
    ):
        for name in OUTPUTS:
            one = getattr(alone, name)
            np.testing.assert_array_equal(getattr(result, name), np.broadcast_to(one, shape + one.shape), strict=True)


def test_mu2_broadcasts():
    numerators, mu2 = random_numerators(AMPLITUDE, 2), np.array([[1], [2], [3]])
    results = [*AMPLITUDE.tensors(MOMENTA, mu2), AMPLITUDE.total(MOMENTA, numerators, mu2)]
    expected = [*AMPLITUDE.tensors(MOMENTA[0], 3.0), AMPLITUDE.total(MOMENTA[0], numerators, 3.0)]
    assert_same_bits([each[2, 0] for each in results], expected)
    assert results[-1][2, 0].mu2.tolist() == [3, 3]


@pytest.mark.parametrize(
    "form",
    [
        np.ndarray.tolist,
        np.asfortranarray,
        lambda momenta: momenta.astype(int),
        lambda momenta: momenta.astype(">f8"),
        lambda momenta: vector.array({name: momenta[..., mu] for mu, name in enumerate("txyz")}),
    ],
)
def test_forms_of_momenta(form):
    assert_same_bits(AMPLITUDE.tensors(form(MOMENTA)), AMPLITUDE.tensors(MOMENTA))


@pytest.mark.slow
def test_a_long_batch_is_its_points():
    mu2 = np.linspace(1, 2, len(MANY))
    numerators, last = random_numerators(AMPLITUDE, len(MANY), 2), slice(-3, None)
    results = [*AMPLITUDE.tensors(MANY, mu2), AMPLITUDE.total(MANY, numerators, mu2)]
    total = AMPLITUDE.total(MANY[last], [each[last] for each in numerators], mu2[last])
    assert_same_bits([each[last] for each in results], [*AMPLITUDE.tensors(MANY[last], mu2[last]), total])


@pytest.mark.parametrize(
    "form",
    [
        lambda each: each[0, 0],
        lambda each: each[0],
        lambda each: each[:, :1],
        lambda each: each[..., :1, :],
        lambda each: each[::-1, :, ::-1],
        lambda each: each.real,
        lambda each: np.round(each.real).astype(int).tolist(),
        np.asfortranarray,
        lambda each: np.concatenate([each, each], axis=-1)[..., : each.shape[-1]],
    ],
)
def test_numerators_broadcast(form, monkeypatch):
    monkeypatch.setattr("minorloop._amplitude_numerators._MOST_CONVERTED", 200)
    numerators = random_numerators(AMPLITUDE, 20, 2, 3)
    numerators[2] = form(numerators[2])
    plain = [np.broadcast_to(each, (20, 2, 3, np.shape(each)[-1])).astype(complex, order="C") for each in numerators]
    total = AMPLITUDE.total(MOMENTA, numerators)
    assert isinstance(total, minorloop.Integral)
    assert total.values.shape == (20, 2, 3, 3)
    assert_same_bits(
        [total[row] for row in (0, 19)], [AMPLITUDE.total(MOMENTA, [a[row] for a in plain]) for row in (0, 19)]
    )


@pytest.mark.slow
def test_numerators_are_not_copied():
    numerators = random_numerators(AMPLITUDE, len(MANY), 2)
    tracemalloc.start()
    total = AMPLITUDE.total(MANY, numerators)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < sum(getattr(total, name).nbytes for name in OUTPUTS) + numerators[1].nbytes / 4


@pytest.mark.parametrize("form", [lambda tensors: tensors, list, copy.deepcopy])
@pytest.mark.parametrize("momenta", [MOMENTA[0], pytest.param(MANY, marks=pytest.mark.slow)], ids=["one", "many"])
def test_out_is_filled_anew(form, momenta):
    out = form(AMPLITUDE.tensors(momenta))
    arrays = [tensor.values for tensor in out]
    for mu2 in (2.0, 3.0):
        again = AMPLITUDE.tensors(momenta, mu2, 1e-9, out=out)
        assert all(tensor.values is array for tensor, array in zip(again, arrays, strict=True))
        assert_same_bits(again, AMPLITUDE.tensors(momenta, mu2, 1e-9))
        assert {(tensor.mu2, tensor.tolerance) for tensor in again} == {(mu2, 1e-9)}


def test_a_changed_out_is_checked_again():
    out = list(AMPLITUDE.tensors(MOMENTA))
    AMPLITUDE.tensors(MOMENTA, out=out)
    out[1].uv = np.empty((2, 4), complex)
    with pytest.raises(ValueError, match=r"loop 1: out.uv must be an array of complex128 of shape \(2, 5\)"):
        AMPLITUDE.tensors(MOMENTA, out=out)


def test_a_bad_point_spoils_only_itself():
    momenta, mu2, numerators = MANY[:5].copy(), np.ones(5), random_numerators(AMPLITUDE, 5, 2)
    expected = [*AMPLITUDE.tensors(momenta), AMPLITUDE.total(momenta, numerators)]
    momenta[1, 2, 3], mu2[2], numerators[1][3, 1, 0] = np.inf, np.nan, np.nan
    with pytest.warns(PointWarning, match="2 of 5 points: an input is NaN") as caught:
        tensors = AMPLITUDE.tensors(momenta, mu2)
    assert [warning.filename for warning in caught] == [__file__]
    with pytest.warns(PointWarning, match="3 of 5 points: an input is NaN"):
        total = AMPLITUDE.total(momenta, numerators, mu2)
    assert_same_bits([each[[0, 4]] for each in [*tensors, total]], [each[[0, 4]] for each in expected])
    for spoilt in [*(each[1:3] for each in [*tensors, total]), total[3, 1]]:
        assert np.isnan(spoilt.values).all()
        assert np.all(spoilt.status == Status.NOT_FINITE)
    np.testing.assert_allclose(total.values[3, 0], expected[-1].values[3, 0], rtol=1e-8)


@pytest.mark.slow
def test_many_threads_share_one_amplitude():
    amplitude, momenta, mu2 = recorded("gg_tt")
    numerators = random_numerators(amplitude, 2)

    def results(at):
        return [*amplitude.tensors(momenta[at], mu2[at]), amplitude.total(momenta[at], numerators, mu2[at])]

    parts = [part for point in range(24) for part in (point, slice(point, point + 20))]
    with ThreadPoolExecutor(8) as pool:
        for part, got in zip(parts, list(pool.map(results, parts)), strict=True):
            assert_same_bits(got, results(part))


def test_ctrl_c_leaves_the_rest_undone():
    script = """
import os, signal, threading, time, numpy as np, minorloop
from amplitudes import LEGS, LOOPS, MOMENTA, build
signal.signal(signal.SIGINT, signal.default_int_handler)
points = 3_000_000  # untouched pages take no memory
layout = [((1, 3), complex), ((1,), float), ((), np.intc), ((), np.intc), ((1,), complex)]
values, error, bits, status, uv = (np.zeros((points, *tail), dtype) for tail, dtype in layout)
def interrupt():
    while not bits[0]:
        time.sleep(0.001)
    os.kill(os.getpid(), signal.SIGINT)
threading.Thread(target=interrupt).start()
try:
    out = [minorloop.Tensor(values, error, bits, status, 4, 1e-8, uv, 1.0, ("",))]
    build(LEGS, [(*LOOPS[3][:2], 0)]).tensors(np.broadcast_to(MOMENTA[0], (points, 4, 4)), out=out)
except KeyboardInterrupt:
    print(bits[0] > 0, bits[points // 2] > 0)
"""
    assert run_program(sys.executable, "-c", script, cwd=ROOT / "tests", timeout=300).split() == ["True", "False"]

"""Points from .npy and .npz files."""

import gzip
import io
import tracemalloc

import numpy as np
import pytest

from minorloop._input.source import read_points
from samples import arguments, assert_matches_oracle, sample

TABLE = np.array([[-1.0, 2, 3], [4, 5, 6]])


def saved(save, *arrays, **named):
    content = io.BytesIO()
    save(content, *arrays, **named)
    return content.getvalue()


FILES = {
    "table": saved(np.save, TABLE),
    "complex table": saved(np.save, TABLE + 0j),
    "Fortran order, integers": saved(np.save, np.asfortranarray(TABLE, int)),
    "gzip": gzip.compress(saved(np.save, TABLE)),
    "fields": saved(np.save, np.rec.fromarrays(TABLE.T[::-1], names="M1,m0,p1")),
    "one table in an archive": saved(np.savez, TABLE),
    "named arrays": saved(np.savez_compressed, invariants=TABLE[:, :1], masses=TABLE[:, 1:], masses_GeV=[1]),
    "an array for each column": saved(np.savez, m1=TABLE[:, 2], m0=TABLE[:, 1], p1=TABLE[:, 0]),
}


@pytest.mark.parametrize("content", FILES.values(), ids=FILES)
def test_same_points(evaluate, content):
    result = evaluate(content).saved
    np.testing.assert_array_equal(np.c_[result.invariants, result.masses], TABLE)


def test_imaginary_parts_and_other_arrays(evaluate, caplog):
    result = evaluate(saved(np.savez, m0=[1, 2], m0_im=-0.5, MU_2=3, weights=[1, 1])).saved
    assert (result.masses.tolist(), result.mu2.tolist()) == ([[1 - 0.5j], [2 - 0.5j]], [3, 3])
    assert "ignoring the columns 'weights'" in caplog.text


def test_reference_points(evaluate):
    points = sample("boxes_physical")
    result = evaluate(saved(np.savez, **arguments(points)), "--rank", 4).saved
    assert_matches_oracle(result.values, points["values"], result.labels)


def test_arrays_broadcast(evaluate):
    result = evaluate(saved(np.savez, invariants=[[-1], [-2]], masses=[3, 4], mu2=[[5], [6]])).saved
    rows = np.c_[result.invariants, result.masses, result.mu2].tolist()
    assert rows == [[-1, 3, 4, 5], [-2, 3, 4, 5], [-1, 3, 4, 6], [-2, 3, 4, 6]]


@pytest.mark.parametrize("pack", [bytes, gzip.compress])
def test_an_archive_is_never_in_memory_whole(tmp_path, pack):
    masses = np.ones((2_000_000, 2))  # 32 MB
    (tmp_path / "input").write_bytes(pack(saved(np.savez_compressed, invariants=[-1], masses=masses)))
    tracemalloc.start()
    count = sum(len(points.masses) for points, _ in read_points(str(tmp_path / "input")))
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert count == len(masses)
    assert peak < 4e6


REFUSALS = {
    "but this has 4": saved(np.save, np.ones((2, 4))),
    "invariants must be real": saved(np.save, TABLE * 1j),
    "no points": saved(np.save, np.ones((0, 3))),
    "must hold the arrays invariants and masses": saved(np.savez, a=TABLE, b=TABLE),
    "invariants must have a last axis of length 3": saved(np.savez, invariants=[1], masses=TABLE),
    "one for each column, or a single table": saved(np.savez, masses=TABLE),
    "'mu' could be the scale": saved(np.savez, invariants=[1], masses=[2, 3], mu=4),
    "'muR' could be the scale": saved(np.save, np.rec.fromarrays(TABLE, names="m0,muR")),
    "'widths' looks like a width": saved(np.savez, invariants=[1], masses=[2, 3], widths=[1, 0]),
    "'masses_imag' looks like a width": saved(np.savez, invariants=[1], masses=[2, 3], masses_imag=[-1, 0]),
    "'masses_GeV' is not a square": saved(np.savez, invariants=[1], masses_GeV=[2, 3]),
    "NumPy cannot read": saved(np.save, TABLE)[:-8],
    "Python objects": saved(np.savez, invariants=np.array([None]), masses=[1, 2]),
}


@pytest.mark.parametrize(("message", "content"), REFUSALS.items(), ids=REFUSALS)
def test_refusals(evaluate, content, message):
    done = evaluate(content)
    assert (done.code, done.saved) == (2, None)
    assert message in done.err

"""`coefficients` on Dask arrays."""

import os
import signal

import dask.array as da
import numpy as np
import pytest
from distributed import Client, LocalCluster

import minorloop
from samples import arguments, assert_same_result, sample


def never_computed(block):
    raise AssertionError("the input was computed")


def test_stays_lazy():
    invariants = da.ones((100, 6), chunks=(10, 3)).map_blocks(never_computed, meta=np.empty((0, 0)))
    result = minorloop.coefficients(invariants, [1, 2, 3, 4], rank=2)
    assert isinstance(result["12"], da.Array)
    assert (result.values.shape, result.error.shape, result.status.chunks) == ((100, 11, 3), (100, 3), ((10,) * 10,))
    assert "not computed" in repr(result)


@pytest.mark.parametrize("lazy", [["invariants"], ["masses"], ["mu2"], ["invariants", "masses", "mu2"]])
def test_same_result_as_numpy(lazy):
    given = arguments(sample("boxes_physical", 20))
    chunked = {name: da.from_array(given[name], chunks=3 + at) for at, name in enumerate(lazy)}
    assert_same_result(minorloop.coefficients(**given | chunked).compute(), minorloop.coefficients(**given))


def test_tadpoles_broadcast():
    masses, mu2 = np.arange(1.0, 7).reshape(6, 1, 1), np.array([1.0, 2, 3])
    result = minorloop.coefficients([], da.from_array(masses, chunks=2), 2, mu2).compute()
    assert_same_result(result, minorloop.coefficients([], masses, 2, mu2))


@pytest.mark.parametrize(("name", "value"), [("rank", 11), ("masses", [1, 2]), ("mu2", -1), ("out", np.empty(1))])
def test_refuses_before_computing(name, value):
    with pytest.raises(ValueError, match=name):
        minorloop.coefficients(**{"invariants": da.ones((4, 3)), "masses": [1, 2, 3], name: value})


@pytest.mark.slow
def test_cluster_survives_a_killed_worker(tmp_path):
    given = arguments(sample("pentagons_physical", 48))
    mark = tmp_path / "killed"

    def kill_a_worker_once(block, block_id=None):
        if block_id[0] == 6 and not mark.exists():
            mark.touch()
            os.kill(os.getpid(), signal.SIGKILL)
        return block

    invariants = da.from_array(given["invariants"], chunks=(4, -1)).map_blocks(
        kill_a_worker_once, meta=np.empty((0, 0))
    )
    local = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0", "local_directory": tmp_path}
    with LocalCluster(n_workers=2, threads_per_worker=1, **local) as cluster, Client(cluster):
        result = minorloop.coefficients(**given | {"invariants": invariants}).compute()
    assert mark.exists()
    assert_same_result(result, minorloop.coefficients(**given))

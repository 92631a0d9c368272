"""The library among threads, processes, other runtimes and Ctrl-C."""

import multiprocessing
import pickle
import sys
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

import minorloop
from native_programs import run_program
from samples import OUTPUTS, arguments, assert_same_result, sample


@pytest.fixture(scope="module")
def boxes():
    return arguments(sample("boxes_physical", 200))


def test_results_pickle(boxes):
    for result in (minorloop.coefficients(**boxes), minorloop.coefficients([-1], [1, 2], 2, mu2=3)):
        copy = pickle.loads(pickle.dumps(result))
        assert_same_result(copy, result)
        np.testing.assert_array_equal(copy.mu2, result.mu2)


def test_many_python_threads(boxes):
    def job(seed):
        one = minorloop.coefficients(boxes["invariants"][seed], boxes["masses"][seed], 4, seed + 1)
        return one, minorloop.coefficients(**boxes | {"mu2": seed + 1}, threads=2)

    with ThreadPoolExecutor(8) as pool:
        for seed, results in enumerate(pool.map(job, range(8))):
            for result, expected in zip(results, job(seed), strict=True):
                assert_same_result(result, expected)


def test_single_calls_share_no_memory(boxes):
    """They reuse their buffers, so each result is kept while other threads make the same kind of call."""

    def one(at):
        return minorloop.coefficients(boxes["invariants"][at], boxes["masses"][at], 4, float(boxes["mu2"][at]))

    with ThreadPoolExecutor(8) as pool:
        results = list(pool.map(one, range(len(boxes["mu2"]))))
    batch = minorloop.coefficients(**boxes)
    for name in OUTPUTS:
        np.testing.assert_array_equal([getattr(result, name) for result in results], getattr(batch, name), name)


def test_after_fork(boxes):
    expected = minorloop.coefficients(**boxes, threads=2)
    with multiprocessing.get_context("fork").Pool(1) as pool:
        result = pool.apply_async(minorloop.coefficients, kwds=boxes | {"threads": 2}).get(timeout=120)
    assert_same_result(result, expected)


def test_beside_a_running_openmp():
    script = """
import ctypes, numpy as np
gomp = ctypes.CDLL("libgomp.so.1", ctypes.RTLD_GLOBAL)
import minorloop
def job():
    return minorloop.B0(np.linspace(-9, 9, 5000), 1, 2, threads=2)
results = []
gomp.GOMP_parallel(ctypes.CFUNCTYPE(None, ctypes.c_void_p)(lambda _: results.append(job())), None, 3, 0)
print([np.array_equal(result, job()) for result in results])
"""
    assert run_program(sys.executable, "-c", script, timeout=120).strip() == "[True, True, True]"


@pytest.mark.slow
def test_ctrl_c_leaves_the_rest_of_a_batch_undone():
    script = """
import os, signal, threading, time, numpy as np, minorloop
signal.signal(signal.SIGINT, signal.default_int_handler)
values = np.zeros((10_000_000, 1, 3), complex)  # untouched pages take no memory
def interrupt():
    while not values[0].any():
        time.sleep(0.001)
    os.kill(os.getpid(), signal.SIGINT)
threading.Thread(target=interrupt).start()
try:
    minorloop.coefficients([1, 2, 3, 4, 50, -6], [1, 2, 3, 4], 0, np.broadcast_to(1.0, len(values)), out=values)
except KeyboardInterrupt:
    print(values[0].any(), values[len(values) // 2].any())
"""
    assert run_program(sys.executable, "-c", script, timeout=300).split() == ["True", "False"]


def test_python_need_not_get_a_thread(boxes, monkeypatch):
    def refuse(_):
        refused.append(True)
        raise RuntimeError("can't start new thread")

    refused = []
    expected = minorloop.coefficients(**boxes)
    monkeypatch.setattr("threading.Thread.start", refuse)
    monkeypatch.setattr("minorloop._slices._COST_WORTH_A_THREAD", 0)
    assert_same_result(minorloop.coefficients(**boxes), expected)
    assert refused


def test_ctrl_c_does_not_wait_for_a_long_slice():
    script = """
import signal, threading
from minorloop._slices import call_interruptibly
signal.signal(signal.SIGINT, signal.default_int_handler)
def never_ends(part):
    while True:
        signal.pthread_kill(threading.main_thread().ident, signal.SIGINT)
        threading.Event().wait(5)
try:
    call_interruptibly(never_ends, slice(0, 1000), cost=100)
except KeyboardInterrupt:
    print("interrupted")
"""
    assert run_program(sys.executable, "-c", script, timeout=120).strip() == "interrupted"

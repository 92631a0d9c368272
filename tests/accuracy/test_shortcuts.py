"""What the library leaves out to save time is what it may leave out."""

import numpy as np
import pytest

import minorloop
from accuracy.comparison import drawn, evaluate


@pytest.mark.parametrize("name", ["triangles_any", "boxes_any", "boxes_degenerate", "pentagons_physical"])
def test_a_pole_that_is_left_out_vanishes(name):
    suite = drawn(name, 200)
    left_out = evaluate(suite).values[..., 1:] == 0
    exact = np.abs(suite["values"])
    assert left_out.any()
    assert (exact[..., 1:] <= 1e-20 * exact.max(axis=2, keepdims=True))[left_out].all()


def test_only_collinear_edges_and_soft_lines_give_poles():
    result = minorloop.coefficients([0, 0, 0, 0, 7.0, -3.0], [0, 0, 0, 0], rank=3)
    has_pole = {label: (result[label][1:] != 0).tolist() for label in ("11", "12", "13", "123")}
    assert has_pole == {"11": [True, True], "12": [True, False], "13": [False, False], "123": [False, False]}


def test_most_points_at_the_edges_stay_in_vector_code():
    bits = evaluate(drawn("pentagons_edge", 140)).bits
    assert {159, 265} <= set(bits)
    assert np.mean(bits > 265) < 0.02

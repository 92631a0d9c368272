"""An amplitude refuses bad input with the number of the loop and the argument."""

import numpy as np
import pytest

import minorloop
from amplitudes import LEGS, LOOPS, MOMENTA, build, random_numerators

AMPLITUDE = build(LEGS, LOOPS)
NUMERATORS = random_numerators(AMPLITUDE, 2, 3)
BUBBLE = {"offsets": [[1, 1, 0, 0]], "masses": [1, 2], "rank": 1}


@pytest.mark.parametrize(
    ("name", "value"),
    [
        *(("offsets", [[x, 1, 0, 0]]) for x in (0.5, 65, -(2**32), 10**30, np.nan, np.inf, 1j)),
        *(("offsets", each) for each in ([1, 1, 0, 0], [[1, 1, 0]], [[1, 1, 0, 0]] * 2, [])),
        *(("masses", each) for each in (1, [], [1] * 9, [[1, 2]], [1, np.nan], [1, np.inf], [1, 1 + 1j])),
        *(("rank", each) for each in (-1, 11, 2**70, 1.5, "2", None)),
    ],
)
def test_a_bad_loop(name, value):
    loops = [*AMPLITUDE.loops[:2], minorloop.Loop(**BUBBLE | {name: value})]
    with pytest.raises(ValueError, match=f"^loop 2: {name} must"):
        minorloop.Amplitude(LEGS, loops)


@pytest.mark.parametrize(
    ("legs", "loops", "message"),
    [
        *((each, AMPLITUDE.loops[:1], "legs must") for each in (4, [], [0] * 17, [np.nan], [1j], [[0, 0]], "ab")),
        *((LEGS, each, "loops must") for each in ([], None, AMPLITUDE.loops[0])),
        (LEGS, [AMPLITUDE.loops[0], BUBBLE], "loop 1: loops must hold minorloop.Loop"),
    ],
)
def test_bad_legs_or_loops(legs, loops, message):
    with pytest.raises(ValueError, match=f"^{message}"):
        minorloop.Amplitude(legs, loops)


@pytest.mark.parametrize(
    ("name", "value"),
    [
        *(("momenta", each) for each in (1.0, MOMENTA[:, :3], MOMENTA[..., :3], MOMENTA + 1, 1j * MOMENTA, "p")),
        *(("mu2", each) for each in (0.0, -1, [1, -1], 1j)),
        *[("tolerance", 0), ("threads", 0), ("method", "fast"), ("instructions", "mmx")],
    ],
)
def test_bad_arguments(name, value):
    with pytest.raises(ValueError, match=f"^{name} must"):
        AMPLITUDE.tensors(**{"momenta": MOMENTA, name: value})
    with pytest.raises(ValueError, match=f"^{name} must"):
        AMPLITUDE.total(**{"momenta": MOMENTA, "numerators": NUMERATORS, name: value})


def test_a_refusal_names_the_point():
    momenta = np.tile(MOMENTA, (700, 1, 1, 1))
    momenta[650, 1] *= 2
    with pytest.raises(ValueError, match=r"^legs must .* at point \(650, 1\)"):
        AMPLITUDE.tensors(momenta)


@pytest.mark.parametrize("shape", [(), (15,), (2, 3, 14), (2, 4, 15), (5, 3, 15)])
def test_numerators_of_a_wrong_shape(shape):
    with pytest.raises(ValueError, match=r"^loop 2: numerators"):
        AMPLITUDE.total(MOMENTA, [*NUMERATORS[:2], np.ones(shape), NUMERATORS[3]])


@pytest.mark.parametrize("numerators", [None, NUMERATORS[:3], [*NUMERATORS[:3], "x"], NUMERATORS[::-1]])
def test_bad_numerators(numerators):
    with pytest.raises(ValueError, match="numerators must"):
        AMPLITUDE.total(MOMENTA, numerators)


def test_single_precision_is_pointed_out():
    with pytest.warns(minorloop.PointWarning, match="numerators are in single precision"):
        AMPLITUDE.total(MOMENTA, [each.astype(np.complex64) for each in NUMERATORS])
    with pytest.warns(minorloop.PointWarning, match="legs or masses are in single precision"):
        build(np.float32(LEGS), LOOPS)


def test_bad_out():
    tensors = AMPLITUDE.tensors(MOMENTA)
    for out in (tensors[0], tensors[:3], tensors[::-1], [None] * 4, np.empty(4), AMPLITUDE.tensors(MOMENTA[0])):
        with pytest.raises(ValueError, match=r"out(\.\w+)? must"):
            AMPLITUDE.tensors(MOMENTA, out=out)
    with pytest.raises(ValueError, match="some overlap"):
        build(LEGS, [LOOPS[1]] * 2).tensors(MOMENTA, out=[tensors[1]] * 2)
    for out in (tensors, list(tensors)):
        AMPLITUDE.tensors(MOMENTA, out=out)
        tensors[0].error[:] = 1
        with pytest.raises(ValueError, match="must not overlap an input"):
            AMPLITUDE.tensors(MOMENTA, tensors[0].error[:, 0], out=out)

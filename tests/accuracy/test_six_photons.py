"""The example of six photons against the amplitudes that are known to vanish."""

import importlib
import sys

import numpy as np
import pytest

from minorloop import Status
from samples import ROOT


@pytest.fixture
def photons(monkeypatch):
    monkeypatch.syspath_prepend(ROOT / "examples")
    monkeypatch.setattr(sys, "dont_write_bytecode", True)
    return importlib.import_module("six_photons")


def test_known_zeros(photons):
    """With at most one helicity unlike the others the amplitude vanishes, and none has a pole."""
    momenta = photons.event(0.7)
    factors = photons.numerators(momenta, ["--++++", "+-+-+-", "++++++", "-+++++", "---+--"])
    total = photons.AMPLITUDE.total(momenta, factors)
    size = abs(total.values[:2, 0]).min()
    assert total.status.tolist() == [Status.OK] * 2 + [Status.INACCURATE] * 3
    assert np.all(abs(total.values[2:]).max(axis=1) <= 3 * total.absolute_error[2:])
    assert total.absolute_error[2:].max() < 1e-9 * size
    assert abs(total.values[:, 1:]).max() < 1e-9 * size
    assert total.bits.max() <= 106


@pytest.mark.parametrize(("imbalance", "least"), [(1, 8), (1e-2, 8), (1e-4, 4)])
def test_gauges_agree_as_far_as_the_error_says(photons, imbalance, least):
    agreed, claimed, _, _ = photons.digits(imbalance)
    assert agreed > max(least, claimed - 0.7)

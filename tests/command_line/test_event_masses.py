"""The mass column of an event file: noise counts as zero, and a true mass stays."""

import numpy as np
import pytest

ELECTRON = 5.1099891e-4


def event(code, mass, column=None, energy=320.0, digits=10):
    """Two gluons make this particle and a gluon. `column` is what the file says of the mass."""
    size = np.sqrt(energy**2 - mass**2)
    direction = np.array([1, 2, 3]) / np.sqrt(14)
    beam = (energy + size) / 2
    particles = [
        (21, -1, [0, 0, beam, beam, 0]),
        (21, -1, [0, 0, -beam, beam, 0]),
        (code, 1, [*size * direction, energy, mass if column is None else column]),
        (21, 1, [*-size * direction, size, 0]),
    ]
    rows = [f"{c} {s} 0 0 0 0 {' '.join(f'{x:.{digits - 1}E}' for x in p)} 0. 9." for c, s, p in particles]
    return "\n".join(["<event>", "4 1 1.0 100.0 0.0078 0.118", *rows, "</event>\n"])


@pytest.fixture
def box(evaluate):
    return lambda text, mass=0.0: evaluate(text, "--rank", 0, "--legs", "1,2,3,4", "--masses", 0, 0, 0, mass).saved


NOISE = {
    "gluon": event(21, 0, 3.814697266e-06),
    "negative": event(21, 0, -3.814697266e-06),
    "with few digits": event(2, 0, 4e-5),
    "massless electron": event(11, 0, 7.629394531e-06),
    "soft parton": event(1, 0, 1.1920929e-07, energy=2.0),
    "from momenta of ten digits": event(2, 0, 6.283185307e-03),
    "from momenta of seven digits": event(21, 0, 0.1732051, digits=7),
}


@pytest.mark.parametrize("text", NOISE.values(), ids=NOISE)
def test_noise_leaves_the_poles(box, caplog, text):
    saved = box(text)
    s, t = saved.invariants[0, 4:]
    assert (saved.invariants[0, :4].tolist(), saved.status[0]) == ([0] * 4, 0)
    assert saved["0"][0, 2] == pytest.approx(4 / (s * t))
    assert "being rounding noise: 1," in caplog.text


TRUE_MASSES = {
    "electron": (11, ELECTRON, 45.0, 10),
    "electron below the noise": (-11, ELECTRON, 6500.0, 10),
    "muon below the last digit": (13, 0.10565837, 3000.0, 8),
    "constituent quark": (2, 0.33, 3000.0, 8),
    "light quark": (2, 0.00255, 300.0, 10),
    "Herwig's gluon": (21, 0.75, 3000.0, 8),
    "pion": (211, 0.13957039, 3000.0, 8),
    "reshuffled quark": (2, 0.20625445, 100.0, 8),
}


@pytest.mark.parametrize(("code", "mass", "energy", "digits"), TRUE_MASSES.values(), ids=TRUE_MASSES)
def test_a_true_mass_stays(box, caplog, code, mass, energy, digits):
    assert box(event(code, mass, energy=energy, digits=digits)).invariants[0, 2] == pytest.approx(mass**2, 1e-12, 0)
    assert not caplog.text


ON_SHELL = {
    "to the file's digits": (event(24, 80.419002, digits=7), 80.419002**2),
    "to the noise": (event(11, ELECTRON, np.sqrt(ELECTRON**2 + 3e-11)), ELECTRON**2),
    "a regulator below the noise": (event(2, 0, 1e-6), 1e-12),
}


@pytest.mark.parametrize(("text", "mass"), ON_SHELL.values(), ids=ON_SHELL)
def test_an_internal_mass_is_met_exactly(box, text, mass):
    assert box(text, mass).invariants[0, :4].tolist() == [0, 0, mass, 0]


def test_noise_is_not_taken_for_an_internal_electron(box):
    assert box(event(21, 0, 1.220703125e-04, energy=6500.0), ELECTRON**2).invariants[0, 2] == 0


def test_doubtful_masses_are_kept_and_named(box, caplog):
    assert box(event(21, 0) + event(21, 0.0883883476)).invariants[1, 2] == 0.0883883476**2
    assert "event 2, particle 3 (PDG code 21): the mass 0.0883883476 is kept" in caplog.text
    assert box(event(24, 80.419), 80.4**2).invariants[0, 2] == 80.419**2
    assert "close to the internal mass 80.4, but off shell" in caplog.text

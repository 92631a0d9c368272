"""Degenerate points that users meet often need no wider arithmetic to meet the tolerance."""

import pytest

from accuracy.comparison import assert_accurate, evaluate, solved

TOP, HIGGS, W, ELECTRON = 172.5**2, 125.0**2, 80.379**2, 0.000510999**2

# name: (invariants, masses, rank)
COMMON = {
    "bubble at zero momentum": ([0], [TOP, W], 4),
    "bubble at zero momentum, equal masses": ([0], [TOP, TOP], 4),
    "bubble at zero momentum, nearly equal masses": ([0], [TOP, TOP * (1 + 1e-9)], 4),
    "bubble at zero momentum, one massless line": ([0], [0, W], 4),
    "bubble at a tiny momentum": ([1e-6], [TOP, W], 4),
    "bubble on shell": ([TOP], [0, TOP], 4),
    "bubble at threshold": ([4 * TOP], [TOP, TOP], 4),
    "triangle at zero momenta": ([0, 0, 0], [TOP, W, HIGGS], 3),
    "triangle at zero momenta, two equal masses": ([0, 0, 0], [TOP, W, W], 3),
    "triangle at zero momenta, equal masses": ([0, 0, 0], [TOP] * 3, 3),
    "triangle at zero momenta, one massless line": ([0, 0, 0], [0, W, W], 3),
    "magnetic moment": ([ELECTRON, 0, ELECTRON], [0, ELECTRON, ELECTRON], 2),
    "Higgs to photons": ([0, 0, HIGGS], [TOP] * 3, 3),
    "Higgs to photons, very heavy loop": ([0, 0, HIGGS], [1e10] * 3, 3),
    "box at zero momenta": ([0] * 6, [TOP, W, HIGGS, 1e6], 3),
    "box at zero momenta, masses in pairs": ([0] * 6, [TOP, W, TOP, W], 4),
    "box at zero momenta, equal masses": ([0] * 6, [TOP] * 4, 4),
    "box at zero momenta, massless quarks": ([0] * 6, [0, W, 0, W], 4),
    "light by light at low energy": ([0, 0, 0, 0, 1e-4 * ELECTRON, -3e-5 * ELECTRON], [ELECTRON] * 4, 4),
    "Higgs pair, top loop": ([HIGGS, HIGGS, 0, 0, 9e4, -2e4], [TOP] * 4, 4),
    "Higgs pair, very heavy loop": ([HIGGS, HIGGS, 0, 0, 9e4, -2e4], [1e8] * 4, 4),
}


@pytest.mark.parametrize("name", COMMON)
def test_common_degenerate_point(name):
    invariants, masses, rank = COMMON[name]
    suite = solved([(invariants, masses)], rank)
    in_doubles, result = evaluate(suite, method="double"), evaluate(suite)
    assert_accurate(in_doubles, suite)
    assert_accurate(result, suite)
    # Bubbles and points at low energy aim at 13 digits, and may take double-double for that.
    is_exacting = len(masses) == 2 or max(map(abs, invariants)) < 0.02 * max(masses)
    assert result.status[0] == 0
    assert result.bits[0] <= (106 if is_exacting else 53)

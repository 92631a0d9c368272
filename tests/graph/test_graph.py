"""The graph of sub-integrals by itself, compiled from its sources with assertions and bounds checks."""

import sys
from pathlib import Path

import pytest

from native_programs import COMPILERS, run_program
from samples import ROOT

FORTRAN = ROOT / "fortran"
pytestmark = pytest.mark.slow

# A demand is its lowest level, and then the degree on each level from there.
EXPECTED = {
    # A list and the same with a zero appended are two.
    "numbers": [*range(1, 21)] * 2,
    "number after emptying": [1],
    # New tadpoles, bubbles, triangles and boxes.
    "generic box": [4, 6, 4, 1],
    "the same backwards": [0, 0, 0, 0],
    "the same but for one invariant": [0, 1, 2, 1],
    "light by light": [1, 3, 2, 1],  # B0(0), B0(s), B0(t); C0(s), C0(t)
    "the same crossed": [0, 1, 1, 1],
    "box of rank 4": [0, 0, 2, 4],  # D0000, D00ij and Dijkl
    "its entries": [46],  # the coefficients of a box up to rank 4
    "box of a pentagon of rank 4": [0, 0, 2, 3],
    "covers": [1, 0],
    "its triangles": [0, 1, 3],  # C00i and Cijk
    "their scalars": [0, 1],
    "known first": [0],
    "known again": [1],
    "adopted again": [1],
    "known exchanged": [1],
    "adopted exchanged": [0],
    "relabelling": [0, 2, 1, 5, 4, 3],  # 1, x, y, xx, xy and yy with x and y exchanged
    "known higher": [0],
    "known at the next point": [0],
    "its demand": [-1, 1, 3],  # it has learnt that rank 3 will follow
}


@pytest.fixture(scope="module")
def answers(tmp_path_factory):
    folder = tmp_path_factory.mktemp("graph")
    (folder / "assertions.f90").write_text(
        (FORTRAN / "base/assertions.f90.in").read_text().replace("@checked@", ".true.")
    )
    fypp = [sys.executable, "-B", "-m", "fypp", "--no-folding", f"--module-dir={FORTRAN / 'generators'}"]
    fypp += [f"--module={name}" for name in ("constants", "indices", "itertools", "math", "operator", "textwrap")]
    for table in "monomials", "identity":
        run_program(*fypp, f'-DTABLE="{table}"', FORTRAN / "tables.fypp", folder / f"{table}.f90")
    sources = [FORTRAN / "base/kinds.f90", FORTRAN / "base/labels.f90", "assertions.f90", "monomials.f90"]
    sources += [FORTRAN / "graph/catalogue.f90", "identity.f90"]
    sources += [FORTRAN / "graph" / f"{name}.f90" for name in ("demands", "pinches", "sharing")]
    options = ["-fcheck=bounds", "-ffree-line-length-none", "-o", "answers"]
    run_program(COMPILERS["fortran"][0], *options, *sources, Path(__file__).with_name("answers.f90"), cwd=folder)
    lines = (line.split(":") for line in run_program(folder / "answers").splitlines())
    return {name: [int(number) for number in numbers.split()] for name, numbers in lines}


@pytest.mark.parametrize("question", EXPECTED)
def test_answer(answers, question):
    assert answers[question] == EXPECTED[question]

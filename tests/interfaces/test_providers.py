"""The option `provider`. The adapters are tested if MINORLOOP_TEST_PEERS names the prefix of QCDLoop or OneLOop."""

import os
from pathlib import Path

import numpy as np
import pytest

from native_programs import COMPILERS, PACKAGE, build_program, run_program
from oracle import oracle

PROGRAMS = Path(__file__).parent / "programs"
PEERS = os.environ.get("MINORLOOP_TEST_PEERS")

MASSIVE = ([1, 2, 3, 4, 50, -7], [1, 2, 3, 4])
BOXES = [
    MASSIVE,
    ([0, 0, 0, 0, 50, -17], [0, 0, 0, 0]),
    ([0, 0, 4, 4, 50, -17], [0, 0, 0, 4]),
    ([0, 0, 0, 0, 50, -17], [0, 6 - 1j, 0, 8 - 2j]),
]
ELECTRON, Z_POLE = 0.000511**2, 91.19**2
# QCDLoop would take the electron for massless, and the first leg of the second box for on shell.
UNDER_THRESHOLD = [
    ([*4 * [ELECTRON], Z_POLE, -0.3 * Z_POLE], [0, ELECTRON, 0, ELECTRON]),
    ([4 + 1e-10, 4, 1, 2, 50, -17], [4, 0, 4, 3]),
]


def compute(program, rank, invariants, masses):
    """How often the provider answered, and the finite parts."""
    parts = [part for mass in masses for part in (mass.real, mass.imag)]
    printed = run_program(program, *map(str, [rank, *invariants, *parts]))
    status, answers, *values = printed.rpartition("result ")[2].splitlines()[0].split()
    assert status == "0"
    return int(answers), np.array([complex(value) for value in values])


def exact(rank, invariants, masses):
    return np.array([orders[0] for orders in oracle.coefficients(invariants, masses, 3, rank).values()])


@pytest.mark.parametrize(("provider", "factor"), [("doubling", 2), ("declining", 1)])
def test_c_takes_the_value_unless_the_provider_declines(provider, factor, tmp_path):
    program = build_program("c", [PROGRAMS / "use_provider.c", f"-DPROVIDER={provider}"], tmp_path)
    answers, values = compute(program, 0, *MASSIVE)
    assert answers == factor - 1
    np.testing.assert_allclose(values, factor * exact(0, *MASSIVE), rtol=1e-10)


def test_fortran_takes_the_value(tmp_path):
    printed = run_program(build_program("fortran", [PROGRAMS / "use_provider.f90"], tmp_path))
    assert list(map(float, printed.split())) == [0, 1, 7]


@pytest.mark.parametrize(
    ("name", "library", "language", "suffix", "runtime"),
    [("oneloop", "avh_olo", "fortran", "f90", "gfortran"), ("qcdloop", "qcdloop", "c++", "cpp", "stdc++")],
)
def test_adapter(name, library, language, suffix, runtime, tmp_path):
    if not (PEERS and list(Path(PEERS, "lib").glob(f"lib{library}.*"))):
        pytest.skip(f"MINORLOOP_TEST_PEERS names no prefix with lib{library}")
    includes = [f"-I{PACKAGE / 'include'}", f"-I{PEERS}/include"]
    source = PACKAGE / "share" / f"minorloop_{name}.{suffix}"
    run_program(COMPILERS[language][0], "-c", source, *includes, "-o", "adapter.o", cwd=tmp_path)
    linking = ["adapter.o", f"-L{PEERS}/lib", f"-Wl,-rpath,{PEERS}/lib", f"-l{library}", f"-l{runtime}"]
    program = build_program(
        "c", [PROGRAMS / "use_provider.c", f"-DPROVIDER=minorloop_{name}_provider", *linking], tmp_path
    )
    for box in BOXES:
        for rank in (0, 3):
            answers, values = compute(program, rank, *box)
            assert answers > 0 or (name == "qcdloop" and np.iscomplexobj(box[1]))
            np.testing.assert_allclose(values, exact(rank, *box), rtol=1e-7)
    for box in UNDER_THRESHOLD * (name == "qcdloop"):
        for rank in (0, 2):
            np.testing.assert_allclose(compute(program, rank, *box)[1], exact(rank, *box), rtol=1e-7)

    modules = [PACKAGE / "share" / "minorloop_qcdloop_module.f90"] * (name == "qcdloop")
    main = tmp_path / "main.f90"
    main.write_text(f"""
        use minorloop
        use minorloop_{name}
        complex(8) :: values(3, 1)
        call minorloop_coefficients([-1d0], [0d0, 0d0], 1d0, 0, values, i, &
                                    minorloop_options(provider=minorloop_{name}_provider))
        print *, "result", real(values(1, 1))
        end""")
    printed = run_program(build_program("fortran", [*modules, main, *linking], tmp_path))
    assert float(printed.rpartition("result ")[2].split()[0]) == pytest.approx(2)

"""The three languages agree on their constants, and the library exports nothing but its interface."""

import re
from importlib.metadata import version

from minorloop._cffi import lib

import minorloop
from minorloop._status import status_message
from native_programs import LIBRARY, PACKAGE, build_program, run_program
from samples import ROOT

CONSTANTS = {name: getattr(lib, name) for name in dir(lib) if re.match("MINORLOOP_(STATUS|METHOD|INSTRUCTIONS)_", name)}
STATUSES = {name.removeprefix("MINORLOOP_STATUS_"): code for name, code in CONSTANTS.items() if "_STATUS_" in name}


def test_header_has_every_status_of_the_one_list():
    listed = re.findall(r":: status_(\w+) = (-?\d+)", (ROOT / "fortran/base/status.f90").read_text())
    assert {name.upper(): int(code) for name, code in listed} == STATUSES


def test_python_has_every_status_of_a_point():
    assert {status.name: status for status in minorloop.Status} == {
        n: code for n, code in STATUSES.items() if code >= 0
    }


def test_fortran_has_the_constants_of_the_header(tmp_path):
    source = tmp_path / "constants.f90"
    source.write_text("\n".join(["use minorloop", "implicit none", *(f"print *, {name}" for name in CONSTANTS), "end"]))
    printed = run_program(build_program("fortran", [source], tmp_path))
    assert list(map(int, printed.split())) == list(CONSTANTS.values())


def test_each_refusal_begins_with_its_argument():
    for name, code in STATUSES.items():
        if code < 0:
            assert status_message(code).startswith(name.removeprefix("BAD_").lower())
    assert len({status_message(code) for code in [*STATUSES.values(), 99]}) == len(STATUSES) + 1


def test_version():
    assert minorloop.__version__ == version("minorloop")
    assert f"\nversion: {minorloop.__version__}\n" in (ROOT / "CITATION.cff").read_text()


def test_only_the_interface_is_exported():
    exported = {line.split()[-1] for line in run_program("nm", "-D", "--defined-only", LIBRARY).splitlines()}
    headers = "".join(path.read_text() for path in (PACKAGE / "include").glob("*.h"))
    declared = set(re.findall(r"^(?!typedef)[a-z][\w *]+[ *](minorloop_\w+)\(", headers, re.MULTILINE))
    assert {name for name in exported if re.fullmatch(r"minorloop_\w*[^_]", name)} == declared
    modules = {found[1] for name in exported if (found := re.match(r"(?:__|_QM)minorloop_([a-z_]+?)_?[A-Z]", name))}
    public = ["about", "coefficients", "components", "kinematics", "labels", "options", "quantities"]
    public += ["amplitudes", "loop_tensors", "quadruple"]
    for_stand_ins = {f"stand_ins_{name}" for name in ("dilogarithm", "series", "status", "threads")}
    for_stand_ins.add("base_quadruple")
    assert modules <= {f"interface_{name}" for name in public} | {"legacy_declarations_form_factor"} | for_stand_ins


def test_library_cannot_print_or_stop():
    imported = run_program("nm", "-D", "--undefined-only", LIBRARY)
    assert not re.findall(
        r"_gfortran_(?:error_)?stop\w*|_gfortran_st_\w+|\b(?:exit|abort|f?printf|puts|fopen)\b", imported
    )

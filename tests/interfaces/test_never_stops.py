"""The library goes on under floating-point traps, without threads and in a static program."""

import os
import platform
import shlex
import sys
from pathlib import Path

import pytest
from minorloop._cffi import lib

from native_programs import COMPILERS, SANITIZE, build_program, run_program
from samples import ROOT

PROGRAMS = Path(__file__).parent / "programs"

pytestmark = pytest.mark.skipif(bool(SANITIZE) or platform.libc_ver()[0] != "glibc", reason="replaces parts of glibc")


def with_threads(wish):
    others = {name: value for name, value in os.environ.items() if name != "OMP_NUM_THREADS"}
    return others if wish is None else others | {"OMP_NUM_THREADS": wish}


def test_every_entry_point_with_traps_on(tmp_path):
    results, flagged, refused = map(int, run_program(build_program("c", [PROGRAMS / "with_traps.c"], tmp_path)).split())
    assert min(results, flagged, refused) > 500


def test_fortran_with_traps_on(tmp_path):
    program = build_program("fortran", [PROGRAMS / "with_traps.f90", "-ffpe-trap=invalid,zero,overflow"], tmp_path)
    statuses = list(map(int, run_program(program).split()))
    assert statuses == [lib.MINORLOOP_STATUS_NOT_FINITE] * 12 + [lib.MINORLOOP_STATUS_BAD_TOLERANCE]


def test_a_thread_that_cannot_start_changes_nothing(tmp_path):
    program = build_program("c", [PROGRAMS / "count_threads.c"], tmp_path)
    assert run_program(program, env=with_threads("1")).split() == ["0", "1"]
    assert run_program(program, env=with_threads("3")).split() == ["1", "1"]


@pytest.fixture(scope="module")
def default_threads(tmp_path_factory):
    return build_program("c", [PROGRAMS / "default_threads.c"], tmp_path_factory.mktemp("threads"))


FIRST_VERSION = {"cpu/cpu.cfs_quota_us": "200000\n", "cpu/cpu.cfs_period_us": "50000\n"}
MACHINES = {
    "no control group": ("", {}, None, 64),
    "no quota": ("0::/\n", {"cpu.max": "max 100000\n"}, None, 64),
    "a quota, rounded up": ("0::/\n", {"cpu.max": "250000 100000\n"}, None, 3),
    "a quota above the cores": ("0::/\n", {"cpu.max": "10000000 100000\n"}, None, 64),
    "a parent's quota": ("0::/a/b\n", {"a/b/cpu.max": "800000 100000", "a/cpu.max": "500000 100000"}, None, 5),
    "version 1 in a container": ("5:cpuset:/x\n4:cpu,cpuacct:/docker/1f\n0::/\n", FIRST_VERSION, None, 4),
    "version 1, no quota": ("1:cpu:/\n", FIRST_VERSION | {"cpu/cpu.cfs_quota_us": "-1\n"}, None, 64),
    "OMP_NUM_THREADS": ("1:cpu:/\n", FIRST_VERSION, "7", 7),
    "nested OpenMP": ("", {}, "6,2", 6),
    "nonsense": ("1:cpu:/\n", FIRST_VERSION, "many", 4),
}


@pytest.mark.parametrize(("groups", "files", "wish", "threads"), MACHINES.values(), ids=MACHINES)
def test_default_number_of_threads(default_threads, tmp_path, groups, files, wish, threads):
    for name, text in [("proc/self/cgroup", groups), *((f"sys/fs/cgroup/{n}", text) for n, text in files.items())]:
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(text)
    assert int(run_program(default_threads, cwd=tmp_path, env=with_threads(wish))) == threads


def test_a_wholly_static_program_ends_well(tmp_path):
    compiler = COMPILERS["fortran"][0]
    if not all(
        Path(run_program(compiler, f"-print-file-name=lib{name}.a").strip()).is_file() for name in ("c", "gfortran")
    ):
        pytest.skip("the system has no static libraries")
    flags = shlex.split(run_program(sys.executable, "-m", "minorloop", "config", "--fflags", "--static-libs"))
    run_program(compiler, "-static", ROOT / "examples/pjfry/demo.f", *flags, "-o", "demo", cwd=tmp_path)
    assert run_program(tmp_path / "demo").startswith("E0      -8.244999077")

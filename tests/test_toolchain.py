"""Configuring refuses flags that would break the error-free sums, and says how it fuses."""

import os
import subprocess
import sys

import pytest

from native_programs import COMPILERS, run_program
from samples import ROOT

pytestmark = pytest.mark.skipif("GNU" not in run_program(COMPILERS["fortran"][0], "--version"), reason="GCC's flags")


def configure(folder, **flags):
    command = [sys.executable, "-m", "mesonbuild.mesonmain", "setup", folder, ROOT]
    return subprocess.run(command, env=os.environ | flags, capture_output=True, text=True)


REFUSED = {
    "sums are reordered": {"FFLAGS": "-Ofast"},
    "NaN is taken not to occur": {"FFLAGS": "-O2 -ffinite-math-only"},
    "divisions become multiplications": {"FFLAGS": "-freciprocal-math"},
    "subnormal numbers are flushed": {"FFLAGS": "-Ofast -fno-fast-math"},
    "from CFLAGS": {"CFLAGS": "-Ofast"},
}


@pytest.mark.parametrize(("message", "flags"), REFUSED.items(), ids=REFUSED)
def test_fast_math_is_refused(tmp_path, message, flags):
    done = configure(tmp_path, **flags)
    assert done.returncode != 0
    assert message in done.stdout


def test_ordinary_flags_pass_and_the_fused_multiply_add_is_named(tmp_path):
    done = configure(tmp_path, FFLAGS="-O3 -g -funroll-loops -ffp-contract=fast -ffpe-trap=invalid,zero,overflow")
    assert done.returncode == 0, done.stdout
    assert "Fused multiply-add:" in done.stdout

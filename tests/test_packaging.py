"""What pip installs works away from the checkout.

pip builds in isolation here, as for a user, so it fetches the build requirements.
"""

import math
import shutil
import sys
import tarfile
from pathlib import Path

import pytest

from native_programs import run_program
from samples import ROOT

pytestmark = pytest.mark.builds

QUICK = [f"--config-settings=setup-args=-D{option}" for option in ("optimization=0", "vector_units=false")]


@pytest.fixture(scope="module")
def repository(tmp_path_factory):
    """The working tree as a commit, since an sdist and a git URL hold only what is committed."""
    folder = tmp_path_factory.mktemp("packaging") / "source"
    shutil.copytree(ROOT, folder, ignore=shutil.ignore_patterns(".git", ".venv", "build", ".*_cache"))
    settings = ["-c", "user.name=test", "-c", "user.email=test@example.invalid", "-c", "commit.gpgsign=false"]
    for command in ("init", "add .", "commit --no-verify -m snapshot"):
        run_program("git", *settings, *command.split(), cwd=folder)
    return folder


def test_the_sdist_is_the_whole_repository(repository, tmp_path):
    """So it builds as the git URL does, and the library need not be compiled once more."""
    run_program(sys.executable, "-m", "build", "--sdist", "-o", tmp_path, repository)
    (sdist,) = tmp_path.glob("*.tar.gz")
    with tarfile.open(sdist) as archive:
        packed = {member.name.split("/", 1)[1] for member in archive if member.isfile()}
    assert packed == {"PKG-INFO", *run_program("git", "ls-files", cwd=repository).splitlines()}


def test_the_wheel_from_a_git_url(repository, tmp_path):
    run_program(sys.executable, "-m", "venv", tmp_path / "venv")
    scripts = tmp_path / "venv" / "bin"
    run_program(scripts / "pip", "install", "--no-cache-dir", *QUICK, f"git+{repository.as_uri()}", cwd=tmp_path)
    printed = run_program(scripts / "minorloop", "point", "-1", "0", "0", "--mu2", "3", "--rank", "0", cwd=tmp_path)
    assert float(printed.split("B0")[1].split()[0]) == pytest.approx(2 + math.log(3), rel=1e-13)
    (package,) = tmp_path.glob("venv/lib/*/site-packages/minorloop")
    assert all((package / name).exists() for name in ("py.typed", "include/minorloop.h", "include/minorloop.mod"))
    collier = Path(run_program(scripts / "minorloop", "config", "--for", "collier", "--prefix").strip())
    assert all((collier / name).exists() for name in ("include/collier.mod", "lib/libcollier.so", "lib/libcollier.a"))

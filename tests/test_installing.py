"""Other builds find the library that pip or `meson install` put in place. Each works in a folder of its own."""

import os
import shutil
import sysconfig
import tempfile
from pathlib import Path

import pytest

from legacy.calls import configured
from legacy.points import EXAMPLES, EXPECTED
from legacy.printed_values import mismatches
from minorloop import __version__
from minorloop.cli import main
from native_programs import COMPILERS, NEEDS_STATIC_LIBC, PACKAGE, run_program
from samples import ROOT

pytestmark = pytest.mark.slow

CC, FC = COMPILERS["c"][0], COMPILERS["fortran"][0]
TOOLS = {"PATH": sysconfig.get_path("scripts") + os.pathsep + os.environ["PATH"]}


def run(*command, cwd=None, **variables):
    return run_program(*command, cwd=cwd, env=os.environ | TOOLS | {name: str(x) for name, x in variables.items()})


@pytest.fixture(scope="module")
def meson_build():
    """A build without Python. It starts as a copy of ./dev's, beside which nothing of the core compiles again."""
    (ROOT / "build").mkdir(exist_ok=True)
    with tempfile.TemporaryDirectory(dir=ROOT / "build") as build:
        options = ["-Dpython=false", "--prefix=/minorloop", "--libdir=lib"]
        if (ROOT / "build" / "release").exists():
            shutil.copytree(ROOT / "build" / "release", build, symlinks=True, dirs_exist_ok=True)
        else:
            options += ["-Doptimization=0", "-Dvector_units=false"]
        run("meson", "setup", "--reconfigure", build, ROOT, *options)
        yield build


@pytest.fixture(scope="module")
def meson_prefix(meson_build, tmp_path_factory):
    """Not where it was configured to be, which nothing in it may mind."""
    folder = tmp_path_factory.mktemp("installed")
    run("meson", "install", "-C", meson_build, "--destdir", folder)
    return folder / "minorloop"


@pytest.fixture(params=["pip", pytest.param("meson", marks=pytest.mark.builds)])
def prefix(request):
    return request.getfixturevalue("meson_prefix") if request.param == "meson" else Path(*configured("--prefix"))


def assert_prints(name, program, **variables):
    assert mismatches(run(program, **variables), (EXPECTED / f"{name}.txt").read_text()) == []


@pytest.mark.builds
def test_meson_test_runs_the_examples(meson_build):
    assert run("meson", "test", "-C", meson_build).count(" OK ") == 8


@pytest.mark.builds
def test_meson_installs_a_versioned_library(meson_prefix):
    library = (meson_prefix / "lib" / "libpjfry.so").resolve()
    assert library.name == f"libminorloop.so.{__version__}"
    assert "[libminorloop.so.0]" in run("readelf", "--dynamic", library)
    assert (meson_prefix / "lib" / "libpjfry.a").resolve().name == "libminorloop.a"


@pytest.mark.parametrize("options", [[], pytest.param(["-static"], marks=NEEDS_STATIC_LIBC)], ids=["dynamic", "static"])
def test_lpjfry(prefix, options, tmp_path):
    """Only Meson's prefix is one that the loader may be told of."""
    run(FC, *options, EXAMPLES / "demo.f", f"-I{prefix}/include", f"-L{prefix}/lib", "-lpjfry", cwd=tmp_path)
    assert_prints("demo", tmp_path / "a.out", LD_LIBRARY_PATH="" if prefix == PACKAGE else prefix / "lib")


@pytest.mark.skipif(not shutil.which("pkg-config"), reason="pkg-config is not installed")
@pytest.mark.parametrize("static", [False, True])
def test_pkg_config(prefix, static, tmp_path):
    options = ["--cflags", "--libs", *["--static"] * static]
    flags = run("pkg-config", *options, f"minorloop = {__version__}", PKG_CONFIG_PATH=prefix / "lib/pkgconfig").split()
    if static:
        flags[flags.index("-lminorloop")] = "-l:libminorloop.a"
    run(CC, EXAMPLES / "demo.c", *flags, cwd=tmp_path)
    assert_prints("demo", tmp_path / "a.out", LD_LIBRARY_PATH="" if static else prefix / "lib")


def test_cmake(prefix, tmp_path):
    (tmp_path / "CMakeLists.txt").write_text(f"""
        cmake_minimum_required(VERSION 3.15)
        project(user C Fortran)
        find_package(minorloop {__version__} REQUIRED)
        add_executable(shared {EXAMPLES}/golem_tools.f90 {EXAMPLES}/golem_4point.f90)
        target_link_libraries(shared minorloop::minorloop)
        add_executable(static {EXAMPLES}/demo.c)
        target_link_libraries(static minorloop::static)
    """)
    run("cmake", "-G", "Ninja", "-B", "build", f"-DCMAKE_PREFIX_PATH={prefix}", cwd=tmp_path)
    run("cmake", "--build", "build", cwd=tmp_path)
    assert_prints("golem_4point", tmp_path / "build" / "shared")
    assert_prints("demo", tmp_path / "build" / "static")


def test_static_flags_of_the_config_command(tmp_path):
    run(CC, EXAMPLES / "demo.c", *configured("--cflags", "--static-libs"), cwd=tmp_path)
    assert "libminorloop" not in run("readelf", "--dynamic", tmp_path / "a.out")
    assert_prints("demo", tmp_path / "a.out")


@NEEDS_STATIC_LIBC
def test_wholly_static_programs_end_cleanly(tmp_path):
    """gfortran's runtime closes its units with thread functions that it does not bring along."""
    flags = ["-static", *configured("--fflags", "--static-libs")]
    run(FC, EXAMPLES / "demo.f", *flags, cwd=tmp_path)
    assert_prints("demo", tmp_path / "a.out")
    (tmp_path / "bubble.f90").write_text("""
        use minorloop
        complex(8) :: values(0:2, 1)
        call minorloop_coefficients([-1d0], [0d0, 0d0], 1d0, 0, values, istatus)
        print *, real(values(0, 1))
        end""")
    run(FC, "bubble.f90", *flags, cwd=tmp_path)
    assert float(run(tmp_path / "a.out")) == pytest.approx(2)


@pytest.fixture
def collier(prefix, tmp_path):
    """The stand-in's prefix, and a client in the test's folder."""
    shutil.copy(ROOT / "tests" / "stand_ins" / "programs" / "client.f90", tmp_path)
    if prefix == PACKAGE:
        return Path(*configured("--for", "collier", "--prefix"))
    return prefix / "lib" / "minorloop" / "collier"


def assert_client_runs(program, **variables):
    """It prints B0(-1; 0, 0) three times."""
    assert list(map(float, run(program, **variables).split())) == pytest.approx([2, 2, 2])


def test_collier_replaces_no_file_of_the_original(prefix):
    assert [*prefix.glob("lib/*collier*.*"), *prefix.glob("include/collier*"), *prefix.glob("lib/*/collier*.*")] == []


@pytest.mark.parametrize("options", [[], pytest.param(["-static"], marks=NEEDS_STATIC_LIBC)], ids=["dynamic", "static"])
def test_collier_as_madgraph_links_it(collier, options, tmp_path):
    run(FC, *options, "client.f90", f"-I{collier}/include", f"-L{collier}/static", "-lcollier", cwd=tmp_path)
    assert_client_runs(tmp_path / "a.out", LD_LIBRARY_PATH="")


def test_collier_is_found_by_its_soname(collier, tmp_path):
    run(FC, "client.f90", f"-I{collier}/include", f"-L{collier}/lib", "-lcollier", cwd=tmp_path)
    assert "[libcollier.so]" in run("readelf", "--dynamic", tmp_path / "a.out")
    assert_client_runs(tmp_path / "a.out", LD_LIBRARY_PATH=collier / "lib")


@pytest.mark.skipif(not shutil.which("pkg-config"), reason="pkg-config is not installed")
def test_collier_with_pkg_config(collier, tmp_path):
    flags = run("pkg-config", "--cflags", "--libs", "collier >= 1.2", PKG_CONFIG_PATH=collier / "lib/pkgconfig")
    run(FC, "client.f90", *flags.split(), cwd=tmp_path)
    assert_client_runs(tmp_path / "a.out")


def test_collier_with_cmake(collier, tmp_path):
    (tmp_path / "CMakeLists.txt").write_text("""
        cmake_minimum_required(VERSION 3.15)
        project(user Fortran)
        find_package(collier 1.2 REQUIRED)
        if(NOT EXISTS "${COLLIER_INCLUDE_DIR}/collier.mod" OR NOT EXISTS "${COLLIER_LIBRARY_DIR}/libcollier.a")
          message(FATAL_ERROR "COLLIER's variables are wrong")
        endif()
        add_executable(client client.f90)
        target_link_libraries(client collier)
    """)
    run("cmake", "-G", "Ninja", "-B", "build", f"-DCMAKE_PREFIX_PATH={collier}", cwd=tmp_path)
    run("cmake", "--build", "build", cwd=tmp_path)
    assert_client_runs(tmp_path / "build" / "client")


def test_config_command_needs_a_question(capsys):
    assert main(["config"]) == 2
    assert "--cflags" in capsys.readouterr().err

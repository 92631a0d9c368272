"""What the subcommands print, and their exit codes."""

import numpy as np
import pytest

import minorloop
from samples import ROOT


@pytest.mark.slow
def test_main_job(command):
    done = command("eval", ROOT / "examples/top_pair_jet.csv", "--rank", 5)
    assert (done.code, done.err) == (0, "")
    report = dict(line.split(": ") for line in done.out.splitlines() if ": " in line)
    assert "166 coefficients" in done.out
    assert (report["points"], report["flagged"]) == ("2000", "none")
    assert 0 < float(report["worst estimated error"]) <= 1e-8


def test_point_prints_a_table(command):
    done = command("point", "-5.d0", 0, "(0,0)", "--mu2", 2, "--rank", 1)
    rows = {line.split()[0]: line.split()[1:] for line in done.out.splitlines() if line.startswith("B")}
    bubble = np.array([2 - np.log(5 / 2), 0, 1, 0])
    assert (done.code, list(rows)) == (0, ["B0", "B1"])
    for name, factor in (("B0", 1), ("B1", -0.5)):
        assert [float(cell.rstrip("j")) for cell in rows[name]] == pytest.approx(factor * bubble, abs=1e-13)


def test_flagged_points_have_their_own_exit_code(command, evaluate):
    done = evaluate("1\n2+1j\n3\n")
    assert (done.code, done.saved.status.tolist()) == (3, [0, 5, 0])
    assert "1 with status 5, first point 2" in done.out
    assert command("point", "nan").code == 3


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("point 1 2", "1, 3, 6, 10 or 15 numbers"),
        ("point 1,5", "not a number"),
        ("point 1j 2 3", "invariants must be real"),
        ("point 1 --rank 11", "rank must be"),
        ("point 1 --mu2 -1e3", "--mu2: must be a real number greater than 0"),
        ("point 1 --tolerance 2", "tolerance must be"),
        ("point 1 --threads 0", "threads must be"),
        ("eval points.csv", "--rank"),
        ("eval missing.csv --rank 1", "missing.csv: cannot be read: No such file"),
        ("eval . --rank 1", "cannot be read"),
        ("eval points.csv --rank 1 --output result.txt", "must end in one of .npz, .csv, .json"),
        ("eval points.csv --rank 1 --output missing/result.csv", "cannot be written"),
        ("eval points.csv --rank 1 --output ./points.csv", "would overwrite the input"),
    ],
)
def test_refusals(command, words, message, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "points.csv").write_text("1\n")
    done = command(*words.split())
    assert (done.code, done.out) == (2, "")
    assert message in done.err


def test_version(command):
    assert command("--version").out == f"minorloop {minorloop.__version__}\n"

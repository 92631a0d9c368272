"""What `minorloop eval` writes, and `minorloop.load` reads."""

import csv
import json
import math
import tracemalloc
from pathlib import Path

import numpy as np
import pytest

import minorloop
from samples import assert_same_result

SUFFIXES = [".npz", ".csv", ".json"]


@pytest.fixture
def write(command, tmp_path):
    def run(table, suffix, *options):
        source, output = tmp_path / "points.txt", tmp_path / f"result{suffix}"
        source.write_text(table)
        return command("eval", source, "--rank", 2, "--output", output, *options), output

    return run


@pytest.mark.parametrize("suffix", SUFFIXES)
@pytest.mark.parametrize("width", [1, 3, 6, 10, 15])
def test_round_trip_is_exact(write, suffix, width):
    lines = int((2 * width) ** 0.5)
    rows = np.random.default_rng(width).uniform(1, 9, (2100 if width == 1 else 4, width)).astype(complex)
    rows[0, -1] -= 0.1j
    rows[1, 0], rows[2, -1] = np.nan, np.inf
    table = "\n".join(" ".join(map(repr, row)) for row in rows.tolist())
    done, output = write(table, suffix, "--mu2", "0.3", "--tolerance", "1e-9")
    assert done.code == 3

    saved = minorloop.load(output)
    with pytest.warns(minorloop.PointWarning):
        assert_same_result(saved, minorloop.coefficients(rows[:, :-lines], rows[:, -lines:], 2, 0.3, 1e-9))
    np.testing.assert_array_equal(np.c_[saved.invariants, saved.masses], rows)
    assert saved.mu2.tolist() == [0.3] * len(rows)


@pytest.mark.parametrize("suffix", SUFFIXES)
def test_files_of_the_first_release_open_whole(suffix):
    """minorloop 0.1.0 wrote these. They must never be written again."""
    saved = minorloop.load(Path(__file__).parent / "release_0.1.0" / f"bubbles{suffix}")
    assert (saved.lines, saved.rank, saved.tolerance, saved.labels) == (2, 2, 1e-10, ("0", "1", "00", "11"))
    inputs = [[5, 0, 0, 2], [0, 3 - 1j, 3 - 1j, 0.5], [np.nan, 1, 2, 1]]
    np.testing.assert_array_equal(np.c_[saved.invariants, saved.masses, saved.mu2], inputs)
    assert (saved.status.tolist(), saved.bits[:2].tolist(), saved.event) == ([0, 0, 4], [53, 53], None)
    assert ((saved.error[:2] > 0) & (saved.error[:2] < 1e-10)).all()

    massless, mass = 2 - np.log(5 / 2) + 1j * np.pi, 3 - 1j
    at_rest = -np.log(mass / 0.5)
    finite = [
        [massless, -massless / 2, -5 * (massless / 12 + 1 / 18), massless / 3 + 1 / 18],
        [at_rest, -at_rest / 2, mass * (at_rest + 1) / 2, at_rest / 3],
    ]
    poles = [[1, -1 / 2, -5 / 12, 1 / 3], [1, -1 / 2, mass / 2, 1 / 3]]
    np.testing.assert_allclose(saved.values[:2], np.stack([finite, poles, np.zeros((2, 4))], axis=-1), rtol=1e-12)
    np.testing.assert_allclose(saved.uv[:2], poles, rtol=1e-14)
    assert np.isnan(saved.values[2]).all()


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_json_may_be_laid_out_anew(write, encoding):
    output = write("1 2 3\n4 5 nan\n", ".json")[1]
    expected = minorloop.load(output)
    content = json.loads(output.read_text()) | {"remark": {"points": []}}
    output.write_text(json.dumps(content, indent=2, sort_keys=True), encoding)
    assert_same_result(minorloop.load(output), expected)


SAVED_AGAIN = {
    "pandas": lambda rows: [[str(at or ""), *(cell.replace("nan", "") for cell in row)] for at, row in enumerate(rows)],
    "reversed, with a remark": lambda rows: [["remark", *row[::-1]] for row in rows],
    "a title and empty rows": lambda rows: [["Run 7"], *rows, [""] * len(rows[0])],
}


@pytest.mark.parametrize("dialect", ["excel", "excel-tab", "unix"])
@pytest.mark.parametrize("change", SAVED_AGAIN.values(), ids=SAVED_AGAIN)
def test_csv_may_be_saved_again(write, change, dialect):
    output = write("1 2 3\n4 5 nan\n", ".csv")[1]
    expected = minorloop.load(output)
    rows = change(list(csv.reader(output.read_text().splitlines())))
    with output.open("w", newline="") as file:
        csv.writer(file, dialect).writerows(rows)
    assert_same_result(minorloop.load(output), expected)


def test_load_names_what_a_csv_lacks(write):
    output = write("1 2 3\n", ".csv")[1]
    whole = output.read_text()
    for old, new, message in [("B1_im", "x", "one column B1_im"), (",2.0,", ",,", "line 2: could not convert")]:
        output.write_text(whole.replace(old, new))
        with pytest.raises(ValueError, match=message):
            minorloop.load(output)


@pytest.mark.slow
@pytest.mark.parametrize("suffix", SUFFIXES)
def test_load_needs_little_more_than_the_result(write, suffix):
    output = write("-1 -2 -3 -4 -5 -6 1 2 3 4\n" * 2000, suffix, "--rank", 4)[1]
    tracemalloc.start()
    saved = minorloop.load(output)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 1.6 * (saved.values.nbytes + saved.uv.nbytes)


@pytest.mark.parametrize("suffix", SUFFIXES)
@pytest.mark.parametrize("batch", [(), (3,), (3, 700)])
def test_python_saves_a_result(tmp_path, suffix, batch):
    path, points = tmp_path / f"result{suffix}", math.prod(batch)
    legs = np.linspace(-9, -1, points)
    result = minorloop.coefficients(legs.reshape(*batch, 1), [1, 2 - 1j], 1, mu2=3)
    result.save(path, legs.reshape(*batch, 1), [1, 2 - 1j])
    saved = minorloop.load(path)
    assert_same_result(saved, minorloop.coefficients(legs[:, None], [1, 2 - 1j], 1, mu2=3))
    assert np.c_[saved.invariants, saved.masses, saved.mu2].tolist() == [[leg, 1, 2 - 1j, 3] for leg in legs]

    saved[-1].save(path)
    assert minorloop.load(path).invariants.tolist() == [[legs[-1]]]
    result.save(path)
    assert np.isnan(minorloop.load(path).masses).all()
    with pytest.raises(ValueError, match="masses must broadcast"):
        result.save(path, masses=[1, 2, 3])


def test_other_programs_can_read_the_files(write):
    def refuse(constant):
        raise AssertionError(f"{constant} is not JSON")

    table = "4\nnan\n"
    with np.load(write(table, ".npz", "--mu2", 4)[1]) as arrays:
        assert (arrays["format_version"], arrays["labels"].tolist()) == (1, ["0", "00"])
        assert arrays["values"][0, 0] == pytest.approx([4, 4, 0])
    content = json.loads(write(table, ".json", "--mu2", 4)[1].read_text(), parse_constant=refuse)
    assert (content["format_version"], content["labels"], content["tolerance"]) == (1, ["0", "00"], 1e-8)
    assert content["points"][0]["values"][0][1] == [4, 0]
    row = next(csv.DictReader(write(table, ".csv", "--mu2", 4)[1].read_text().splitlines()))
    expected = {"A0_re": 4, "A00_eps1_re": 4, "A0_uv_re": 4, "mu2": 4, "status": 0, "format_version": 1}
    assert {name: float(row[name]) for name in expected} == pytest.approx(expected)


def test_no_text_of_the_input_reaches_a_csv(write):
    done, output = write("=title\n=name,m0\n=cmd|x,1\n", ".csv")
    assert done.code == 0
    assert "=" not in output.read_text()


@pytest.mark.parametrize("suffix", SUFFIXES)
def test_load_refuses_a_damaged_file(write, suffix):
    output = write("1 2 3\n4 5 6\n", suffix)[1]
    for content in (output.read_bytes()[:-40], b"", b"[1]\n"):
        output.write_bytes(content)
        with pytest.raises(ValueError, match="not a result file"):
            minorloop.load(output)


def test_load_refuses_a_later_format(write):
    output = write("1\n", ".json")[1]
    output.write_text(output.read_text().replace('"format_version": 1', '"format_version": 2'))
    with pytest.raises(ValueError, match="format version 2"):
        minorloop.load(output)


@pytest.mark.parametrize("suffix", SUFFIXES)
def test_a_late_refusal_leaves_the_earlier_file(write, suffix, tmp_path):
    output = write("1\n", suffix)[1]
    earlier = output.read_bytes()
    assert write("2\n" * 3000 + "x\n", suffix)[0].code == 2
    assert output.read_bytes() == earlier
    assert {path.name for path in tmp_path.iterdir()} == {"points.txt", output.name}


def test_too_large_an_output_is_foreseen(write):
    done, output = write("1.5\n" * 200_000 + "x\n", ".npz", "--max-output", 0.002)
    assert (done.code, output.exists()) == (2, False)
    foreseen = float(done.err.split("would take ")[1].split()[0])
    assert foreseen > 0.01


def test_link_and_permissions_stay(write, tmp_path):
    target = tmp_path / "target.csv"
    target.touch(0o600)
    (tmp_path / "result.csv").symlink_to(target)
    assert write("1\n", ".csv")[1].is_symlink()
    assert (target.stat().st_mode & 0o777, minorloop.load(target).masses.tolist()) == (0o600, [[1]])

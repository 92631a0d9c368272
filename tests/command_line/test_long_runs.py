"""The command as a process of its own: pipes, terminals, signals, a full disk and memory."""

import os
import pty
import resource
import signal
import subprocess
import sys
import termios

import pytest
from test_event_files import END, EVENT, PENTAGON, START

import minorloop

pytestmark = pytest.mark.slow

EVAL = [sys.executable, "-m", "minorloop", "eval", "--rank", "0"]


@pytest.fixture
def earlier(tmp_path):
    path = tmp_path / "result.csv"
    path.write_text("an earlier result")
    return path


def test_from_standard_input_to_standard_output(tmp_path):
    done = subprocess.run([*EVAL, "-", "--output", "-"], input="m0\n2\n3\n".encode("utf-16"), capture_output=True)
    (tmp_path / "piped.csv").write_bytes(done.stdout)
    assert (done.returncode, minorloop.load(tmp_path / "piped.csv").masses.tolist()) == (0, [[2], [3]])
    assert b"points: 2" in done.stderr


def signalled(output, sent, disposition):
    """The exit code of a run that got a signal half-way."""
    with subprocess.Popen(
        [*EVAL, "-", "--output", output],
        stdin=subprocess.PIPE,
        stderr=subprocess.PIPE,
        preexec_fn=lambda: sent == signal.SIGKILL or signal.signal(sent, disposition),
    ) as process:
        process.stdin.write(b"1.5\n" * 100_000)  # more than a pipe holds, so the run is under way
        process.stdin.flush()
        process.send_signal(sent)
        process.stdin.close()
        assert b"Traceback" not in process.stderr.read()
        return process.wait(120)


def test_nohup_is_respected(earlier):
    assert signalled(earlier, signal.SIGHUP, signal.SIG_IGN) == 0
    assert len(minorloop.load(earlier).status) == 100_000


@pytest.mark.parametrize("name", ["SIGINT", "SIGTERM", "SIGHUP", "SIGXCPU", "SIGUSR2", "SIGKILL"])
def test_a_signal_leaves_the_earlier_file(earlier, name):
    sent = signal.Signals[name]
    assert signalled(earlier, sent, signal.SIG_DFL) == (-sent if sent == signal.SIGKILL else 128 + sent)
    assert earlier.read_text() == "an earlier result"
    assert sent == signal.SIGKILL or list(earlier.parent.iterdir()) == [earlier]


def test_a_full_disk_leaves_the_earlier_file(earlier):
    done = subprocess.run(
        [*EVAL, "-", "--output", earlier],
        input=b"1.5\n" * 10_000,
        capture_output=True,
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (100_000, 100_000)),
    )
    assert (done.returncode, done.stderr.count(b"\n")) == (1, 1)
    assert earlier.read_text() == "an earlier result"
    assert list(earlier.parent.iterdir()) == [earlier]


def test_progress_shows_on_a_terminal_only():
    reader, terminal = pty.openpty()
    termios.tcsetwinsize(terminal, (24, 80))
    subprocess.run([*EVAL, "-"], input=b"1\n", stderr=terminal, stdout=subprocess.DEVNULL, check=True)
    os.close(terminal)
    assert b"points" in os.read(reader, 4096)
    os.close(reader)
    assert subprocess.run([*EVAL, "-"], input=b"1\n", capture_output=True).stderr == b""


@pytest.mark.skipif(sys.platform != "linux", reason="reads /proc")
@pytest.mark.parametrize(
    ("make", "count", "options"),
    [
        (lambda n: "1.5\n" * n, 30_000, []),
        (lambda n: START + EVENT * n + END, 4200, ["--legs", "1+2,3+4+5", *PENTAGON[2:5]]),
    ],
    ids=["table", "events"],
)
def test_ten_times_the_rows_take_no_more_memory(tmp_path, make, count, options):
    # VmHWM, unlike ru_maxrss, does not start from the size of the parent process.
    script = "from minorloop.cli import main; assert main() == 0; print(open('/proc/self/status').read())"

    def peak_kilobytes(rows):
        (tmp_path / "input").write_text(make(rows))
        words = [*EVAL[3:], "input", "--output", "result.npz", *map(str, options)]
        report = subprocess.check_output([sys.executable, "-c", script, *words], cwd=tmp_path, text=True)
        return int(report.split("VmHWM:")[1].split()[0])

    assert peak_kilobytes(10 * count) - peak_kilobytes(count) < 5000

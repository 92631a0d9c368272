"""The `minorloop` command. A subcommand is a module with `add_parser(subparsers)`, which sets the default `run`."""

from __future__ import annotations

import argparse
import logging
import os
import re
import signal
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any

from minorloop import __version__
from minorloop.cli import config, evaluate, point
from minorloop.cli.exit_codes import FAILED, INTERRUPTED, REFUSED

SUBCOMMANDS = [evaluate, point, config]
# What batch systems and closing terminals end a job with.
_ENDING_SIGNALS = (signal.SIGTERM, signal.SIGHUP, signal.SIGXCPU, signal.SIGUSR1, signal.SIGUSR2, signal.SIGALRM)


def main(arguments: Sequence[str] | None = None) -> int:
    parser = argparse.ArgumentParser(
        prog="minorloop",
        description="One-loop Feynman integrals. Masses, invariants and mu2 are squared.",
        epilog="Exit codes: 0 success, 1 the system failed, 2 refused, 3 some points are flagged, 130 interrupted.",
    )
    parser.add_argument("--version", action="version", version=f"minorloop {__version__}")
    subparsers = parser.add_subparsers(required=True, metavar="COMMAND")
    for subcommand in SUBCOMMANDS:
        subcommand.add_parser(subparsers)
    options = parser.parse_args([_hide_sign(word) for word in (sys.argv[1:] if arguments is None else arguments)])

    logging.basicConfig(format="minorloop: %(message)s")
    try:
        with _unwinding_on_signals():
            code: int = options.run(options)
            sys.stdout.flush()
    except ValueError as error:
        return _stop(REFUSED, str(error))
    except BrokenPipeError:  # the reader, such as `head`, has had enough; keep Python's last flush quiet
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return FAILED
    except (OSError, MemoryError) as error:
        return _stop(FAILED, f"failed: {str(error) or 'out of memory'}")
    except KeyboardInterrupt:
        return _stop(INTERRUPTED, "interrupted")
    return code


@contextmanager
def _unwinding_on_signals() -> Iterator[None]:
    """Unwinding removes the partial output. A signal that is ignored, as under nohup, stays so."""
    caught = [number for number in _ENDING_SIGNALS if signal.getsignal(number) == signal.SIG_DFL]

    def handle_with(handler: Any) -> None:
        for number in caught:
            signal.signal(number, handler)

    def unwind(number: int, _: object) -> None:
        handle_with(lambda *_: None)  # a second signal must not cut the clean-up short
        sys.exit(128 + number)

    handle_with(unwind)
    try:
        yield
    finally:
        handle_with(signal.SIG_DFL)


def _hide_sign(word: str) -> str:
    """argparse takes -2e4 for an option, but not with a blank before it."""
    return f" {word}" if re.match(r"-(?:[\d.]|inf)", word) else word


def _stop(code: int, message: str) -> int:
    print(f"minorloop: {message}", file=sys.stderr)
    return code

"""Times one Fortran program for PJFry, linked to minorloop and to PJFry, on the real-mass pentagons_physical."""

from __future__ import annotations

import argparse
import subprocess
import tempfile
from pathlib import Path

import numpy as np

import minorloop

HERE = Path(__file__).resolve().parent
OURS = Path(minorloop.__file__).parent
ROUNDS, REPEATS = 5, 9


def linked(prefix: Path, program: Path) -> Path:
    # PJFry does not install its include file, and ours declares the same.
    flags = [f"-I{OURS / 'include'}", f"-L{prefix / 'lib'}", f"-Wl,-rpath,{prefix / 'lib'}", "-lpjfry"]
    subprocess.run(["gfortran", "-O2", HERE / "loops" / "drop_in.f90", *flags, "-o", program], check=True)
    return program


def processes() -> dict[str, str]:
    """The program's input for each process with real masses."""
    with np.load(HERE.parent / "tests" / "reference" / "pentagons_physical.npz") as suite:
        names, points = suite["name"], np.column_stack([suite["invariants"], suite["masses"], suite["mu2"]])
    chosen = {str(name): points[names == name] for name in dict.fromkeys(names)}
    return {
        name: f"{len(rows)} {ROUNDS}\n" + "\n".join(map(repr, rows.real.ravel().tolist())) + "\n"
        for name, rows in chosen.items()
        if not rows.imag.any()
    }


def microseconds(program: Path, points: str) -> float:
    printed = subprocess.run([program], input=points, check=True, capture_output=True, text=True).stdout
    return 1e6 * float(printed.rpartition("result")[2].split()[0])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("prefix", type=Path, help="where PJFry is installed, with its library in lib/")
    prefixes = {"pjfry": parser.parse_args().prefix.resolve(), "minorloop": OURS}
    with tempfile.TemporaryDirectory() as folder:
        programs = [linked(prefix, Path(folder, name)) for name, prefix in prefixes.items()]
        # The two take turns and each keeps its best time, so that a busy machine slows neither alone.
        times = {
            name: np.min([[microseconds(program, points) for program in programs] for _ in range(REPEATS)], axis=0)
            for name, points in processes().items()
        }
    times["mean"] = np.mean(list(times.values()), axis=0)
    print("| Process | PJFry (us) | minorloop (us) | Ratio |\n|---|---|---|---|")
    for name, (theirs, ours) in times.items():
        print(f"| {name} | {theirs:.0f} | {ours:.1f} | {theirs / ours:.1f} |")


if __name__ == "__main__":
    main()

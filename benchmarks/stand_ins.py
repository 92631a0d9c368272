"""Times one Fortran program, call by call, linked to LoopTools or OneLOop and to minorloop's stand-in for it."""

from __future__ import annotations

import argparse
import subprocess
import tempfile
from pathlib import Path

import numpy as np
from drop_in import HERE, OURS, microseconds
from points import Points, processes

REPEATS = 3
# (stand-in, library, the program's options, the name of the call by its number of lines)
CLIENTS = [
    ("looptools", "ooptools", ["-DLOOPTOOLS", "-DKIND=8"], {3: "Cput", 4: "Dput", 5: "Eput"}),
    ("oneloop", "avh_olo", ["-DKIND=8"], {3: "olo_c0", 4: "olo_d0"}),
    ("oneloop", "avh_olo", ["-DKIND=16"], {3: "olo_c0, quadruple", 4: "olo_d0, quadruple"}),
]


def linked(prefix: Path, library: str, options: list[str], program: Path) -> Path:
    flags = [f"-I{prefix / 'include'}", f"-L{prefix / 'lib'}", f"-Wl,-rpath,{prefix / 'lib'}", f"-l{library}"]
    subprocess.run(["gfortran", "-O2", *options, HERE / "loops" / "stand_ins.F90", *flags, "-o", program], check=True)
    return program


def as_input(points: Points) -> str:
    rows = np.column_stack([points.invariants, points.masses.real, points.masses.imag, points.mu2])
    return f"{points.lines} {len(points)}\n" + "\n".join(map(repr, rows.ravel().tolist())) + "\n"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--looptools", type=Path, help="its prefix, with lib/")
    parser.add_argument("--oneloop", type=Path, help="its prefix, with lib/ and include/; built with both precisions")
    parser.add_argument("--stand-ins", type=Path, default=OURS / "lib", help="the folder of their prefixes")
    parser.add_argument("--points", type=int, default=400, help="of each process")
    options = parser.parse_args()
    print("| Call | Original (us) | minorloop (us) | Ratio | By process |\n|---|---|---|---|---|")
    for name, library, defines, calls in CLIENTS:
        if not (original := getattr(options, name)):
            continue
        with tempfile.TemporaryDirectory() as folder:
            prefixes = {"original": original.resolve(), "minorloop": options.stand_ins.resolve() / name}
            programs = [linked(prefix, library, defines, Path(folder, side)) for side, prefix in prefixes.items()]
            for lines, call in calls.items():
                inputs = map(as_input, processes(lines, options.points, HERE.parent / "build" / "benchmarks").values())
                # The two take turns and each keeps its best time, so that a busy machine slows neither alone.
                rounds = [[[microseconds(each, text) for each in programs] for _ in range(REPEATS)] for text in inputs]
                times = np.min(rounds, axis=1)
                theirs, ours = np.exp(np.log(times).mean(axis=0))
                ratios = times[:, 0] / times[:, 1]
                spread = f"{ratios.min():.2g} to {ratios.max():.2g}"
                print(f"| `{call}` | {theirs:.3g} | {ours:.3g} | {theirs / ours:.2g} | {spread} |", flush=True)


if __name__ == "__main__":
    main()

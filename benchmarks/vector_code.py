"""Counts the packed and the scalar floating-point instructions in the hot routines of an x86-64 build."""

from __future__ import annotations

import argparse
import re
import subprocess
from collections import Counter
from pathlib import Path

HOT = ("combine_", "elementary_", "functions_", "number_", "real_wide", "real_long", "gauss_sums_real", "results_")
VARIANTS = {"avx512": "zmm", "avx2": "ymm", "portable": "xmm", "abreast": "ymm"}
VARIANTS |= {"triple512": "zmm", "triple": "ymm", "quintuple512": "zmm", "quintuple": "ymm"}
ROUTINE = re.compile(r"^[0-9a-f]+ <(?P<name>.*)>:$")
ARITHMETIC = re.compile(r"\sv?(?P<fused>fn?m\w+?\d+)?(?:add|sub|mul|div|sqrt)?(?P<kind>[ps])d\s")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("library", type=Path, help="libminorloop.so with its symbols, as in build/release")
    command = ["objdump", "-d", "--no-show-raw-insn", parser.parse_args().library]
    full: Counter[str] = Counter()
    total: Counter[str] = Counter()
    fused: Counter[str] = Counter()
    variant = None
    for line in subprocess.run(command, check=True, capture_output=True, text=True).stdout.splitlines():
        if routine := ROUTINE.match(line):
            module = routine["name"].partition("_MOD_")[0]
            variant = module.rpartition("_")[2] if any(word in module for word in HOT) else None
        elif found := ARITHMETIC.search(line):
            if found["fused"]:
                fused[found["fused"].rstrip("123")] += 1
            if variant in VARIANTS:
                total[variant] += 1
                full[variant] += found["kind"] == "p" and VARIANTS[variant] in line
    for name in VARIANTS:
        print(f"{name}: {full[name]} of {total[name]} arithmetic instructions fill a whole register")
    print("Fused instructions in the whole library:", dict(fused))


if __name__ == "__main__":
    main()

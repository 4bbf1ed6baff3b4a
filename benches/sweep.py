"""Times a curve of genus 2 over all primes below 10,000: in Sage, on the command line and in the page, on one core."""

import importlib
import json
import os
import subprocess
import sys
import time
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parent.parent
BOUND = 10_000


def in_sage() -> tuple[float, dict[str, list[str]]]:
    """The seconds without start-up, and the L-polynomial at each good prime."""
    sage: Any = importlib.import_module("sage.all__sagemath_schemes")
    start, found = time.perf_counter(), {}
    for p in sage.primes(3, BOUND):
        f = sage.GF(p)["x"]([1, -1, 0, 0, 0, 1])
        if f.is_squarefree():
            found[str(p)] = [str(c) for c in sage.HyperellipticCurve(f).frobenius_polynomial().list()[::-1]]
    return time.perf_counter() - start, found


def main() -> int:
    if sys.platform == "linux":
        os.sched_setaffinity(0, {min(os.sched_getaffinity(0))})
    theirs, expected = in_sage()
    command = [str(ROOT / "target/release/zetascope"), "primes", "y^2 = x^5 - x + 1", f"--below={BOUND}", "--json"]
    start = time.perf_counter()
    samples = [json.loads(line) for line in subprocess.check_output(command).splitlines()]
    native = time.perf_counter() - start
    if {sample["value"]: sample["l_polynomial"] for sample in samples if not sample["bad"]} != expected:
        print("the answers differ", file=sys.stderr)
        return 1
    page = json.loads(subprocess.check_output(["node", str(ROOT / "benches/time-sweep.mjs")]))["seconds"]
    print(f"Sage {theirs:.2f} s; native {native:.2f} s, ratio {native / theirs:.2g}; ", end="")
    print(f"page {page:.2f} s, ratio {page / theirs:.2g}")
    return 0


if __name__ == "__main__":
    sys.exit(main())

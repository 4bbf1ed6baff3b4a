"""Times the command line and the page beside their baselines, on one core, and prints a Markdown table."""

import argparse
import json
import os
import random
import re
import statistics
import subprocess
import sys
import tomllib
from collections import defaultdict
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import peers

ROOT = Path(__file__).resolve().parent.parent
FIELDS = ("equation", "p", "n", "modulus", "at", "precision", "method")

Case = dict[str, Any]


@dataclass
class Run:
    """One of our own runs, with its peak memory."""

    report: dict[str, Any]
    seconds: float
    bytes: float


def request_of(case: Case) -> dict[str, str]:
    request = {name: str(case[name]) for name in FIELDS if name in case}
    if "random" in case:
        draw = random.Random(case["name"] + str(case["random"].get("seed", "")))
        r, degree = case["random"].get("r"), case["random"]["degree"]

        def element() -> str:
            digits = [str(int(draw.random() * case["p"])) for _ in range(case.get("n", 1))]
            return " + ".join(f"{digit}*a^{i}" if i else digit for i, digit in enumerate(digits))

        if r:
            request["equation"] = f"y^{r} = x^{degree}" + "".join(f" + ({element()})*x^{i}" for i in range(degree))
        else:
            monomials = (f"x^{i}*y^{j}" for i in range(degree + 1) for j in range(degree + 1 - i))
            request["equation"] = " + ".join(f"({element()})*{monomial}" for monomial in monomials)
    return request


def run_native(request: dict[str, str]) -> Run:
    flags = [f"--{k}={v}" if len(k) > 1 else f"-{k}{v}" for k, v in request.items() if k != "equation"]
    command = [str(ROOT / "target/release/zetascope"), *flags, "--json", "--", request["equation"]]
    measure = [sys.executable, "-S", str(ROOT / "benches/time_command.py"), *command]
    return Run(**json.loads(subprocess.check_output(measure)))


def run_page(request: dict[str, str]) -> Run:
    command = ["node", str(ROOT / "benches/time-page.mjs")]
    return Run(**json.loads(subprocess.check_output(command, input=json.dumps(request), text=True)))


def chosen_cases(baselines: list[str], pattern: str) -> list[Case]:
    file, baselines = ("growth", []) if baselines == ["growth"] else ("cases", baselines)
    cases: list[Case] = tomllib.loads((ROOT / f"benches/{file}.toml").read_text())["case"]
    of_baselines = [case for case in cases if not baselines or case.get("baseline", "none") in baselines]
    return [case for case in of_baselines if re.search(pattern, case["name"])]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("baselines", nargs="*", help="run only the cases of these baselines, or 'none', or 'growth'")
    parser.add_argument("--only", default="", metavar="PATTERN", help="run only the cases whose name matches")
    parser.add_argument("--no-page", action="store_true", help="leave out Chromium")
    parser.add_argument("--repeat", type=int, default=1, help="take the fastest of this many runs")
    arguments = parser.parse_args()
    cases = chosen_cases(arguments.baselines, arguments.only)
    if not cases:
        parser.error("no case matches")
    if sys.platform == "linux":
        os.sched_setaffinity(0, {min(os.sched_getaffinity(0))})
    runners = {"Native": run_native} | ({} if arguments.no_page else {"Page": run_page})

    print("| Case | Baseline | Its time |" + "".join(f" {name} | Ratio | Memory |" for name in runners))
    print("| --- | --- | ---: |" + " ---: |" * 3 * len(runners))
    ratios: dict[tuple[str, str], list[float]] = defaultdict(list)
    faults = []
    for case in cases:
        request, baseline = request_of(case), case.get("baseline", "none")
        theirs, expected = case.get("published_seconds"), None
        if baseline in peers.NAMES and theirs is None:
            theirs, expected = min(peers.run(baseline, request) for _ in range(arguments.repeat))
        cells = [case["name"], baseline, f"{theirs:.3f} s" if theirs else ""]
        for name, runner in runners.items():
            run = min((runner(request) for _ in range(arguments.repeat)), key=lambda run: run.seconds)
            expected = expected or run.report.get("l_polynomial")
            if "error" in run.report or run.report["l_polynomial"] != expected:
                faults.append(f"{case['name']}, {name}: {run.report.get('error', 'the answers differ')}")
                cells += ["failed", "", ""]
                continue
            if theirs:
                ratios[baseline, name].append(run.seconds / theirs)
            ratio = f"{run.seconds / theirs:.2g}" if theirs else ""
            cells += [f"{run.seconds:.3f} s", ratio, f"{run.bytes / 1e6:.0f} MB"]
        print("| " + " | ".join(cells) + " |", flush=True)

    print()
    for (baseline, name), shares in ratios.items():
        print(f"{name} / {baseline}: geometric mean {statistics.geometric_mean(shares):.2g}, worst {max(shares):.2g}")
    for fault in faults:
        print(fault, file=sys.stderr)
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())

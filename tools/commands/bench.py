"""`optimcompat bench`: speed, memory and robustness beside other solvers."""

import argparse
import json
import math
import os
import platform
import sys
from textwrap import fill
from typing import Any

import numpy as np
import scipy

from optimcompat.tools.bench import cutest
from optimcompat.tools.bench.figures import HEADING, Figure, MissingPeer, line
from optimcompat.tools.bench.suites import SUITES, select


def configure(parser: argparse.ArgumentParser) -> None:
    names = f"a suite ({', '.join(SUITES)}), one of its cases, a CUTEst problem, or all (default: speed)"
    parser.add_argument("names", nargs="*", metavar="name", help=names)
    form = parser.add_mutually_exclusive_group()
    form.add_argument("--json", action="store_true", help="print the figures as JSON")
    form.add_argument("--list", action="store_true", help="list the suites and their cases")


def execute(arguments: argparse.Namespace) -> int:
    """The status is 1 if nothing could be measured. A missed target is no failure: times depend on the machine."""
    if arguments.list:
        listing = {suite: list(cases) for suite, cases in SUITES.items()} | {"CUTEst problems": list(cutest.BEST)}
        for suite, cases in listing.items():
            print(fill(f"{suite}: {' '.join(cases)}", 100, subsequent_indent="    ", break_on_hyphens=False))
        return 0
    chosen = select(arguments.names or ["speed"])
    if not arguments.json:
        print(f"{_machine()}\n\n{HEADING}", flush=True)
    figures, missing = [], {}
    for name, benchmark in chosen.items():
        try:
            for figure in benchmark():
                figures.append(figure)
                if not arguments.json:
                    print(line(figure), flush=True)
        except MissingPeer as absence:
            missing[name] = str(absence)
            print(f"{name}: {absence}", file=sys.stderr, flush=True)
    if arguments.json:
        print(json.dumps({"machine": _machine(), "figures": list(map(_plain, figures)), "missing": missing}, indent=1))
    return 0 if figures else 1


def _machine() -> str:
    versions = f"Python {platform.python_version()}, NumPy {np.__version__}, SciPy {scipy.__version__}"
    return f"{platform.system()} on {platform.machine()}, {os.cpu_count()} cores; {versions}"


def _plain(figure: Figure) -> dict[str, Any]:
    return {
        **figure._asdict(),
        "value": float(figure.value) if math.isfinite(figure.value) else None,
        "met": figure.met,
    }

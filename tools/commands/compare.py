"""`optimcompat compare`: two recordings side by side."""

import argparse
import json
import sys
from pathlib import Path

from optimcompat.tools.equivalence import plot, report
from optimcompat.tools.equivalence.comparison import CallComparison, compare_calls
from optimcompat.tools.equivalence.findings import Criteria, Sides
from optimcompat.tools.equivalence.recording import Recording, load, select

DIFFERENT = 1
_SHOWN_IN_FULL = 4  # Among more calls than this, an equivalent one gets a single line.
_TOLERANCES = {"x": "x and each iterate", "fval": "fval", "multiplier": "multipliers", "function": "function values"}


def configure(parser: argparse.ArgumentParser) -> None:
    parser.epilog = "The exit status is 0 if the runs are equivalent, 1 if they differ, and 2 for unusable input."
    parser.add_argument("first", type=Path, metavar="a.mat", help="the expected run")
    parser.add_argument("second", type=Path, metavar="b.mat", help="the run to check")
    parser.add_argument("--call", type=int, metavar="K", help="compare only this solver call, counting from 1")
    parser.add_argument("--path", action="store_true", help="require the same iterates and exit flag too")
    parser.add_argument("--exact-exitflag", action="store_true", help="tell positive exit flags apart")
    for name, subject in _TOLERANCES.items():
        default = getattr(Criteria, f"{name}_tol")
        meaning = f"relative tolerance on {subject} (default: {default:g})"
        parser.add_argument(f"--{name}-tol", type=float, default=default, metavar="TOL", help=meaning)
    parser.add_argument(
        "--plot",
        type=Path,
        nargs="?",
        const=Path("compare.png"),
        metavar="FILE",
        help="draw both histories in a .png, .svg or .pdf file (default: compare.png)",
    )
    parser.add_argument("--json", action="store_true", help="print the comparison as JSON")


def execute(arguments: argparse.Namespace) -> int:
    tolerances = {f"{name}_tol": getattr(arguments, f"{name}_tol") for name in _TOLERANCES}
    criteria = Criteria(**tolerances, exact_exitflag=arguments.exact_exitflag, path=arguments.path)
    if arguments.plot:
        plot.check_target(arguments.plot)
    sides = Sides(str(arguments.first), str(arguments.second))
    recordings = [load(side) for side in sides]
    comparisons = _compare(recordings, arguments.call, criteria, sides)
    counts = [len(recording.calls) for recording in recordings]
    unpaired = arguments.call is None and counts[0] != counts[1]
    equivalent = not unpaired and not any(comparison.findings for comparison in comparisons)
    if arguments.plot:
        _plot(comparisons, sides, criteria, arguments.plot)
    if arguments.json:
        files = [
            {"path": side, "recorder": recording.recorder, "calls": len(recording.calls)}
            for side, recording in zip(sides, recordings, strict=True)
        ]
        calls = [report.as_data(comparison) for comparison in comparisons]
        print(json.dumps({"equivalent": equivalent, "files": files, "calls": calls}, indent=2, allow_nan=False))
    else:
        _print(comparisons, sides)
        if unpaired:
            print(f"{sides.expected} holds {counts[0]} solver call(s), and {sides.actual} holds {counts[1]}.")
        print("The recordings are equivalent." if equivalent else "The recordings differ.")
    return 0 if equivalent else DIFFERENT


def _compare(recordings: list[Recording], call: int | None, criteria: Criteria, sides: Sides) -> list[CallComparison]:
    if call is None:
        pairs = enumerate(zip(recordings[0].calls, recordings[1].calls, strict=False), 1)
        return [compare_calls(number, first, second, criteria, sides) for number, (first, second) in pairs]
    # A port's own recording holds one call, whichever call of the legacy script it stands for.
    several = any(len(recording.calls) > 1 for recording in recordings)
    first, second = (
        select(recording, 1 if several and len(recording.calls) == 1 else call, side, "--call")
        for recording, side in zip(recordings, sides, strict=True)
    )
    return [compare_calls(call, first, second, criteria, sides)]


def _print(comparisons: list[CallComparison], sides: Sides) -> None:
    for comparison in comparisons:
        text = report.as_text(comparison, sides)
        brief = len(comparisons) > _SHOWN_IN_FULL and not comparison.findings
        print(text.splitlines()[0] if brief else f"{text}\n")


def _plot(comparisons: list[CallComparison], sides: Sides, criteria: Criteria, path: Path) -> None:
    chosen = sorted(comparisons, key=lambda comparison: not comparison.findings)[: plot.MOST_CALLS]
    plot.draw(sorted(chosen, key=lambda comparison: comparison.number), sides, criteria.x_tol, path)
    others = f" for {len(chosen)} of {len(comparisons)} calls; --call picks another" * (len(chosen) < len(comparisons))
    print(f"Wrote {path}{others}.", file=sys.stderr)

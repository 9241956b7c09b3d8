"""`optimcompat conformance`: the scoreboard against recorded MATLAB runs."""

import argparse
import json
from difflib import get_close_matches
from fnmatch import fnmatchcase
from textwrap import indent

from optimcompat.errors import ArgumentError
from optimcompat.reference_cases import Case, cases
from optimcompat.tools.conformance.scoring import SCORES, Score, score, tally


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("names", nargs="*", metavar="name", help="a run, a pattern such as 'hs0*', or an algorithm")
    form = parser.add_mutually_exclusive_group()
    form.add_argument("-v", "--verbose", action="store_true", help="also show each run that misses a score")
    form.add_argument("--json", action="store_true", help="print the totals and every run's scores as JSON")
    form.add_argument("--list", action="store_true", help="list the runs with their releases and sources")


def execute(arguments: argparse.Namespace) -> int:
    chosen = _select(arguments.names)
    if arguments.list:
        for case in chosen:
            print(f"{case.name}: {case.problem.title}\n    {case.method}, release {case.release}; {case.source}")
        return 0
    scores = [score(case) for case in chosen]
    if arguments.json:
        print(json.dumps({"totals": tally(scores), "runs": {each.case.name: each.marks for each in scores}}, indent=1))
        return 0
    for each in scores:
        if arguments.verbose and each.missed:
            print(f"{each.case.name} misses {', '.join(each.missed)}\n{indent(each.remark.strip(), '    ')}\n")
    _print_scoreboard(scores)
    return 0


def _select(names: list[str]) -> list[Case]:
    known = cases()
    chosen = {} if names else known
    for name in names:
        matches = {key: case for key, case in known.items() if name == case.method or fnmatchcase(key, name)}
        if not matches:
            near = get_close_matches(name, [*known, *{case.method for case in known.values()}], 1)
            hint = f" Did you mean {near[0]!r}?" if near else ""
            raise ArgumentError(f"No recorded run or algorithm is named {name!r}.{hint} --list shows them all.")
        chosen |= matches
    return list(chosen.values())


def _print_scoreboard(scores: list[Score]) -> None:
    totals = tally(scores)
    rows = {"": list(SCORES)}
    for method, row in totals.items():
        rows[method] = [f"{matched}/{counted}" if counted else "-" for matched, counted in row.values()]
    rows[" "] = [f"{matched / counted:.0%}" if counted else "-" for matched, counted in totals["all"].values()]
    print(f"Agreement with recorded MATLAB runs ({len(scores)} replayed)\n")
    for label, cells in rows.items():
        print(f"{label:24}" + "".join(f"{cell:>13}" for cell in cells))
    print("", *(f"{name:13}{meaning}" for name, meaning in SCORES.items()), sep="\n")
    print("A score counts only the runs that recorded what it needs.")

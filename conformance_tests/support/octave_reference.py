"""Octave's own solvers on our problems, through oct2py. Run this file to renew the stored results.

oct2py cannot call back into Python, so each function is traced into an Octave expression.
"""

import json
import logging
from functools import cache
from pathlib import Path

import numpy as np
from known_solution import KINDS, plant

from optimcompat.reference_cases import Problem, cases

STORE = Path(__file__).parents[1] / "conformance" / "octave_results.json"
RENEW = "python conformance_tests/support/octave_reference.py"
GENERATED = {f"generated{seed:02}": plant(seed, 2 + seed % 5, np.roll(KINDS, seed)[:4].tolist()) for seed in range(12)}
UNTRACEABLE = ("portal_frame_sqp_old", "trr_broyden_banded")  # They take imaginary parts and signs.


class Traced:
    """Stands in for a number, and writes down what is done to it."""

    def __init__(self, text):
        self.text = text

    def __neg__(self):
        return Traced(f"(-{self.text})")


def _binary(symbol, reflected):
    def apply(self, other):
        if isinstance(other, np.ndarray):
            return NotImplemented
        left, right = (other, self) if reflected else (self, other)
        return Traced(f"({_text(left)}{symbol}{_text(right)})")

    return apply


for _name, _symbol in {"add": "+", "sub": "-", "mul": "*", "truediv": "/", "pow": "^"}.items():
    setattr(Traced, f"__{_name}__", _binary(_symbol, False))
    setattr(Traced, f"__r{_name}__", _binary(_symbol, True))
for _name in ("exp", "log", "sin", "cos", "sqrt"):  # NumPy looks for these as methods.
    setattr(Traced, _name, lambda self, name=_name: Traced(f"{name}({self.text})"))


def _text(value):
    return value.text if isinstance(value, Traced) else f"({float(value)!r})"


def _column(values):
    return f"[{';'.join(map(_text, values))}]" if len(values) else "zeros(0,1)"


def _fmincon_call(problem):
    n = len(problem.x0)
    x = np.array([Traced(f"x({i + 1})") for i in range(n)])
    f = problem.fun(x)
    c, ceq = problem.nonlcon(x)[:2] if problem.nonlcon else ([], [])
    parts = [f"@(x) {_text(f[0] if isinstance(f, tuple) else f)}", _column(problem.x0)]
    for matrix, right in ((problem.A, problem.b), (problem.Aeq, problem.beq)):
        entries, right = ([], []) if matrix is None else (np.ravel(matrix, order="F"), right)
        parts += [f"reshape({_column(entries)},{len(right)},{n})", _column(right)]
    parts.append(_column([-np.inf] * n if problem.lb is None else problem.lb))
    parts.append(_column([np.inf] * n if problem.ub is None else problem.ub))
    return ", ".join([*parts, f"@(x) {_column(c)}", f"@(x) {_column(ceq)}"])


def as_problem(planted):
    return Problem("generated", planted.objective, planted.x0, *planted.linear_parts(), nonlcon=planted.nonlcon)


def reference_cases():
    """The runs that MATLAB finished, on problems that Octave can be given."""
    return {
        name: case
        for name, case in cases().items()
        if case.problem.solver in ("fmincon", "fminbnd")
        and case.recorded.get("exitflag", 1) > 0
        and name not in UNTRACEABLE
    }


def _calls(solver):
    problems = {name: case.problem for name, case in reference_cases().items()}
    problems |= {name: as_problem(planted) for name, planted in GENERATED.items()}
    for name, problem in problems.items():
        if problem.solver == solver == "fminbnd":
            yield name, f"@(x) {_text(problem.fun(Traced('x')))}, {_text(problem.lb)}, {_text(problem.ub)}"
        elif "fminbnd" not in (problem.solver, solver):
            yield name, _fmincon_call(problem)


def start_octave():
    from oct2py import Oct2Py

    octave = Oct2Py(logger=logging.getLogger(__name__), timeout=300)
    octave.addpath(str(Path(__file__).parent))
    octave.eval("warning('off', 'all'); pkg load optim")
    return octave


def run_octave(octave, solver):
    """{problem: {x, fval}} for the problems on which this solver of Octave's converges to a feasible point."""
    calls = dict(_calls(solver))
    distinct = list(dict.fromkeys(calls.values()))  # Several recorded runs share a problem.
    # One call for all, since some releases of oct2py wait a second in each.
    cell = ", ".join(f"octave_answer('{solver}', {arguments})" for arguments in distinct)
    by_arguments = dict(zip(distinct, octave.eval(f"{{{cell}}};", nout=1, verbose=False)[0], strict=True))
    answers = {name: np.ravel(by_arguments[arguments]) for name, arguments in calls.items()}
    return {name: {"x": found[1:].tolist(), "fval": found[0]} for name, found in answers.items() if found.size}


@cache
def stored():
    return json.loads(STORE.read_text())


def renew():
    with start_octave() as octave:
        versions = octave.eval("['Octave ' version() ', optim ' ver('optim').Version];", nout=1)
        sections = [f'"made with": {json.dumps(versions)}', f'"renew with": {json.dumps(RENEW)}']
        for solver in ("sqp", "fmincon", "fminbnd"):
            lines = (f'  "{name}": {json.dumps(answer)}' for name, answer in run_octave(octave, solver).items())
            sections.append(f'"{solver}": {{\n' + ",\n".join(lines) + "\n}")
    draft = STORE.with_suffix(".draft")
    draft.write_text("{\n" + ",\n".join(sections) + "\n}\n")
    draft.replace(STORE)


if __name__ == "__main__":
    renew()

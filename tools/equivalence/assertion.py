"""`assert_equivalent`."""

import os
from collections.abc import Sequence
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from optimcompat.errors import ArgumentError, describe
from optimcompat.hints import Function, OptionsLike
from optimcompat.tools.equivalence import recording as recordings
from optimcompat.tools.equivalence.answers import Verdict, compare_answers, gap, parting
from optimcompat.tools.equivalence.errors import NotEquivalentError
from optimcompat.tools.equivalence.findings import Criteria, Finding, Sides, listing
from optimcompat.tools.equivalence.minima import OTHER_MINIMUM, explain_other_point
from optimcompat.tools.equivalence.options import with_listener
from optimcompat.tools.equivalence.port import Port
from optimcompat.tools.equivalence.port_check import check_functions
from optimcompat.tools.equivalence.problems import compare_data
from optimcompat.tools.equivalence.recorder import RECORDER, watch, with_samples
from optimcompat.tools.equivalence.recording import Call, Recording
from optimcompat.tools.equivalence.sampling import at_solution
from optimcompat.tools.equivalence.values import flat


class Equivalence(NamedTuple):
    """What a passing check saw."""

    result: Any  # the solver's result with the ported functions
    points: int  # how many recorded points the functions were checked at
    notes: tuple[str, ...]  # differences that were tolerated, and what could not be compared

    def __repr__(self) -> str:
        summary = f"Equivalent: the functions agree at {self.points} recorded points, and the solve was compared."
        return "\n".join([summary, *(f"Note: {note}" for note in self.notes)])


def assert_equivalent(
    recording: str | os.PathLike[str],
    fun: Function,
    nonlcon: Function = None,
    *,
    seminfcon: Function = None,
    hessian: Function = None,
    call: int | None = None,
    parameters: Sequence[Any] | None = None,
    options: OptionsLike = None,
    function_tol: float = Criteria.function_tol,
    x_tol: float = Criteria.x_tol,
    fval_tol: float = Criteria.fval_tol,
    multiplier_tol: float = Criteria.multiplier_tol,
    exact_exitflag: bool = False,
    path: bool = False,
    allow_other_minimum: bool = False,
    save: str | os.PathLike[str] | None = None,
    **inputs: Any,
) -> Equivalence:
    """Check ported functions against a recording of the legacy ones, or raise an AssertionError that says what differs.

        assert_equivalent("run.mat", fun=f, nonlcon=c)

    The functions are checked at the recorded points. The problem is then solved again, with the recorded inputs and
    options, and x, fval, exitflag and the multipliers are compared. docs/equivalence.md has a worked example.

    fun, nonlcon, seminfcon, hessian
                    The ports, as the solver takes them; `hessian` is the HessianFcn. A row or column x arrives 1-D.
    call            Which of several recorded solves, counting from 1.
    parameters      Stand-ins for the recorded P1, P2, ..., which go to each function that takes them.
    options         Changes to the recorded options.
    function_tol    Relative to each value, or to its size at points nearby if that is larger.
    x_tol, fval_tol, multiplier_tol
                    Relative to the recorded value, or absolute where that is below 1.
    exact_exitflag  Tell positive exit flags apart.
    path            Also require the same iterates, to within x_tol, and the same exit flag.
    allow_other_minimum
                    Pass a right port that reaches another local minimum.
    save            Record the new solve in this file, for `optimcompat compare`.
    inputs          Your own x0, A, b, lb, goal and so on. They are used, and all but x0 must match the recording.
    """
    __tracebackhide__ = True  # pytest then shows the user's own line.
    if not isinstance(recording, str | os.PathLike):
        raise ArgumentError(f"recording must be the path of a .mat file, but it is {describe(recording)}.")
    criteria = Criteria(
        function_tol=function_tol,
        x_tol=x_tol,
        fval_tol=fval_tol,
        multiplier_tol=multiplier_tol,
        exact_exitflag=exact_exitflag,
        path=path,
    )
    expected = recordings.select(recordings.load(recording), call, recording, "call=k")
    if save is not None:
        recordings.check_target(Path(save), "save", spare=Path(recording))
    functions = {"fun": fun, "nonlcon": nonlcon, "seminfcon": seminfcon, "hessian": hessian}
    port = Port(expected, functions, inputs, options, parameters)
    source = f"{os.fspath(recording)} ({'' if call is None else f'call {call}, '}{expected.solver})"
    with np.errstate(all="ignore"):
        findings, cause = check_functions(port, criteria)
        findings += compare_data(expected.inputs, port.inputs, criteria, Sides())
    if findings:
        raise _failure(f"The port differs from {source}.", Verdict(findings, _doubts(expected))) from cause
    result, actual = _solve(port, save)
    with np.errstate(all="ignore"):
        verdict = _judge(port, actual, criteria, allow_other_minimum)
    points = len(expected.samples.labels)
    if verdict.findings:
        checked = (
            f"The port's functions are right at all {points} recorded points" if points else "No point is recorded"
        )
        raise _failure(f"{checked}, but solving again does not repeat {source}.", verdict)
    return Equivalence(result, points, tuple(verdict.notes))


def _solve(port: Port, save: str | os.PathLike[str] | None) -> tuple[Any, Call]:
    expected, options = port.call, port.options
    if expected.exitflag == -1 and "OutputFcn" not in options:  # The legacy output function stopped the run.
        last = expected.iterates.iteration.max(initial=0)
        options = with_listener(options, lambda x, progress, state: state == "iter" and progress.iteration >= last)
    arguments = port.arguments(options=options)
    result, actual = watch(expected.solver, expected.dialect, port.solver, arguments)
    if save is not None:
        recordings.save(Recording(RECORDER, [with_samples(actual, arguments, port.shape)]), Path(save))
    return result, actual


def _judge(port: Port, actual: Call, criteria: Criteria, allow_other_minimum: bool) -> Verdict:
    expected = port.call
    findings, notes = compare_answers(expected, actual, criteria, Sides())
    if port.refused_options:
        notes.append(f"The recorded {listing(port.refused_options)} means nothing to these solvers, and was left out.")
    if "x0" in expected.inputs and gap(flat(expected.inputs["x0"]), flat(actual.inputs["x0"])) > criteria.function_tol:
        notes.append("The port starts from another x0 than the recording.")
    ends_elsewhere = [finding for finding in findings if finding.kinds in (("x",), ("fval",))]
    explanation = explain_other_point(port, actual, criteria) if ends_elsewhere else None
    if explanation is not None and allow_other_minimum and explanation.kinds == (OTHER_MINIMUM,):
        return Verdict([f for f in findings if f not in ends_elsewhere], [*notes, explanation.text.splitlines()[0]])
    if findings and not criteria.path and (iteration := parting(expected, actual, criteria)) is not None:
        notes.append(f"The paths part at iteration {iteration}.")
    return Verdict(findings if explanation is None else [explanation, *findings], notes)


def _doubts(call: Call) -> list[str]:
    """Whether the legacy objective failed to agree with itself, so that no port could agree with it."""
    again = flat(at_solution(call.samples).get("f", call.vector("fval"))).real
    if gap(call.vector("fval"), again) <= Criteria.function_tol:
        return []
    return ["The legacy fun gave two values at its own solution: it is random, or depends on its earlier calls."]


def _failure(headline: str, verdict: Verdict) -> NotEquivalentError:
    findings: list[Finding] = verdict.findings
    parts = [headline, *(finding.text for finding in findings), "\n".join(f"Note: {n}" for n in verdict.notes)]
    return NotEquivalentError(
        "\n\n".join(filter(None, parts)), tuple(dict.fromkeys(k for f in findings for k in f.kinds))
    )

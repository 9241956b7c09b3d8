"""Robustness on the Hock-Schittkowski problems of CUTEst, in the S2MPJ translation that optiprofiler carries."""

import json
import multiprocessing
import warnings
from collections.abc import Iterator, Mapping, Sequence
from concurrent.futures import ProcessPoolExecutor
from importlib.resources import files
from importlib.util import find_spec
from typing import Any, NamedTuple

import numpy as np
from scipy import optimize

from optimcompat.algorithms.arrays import Vector
from optimcompat.tools.bench.cutest_solvers import Counted, OutOfTime, solve
from optimcompat.tools.bench.figures import Figure, require
from optimcompat.tools.bench.solvers import FEASIBLE, IPOPT, NEAR_BEST

# For each problem, the lowest feasible objective known.
BEST: dict[str, float] = json.loads((files("optimcompat.tools.bench") / "hock_schittkowski.json").read_text())
TARGETS = {"interior-point": 100, "sqp": 97, "active-set": 93}  # problems solved, of the whole set
STATIONARY = 1e-4
PLAINLY_WRONG = 100  # A claim of convergence is false if it fails the tests even when they are this much looser.


class Attempt(NamedTuple):
    f: float = np.nan
    violation: float = np.nan
    kkt: float = np.nan
    claimed: bool = False
    points: int = 0
    raised: bool = False

    def solved(self, best: float, slack: float = 1) -> bool:
        """Feasible, and either as good as the best point known or another KKT point."""
        as_good = self.f <= best + NEAR_BEST * slack * max(1, abs(best))
        return self.violation <= FEASIBLE * slack and (as_good or self.kkt <= STATIONARY * slack)


def measure(names: Sequence[str]) -> Iterator[Figure]:
    require("optiprofiler", "bench")
    solvers = [*TARGETS, "SLSQP", *([IPOPT] if find_spec("ipyopt") else [])]
    with ProcessPoolExecutor(
        min(len(names), multiprocessing.cpu_count()), multiprocessing.get_context("spawn")
    ) as pool:
        attempts = dict(zip(names, pool.map(attempt_with_each, names, [solvers] * len(names)), strict=True))
    yield from summarise({solver: {name: attempts[name][solver] for name in names} for solver in solvers})
    require("ipyopt", "ipopt")


def attempt_with_each(name: str, solvers: Sequence[str]) -> dict[str, Attempt]:
    from optiprofiler.problem_libs.s2mpj import s2mpj_load

    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        return {solver: attempt(s2mpj_load(name), solver) for solver in solvers}


def attempt(problem: Any, solver: str) -> Attempt:
    model = Counted(problem)
    try:
        x, claimed = solve(model, solver)
    except (Exception, OutOfTime):
        return Attempt(raised=True)
    return Attempt(float(problem.fun(x)), float(problem.maxcv(x)), kkt_residual(problem, x), claimed, len(model.points))


def kkt_residual(p: Any, x: Vector) -> float:
    """Stationarity and complementarity at the best multipliers, from exact derivatives, relative to the gradient."""
    n, eye = p.n, np.eye(p.n)
    rows = np.vstack([p.aub, p.jcub(x).reshape(-1, n), -eye, eye])
    slack = np.concatenate([p.bub - p.aub @ x, -p.cub(x), x - p.xl, p.xu - x])
    finite = np.isfinite(slack)
    rows, slack = rows[finite], np.maximum(slack[finite], 0)
    equalities = np.vstack([p.aeq, p.jceq(x).reshape(-1, n)])
    normals = np.vstack([rows, equalities, -equalities, np.zeros((1, n))]).T
    system = np.vstack([normals, np.eye(slack.size, normals.shape[1]) * slack[:, None]])
    gradient = p.grad(x)
    try:
        _, residual = optimize.nnls(system, np.concatenate([-gradient, np.zeros(slack.size)]), maxiter=10_000)
    except (ValueError, RuntimeError):  # undefined derivatives, or no convergence
        return np.inf
    return float(residual / max(1, abs(gradient).max()))


def summarise(results: Mapping[str, Mapping[str, Attempt]]) -> Iterator[Figure]:
    """`results` holds each solver's attempt at each problem."""
    common = [name for name in BEST if all(name in runs and runs[name].solved(BEST[name]) for runs in results.values())]
    for solver, runs in results.items():
        missed = [name for name, run in runs.items() if not run.solved(BEST[name])]
        false = [name for name, run in runs.items() if run.claimed and not run.solved(BEST[name], PLAINLY_WRONG)]
        raised = [name for name, run in runs.items() if run.raised]
        target, none = TARGETS.get(solver) if len(runs) == len(BEST) else None, 0 if solver in TARGETS else None
        detail = f"missed {' '.join(missed)}" if missed else ""
        yield Figure("cutest", f"{solver}, solved of {len(runs)}", len(runs) - len(missed), "", None, target, detail)
        yield Figure("cutest", f"{solver}, false successes", len(false), at_most=none, detail=" ".join(false))
        yield Figure(
            "cutest", f"{solver}, exceptions and time-outs", len(raised), at_most=none, detail=" ".join(raised)
        )
        if common:
            mean = float(np.exp(np.mean([np.log(runs[name].points) for name in common])))
            detail = f"geometric mean over the {len(common)} that all solved"
            yield Figure("cutest", f"{solver}, points evaluated", mean, detail=detail)

"""Problems built around a known KKT point, and one way to put them to every solver."""

from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

import optimcompat

INEQUALITIES = ("lower", "upper", "ineqlin", "ineqnonlin")
KINDS = (*INEQUALITIES, "eqlin", "eqnonlin")
CURVATURE = 0.05  # of the nonlinear constraints: so slight that no other KKT point is near


class Constraint(NamedTuple):
    """normal·d + curvature d·d - slack, where d leads from the solution to x."""

    kind: str
    normal: np.ndarray
    slack: float
    multiplier: float

    @property
    def curvature(self):
        return CURVATURE if self.kind.endswith("nonlin") else 0

    def value(self, d):
        return self.normal @ d + self.curvature * (d @ d) - self.slack

    def gradient(self, d):
        return self.normal + 2 * self.curvature * d


@dataclass(frozen=True)
class Planted:
    """A strictly convex objective whose least value under the constraints is 0, at `solution`."""

    solution: np.ndarray
    x0: np.ndarray
    hessian: np.ndarray
    constraints: tuple
    ridge: np.ndarray  # the direction across the crease of the multiobjective forms

    def objective(self, x):
        d = x - self.solution
        return d @ (self._slope() + self.hessian @ d / 2) + (d**4).sum() / 10

    def gradient(self, x):
        d = x - self.solution
        return self._slope() + self.hessian @ d + 0.4 * d**3

    def _slope(self):
        return -sum((each.multiplier * each.normal for each in self.constraints), np.zeros(self.x0.size))

    def objectives(self, x):
        across = self.ridge @ (x - self.solution)
        return self.objective(x) + np.array([across, -across, -1])

    def of_kind(self, kind):
        return [each for each in self.constraints if each.kind == kind]

    def nonlcon(self, x):
        d = x - self.solution
        return tuple([each.value(d) for each in self.of_kind(kind)] for kind in ("ineqnonlin", "eqnonlin"))

    def linear_parts(self):
        """A, b, Aeq, beq, lb and ub."""
        n, parts = self.x0.size, []
        for kind in ("ineqlin", "eqlin"):
            rows = np.reshape([each.normal for each in self.of_kind(kind)], (-1, n))
            parts += [rows, rows @ self.solution + [each.slack for each in self.of_kind(kind)]]
        for kind, sign in (("lower", -1), ("upper", 1)):
            slacks = np.full(n, np.inf)
            for each in self.of_kind(kind):
                slacks[abs(each.normal).argmax()] = each.slack
            parts.append(self.solution + sign * slacks)
        return parts

    def reported(self, lambda_):
        """The multipliers that a solver returned, in the order of `constraints`."""
        rows = {kind: iter(lambda_[kind]) for kind in KINDS}
        return np.array([
            lambda_[each.kind][abs(each.normal).argmax()] if each.kind in ("lower", "upper") else next(rows[each.kind])
            for each in self.constraints
        ])  # fmt: skip

    def reordered(self, order):
        """The variables in the given order, and the constraints backwards."""
        constraints = tuple(each._replace(normal=each.normal[order]) for each in reversed(self.constraints))
        hessian = self.hessian[np.ix_(order, order)]
        return Planted(self.solution[order], self.x0[order], hessian, constraints, self.ridge[order])

    def with_bounds_as(self, kind):
        """The bounds as rows of A, or through nonlcon, where they gain a curvature that leaves the solution alone."""
        moved = [each._replace(kind=kind) if each.kind in ("lower", "upper") else each for each in self.constraints]
        return replace(self, constraints=tuple(moved))


def plant(seed, n, kinds):
    """One constraint of each kind listed. Normals are well apart, so the multipliers are unique."""
    rng = np.random.default_rng(seed)
    axes, constraints = rng.permutation(n).tolist(), []
    ridge = np.eye(n)[axes.pop()]
    for kind in kinds:
        on_axis = kind in ("lower", "upper")
        if not axes and (on_axis or kind not in INEQUALITIES):
            continue
        active = bool(axes) and (kind not in INEQUALITIES or rng.random() < 0.7)
        if on_axis:
            normal = np.eye(n)[axes.pop()] * (1 if kind == "upper" else -1)
        else:
            normal = rng.uniform(-0.6, 0.6, n) / n
            normal[axes.pop() if active else rng.integers(n)] = rng.choice([-1, 1])
        size = round(rng.uniform(0.5, 2), 2)
        multiplier = size * (rng.choice([-1, 1]) if kind == "eqlin" else 1)
        constraints.append(Constraint(kind, normal.round(2), *((0, multiplier) if active else (size, 0))))
    factor, solution = rng.uniform(-1, 1, (n, n)).round(1), rng.uniform(-3, 3, n).round(2)
    x0 = solution + rng.uniform(-1.5, 1.5, n).round(2)
    return Planted(solution, x0, np.eye(n) + (factor @ factor.T).round(2), tuple(constraints), ridge)


class Method(NamedTuple):
    solver: str
    options: dict
    kinds: tuple = KINDS  # those that it can take together


def _fmincon(algorithm, kinds=KINDS, **options):
    return Method("fmincon", {"Algorithm": algorithm, **options}, kinds)


METHODS = {
    "interior-point": _fmincon("interior-point"),
    "sqp": _fmincon("sqp"),
    "sqp-legacy": _fmincon("sqp-legacy"),
    "active-set": _fmincon("active-set"),
    "reflective-bounds": _fmincon("trust-region-reflective", ("lower", "upper"), SpecifyObjectiveGradient=True),
    "reflective-equalities": _fmincon("trust-region-reflective", ("eqlin",), SpecifyObjectiveGradient=True),
    "fminimax": Method("fminimax", {}),
    "fgoalattain": Method("fgoalattain", {}),
    "fseminf": Method("fseminf", {"StepTolerance": 1e-6, "FunctionTolerance": 1e-6}),
}
VARIANTS = {
    "cg": _fmincon("interior-point", SubproblemAlgorithm="cg"),
    "lbfgs": _fmincon("interior-point", HessianApproximation="lbfgs"),
    "predictor-corrector": _fmincon("interior-point", BarrierParamUpdate="predictor-corrector"),
    "feasibility-mode": _fmincon("interior-point", EnableFeasibilityMode=True),
    "scaled": _fmincon("sqp", ScaleProblem=True),
}


def solve(method, problem, options=None, shape=(-1,), visited=None):
    """`shape` is that of x0. Each point at which a function is called is appended to `visited`."""

    def flat(x):
        assert np.shape(x) == x0.shape
        if visited is not None:
            visited.append(np.ravel(x, order="F"))
        return np.ravel(x, order="F")

    def fun(x):
        if method.solver in ("fminimax", "fgoalattain"):
            return problem.objectives(flat(x))
        f = problem.objective(flat(x))
        return (f, problem.gradient(flat(x))) if method.options.get("SpecifyObjectiveGradient") else f

    def seminfcon(x, s):
        """The ridge, as a constraint whose peak moves with x, and which holds with a multiplier of 1."""
        s = np.array([[0.05, 0]]) if np.isnan(s[0, 0]) else s
        x, w = flat(x), np.arange(-1, 1 + s[0, 0] / 2, s[0, 0])
        return *problem.nonlcon(x), problem.ridge @ (x - problem.solution) - (w - x[0] / 10) ** 2, s

    x0, linear = problem.x0.reshape(shape, order="F"), problem.linear_parts()
    nonlcon = (lambda x: problem.nonlcon(flat(x))) if any(problem.nonlcon(problem.x0)) else None
    arguments = {
        "fgoalattain": (fun, x0, [0, 0, 0], [1, 1, 1], *linear, nonlcon),
        "fseminf": (lambda x: fun(x) - problem.ridge @ (flat(x) - problem.solution), x0, 1, seminfcon, *linear),
    }.get(method.solver, (fun, x0, *linear, nonlcon))
    if options is None:
        options = optimcompat.optimoptions(method.solver, Display="off", **method.options)
    return getattr(optimcompat, method.solver)(*arguments, options)

"""Ipopt, through ipyopt, behind the interface of our own algorithms."""

from functools import partial
from typing import Any

import numpy as np

from optimcompat.algorithms.arrays import Matrix, Vector, max_abs, norm, stack_rows
from optimcompat.algorithms.bfgs import damped_bfgs
from optimcompat.algorithms.evaluator import Evaluator
from optimcompat.algorithms.outcome import Iteration, Observer, Outcome, Stop
from optimcompat.algorithms.problem import Derivatives, Multipliers, Point, Problem
from optimcompat.scilab.guard import Guard
from optimcompat.scilab.options import LBFGS_MEMORY
from optimcompat.scilab.sparsity import Pattern, PatternGrew

# By Ipopt's ApplicationReturnStatus. The text, where there is one, says what no `Stop` of ours does.
_ENDINGS: dict[int, tuple[Stop, str]] = {
    0: (Stop.OPTIMAL, ""),
    1: (Stop.STALLED, "it solved the problem to Ipopt's acceptable level, but not to OptimalityTolerance"),
    2: (Stop.NO_FEASIBLE_POINT, ""),
    3: (Stop.STALLED, "its steps stayed below StepTolerance"),
    4: (Stop.STALLED, "the iterates diverge, so the problem may be unbounded"),
    5: (Stop.USER_REQUEST, ""),
    -1: (Stop.ITERATION_LIMIT, ""),
    -2: (Stop.STALLED, "Ipopt's restoration phase failed. Check any supplied derivatives"),
    -3: (Stop.STALLED, "Ipopt could not compute a step"),
    -10: (Stop.STALLED, "there are more equality constraints than free variables. Remove the redundant ones"),
    -13: (Stop.STALLED, "a function or a derivative is NaN, Inf or complex"),
}
_BOUND_PUSH = 1e-2  # Ipopt's own bound_push and bound_frac
_BOUND_RELAXATION = 1e-8  # and its bound_relax_factor
_LARGEST_INDEX = 2**31 - 1


class Ipopt:
    """One solve. After it, `reason` says why it ended if the outcome cannot."""

    def __init__(self, module: Any, problem: Problem, options: dict[str, Any]) -> None:
        self.reason = ""
        self._module, self._problem, self._options = module, problem, options
        self._evaluator = Evaluator(problem)
        self._jacobian = Pattern(problem.x0.size)
        self._hessian = Pattern(problem.x0.size, lower_triangle=True)
        dense_update = problem.hessian is None and options["HessianApproximation"] == "bfgs"
        self._bfgs = np.eye(problem.x0.size) if dense_update else None
        self._last: Iteration | None = None

    def solve(self, observe: Observer) -> Outcome:
        self._trial, derivatives = self._evaluator.start(_pushed_inside(self._problem))
        self._current = self._updated_at = self._trial, derivatives
        self._learn_patterns()
        while True:
            try:
                return self._attempt(observe)
            except PatternGrew:
                continue

    def _attempt(self, observe: Observer) -> Outcome:
        problem, point = self._problem, self._current[0]
        n, inequalities, equalities = point.x.size, point.inequalities.size, point.equalities.size
        done = 0 if self._last is None else self._last.number
        has_hessian = problem.hessian is not None or self._bfgs is not None
        guard = Guard()
        solver = self._module.Problem(
            n,
            problem.lb.copy(),
            problem.ub.copy(),
            inequalities + equalities,
            np.repeat([-np.inf, 0.0], [inequalities, equalities]),
            np.zeros(inequalities + equalities),
            self._jacobian.indices,
            self._hessian.indices,
            guard.protect(lambda x: self._evaluate(x).f, lambda _: 0.0),
            guard.protect(lambda x, out: np.copyto(out, self._differentiate(x).gradient), _fill_zeros),
            guard.protect(self._fill_constraints, _fill_zeros),
            guard.protect(self._fill_jacobian, _fill_zeros),
            guard.protect(self._fill_hessian, _fill_zeros) if has_hessian else None,
            guard.protect(partial(self._report, observe, done), lambda *_: False),
            ipopt_options=_ipopt_options(self._options, has_hessian, done),
        )
        rows, lower, upper = np.zeros(inequalities + equalities), np.zeros(n), np.zeros(n)
        with guard.holding():
            x, _, status = solver.solve(point.x.copy(), mult_g=rows, mult_x_L=lower, mult_x_U=upper)
        stop, self.reason = _ENDINGS.get(status, (Stop.STALLED, f"Ipopt returned the status {status}"))
        return self._outcome(stop, x, Multipliers(rows[:inequalities], rows[inequalities:], lower, upper))

    def _learn_patterns(self) -> None:
        """From the start and from a point near it: a start such as the origin hides most nonzeros."""
        problem, (start, derivatives) = self._problem, self._current
        ones = self._multipliers(np.ones(start.inequalities.size + start.equalities.size))
        room = np.minimum(problem.ub - start.x, 1e-3 * np.maximum(abs(start.x), 1))
        nearby = start.x + room * np.random.default_rng(0).uniform(0.25, 0.75, start.x.size)
        self._jacobian.include(_jacobian(derivatives))
        if problem.jacobians_supplied and not isinstance(_jacobian(derivatives), np.ndarray):
            self._jacobian.include(_jacobian(self._differentiate(nearby)))
            self._current = start, derivatives
        if self._bfgs is not None:
            self._hessian.include(self._bfgs)
        elif problem.hessian is not None:
            self._hessian.include(first := problem.hessian(start.x, ones))
            if not isinstance(first, np.ndarray):
                self._hessian.include(problem.hessian(nearby, ones))

    def _evaluate(self, x: Vector) -> Point:
        if np.array_equal(x, self._current[0].x):
            return self._current[0]
        if not np.array_equal(x, self._trial.x):
            self._trial = self._evaluator.evaluate(x.copy())
        return self._trial

    def _differentiate(self, x: Vector) -> Derivatives:
        """Ipopt asks for derivatives at its iterates alone, which is the only way it lets us see them."""
        if not np.array_equal(x, self._current[0].x):
            point = self._evaluate(x)
            if not point.defined:
                return self._current[1]._replace(gradient=np.full(x.size, np.nan))
            self._current = point, self._evaluator.differentiate(point)
        return self._current[1]

    def _fill_constraints(self, x: Vector, out: Vector) -> None:
        point = self._evaluate(x)
        np.concatenate((point.inequalities, point.equalities), out=out)

    def _fill_jacobian(self, x: Vector, out: Vector) -> None:
        out[:] = self._jacobian.values(_jacobian(self._differentiate(x)))

    def _fill_hessian(self, x: Vector, rows: Vector, weight: float, out: Vector) -> None:
        """Ipopt's Lagrangian is weight·f + rows·g. The weight is its scaling of f, and zero while it restores."""
        hessian = self._problem.hessian
        if hessian is None:
            matrix = weight * self._updated_bfgs(x, rows / weight) if weight else np.zeros((x.size, x.size))
        elif weight:
            matrix = weight * hessian(x.copy(), self._multipliers(rows / weight))
        else:
            matrix = hessian(x.copy(), self._multipliers(rows)) - hessian(x.copy(), self._multipliers(0 * rows))
        out[:] = self._hessian.values(matrix)

    def _updated_bfgs(self, x: Vector, rows: Vector) -> Matrix:
        """Ipopt has only the limited-memory update, so the classical one reaches it as if it were exact."""
        assert self._bfgs is not None
        (before, earlier), latest = self._updated_at, self._differentiate(x)
        change = _lagrangian_gradient(latest, rows) - _lagrangian_gradient(earlier, rows)
        self._bfgs, self._updated_at = damped_bfgs(self._bfgs, x - before.x, change), self._current
        return self._bfgs

    def _multipliers(self, rows: Vector) -> Multipliers:
        count, zeros = self._trial.inequalities.size, np.zeros(self._trial.x.size)
        return Multipliers(rows[:count], rows[count:], zeros, zeros)

    def _report(self, observe: Observer, done: int, _: int, number: int, *measures: float) -> bool:
        """Ipopt's intermediate callback. It repeats a number on leaving its restoration phase."""
        if self._last is not None and done + number <= self._last.number:
            return True
        dual_infeasibility = measures[2]  # It follows the objective and the primal infeasibility.
        step = None if self._last is None else norm(self._current[0].x - self._last.point.x)
        self._last = self._iteration(done + number, dual_infeasibility, step)
        return not observe(self._last)

    def _iteration(self, number: int, optimality: float, step: float | None) -> Iteration:
        point, derivatives = self._current
        violation = self._evaluator.violation(point)
        return Iteration(number, self._evaluator.count, point, derivatives.gradient, violation, optimality, step)

    def _outcome(self, stop: Stop, x: Vector, multipliers: Multipliers) -> Outcome:
        problem = self._problem
        self._differentiate(x)
        point, derivatives = self._current
        gradient = _lagrangian_gradient(derivatives, np.concatenate(multipliers[:2]))
        fixed = problem.lb == problem.ub  # Ipopt removes these variables, and gives them no multipliers.
        lower = np.where(fixed, np.maximum(gradient, 0), multipliers.lower)
        upper = np.where(fixed, np.maximum(-gradient, 0), multipliers.upper)
        products = (
            multipliers.inequalities * point.inequalities,
            np.where(lower != 0, lower * (point.x - problem.lb), 0),
            np.where(upper != 0, upper * (problem.ub - point.x), 0),
        )
        optimality = max_abs(np.concatenate((gradient - lower + upper, *products)))
        number, step = (0, None) if self._last is None else (self._last.number, self._last.step_norm)
        return Outcome(stop, self._iteration(number, optimality, step), multipliers._replace(lower=lower, upper=upper))


def _ipopt_options(options: dict[str, Any], has_hessian: bool, iterations_done: int) -> dict[str, Any]:
    approximation = options["HessianApproximation"]
    return {
        "tol": options["OptimalityTolerance"],
        "constr_viol_tol": options["ConstraintTolerance"],
        "tiny_step_tol": options["StepTolerance"],
        "max_iter": int(min(options["MaxIterations"] - iterations_done, _LARGEST_INDEX)),
        "mu_strategy": options["BarrierParamUpdate"],
        "mu_init": options["InitBarrierParam"],
        "nlp_scaling_method": options["ScaleProblem"],
        "bound_relax_factor": 0.0 if options["HonorBounds"] else _BOUND_RELAXATION,
        "honor_original_bounds": "yes" if options["HonorBounds"] else "no",
        "hessian_approximation": "exact" if has_hessian else "limited-memory",
        "limited_memory_max_history": min(
            approximation[1] if isinstance(approximation, tuple) else LBFGS_MEMORY, _LARGEST_INDEX
        ),
        "check_derivatives_for_naninf": "yes",  # Its linear solver can crash on them.
        "option_file_name": "",  # A stray ipopt.opt in the working folder must not change the result.
        "print_level": 0,
        "sb": "yes",
    }


def _pushed_inside(problem: Problem) -> Vector:
    """Ipopt's own shift of x0. Left to itself, it would first evaluate outside the bounds to choose its scaling."""
    width = problem.ub - problem.lb
    low, high = (
        np.where(np.isfinite(bound), bound + sign * _BOUND_PUSH * np.minimum(np.maximum(abs(bound), 1), width), bound)
        for bound, sign in ((problem.lb, 1), (problem.ub, -1))
    )
    return np.clip(problem.x0, low, high)


def _fill_zeros(*arguments: Any) -> None:
    arguments[-1].fill(0)


def _jacobian(derivatives: Derivatives) -> Matrix:
    return stack_rows(derivatives.inequality_jacobian, derivatives.equality_jacobian)


def _lagrangian_gradient(derivatives: Derivatives, rows: Vector) -> Vector:
    return derivatives.gradient + _jacobian(derivatives).T @ rows

"""`scipy_method`."""

import inspect
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from optimcompat.algorithms.arrays import EMPTY, Matrix, Vector
from optimcompat.errors import OptionWarning, warn
from optimcompat.inputs.returned import as_hessian
from optimcompat.options import Options, optimoptions
from optimcompat.options.table import IP, TRR
from optimcompat.scipy_interop import constraints as translate
from optimcompat.scipy_interop.constraints import Constraint
from optimcompat.solvers.fmincon import FminconResult, fmincon
from optimcompat.structs import Struct

_SCIPY_NAMES = {"maxfev": "MaxFunctionEvaluations", "maxfun": "MaxFunctionEvaluations", "xtol": "StepTolerance",
                "ftol": "TolFun", "gtol": "OptimalityTolerance", "tol": "TolFun"}  # fmt: skip


def scipy_method(
    fun: Callable[..., Any],
    x0: Any,
    args: Sequence[Any] = (),
    jac: Any = None,
    hess: Any = None,
    hessp: Any = None,
    bounds: Any = None,
    constraints: Any = (),
    callback: Callable[..., Any] | None = None,
    disp: bool = False,
    **options: Any,
) -> Any:
    """fmincon as a method of `scipy.optimize.minimize`, on SciPy's bounds and constraints.

        minimize(f, x0, method=scipy_method, bounds=..., constraints=..., options={"Algorithm": "sqp"})

    `options` takes any fmincon option, and SciPy's maxiter, maxfev, tol, ftol, gtol, xtol and disp. In the
    OptimizeResult, `status` is fmincon's exitflag, and the multipliers come three ways: `multipliers` as from SLSQP,
    `v` as from trust-constr, and `lambda_` as from fmincon.
    """
    n = np.size(x0)
    listed = constraints if isinstance(constraints, list | tuple) else [] if constraints is None else [constraints]
    every = [Constraint(each, n) for each in listed]
    linear = [each for each in every if each.matrix is not None]
    nonlinear = [each for each in every if each.matrix is None]
    supplied = [fun, *(each for each in [jac] if callable(each))]
    functions = [_with_arguments(each, args) for each in supplied]

    chosen = optimoptions("fmincon", Display="final" if disp else "off", SpecifyObjectiveGradient=callable(jac))
    chosen.SpecifyConstraintGradient = bool(nonlinear) and all(each.jacobian for each in nonlinear)
    for name, value in sorted(options.items(), key=lambda entry: entry[0] != "tol"):
        chosen[_SCIPY_NAMES.get(name, name)] = value
    if callback is not None:
        earlier = chosen.OutputFcn
        chosen.OutputFcn = [*(earlier if isinstance(earlier, list) else [earlier]), _as_output_function(callback)]
    if callable(hess) and chosen.Algorithm == TRR and callable(jac):
        functions.append(_with_arguments(hess, args))
        chosen.HessianFcn = "objective"
    elif callable(hess) or callable(hessp):
        _use_second_derivatives(chosen, hess, hessp, args, nonlinear)

    region = (*translate.linear_arguments(linear, n), *translate.read_bounds(bounds, n))
    nonlcon = _nonlcon(nonlinear, n) if nonlinear else None
    result = fmincon(functions, np.ravel(x0), *region, nonlcon, chosen)
    return _optimize_result(result, every, bounded=bounds is not None)


def _with_arguments(function: Callable[..., Any], args: Sequence[Any]) -> Callable[[Vector], Any]:
    def call(x: Vector) -> Any:
        value = function(x, *args)
        return np.asarray(value) if isinstance(value, tuple) else value  # To fmincon a tuple is several outputs.

    return call


def _nonlcon(nonlinear: list[Constraint], n: int) -> Callable[..., tuple[Any, ...]]:
    def nonlcon(x: Vector, nargout: int) -> tuple[Any, ...]:
        values = translate.joined_values([each.values(x) for each in nonlinear])
        if nargout < 4:
            return values
        rows = [each.split_rows(each.jacobian(x.copy())) for each in nonlinear if each.jacobian]
        return *values, *(jacobian.T for jacobian in translate.joined_rows(rows, n))

    return nonlcon


def _use_second_derivatives(
    options: Options, hess: Any, hessp: Any, args: Sequence[Any], nonlinear: list[Constraint]
) -> None:
    if options.Algorithm != IP or not all(each.hessian for each in nonlinear):
        warn(
            "hess and hessp are not used: they need Algorithm='interior-point' and a hess in every nonlinear "
            "constraint, or, for hess and jac alone, 'trust-region-reflective'.",
            OptionWarning,
        )
        return

    def of_constraints(x: Vector, lambda_: Struct) -> list[Matrix]:
        pairs = zip(nonlinear, translate.weights(nonlinear, lambda_.ineqnonlin, lambda_.eqnonlin), strict=True)
        return [as_hessian("A constraint's hess", each.hessian(x, v), x.size) for each, v in pairs if each.hessian]

    if callable(hess):
        options.HessianFcn = lambda x, y: sum(of_constraints(x, y), as_hessian("hess", hess(x, *args), x.size))
    else:
        options.SubproblemAlgorithm = "cg"
        options.HessianMultiplyFcn = lambda x, y, v: sum((H @ v for H in of_constraints(x, y)), hessp(x, v, *args))


def _as_output_function(callback: Callable[..., Any]) -> Callable[[Vector, Struct, str], bool]:
    from scipy.optimize import OptimizeResult

    try:
        wants_result = set(inspect.signature(callback).parameters) == {"intermediate_result"}
    except ValueError:  # A built-in such as list.append may have no signature.
        wants_result = False

    def output_function(x: Vector, values: Struct, state: str) -> bool:
        if state != "iter" or not values.iteration:
            return False
        try:
            if wants_result:
                callback(intermediate_result=OptimizeResult(x=x, fun=values.fval, nit=values.iteration))
            else:
                callback(x)
        except StopIteration:
            return True
        return False

    return output_function


def _optimize_result(result: FminconResult, constraints: list[Constraint], *, bounded: bool) -> Any:
    from scipy.optimize import OptimizeResult

    output, lambda_ = result.output, result.lambda_
    answer = OptimizeResult(
        x=result.x,
        fun=result.fval if output.funcCount else np.nan,
        jac=result.grad,
        success=result.exitflag > 0,
        status=result.exitflag,
        message=output.message.split("\n")[0],
        nit=output.iterations,
        nfev=output.funcCount,
        maxcv=output.constrviolation,
        lambda_=lambda_,
    )
    if not output.funcCount:  # The bounds cross, and nothing was evaluated.
        return answer
    linear = iter(translate.weights([c for c in constraints if c.matrix is not None], lambda_.ineqlin, lambda_.eqlin))
    others = iter(translate.weights([c for c in constraints if c.matrix is None], lambda_.ineqnonlin, lambda_.eqnonlin))
    pairs = [(each, next(others if each.matrix is None else linear)) for each in constraints]
    answer.v = [v for _, v in pairs] + [lambda_.upper - lambda_.lower] * bounded
    # SLSQP lists equalities, then each constraint's lower and upper limits, in the Lagrangian f - λ·c with c >= 0.
    one_sided = [np.maximum(part, 0) for each, v in pairs for part in (-v[each.at_lower], v[each.at_upper])]
    answer.multipliers = np.concatenate([EMPTY, *(-v[each.equal] for each, v in pairs), *one_sided])
    return answer

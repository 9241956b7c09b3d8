import pickle
import traceback

import numpy as np
import pytest
from scipy import optimize, sparse
from small_problems import GENERAL_ALGORITHMS, disk, quiet

from optimcompat import ArgumentError, EvaluationError, OptimError, OptionError, ProblemTooLargeError, fmincon

TRR = {"Algorithm": "trust-region-reflective", "GradObj": "on"}


def square(x):
    return np.sum(x**2)


def growing(x):
    return np.zeros(1 if x[0] == 1 else 2), []


# fmt: off
MISTAKES = [
    (EvaluationError, "Objective function is undefined at initial point. Fmincon", {"fun": lambda x: np.nan}),
    (EvaluationError, "Objective function is undefined", {"fun": lambda x: 1j}),
    (EvaluationError, "Nonlinear constraint function is undefined", {"nonlcon": lambda x: (np.inf, [])}),
    (EvaluationError, "Derivatives at initial point", {"fun": lambda x: (0, x * np.nan), "options": {"GradObj": "on"}}),
    (EvaluationError, "must return a scalar value.*3-element", {"fun": lambda x: x}),
    (EvaluationError, "data type double.*float32", {"fun": lambda x: np.float32(x[0])}),
    (EvaluationError, "data type double.*a function", {"fun": lambda x: square}),
    (EvaluationError, "return statement missing", {"fun": lambda x: None}),
    (EvaluationError, r"fun must return \(f, gradient\)", {"options": {"GradObj": "on"}}),
    (EvaluationError, "gradient from fun must have 3", {"fun": lambda x: (0, [1, 2]), "options": {"GradObj": "on"}}),
    (EvaluationError, "two outputs.*return c, ", {"nonlcon": lambda x: x[:2]}),
    (EvaluationError, "two outputs", {"nonlcon": lambda x: [x[0], x[1]]}),
    (EvaluationError, r"\(c, ceq, gc, gceq\)", {"nonlcon": lambda x: (x, []), "options": {"GradConstr": "on"}}),
    (EvaluationError, "gc from nonlcon must be 3-by-2.*SciPy way round",
     {"nonlcon": lambda x: (x[:2], [], np.eye(2, 3), []), "options": {"GradConstr": "on"}}),
    (EvaluationError, "changed length.*had 1 and 0.*now have 2 and 0", {"nonlcon": growing}),
    (EvaluationError, "HessianFcn must be 3-by-3", {"options": {"HessianFcn": lambda x, _: np.eye(2)}}),
    (EvaluationError, "fun returned NaN.*FunValCheck",
     {"fun": lambda x: square(x) if x[0] > 0.5 else np.nan, "options": {"FunValCheck": "on"}}),
    (EvaluationError, "nonlcon returned NaN.*FunValCheck",
     {"nonlcon": lambda x: (-1 if x[0] > 0.5 else 1j, []), "options": {"FunValCheck": "on"}}),
    (EvaluationError, "OutputFcn must return True", {"options": {"OutputFcn": lambda x, *_: x}}),
    (ArgumentError, r"Aeq must have 3 column\(s\)", {"Aeq": [[1, 2]], "beq": 1}),
    (ArgumentError, "Row dimension of A is inconsistent with length of b", {"A": np.eye(3), "b": [1, 2]}),
    (ArgumentError, "Row dimension of A", {"b": 1}),
    (ArgumentError, "Aeq must be of data type double.*nonlcon=", {"Aeq": disk}),
    (ArgumentError, "ub must be of data type double.*options=", {"ub": quiet()}),
    (ArgumentError, "nonlcon must be a function.*options=", {"nonlcon": quiet()}),
    (ArgumentError, "nonlcon must be a function.*SciPy's constraints", {"nonlcon": [{"type": "eq", "fun": square}]}),
    (ArgumentError, "A must be.*SciPy's constraints", {"A": optimize.LinearConstraint(np.eye(3), 0, 1)}),
    (ArgumentError, "lb must be.*SciPy's Bounds", {"lb": optimize.Bounds(0, 1)}),
    (ArgumentError, "lb is 3-by-2.*bounds pairs", {"lb": [(0, 1)] * 3}),
    (ArgumentError, "A is 3-by-2.*bounds pairs", {"A": [(0, 1)] * 3}),
    (ArgumentError, "lb must be.*None: write -inf", {"lb": [(0, None)] * 3}),
    (ArgumentError, "x0 contains NaN", {"x0": [1, np.nan, 1]}),
    (ArgumentError, "x0 is empty", {"x0": []}),
    (ArgumentError, "x0 must be real", {"x0": [1j]}),
    (ArgumentError, "A contains NaN", {"A": sparse.coo_array([[1, np.nan, 1]]), "b": 1}),
    (ArgumentError, "A must be a numeric array", {"A": [[1, 2, 3], [1]], "b": [1, 2]}),
    (ArgumentError, "ub contains NaN", {"ub": [1, np.nan, 1]}),
    (ArgumentError, r"lb contains \+Inf", {"lb": [np.inf, 0, 0]}),
    (ArgumentError, "fun must be a function.*mfunction", {"fun": "objfun"}),
    (ArgumentError, "options must come from", {"options": square}),
    (ArgumentError, "nargout must be", {"nargout": 8}),
    (ArgumentError, "problem has no 'x0'", {"fun": {"objective": square}, "x0": None}),
    (ArgumentError, "problem.solver", {"fun": {"objective": square, "x0": 1, "solver": "fminunc"}, "x0": None}),
    (OptionError, "TypicalX has 2 entries, but x0 has 3", {"options": {"TypicalX": [1, 2]}}),
    (OptionError, "DiffMinChange", {"options": {"DiffMinChange": 2, "DiffMaxChange": 1}}),
    (OptionError, "needs the gradient", {"options": {"Algorithm": "trust-region-reflective"}}),
    (OptionError, "HessPattern must be 3-by-3", {"options": {**TRR, "HessPattern": np.eye(2)}}),
    (OptionError, "SubproblemAlgorithm='cg'", {"options": {"HessianMultiplyFcn": square}}),
    (OptionError, "supplied gradients", {"options": {"Hessian": "fin-diff-grads", "SubproblemAlgorithm": "cg"}}),
]
# fmt: on


@pytest.mark.parametrize(("kind", "message", "arguments"), MISTAKES, ids=[message for _, message, _ in MISTAKES])
def test_a_mistake_is_named(kind, message, arguments):
    with pytest.raises(kind, match=message):
        fmincon(**{"fun": square, "x0": [1, 2, 3], **arguments})


@pytest.mark.parametrize(
    ("arguments", "identifier"),
    [
        ({}, "optim:barrier:UsrObjUndefAtX0"),
        ({"options": {"Algorithm": "sqp"}}, "optimlib:sqpInterface:UsrObjUndefAtX0"),
        ({"options": TRR, "A": 1, "b": 1}, "optimlib:fmincon:ConstrTRR"),
        ({"options": TRR, "Aeq": 1, "beq": 1, "lb": 0}, "optimlib:fmincon:ConstrTRR"),
    ],
)
def test_errors_carry_matlabs_identifier_through_a_pickle(arguments, identifier):
    with pytest.raises(OptimError) as caught:
        fmincon(lambda x: np.nan, 1, **arguments)
    copy = pickle.loads(pickle.dumps(caught.value))
    assert (copy.identifier, str(copy), type(copy)) == (identifier, str(caught.value), caught.type)


def test_surplus_empty_arguments_are_explained():
    with pytest.raises(ArgumentError, match=r"Too many input arguments.*surplus \[\]"):
        fmincon(square, [1, 2], *[[]] * 8, quiet())


@pytest.mark.parametrize(("slot", "role"), [("fun", "objective"), ("nonlcon", "nonlinear constraint")])
def test_the_users_own_exception_arrives_with_its_traceback(slot, role):
    def my_model(x):
        return x[2]

    with pytest.raises(IndexError) as caught:
        fmincon(**{"fun": square, "x0": [[1, 2, 3]], slot: my_model})
    assert traceback.extract_tb(caught.tb)[-1].name == "my_model"
    first, hint = caught.value.__notes__
    assert first == f"Failure in initial {role} function evaluation. FMINCON cannot continue."
    assert "shape (1, 3)" in hint


def test_a_lone_nan_may_stand_for_all_the_constraints():
    def nonlcon(x):
        return (x - 1, []) if x[0] > -0.5 else (np.nan, [])

    result = fmincon(lambda x: 5 * square(x), [0.9, 0.9], nonlcon=nonlcon, options=quiet(Algorithm="sqp"))
    assert result.x == pytest.approx([0, 0], abs=1e-5)


def test_a_misnamed_problem_field_gets_a_warning():
    with pytest.warns(UserWarning, match=r"problem\.A .* ignored. Did you mean 'Aineq'"):
        fmincon({"objective": square, "x0": 1, "A": 1, "options": quiet()})


@pytest.mark.parametrize("algorithm", GENERAL_ALGORITHMS)
def test_a_dense_method_that_cannot_fit_refuses_before_evaluating(algorithm):
    with pytest.raises(ProblemTooLargeError, match=r"GiB.*HessianApproximation='lbfgs'"):
        fmincon(pytest.fail, np.zeros(2_000_000), options=quiet(Algorithm=algorithm))

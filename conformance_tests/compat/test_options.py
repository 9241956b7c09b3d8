import copy
import pickle

import numpy as np
import pytest
from small_problems import quiet, rosenbrock

from optimcompat import (
    OptionError,
    OptionWarning,
    fminbnd,
    fmincon,
    optimget,
    optimoptions,
    optimset,
    resetoptions,
)
from optimcompat.options import as_optimset
from optimcompat.options.table import ALGORITHMS, OPTIMSET_ONLY


def test_defaults_follow_the_algorithm_and_set_values_survive():
    options = optimoptions(fmincon, MaxIterations=7)
    assert (options.StepTolerance, options.MaxFunctionEvaluations) == (1e-10, 3000)
    options.Algorithm = "SQP"
    assert (options.Algorithm, options.StepTolerance, options.MaxIterations) == ("sqp", 1e-6, 7)
    assert options.MaxFunctionEvaluations == "100*numberOfVariables"
    assert resetoptions(options, "MaxIterations").MaxIterations == 400
    assert resetoptions(options, ["MaxIter", "Algorithm"]).MaxIterations == 1000
    assert options.MaxIterations == 7


@pytest.mark.parametrize(
    ("name", "value", "current", "stored"),
    [
        ("tolx", 1e-3, "StepTolerance", 1e-3),
        ("TolFun", 1e-3, "FunctionTolerance", 1e-3),
        ("TolFun", 1e-3, "OptimalityTolerance", 1e-3),
        ("TolCon", 1e-3, "ConstraintTolerance", 1e-3),
        ("MaxFunEval", np.inf, "MaxFunctionEvaluations", np.inf),
        ("maxi", 5.0, "MaxIterations", 5),
        ("Disp", "Iter", "Display", "iter"),
        ("GradObj", "on", "SpecifyObjectiveGradient", True),
        ("UseParallel", "never", "UseParallel", False),
        ("AlwaysHonorConstraints", "none", "HonorBounds", False),
        ("ScaleProblem", "obj-and-constr", "ScaleProblem", True),
        ("Hessian", "fin-diff-grads", "HessianApproximation", "finite-difference"),
        ("Hessian", ["lbfgs", 4], "HessianApproximation", ("lbfgs", 4)),
        ("Hessian", "user-Supplied", "HessianFcn", "objective"),
        ("SubproblemAlgorithm", "ldl-factorization", "SubproblemAlgorithm", "factorization"),
    ],
)
def test_spellings(name, value, current, stored):
    assert getattr(optimoptions("fmincon", name, value), current) == stored
    assert getattr(optimoptions("fmincon", optimset(name, value)), current) == stored


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (("MaxIteratoins", 5), "'MaxIteratoins' is not an option for FMINCON. Did you mean 'MaxIterations'"),
        (("Max", 5), "ambiguous"),
        (("LargeScale", "off"), "Use Algorithm"),
        (("Display", "iterdetailed"), "Invalid value for OPTIONS parameter Display.*Did you mean 'iter-detailed'"),
        (("Algorithm", "levenberg-marquardt"), "for fmincon"),
        (("MaxIterations", 2.5), "whole number"),
        (("StepTolerance", -1), "at least 0, but it is -1"),
        (("StepTolerance", np.nan), "at least 0"),
        (("TypicalX", [1, 0]), "no zero entry"),
        (("OutputFcn", "name"), "a function"),
        (("PlotFcn", "optimplotfvall"), "Did you mean 'optimplotfval'"),
        (("HessianApproximation", ("lbfgs", 0)), "above 0"),
        (("Display",), "has no value"),
        ((3, 4), "must be text"),
    ],
)
def test_refusals_name_the_option(arguments, message):
    with pytest.raises(OptionError, match=message):
        optimoptions("fmincon", *arguments)


def test_assignment_is_checked_and_a_refusal_changes_nothing():
    options = optimoptions("fmincon", MaxIterations=3)
    with pytest.raises(OptionError, match="MaxIterations"):
        options.MaxIterations = "many"
    with pytest.raises(OptionError, match="Did you mean 'Display'"):
        options.Dispaly = "off"
    assert options == optimoptions("fmincon", MaxIter=3)
    assert not hasattr(options, "Dispaly")


def test_an_unknown_solver_has_matlabs_identifier():
    with pytest.raises(OptionError, match=r"Invalid solver specified.*optimset") as caught:
        optimoptions(fminbnd)
    assert caught.value.identifier == "optimlib:optimoptions:InvalidSolver"


def test_copies_are_independent_of_each_other_and_of_the_users_arrays():
    typical = np.array([1.0, 2.0])
    first = optimoptions("fmincon", TypicalX=typical)
    typical[0] = 9
    for second in (optimoptions(first), copy.copy(first), copy.deepcopy(first), pickle.loads(pickle.dumps(first))):
        assert second == first
        second.Display = "off"
        assert second != first
    assert (list(first.TypicalX), first.Display) == ([1, 2], "final")


def test_conversion_to_another_solver_keeps_what_applies():
    converted = optimoptions("fseminf", optimoptions("fmincon", Algorithm="sqp", MaxIterations=9, HonorBounds=False))
    assert converted == optimoptions("fseminf", MaxIterations=9)
    with pytest.warns(OptionWarning, match="made for fminunc"):
        options = optimoptions("fminunc", Algorithm="quasi-newton", MaxIterations=2, Display="off")
        assert fmincon(rosenbrock, [0, 0], options=options).output.iterations == 2


def test_display_is_matlabs():
    text = repr(optimoptions("fmincon"))
    assert text.startswith(
        "  fmincon options:\n\n"
        "   Options used by current Algorithm ('interior-point'):\n"
        "   (Other available algorithms: 'active-set', 'sqp', 'sqp-legacy', 'trust-region-reflective')\n\n"
        "   Set properties:\n     No options set.\n\n"
        "   Default properties:\n"
        "                    Algorithm: 'interior-point'\n"
        "           BarrierParamUpdate: 'monotone'\n"
    )
    assert "          ConstraintTolerance: 1.0000e-06\n" in text
    assert "FunctionTolerance" in text.split("Options not used by current Algorithm")[1]
    chosen = repr(optimoptions("fmincon", MaxIter=5, DiffMinChange=0.1))
    assert "MaxIterations: 5" in chosen.split("Default properties")[0]
    assert "DiffMinChange" not in chosen


def test_optimset_forms():
    assert all(value == [] for value in optimset().values())
    old = optimset("TolX", 1e-3, "large", "off", "output", print)
    merged = optimset(old, optimset(MaxIter=4))
    assert (merged.TolX, merged.MaxIter, merged.LargeScale, merged.OutputFcn) == (1e-3, 4, "off", print)
    assert (optimset(old, "TolX", []).TolX, old.TolX, old.MaxIter) == ([], 1e-3, [])
    assert (optimset(fminbnd).TolX, optimset("fminbnd").Display) == (1e-4, "notify")
    assert (optimget(old, "tolx"), optimget(old, "MaxIter"), optimget([], "MaxIter", 7)) == (1e-3, [], 7)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (("Tolxx", 1), "Unrecognized parameter name 'Tolxx'. Did you mean 'TolX'"),
        (("MaxIterations", 1), "write 'MaxIter'"),
        (("fmincon", "TolX", 1), "cannot combine a solver"),
    ],
)
def test_optimset_refusals(arguments, message):
    with pytest.raises(OptionError, match=message):
        optimset(*arguments)


@pytest.mark.parametrize("solver", [*ALGORITHMS, *OPTIMSET_ONLY])
def test_every_solvers_defaults_are_valid_values(solver):
    defaults = optimset(solver)
    assert optimset(**defaults) == defaults


@pytest.mark.parametrize("algorithm", ["interior-point", "sqp", "active-set"])
def test_explicit_defaults_change_nothing(algorithm):
    spelled_out = optimset(optimset("fmincon"), Display="off", Algorithm=algorithm)
    runs = [fmincon(rosenbrock, [0, 0], options=each) for each in (spelled_out, quiet(Algorithm=algorithm))]
    assert list(runs[0].x) == list(runs[1].x)


def test_a_dict_takes_both_kinds_of_name_and_warns_of_others():
    with pytest.warns(OptionWarning, match="'MaxItr' is not an option.*'MaxIter'"):
        result = fmincon(rosenbrock, [0, 0], options={"display": "off", "MaxIterations": 2, "MaxItr": 1, "Simplex": 1})
    assert result.output.iterations == 2


def test_as_optimset_uses_legacy_names_and_values():
    struct = as_optimset(optimoptions("lsqnonlin", SpecifyObjectiveGradient=True, StepTolerance=0.1))
    assert {name: value for name, value in struct.items() if value} == {"Jacobian": "on", "TolX": 0.1}


@pytest.mark.parametrize(
    ("settings", "steps"),
    [
        ({}, [[-4 * 2**-26, 0], [0, 2**-26]]),
        ({"TypicalX": [8, 16]}, [[-8 * 2**-26, 0], [0, 16 * 2**-26]]),
        ({"FiniteDifferenceStepSize": [0.25, 0.5]}, [[-1, 0], [0, 0.5]]),
        ({"DiffMinChange": 0.125}, [[-0.125, 0], [0, 0.125]]),
        ({"FinDiffRelStep": 0.25, "DiffMaxChange": 0.5}, [[-0.5, 0], [0, 0.25]]),
        ({"FinDiffRelStep": 0.25, "FinDiffType": "central"}, [[-1, 0], [0, -0.25], [0, 0.25], [1, 0]]),
    ],
)
def test_difference_options_set_the_steps(settings, steps):
    points = []
    fmincon(lambda x: points.append(x) or x @ x, [-4, 0], options=quiet(MaxIterations=0, **settings))
    assert sorted((point - points[0]).tolist() for point in points[1:]) == steps

"""assert_equivalent, against recordings that were made in Octave and Scilab."""

import math
from dataclasses import replace

import numpy as np
import pytest
from ported import (
    DATA,
    LEGACY,
    PORTS,
    TARGET,
    bowl,
    ceiling,
    chain,
    curvature,
    distances,
    envelope,
    fence,
    misfit,
    record,
    two_wells,
)

from optimcompat import ArgumentError, fminbnd, fmincon, fminimax, fseminf, optimoptions
from optimcompat.tools import assert_equivalent
from optimcompat.tools.equivalence import RecordingError
from optimcompat.tools.equivalence.recording import Recording, load, save

QUIET = {"Display": "off", "Algorithm": "sqp"}


def check(call, **changes):
    return assert_equivalent(LEGACY, call=call, **(PORTS[call] | changes))


def failure(call, **changes):
    with pytest.raises(AssertionError) as caught:
        check(call, **changes)
    return caught.value


def altered(change):
    return lambda x: change(*fence(x))


def edited(tmp_path, call, **outputs):
    recording = Recording("a test", [replace(call, outputs=call.outputs | outputs)])
    save(recording, tmp_path / "edited.mat")
    return tmp_path / "edited.mat"


@pytest.mark.parametrize("call", PORTS)
def test_a_right_port_passes_in_silence(call, capsys):
    assert check(call).points >= 12
    assert capsys.readouterr() == ("", "")


def test_a_scilab_recording_is_solved_in_scilabs_dialect():
    passed = assert_equivalent(DATA / "version1_scilab.mat", bowl, fence)
    assert passed.result.output.algorithm == "ipopt"
    with pytest.raises(AssertionError, match="a flipped sign in ceq"):
        assert_equivalent(DATA / "version1_scilab.mat", bowl, altered(lambda c, ceq, *_: (c, -ceq)))


# fmt: off
SLIPS = [
    (1, {"nonlcon": altered(lambda c, ceq, *_: (-c, ceq))}, ["sign"], "a flipped sign in c(1), c(2) and c(3)"),
    (1, {"nonlcon": altered(lambda c, ceq, *_: (c * [1, -1, 1], ceq))}, ["sign"], "a flipped sign in c(2) "),
    (1, {"fun": lambda x: -bowl(x)[0]}, ["sign"], "a flipped sign in f."),
    (2, {"fun": lambda x: (bowl(x)[0], -bowl(x)[1])}, ["sign"], "a flipped sign in g(1), g(2) and g(3)"),
    (3, {"hessian": lambda x, y: curvature(x, y) * np.array([[1, 1, -1], [1, 1, 1], [-1, 1, 1]])}, ["sign"], "(3,1)"),
    (1, {"nonlcon": altered(lambda c, ceq, *_: (c[[1, 0, 2]], ceq))}, ["order"], "c(1) and c(2), the port has as c(2)"),
    (1, {"nonlcon": altered(lambda c, ceq, *_: (-c[::-1], ceq))}, ["order", "sign"], "in another order"),
    (2, {"nonlcon": altered(lambda c, ceq, gc, gceq: (c, ceq, gc[:, ::-1], gceq))}, ["order"], "gc(:,1) and gc(:,3)"),
    (11, {"fun": lambda x: distances(x)[::-1]}, ["order"], "f(1) and f(3)"),
    (1, {"nonlcon": altered(lambda c, ceq, *_: (ceq, c))}, ["swapped"], "c and ceq are swapped"),
    (8, {"nonlcon": lambda x: ([], x @ x - 2)}, ["swapped"], "c and ceq are swapped"),
    (1, {"nonlcon": altered(lambda c, ceq, *_: (c[:2], [*ceq, c[2]]))}, ["swapped"], "c(3), the port has as ceq(2)"),
    (2, {"nonlcon": altered(lambda c, ceq, gc, gceq: (c, ceq, gc.T, gceq))}, ["transposed"], "a transposed Jacobian"),
    (5, {"nonlcon": lambda X: (ceiling(X)[0].ravel(), [])}, ["row-major"], "c lists a 2-by-3 matrix row by row"),
    (5, {"fun": lambda X: np.sum((X.ravel() - TARGET.ravel("F")) ** 2)}, ["row-major"], "x, as a 2-by-3 matrix"),
    (5, {"nonlcon": lambda X: (X.ravel("F") ** 2 - 4 * TARGET.ravel(), [])}, ["row-major"], "is taken row by row"),
    (6, {"fun": lambda x: misfit(x.reshape(2, 3))}, ["row-major"], 'give order="F"'),
    (5, {"A": np.arange(1, 7).reshape(2, 3, order="F").ravel()}, ["row-major"], "each row of A"),
    (1, {"nonlcon": altered(lambda c, ceq, *_: (c[[0, 2]], ceq))}, ["missing"], "the port leaves out c(2)"),
    (1, {"nonlcon": altered(lambda c, ceq, *_: ([*c, -7], ceq))}, ["extra"], "the port has c(4)"),
    (7, {"fun": lambda x: two_wells(x[::-1])}, ["variables"], "x(1) and x(2) have changed places"),
    (7, {"fun": lambda x: two_wells(x) / 2}, ["factor"], "multiplied by the constant 0.5"),
    (9, {"fun": lambda x: PORTS[9]["fun"](x, 1.2) + 3}, ["offset"], "off by the constant 3"),
    (7, {"fun": lambda x: np.float32(two_wells(x))}, ["precision"], "single precision"),
    (10, {"seminfcon": lambda x, s: ([], [], envelope(x, s)[2][:-1], s)}, ["grid"], "one sample short"),
    (7, {"fun": lambda x: x[1] + x[2]}, ["error"], "an index that counts from 1"),
    (2, {"fun": lambda x: bowl(x)[0]}, ["outputs"], "it must return f, g"),
    (14, {"fun": lambda x: (*chain(x)[:2], 2 * chain(x)[2])}, ["values"], "H(1,1): expected 3 (the recording)"),
    (1, {"lb": [0, 0, 1]}, ["values"], "lb(3): expected 0"),
]
# fmt: on


@pytest.mark.parametrize(("call", "port", "kinds", "words"), SLIPS)
def test_each_slip_is_caught_and_named(call, port, kinds, words):
    error = failure(call, **port)
    assert list(error.kinds) == kinds
    assert words in str(error)


def test_a_diagnosis_names_function_component_point_and_both_values():
    message = str(failure(1, nonlcon=lambda x: (fence(x)[0] + [0, x[0] ** 3, 0], fence(x)[1])))
    assert "nonlcon differs.\n  c(2): expected -1 (the recording), actual 0 (the port)" in message
    assert "at iterate 0, x = [1, 1, 1]" in message
    assert "Likely slip" not in message


def test_a_slip_that_no_iterate_shows_is_caught_at_a_seeded_point(tmp_path):
    path = record(tmp_path / "run.mat", fmincon, lambda x: (x[0] - 1) ** 2 + x[1] ** 3 * x[0], [0, 0], *[[]] * 7, QUIET)
    with pytest.raises(AssertionError, match="near the start"):
        assert_equivalent(path, lambda x: (x[0] - 1) ** 2 + x[1] ** 5 * x[0])


def test_a_jacobian_that_is_not_square_is_named_as_transposed(tmp_path):
    def two(x):
        c, _, gc, _ = fence(x)
        return c[:2], [], gc[:, :2], []

    path = record(tmp_path / "run.mat", fmincon, bowl, [1, 1, 1], *[[]] * 6, two, QUIET | {"GradConstr": "on"})
    with pytest.raises(AssertionError, match="a transposed Jacobian: gc is 3-by-2"):
        assert_equivalent(path, bowl, lambda x: (*two(x)[:2], two(x)[2].T, []))


def test_the_ports_own_exception_is_the_cause():
    assert isinstance(failure(7, fun=lambda x: 1 / 0).__cause__, ZeroDivisionError)


def test_a_port_may_raise_where_the_legacy_function_was_complex():
    assert np.isnan(load(LEGACY).calls[14].samples.values["f"]).any()
    assert check(15, fun=lambda x: x - math.sqrt(x - 0.999)).result.exitflag > 0


@pytest.mark.parametrize(
    ("call", "port"),
    [
        (4, {"fun": lambda x: np.sum((x - [2, 1]) ** 2)}),
        (4, {"fun": lambda x, *parameters, nargout: np.sum((x - parameters[0]) ** 2)}),
        (9, {"fun": lambda x, name: (x - {"a": 1.2}[name]) ** 2 + np.sin(3 * x), "parameters": ("a",)}),
        (2, {"fun": lambda x, nargout: bowl(x) if nargout > 1 else bowl(x)[0]}),
        (2, {"fun": [lambda x: bowl(x)[0], lambda x: bowl(x)[1]]}),
        (2, {"fun": lambda x: bowl(x)[0], "options": {"GradObj": "off"}}),
        (7, {"fun": lambda x: two_wells(x[:, 0])}),
        (15, {"fun": lambda x: x[0] - np.sqrt(x[0] - 0.999)}),
        (11, {"fun": lambda x: tuple(distances(x))}),
        (1, {"x0": [1, 1, 1], "A": [[1, 2, 0], [0, 1, 1]], "b": [4, 5], "Aeq": [1, -1, 1], "ub": [3, 3, np.inf]}),
        (7, {"fun": lambda x: two_wells(x) * (1 + 1e-7), "function_tol": 1e-6}),
    ],
)
def test_other_right_ways_to_write_a_port(call, port):
    assert check(call, **port).result.fval == pytest.approx(load(LEGACY).calls[call - 1].vector("fval"), rel=1e-4)


def test_another_local_minimum_is_told_apart_from_a_wrong_port():
    error = failure(7, x0=[-0.9, 0])
    assert error.kinds[0] == "other-minimum"
    assert "functions are right at all" in str(error)
    assert "another local minimum, a lower one" in str(error)
    assert "another local minimum" in check(7, x0=[-0.9, 0], allow_other_minimum=True).notes[-1]
    assert failure(7, fun=lambda x: two_wells(-x), allow_other_minimum=True).kinds == ("values",)


def test_fminbnd_can_reach_another_minimum_too(tmp_path):
    def wave(x):
        return np.cos(x) + 0.01 * x

    call = load(record(tmp_path / "run.mat", fminbnd, wave, 0, 11)).calls[0]
    other = max(np.pi - 0.01, 3 * np.pi - 0.01, key=lambda x: abs(x - call.vector("x")[0]))
    with pytest.raises(AssertionError, match="another local minimum"):
        assert_equivalent(edited(tmp_path, call, x=np.array([[other]]), fval=np.array([[wave(other)]])), wave)


def test_loose_stopping_is_not_taken_for_another_minimum():
    loose = {"TolFun": 0.1, "TolCon": 0.1}
    assert failure(1, options=loose, allow_other_minimum=True).kinds[0] == "accuracy"
    assert check(1, options=loose, x_tol=0.1, fval_tol=0.1, multiplier_tol=1).result.exitflag > 0


def test_octaves_own_solvers_as_the_legacy_run():
    path = DATA / "version1_octave.mat"
    assert "the recording has none" in assert_equivalent(path, bowl, fence, call=1).notes[-1]
    assert assert_equivalent(path, lambda x: (x - 1.2) ** 2 + np.sin(3 * x), call=4).result.exitflag == 1
    with pytest.raises(AssertionError, match="The recorded run stopped short of a minimum"):
        assert_equivalent(path, bowl, fence, call=2)


def test_multipliers_that_are_not_unique_are_tolerated():
    assert "not unique" in check(8, options=optimoptions("fmincon", Algorithm="interior-point")).notes[-1]


@pytest.mark.parametrize(("ineqlin", "ineqnonlin", "valid"), [(1, 0.5, True), (1, 1, False), (4, -1, False)])
def test_multipliers_must_still_satisfy_the_kkt_conditions(tmp_path, ineqlin, ineqnonlin, valid):
    call = load(LEGACY).calls[7]
    lambda_ = call.outputs["lambda"] | {"ineqlin": np.full((2, 1), ineqlin), "ineqnonlin": np.full((1, 1), ineqnonlin)}
    path = edited(tmp_path, call, **{"lambda": lambda_})
    if valid:
        assert "not unique" in assert_equivalent(path, **PORTS[8]).notes[-1]
    else:
        with pytest.raises(AssertionError, match="The multipliers differ"):
            assert_equivalent(path, **PORTS[8])


@pytest.mark.parametrize("solver", [fminimax, fseminf])
def test_a_multiplier_may_trade_against_one_that_is_not_reported(tmp_path, solver):
    """At x = 0 the bound shares its work with the second objective, or with the semi-infinite constraint."""
    if solver is fminimax:
        port = {"fun": lambda x: [x, -x]}
        arguments = (port["fun"], 1.0, [], [], [], [], 0, [], [])
    else:
        port = {"fun": lambda x: x, "seminfcon": lambda x, s: ([], [], -x - np.linspace(0, 1, 11), [[0.1, 0]])}
        arguments = (port["fun"], 1.0, 1, port["seminfcon"], [], [], [], [], 0, [])
    call = load(record(tmp_path / "run.mat", solver, *arguments, {"Display": "off"})).calls[0]
    path = edited(tmp_path, call, **{"lambda": call.outputs["lambda"] | {"lower": np.array([[0.37]])}})
    assert "not unique" in assert_equivalent(path, **port).notes[-1]


def test_exit_flags(tmp_path):
    assert "exitflag" in failure(1, options={"MaxIter": 2}).kinds
    path = edited(tmp_path, load(LEGACY).calls[0], exitflag=np.array([[4.0]]))
    assert "by different tests" in assert_equivalent(path, **PORTS[1]).notes[0]
    with pytest.raises(AssertionError, match="exitflag: expected 4"):
        assert_equivalent(path, **PORTS[1], exact_exitflag=True)


def test_the_path_is_compared_only_if_asked(tmp_path):
    path = record(tmp_path / "run.mat", fmincon, bowl, [1, 1, 1], *[[]] * 6, fence, QUIET)
    other = {"Algorithm": "interior-point"}
    assert assert_equivalent(path, bowl, fence, path=True).notes == ()
    assert assert_equivalent(path, bowl, fence, options=other).result.output.algorithm == "interior-point"
    with pytest.raises(AssertionError, match="The paths part at iteration 1"):
        assert_equivalent(path, bowl, fence, options=other, path=True)


def test_a_legacy_function_that_does_not_repeat_itself_is_pointed_out(tmp_path):
    noise = np.random.default_rng(0)
    path = record(tmp_path / "run.mat", fminbnd, lambda x: x**2 + noise.random(), -1, 1)
    with pytest.raises(AssertionError, match="it is random, or depends on its earlier calls"):
        assert_equivalent(path, lambda x: x**2)


def test_a_parameter_that_is_a_function_must_be_given(tmp_path):
    path = record(tmp_path / "run.mat", fminbnd, lambda x, f: f(x), 0, 6, [], np.sin)
    with pytest.raises(ArgumentError, match=r"P1 holds a function.*parameters="):
        assert_equivalent(path, lambda x, f: f(x))
    assert assert_equivalent(path, lambda x, f: f(x), parameters=(np.sin,)).result.fval == pytest.approx(-1)


@pytest.mark.parametrize(
    ("call", "changes", "words"),
    [
        (1, {"nonlcon": None}, "has a nonlcon. Pass its port as nonlcon="),
        (7, {"nonlcon": fence}, "has no nonlcon"),
        (10, {"nonlcon": envelope, "seminfcon": None}, "Pass the function as seminfcon="),
        (3, {"hessian": None}, "Pass its port as hessian="),
        (7, {"fun": 3}, "fun must be a function"),
        (7, {"x_tol": -1}, "x_tol must be a number"),
        (7, {"rtol": 1e-3}, "'rtol' is neither an argument of assert_equivalent"),
        (7, {"x0": [1, 2, 3]}, "x0 must have 2 entries"),
        (7, {"options": {"MaxIters": 3}}, "Did you mean 'MaxIter'"),
        (4, {"parameters": 3}, "parameters must be a tuple"),
    ],
)
def test_misuse_is_an_error_and_not_a_failed_assertion(call, changes, words):
    with pytest.raises(ArgumentError, match=words):
        check(call, **changes)


@pytest.mark.parametrize("call", [None, 0, 16, "1"])
def test_one_of_several_calls_must_be_chosen(call):
    with pytest.raises(RecordingError, match=r"holds 15 solver calls \(1: fmincon, n = 3;.*call=k, counting from 1"):
        assert_equivalent(LEGACY, bowl, call=call)


def test_save_never_replaces_the_recording(tmp_path):
    path = record(tmp_path / "run.mat", fminbnd, np.sin, 0, 6)
    with pytest.raises(RecordingError, match="would replace the recording itself"):
        assert_equivalent(path, np.sin, save=path)

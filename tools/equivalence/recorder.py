"""Watching a solve, and turning it into a recorded call."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from optimcompat import __version__
from optimcompat.inputs.numeric import is_absent
from optimcompat.options.table import MULTI
from optimcompat.solvers.results import leading
from optimcompat.tools.bridge.errors import PeerEndedError
from optimcompat.tools.bridge.link import RemoteValue
from optimcompat.tools.equivalence import sampling
from optimcompat.tools.equivalence.functions import UserFunction, user_functions, uses_hessian_function
from optimcompat.tools.equivalence.matfile import MAX_ARRAYS, MAX_BYTES
from optimcompat.tools.equivalence.options import current_names, with_listener
from optimcompat.tools.equivalence.recording import Call, Iterates, Recording, Samples, encode
from optimcompat.tools.equivalence.signatures import FUNCTIONS, SIGNATURES, name_arguments, with_options
from optimcompat.tools.equivalence.values import flat, to_matlab, weight

RECORDER = f"optimcompat {__version__}"
Solver = Callable[..., Any]


class Recorder:
    """Collects the calls that a script makes. `wrap` is for `run_script`."""

    def __init__(self) -> None:
        self.recording = Recording(RECORDER, [])
        self.left_out = 0  # the calls from the first that the file had no room for
        self._room = np.array([MAX_BYTES - 1024, MAX_ARRAYS])
        self._solving = False

    def wrap(self, name: str, solver: Solver) -> Solver:
        dialect, _, name = name.rpartition(".")

        def recorded(*arguments: Any, **keywords: Any) -> Any:
            if self._solving:  # A solve inside a user's function is part of that function.
                return solver(*arguments, **keywords)
            self._solving = True
            try:
                # Scilab's fmincon works out a large `hessian` only if it is asked for all its outputs.
                wants_all = keywords.get("nargout") == len(SIGNATURES[name].outputs)
                full = partial(solver, **keywords) if wants_all else solver
                result, call = watch(name, dialect or "matlab", full, arguments)
                self._keep(call if self.left_out else with_samples(call, arguments, np.shape(result[0])))
            finally:
                self._solving = False
            return leading(result, keywords.get("nargout"))

        return recorded

    def _keep(self, call: Call) -> None:
        self._room -= weight(encode(call))
        if self._room.min() < 0:
            self.left_out += 1
        else:
            self.recording.calls.append(call)


def watch(name: str, dialect: str, solver: Solver, arguments: Sequence[Any]) -> tuple[Any, Call]:
    """The solver's result, and the call without samples."""
    signature, (given, parameters) = SIGNATURES[name], name_arguments(name, arguments)
    seen: dict[int, tuple[np.ndarray, list[float]]] = {}

    def listen(x: Any, progress: Mapping[str, Any], state: str, *_: Any) -> bool:
        if state == "iter":
            fields = (signature.merit if field == "fval" else field for field in Iterates._fields[1:])
            seen[progress["iteration"]] = flat(x), [_number(progress.get(field)) for field in fields]
        return False

    result = solver(*with_options(name, arguments, with_listener(given["options"], listen)))
    inputs = _present({key: value for key, value in given.items() if key not in (*FUNCTIONS, "options")})
    n = inputs["x0"].size if "x0" in inputs else 1
    points = np.array([x for x, _ in seen.values()]).reshape(len(seen), n).T
    rows = np.array([row for _, row in seen.values()]).reshape(len(seen), len(Iterates._fields) - 1).T
    return result, Call(
        solver=name,
        dialect=dialect,
        inputs=inputs,
        parameters=[to_matlab(p.fetch() if isinstance(p, RemoteValue) else p) for p in parameters],
        options=to_matlab(current_names(name, dialect, given["options"])[0]),
        outputs=_present(dict(zip(signature.outputs, result, strict=True))),
        iterates=Iterates(points, *rows),
        samples=Samples(np.empty((n, 0)), [], {}, {}),
    )


def with_samples(call: Call, arguments: Sequence[Any], shape: tuple[int, ...]) -> Call:
    """The call with the values of the functions among its `arguments`, which take an x of that shape."""
    box, solution = sampling.bounds(call.inputs), call.vector("x")
    if np.any(box[0] > box[1]):
        return call
    given, parameters = name_arguments(call.solver, arguments)
    options = current_names(call.solver, call.dialect, given["options"])[0]
    multipliers = _seeded_multipliers(call) if uses_hessian_function(options) else {}
    with np.errstate(all="ignore"):
        functions = user_functions(call.solver, given, options, shape, parameters, multipliers)
        final = _evaluate(functions, solution) or {}
        wanted = {name: value for name, value in final.items() if _needs_slopes(call.solver, name, final)}
        concerned = [function for function in functions if wanted.keys() & set(function.outputs)]
        slopes = sampling.slopes(lambda x: _evaluate(concerned, x), solution, wanted, box)
        samples = sampling.sample(lambda x: _evaluate(functions, x), call.inputs, call.iterates, solution, final)
    return replace(call, samples=samples._replace(multipliers=multipliers), slopes=slopes)


def _evaluate(functions: list[UserFunction], x: np.ndarray) -> dict[str, Any] | None:
    try:
        return {name: value for function in functions for name, value in function(x).items()}
    except PeerEndedError:
        raise
    except Exception:  # A seeded point may lie outside the function's domain.
        return None


def _needs_slopes(solver: str, name: str, final: Mapping[str, Any]) -> bool:
    """Whether the output carries multipliers and has no supplied derivative."""
    if name == "f":
        return solver in MULTI and "g" not in final
    return name.startswith("K") or (name in ("c", "ceq") and "gc" not in final)


def _seeded_multipliers(call: Call) -> dict[str, np.ndarray]:
    """Not the solution's own: most of those are zero, and would hide the constraints' part of the Hessian."""
    first, second = (call.outputs["lambda"][name].size for name in ("ineqnonlin", "eqnonlin"))
    return {"ineqnonlin": 0.5 + sampling.seeded(0, first), "eqnonlin": 0.5 + sampling.seeded(first, second)}


def _present(values: Mapping[str, Any]) -> dict[str, Any]:
    return {
        name: to_matlab(np.asarray(value, float) if isinstance(value, list | tuple) else value)
        for name, value in values.items()
        if not is_absent(value)
    }


def _number(value: Any) -> float:
    return np.nan if value is None or np.size(value) != 1 else float(np.ravel(value)[0])

"""MATLAB's seven built-in plot functions. Each draws into matplotlib's current axes, as a custom one does."""

from typing import Any

import numpy as np

from optimcompat.errors import OptionError

FEASIBLE = 1e-6  # The fseminf page fixes this for optimplotfvalconstr, whatever the options say.
MOST_BARS = 100


def pyplot() -> Any:
    try:
        from matplotlib import pyplot
    except ImportError:
        raise OptionError(
            "PlotFcn needs matplotlib, which is not installed. Run `pip install matplotlib`, or unset PlotFcn."
        ) from None
    return pyplot


def optimplotx(x: Any, optimValues: Any, state: str, *parameters: Any) -> bool:
    """Plot the current point."""
    if state == "iter":
        _bars(np.ravel(x, order="F"), "Current Point", "Variable number", "Current point")
    return False


def optimplotfunccount(x: Any, optimValues: Any, state: str, *parameters: Any) -> bool:
    """Plot the evaluations spent in each iteration."""
    if state == "iter":
        total = optimValues["funccount"]
        earlier = sum(_series("history").get_ydata())
        _extend(optimValues, total - earlier, f"Total Function Evaluations: {total}", "Function evaluations")
    return False


def optimplotfval(x: Any, optimValues: Any, state: str, *parameters: Any) -> bool:
    """Plot the objective at each iteration, or the current values of a vector objective."""
    if state == "iter" and np.size(optimValues["fval"]) > 1:
        _bars(np.ravel(optimValues["fval"], order="F"), "Current Function Values", "Objective", "Function value")
        return False
    return _history(optimValues, state, "fval", "Current Function Value", "Function value")


def optimplotfvalconstr(x: Any, optimValues: Any, state: str, *parameters: Any) -> bool:
    """Plot the best feasible objective so far, and infeasible iterates in another colour."""
    if state == "iter":
        best, infeasible = _series("Best feasible"), _series("Infeasible", "C3")
        f = float(np.max(optimValues["fval"]))
        if optimValues.get("constrviolation", 0) <= FEASIBLE:
            _append(best, optimValues, min([f, *best.get_ydata()]))
        else:
            _append(infeasible, optimValues, f)
        found = len(best.get_ydata())
        title = f"Best Function Value: {best.get_ydata()[-1]:g}" if found else "No feasible point yet"
        _label(title, "Iteration", "Function value").legend()
    return False


def optimplotconstrviolation(x: Any, optimValues: Any, state: str, *parameters: Any) -> bool:
    """Plot the largest constraint violation at each iteration."""
    return _history(optimValues, state, "constrviolation", "Maximum Constraint Violation", "Constraint violation")


def optimplotstepsize(x: Any, optimValues: Any, state: str, *parameters: Any) -> bool:
    """Plot the length of each step."""
    return _history(optimValues, state, "stepsize", "Step Size", "Step size")


def optimplotfirstorderopt(x: Any, optimValues: Any, state: str, *parameters: Any) -> bool:
    """Plot first-order optimality at each iteration."""
    return _history(optimValues, state, "firstorderopt", "First-order Optimality", "First-order optimality")


BUILT_IN = {
    function.__name__: function
    for function in (
        optimplotx,
        optimplotfunccount,
        optimplotfval,
        optimplotfvalconstr,
        optimplotconstrviolation,
        optimplotstepsize,
        optimplotfirstorderopt,
    )
} | {"optimplot": optimplotfvalconstr}  # The nearest of the seven to recent releases' overview window.


def _history(values: Any, state: str, field: str, title: str, label: str) -> bool:
    if state == "iter" and field not in values:
        _label(f"{title}: not reported by this solver", "Iteration", label)
    elif state == "iter" and np.size(values[field]):
        value = float(np.max(values[field]))
        _extend(values, value, f"{title}: {value:g}", label)
    return False


def _extend(values: Any, value: float, title: str, label: str) -> None:
    _append(_series("history"), values, value)
    _label(title, "Iteration", label)


def _series(name: str, colour: str = "C0") -> Any:
    """The history lives in the line itself, so these functions keep no state."""
    axes = pyplot().gca()
    line = next((line for line in axes.lines if line.get_label() == name), None)
    return line or axes.plot([], [], "d", color=colour, markersize=4, label=name)[0]


def _append(line: Any, values: Any, value: float) -> None:
    line.set_data([*line.get_xdata(), values["iteration"]], [*line.get_ydata(), value])
    line.axes.relim()
    line.axes.autoscale_view()


def _bars(heights: np.ndarray, title: str, across: str, up: str) -> None:
    axes = pyplot().gca()
    for artist in [*axes.containers, *axes.lines]:
        artist.remove()
    axes.containers.clear()
    positions = np.arange(1, heights.size + 1)
    if heights.size <= MOST_BARS:
        axes.bar(positions, heights, color="C0")
    else:
        axes.plot(positions, heights, color="C0")
    axes.relim()
    axes.autoscale_view()
    _label(title, across, up)


def _label(title: str, across: str, up: str) -> Any:
    axes = pyplot().gca()
    axes.set_title(title, fontsize="medium")
    axes.set(xlabel=across, ylabel=up)
    axes.locator_params(axis="x", integer=True)
    return axes

"""The histories of two runs in one figure."""

import io
from collections.abc import Sequence
from importlib.util import find_spec
from pathlib import Path
from typing import Any

import numpy as np

from optimcompat.errors import ArgumentError
from optimcompat.tools.equivalence.answers import path_gaps
from optimcompat.tools.equivalence.comparison import CallComparison
from optimcompat.tools.equivalence.findings import Sides
from optimcompat.tools.equivalence.signatures import SIGNATURES
from optimcompat.tools.files import write_atomically

FORMATS = (".png", ".svg", ".pdf")
MOST_CALLS = 4
_STYLES = ({"color": "#0072B2", "marker": "o", "ms": 5}, {"color": "#D55E00", "marker": "x", "ms": 5, "ls": "--"})
_FLOOR = 1e-16  # where a logarithmic axis shows an exact zero


def check_target(path: Path) -> None:
    if path.suffix.lower() not in FORMATS:
        raise ArgumentError(f"--plot {path}: the name must end in {', '.join(FORMATS[:-1])} or {FORMATS[-1]}.")
    if find_spec("matplotlib") is None:
        raise ArgumentError("--plot needs matplotlib: pip install matplotlib")


def draw(comparisons: Sequence[CallComparison], sides: Sides, x_tol: float, path: Path) -> None:
    """A row of panels for each call."""
    from matplotlib.figure import Figure

    figure = Figure(figsize=(14, 3.6 * len(comparisons)), layout="constrained")
    for part, comparison in zip(figure.subfigures(len(comparisons), squeeze=False).flat, comparisons, strict=True):
        _draw_call(part, comparison, sides, x_tol)
    content = io.BytesIO()
    figure.savefig(content, format=path.suffix.lower()[1:], dpi=110)
    try:
        write_atomically(path, content.getvalue())
    except OSError as error:
        raise ArgumentError(f"--plot {path} cannot be written: {error.strerror}.") from None


def _draw_call(part: Any, comparison: CallComparison, sides: Sides, x_tol: float) -> None:
    solver, parting = comparison.calls[0].solver, comparison.parting
    titles = {
        "fval": SIGNATURES[solver].merit,
        "constrviolation": "Violation",
        "firstorderopt": "First-order optimality",
    }
    shown = [
        field
        for field in titles
        if field == "fval" or any((getattr(call.iterates, field) > 0).any() for call in comparison.calls)
    ]
    gaps = path_gaps(*comparison.calls)
    panels = part.subplots(1, len(shown) + bool(gaps), sharex=True, squeeze=False)[0]
    for axes, field in zip(panels, shown, strict=False):
        for call, style in zip(comparison.calls, _STYLES, strict=True):
            values = getattr(call.iterates, field)
            axes.plot(call.iterates.iteration, values if field == "fval" else np.maximum(values, _FLOOR), **style)
        axes.set(title=titles[field], yscale="linear" if field == "fval" else "log")
    # A dollar sign in a file's name would otherwise start a formula.
    panels[0].legend(panels[0].lines, [side.replace("$", r"\$") for side in sides])
    if gaps:
        panels[-1].semilogy(list(gaps), np.maximum(list(gaps.values()), _FLOOR), ".-", color="0.2")
        panels[-1].axhline(max(x_tol, _FLOOR), color="0.5", lw=1, label="tolerance")
        panels[-1].set(title="Gap in x")
        panels[-1].legend()
    for axes in panels:
        axes.set_xlabel("Iteration")
        axes.xaxis.get_major_locator().set_params(integer=True)
        axes.grid(alpha=0.3)
        if parting is not None:
            axes.axvline(parting, color="0.3", ls=":")
    verdict = "differs" if comparison.findings else "is equivalent"
    where = "" if parting is None else f"; the paths part at iteration {parting}"
    part.suptitle(f"Call {comparison.number} ({solver}) {verdict}{where}")

"""What a benchmark yields, and how it is printed."""

from importlib.util import find_spec
from math import isnan
from typing import NamedTuple


class Figure(NamedTuple):
    case: str
    subject: str
    value: float
    unit: str = ""
    at_most: float | None = None
    at_least: float | None = None
    detail: str = ""

    @property
    def met(self) -> bool | None:
        """None for a figure that has no target. A NaN meets no target."""
        if self.at_most is not None:
            return bool(self.value <= self.at_most)
        return None if self.at_least is None else bool(self.value >= self.at_least)


class MissingPeer(Exception):
    """Something that a benchmark needs is not installed."""

    def __init__(self, name: str, remedy: str) -> None:
        super().__init__(f"{name} is not installed: {remedy}")


def require(module: str, extra: str) -> None:
    if find_spec(module) is None:
        raise MissingPeer(module, f"in a clone, run pip install '.[{extra}]'")


HEADING = f"{'case':19}{'figure':47}{'value':>9}  {'target':19}detail"


def line(figure: Figure) -> str:
    target = ""
    if figure.met is not None:
        bound = f"<= {figure.at_most:.4g}" if figure.at_most is not None else f">= {figure.at_least:.3g}"
        target = f"{bound:11}{'met' if figure.met else 'MISSED'}"
    value = f"{figure.value:.0f}" if abs(figure.value) >= 100 else f"{figure.value:.3g}"
    return (
        f"{figure.case:19}{figure.subject:47}{f'{value} {figure.unit}'.strip():>9}  {target:19}{figure.detail}".rstrip()
    )


def duration(seconds: float) -> str:
    if isnan(seconds):
        return "no acceptable answer"
    return f"{seconds:.3g} s" if seconds >= 0.9995 else f"{seconds * 1e3:.3g} ms"

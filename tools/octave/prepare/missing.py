"""Naming the MATLAB functions that neither we nor Octave have."""

import json
import re
from functools import cache
from pathlib import Path

UNDEFINED = re.compile(
    r"'(\w+)' undefined|feval: function '(\w+)' not found|invalid function handle, unable to find function for @(\w+)"
)
OCTAVE_PACKAGES = {
    "Control System Toolbox": "control",
    "Image Processing Toolbox": "image",
    "Signal Processing Toolbox": "signal",
    "Statistics and Machine Learning Toolbox": "statistics",
    "Symbolic Math Toolbox": "symbolic",
}


@cache
def _products() -> dict[str, str]:
    lists = json.loads(Path(__file__).with_name("products.json").read_text(encoding="ascii"))
    return {name: product for product, lines in lists.items() for line in lines for name in line.split()}


def undefined_name(message: str) -> str | None:
    match = UNDEFINED.match(message)
    return None if match is None else next(filter(None, match.groups()))


def describe_missing(name: str) -> str | None:
    product = _products().get(name)
    if product is None:
        return None
    owner = "a MATLAB function" if product == "MATLAB" else f"a function of MATLAB's {product}"
    message = f"'{name}' is {owner} that neither optimcompat nor this GNU Octave has."
    if package := OCTAVE_PACKAGES.get(product):
        message += f" Octave's {package} package (Debian: octave-{package}) may have it, and is used if installed."
    return message

"""Writes docs/options.md from the table of options: `make docs`."""

import sys
from pathlib import Path

from optimcompat.options.table import ALGORITHMS, AS, IP, SQP, TABLE, TRR, Option
from optimcompat.structs import format_value

METHODS = {
    IP: "IP",
    SQP: "SQP",
    AS: "AS",
    TRR: "TRR",
    "fminimax": "fminimax",
    "fgoalattain": "fgoalattain",
    "fseminf": "fseminf",
    "fminbnd": "fminbnd",
}

INTRODUCTION = """\
# Options

<!-- Generated from compat/options/table.py by `make docs`. -->

```python
from optimcompat import fmincon, optimget, optimoptions, optimset, resetoptions

options = optimoptions("fmincon", "Algorithm", "sqp", Display="iter")  # pairs, keywords or both
options.MaxIterations = 50                                             # checked when it is set
assert resetoptions(options, "MaxIterations").MaxIterations == 400     # defaults follow the algorithm
print(options)

legacy = optimset("TolX", 1e-8, MaxIter=50)  # a struct under the legacy names; fminbnd needs this form
assert optimget(legacy, "tolx") == 1e-8
```

- Names may be current or legacy, in any letter case, or a unique prefix. `optimset` knows only the legacy names.
- A solver also takes a plain dict, with whole names of either kind. A key that no solver knows gets an
  `OptionWarning`.
- An option set for another algorithm is kept and ignored, as in MATLAB. The tables say which algorithm uses what.
- Legacy values work too: `'on'` and `'off'` for logicals, and `Hessian='user-supplied'` or `'fin-diff-grads'`.
  `optimset` accepts `LargeScale` and other retired names, which have no effect.
- Scilab's dialect has its own options: see [scilab.md](scilab.md).

IP is `interior-point`, SQP is `sqp` and `sqp-legacy`, AS is `active-set`, and TRR is `trust-region-reflective`.
"""


def page() -> str:
    ours = [option for option in TABLE if METHODS.keys() & option.defaults.keys()]
    lines = [INTRODUCTION]
    for title, hidden in (("Displayed options", False), ("Hidden options", True)):
        lines += [f"## {title}", "", "| Name (legacy name) | Meaning | Values | Default, and who uses it |"]
        lines += ["|---|---|---|---|", *(_row(option) for option in ours if option.hidden == hidden), ""]
    return "\n".join(lines)


def _row(option: Option) -> str:
    name = f"`{option.name}`" + (f" (`{option.legacy}`)" if option.legacy else "")
    if option.name == "Algorithm":
        values = ", ".join(f"'{each}'" for each in ALGORITHMS["fmincon"])
        return f"| {name} | {option.meaning} | {values} | `'{IP}'`: fmincon |"
    users: dict[str, list[str]] = {}
    for method, label in METHODS.items():
        if method in option.defaults:
            default = option.defaults[method]
            text = f"{default:g}" if isinstance(default, float) else str(default)
            users.setdefault(text if isinstance(default, int | float) else format_value(default), []).append(label)
    defaults = "<br>".join(
        f"`{text}`: {'all' if len(labels) == len(METHODS) else ', '.join(labels)}" for text, labels in users.items()
    )
    values = "True or False" if option.name == "ScaleProblem" else option.kind.expected
    return f"| {name} | {option.meaning} | {values} | {defaults} |"


if __name__ == "__main__":
    Path(sys.argv[1]).write_text(page(), encoding="utf-8")

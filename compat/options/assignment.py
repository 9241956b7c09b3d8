"""Setting one option: from a name and a value as people spell them to checked values under current names."""

from collections.abc import Iterator, Mapping, Sequence
from difflib import get_close_matches
from functools import cache
from typing import Any

from optimcompat.errors import OptionError, describe
from optimcompat.inputs.matfile import unwrap
from optimcompat.inputs.numeric import is_absent
from optimcompat.options import kinds
from optimcompat.options.table import ALGORITHMS, APPROXIMATION, LEAST_SQUARES, OPTIONS, TABLE, Formula, options_of

# Each spelling, with the current names that it sets. TolFun sets two.
Names = Mapping[str, tuple[str, ...]]

LEGACY_HESSIAN = kinds.either(APPROXIMATION, kinds.choice("user-supplied", "on", "off"))


@cache
def legacy_names() -> Names:
    names: dict[str, tuple[str, ...]] = {}
    for option in TABLE:
        spelling = option.legacy or option.name
        names[spelling] = (*names.get(spelling, ()), option.name)
    return names


@cache
def names_for(solver: str) -> Names:
    """Current and legacy names of one solver's options."""
    own = [option.name for option in options_of(solver)]
    names: dict[str, tuple[str, ...]] = {name: (name,) for name in own}
    for spelling, targets in legacy_names().items():
        if kept := tuple(target for target in targets if target in own):
            names[spelling] = kept
    if solver in LEAST_SQUARES:
        names["Jacobian"] = ("SpecifyObjectiveGradient",)
    return names


def find_name(given: Any, names: Names) -> str | None:
    """The spelling meant: exact, in another letter case, or by a prefix that fits only one option."""
    if not isinstance(given, str) or not given.strip():
        raise OptionError(f"An option name must be text, but {describe(given)} came. Give name, value pairs.")
    if given in names:
        return given
    text = given.strip().lower()
    matches = [name for name in names if name.lower() == text] or [
        name for name in names if name.lower().startswith(text)
    ]
    if len({names[name] for name in matches}) > 1:
        raise OptionError(f"Option name {given!r} is ambiguous: it begins {', '.join(matches)}. Write more of it.")
    return matches[0] if matches else None


def suggestion(given: str, names: Names) -> str:
    by_lower_case = {name.lower(): name for name in names}
    nearest = get_close_matches(given.lower(), by_lower_case, 1, 0.55)
    return f"Did you mean {by_lower_case[nearest[0]]!r}?" if nearest else "docs/options.md lists the options."


def name_value_pairs(pairs: Sequence[Any], keywords: Mapping[str, Any]) -> Iterator[tuple[Any, Any]]:
    if len(pairs) % 2:
        raise OptionError(f"Options come in name, value pairs, but {describe(pairs[-1])} has no value. Add one.")
    yield from zip(pairs[::2], pairs[1::2], strict=True)
    yield from keywords.items()


def checked_value(spelling: str, name: str, value: Any) -> Any:
    """The value in its current spelling, or None for "use the default"."""
    value = unwrap(value)
    if is_absent(value):
        return None
    option = OPTIONS[name]
    kind = LEGACY_HESSIAN if spelling == "Hessian" else option.kind
    try:
        return kind.read(value)
    except kinds.Unsuitable as refusal:
        formulas = [default for default in option.defaults.values() if isinstance(default, Formula)]
        if isinstance(value, str) and value.lower() in (*map(str.lower, formulas), *_CENTRAL_STEP.get(name, ())):
            return None
        expected = kinds.listed(ALGORITHMS["fmincon"]) + " for fmincon" if name == "Algorithm" else kind.expected
        raise invalid_value(spelling, expected, value, *refusal.args) from None


def invalid_value(spelling: str, expected: str, value: Any, nearest: str | None = None) -> OptionError:
    advice = f" Did you mean {nearest!r}?" if nearest else ""
    return OptionError(
        f"Invalid value for OPTIONS parameter {spelling}: it must be {expected}, but it is {describe(value)}.{advice}"
    )


def assign(chosen: dict[str, Any], solver: str, spelling: str, value: Any) -> None:
    """Record one of the solver's options in `chosen`, by current names."""
    targets = names_for(solver)[spelling]
    value = checked_value(spelling, targets[0], value)
    if spelling == "Hessian" and value in ("user-supplied", "on", "off"):
        if value != "off":
            chosen.setdefault("HessianFcn", "objective")  # A HessFcn, before or after, takes its place.
        elif chosen.get("HessianFcn") == "objective":
            del chosen["HessianFcn"]
        return
    if spelling == "Algorithm" and isinstance(value, tuple) and solver in LEAST_SQUARES:
        value, chosen["InitDamping"] = value
    if spelling == "Algorithm" and value is not None and value not in ALGORITHMS[solver]:
        raise invalid_value(spelling, f"{kinds.listed(ALGORITHMS[solver])} for {solver}", value)
    if spelling == "ScaleProblem" and value == "jacobian" and solver not in LEAST_SQUARES:
        raise invalid_value(spelling, f"True or False for {solver}", value)
    for target in targets:
        if value is None:
            chosen.pop(target, None)
        else:
            chosen[target] = value


_CENTRAL_STEP = {"FiniteDifferenceStepSize": ("eps^(1/3)",)}

"""`optimoptions` and `resetoptions`."""

from collections.abc import Callable, Iterable, Mapping
from typing import Any

from optimcompat.errors import OptionError, describe
from optimcompat.inputs.matfile import struct_fields
from optimcompat.inputs.numeric import is_absent
from optimcompat.options.assignment import assign, find_name, name_value_pairs, names_for, suggestion
from optimcompat.options.table import ALGORITHMS, OPTIMSET_ONLY, OPTIONS, Formula, method_of, methods_of, options_of
from optimcompat.structs import aligned, format_value


class Options:
    """One solver's options, made by `optimoptions`. Read and set them as attributes; values are checked when set."""

    __slots__ = ("_chosen", "_solver")
    _solver: str
    _chosen: dict[str, Any]

    def __init__(self, solver: str, chosen: Mapping[str, Any] = {}) -> None:
        object.__setattr__(self, "_solver", _solver_name(solver))
        object.__setattr__(self, "_chosen", {})
        for name, value in chosen.items():
            self[name] = value

    @property
    def SolverName(self) -> str:
        return self._solver

    def __getitem__(self, name: str) -> Any:
        targets = names_for(self._solver)[self._spelling(name)]
        # TolFun stands for two options; it reads as the one that every algorithm uses.
        name = targets[-1]
        value = self._chosen[name] if name in self._chosen else self._default(name)
        return [] if value is None else list(value) if isinstance(value, list) else value

    def __setitem__(self, name: str, value: Any) -> None:
        assign(self._chosen, self._solver, self._spelling(name), value)

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_"):
            raise AttributeError(name)
        try:
            return self[name]
        except OptionError as error:
            raise UnknownOptionError(str(error)) from None

    def __setattr__(self, name: str, value: Any) -> None:
        self[name] = value

    def __dir__(self) -> list[str]:
        return [option.name for option in options_of(self._solver)]

    def __reduce__(self) -> tuple[Any, ...]:
        return Options, (self._solver, self._chosen)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Options) or (self._solver, self._chosen.keys()) != (
            other._solver,
            other._chosen.keys(),
        ):
            return False
        return all(_same(value, other._chosen[name]) for name, value in self._chosen.items())

    def __repr__(self) -> str:
        method = method_of(self._solver, self._chosen)
        shown = sorted((option for option in options_of(self._solver) if not option.hidden), key=lambda o: o.name)
        used = [option.name for option in shown if method in option.defaults]
        unused = [option.name for option in shown if method not in option.defaults]
        lines = [f"  {self._solver} options:", ""]
        if ALGORITHMS[self._solver]:
            others = ", ".join(f"'{name}'" for name in sorted(ALGORITHMS[self._solver]) if name != self.Algorithm)
            lines += [f"   Options used by current Algorithm ('{self.Algorithm}'):"]
            lines += [f"   (Other available algorithms: {others})", ""]
        lines += self._blocks(used, say_if_none=True)
        if unused:
            lines += [f"   Options not used by current Algorithm ('{method}')", *self._blocks(unused)]
        return "\n".join(lines)

    def _blocks(self, names: list[str], *, say_if_none: bool = False) -> list[str]:
        width, lines = max(map(len, names)), []
        for title, is_set in (("Set", True), ("Default", False)):
            entries = [(name, format_value(self[name])) for name in names if (name in self._chosen) == is_set]
            if entries or (is_set and say_if_none):
                lines += [f"   {title} properties:", aligned(entries, width) if entries else "     No options set.", ""]
        return lines

    def _spelling(self, name: str) -> str:
        names = names_for(self._solver)
        spelling = find_name(name, names)
        if spelling is None:
            advice = "Use Algorithm in its place." if name.lower() == "largescale" else suggestion(name, names)
            raise OptionError(f"{name!r} is not an option for {self._solver.upper()}. {advice}")
        return spelling

    def _default(self, name: str) -> Any:
        if name == "FiniteDifferenceStepSize" and self._chosen.get("FiniteDifferenceType") == "central":
            return "eps^(1/3)"
        defaults = OPTIONS[name].defaults
        methods = (method_of(self._solver, self._chosen), *methods_of(self._solver))
        default = next(defaults[method] for method in methods if method in defaults)
        return str(default) if isinstance(default, Formula) else default


class UnknownOptionError(OptionError, AttributeError):
    """Also an AttributeError, so that `hasattr` and `getattr` with a default work on options."""


def optimoptions(solver: "str | Callable[..., Any] | Options", /, *pairs: Any, **named: Any) -> Options:
    """Create or change a solver's options.

        optimoptions("fmincon", "Algorithm", "sqp", Display="iter")   # pairs, keywords or both
        optimoptions(old, MaxIterations=50)                           # a changed copy
        optimoptions("fminimax", old)                                 # those of `old` that apply to another solver

    Current and legacy names work, in any letter case or by a unique prefix. Print the result to see every option.
    """
    if isinstance(solver, Options):
        options = Options(solver._solver, solver._chosen)
    else:
        options = Options(_solver_name(solver))
        if pairs and (isinstance(pairs[0], Options) or struct_fields(pairs[0]) is not None):
            _carry_over(options, pairs[0])
            pairs = pairs[1:]
    for name, value in name_value_pairs(pairs, named):
        options[name] = value
    return options


def resetoptions(options: Options, names: str | Iterable[str]) -> Options:
    """A copy of `options` with the named option, or list of options, back at the default."""
    if not isinstance(options, Options):
        raise OptionError(f"resetoptions takes options made by optimoptions, but {describe(options)} came.")
    listed = list(names) if isinstance(names, Iterable) and not isinstance(names, str) else [names]
    return optimoptions(options, *(entry for name in listed for entry in (name, None)))


def explicit(options: Options) -> dict[str, Any]:
    """The options that were set, by current name."""
    return dict(options._chosen)


def _carry_over(options: Options, old: Any) -> None:
    names = names_for(options._solver)
    fields = explicit(old) if isinstance(old, Options) else struct_fields(old) or {}
    for name, value in fields.items():
        foreign_algorithm = name == "Algorithm" and isinstance(value, str) and value not in ALGORITHMS[options._solver]
        if name in names and not is_absent(value) and not foreign_algorithm:
            options[name] = value


def _solver_name(solver: Any) -> str:
    name = solver.lower() if isinstance(solver, str) else getattr(solver, "__name__", None)
    if name in ALGORITHMS:
        return name
    advice = f"Its first argument must be one of {', '.join(ALGORITHMS)}, or options to copy."
    if name in OPTIMSET_ONLY:
        advice = f"As in MATLAB, {name} takes its options from optimset."
    raise OptionError(
        f"Invalid solver specified. optimoptions was given {describe(name or solver)}. {advice}",
        "optimlib:optimoptions:InvalidSolver",
    )


def _same(first: Any, second: Any) -> bool:
    if hasattr(first, "shape") or hasattr(second, "shape"):
        return getattr(first, "shape", None) == getattr(second, "shape", None) and not (first != second).sum()
    return bool(first == second)

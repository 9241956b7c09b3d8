"""Calls that go elsewhere in the copy: to a local function's own file, or to our version of a MATLAB function."""

import re
from collections.abc import Callable

from tree_sitter import Node

from optimcompat.tools.octave.prepare.context import Context
from optimcompat.tools.octave.prepare.grammar import OCTAVE_KEYWORDS
from optimcompat.tools.octave.prepare.library import GRAPHICS, replaced_functions
from optimcompat.tools.octave.prepare.syntax import (
    Place,
    Scope,
    call_arguments,
    operands,
    quoted,
    root_name,
    string_value,
    text_of,
)

REDUCTIONS = {"sum", "prod", "mean", "median", "mode", "std", "var", "max", "min", "any", "all", "cumsum"}
REDUCTION_FLAGS = {"all", "omitnan", "includenan", "omitmissing", "reverse"}
# The first argument of these names a file, which on Windows may have backslashes and letters in the wrong case.
TAKE_A_PATH = {
    *("fopen", "csvread", "csvwrite", "dlmread", "dlmwrite", "importdata", "fileread", "textread", "imread"),
    *("imwrite", "audioread", "dir", "ls", "mkdir", "rmdir", "isfile", "isfolder", "isdir", "genpath", "fileparts"),
    *("diary", "type", "copyfile", "movefile"),
}
METHODS = {"isKey", "remove", "parse"}  # of containers.Map and inputParser
# A method of `string` cannot stand before these: they look at their caller's variables, or are another class's methods.
NEED_CHARACTERS = {"eval", "evalc", "evalin", "assignin", "exist", "clear", "clearvars", "who", *METHODS}
# With nobody watching, these would only hang the run, slow it, wipe its results or spoil its path.
UNATTENDED = {
    *("clc", "home", "pause", "keyboard", "dbstop", "dbclear", "beep", "sound", "soundsc", "commandwindow", "more"),
    *("profile", "profsave", "workspace", "feature", "slCharacterEncoding", "savepath", "restoredefaultpath"),
}
# These are popular names for variables too, which another script or a MAT file may have made.
ALSO_VARIABLES = {"input", "load", "path", "run", "save", "format", "license", "delete"}
WITH_STATE = "__with_state"  # added to the name of a function with persistent variables; see lookup.py
VALID_FORMAT = re.compile(r"([^%\\]|\\[^%]|%%|%[-+ #0]*(\d+|\*)?(\.(\d*|\*))?[hl]?[diuoxXfeEgGcs])*")
TAKE_A_FUNCTION_NAME = re.compile(
    r"feval|str2func|nargin|nargout|cellfun|arrayfun|f(min|solve|zero|sem|goal).*|lsq.*|ode.*"
)


def _has_word(*words: str) -> Callable[[list[Node]], bool]:
    return lambda arguments: any(text_of(argument).strip("'\"").lower() in words for argument in arguments)


# A replacement that is named here is used only where Octave's own function would not do, as it is slower.
ONLY_WHEN: dict[str, Callable[[list[Node]], bool]] = {
    "round": lambda arguments: len(arguments) > 1,
    "warning": _has_word("on"),
    "arrayfun": lambda arguments: len(arguments) == 2 and re.search(r'"|string\(', text_of(arguments[0])) is not None,
    "cov": lambda arguments: len(arguments) > 1,
    "randperm": lambda arguments: len(arguments) == 1,
    "sortrows": _has_word("ascend", "descend"),
    "unique": _has_word("stable"),
}


def rewrite_name(place: Place, context: Context) -> None:
    """An identifier, or the first word of a command."""
    name, parent = text_of(place.node), place.parent
    if place.is_field or (parent.type == "arguments" and context.edits.is_followed_by_equals(place.node)):
        return
    if place.scope.has(name):
        if name in OCTAVE_KEYWORDS:
            context.edits.replace(place.node, f"{name}_")
        context.words.add(name)  # as in `params = params();`
    elif name in context.own_functions:
        if context.own_functions[name] != name:
            context.edits.replace(place.node, context.own_functions[name])
    else:
        context.called.add(name)
        if not context.is_users(name) and parent.type not in ("function_definition", "property"):
            _redirect(place, name, context)


def _redirect(place: Place, name: str, context: Context) -> None:
    parent = place.parent
    is_call = parent.type == "function_call" and parent.start_byte == place.node.start_byte
    arguments = call_arguments(parent) if is_call else parent.named_children[1:] if parent.type == "command" else []
    if name == "mfilename":
        form = string_value(arguments[0]) if arguments and arguments[0].type == "string" else ""
        answers = {"fullpath": str(context.file.with_suffix("")), "fullpathext": str(context.file)}
        context.edits.replace(parent if is_call else place.node, f"({quoted(answers.get(form, context.file.stem))})")
    elif parent.type == "handle_operator" and _names_a_solver(place):
        return
    elif name in UNATTENDED and _is_statement(place):
        context.edits.replace(place.node, "__optimcompat_unattended__")
    elif name in ALSO_VARIABLES and not (_is_statement(place) or _has_text(arguments, place.scope)):
        return
    elif name in replaced_functions() and ONLY_WHEN.get(name, lambda _: True)(arguments):
        context.edits.replace(place.node, f"__matlab_{name}__")
    elif name in REDUCTIONS and is_call and _has_reduction_flag(arguments):
        _rewrite_reduction(parent, name, arguments, context)


def _rewrite_reduction(call: Node, name: str, arguments: list[Node], context: Context) -> None:
    rest = [text_of(argument).replace('"', "'") for argument in arguments[1:]]
    if rest == (["[]", "'all'"] if name in ("max", "min") else ["'all'"]):  # common in objectives, where time counts
        context.edits.wrap(arguments[0], "(", ")(:)")
        context.edits.replace_span(arguments[0].end_byte, call.end_byte, ")")
    else:
        context.edits.replace_span(call.start_byte, arguments[0].start_byte, f"__optimcompat_reduce__('{name}', ")


def _names_a_solver(name: Place) -> bool:
    """As in `optimoptions(@fminunc)`, where only the name counts."""
    arguments = name.above.above if name.above else None
    return arguments is not None and root_name(arguments.parent) in ("optimoptions", "optimset", "createOptimProblem")


def _is_statement(name: Place) -> bool:
    call = name.above if name.above and name.parent.type in ("function_call", "command") else name
    return call.parent.type in ("source_file", "block")


def _has_text(arguments: list[Node], scope: Scope) -> bool:
    sources = [source for argument in arguments for source in (argument, *scope.values.get(root_name(argument), []))]
    return any(re.search(r"\"|'.*'|fullfile|fileparts|\.name\b", text_of(source)) for source in sources)


def _has_reduction_flag(arguments: list[Node]) -> bool:
    if (
        len(arguments) > 1
        and arguments[-1].type == "matrix"
        and re.fullmatch(r"\[\d([ ,]+\d)+\]", text_of(arguments[-1]))
    ):
        return True  # several dimensions, of which Octave would silently use the first
    return any(argument.type == "string" and string_value(argument) in REDUCTION_FLAGS for argument in arguments[1:])


def rewrite_arguments_of_call(place: Place, context: Context) -> None:
    name, arguments = context.library_call(place), call_arguments(place.node)
    if place.is_field and root_name(place.node) in METHODS:
        name = root_name(place.node)
    if not name or not arguments:
        return
    first = arguments[0]
    if name in TAKE_A_PATH or (name == "exist" and _has_word("file", "dir")(arguments[1:])):
        for path in arguments[: 2 if name in ("copyfile", "movefile") else 1]:
            context.edits.wrap(path, "__optimcompat_file__(", ")")
    elif name == "clear" and first.type == "string" and string_value(first) in context.user_functions:
        context.edits.wrap(first, "", f", '{string_value(first)}{WITH_STATE}'")
    elif name in NEED_CHARACTERS:
        for argument in arguments[: 2 if name == "assignin" else None]:
            if argument.type != "string":
                context.edits.wrap(argument, "__optimcompat_characters__(", "){:}")
    elif name in ("fprintf", "sprintf") and _format_is_at_risk(name, arguments):
        context.edits.replace_span(place.node.start_byte, first.start_byte, f"__optimcompat_printf__('{name}', ")
    if first.type == "string" and TAKE_A_FUNCTION_NAME.fullmatch(name):
        function = string_value(first)
        if context.own_functions.get(function, function) != function:
            context.edits.replace(first, quoted(context.own_functions[function]))


def _format_is_at_risk(name: str, arguments: list[Node]) -> bool:
    """Whether the format may be invalid, or have a %s for a number."""
    at = int(name == "fprintf" and len(arguments) > 1 and arguments[0].type not in ("string", "matrix"))
    template, values = arguments[at], arguments[at + 1 :]
    parts = [part for row in operands(template) for part in operands(row)] if template.type == "matrix" else [template]
    literals = [string_value(part) for part in parts if part.type == "string"]
    if at and not re.search("[%\\\\]", "".join(literals)):
        return False  # The format is more likely the first argument, in a variable.
    may_be_number = any(value.type != "string" for value in values)
    return any(not VALID_FORMAT.fullmatch(text) or (may_be_number and "%s" in text) for text in literals)


def rewrite_command(place: Place, context: Context) -> None:
    name = context.library_call(place)
    for word in place.node.named_children[1:]:
        context.words.update(re.findall(r"[A-Za-z]\w*", text_of(word)))
        if name == "clear" and text_of(word) in context.user_functions:
            context.edits.wrap(word, "", f" {text_of(word)}{WITH_STATE}")
        elif name in TAKE_A_PATH and "\\" in text_of(word):
            context.edits.replace(word, text_of(word).replace("\\", "/"))


def rewrite_handle(place: Place, context: Context) -> None:
    """Octave would bind `@name` to the user's own file in the current folder, not to its prepared copy."""
    name = text_of(place.node)[1:].strip()
    if name in context.user_functions and name not in context.own_functions:
        context.edits.replace(place.node, f"__optimcompat_handle__('{name}')")


def rewrite_bound_assignment(place: Place, context: Context) -> None:
    """Octave refuses `x.LowerBound = 0` for an object with several elements, but not `x(:).LowerBound = 0`."""
    target = place.node.children[0]
    if target.type == "field_expression" and [part.type for part in target.named_children] == ["identifier"] * 2:
        values = place.scope.values.get(root_name(target), [])
        if values and all(context.library_name(value, place.scope) == "optimvar" for value in values):
            context.edits.wrap(target.children[0], "", "(:)")


def rewrite_handle_storage(place: Place, context: Context) -> None:
    """`h(k) = plot(...)` stores a number if `h` is numeric. Octave does not convert an object for that."""
    target, value = place.node.children[0], place.node.child_by_field_name("right")
    last = target.children[-1] if target.type == "field_expression" else target
    if value is None or last.type != "function_call" or last.children[1].type != "(":
        return
    sources = [value, *place.scope.values.get(root_name(value), [])]
    if any(context.library_name(source, place.scope) in GRAPHICS - {"get"} for source in sources):
        container = text_of(target)[: last.children[0].end_byte - target.start_byte]
        context.edits.wrap(value, "__optimcompat_storable__(", f", {quoted(container)})")

"""Calls that go elsewhere in the copy: to a local function's own file, or to our version of a MATLAB function."""

import re
from collections.abc import Callable

from tree_sitter import Node

from optimcompat.tools.octave.prepare.context import Context
from optimcompat.tools.octave.prepare.grammar import OCTAVE_KEYWORDS
from optimcompat.tools.octave.prepare.library import GRAPHICS, replaced_functions
from optimcompat.tools.octave.prepare.syntax import Place, call_arguments, quoted, root_name, string_value, text_of

REDUCTIONS = {"sum", "prod", "mean", "median", "mode", "std", "var", "max", "min", "any", "all", "cumsum"}
REDUCTION_FLAGS = {"all", "omitnan", "includenan", "omitmissing"}
# The first argument of these names a file, which on Windows may have backslashes and letters in the wrong case.
TAKE_A_PATH = {
    *("fopen", "csvread", "csvwrite", "dlmread", "dlmwrite", "importdata", "fileread", "textread", "imread"),
    *("imwrite", "audioread", "dir", "ls", "mkdir", "rmdir", "isfile", "isfolder", "isdir", "genpath", "fileparts"),
    *("diary", "type", "copyfile", "movefile"),
}
# A method of `string` cannot stand before these: they look at their caller's variables, or are another class's methods.
NEED_CHARACTERS = {"eval", "evalc", "evalin", "assignin", "exist", "clear", "clearvars", "who", "isKey", "remove"}
TAKE_A_FUNCTION_NAME = re.compile(
    r"feval|str2func|nargin|nargout|cellfun|arrayfun|f(min|solve|zero|sem|goal).*|lsq.*|ode.*"
)


def _has_word(*words: str) -> Callable[[list[Node]], bool]:
    return lambda arguments: any(text_of(argument).strip("'\"").lower() in words for argument in arguments)


# A replacement that is named here is used only where Octave's own function would not do, as it is slower.
ONLY_WHEN: dict[str, Callable[[list[Node]], bool]] = {
    "round": lambda arguments: len(arguments) > 1,
    "warning": _has_word("on"),
    "interp1": _has_word("makima"),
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
    elif name in replaced_functions() and ONLY_WHEN.get(name, lambda _: True)(arguments):
        context.edits.replace(place.node, f"__matlab_{name}__")
    elif name in REDUCTIONS and is_call and _has_reduction_flag(arguments):
        context.edits.replace_span(parent.start_byte, arguments[0].start_byte, f"__optimcompat_reduce__('{name}', ")


def _has_reduction_flag(arguments: list[Node]) -> bool:
    return any(argument.type == "string" and string_value(argument) in REDUCTION_FLAGS for argument in arguments[1:])


def rewrite_arguments_of_call(place: Place, context: Context) -> None:
    name, arguments = context.library_call(place), call_arguments(place.node)
    if not name or not arguments:
        return
    first = arguments[0]
    if name in TAKE_A_PATH or (name == "exist" and _has_word("file", "dir")(arguments[1:])):
        for path in arguments[: 2 if name in ("copyfile", "movefile") else 1]:
            context.edits.wrap(path, "__optimcompat_file__(", ")")
    elif name in NEED_CHARACTERS:
        for argument in arguments[: 2 if name == "assignin" else None]:
            if argument.type != "string" and not text_of(argument).endswith("}"):
                context.edits.wrap(argument, "__optimcompat_text__(", ")")
    if first.type == "string" and TAKE_A_FUNCTION_NAME.fullmatch(name):
        function = string_value(first)
        if context.own_functions.get(function, function) != function:
            context.edits.replace(first, quoted(context.own_functions[function]))


def rewrite_command(place: Place, context: Context) -> None:
    name = context.library_call(place)
    for word in place.node.named_children[1:]:
        context.words.update(re.findall(r"[A-Za-z]\w*", text_of(word)))
        if name in TAKE_A_PATH and "\\" in text_of(word):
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

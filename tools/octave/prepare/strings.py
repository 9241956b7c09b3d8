"""Double-quoted strings, which Octave would read as character arrays with C escapes.

A literal that goes straight to a library function becomes a character array, which costs nothing at run time. One
whose being a string could matter (`"n = " + 3`, `["a", "b"]`, `name = "a"`) becomes an object of our `string` class.
"""

import re

from tree_sitter import Node

from optimcompat.tools.octave.prepare.context import Context
from optimcompat.tools.octave.prepare.library import GRAPHICS
from optimcompat.tools.octave.prepare.syntax import (
    Place,
    call_arguments,
    child_of_type,
    operands,
    quoted,
    string_value,
    text_of,
)

# Given a string as their first argument, these return one.
STRING_IN_STRING_OUT = {"sprintf", "upper", "lower", "strrep", "strtrim", "fullfile", "regexprep"}
# These tell a string from a character array.
STRING_AWARE = {
    *("class", "isstring", "ischar", "isStringScalar", "size", "numel", "length", "isempty", "isscalar", "double"),
    *("repmat", "compose", "split", "strsplit", "splitlines", "join", "append", "pad", "deal", "horzcat", "vertcat"),
    "strcat",
}
STRING_OPERATORS = {"binary_operator", "comparison_operator", "postfix_operator", "assignment", "default_value"}


def rewrite_string(place: Place, context: Context) -> None:
    value = string_value(place.node)
    context.words.update(re.findall(r"[A-Za-z]\w*", value))
    if _is_double_quoted(place.node):
        _make_object_if_needed(place, context)
        context.edits.replace(place.node, quoted(value))


def rewrite_string_result(place: Place, context: Context) -> None:
    """`sprintf("%d", k)` is a string too, though its literal is passed as characters."""
    if context.library_call(place) in STRING_IN_STRING_OUT:
        arguments = call_arguments(place.node)
        several_outputs = place.parent.children[0].type == "multioutput_variable"
        if arguments and _is_double_quoted(arguments[0]) and not several_outputs:
            _make_object_if_needed(place, context)


def rewrite_mixed_rows(place: Place, context: Context) -> None:
    """Octave cannot join the row of numbers in `["a", "b"; 1, 2]` unless that is an array of its own."""
    if b'"' in (place.node.text or b"") and len(rows := operands(place.node)) > 1:
        for row in rows:
            if len(elements := operands(row)) > 1:
                context.edits.wrap(elements[0], "[", "")
                context.edits.wrap(elements[-1], "", "]")


def rewrite_switch(place: Place, context: Context) -> None:
    """Octave's `switch` does not consult an object's `eq`."""
    labels = [clause.child_by_field_name("condition") for clause in place.node.named_children[1:]]
    subject = place.node.child_by_field_name("condition")
    if subject is not None and any(re.search("['\"]", text_of(label)) for label in labels):
        context.edits.wrap(subject, " __optimcompat_text__(", ")")


def rewrite_loop(place: Place, context: Context) -> None:
    """Octave's `for` cannot go through an object. The rewritten loop is right for any array, so a guess will do."""
    parts = operands(child_of_type(place.node, "iterator"))
    if len(parts) != 2 or parts[1].type == "range" or child_of_type(place.node, "(") is not None:
        return
    names = re.findall(r"[A-Za-z]\w*", text_of(parts[1]))
    sources = [parts[1], *(value for name in names for value in place.scope.values.get(name, []))]
    has_strings = any(re.search(r'"|\b(strings?|split|compose)\(', text_of(source)) for source in sources)
    called = {context.library_name(source, place.scope) for source in sources}
    called |= {name for name in names if not place.scope.has(name)}
    if has_strings or called & {*GRAPHICS, "gobjects"}:
        variable = text_of(parts[0])
        context.edits.wrap(parts[1], "__optimcompat_columns__(", f"), {variable} = {variable}{{1}};")


def rewrite_dynamic_field(place: Place, context: Context) -> None:
    for name in operands(place.node):
        if name.type != "string" and not place.scope.has("char"):
            context.edits.wrap(name, "char(", ")")


def rewrite_map_key(place: Place, context: Context) -> None:
    """Indexing is not a function call, so nothing else would turn the key of a containers.Map into characters."""
    values = place.scope.values.get(text_of(place.node.children[0]), [])
    if any(text_of(value).startswith("containers.Map") for value in values) or _is_map_constructor(place):
        for key in call_arguments(place.node):
            if key.type not in ("string", "number"):
                context.edits.wrap(key, "__optimcompat_text__(", ")")


def _is_map_constructor(place: Place) -> bool:
    return place.is_field and text_of(place.parent).startswith("containers.Map(")


def _is_double_quoted(node: Node) -> bool:
    return node.type == "string" and text_of(node).startswith('"')


def _make_object_if_needed(place: Place, context: Context) -> None:
    if _needs_object(place, context):
        context.makes_strings = True
        context.edits.wrap(place.node, "__optimcompat_string__(", ")")


def _needs_object(place: Place, context: Context) -> bool:
    user = place.above
    while user is not None and user.node.type == "parenthesis":
        user = user.above
    if user is None or user.above is None:
        return False
    if user.node.type == "row":
        return user.parent.type == "matrix"
    if user.node.type == "arguments":
        callee = text_of(user.parent.children[0])
        return not user.above.is_field and (context.is_users(callee) or callee in STRING_AWARE)
    if user.node.type == "assignment" and text_of(user.node.children[0]).endswith("}"):
        return False  # Cell arrays of characters are understood everywhere.
    return user.node.type in STRING_OPERATORS or user.node.type == "lambda"

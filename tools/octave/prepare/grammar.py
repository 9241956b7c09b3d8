"""Syntax that Octave 7 rejects, or reads with another meaning."""

import re
from itertools import pairwise

from optimcompat.tools.octave.prepare.context import Context
from optimcompat.tools.octave.prepare.syntax import Place, operands, quoted, text_of

OCTAVE_KEYWORDS = {
    *("do", "until", "unwind_protect", "unwind_protect_cleanup", "end_try_catch", "end_unwind_protect", "endif"),
    *("endfor", "endwhile", "endswitch", "endfunction", "endparfor", "endclassdef", "endmethods", "endproperties"),
    *("endevents", "endenumeration", "endarguments", "endspmd"),
}


def rewrite_name_value(place: Place, context: Context) -> None:
    """`f(Name=value)` is an assignment in Octave, which would pass the value without its name."""
    for name, sign in pairwise(place.node.children):
        if sign.type == "=" and name.type == "identifier":
            context.edits.replace_span(name.start_byte, sign.end_byte, f"{quoted(text_of(name))},")


def rewrite_repeated_sign(place: Place, context: Context) -> None:
    """Octave reads the signs of `a--b` and `++x` as one operator, which changes the variable."""
    if context.edits.byte_before(place.node) == text_of(place.node.children[0]):
        context.edits.wrap(place.node, "(", ")")


def rewrite_comment(place: Place, context: Context) -> None:
    """In Octave, `#{` and `#}` open and close block comments too."""
    comment = text_of(place.node)
    if re.search(r"#[{}][ \t]*$", comment, re.MULTILINE):
        context.edits.replace(place.node, "%" + "\n%" * comment.count("\n"))


def rewrite_shell_escape(place: Place, context: Context) -> None:
    if (command := text_of(place.node)).startswith("!"):
        context.edits.replace(place.node, f"system({quoted(command[1:])});")


def rewrite_property(place: Place, context: Context) -> None:
    """Octave ignores the size, class and validators of a class's property, with a warning at every load."""
    if place.parent.type == "properties":
        for part in operands(place.node)[1:]:
            if part.type != "default_value":
                context.edits.replace(part, "")


def rewrite_empty_array(place: Place, context: Context) -> None:
    """Octave 7 has no `double.empty(0, 3)`."""
    empty = re.fullmatch(r"(double|string|cell|char|logical)\.empty(?:\((.*)\))?", text_of(place.node))
    if empty and not place.scope.has(empty[1]):
        array = f"{'cell' if empty[1] == 'cell' else 'zeros'}({empty[2] or 0})"
        context.edits.replace(place.node, array if empty[1] == "cell" else f"{empty[1]}({array})")


def rewrite_error_method(place: Place, context: Context) -> None:
    """A caught error is a struct in Octave 7, so `ME.getReport()` has to become `getReport(ME)`."""
    method = re.fullmatch(r"(\w+)\.(getReport|throw|rethrow|throwAsCaller)(\(.*\))?", text_of(place.node))
    if method and not context.edits.is_followed_by_equals(place.node):
        context.edits.replace(place.node, f"{method[2]}({method[1]})")

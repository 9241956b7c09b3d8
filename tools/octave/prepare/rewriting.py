"""One MATLAB file as Octave needs it, with every line where it was."""

import re
from collections.abc import Callable, Collection
from dataclasses import dataclass, field
from pathlib import Path

from tree_sitter import Node

from optimcompat.tools.octave.prepare import calls, grammar, strings
from optimcompat.tools.octave.prepare.argument_blocks import rewrite_argument_blocks
from optimcompat.tools.octave.prepare.context import Context
from optimcompat.tools.octave.prepare.syntax import Edits, Place, child_of_type, operands, parse, places, text_of

RULES: dict[str, list[Callable[[Place, Context], None]]] = {
    "identifier": [calls.rewrite_name],
    "command_name": [calls.rewrite_name],
    "command": [grammar.rewrite_shell_escape, calls.rewrite_command],
    "function_call": [strings.rewrite_string_result, strings.rewrite_map_key, calls.rewrite_arguments_of_call],
    "handle_operator": [calls.rewrite_handle],
    "assignment": [calls.rewrite_handle_storage, calls.rewrite_bound_assignment],
    "arguments": [grammar.rewrite_name_value],
    "unary_operator": [grammar.rewrite_repeated_sign],
    "comment": [grammar.rewrite_comment],
    "property": [grammar.rewrite_property],
    "field_expression": [grammar.rewrite_error_method, grammar.rewrite_empty_array],
    "string": [strings.rewrite_string],
    "matrix": [strings.rewrite_mixed_rows],
    "switch_statement": [strings.rewrite_switch],
    "for_statement": [strings.rewrite_loop],
    "indirect_access": [strings.rewrite_dynamic_field],
}
TEXT_NODES = ("string", "command_argument")
# `%{` opens a block comment only on a line of its own, but the parser and Octave both take it so after code.
FALSE_BLOCK_COMMENT = re.compile(r"^[ \t]*[^\s%].*%\{[ \t]*$", re.MULTILINE)
OCTAVE_DIALECT = re.compile(r"^[ \t]*(#|end(if|for|while|function|switch|_try_catch)\b(?!\s*[=(]))", re.MULTILINE)


@dataclass(frozen=True)
class Rewritten:
    text: str
    is_script: bool
    local_functions: dict[str, str] = field(default_factory=dict)  # a script's, by name, each the text of a file
    called: Collection[str] = ()
    words: Collection[str] = ()
    makes_strings: bool = False
    parameters: Collection[str] = ()  # a function's
    has_state: bool = False  # a function with persistent variables
    has_foreign_text: bool = False  # outside comments, where the encoding matters


def rewrite(text: str, file: Path, user_functions: Collection[str], claim: Callable[[str], str]) -> Rewritten:
    """`claim` gives the name under which a script's local function gets a file of its own."""
    source = FALSE_BLOCK_COMMENT.sub(r"\g<0>.", text).encode() + b"\n"
    root = parse(source)
    if root.has_error and OCTAVE_DIALECT.search(text):
        return _as_written_for_octave(text)
    statements = operands(root)
    is_script = not statements or statements[0].type not in ("function_definition", "class_definition")
    everywhere = places(root)
    functions = [place.node for place in everywhere if place.node.type == "function_definition"]
    local = [node for node in statements if is_script and node.type == "function_definition"]
    own = {_name(node): _name(node) for node in functions} | {_name(node): claim(_name(node)) for node in local}
    context = Context(file, Edits(source), user_functions, own)
    for place in everywhere:
        for rule in RULES.get(place.node.type, ()):
            rule(place, context)
    for function in functions:
        rewrite_argument_blocks(function, context.edits)
    files = {own[_name(node)]: _move_out(node, context.edits) for node in local}
    foreign = any(not text_of(place.node).isascii() for place in everywhere if place.node.type in TEXT_NODES)
    persistent = any(place.node.type == "persistent_operator" for place in everywhere)
    return Rewritten(
        text=context.edits.text()[:-1],
        is_script=is_script,
        local_functions=files,
        called=context.called,
        words=context.words,
        makes_strings=context.makes_strings,
        parameters=()
        if is_script
        else list(map(text_of, operands(child_of_type(statements[0], "function_arguments")))),
        has_state=persistent and statements[0].type == "function_definition",
        has_foreign_text=foreign,
    )


def _name(function: Node) -> str:
    return text_of(function.child_by_field_name("name"))


def _move_out(function: Node, edits: Edits) -> str:
    """Octave defines a script's functions only on reaching them, and `clear all` erases them; so each gets a file."""
    text = "\n" * function.start_point.row + edits.take(function) + "\n"
    edits.replace(function, "\n" * (function.end_point.row - function.start_point.row))
    return text


def _as_written_for_octave(text: str) -> Rewritten:
    """Our parser does not know this dialect. Only the commands that change what a name means are seen to."""
    text = re.sub(r"(?m)^([ \t]*)(pkg|cd|addpath)\b(?![ \t]*=)", r"\1__matlab_\2__", text)
    is_function = re.match(r"(\s*[%#].*\n)*\s*(function|classdef)\b", text) is not None
    return Rewritten(text, not is_function, called=set(re.findall(r"[A-Za-z]\w*", text)))

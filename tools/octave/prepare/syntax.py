"""The parse tree of a MATLAB file, the variables in its scopes, and edits that keep its line numbers."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cache
from typing import NamedTuple

import tree_sitter_matlab
from tree_sitter import Language, Node, Parser

NUMBERS_ONLY = re.compile(rb"\[(?:[\d\s.,;eE]|[-+](?![-+]))*\]")
EQUALS = re.compile(rb"\s*=(?!=)")
NOT_CODE = ("comment", "line_continuation")


@cache
def _language() -> Language:
    return Language(tree_sitter_matlab.language())


def parse(source: bytes) -> Node:
    return Parser(_language()).parse(source).root_node


def text_of(node: Node | None) -> str:
    return "" if node is None or node.text is None else node.text.decode()


def quoted(text: str) -> str:
    """`text` as a MATLAB expression that stays on one line and means nothing but that text."""
    literal = "'" + text.replace("'", "''") + "'"
    if not re.search("[\n\r]", text):
        return literal
    return "[" + re.sub("[\n\r]", lambda match: f"', char({ord(match[0])}), '", literal) + "]"


def string_value(node: Node) -> str:
    literal = text_of(node)
    return literal[1:-1].replace(literal[0] * 2, literal[0])


def child_of_type(node: Node, kind: str) -> Node | None:
    return next((child for child in node.children if child.type == kind), None)


def operands(node: Node | None) -> list[Node]:
    return [] if node is None else [child for child in node.named_children if child.type not in NOT_CODE]


def call_arguments(call: Node) -> list[Node]:
    return operands(child_of_type(call, "arguments"))


def root_name(node: Node | None) -> str:
    """The `a` of `a(1).b{2}`."""
    while node is not None and node.type in ("function_call", "field_expression"):
        node = node.children[0]
    return text_of(node) if node is not None and node.type == "identifier" else ""


@dataclass(eq=False)
class Scope:
    """A script's body, a function or an anonymous function."""

    outer: Scope | None = None
    variables: set[str] = field(default_factory=set)
    values: dict[str, list[Node]] = field(default_factory=dict)  # what plain assignments give each variable

    def has(self, name: str) -> bool:
        return name in self.variables or (self.outer is not None and self.outer.has(name))


@dataclass(eq=False, slots=True)
class Place:
    """A node with its surroundings. (Tree-sitter finds a node's parent only by searching from the root.)"""

    node: Node
    above: Place | None
    scope: Scope

    @property
    def parent(self) -> Node:
        return self.node if self.above is None else self.above.node

    @property
    def is_field(self) -> bool:
        """Whether this is the `b` or the `b(1)` of `a.b(1)`."""
        if self.above is None:
            return False
        first = self.parent.start_byte == self.node.start_byte
        if self.parent.type == "function_call":
            return first and self.above.is_field
        if self.parent.type == "handle_operator":
            return self.parent.named_child(0) != self.node
        return self.parent.type in ("field_expression", "property_name") and not first


def places(root: Node) -> list[Place]:
    """Every named node, parents first, with the variables of each scope filled in."""
    found = []
    pending = [Place(root, None, Scope())]
    while pending:  # No recursion: generated code has expressions that nest thousands deep.
        place = pending.pop()
        node, scope = place.node, place.scope
        found.append(place)
        if node.type == "string" or (node.type == "matrix" and NUMBERS_ONLY.fullmatch(node.text or b"")):
            continue
        if node.type in ("function_definition", "lambda"):
            scope = Scope(None if place.parent == root and node.type != "lambda" else scope)
        scope.variables.update(_declared(node))
        if node.type == "assignment" and (value := node.child_by_field_name("right")) is not None:
            scope.values.setdefault(text_of(node.children[0]), []).append(value)
        pending.extend(Place(child, place, scope) for child in reversed(node.named_children))
    return found


def _declared(node: Node) -> Iterator[str]:
    match node.type:
        case "assignment" | "iterator" | "function_output":
            yield root_name(node.children[0])
        case "multioutput_variable" | "function_arguments" | "global_operator" | "persistent_operator":
            yield from map(root_name, node.named_children)
        case "lambda":
            yield from map(root_name, call_arguments(node))
        case "catch_clause":
            yield text_of(child_of_type(node, "identifier"))


class Edit(NamedTuple):
    start: int
    rank: tuple[int, int]  # Of edits with one start: closings, inner first; openings, outer first; then the longest.
    end: int
    text: str


class Edits:
    """Changes to a source text. Make those for an outer node before those for the nodes in it."""

    def __init__(self, source: bytes) -> None:
        self._source = source
        self._edits: list[Edit] = []

    def byte_before(self, node: Node) -> str:
        return self._source[max(node.start_byte - 1, 0) : node.start_byte].decode(errors="replace")

    def is_followed_by_equals(self, node: Node) -> bool:
        return EQUALS.match(self._source, node.end_byte) is not None

    def replace(self, node: Node, text: str) -> None:
        self.replace_span(node.start_byte, node.end_byte, text)

    def replace_span(self, start: int, end: int, text: str) -> None:
        """Any edit within the span is dropped. Lines that are lost become continuations, so later ones stay put."""
        lost = self._source.count(b"\n", start, end) - text.count("\n")
        self._edits.append(Edit(start, (2, -end), end, text + " ...\n" * lost))

    def wrap(self, node: Node, before: str, after: str) -> None:
        order = len(self._edits)
        self._edits.append(Edit(node.start_byte, (1, order), node.start_byte, before))
        self._edits.append(Edit(node.end_byte, (0, -order), node.end_byte, after))

    def text(self, start: int = 0, end: int | None = None) -> str:
        """The source from `start` to `end`, as edited."""
        end = len(self._source) if end is None else end
        pieces, position = [], start
        for first, _, last, text in sorted(self._edits):
            if position <= first and last <= end:
                pieces += [self._source[position:first].decode(), text]
                position = last
        return "".join(pieces) + self._source[position:end].decode()

    def take(self, node: Node) -> str:
        """The edited text of a node that is about to be moved."""
        text = self.text(node.start_byte, node.end_byte)
        self._edits = [edit for edit in self._edits if not node.start_byte <= edit.start <= edit.end <= node.end_byte]
        return text

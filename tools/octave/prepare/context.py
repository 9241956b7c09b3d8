"""What the rewriting rules know about the file that they work on."""

from collections.abc import Collection
from dataclasses import dataclass, field
from pathlib import Path

from tree_sitter import Node

from optimcompat.tools.octave.prepare.syntax import Edits, Place, Scope, text_of


@dataclass
class Context:
    file: Path  # the user's own
    edits: Edits
    user_functions: Collection[str]  # the names of the user's files
    own_functions: dict[str, str]  # the functions defined in this file, and what each is called in the copy
    called: set[str] = field(default_factory=set)  # names that are neither variables nor fields
    words: set[str] = field(default_factory=set)  # in strings and commands, where they may name a file
    makes_strings: bool = False

    def is_users(self, name: str) -> bool:
        return name in self.own_functions or name in self.user_functions

    def library_name(self, node: Node, scope: Scope) -> str:
        """The function of MATLAB's own that an expression calls, or ""."""
        if node.type in ("function_call", "command"):
            node = node.children[0]
        name = text_of(node) if node.type in ("identifier", "command_name") else ""
        return "" if scope.has(name) or self.is_users(name) else name

    def library_call(self, place: Place) -> str:
        return "" if place.is_field else self.library_name(place.node, place.scope)

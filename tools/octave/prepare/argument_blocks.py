"""`arguments` blocks, which Octave 7 parses and ignores, become ordinary statements on the same lines."""

from tree_sitter import Node

from optimcompat.tools.octave.prepare.syntax import Edits, child_of_type, operands, quoted, text_of

REPEATING = "error('optimcompat:unsupported', 'A Repeating arguments block is supported only for varargin.');"


def rewrite_argument_blocks(function: Node, edits: Edits) -> None:
    """Run after the other rules, because it moves text that they have edited."""
    blocks = [child for child in function.children if child.type == "arguments_statement"]
    signature = child_of_type(function, "function_arguments")
    if not blocks or signature is None:
        return
    plain = [block for block in blocks if not _kind(block)]
    declarations = [line for block in plain for line in block.named_children if line.type == "property"]
    parameters = [text_of(parameter) for parameter in operands(signature)]
    named = [_name(line) for line in declarations if "." in _name(line)]
    prologue = _collect_named(signature, parameters, declarations, named, edits) if named else ""
    for block in blocks:
        opening = next(child for child in block.children if child.type == "arguments")
        closing = child_of_type(block, "end")
        lines = [line for line in block.named_children if line.type == "property"]
        if _kind(block) == "Repeating" and [_name(line) for line in lines] != ["varargin"]:
            prologue += REPEATING
        edits.replace_span(opening.start_byte, (child_of_type(block, "attributes") or opening).end_byte, prologue)
        prologue = ""
        for line in lines:
            edits.replace(line, _statements(line, parameters, edits) if block in plain else "")
        if closing is not None:
            edits.replace(closing, "")


def _kind(block: Node) -> str:
    return text_of(child_of_type(block, "attributes")).strip("() ").replace("Input", "")


def _name(declaration: Node) -> str:
    return text_of(declaration.children[0])


def _collect_named(signature: Node, parameters: list[str], lines: list[Node], named: list[str], edits: Edits) -> str:
    """Take every argument through varargin, and return the code that deals them out."""
    structs = list(dict.fromkeys(name.split(".")[0] for name in named))
    positional = [name for name in parameters if name not in structs and name != "varargin"]
    optional = {_name(line) for line in lines if child_of_type(line, "default_value")}
    required = sum(name not in optional for name in positional)
    most = "Inf" if "varargin" in parameters else len(positional)
    names = ", ".join(quoted(name.split(".")[1]) for name in named)
    edits.replace(signature, "(varargin)")
    code = f"[varargin, __named__] = __optimcompat_named__(varargin, {required}, {most}, {{{names}}}); "
    code += "nargin = numel(varargin); "
    for k, name in enumerate(positional, 1):
        code += f"if nargin >= {k}, {name} = varargin{{{k}}}; end; " if name != "~" else ""
    code += f"varargin = varargin({len(positional) + 1}:end); "
    return code + "".join(f"{name} = struct(); " for name in structs)


def _statements(declaration: Node, parameters: list[str], edits: Edits) -> str:
    name = _name(declaration)
    if (name not in parameters and "." not in name) or name == "~":
        return ""
    checks = _checks(declaration, name, edits)
    default = "".join(map(edits.take, operands(child_of_type(declaration, "default_value"))))
    if "." in name:
        field = name.split(".")[1]
        take = f"if isfield(__named__, '{field}'), {name} = __named__.{field};"
        return f"{take} else, {name} = {default}; end; {checks}" if default else f"{take} {checks} end;"
    missing = f"{name} = {default}" if default else "error('MATLAB:minrhs', 'Not enough input arguments.')"
    return f"if nargin < {parameters.index(name) + 1}, {missing}; end; {checks}"


def _checks(declaration: Node, name: str, edits: Edits) -> str:
    extents = operands(child_of_type(declaration, "dimensions"))
    size = " ".join(text_of(extent).replace(":", "NaN") for extent in extents)
    kind = "".join(text_of(part) for part in operands(declaration)[1:] if part.type in ("identifier", "property_name"))
    code = f"{name} = __optimcompat_conform__({name}, '{name}', [{size}], '{kind}'); " if size or kind else ""
    for validator in operands(child_of_type(declaration, "validation_functions")):
        code += edits.take(validator) + ("; " if validator.type == "function_call" else f"({name}); ")
    return code

"""What the functions of patterns accept."""

from schett.expressions import forms
from schett.expressions.evaluating import evaluator
from schett.expressions.nodes import Node
from schett.model import InputError, Multiset, Permutation, patterns
from schett.model.notation.data import noun
from schett.model.patterns import Pattern

FUNCTIONS = {
    "contains": 'Whether a permutation or sequence contains a pattern: `contains(p, "231")`, `contains(p, "2-31")`.',
    "avoids": 'Whether it avoids each of one or more patterns: `avoids(e, "021", "101")`.',
    "occurrences": "How often a pattern occurs. With dashes, letters that have none between them are adjacent.",
    "consecutive": 'A pattern whose letters are all adjacent: `consecutive("123")`.',
    "mesh": 'A pattern with shaded boxes, as (column, row) from 0: `mesh("231", [(0, 1)])`.',
}


def _call(function: object, kind: type, *arguments: Node) -> Node:
    """It is made at once if it does not depend on the object, so that a bad pattern is refused before any sweep."""
    node = Node("call", kind, arguments, function)
    return Node("constant", kind, value=evaluator(node)(None)) if node.is_fixed else node


def _host(name: str, host: Node) -> Node:
    if host.op == "constant" and host.kind in (int, str):
        return Node("constant", tuple, value=patterns.pattern(host.value).letters, text=host.text)
    is_ordered = forms.is_collection(host.kind) and not issubclass(host.kind, frozenset | Multiset)
    if not is_ordered or forms.kind_of(forms.element_form(host)) not in (int, bool, str, object):
        raise InputError(f"`{name}` takes a permutation or a sequence, and `{host.text}` is a {noun(host.kind)}")
    return host


def _sought(host: Node, written: Node) -> Node:
    found = _call(patterns.pattern, Pattern, written)
    if host.kind is Permutation and found.op == "constant" and found.value.repeats:
        raise InputError(f"the pattern {found.value} repeats a letter, and a permutation never does")
    return found


def call(name: str, arguments: list[Node]) -> Node:
    for argument in arguments:
        if argument.kind is int and "-" in argument.text:  # Python reads 123-1 as 122
            raise InputError(f'write the pattern in quotes, as in "{argument.text.replace(" ", "")}"')
    if name == "consecutive":
        if len(arguments) != 1:
            raise InputError('`consecutive` takes one pattern, as in `consecutive("123")`')
        return _call(patterns.consecutive, Pattern, *arguments)
    if name == "mesh":
        if len(arguments) != 2:
            raise InputError('`mesh` takes a pattern and its boxes, as in `mesh("231", [(0, 1)])`')
        return _call(patterns.mesh, Pattern, *arguments)
    if len(arguments) < 2 or (len(arguments) > 2 and name != "avoids"):
        several = "one or more patterns" if name == "avoids" else "one pattern"
        raise InputError(f"`{name}` takes a permutation or a sequence, and {several}")
    host, *written = _host(name, arguments[0]), *arguments[1:]
    if name == "occurrences":
        return Node("call", int, (host, _sought(host, written[0])), patterns.occurrences)
    if name == "avoids" and written[0].op in ("tuple", "set") and len(written) == 1 and _lists_patterns(written[0]):
        written = list(written[0].args)
    tests = tuple(Node("call", bool, (host, _sought(host, each)), patterns.contains) for each in written)
    found = tests[0] if len(tests) == 1 else Node("or", bool, tests)
    return found if name == "contains" else Node("not", bool, (found,))


def _lists_patterns(listed: Node) -> bool:
    """`["231", "321"]` and `[231, 321]` do, and `[2, 3, 1]` is one pattern."""

    def is_pattern(item: Node) -> bool:
        return item.kind not in (int, bool, object) or (item.op == "constant" and item.value > max(9, len(listed.args)))

    return bool(listed.args) and all(map(is_pattern, listed.args))

"""What each operator and built-in function accepts, and the kind of value that it gives."""

from functools import partial
from operator import attrgetter

from schett.expressions.nodes import Node
from schett.model import InputError, Multiset, Object, Permutation, Walk, WalkPair, WalkTriple, from_data, read, show
from schett.model.families.containment import find_pattern
from schett.model.notation.data import noun

NUMBERS = (int, bool)
SEQUENCES = (Permutation, tuple)
COLLECTIONS = (frozenset, Multiset, *SEQUENCES)
WALKS = {WalkPair: ("top", "bottom"), WalkTriple: ("top", "middle", "bottom")}
BUILT_IN = {
    "len": "The number of elements of a set, multiset or sequence.",
    "sum": "The sum of the elements.",
    "min": "The least of several numbers or of a collection; `default=` is for an empty one.",
    "max": "The greatest, likewise.",
    "abs": "The absolute value.",
    "set": "The elements of a collection, as a set.",
    "top": "The top walk of a pair or triple.",
    "middle": "The middle walk of a triple.",
    "bottom": "The bottom walk of a pair or triple.",
    "contains": "Whether a permutation contains a pattern, as in `contains(p, 231)`.",
    "avoids": "Whether a permutation avoids a pattern.",
}


def require(what: str, node: Node, *kinds: type) -> None:
    if node.kind is not object and not issubclass(node.kind, kinds):
        wanted = " or a ".join(dict.fromkeys(noun(kind) for kind in kinds if kind is not bool or int not in kinds))
        raise InputError(f"`{what}` takes a {wanted}, and `{node.text}` is a {noun(node.kind)}")


def as_kind(node: Node, kind: type) -> Node:
    """A literal, or the result of a user's function, read as the kind of thing that it is used as."""
    if node.kind is kind or not (issubclass(kind, Object) or kind is frozenset):
        return node
    if node.op == "set" and kind is Multiset:
        return Node("call", kind, (Node("tuple", tuple, node.args),), Multiset, node.text)
    if node.op == "constant" and (node.kind is str or (node.kind is int and kind is Permutation and node.value > 9)):
        return Node("constant", kind, (), read(kind, show(node.value)), node.text)
    if node.kind is object or (node.op == "tuple" and kind is not frozenset):
        return Node("call", kind, (node,), partial(from_data, kind), node.text)
    return node


def known_kinds(*nodes: Node) -> set[type]:
    """The kinds that are known before running. A truth value counts as a number."""
    return {int if node.kind is bool else node.kind for node in nodes} - {object}


def arithmetic(op: str, left: Node, right: Node) -> Node:
    left, right = as_kind(left, right.kind), as_kind(right, left.kind)
    kinds = known_kinds(left, right)
    allowed = {frozenset: "- | & ^", Multiset: "+ -", int: "+ - * / // % **"}
    if op == "^" and kinds == {int}:
        raise InputError("`^` is for sets; write a power with `**`")
    if len(kinds) > 1 or any(op not in allowed.get(kind, "").split() for kind in kinds):
        raise InputError(
            f"`{op}` cannot join `{left.text}`, a {noun(left.kind)}, and `{right.text}`, a {noun(right.kind)}"
        )
    return Node(op, kinds.pop() if kinds else object, (left, right))


def comparison(op: str, left: Node, right: Node) -> Node:
    if op == "in":
        require("in", left, *NUMBERS)
        require("in", right, *COLLECTIONS)
        return Node(op, bool, (left, right))
    if left.op == right.op == "tuple" and op in ("==", "!="):
        if len(left.args) != len(right.args):
            raise InputError(f"`{left.text}` and `{right.text}` have different lengths")
        equal = Node("and", bool, tuple(map(partial(comparison, "=="), left.args, right.args)))
        return equal if op == "==" else Node("not", bool, (equal,))
    left, right = as_kind(left, right.kind), as_kind(right, left.kind)
    kinds = known_kinds(left, right)
    if len(kinds) > 1:
        raise InputError(
            f"`{left.text}` is a {noun(left.kind)} and `{right.text}` is a {noun(right.kind)}; `{op}` needs one kind"
        )
    if op not in ("==", "!="):
        require(op, left, *NUMBERS, frozenset, tuple)
    return Node(op, bool, (left, right))


def walk_of(name: str, walks: Node) -> Node:
    require(name, walks, *(kind for kind, names in WALKS.items() if name in names))
    return Node("call", Walk, (walks,), attrgetter(name))


def _contains(p: Permutation, pattern: Permutation) -> bool:
    return find_pattern(p.values, pattern.values) is not None


def built_in(name: str, arguments: list[Node], default: list[Node]) -> Node:
    if name in ("min", "max") and len(arguments) > 1:
        for argument in arguments:
            require(name, argument, *NUMBERS)
        arguments = [Node("tuple", tuple, tuple(arguments))]
    if name == "set" and not arguments:
        return Node("set", frozenset)
    if len(arguments) != (count := 2 if name in ("contains", "avoids") else 1):
        raise InputError(f"`{name}` takes {('one argument', 'a permutation and a pattern')[count - 1]}")
    first = arguments[0]
    if name in ("contains", "avoids"):
        both = tuple(as_kind(argument, Permutation) for argument in arguments)
        for argument in both:
            require(name, argument, Permutation)
        found = Node("call", bool, both, _contains)
        return found if name == "contains" else Node("not", bool, (found,))
    if name in WALKS[WalkTriple]:
        return walk_of(name, first)
    require(name, first, *(NUMBERS if name == "abs" else COLLECTIONS))
    for number in default:
        require("default", number, *NUMBERS)
    return Node("call", frozenset, (first,), frozenset) if name == "set" else Node(name, int, (first, *default))

"""What each operator and built-in function accepts, and the kind of value that it gives."""

from collections.abc import Sequence
from functools import partial
from typing import Any

from attrs import evolve

from schett.expressions import forms, pattern_rules, values
from schett.expressions.evaluating import TooLarge
from schett.expressions.nodes import Node
from schett.model import (
    Family,
    InputError,
    Multiset,
    Object,
    Permutation,
    WalkPair,
    WalkTriple,
    distributions,
    read,
    show,
)
from schett.model.errors import shorten, suggestion
from schett.model.notation.data import as_value, fields_of, noun
from schett.model.operations import Operation

MAX_ARGUMENT = 20_000
NUMBERS = (int, bool)
SEQUENCES = (Permutation, tuple)
COLLECTIONS = (frozenset, Multiset, *SEQUENCES)
WALKS = {WalkPair: ("top", "bottom"), WalkTriple: ("top", "middle", "bottom")}
SHAPES = {
    "degree": "With --polynomial: the degree of `P`.",
    "real_rooted": "With --polynomial: whether every root of `P` is real.",
    "log_concave": "With --polynomial: whether `P[k]**2 >= P[k - 1] * P[k + 1]` for every k.",
    "unimodal": "With --polynomial: whether the coefficients of `P` never rise after they have fallen.",
    "palindromic": "With --polynomial: whether they are symmetric, from the least exponent to the greatest.",
    "gamma_positive": "With --polynomial: whether `P` is palindromic, and has no negative γ-coefficient.",
}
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
    **pattern_rules.FUNCTIONS,
    "binomial": "`binomial(n, k)`, which is 0 unless 0 ≤ k ≤ n.",
    "factorial": "`factorial(n)`.",
    "catalan": "The Catalan number: `catalan(3)` is 5.",
    **SHAPES,
}
# The functions of the first release. A later one's name may still be given to the object.
RESERVED = ("len", "sum", "min", "max", "abs", "set", "top", "middle", "bottom", "contains", "avoids")


def require(what: str, node: Node, *kinds: type) -> None:
    if node.kind is not object and not issubclass(node.kind, kinds):
        wanted = " or a ".join(dict.fromkeys(noun(kind) for kind in kinds if kind is not bool or int not in kinds))
        raise InputError(f"`{what}` takes a {wanted}, and `{node.text}` is a {noun(node.kind)}")


def require_collection(what: str, node: Node) -> None:
    if not forms.is_collection(node.kind):
        fields = " or ".join(f"`{node.text}.{name}`" for name in fields_of(node.kind) or ())
        hint = f"; try {fields}" * bool(fields)
        raise InputError(f"`{what}` takes a set or a sequence, and `{node.text}` is a {noun(node.kind)}{hint}")


def _is_object(kind: Any) -> bool:
    return issubclass(kind, Object) or fields_of(kind) is not None or hasattr(kind, "from_data")


def as_kind(node: Node, kind: type, form: Any = None) -> Node:
    """A literal, or the result of a user's function, read as the kind of thing that it is used as."""
    is_data = _is_object(kind) or (kind is frozenset and (node.kind is object or node.op == "constant"))
    if issubclass(node.kind, kind) or not is_data:
        return node
    if node.op == "set" and kind is Multiset:
        return Node("call", kind, (Node("tuple", tuple, node.args),), Multiset, node.text)
    if node.op == "constant" and (node.kind is str or (node.kind is int and kind is Permutation and node.value > 9)):
        return Node("constant", kind, (), read(kind, show(node.value)), node.text)
    if kind is frozenset and node.kind is object:
        return Node("call", kind, (node,), partial(values.as_set, form), node.text, form)
    if node.kind is object or node.op in ("tuple", "set"):
        return Node("call", kind, (node,), partial(values.converted, kind), node.text)
    return node


def matched(left: Node, right: Node) -> tuple[Node, Node]:
    """Each as the kind of the other, where it can be."""
    return as_kind(left, right.kind, right.form), as_kind(right, left.kind, left.form)


def known_kinds(*nodes: Node) -> set[type]:
    """The kinds that are known before running. A truth value counts as a number."""
    return {int if node.kind is bool else node.kind for node in nodes} - {object}


def arithmetic(op: str, left: Node, right: Node) -> Node:
    left, right = matched(left, right)
    kinds = known_kinds(left, right)
    allowed = {frozenset: "- | & ^", Multiset: "+ -", int: "+ - * / // % **", tuple: "+", str: "+"}
    if op == "^" and kinds == {int}:
        raise InputError("`^` is for sets; write a power with `**`")
    if len(kinds) > 1 or any(op not in allowed.get(kind, "").split() for kind in kinds):
        raise InputError(
            f"`{op}` cannot join `{left.text}`, a {noun(left.kind)}, and `{right.text}`, a {noun(right.kind)}"
        )
    return Node(op, kinds.pop() if kinds else object, (left, right))


def _in_order_beside(other: Node, node: Node) -> Node:
    """What is compared with a computed sequence has to be one."""
    is_ordered = node.kind is object or (_is_object(node.kind) and forms.is_collection(node.kind))
    if other.kind is tuple and other.op != "tuple" and is_ordered and node.kind is not Multiset:
        return Node("call", tuple, (node,), values.in_order, node.text)
    return node


def comparison(op: str, left: Node, right: Node) -> Node:
    if op == "in":
        require_collection("in", right)
        if right.op in ("tuple", "set") and right.args and left.kind not in (*NUMBERS, object):
            return Node("or", bool, tuple(comparison("==", left, each) for each in right.args))
        if (element := forms.kind_of(forms.element_form(right))) is int:
            require("in", left, *NUMBERS)
        return Node(op, bool, (as_kind(left, element), right))
    if left.op == right.op == "tuple" and op in ("==", "!="):
        if len(left.args) != len(right.args):
            raise InputError(f"`{left.text}` and `{right.text}` have different lengths")
        equal = Node("and", bool, tuple(map(partial(comparison, "=="), left.args, right.args)))
        return equal if op == "==" else Node("not", bool, (equal,))
    left, right = matched(_in_order_beside(right, left), _in_order_beside(left, right))
    if len(known_kinds(left, right)) > 1:
        raise InputError(
            f"`{left.text}` is a {noun(left.kind)} and `{right.text}` is a {noun(right.kind)}; `{op}` needs one kind"
        )
    if op not in ("==", "!="):
        require(op, left, *NUMBERS, frozenset, tuple, str)
    return Node(op, bool, (left, right))


def membership(candidate: Node, family: Family[Any]) -> Node:
    """A user's family may hold permutations as plain tuples."""
    if {candidate.kind, family.kind} == {tuple, Permutation}:
        candidate = Node("call", family.kind, (candidate,), family.kind, candidate.text)
    require(f"in {family}", member := as_kind(candidate, family.kind), family.kind)
    return Node("call", bool, (member,), family.__contains__)


def _field(name: str, holder: Any) -> Any:
    if name not in forms.readable(holder.__class__):
        raise InputError(f"{values.described(holder)} has no field `{name}`")
    return as_value(getattr(holder, name))


def field(name: str, holder: Node) -> Node:
    offered = forms.readable(holder.kind)
    if name not in offered and holder.kind is not object:
        hint = suggestion(name, offered) or f"; it has {', '.join(offered) or 'none'}"
        raise InputError(f"`{holder.text}` is a {noun(holder.kind)}, which has no field `{shorten(name)}`{hint}")
    return forms.typed("call", offered.get(name, object), (holder,), partial(_field, name))


walk_of = field  # its released name


def subscript(sequence: Node, numbers: list[Node]) -> Node:
    """An index, or the three bounds of a slice."""
    if issubclass(sequence.kind, frozenset):
        raise InputError(f"`[…]` takes a sequence, and `{sequence.text}` is a set, which has no order")
    indexed = sequence
    if not hasattr(sequence.kind, "__getitem__") and sequence.kind is not object:
        require_collection("[…]", sequence)
        indexed = Node("call", tuple, (sequence,), tuple)
    if len(numbers) == 1:
        index = numbers[0].value if numbers[0].op == "constant" and type(numbers[0].value) is int else None
        return forms.typed("index", forms.element_form(sequence, index), (indexed, *numbers))
    if sequence.kind in (str, object):
        return Node("slice", sequence.kind, (indexed, *numbers))
    return forms.typed("slice", tuple.__class_getitem__((forms.element_form(sequence), ...)), (indexed, *numbers))


def called(holder: Node, position: Node) -> Node:
    """An entry, as in `inverse(p)(1)`."""
    if not (at := forms.call_of(holder.kind)):
        raise InputError(f"`{holder.text}` is a {noun(holder.kind)}, which takes no argument in round brackets")
    require("(…)", position, int)
    return forms.typed("call", forms.returned(at), (holder, position), at)


def count(holder: Node, item: Node) -> Node:
    require_collection(".count", holder)
    element = forms.kind_of(forms.element_form(holder))
    if element in (int, str):
        require(".count", item, element)
    return Node("call", int, (holder, as_kind(item, element)), values.count)


def _applied(operations: Sequence[Operation[Any, Any]], argument: Any) -> Any:
    """The first operation that takes this kind of object, or else the first for which it is data."""
    for operation in operations:
        if isinstance(argument, operation.domain.kind):
            return operation(argument)
    for operation in operations:
        try:
            member = values.converted(operation.domain.form, argument)
        except InputError:
            continue
        return operation(member)
    return operations[0](values.converted(operations[0].domain.form, argument))


def application(operations: Sequence[Operation[Any, Any]], argument: Node) -> Node:
    """One symbol may serve several kinds of object, and the argument chooses."""
    family = argument.value if argument.op == "object" else getattr(argument.value, "codomain", None)
    fitting = [each for each in operations if each.domain is family]
    if fitting := fitting or [each for each in operations if issubclass(argument.kind, each.domain.kind)]:
        chosen = fitting[0]
        # The form of a collection of integers is the bare class, as is that of one whose annotation says no more.
        form = forms.returned(chosen.function) if chosen.form in (tuple, frozenset) else chosen.form
        return evolve(forms.typed("call", form, (argument,), chosen), kind=forms.kind_of(chosen.returns))
    for each in operations if argument.op == "constant" else ():
        try:
            if (literal := as_kind(argument, each.domain.kind)) is not argument:
                return application([each], literal)
        except InputError:
            if each is operations[-1]:
                raise
    if argument.kind not in (object, tuple, str) and argument.op != "set":
        require(operations[0].symbol, argument, *(each.domain.kind for each in operations))
    kinds = {forms.kind_of(each.returns) for each in operations}
    return Node("call", kinds.pop() if len(kinds) == 1 else object, (argument,), partial(_applied, operations))


def _counting_number(name: str, *arguments: Any) -> int:
    # A binomial coefficient is as costly as its shorter side.
    if (min(arguments[1], arguments[0] - arguments[1]) if arguments[1:] else arguments[0]) > MAX_ARGUMENT:
        raise TooLarge(f"`{name}` is limited to arguments of {MAX_ARGUMENT:,}")
    number: int = getattr(distributions, name)(*arguments)
    return number


def built_in(name: str, arguments: list[Node], default: list[Node]) -> Node:
    if name in ("min", "max") and len(arguments) > 1:
        for argument in arguments:
            require(name, argument, *NUMBERS)
        arguments = [Node("tuple", tuple, tuple(arguments))]
    if name == "set" and not arguments:
        return Node("set", frozenset)
    if name in pattern_rules.FUNCTIONS:
        return pattern_rules.call(name, arguments)
    if len(arguments) != 1 + (name == "binomial"):
        raise InputError(f"`{name}` takes {'two arguments' if name == 'binomial' else 'one argument'}")
    first = arguments[0]
    if name in ("binomial", "factorial", "catalan"):
        for argument in arguments:
            require(name, argument, *NUMBERS)
        return Node("call", int, tuple(arguments), partial(_counting_number, name))
    if name in SHAPES:
        require(name, first, distributions.Polynomial, tuple)
        return Node("call", int if name == "degree" else bool, (first,), getattr(distributions, name))
    if name in WALKS[WalkTriple]:
        return field(name, first)
    if name == "abs":
        require(name, first, *NUMBERS)
        return Node(name, int, (first,))
    require_collection(name, first)
    for number in default:
        require("default", number, *NUMBERS)
    if name == "set":
        return forms.typed("call", frozenset.__class_getitem__(forms.element_form(first)), (first,), frozenset)
    element = forms.kind_of(forms.element_form(first))
    element = int if first.op in ("tuple", "set") and known_kinds(*first.args) == {int} else element
    if name != "len" and element not in (*NUMBERS, object) and (name == "sum" or element is frozenset):
        raise InputError(f"`{name}` takes numbers, and each element of `{first.text}` is a {noun(element)}")
    if not hasattr(first.kind, "__len__") and first.kind is not object:
        first = Node("call", tuple, (first,), tuple, first.text)
    return Node(name, int if name in ("len", "sum") or element in NUMBERS else element, (first, *default))

"""Evaluating a checked expression on the reference model."""

import operator
from collections.abc import Callable
from fractions import Fraction
from typing import Any

from schett.expressions import values
from schett.expressions.nodes import Node
from schett.model import InputError, show
from schett.model.errors import shorten
from schett.model.notation.data import noun

Evaluator = Callable[[Any], Any]
MAX_BITS = 10_000


class TooLarge(InputError):
    """The value exists, and is past a limit."""


def _power(base: Any, exponent: Any) -> Any:
    base, exponent = Fraction(base), Fraction(exponent)
    if exponent.denominator != 1:
        raise InputError("an exponent must be a whole number")
    if (max(abs(base.numerator), base.denominator).bit_length() - 1) * abs(exponent) > MAX_BITS:
        raise TooLarge(f"the power has more than {MAX_BITS:,} bits, which is the limit")
    return values.whole_if_it_is(base**exponent.numerator)


def _extreme(choose: Callable[..., Any]) -> Callable[..., Any]:
    def of(collection: Any, *default: Any) -> Any:
        if not len(collection) and not default:
            raise InputError(f"the collection is empty; `{choose.__name__}(…, default=0)` gives it a value")
        return choose(collection, default=default[0] if default else None)

    return of


OPERATORS: dict[str, Callable[..., Any]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": lambda a, b: values.whole_if_it_is(Fraction(a) / Fraction(b)),
    "//": operator.floordiv,
    "%": operator.mod,
    "**": _power,
    "|": operator.or_,
    "&": operator.and_,
    "^": operator.xor,
    "==": operator.eq,
    "!=": operator.ne,
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
    "in": lambda item, collection: item in collection,
    "not": operator.not_,
    "abs": abs,
    "len": len,
    "sum": sum,
    "min": _extreme(min),
    "max": _extreme(max),
    "index": operator.getitem,
    "slice": lambda sequence, *bounds: sequence[slice(*bounds)],
    "tuple": lambda *items: items,
    "set": lambda *items: frozenset(items),
}
_GUARDED: dict[str, Callable[..., Any]] = {
    **OPERATORS,
    **{op: values.combining(op, OPERATORS[op]) for op in ("+", "-", "*", "/", "//", "%", "**", "|", "&", "^")},
    "==": values.equal,
    "!=": lambda a, b: not values.equal(a, b),
    "<=": values.at_most,
    ">=": lambda a, b: values.at_most(b, a),
    "<": lambda a, b: values.at_most(a, b) and not values.equal(a, b),
    ">": lambda a, b: values.at_most(b, a) and not values.equal(a, b),
    "in": values.holds_item,
    "not": lambda value: not values.truth(value),
}


def _guarded_side(side: Node, other: Node, value: Evaluator) -> Evaluator:
    """What is equated with a computed number or word has to be one. If it is None, say, a `return` was forgotten."""
    if side.kind is not object or other.op == "constant" or other.kind not in (int, bool, str):
        return value
    wanted = str if other.kind is str else values.NUMBER

    def guarded(member: Any) -> Any:
        if not isinstance(found := value(member), wanted):
            raise InputError(f"`{side.text}` is {values.described(found)}, and is compared with a {noun(other.kind)}")
        return found

    return guarded


def evaluator(node: Node, n: int | None = None) -> Evaluator:
    """The expression as a function of the object. Give its size `n` if it is known, or the family is asked for it."""
    parts, truth = [evaluator(argument, n) for argument in node.args], values.truth
    match node.op:
        case "constant":
            return lambda _: node.value
        case "object":
            return lambda member: member
        case "size" if n is not None:
            return lambda _: n
        case "size":
            return node.value.size_of if node.value else operator.attrgetter("size")
        case "and":
            return lambda member: all(truth(part(member)) for part in parts)
        case "or":
            return lambda member: any(truth(part(member)) for part in parts)
        case "if":
            return lambda member: parts[1 if truth(parts[0](member)) else 2](member)
    function: Callable[..., Any] = node.value if node.op == "call" else _GUARDED[node.op]
    if node.op in ("==", "!="):
        parts = list(map(_guarded_side, node.args, node.args[::-1], parts))
    match parts:
        case [_] if node.args[0].op == "object":
            return function
        case [only]:
            return lambda member: function(only(member))
        case [left, right]:
            return lambda member: function(left(member), right(member))
    return lambda member: function(*[part(member) for part in parts])


def cause_of(error: BaseException) -> str:
    if isinstance(error, ZeroDivisionError):
        return "division by zero"
    return str(error) if isinstance(error, InputError) else f"{type(error).__name__}: {error}"


def subexpressions(node: Node, member: Any, n: int | None = None) -> list[tuple[str, str]]:
    """The text and value of each part of the expression that has a value at this object."""
    found: dict[str, str] = {}
    for part in node.walk():
        if part.text and part.op != "object" and part is not node and not part.is_fixed:
            try:
                found[part.text] = shorten(show(evaluator(part, n)(member)), 400)
            except Exception:
                continue  # `and`, `or` and `if` may have passed over it
    return list(found.items())

"""What values mean beside each other. A user's function may return anything, so this is settled as it runs."""

import math
from collections.abc import Callable, Iterable
from fractions import Fraction
from typing import Any, get_args, get_origin

from schett.model import InputError, Multiset, from_data, show, to_data
from schett.model.errors import shorten
from schett.model.notation.data import form_of, noun

NUMBER = int | Fraction | float
_ROUNDING = 1e-9


def described(value: object) -> str:
    return "None" if value is None else f"the {noun(type(value))} {shorten(show(value))}"


def truth(value: Any) -> bool:
    if value not in (True, False):
        raise InputError(f"the value is {shorten(show(value))}, not true or false")
    return bool(value)


def whole_if_it_is(value: Any) -> Any:
    return value.numerator if type(value) is Fraction and value.denominator == 1 else value


def require_clear(a: Any, b: Any) -> None:
    """Refuse two numbers that may differ, or agree, only by a float's rounding."""
    if (type(a) is float or type(b) is float) and max(abs(a), abs(b)) < 1e308:
        if math.isclose(a, b, rel_tol=_ROUNDING, abs_tol=_ROUNDING / 1000) and (a != b or abs(a) >= 2**53):
            raise InputError(f"floats are rounded, so {a} cannot be told from {b}; return an int or a Fraction")
    elif a != a or b != b:
        raise InputError("arithmetic on infinite floats gave NaN")


def _plainness(value: object) -> int:
    """A list may stand for a set or an object, a set for an object, and a word or None for an object."""
    if isinstance(value, NUMBER):
        return -1
    return {tuple: 3, str: 2, type(None): 2, frozenset: 1}.get(type(value), 0)


def stands_for(plain: Any, rich: Any) -> bool:
    """Whether the first may be data for a value like the second."""
    if plain is None:
        return not _plainness(rich) and to_data(rich) is None
    return _plainness(plain) > _plainness(rich) >= 0 and _plainness(rich) < 1 + (type(plain) is tuple)


def converted(form: Any, value: Any) -> Any:
    """A user's result as a value of this form, as the gate reads it."""
    try:
        return value if type(value) is form else from_data(form, _as_lists(value))
    except InputError as error:
        raise InputError(f"{described(value)} is used as a {noun(form)}: {error}") from None


def _as_lists(value: Any) -> Any:
    if type(value) is frozenset and all(type(item) is frozenset for item in value):
        return to_data(value)
    return list(map(_as_lists, value)) if type(value) is tuple else value


def as_set(form: Any, value: Any) -> frozenset[Any]:
    """A user's result as a set, in whatever order it came. The form, if any, says what its elements are."""
    if not isinstance(value, tuple | frozenset):
        raise InputError(f"{described(value)} is used as a set")
    (inner,) = get_args(form) or (Any,)
    if (get_origin(inner) or inner) is frozenset:
        found = frozenset(as_set(inner, item) for item in value)
    else:
        found = frozenset(value)
    if len(found) < len(value):
        raise InputError(f"{described(value)} is used as a set, and repeats an element")
    return found


def like(examples: list[Any], value: Any) -> Any:
    """The value in the form of the examples, which are of one class."""
    kind = type(examples[0])
    return as_set(form_of(examples), value) if kind is frozenset else converted(kind, value)


def aligned(a: Any, b: Any) -> tuple[Any, Any]:
    """The two in one form, where one is plain data for the kind of the other."""
    if type(a) is not type(b):
        if stands_for(a, b):
            return like([b], a), b
        if stands_for(b, a):
            return a, like([a], b)
    return a, b


def equal(a: Any, b: Any) -> bool:
    if type(a) is int is type(b):
        return a == b
    if isinstance(a, NUMBER) and isinstance(b, NUMBER):
        require_clear(a, b)
        return a == b
    a, b = aligned(a, b)
    if a == b:
        return True
    if type(a) is tuple is type(b):
        return len(a) == len(b) and all(map(equal, a, b))
    if type(a) is frozenset is type(b):
        return len(a) == len(b) and _within(a, b) and _within(b, a)
    if type(a) is not type(b) and show(a) == show(b):
        raise InputError(f"{described(a)} is compared with {described(b)}")
    return False


def holds_item(item: Any, collection: Any) -> bool:
    if isinstance(collection, str) or item in collection:
        return item in collection
    if type(item) is int and set(map(type, collection)) <= {int}:
        return False
    return any(equal(item, other) for other in collection)


def count(collection: Any, item: Any) -> int:
    if not isinstance(collection, str):
        return sum(equal(item, other) for other in collection)
    # Python counts UU once in UUU, and a combinatorialist twice.
    if (apart := collection.count(item)) != sum(collection.startswith(item, i) for i in range(len(collection) + 1)):
        raise InputError(f"occurrences of {item} overlap, so they may be counted in two ways; --define your own count")
    return apart


def _within(a: frozenset[Any], b: frozenset[Any]) -> bool:
    return all(holds_item(item, b) for item in a - b)


def at_most(a: Any, b: Any) -> bool:
    """The order of numbers, inclusion of sets, or the lexicographic order of sequences and words."""
    if type(a) is int is type(b):
        return a <= b
    if isinstance(a, NUMBER) and isinstance(b, NUMBER):
        require_clear(a, b)
        return a <= b
    a, b = aligned(a, b)
    if type(a) is frozenset is type(b):
        return len(a) <= len(b) and _within(a, b)
    if type(a) is tuple is type(b):
        return next((at_most(x, y) for x, y in zip(a, b, strict=False) if not equal(x, y)), len(a) <= len(b))
    return bool(a <= b)


def combining(op: str, exact: Callable[[Any, Any], Any]) -> Callable[[Any, Any], Any]:
    """An arithmetic operator that lets no float pass for exact, and no list for a number."""

    def combine(a: Any, b: Any) -> Any:
        if type(a) is int is type(b):
            return exact(a, b)
        if not (isinstance(a, NUMBER) and isinstance(b, NUMBER)):
            a, b = aligned(a, b)
            if type(a) is not type(b):
                raise InputError(f"`{op}` cannot join {described(a)} and {described(b)}")
            return exact(a, b)
        if float not in (type(a), type(b)):
            return whole_if_it_is(exact(a, b))
        if op in ("//", "%"):
            require_clear(a / b, round(a / b))
            require_clear(a % b, b)
        return float(exact(a, b))

    return combine


def in_order(value: Any) -> Any:
    """A user's result that is used as a sequence."""
    if isinstance(value, frozenset | Multiset):
        raise InputError(f"{described(value)} has no order, and is used as a sequence")
    if isinstance(value, str) or not isinstance(value, Iterable):
        raise InputError(f"{described(value)} is used as a sequence")
    return tuple(value)

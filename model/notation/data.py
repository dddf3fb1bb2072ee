"""Objects and values as text and as plain data: what JSON holds, and what users' own functions see.

A class speaks for itself through `__str__`, `to_data` and the class method `from_data`. Without them an attrs
class, dataclass or named tuple is the list of its fields, or its only field.

A *form* says what data are read as. It is a class, or an annotation such as `tuple[frozenset[int], ...]`.
"""

import dataclasses
import json
import operator
import re
import reprlib
from collections.abc import Hashable, Iterable, Iterator
from contextlib import suppress
from fractions import Fraction
from functools import cache, reduce
from math import isfinite
from numbers import Rational
from types import NoneType, UnionType
from typing import Any, SupportsIndex, Union, cast, get_args, get_origin, get_type_hints

import attrs

from schett.model.errors import InputError, InvalidObjectError, shorten

_NOUNS = {int: "number", Fraction: "number", bool: "truth value", frozenset: "set", tuple: "sequence", str: "word"}
_EXACT = {int: "an integer", bool: "true or false", str: "a word", NoneType: "null"}


def noun(kind: Any) -> str:
    kind = get_origin(kind) or kind
    words = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", getattr(kind, "__name__", "value")).lower()
    return getattr(kind, "noun", None) or _NOUNS.get(kind, words)


def _field_names(kind: type) -> list[str] | None:
    if attrs.has(kind):
        return [field.name for field in attrs.fields(kind) if field.init]
    if dataclasses.is_dataclass(kind):
        return [field.name for field in dataclasses.fields(kind) if field.init]
    return list(kind._fields) if hasattr(kind, "_fields") else None


@cache
def fields_of(kind: type) -> dict[str, Any] | None:
    """The form of each field, if the class is a record."""
    if (names := _field_names(kind)) is None:
        return None
    hints: dict[str, Any] = {}
    with suppress(NameError):
        hints = get_type_hints(kind)
    loose = {tuple: tuple[Any, ...], frozenset: frozenset[Any]}
    return {name: loose.get(hints.get(name, Any), hints.get(name, Any)) for name in names}


def content(value: object) -> Any:
    """A record's fields, or its only field. Anything else is its own content."""
    if (names := fields_of(type(value))) is None:  # type: ignore[arg-type]
        return value
    fields = tuple(getattr(value, name) for name in names)
    return fields[0] if len(fields) == 1 else fields


def _show_inside(value: object) -> str:
    plain = not isinstance(value, str) or (value.isalpha() and value.lower() not in ("none", "null", "true", "false"))
    return show(value) if plain else json.dumps(value, ensure_ascii=False)


def show(value: object) -> str:
    """The text form of an object or value.

    >>> show(frozenset({3, 1})), show((3, 4, 2))
    ('{1,3}', '(3,4,2)')
    """
    if type(value).__str__ is not object.__str__:
        return str(value) or "ε"
    if isinstance(value := content(value), frozenset | set):
        return f"{{{','.join(map(_show_inside, sorted(value, key=sort_key)))}}}"
    if isinstance(value, tuple | list):
        return ("({})" if isinstance(value, tuple) else "[{}]").format(",".join(map(_show_inside, value)))
    return str(value) if content(value) is value and value != "" else show(value)


def sort_key(value: object) -> tuple[Any, ...]:
    """A total order on values, which is the natural one within each kind."""
    if isinstance(value, int | Fraction | float):
        return 0, value
    if isinstance(value, frozenset):
        return 1, len(value), sorted(map(sort_key, value))
    if isinstance(value, Iterable) and hasattr(value, "__len__") and not isinstance(value, str):
        return 2, list(map(sort_key, value))
    return 3, show(value)


def to_data(value: object) -> Any:
    """An object or value as lists, strings, numbers and None."""
    if type(value) in _EXACT:
        return value
    if own := getattr(value, "to_data", None):
        return own()
    if (inside := content(value)) is not value:
        return to_data(inside)
    if isinstance(value, tuple | list):
        return list(map(to_data, value))
    if isinstance(value, frozenset | set):
        return list(map(to_data, sorted(value, key=sort_key)))
    if isinstance(value, float) and not isfinite(value):
        return str(value)
    if isinstance(value, Fraction):
        return value.numerator if value.denominator == 1 else str(value)
    return value


def to_json(value: object) -> str:
    """JSON for values and for lists and dicts of them. A class's own `to_json` lets it be nested to any depth."""
    if own := getattr(value, "to_json", None):
        return str(own())
    if isinstance(value, dict):
        return "{" + ", ".join(f"{json.dumps(key)}: {to_json(item)}" for key, item in value.items()) + "}"
    if type(value) in (list, tuple) and isinstance(value, Iterable):
        return f"[{','.join(map(to_json, value))}]"
    return json.dumps(to_data(value), separators=(",", ":"), ensure_ascii=False, default=show)


def as_value(result: Any) -> Any:
    """What a user's function returned, in a form that can be compared exactly, and counted."""
    if type(result) in (frozenset, tuple) and {int}.issuperset(map(type, result)):
        return result
    if type(result) in _EXACT or fields_of(type(result)) is not None:  # type: ignore[arg-type]
        return result
    if isinstance(result, set | frozenset):
        return frozenset(map(as_value, result))
    if isinstance(result, list | tuple | range | Iterator):
        return tuple(map(as_value, result))
    if isinstance(result, float):
        if not (result.is_integer() and abs(result) < 2**53):
            raise InputError(f"a function returned the float {result}, which is not exact; use // or Fraction")
        return int(result)
    if hasattr(result, "tolist"):
        return as_value(result.tolist())
    if isinstance(result, Rational):
        ratio = Fraction(int(result.numerator), int(result.denominator))
        return ratio.numerator if ratio.denominator == 1 else ratio
    if hasattr(result, "__index__"):
        return result.__index__()
    if not isinstance(result, Hashable) or not any("__eq__" in vars(base) for base in type(result).__mro__[:-1]):
        raise InputError(f"a function returned a {type(result).__name__}; return a number, set, list, word or object")
    return result


def form_of(values: list[Any]) -> Any:
    """The form that these examples share."""
    kinds = list(dict.fromkeys(map(type, values)))
    if len(kinds) != 1:
        plain = set(kinds) <= {tuple, *_EXACT}
        return Any if plain else reduce(operator.or_, (form_of([v for v in values if type(v) is k]) for k in kinds))
    if kinds[0] not in (tuple, frozenset):
        return kinds[0]
    inner: Any = [item for value in values for item in value]
    if kinds[0] is tuple and len(set(map(len, values))) == 1 and len(set(map(type, inner))) > 1:
        return tuple.__class_getitem__(tuple(form_of(list(column)) for column in zip(*values, strict=True)))
    inner = form_of(inner)
    return tuple[inner, ...] if kinds[0] is tuple else frozenset[inner]


def integers(values: Iterable[SupportsIndex]) -> tuple[int, ...]:
    """Plain ints from any integer type, such as NumPy's or Sage's."""
    if not isinstance(values, (list, tuple, Iterable)):  # the last test is the slow one
        raise InvalidObjectError(f"expected a sequence of integers, not {shorten(repr(values))}")
    entries = tuple(values)
    if {int}.issuperset(map(type, entries)):
        return cast("tuple[int, ...]", entries)
    for place, entry in enumerate(entries, 1):
        if isinstance(entry, bool) or not hasattr(entry, "__index__"):
            raise InvalidObjectError(f"entry {place} is {shorten(repr(entry))}, not an integer")
    return tuple(map(operator.index, entries))


def items(data: object, wanted: str, length: int | None = None) -> list[Any]:
    """The entries of a list, for a class's own `from_data`. `wanted` describes it in the error."""
    if not isinstance(data, list | tuple) or length not in (None, len(data)):
        raise InvalidObjectError(f"expected {wanted}, not {reprlib.repr(data)}")
    return list(data)


def _collection(kind: type, inner: tuple[Any, ...], data: object) -> Any:
    if kind is frozenset and isinstance(data, set | frozenset):
        data = list(data)
    if inner[-1] is not ... and kind is tuple:
        return tuple(map(from_data, inner, items(data, f"a list of {len(inner)} entries", len(inner))))
    if inner[0] is int:
        entries = integers(items(data, "a list of integers"))
    else:
        entries = tuple(from_data(inner[0], entry) for entry in items(data, "a list"))
    if len(found := kind(entries)) < len(entries):
        raise InvalidObjectError("an element of the set is repeated")
    return found


def _record(kind: type, fields: dict[str, Any], data: object) -> Any:
    entries = [data] if len(fields) == 1 else items(data, f"[{', '.join(fields)}]", len(fields))
    names = [name.lstrip("_") if attrs.has(kind) else name for name in fields]
    return kind(**dict(zip(names, map(from_data, fields.values(), entries), strict=True)))


def _built(kind: Any, data: object) -> Any:
    origin, inner = get_origin(kind) or kind, get_args(kind)
    if origin in (tuple, frozenset):
        return _collection(origin, inner or (int, ...), data)
    if origin in (Union, UnionType):
        for choice in inner:
            with suppress(InputError):
                return from_data(choice, data)
    elif type(data) is kind or (kind in (Any, object) and not isinstance(data, list | tuple | float | dict)):
        return data
    elif kind in (Any, object):
        return _collection(tuple, (Any, ...), data)
    elif kind is Fraction and type(data) in (int, str):
        return Fraction(str(data))
    elif hasattr(kind, "from_data"):
        return kind.from_data(data)
    elif isinstance(kind, type) and (fields := fields_of(kind)) is not None:
        return _record(kind, fields, data)
    raise InvalidObjectError(f"expected {_EXACT.get(kind) or f'a {noun(kind)}'}, not {reprlib.repr(data)}")


def from_data(kind: Any, data: object) -> Any:
    """The object or value of this form that the data describe. It undoes `to_data`."""
    try:
        return _built(kind, data)
    except InputError:
        raise
    except Exception as error:  # the validators of a user's class raise what they like
        raise InvalidObjectError(str(error) or f"it is refused with {type(error).__name__}") from None

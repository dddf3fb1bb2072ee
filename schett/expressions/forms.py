"""What a kind of value offers an expression, as the class itself tells: its elements and its fields."""

from collections.abc import Iterable
from contextlib import suppress
from fractions import Fraction
from functools import cache, cached_property
from typing import Any, get_args, get_origin, get_type_hints

from schett.expressions.nodes import Node
from schett.model.notation.data import fields_of


def kind_of(form: Any) -> type:
    """The class of the values, as `as_value` leaves them, that have this class or annotation."""
    kind = get_origin(form) or form
    if not isinstance(kind, type) or kind.__module__ in ("types", "typing", "collections.abc"):
        return object
    return {Fraction: int, float: int, list: tuple, set: frozenset}.get(kind, kind)


def typed(op: str, form: Any, args: tuple[Node, ...] = (), value: Any = None) -> Node:
    kind = kind_of(form)
    return Node(op, kind, args, value, form=form if get_origin(form) is kind else None)


def returned(function: Any) -> Any:
    with suppress(Exception):  # an annotation is any expression
        return get_type_hints(function).get("return", object)
    return object


def element_form(collection: Node, index: int | None = None) -> Any:
    """The form of every element, or of the one at this index."""
    kind, inner = collection.kind, get_args(collection.form)
    if issubclass(kind, tuple) and (fields := fields_of(kind)):
        inner = tuple(fields.values())
    elif kind not in (tuple, frozenset):
        inner = (str,) if kind is str else get_args(returned(getattr(kind, "__iter__", None)))[:1]
    if len(forms := set(inner) - {...}) == 1:
        return forms.pop()
    return inner[index] if index is not None and -len(inner) <= index < len(inner) else object


def call_of(kind: type) -> Any:
    """The method behind `p(1)`, if the class has one."""
    return next((vars(base)["__call__"] for base in kind.__mro__ if "__call__" in vars(base)), None)


def is_collection(kind: type) -> bool:
    return kind is object or issubclass(kind, Iterable)


@cache
def readable(kind: Any) -> dict[str, Any]:
    """The public fields and properties, with their forms."""
    found = dict(fields_of(kind) or {})
    for name in dir(kind):
        if isinstance(getter := getattr(kind, name, None), property | cached_property):
            found[name] = returned(getter.fget if isinstance(getter, property) else getter.func)
    return {name: form for name, form in found.items() if not name.startswith("_")}

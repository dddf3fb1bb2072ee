"""Objects and values as plain data: what JSON holds, and what users' own functions see."""

import json
import re
import reprlib
from collections.abc import Callable
from fractions import Fraction
from typing import Any

from schett.model.errors import InvalidObjectError
from schett.model.objects import (
    BinaryTree,
    DyckPath,
    IncreasingTree,
    LaguerreHistory,
    MotzkinPath,
    Multiset,
    Object,
    Permutation,
    PlaneTree,
    Walk,
    WalkPair,
    WalkTriple,
)
from schett.model.objects.base import integers
from schett.model.objects.links import NONE
from schett.model.objects.trees import links_of, parents

_NOUNS = {
    int: "number",
    Fraction: "number",
    bool: "truth value",
    frozenset: "set",
    tuple: "sequence",
    str: "word",
}


def noun(kind: type) -> str:
    return getattr(kind, "noun", None) or _NOUNS.get(kind, kind.__name__)


def show(value: object) -> str:
    """The text form of an object or value.

    >>> show(frozenset({3, 1})), show((3, 4, 2))
    ('{1,3}', '(3,4,2)')
    """
    if isinstance(value, frozenset | set):
        return f"{{{','.join(map(show, sorted(value, key=sort_key)))}}}"
    if isinstance(value, tuple):
        return f"({','.join(map(show, value))})"
    if isinstance(value, list):
        return f"[{','.join(map(show, value))}]"
    return str(value)


def sort_key(value: object) -> tuple[Any, ...]:
    """A total order on values, which is the natural one within each kind."""
    if isinstance(value, int | Fraction | float):
        return 0, value
    if isinstance(value, frozenset):
        return 1, len(value), sorted(map(sort_key, value))
    if isinstance(value, tuple | Permutation | Multiset):
        return 2, list(map(sort_key, value))
    return 3, str(value)


def to_data(value: object) -> Any:
    """An object or value as lists, strings, numbers and None."""
    match value:
        case Permutation() | Multiset():
            return list(value)
        case DyckPath() | MotzkinPath() | Walk():
            return value.steps
        case LaguerreHistory():
            return [value.path.steps, list(value.weights)]
        case WalkPair() | WalkTriple() | tuple() | list():
            return list(map(to_data, value))
        case frozenset() | set():
            return list(map(to_data, sorted(value, key=sort_key)))
        case Fraction():
            return value.numerator if value.denominator == 1 else str(value)
        case BinaryTree():
            _, left, right = links_of(value)
            nodes: list[Any] = [[label] for label in value.labels] if isinstance(value, IncreasingTree) else []
            nodes = nodes or [[] for _ in left]
            for node, *children in zip(nodes, left, right, strict=True):
                node += [None if child == NONE else nodes[child] for child in children]
            return nodes[0] if nodes else None
        case PlaneTree():
            nodes = [[] for _ in value.degrees]
            for node, parent in zip(nodes[1:], parents(value)[1:], strict=True):
                nodes[parent].append(node)
            return nodes[0]
    return value


def to_json(value: object) -> str:
    """JSON for values and for lists and dicts of them. Unlike `json.dumps`, it takes trees of any depth."""
    if isinstance(value, BinaryTree | PlaneTree):
        return re.sub(r"(-?\d+)\[", r"[\1,", str(value)).replace(".", "null")
    if isinstance(value, dict):
        return "{" + ", ".join(f"{json.dumps(key)}: {to_json(item)}" for key, item in value.items()) + "}"
    if isinstance(value, list | tuple):
        return f"[{','.join(map(to_json, value))}]"
    return json.dumps(to_data(value), separators=(",", ":"), ensure_ascii=False)


def _items(data: object, form: str, length: int | None = None) -> list[Any]:
    if not isinstance(data, list | tuple) or length not in (None, len(data)):
        raise InvalidObjectError(f"expected {form}, not {reprlib.repr(data)}")
    return list(data)


def _binary_nodes(data: object, labelled: bool) -> tuple[str, list[Any]]:
    letters, labels = [], []
    form = "null or [label, left, right]" if labelled else "null or [left, right]"
    waiting = [] if data is None else [data]
    while waiting:
        *label, left, right = _items(waiting.pop(), form, 2 + labelled)
        letters.append("OLRB"[(left is not None) + 2 * (right is not None)])
        labels += label
        waiting += [branch for branch in (right, left) if branch is not None]
    return "".join(letters), labels


def _plane_tree(data: object) -> PlaneTree:
    degrees, waiting = [], [data]
    while waiting:
        children = _items(waiting.pop(), "a list of children")
        degrees.append(len(children))
        waiting += children[::-1]
    return PlaneTree(degrees)


def _numbers(data: object) -> tuple[int, ...]:
    return integers(_items(data, "a list of integers"))


def _set(data: object) -> frozenset[int]:
    elements = integers(data) if isinstance(data, set | frozenset) else _numbers(data)
    if len(set(elements)) < len(elements):
        raise InvalidObjectError("an element of the set is repeated")
    return frozenset(elements)


def _exactly(kind: type, form: str) -> Callable[[Any], Any]:
    def check(data: object) -> object:
        if type(data) is not kind:
            raise InvalidObjectError(f"expected {form}, not {reprlib.repr(data)}")
        return data

    return check


def _history(data: object) -> LaguerreHistory:
    steps, weights = _items(data, "[steps, weights]", 2)
    return LaguerreHistory(steps, _numbers(weights))


_BUILDERS: dict[type, Callable[[Any], Any]] = {
    int: _exactly(int, "an integer"),
    bool: _exactly(bool, "true or false"),
    tuple: _numbers,
    frozenset: _set,
    Multiset: lambda data: Multiset(_numbers(data)),
    Permutation: lambda data: Permutation(_numbers(data)),
    BinaryTree: lambda data: BinaryTree(_binary_nodes(data, labelled=False)[0]),
    IncreasingTree: lambda data: IncreasingTree(*_binary_nodes(data, labelled=True)),
    PlaneTree: _plane_tree,
    DyckPath: DyckPath,
    MotzkinPath: MotzkinPath,
    Walk: Walk,
    WalkPair: lambda data: WalkPair(*_items(data, "[top, bottom]", 2)),
    WalkTriple: lambda data: WalkTriple(*_items(data, "[top, middle, bottom]", 3)),
    LaguerreHistory: _history,
}


def from_data(kind: type, data: object) -> Any:
    """The object or value of this kind that the data describe. It undoes `to_data`."""
    return data if isinstance(data, Object) and type(data) is kind else _BUILDERS[kind](data)

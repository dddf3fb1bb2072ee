"""The operators of expressions, on blocks. Whatever might wrap, or has no value, goes to the model."""

from functools import reduce
from typing import Any

import numpy as np
from attrs import frozen

from schett.expressions.evaluating import OPERATORS
from schett.sweeps.blocks.tally import keys_of
from schett.sweeps.blocks.values import (
    Array,
    NeedsModel,
    Parts,
    Permutations,
    Sequences,
    Sets,
    Values,
    magnitude,
    mask_type,
    positions,
    total,
    wide_total,
    widened,
)

COMPARISONS = ("==", "!=", "<", "<=", ">", ">=")
BINARY = (*COMPARISONS, "+", "-", "*", "/", "//", "%", "**", "|", "&", "^")


@frozen
class Quotients:
    """The exact results of `/`, which can be compared. The denominators are positive."""

    above: Array
    below: Array


def number(value: int) -> Array:
    return widened(abs(value), np.array([value], object))[0]


def _defined(undefined: Array, live: Array) -> None:
    if (undefined & live).any():
        raise NeedsModel


def _arithmetic(op: str, a: Array, b: Array, live: Array) -> Any:
    if op in COMPARISONS or (op in "|&^" and a.dtype == b.dtype == bool):
        return OPERATORS[op](a, b)
    if op in ("/", "//", "%"):
        _defined(b == 0, live)
        b = np.where(b == 0, 1, b)
    if op == "**":
        _defined((b < 0) | (b > 62), live)
        b = np.clip(b, 0, 62)
    x, y = magnitude(a), magnitude(b)
    a, b = widened(max(x + y, x * y if op == "*" else x**y if op == "**" else 0), a, b)
    return Quotients(a * np.sign(b), abs(b)) if op == "/" else a**b if op == "**" else OPERATORS[op](a, b)


def _on_sets(op: str, a: Array, b: Array) -> Any:
    if op in (">", ">="):
        return _on_sets(op.replace(">", "<"), b, a)
    if op in ("<", "<="):
        return (a & ~b == 0) & ((a != b) | (op == "<="))
    if op in ("==", "!="):
        return OPERATORS[op](a, b)
    return Sets(a & ~b if op == "-" else OPERATORS[op](a, b))


def binary(op: str, a: Any, b: Any, live: Array) -> Any:
    match a, b:
        case np.ndarray(), np.ndarray():
            return _arithmetic(op, a, b, live)
        case (Quotients() | np.ndarray(), Quotients() | np.ndarray()) if op in COMPARISONS:
            a, b = (side if isinstance(side, Quotients) else Quotients(side, number(1)) for side in (a, b))
            return OPERATORS[op](binary("*", a.above, b.below, live), binary("*", b.above, a.below, live))
        case Sets(), Sets():
            return _on_sets(op, a.masks, b.masks)
    if op not in ("==", "!=") or type(a) is not type(b) or isinstance(a, Values):
        raise NeedsModel
    equal = reduce(np.logical_and, map(np.equal, keys_of(a)[0], keys_of(b)[0]))
    return equal if op == "==" else ~equal


def _entries(collection: Any, n: int) -> tuple[Array, Array]:
    """Rows of numbers, and which of them are elements."""
    match collection:
        case Sets(masks):
            bits = range(max(int(np.bitwise_or.reduce(masks)).bit_length(), 1))
            present = np.array([masks & 1 << i != 0 for i in bits])
            return positions(present, 0) * present, present
        case Parts(rows):
            return rows, rows > 0
        case Permutations() | Sequences():
            return collection.rows, np.ones((n, 1), bool)
    raise NeedsModel


def of_collection(op: str, collection: Any, rest: list[Any], n: int, live: Array) -> Array:
    if not all(isinstance(argument, np.ndarray) for argument in rest):
        raise NeedsModel
    if op == "index":
        if not isinstance(collection, Permutations | Sequences):
            raise NeedsModel
        _defined((rest[0] < -n) | (rest[0] >= n), live)
        places = np.broadcast_to(rest[0].astype(np.int64) % n, live.shape)
        return np.asarray(np.take_along_axis(collection.rows, places[None], axis=0)[0])
    rows, present = _entries(collection, n)
    if op == "in":
        return np.asarray(((rows == rest[0]) & present).any(axis=0))
    if op in ("len", "sum"):
        return total(present) if op == "len" else wide_total(rows)
    found = rows.max(axis=0) if op == "max" else np.where(present, rows, np.int8(127)).min(axis=0)
    if not rest:
        _defined(total(present) == 0, live)
    return np.asarray(np.where(present.any(axis=0), found, rest[0] if rest else found))


def set_literal(elements: list[Any]) -> Sets:
    masks = np.zeros(1, np.int32)
    for element in elements:
        if not isinstance(element, np.ndarray) or element.min() < 0:
            raise NeedsModel
        masks = masks | 1 << element.astype(mask_type(int(element.max())))
    return Sets(masks)

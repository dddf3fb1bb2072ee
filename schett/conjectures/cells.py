"""The cells of distributions, written so that values that mean the same are the same."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from itertools import pairwise
from typing import Any

from schett.expressions import values
from schett.expressions.nodes import Node
from schett.model import InputError

Counts = Counter[tuple[Any, ...]]


def _numbers_in(items: Iterable[Any]) -> Iterator[Any]:
    for item in items:
        if isinstance(item, values.NUMBER):
            yield item
        elif isinstance(item, tuple | frozenset):
            yield from _numbers_in(item)


def _plain_number(value: Any) -> Any:
    is_whole = isinstance(value, values.NUMBER) and -(2**53) < value < 2**53 and value == int(value)
    return int(value) if is_whole else value


def _in_one_form(column: list[Any], nodes: Sequence[Node]) -> list[Any]:
    """Between two sides, a value that cannot take the other's form is refused. Within one it is left as it is."""
    kinds = {type(value): value for value in column}
    if set(kinds) == {int} or (set(kinds) == {bool} and all(node.kind is not int for node in nodes)):
        return column
    if len(kinds) > 1 and any(node.kind is tuple and node.op != "tuple" for node in nodes):
        return list(map(values.in_order, column))
    column = list(map(_plain_number, column))
    for kind, example in kinds.items():
        examples = [value for value in column if type(value) is kind]
        for i, value in enumerate(column if len(kinds) > 1 and examples else ()):
            if values.stands_for(value, example):
                with suppress(*[InputError] * (len(nodes) == 1)):
                    column[i] = values.like(examples[-50:], value)
    if float in set(map(type, numbers := list(_numbers_in(column)))):
        for a, b in pairwise(sorted(set(numbers))):
            values.require_clear(a, b)
    return column


def reconciled(sides: Sequence[Counts], columns: Sequence[Sequence[Node]]) -> list[Counts]:
    """The counts of each side, for its `columns`. True beside 2 is 1; a list beside a set is a set."""
    rows = [(side, cell, count) for side, counts in enumerate(sides) for cell, count in counts.items()]
    by_column = [
        _in_one_form([cell[i] for _, cell, _ in rows], nodes) for i, nodes in enumerate(zip(*columns, strict=True))
    ]
    found = [Counts() for _ in sides]
    for (side, _, count), cell in zip(rows, zip(*by_column, strict=True), strict=True):
        found[side][cell] += count
    return found

"""The expressions as a black box, which gives each object its exponents of x and y."""

import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import lru_cache
from numbers import Real
from typing import Any

from attrs import evolve, frozen

from schett.derivation.limits import Limits
from schett.expressions.evaluating import cause_of, evaluator
from schett.expressions.nodes import Node
from schett.model import Family, InputError, show
from schett.model.errors import shorten

Exponents = tuple[int, ...]
_FRAMES = 10_000  # which the usual stack of 8 MB can hold


class TooDeep(InputError):
    """A recursive definition cannot reach the bottom of this object."""


@contextmanager
def deep_recursion() -> Iterator[None]:
    """So that recursive definitions can be attacked with deep trees."""
    before = sys.getrecursionlimit()
    sys.setrecursionlimit(max(before, _FRAMES))
    try:
        yield
    finally:
        sys.setrecursionlimit(before)


@frozen
class Subject:
    """What the series counts. `left_out` says why size 0 is not in it, if the expressions are the cause."""

    family: str
    expressions: list[str]
    min_size: int
    left_out: str = ""


class Weights:
    """Objects below the least size in the series have no exponents, and weight 0."""

    def __init__(self, family: Family[Any], columns: Sequence[Node], min_size: int, limits: Limits) -> None:
        if len(columns) > 2:
            raise InputError(f"derive takes one expression for x, and perhaps one for y; not {len(columns)}")
        self.family, self.limits = family, limits
        self._evaluators = lru_cache(256)(lambda n: [evaluator(each, n) for each in columns])
        self.subject = Subject(family.name, [column.text for column in columns], min_size)
        try:
            self.exponents(next(family.members(0)), 0)
        except InputError as error:
            self.subject = evolve(self.subject, min_size=1, left_out=str(error).partition(";")[0])

    def exponents(self, member: Any, size: int) -> Exponents | None:
        if size < self.subject.min_size:
            return None
        found = []
        for text, function in zip(self.subject.expressions, self._evaluators(size), strict=True):
            try:
                value = function(member)
            except (Exception, SystemExit) as error:
                kind = TooDeep if isinstance(error, RecursionError) else InputError
                advice = f"; --min-size {size + 1} starts the series above it" * (size < 4)
                raise kind(f"`{text}` has no value at {_place(member, size)}: {cause_of(error)}{advice}") from None
            if type(value) is not int or value < 0:
                value = _exponent(value, text, _place(member, size))
            found.append(value)
        return tuple(found)


def _place(member: Any, size: int) -> str:
    return f"{shorten(show(member))}, of size {size}" if size else "size 0"


def _exponent(value: Any, text: str, place: str) -> int:
    if not isinstance(value, Real):
        problem = "not a number" + "; give its parts as two expressions" * (
            isinstance(value, tuple) and len(value) == 2
        )
    elif value < 0:
        problem = "negative; add a multiple of n to it"
    elif value % 1:
        problem = "not whole; multiply it, or divide with //"
    else:
        return int(value)  # type: ignore[call-overload,no-any-return]
    raise InputError(f"`{text}` is {shorten(show(value))} at {place}, and cannot be an exponent: it is {problem}")

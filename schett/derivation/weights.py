"""The expressions as a black box, which gives each object its exponents of x and y."""

import resource
import sys
import threading
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager
from fractions import Fraction
from functools import lru_cache
from typing import Any

from attrs import evolve, frozen

from schett.derivation.limits import Limits
from schett.expressions.evaluating import cause_of, evaluator
from schett.expressions.nodes import Node
from schett.model import Family, InputError, show
from schett.model.errors import shorten

Exponents = tuple[int, ...]
_FRAMES, _STACK = 10_000, 2**26  # a call through `sorted` takes 3 KB, so the usual 8 MB would overflow


class TooDeep(InputError):
    """A recursive definition cannot reach the bottom of this object."""


@contextmanager
def deep_recursion() -> Iterator[None]:
    """So that recursive definitions can be attacked with deep trees. Only Linux lets the main thread's stack grow."""
    with ExitStack() as undo:
        if sys.platform == "linux" and threading.current_thread() is threading.main_thread():
            soft, hard = resource.getrlimit(resource.RLIMIT_STACK)
            if not 0 <= hard < _STACK:  # no limit is −1
                undo.callback(resource.setrlimit, resource.RLIMIT_STACK, (soft, hard))
                undo.callback(sys.setrecursionlimit, sys.getrecursionlimit())
                resource.setrlimit(resource.RLIMIT_STACK, (_STACK if 0 <= soft < _STACK else soft, hard))
                sys.setrecursionlimit(max(sys.getrecursionlimit(), _FRAMES))
        yield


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
            if flaw := _flaw(value):
                place = _place(member, size)
                raise InputError(
                    f"`{text}` is {shorten(show(value))} at {place}, and cannot be an exponent: it is {flaw}"
                )
            found.append(int(value))
        return tuple(found)


def _place(member: Any, size: int) -> str:
    return f"{shorten(show(member))}, of size {size}" if size else "size 0"


def _flaw(value: Any) -> str:
    if not isinstance(value, int | Fraction | float):
        is_pair = isinstance(value, tuple) and len(value) == 2
        return "not a number" + "; give its parts as two expressions" * is_pair
    if value < 0:
        return "negative; add a multiple of n to it"
    return "not whole; multiply it, or divide with //" if value % 1 else ""

"""The way through one size: all its members, or only those within a bound; and whether it is within reach."""

from collections.abc import Iterator
from functools import cached_property
from typing import Any

from attrs import frozen

from schett.model import Family, InputError
from schett.model.families.estimates import counted
from schett.sweeps.blocks.block import Block
from schett.sweeps.blocks.sources import Source, source_of
from schett.sweeps.bounds import Bound, bounds_of
from schett.sweeps.questions import Question

MAX_SIZE = 1000
MAX_OBJECTS = 10**14
_WORTH_PRUNING = 10**6


@frozen
class Route:
    family: Family[Any]
    n: int
    bound: Bound | None = None

    @property
    def bound_text(self) -> str:
        return self.bound.text if self.bound else ""

    @cached_property
    def estimate(self) -> int:
        return (self.bound or self.family).estimate(self.n)

    @property
    def load(self) -> int:
        """A bound grows every smaller size too, and one of them may have the most members."""
        return self.bound.estimate(self.bound.widest()) if self.bound else self.estimate

    @property
    def exact(self) -> bool:
        return self.family.counts_quickly and not self.bound

    @cached_property
    def source(self) -> Source | None:
        """None if the members do not come in blocks."""
        return self.bound.source() if self.bound else source_of(self.family, self.n)

    def blocks(self, start: int, stop: int) -> Iterator[Block]:
        assert self.source
        return (Block(self.family, self.n, *made, self.estimate) for made in self.source.blocks(start, stop))

    def __str__(self) -> str:
        name = f"{self.bound.grown} with {self.bound_text}" if self.bound else self.family.name
        return counted(name, self.bound.widest() if self.bound else self.n, self.load, exact=self.exact)


def route_of(question: Question, n: int, bound: str | None = None) -> Route:
    """By the bound with this text, if any. With None, by one that leaves little of a large size."""
    whole = Route(question.family, n)
    if bound == "" or question.where is None or (bound is None and whole.estimate < _WORTH_PRUNING):
        return whole
    pruned = [Route(question.family, n, each) for each in bounds_of(question.family, question.condition(), n)]
    if bound:
        return next((route for route in pruned if route.bound_text == bound), whole)
    return min([whole, *pruned], key=lambda route: route.load * (8 if route.bound else 1))


def within_reach(question: Question, n: int) -> bool:
    return n <= MAX_SIZE and route_of(question, n).load <= MAX_OBJECTS


def require_within_reach(family: Family[Any] | Question, n: int) -> None:
    """Given a question, a bound in its condition may bring a size within reach."""
    if n > MAX_SIZE:
        raise InputError(f"size {n} is above the limit of {MAX_SIZE} for visiting every member")
    route = route_of(family, n) if isinstance(family, Question) else Route(family, n)
    if route.load > MAX_OBJECTS:
        raise InputError(f"{route}, and a sweep visits 10^14 at most")

"""All the small members of a family, and the different statistics on them."""

from collections.abc import Iterator, Sequence
from functools import cached_property
from random import Random
from typing import Any

import numpy as np

from schett.discovery.combinations import Array
from schett.discovery.lexicon import Lexicon, left_out, target
from schett.discovery.terms import MISSING, Term
from schett.model import Family

# A function may have no value on objects below this size. What is found of it then starts later.
TINY = 3


class Sample:
    """The members of sizes `first` to `last`, by their numbers in the lexicon."""

    def __init__(self, lexicon: Lexicon, family: Family[Any], first: int, last: int) -> None:
        self.lexicon, self.family = lexicon, family
        listed = [(n, member) for n in range(first, last + 1) for member in family.members(n)]
        self.sizes = np.array([n for n, _ in listed], int)
        self.members = lexicon.values.numbers(member for _, member in listed)
        self.places = {member: place for place, member in enumerate(self.members)}
        large = [member for (n, _), member in zip(listed, self.members, strict=True) if n == listed[-1][0]]
        self.probes = Random(0).sample(large, min(len(large), 16))

    def column(self, term: Term) -> Array | None:
        """The numbers of its values, unless some are missing. If a user's function is the cause, a note says so."""
        if MISSING not in term.at(self.probes):
            column = np.array(term.at(self.members))
            if column[self.sizes >= self.family.min_size + TINY].all():
                return column
        if len(term.steps) == 1 and (step := term.steps[0]).own and step.fault and any(term.at(self.members)):
            self.lexicon.notes.append(left_out(step.name, step.fault))
        return None

    def statistics(self, images: Sequence[Term]) -> Iterator[tuple[Term, Array]]:
        """Those after these maps, simplest first, without constants and without a second of two that are equal."""
        terms = [term for image in images for term in self.lexicon.after(image, self.family) if _is_natural(term)]
        if not terms:
            self.lexicon.notes.append(
                f"No statistic is known on {target(images[0], self.family)}; --define adds yours."
            )
        seen, firsts = set[bytes](), self.sizes.searchsorted(self.sizes)
        for term in sorted(terms, key=lambda term: term.cost):
            if (column := self.column(term)) is not None and (key := column.tobytes()) not in seen:
                seen.add(key)
                if (column != column[firsts])[self.sizes >= self.family.min_size + TINY].any():
                    yield term, column

    def route(self, image: Term, other: "Sample") -> Array | None:
        """Where the map puts each member in the other sample, if it is a bijection that keeps sizes.

        The object of size 0, at which a map may have no value, can go only one way.
        """
        if not all(member in other.places for member in image.at(self.probes[:4])):
            return None
        route = np.array([other.places.get(member, -1) for member in image.at(self.members)])
        route[(self.sizes == 0) & (route < 0)] = 0
        is_bijection = np.array_equal(np.sort(route), np.arange(len(other.members)))
        return route if is_bijection and np.array_equal(other.sizes[route], self.sizes) else None

    @cached_property
    def symmetries(self) -> list[tuple[Term, Array]]:
        """The compositions of involutions that take the family to itself, the identity first."""
        levels = self.lexicon.images(self.family, self.probes, lambda step: step.symmetry)
        routes = ((image, self.route(image, self)) for level in levels for image in level)
        return [(image, route) for image, route in routes if route is not None]

    def near(self, image: Term, family: Family[Any]) -> Sequence[Term]:
        """An image that lies in `family`, and its images under a symmetry or a user's map that keeps the kind."""
        steps = self.lexicon.steps(family.kind)
        same = (step for step in steps if step.symmetry or (step.own and step.onto and step.onto.kind is family.kind))
        return [image, *(image.then(Term.of(step)) for step in same)]


def _is_natural(term: Term) -> bool:
    """Sums and extremes of every set would bury the named statistics under variants of themselves."""
    last = term.steps[-1]
    if last.template.startswith(("min(", "{}[")):
        return False
    if last.template.startswith(("max(", "sum(")) and len(term.steps) > 1:
        return term.steps[-2].form not in (frozenset, tuple)
    return True

"""Sorting pattern classes by symmetry, and then by their numbers or by a distribution."""

import re
import time
from collections import Counter
from collections.abc import Hashable, Iterator, Sequence
from functools import cached_property
from itertools import chain, combinations, count, permutations, product
from math import comb, factorial, prod
from typing import Any, NamedTuple

from attrs import Factory, define

from schett.conjectures.asking import Answer
from schett.discovery.claims import Claims
from schett.discovery.scope import Scope
from schett.expressions.definitions import Paths
from schett.kit.loader import Spec
from schett.model import InputError, Permutation
from schett.model.bijections import inverse, reverse
from schett.model.errors import shorten
from schett.model.families.containment import Pattern, find_pattern

QUIET_SIZES = 3
_MOST_BASES = 50_000
_MOST_NAMED = 12


def _lengths(length: int | str | Sequence[int]) -> list[int]:
    text = ",".join(map(str, length)) if isinstance(length, list | tuple) else str(length)
    if not re.fullmatch(r" *[1-9] *(, *[1-9] *)*", text):
        raise InputError(f"{shorten(text)!r} is not the lengths of patterns, from 1 to 9, as in 4 or 4,4")
    return sorted(map(int, text.split(",")))


def _bases(lengths: list[int]) -> Iterator[tuple[Pattern, ...]]:
    """The sets of patterns of these lengths, of which none contains another."""
    times = Counter(lengths)
    if (total := prod(comb(factorial(k), many) for k, many in times.items())) > _MOST_BASES:
        raise InputError(f"there are {total:,} such sets of patterns, and the limit is {_MOST_BASES:,}")
    for parts in product(*(combinations(permutations(range(1, k + 1)), many) for k, many in times.items())):
        basis = list(chain(*parts))
        if not any(len(p) < len(q) and find_pattern(q, p) for p, q in combinations(basis, 2)):
            yield tuple(sorted(basis))


def _name(basis: Sequence[Pattern]) -> str:
    return "av" + "_".join("".join(map(str, pattern)) for pattern in basis)


def _basis(scope: Scope, name: str) -> list[Permutation]:
    """The patterns of a pattern class, and none for any other family."""
    if not (scope.family(name).reference and re.fullmatch(r"av[0-9_]+", name)):
        return []
    return [Permutation(map(int, digits)) for digits in name[2:].split("_")]


def _least_image(basis: list[Permutation]) -> str:
    """The first name among the eight images of a pattern class."""
    images = []
    for symmetry in (inverse, reverse) * 4:
        basis = list(map(symmetry, basis))
        images.append(_name(sorted({pattern.values for pattern in basis})))
    return min(images)


@define(repr=False)
class Classification(Answer):
    """The families of each of the `classes` agree through size `through`: in number, or in the distribution of `by`.

    `splits[i]` is the size at which class i first differs from the one before. Any two classes part at the least
    of the splits between them. It is `settled` if the last sizes brought no split.
    """

    scope: Scope
    by: str | None
    symmetry_classes: list[list[str]]
    classes: list[list[str]] = Factory(list)
    splits: list[int] = Factory(list)
    counts: list[list[int]] = Factory(list)
    through: int = 0
    settled: bool = False
    interrupted: bool = False

    @cached_property
    def _firsts(self) -> set[str]:
        return {each[0] for each in self.symmetry_classes}

    def _distinct(self, names: list[str]) -> list[str]:
        """Those that no symmetry shows to agree. A symmetry need not keep a distribution."""
        return [name for name in names if self.by or name in self._firsts]

    def _closing(self) -> str:
        if all(len(self._distinct(names)) == 1 for names in self.classes):
            return "Nothing is left that could split."
        checked = f"Within a class they agree through size {self.through}: checked, not proved."
        if not self.settled:
            return f"{checked} {'Interrupted. ' * self.interrupted}Larger sizes may well split them; see --up-to."
        return f"{checked} The last {QUIET_SIZES} sizes brought no split."

    def _lines(self, place: int) -> list[str]:
        shown = self._distinct(self.classes[place])
        more = f" and {len(shown) - _MOST_NAMED} more" * (len(shown) > _MOST_NAMED)
        facts = [f"splits from {place} at size {self.splits[place]}"] * bool(place)
        facts += [", ".join(map(str, self.counts[place]))] * (not self.by)
        return [f"{place + 1:>3}. {' '.join(shown[:_MOST_NAMED])}{more}", *[f"     {': '.join(facts)}"] * bool(facts)]

    def __str__(self) -> str:
        sorts = f"Classes by {self.by}" if self.by else "Wilf classes"
        head = f"Families: {sum(map(len, self.classes)):,}. Symmetry classes: {len(self.symmetry_classes):,}."
        lines = [f"{head} {sorts}: {len(self.classes):,}."]
        if sizes := sorted(set(self.splits[1:])):
            running = (f"{sum(split <= n for split in self.splits)} at size {n}" for n in sizes)
            lines.append(f"They become {', '.join(running)}.")
        lines += [line for place in range(len(self.classes)) for line in self._lines(place)]
        return "\n".join([*lines, self._closing()])

    def as_json(self) -> dict[str, Any]:
        return {
            "symmetry_classes": self.symmetry_classes,
            "classes": self.classes,
            "splits": [split or None for split in self.splits],
            "counts": self.counts,
            "through": self.through,
            "settled": self.settled,
            "interrupted": self.interrupted,
        }

    def as_claims(self) -> Claims:
        claims = Claims(self.scope)
        for names in map(self._distinct, self.classes):
            if len(names) > 1:
                claims.equidistribution([(self.scope.family(name), self.by or "") for name in names], 1)
        return claims


class _Group(NamedTuple):
    """Families that agree so far, and the size at which they split from the group before."""

    names: list[str]
    split: int = 0
    counts: tuple[int, ...] = ()

    def parts(self, scope: Scope, by: str | None, n: int) -> list["_Group"]:
        if len(self.names) == 1 and self.counts:
            return [self]
        parts: dict[tuple[int, Hashable], list[str]] = {}
        for name in self.names:
            cells = scope.distribution(name, n, by) if by else Counter({(n,): scope.family(name).count(n)})
            parts.setdefault((cells.total(), frozenset(cells.items())), []).append(name)
        keys = sorted(parts, key=lambda key: key[0])
        return [_Group(parts[key], n if i else self.split, (*self.counts, key[0])) for i, key in enumerate(keys)]

    @property
    def growth(self) -> float:
        before, last = (1, *self.counts)[-2:]
        return last / max(before, 1) if len(self.names) > 1 else 1


def classify(
    length: int | str | Sequence[int] | None = None,
    *,
    families: Sequence[str] = (),
    by: str | None = None,
    spec: Spec = None,
    define: Paths = None,
    up_to: int | None = None,
    seconds: float = 30,
) -> Classification:
    """Sort the classes that avoid patterns of these lengths, or else these `families`: by number, or `by` expressions.

    It goes through `up_to`, or until three sizes in a row bring no split, or until the next would overrun `seconds`.

    >>> classify(3, by="des(p)").classes
    [['av123'], ['av132', 'av213', 'av231', 'av312'], ['av321']]
    """
    if (length is None) == (not families):
        raise InputError("give either --length, as in --length 4,4, or some families")
    if up_to is not None and up_to < 1:
        raise InputError("--up-to is at least 1")
    scope = Scope(spec, define)
    names = list(dict.fromkeys(families)) if length is None else sorted(map(_name, _bases(_lengths(length))))
    if not names:
        raise InputError("in every set of patterns of these lengths, one is repeated or contains another")
    bases, orbits = {name: _basis(scope, name) for name in names}, dict[str, list[str]]()
    for name, basis in bases.items():
        orbits.setdefault(_least_image(basis) if basis else name, []).append(name)
    answer = Classification(scope, by, list(orbits.values()))
    alike = {name: [name] for name in names} if by else {orbit[0]: orbit for orbit in orbits.values()}
    if by is not None:
        for name in names:
            scope.question(name, by).columns()
    # Classes seldom differ until their patterns can overlap, so quiet sizes count from there.
    earliest = 1 + max((pattern.size for basis in bases.values() for pattern in basis), default=3)
    groups, deadline = [_Group(list(alike))], time.process_time() + seconds
    try:
        for n in count(1):
            started = time.process_time()
            groups, answer.through = [part for group in groups for part in group.parts(scope, by, n)], n
            now, is_done = time.process_time(), all(len(group.names) == 1 for group in groups)
            answer.settled = is_done or n >= max(earliest, *(group.split for group in groups)) + QUIET_SIZES
            is_late = now + (now - started) * max(group.growth for group in groups) > deadline
            if is_done or n == up_to or (up_to is None and (answer.settled or is_late)):
                break
    except KeyboardInterrupt:
        answer.interrupted = True
    for group in groups:
        answer.classes.append(sorted(name for first in group.names for name in alike[first]))
        answer.splits.append(group.split)
        answer.counts.append(list(group.counts))
    return answer

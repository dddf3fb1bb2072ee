"""Sorting pattern classes by symmetry, and then by their numbers or by a distribution."""

import re
import time
from collections import Counter
from collections.abc import Hashable, Iterator, Sequence
from itertools import chain, combinations, count, permutations, product
from math import comb, factorial, prod
from typing import Any

from attrs import Factory, define

from schett.conjectures.asking import Answer
from schett.discovery.claims import Claims
from schett.discovery.scope import Scope
from schett.expressions.definitions import Paths
from schett.kit.loader import Spec
from schett.model import Family, InputError, Permutation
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


def _least_image(name: str) -> str:
    """The first of the eight images of a pattern class. Any other family has only itself."""
    if not re.fullmatch(r"av[0-9_]+", name):
        return name
    basis, images = [Permutation(map(int, digits)) for digits in name[2:].split("_")], []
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
    interrupted: bool = False

    @property
    def settled(self) -> bool:
        apart = all(len(self._distinct(names)) == 1 for names in self.classes)
        return apart or self.through >= max(self.splits, default=0) + QUIET_SIZES

    def _distinct(self, names: list[str]) -> list[str]:
        """Those that no symmetry shows to agree. A symmetry need not keep a distribution."""
        firsts = {each[0] for each in self.symmetry_classes}
        return [name for name in names if self.by or name in firsts]

    def _closing(self) -> str:
        if all(len(self._distinct(names)) == 1 for names in self.classes):
            return "Nothing is left that could split."
        checked = f"Within a class they agree through size {self.through}: checked, not proved."
        if self.interrupted or not self.settled:
            return f"{checked} {'Interrupted. ' * self.interrupted}Larger sizes may well split them; see --up-to."
        return f"{checked} The last {self.through - max(self.splits, default=0)} sizes brought no split."

    def __str__(self) -> str:
        def some(number: int, noun: str) -> str:
            return f"{number:,} {noun}{'es' * (number != 1)}"

        sorts = some(len(self.classes), "class" if self.by else "Wilf class") + f" by {self.by}" * bool(self.by)
        total = sum(map(len, self.classes))
        lines = [f"{total:,} famil{'ies' if total > 1 else 'y'}, {some(len(self.symmetry_classes), 'symmetry class')}, {sorts}."]
        if sizes := sorted(set(self.splits[1:])):
            running = (f"{sum(split <= n for split in self.splits)} at size {n}" for n in sizes)
            lines.append(f"Classes: {', '.join(running)}.")
        for place, (names, split, counts) in enumerate(zip(self.classes, self.splits, self.counts, strict=True), 1):
            shown = self._distinct(names)
            more = f" and {len(shown) - _MOST_NAMED} more" * (len(shown) > _MOST_NAMED)
            facts = [f"splits from {place - 1} at size {split}"] * (place > 1) + [", ".join(map(str, counts))] * (not self.by)
            lines += [f"{place:>3}. {' '.join(shown[:_MOST_NAMED])}{more}", *[f"     {': '.join(facts)}"] * bool(facts)]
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


class _Group:
    """Families that agree so far, and the size at which they split from the group before."""

    def __init__(self, families: list[Family[Any]], split: int = 0, counts: Sequence[int] = ()) -> None:
        self.families, self.split, self.counts = families, split, list(counts)

    def parts(self, scope: Scope, by: str | None, n: int) -> list["_Group"]:
        if len(self.families) == 1:
            return [self]
        parts: dict[tuple[int, Hashable], list[Family[Any]]] = {}
        for family in self.families:
            cells = scope.distribution(family, n, by) if by else None
            key = (family.count(n), None) if cells is None else (cells.total(), frozenset(cells.items()))
            parts.setdefault(key, []).append(family)
        keys = sorted(parts, key=lambda key: key[0])
        return [_Group(parts[key], n if i else self.split, [*self.counts, key[0]]) for i, key in enumerate(keys)]

    @property
    def growth(self) -> float:
        before, last = [1, 1, *self.counts][-2:]
        return last / max(before, 1) if len(self.families) > 1 else 1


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
    scope, orbits = Scope(spec, define), dict[str, list[str]]()
    names = list(dict.fromkeys(families)) if length is None else sorted(map(_name, _bases(_lengths(length))))
    if not names:
        raise InputError("in every set of patterns of these lengths, one is repeated or contains another")
    for name in names:
        scope.family(name)
        orbits.setdefault(name if name in scope.spec.own_families and scope.spec.digest else _least_image(name), []).append(name)
    answer = Classification(scope, by, list(orbits.values()))
    alike = {name: [name] for name in names} if by else {orbit[0]: orbit for orbit in orbits.values()}
    named = {scope.family(name): name for name in alike}
    for family in named if by else ():
        scope.question(family, by or "").columns()
    # Classes cannot differ before their patterns fit, so quiet sizes count from there.
    longest = max((len(digits) for name in names for digits in re.findall("[0-9]+", name) if name[:2] == "av"), default=3)
    groups, deadline = [_Group(list(named))], time.process_time() + seconds
    try:
        for n in count(1):
            started = time.process_time()
            groups, answer.through = [part for group in groups for part in group.parts(scope, by, n)], n
            now, quiet = time.process_time(), n - max(longest + 1, *(group.split for group in groups))
            late = now + (now - started) * max(group.growth for group in groups) > deadline
            if n == up_to or all(len(g.families) == 1 for g in groups) or (up_to is None and (quiet >= QUIET_SIZES or late)):
                break
    except KeyboardInterrupt:
        answer.interrupted = True
    for group in groups:
        answer.classes.append(sorted(name for family in group.families for name in alike[named[family]]))
        answer.splits.append(group.split)
        answer.counts.append(group.counts)
    return answer

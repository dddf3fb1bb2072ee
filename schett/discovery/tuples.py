"""The largest tuples of statistics that have the same joint distribution on two samples.

An *entry* pairs a statistic on each side. A tuple of entries *labels* the members of both sides by their size and
values. A distribution is known by a sum of random weights modulo 2⁶⁴, so one matrix product tries every next entry.
"""

from collections.abc import Callable, Container, Iterable, Sequence
from functools import cache
from itertools import combinations

import numpy as np

from schett.discovery.combinations import Array

Entry = tuple[int, int]
_MOST_TUPLES = 200


def _scrambled(numbers: Array) -> Array:
    """The finaliser of SplitMix64."""
    mixed: Array = numbers.astype(np.uint64) + np.uint64(0x9E3779B97F4A7C15)
    for shift, factor in ((30, 0xBF58476D1CE4E5B9), (27, 0x94D049BB133111EB)):
        mixed = (mixed ^ mixed >> np.uint64(shift)) * np.uint64(factor)
    mixed ^= mixed >> np.uint64(31)
    return mixed


def _weights(labels: Array) -> Array:
    odd: Array = _scrambled(~labels) | np.uint64(1)
    return odd


def _places(mask: Array) -> list[int]:
    return list(map(int, np.flatnonzero(mask)))


def labelled(sizes: Array, columns: Iterable[Array]) -> Array:
    """Equal numbers where the size and all the values are equal."""
    labels = _scrambled(sizes)
    for column in columns:
        labels = _scrambled(labels ^ column.astype(np.uint64))
    return labels


def independent(sizes: Array, columns: Sequence[Array], plain: Container[int] = ()) -> list[int]:
    """The places of the columns that are left once functions of others go, later ones first.

    Everything is a function of columns that tell nearly all members apart, so those displace no earlier one, and no
    `plain` one.
    """

    @cache
    def classes(*places: int) -> int:
        return len(np.unique(labelled(sizes, [columns[place] for place in places])))

    kept: list[int] = []
    for place in range(len(columns)):
        kept += [place] * (
            classes(*kept, place) > classes(*kept) or (place in plain and classes(*kept) > len(sizes) / 2)
        )
    for place in kept[::-1]:
        others = [other for other in kept if other != place]
        givers = (*combinations(others, 1), *combinations(others, 2), others)
        if any(len(sizes) / 2 >= classes(*some) == classes(*sorted([*some, place])) for some in givers):
            kept = others
    return kept


class Tuples:
    """Each side has a row for each statistic and a column for each member; `sizes` serves both.

    `symmetries` are permutations of each side's members. A tuple and its images under them count as one.
    If the sides are `mirrored` they are one sample, and what the identity map carries is left out.
    """

    def __init__(
        self, sizes: Array, sides: Sequence[Array], symmetries: Sequence[Sequence[Array]], mirrored: bool
    ) -> None:
        self._sizes, self._symmetries, self._mirrored = sizes, symmetries, mirrored
        self._sides = [side.astype(np.int32) for side in sides]
        self._scrambled = [_scrambled(side) for side in sides]
        self._entries, self._joint = np.empty((0, 2), int), dict[tuple[int, int], Array]()

    def equidistributed(self) -> list[Entry]:
        left, right = (side @ _weights(labelled(self._sizes, [])) for side in self._scrambled)
        return [(i, j) for i, j in np.argwhere(left[:, None] == right).tolist()]

    def _labels(self, chosen: Sequence[int]) -> list[Array]:
        return [labelled(self._sizes, side[self._entries[list(chosen), i]]) for i, side in enumerate(self._sides)]

    def _agreeing(self, left: Array, right: Array) -> Array:
        agree: Array = left[self._entries[:, 0]] == right[self._entries[:, 1]]
        return agree

    def _compatible(self, labels: Sequence[Array]) -> Array:
        return self._agreeing(*(side @ _weights(each) for side, each in zip(self._scrambled, labels, strict=True)))

    def _beside(self, side: int, statistic: int) -> Array:
        """The joint distribution of this statistic with each other."""
        if (side, statistic) not in self._joint:
            labels = labelled(self._sizes, [self._sides[side][statistic]])
            self._joint[side, statistic] = self._scrambled[side] @ _weights(labels)
        return self._joint[side, statistic]

    def _functions(self, side: int, labels: Array) -> Array:
        """A number for each statistic that says which function of the labels it is. If it is none, the side's own."""
        known, firsts, classes = np.unique(labels, return_index=True, return_inverse=True)
        values, twins = self._sides[side], firsts[classes]
        glance = np.flatnonzero(twins != np.arange(len(twins)))[::-41]
        rows = np.flatnonzero((values[:, glance] == values[:, twins[glance]]).all(axis=1))
        rows = rows[(values[rows] == values[rows].take(twins, axis=1)).all(axis=1)]
        found = np.full(len(self._sides[side]), side, np.uint64)
        found[rows] = self._scrambled[side][rows].take(firsts, axis=1) @ _weights(known)
        return found

    def _consequences(self, labels: Sequence[Array]) -> Array:
        """For each pair of symmetries, which entries follow from the tuple with these labels."""
        masks = []
        for each in (labels, labels[::-1]) if self._mirrored else (labels,):
            left, right = ([self._functions(i, each[i][route]) for route in self._symmetries[i]] for i in (0, 1))
            masks += [self._agreeing(a, b) for a in left for b in right]
        return np.array(masks)

    def _extended(self, chosen: list[int]) -> list[int]:
        while True:
            labels = self._labels(chosen)
            implied = self._agreeing(*map(self._functions, (0, 1), labels))
            if not (free := _places(self._compatible(labels) & ~implied)):
                return _places(implied)
            chosen = [*chosen, free[0]]

    def largest(
        self, entries: Sequence[Entry], routes: Array, interest: Callable[[list[Entry]], float]
    ) -> list[list[Entry]]:
        """What each of the bijections `routes` carries, and then tuples to which no entry can be added, until every
        pair of entries that go together follows from one. Earlier entries are preferred.
        """
        self._entries, places = np.array(entries, int).reshape(-1, 2), np.arange(len(self._sizes))
        covered = np.zeros((len(entries), len(entries)), bool)
        found, masks = list[list[int]](), list[Array]()

        def cover(chosen: list[int], labels: list[Array]) -> None:
            found.append(chosen)
            masks.append(np.unique(self._consequences(labels), axis=0))
            for mask in masks[-1]:
                covered[np.ix_(mask, mask)] = True

        def follows(chosen: list[int], others: Sequence[Array]) -> bool:
            return any(each[:, chosen].all(axis=1).any() for each in others)

        if self._mirrored and entries:
            cover([], [places, places])
        weights = _weights(places)
        images = self._scrambled[1] @ weights
        kept = (self._agreeing(self._scrambled[0] @ weights[route], images) for route in routes)
        carried = {tuple(_places(mask)) for mask in kept} - {()}
        for chosen in sorted(map(list, carried), key=lambda each: (-interest([entries[i] for i in each]), each)):
            if not follows(chosen, masks):
                cover(chosen, self._labels(chosen))
        explained = len(found)
        for chosen in found[self._mirrored :]:
            if not follows(longer := self._extended(chosen), masks):
                cover(longer, self._labels(longer))
        for entry, (left, right) in enumerate(entries):
            partners = self._agreeing(self._beside(0, left), self._beside(1, right)) & ~covered[entry]
            for partner in _places(partners):
                if not covered[entry, partner] and len(found) < explained + _MOST_TUPLES:
                    cover(chosen := self._extended([entry, partner]), self._labels(chosen))
        # What a map explains stays beside a larger tuple that none does: it shows which part is new.
        later = (masks[i + 1 : explained if i < explained else None] for i in range(len(found)))
        return [
            [entries[i] for i in each]
            for each, rest in zip(found, later, strict=True)
            if each and not follows(each, rest)
        ]

"""The largest tuples of statistics that have the same joint distribution on two samples.

An *entry* pairs a statistic on each side. A tuple of entries *labels* the members of both sides by their size and
values. A distribution is known by a sum of random weights modulo 2⁶⁴, so one matrix product tries every next entry.
"""

from collections.abc import Iterator, Sequence

import numpy as np

from schett.discovery.combinations import Array


def _scrambled(numbers: Array) -> Array:
    """The finaliser of SplitMix64."""
    mixed: Array = numbers.astype(np.uint64) + np.uint64(0x9E3779B97F4A7C15)
    for shift, factor in ((30, 0xBF58476D1CE4E5B9), (27, 0x94D049BB133111EB)):
        mixed = (mixed ^ mixed >> np.uint64(shift)) * np.uint64(factor)
    return mixed ^ mixed >> np.uint64(31)


def _weights(labels: Array) -> Array:
    return _scrambled(~labels) | np.uint64(1)


def labelled(sizes: Array, columns: Sequence[Array]) -> Array:
    """Equal numbers where the size and all the values are equal."""
    labels = _scrambled(sizes)
    for column in columns:
        labels = _scrambled(labels ^ column.astype(np.uint64))
    return labels


def independent(sizes: Array, columns: Sequence[Array]) -> list[int]:
    """The places of the columns that are left once functions of others go, later ones first.

    Everything is a function of columns that tell nearly all members apart, so those never displace an earlier one.
    """

    def classes(places: Sequence[int]) -> int:
        return len(np.unique(labelled(sizes, [columns[place] for place in places])))

    kept: list[int] = []
    for place in range(len(columns)):
        kept += [place] * (classes([*kept, place]) > classes(kept))
    for place in kept[::-1]:
        others = [other for other in kept if other != place]
        by_one = any(classes([other, place]) == classes([other]) <= len(sizes) / 2 for other in others)
        if by_one or classes(kept) == classes(others) <= len(sizes) / 2:
            kept = others
    return kept


class Tuples:
    """Each side has a row for each statistic and a column for each member; `sizes` serves both.

    `symmetries` are permutations of each side's members. A tuple and its images under them count as one.
    """

    def __init__(self, sizes: Array, sides: Sequence[Array], symmetries: Sequence[Sequence[Array]]) -> None:
        self._sizes, self._symmetries = sizes, symmetries
        self._sides = [side.astype(np.int32) for side in sides]
        self._scrambled = [_scrambled(side) for side in sides]
        left, right = (side @ _weights(labelled(sizes, [])) for side in self._scrambled)
        self.entries = np.argwhere(left[:, None] == right)

    def labels(self, chosen: Sequence[int]) -> list[Array]:
        return [labelled(self._sizes, list(side[self.entries[list(chosen), i]])) for i, side in enumerate(self._sides)]

    def _agreeing(self, left: Array, right: Array) -> Array:
        agree: Array = left[self.entries[:, 0]] == right[self.entries[:, 1]]
        return agree

    def _compatible(self, labels: Sequence[Array]) -> Array:
        return self._agreeing(*(side @ _weights(each) for side, each in zip(self._scrambled, labels, strict=True)))

    def _functions(self, side: int, labels: Array) -> Array:
        """A number for each statistic that says which function of the labels it is. If it is none, the side's own."""
        known, firsts, classes = np.unique(labels, return_index=True, return_inverse=True)
        rows, twins = np.arange(len(self._sides[side])), firsts[classes]
        for part in (slice(-64, None), slice(None)):
            values = self._sides[side][rows]
            rows = rows[(values[:, part] == values[:, twins[part]]).all(axis=1)]
        found = np.full(len(self._sides[side]), side, np.uint64)
        found[rows] = self._scrambled[side][rows][:, firsts] @ _weights(known)
        return found

    def consequences(self, labels: Sequence[Array]) -> list[Array]:
        """For each pair of symmetries, which entries follow from the tuple with these labels."""
        left, right = ([self._functions(i, labels[i][route]) for route in self._symmetries[i]] for i in (0, 1))
        return [self._agreeing(a, b) for a in left for b in right]

    def _extended(self, chosen: list[int]) -> list[int]:
        while True:
            labels = self.labels(chosen)
            implied = self._agreeing(*map(self._functions, (0, 1), labels))
            if not len(free := np.flatnonzero(self._compatible(labels) & ~implied)):
                return np.flatnonzero(implied).tolist()
            chosen = [*chosen, free[0]]

    def largest(self, mirrored: bool, most: int) -> Iterator[list[int]]:
        """Tuples to which no entry can be added, until every pair of entries that go together follows from one.

        Earlier entries are preferred. If the sides are `mirrored`, they are one sample, and what is trivial is left out.
        """
        covered, found = np.zeros((len(self.entries),) * 2, bool), list[tuple[list[int], Array]]()

        def cover(labels: list[Array]) -> Array:
            masks = np.array(self.consequences(labels) + (self.consequences(labels[::-1]) if mirrored else []))
            for mask in masks:
                covered[np.ix_(mask, mask)] = True
            return masks

        if mirrored:
            cover([_scrambled(np.arange(len(self._sizes)))] * 2)
        for entry in range(len(self.entries)):
            for partner in np.flatnonzero(self._compatible(self.labels([entry]))[: entry + 1]):
                if not covered[entry, partner] and len(found) < most:
                    chosen = self._extended([partner, entry])
                    masks = cover(self.labels(chosen))
                    found = [each for each in found if not masks[:, each[0]].all(axis=1).any()] + [(chosen, masks)]
        return (chosen for chosen, _ in found)

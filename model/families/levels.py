"""Permutations grown by a new maximum, many at a time, in NumPy. The families import this only when they need it.

A *site* is a gap between letters. It is numbered by the letters to its right, and is a bit of its member's mask if a
new maximum there gives a member. Children stand in order of parent and then site, which is the order of `members`.

The masks come without a search for patterns, after Kuszmaul (2018). An occurrence of a pattern of length k that uses
the new maximum misses one of the k greatest older letters. So a site is open exactly when it is open after each of
those, in turn, is deleted. What a deletion leaves is a cousin, found by arithmetic, whose smaller letters stand in
the same order. So a level can be cut between such *clans*, and each part grown alone: memory does not grow with the class.
"""

from collections.abc import Callable, Iterator, Sequence
from itertools import pairwise
from typing import Any

import numpy as np
from attrs import evolve, frozen
from numpy.typing import NDArray

from schett.model.errors import InputError


Array = NDArray[Any]
TRUNK = 500  # the branches are the first level with this many members, as in `GrownFamily`
PART = 1 << 15  # members grown at a time

# Once glibc has freed one large allocation it keeps smaller ones for reuse, and blocks stop costing page faults.
np.empty(1 << 24, np.int8)


def _ones(masks: Array) -> Array:
    found: Array = np.bitwise_count(masks)
    return found.astype(np.intp) if masks.dtype == object else found


def _offsets(masks: Array) -> Array:
    """Where each member's children start in the next level, and then where they end."""
    offsets = np.zeros(len(masks) + 1, np.intp)
    np.cumsum(_ones(masks), out=offsets[1:], dtype=np.intp)
    return offsets


def _each_site(masks: Array, size: int) -> tuple[Array, Array]:
    """The parent and the site of each child."""
    if masks.dtype == object:
        width = 1 << max(size.bit_length(), 3)
        packed = np.frombuffer(b"".join([mask.to_bytes(width // 8, "little") for mask in masks]), np.uint8)
    else:
        width, packed = 8 * masks.itemsize, masks.view(np.uint8)
    bits = np.flatnonzero(np.unpackbits(packed, bitorder="little").view(bool))
    return bits >> width.bit_length() - 1, bits.astype(np.uint16) & width - 1


def _split(masks: Array, right: Array) -> Array:
    """The masks after a letter is put in one site, whose halves inherit it. `right` has a bit for each letter after."""
    moved = masks & ~right
    split: Array = masks + moved | masks & right + 1
    return split


def _cuts(offsets: Array, most: int) -> list[int]:
    """Indices that cut the rising offsets into steps of about `most`."""
    inner = np.searchsorted(offsets, np.arange(offsets[0] + most, offsets[-1], most))
    return sorted({0, *inner.tolist(), len(offsets) - 1})


@frozen
class Brood:
    """Children that are not yet built. `rows` holds the parents, with a row for each position."""

    rows: Array
    parents: Array
    sites: Array

    def __len__(self) -> int:
        return len(self.parents)

    def letters(self) -> Array:
        size, letter = len(self.rows), self.rows.dtype.type
        older = (self.rows - letter(size + 1)).take(self.parents, axis=1)  # so that the gap, a 0, is the new letter
        rows = np.empty((size + 1, len(self)), letter)
        rows[0] = 0
        after = np.arange(size, 0, -1, dtype=letter)[:, None] <= self.sites.astype(letter)
        np.multiply(older, after.view(np.int8), out=rows[1:])
        older -= rows[1:]
        rows[:-1] += older
        rows += letter(size + 1)
        return rows

    def places(self) -> Array:
        """The letters of the inverses."""
        size, letter = len(self.rows), self.rows.dtype.type
        rows = np.empty((size + 1, len(self)), letter)
        inverted(self.rows).take(self.parents, axis=1, out=rows[:-1], mode="clip")
        rows[-1] = size + 1 - self.sites
        rows[:-1] += (rows[:-1] >= rows[-1]).view(np.int8)
        return rows


def inverted(rows: Array) -> Array:
    """The inverse of each column."""
    places, columns = np.empty(rows.shape, rows.dtype), np.arange(-rows.shape[1], 0)
    for place, row in enumerate(rows, 1):
        places.reshape(-1)[row.astype(np.intp) * len(row) + columns] = place
    return places


@frozen
class Level:
    """Consecutive members of one size, in whole clans. The lists run over the greatest letters, from the top."""

    size: int
    masks: Array
    rows: Array | None
    rights: Sequence[Array] = ()  # a bit for each letter to the right of this one
    firsts: Sequence[Array] = ()  # where, in this level, the children of what its deletion leaves begin
    cousins: Sequence[Array] = ()  # the sites of those children
    kin: Sequence[Array] = ()  # the bounds between members with different parents, grandparents, …

    def clans(self) -> Array:
        return self.kin[-1] if self.kin else np.arange(len(self.masks) + 1)

    def part(self, low: int, high: int) -> "Level":
        return Level(
            self.size,
            self.masks[low:high],
            None if self.rows is None else self.rows[:, low:high],
            [right[low:high] for right in self.rights],
            [first[low:high] - low for first in self.firsts],
            [masks[low:high] for masks in self.cousins],
            [bounds[bounds.searchsorted(low) : bounds.searchsorted(high, "right")] - low for bounds in self.kin],
        )


@frozen
class Tree:
    """The permutations up to size `n` that avoid the patterns or, if there are None, the Baxter permutations.

    With `keeps`, only those that it accepts. It must accept whatever a deletion leaves of one that it accepts.
    """

    patterns: tuple[tuple[int, ...], ...] | None
    n: int
    keeps: Callable[[Brood], Array] | None = None

    @property
    def depth(self) -> int:
        """How many greatest letters are followed."""
        return max((len(pattern) for pattern in self.patterns or () if len(pattern) <= self.n), default=1) - 1

    def require_room(self, clan: int, members: str) -> None:
        """`clan` is the size of an average one, two levels from the end. `members` begins the refusal."""
        if (needed := clan * (100 + 50 * self.depth)) > 1 << 28:
            import psutil

            if needed > (free := psutil.virtual_memory().available):
                raise InputError(
                    f"{members}. With a pattern of length {self.depth + 1}, growing them takes about "
                    f"{needed / 2**30:,.0f} GB of memory, and {free / 2**30:,.1f} GB is free"
                )

    def _root(self, with_rows: bool) -> Level:
        mask = next((f"<u{width}" for width in (2, 4, 8) if self.n <= 8 * width), "O")
        rows = np.empty((0, 1), np.int8 if self.n < 127 else np.int16) if with_rows or self.keeps else None
        return self._closed(Level(0, np.ones(1, mask), rows, kin=[np.arange(2)] * self.depth))

    def _closed(self, level: Level) -> Level:
        """Close the sites that no deletion warns of: where the child is itself a pattern, or is not kept."""
        masks = level.masks
        for pattern in self.patterns or ():
            if len(pattern) == level.size + 1:
                parent, found = [letter for letter in pattern if letter <= level.size], np.ones(len(masks), bool)
                for letter, right in zip(range(level.size, 0, -1), level.rights, strict=True):
                    found &= right == (1 << parent[::-1].index(letter)) - 1
                masks[found] ^= masks[found] & 1 << pattern[::-1].index(len(pattern))
        if self.keeps and level.rows is not None:
            for low, high in pairwise(_cuts(_offsets(masks), PART)):
                brood = Brood(level.rows[:, low:high], *_each_site(masks[low:high], level.size))
                if len(brood) and (out := ~self.keeps(brood)).any():
                    np.subtract.at(masks[low:high], brood.parents[out], 1 << brood.sites[out].astype(masks.dtype))
        return level

    def _grown(self, level: Level, offsets: Array, low: int, high: int) -> Level:
        """The children of the members from `low` to `high`: all of them, unless theirs are the last masks needed."""
        parents, sites = _each_site(level.masks[low:high], level.size)
        last, depth = level.size + 2 == self.n, self.depth

        def of_parent(values: Array) -> Array:
            return values[low:high].take(parents)

        right = (1 << sites.astype(level.masks.dtype)) - 1
        left, inherited = ~right, of_parent(level.masks)
        rights, deletions = [right], [] if last else [parents]
        if self.patterns is None:  # the records that the new maximum hides lose their sites
            top = of_parent(level.rights[0]) if level.size else right
            masks = (inherited & ~(2 * (right | top) + 1)) << 1 | 3 * (right + 1) | inherited & right & 2 * top + 1
        else:
            masks = _split(inherited, right)
        for older, firsts, cousins in zip(level.rights, level.firsts, level.cousins, strict=False):
            deletion = of_parent(firsts)
            deletion += _ones(of_parent(cousins) & right)
            older = of_parent(older)
            older |= older + 1 & left
            masks &= _split(level.masks.take(deletion), older)
            rights.append(older)
            deletions += [] if last else [deletion]
        rows = None if level.rows is None else Brood(level.rows[:, low:high], parents, sites).letters()
        grown = self._closed(Level(level.size + 1, masks, rows, rights[: max(depth, 1)]))
        if last:
            return grown
        cousins_of = [level.masks.take(deletion) for deletion in deletions[:depth]]
        return evolve(
            grown,
            firsts=[offsets.take(deletion) for deletion in deletions[:depth]],
            cousins=[masks + (masks & ~right) for masks, right in zip(cousins_of, rights, strict=False)],
            kin=[offsets, *(offsets.take(bounds) for bounds in level.kin)][:depth],
        )

    def _whole(self, level: Level) -> Level:
        return self._grown(level, _offsets(level.masks), 0, len(level.masks))

    def trunk(self, with_rows: bool = False) -> tuple[Level, int]:
        """The level whose children are the branches, as `GrownFamily` cuts them, and the number of branches."""
        level = self._root(with_rows)
        while 0 < (children := int(_ones(level.masks).sum())) < TRUNK and level.size + 1 < self.n:
            level = self._whole(level)
        return level, children

    def _descend(self, level: Level, low: int, high: int) -> Iterator[Level]:
        """Depth first, the descendants of the members from `low` to `high`, and those of their clans on the way."""
        waiting = [(level, low, high)]
        while waiting:
            level, low, high = waiting.pop()
            if level.size + 1 == self.n:
                yield level.part(low, high)
                continue
            offsets = _offsets(level.masks)
            if level.size + 2 == self.n:
                for a, b in pairwise(_cuts(offsets[low : high + 1], PART)):
                    yield self._grown(level, offsets, low + a, low + b)
                continue
            clans = level.clans()
            clans = clans[clans.searchsorted(low, "right") - 1 : clans.searchsorted(high) + 1]
            cuts = clans[_cuts(offsets[clans], PART)].tolist()
            if cuts != [0, len(level.masks)]:
                parts = list(pairwise(dict.fromkeys(cuts)))
                waiting += [(level.part(a, b), max(low - a, 0), min(high, b) - a) for a, b in reversed(parts)]
            elif offsets[low] < offsets[high]:
                waiting.append((self._grown(level, offsets, 0, len(level.masks)), offsets[low], offsets[high]))

    def _parents(self, start: int, stop: int | None, with_rows: bool) -> Iterator[Level]:
        """The members of size n − 1, whose open sites give the branches from `start` up to `stop`."""
        level, branches = self.trunk(with_rows)
        start, stop, _ = slice(start, stop).indices(branches)
        if start >= stop:
            return
        if level.size + 1 < self.n:
            yield from self._descend(self._whole(level), start, stop)
            return
        parents, sites = (each[start:stop] for each in _each_site(level.masks, level.size))
        masks = np.zeros_like(level.masks)
        np.add.at(masks, parents, 1 << sites.astype(masks.dtype))
        yield evolve(level, masks=masks)

    def count(self, start: int = 0, stop: int | None = None) -> int:
        """The members of size n, in these branches. None is built."""
        return sum(int(_ones(level.masks).sum()) for level in self._parents(start, stop, False))

    def broods(self, start: int, stop: int | None, most: int) -> Iterator[Brood]:
        """The members of size n in these branches, in order, about `most` at a time."""
        for level in self._parents(start, stop, True):
            assert level.rows is not None
            for low, high in pairwise(_cuts(_offsets(level.masks), most)):
                if len(brood := Brood(level.rows[:, low:high], *_each_site(level.masks[low:high], level.size))):
                    yield brood

    def counts(self, work: int) -> list[int]:
        """The count at each size from 0, for as long as whole levels of `work` members in all suffice."""
        level, counts = self._root(False), [1]
        while True:
            counts.append(int(_ones(level.masks).sum()))
            work -= (counts[-1] + 500) * (20 if level.masks.dtype == object else 1)
            if work < 0 or not counts[-1] or level.size + 1 == self.n:
                return counts
            level = self._whole(level)

"""Permutations grown by a new maximum, many at a time, in NumPy. The families import this only when they need it.

The masks of open sites come without a search for patterns, after Kuszmaul (2018). An occurrence of a pattern of
length k that uses the new maximum misses one of the k greatest older letters. So a site is open exactly when it is
open after each of those, in turn, is deleted. What a deletion leaves is a cousin, found by arithmetic, whose smaller
letters stand in the same order. So a level can be cut between such *clans*, and each part grown alone: memory does
not grow with the class.
"""

from collections.abc import Callable, Iterator, Sequence
from itertools import pairwise

import numpy as np
from attrs import evolve, frozen

from schett.model.errors import InputError
from schett.model.families.estimates import counted
from schett.model.families.sites import Array, Brood, broods, cuts, each_site, offsets_of, ones, split
from schett.model.families.strata import Score, odds

TRUNK = 500  # the branches are the first level with this many members, as in `GrownFamily`
PART = 1 << 15  # members grown at a time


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

    def _select(self, chosen: slice | Array, renumber: Callable[[Array], Array], kin: list[Array]) -> "Level":
        rights, cousins = ([each[chosen] for each in arrays] for arrays in (self.rights, self.cousins))
        rows, firsts = None if self.rows is None else self.rows[:, chosen], [renumber(f[chosen]) for f in self.firsts]
        return Level(self.size, self.masks[chosen], rows, rights, firsts, cousins, list(map(renumber, kin)))

    def part(self, low: int, high: int) -> "Level":
        kin = [bounds[bounds.searchsorted(low) : bounds.searchsorted(high, "right")] for bounds in self.kin]
        return self._select(slice(low, high), lambda indices: indices - low, kin)

    def thinned(self, weights: Array, score: Score) -> tuple["Level", Array]:
        """A sample of the clans, and how many members each of theirs now stands for."""
        assert self.rows is not None
        clans, children = np.unique(self.clans()), ones(self.masks).astype(np.intp)
        mass, sizes = (np.add.reduceat(each, clans[:-1]) for each in (weights * children, children))
        chance = odds(mass, sizes, np.minimum.reduceat(score(self.rows), clans[:-1])).repeat(np.diff(clans))
        chosen = chance > 0
        return self._select(chosen, np.append(0, np.cumsum(chosen)).take, [*self.kin]), weights[chosen] / chance[chosen]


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

    def clan(self, estimate: Callable[[int], int]) -> int:
        """About how many members a clan has, two levels from the end. Only long patterns make that many."""
        return estimate(self.n - 2) // max(estimate(self.n - 2 - self.depth), 1) if self.n > self.depth + 2 > 6 else 0

    def require_room(self, name: str, estimate: Callable[[int], int]) -> None:
        """Refuse unless a clan fits in memory."""
        if (needed := self.clan(estimate) * (100 + 50 * self.depth)) > 1 << 28:
            import psutil

            if needed > (free := psutil.virtual_memory().available):
                raise InputError(
                    f"{counted(name, self.n, estimate(self.n), exact=False)}. With a pattern of length "
                    f"{self.depth + 1} that takes about {needed / 1e9:,.0f} GB of memory; "
                    f"only {free / 1e9:.1f} GB is free"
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
            for low, brood in broods(level.rows, masks, PART):
                out = ~self.keeps(brood)
                np.subtract.at(masks[low:], brood.parents[out], 1 << brood.sites[out].astype(masks.dtype))
        return level

    def _grown(self, level: Level, offsets: Array, low: int, high: int) -> Level:
        """The children of the members from `low` to `high`: all of them, unless theirs are the last masks needed."""
        parents, sites = each_site(level.masks[low:high], level.size)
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
            masks = split(inherited, right)
        for older, firsts, cousins in zip(level.rights, level.firsts, level.cousins, strict=False):
            deletion = of_parent(firsts)
            deletion += ones(of_parent(cousins) & right)
            older = of_parent(older)
            older |= older + 1 & left
            masks &= split(level.masks.take(deletion), older)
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
        return self._grown(level, offsets_of(level.masks), 0, len(level.masks))

    def trunk(self, with_rows: bool = False) -> tuple[Level, int]:
        """The level whose children are the branches, as `GrownFamily` cuts them, and the number of branches."""
        level = self._root(with_rows)
        while 0 < (children := int(ones(level.masks).sum())) < TRUNK and level.size + 1 < self.n:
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
            offsets = offsets_of(level.masks)
            if level.size + 2 == self.n:
                for a, b in pairwise(cuts(offsets[low : high + 1], PART)):
                    yield self._grown(level, offsets, low + a, low + b)
                continue
            clans = level.clans()
            clans = clans[clans.searchsorted(low, "right") - 1 : clans.searchsorted(high) + 1]
            ends = clans[cuts(offsets[clans], PART)].tolist()
            if ends != [0, len(level.masks)]:
                parts = list(pairwise(dict.fromkeys(ends)))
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
        parents, sites = (each[start:stop] for each in each_site(level.masks, level.size))
        masks = np.zeros_like(level.masks)
        np.add.at(masks, parents, 1 << sites.astype(masks.dtype))
        yield evolve(level, masks=masks)

    def count(self, start: int = 0, stop: int | None = None) -> int:
        """The members of size n, in these branches. None is built."""
        return sum(int(ones(level.masks).sum()) for level in self._parents(start, stop, False))

    def broods(self, start: int, stop: int | None, most: int) -> Iterator[Brood]:
        """The members of size n in these branches, in order, about `most` at a time."""
        for level in self._parents(start, stop, True):
            assert level.rows is not None
            yield from (brood for _, brood in broods(level.rows, level.masks, most))

    def counts(self, work: int, *, score: Score | None = None) -> list[int]:
        """The count at each size from 0, for as long as growing `work` members in all suffices.

        With a `score` they are estimates: a wide level is thinned to some of its clans, which stand for the rest.
        """
        level, weights, counts = self._root(False), np.ones(1), [1]
        while True:
            counts.append(round(float((weights * ones(level.masks)).sum())))
            if score and level.size and counts[-1]:
                level, weights = level.thinned(weights, score)
            children = ones(level.masks)
            work -= (int(children.sum()) + 500) * (20 if level.masks.dtype == object else 1)
            if work < 0 or not counts[-1] or level.size + 1 == self.n:
                return counts
            level, weights = self._whole(level), weights.repeat(children)

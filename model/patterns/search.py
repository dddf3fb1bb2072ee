"""Finding and counting occurrences.

Letters are placed one at a time, adjacent ones first. The places that are open to the next letter are the bits of one
integer, so the last letter is counted and never placed: "2-31" takes about n steps, and a classical pattern of length
k at most nᵏ⁻¹.
"""

import time
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cached_property, lru_cache
from math import inf
from typing import Any, NamedTuple

from schett.model.errors import InputError, shorten
from schett.model.families.containment import find_pattern, triples
from schett.model.notation.data import noun, show
from schett.model.objects import Multiset, Permutation
from schett.model.patterns.notation import Pattern, pattern

_deadline: ContextVar[float] = ContextVar("deadline", default=inf)
_MOST_MASKS = 4096


class TooSlow(Exception):
    """A search passed the `time_limit`."""


@contextmanager
def time_limit(seconds: float) -> Iterator[None]:
    """Searches inside raise TooSlow once this time is up."""
    token = _deadline.set(time.monotonic() + seconds)
    try:
        yield
    finally:
        _deadline.reset(token)


class _Step(NamedTuple):
    """A letter's index, and those of the nearest letters placed before it: in position, and in value.

    Index k stands for a letter before the first and below all, and k + 1 for one after the last and above all.
    """

    letter: int
    left: int
    right: int
    below: int
    above: int
    follows: bool
    boxes: tuple[tuple[int, int, int, int], ...]


@lru_cache(maxsize=4096)
def _plan(sought: Pattern) -> tuple[_Step, ...]:
    k, runs = len(sought.letters), list[list[int]]()
    for i in range(k):
        runs.append([*runs.pop(), i] if i - 1 in sought.adjacent else [i])
    values = [*sought.letters, 0, k + 1]
    across, up = [k, *range(k), k + 1], sorted(range(k + 2), key=values.__getitem__)
    boxes = {(across[column], across[column + 1], up[row], up[row + 1]) for column, row in sought.boxes}
    steps, placed = [], [k, k + 1]
    for i in (i for run in sorted(runs, key=len, reverse=True) for i in run):
        left = max((j for j in placed if j < i), default=k)
        right = min((j for j in placed if i < j < k), default=k + 1)
        below = max((j for j in placed if values[j] <= values[i]), key=values.__getitem__)
        above = min((j for j in placed if values[j] >= values[i]), key=values.__getitem__)
        placed.append(i)
        closed = tuple(box for box in boxes if i in box and set(box) <= set(placed))
        steps.append(_Step(i, left, right, below, above, i - 1 in sought.adjacent, closed))
    return tuple(steps)


class _Search:
    def __init__(self, values: Sequence[int], sought: Pattern) -> None:
        self.values, self.steps, n = values, _plan(sought), len(values)
        # Where each letter of the pattern stands, and what stands there.
        self.places, self.held = [0] * len(self.steps) + [-1, n], [0] * len(self.steps) + [0, n + 1]
        self.stride = n // _MOST_MASKS + 1

    @cached_property
    def _tables(self) -> tuple[list[int], list[int], list[int]]:
        """The places in order of value, how many hold less than each value, and a mask for every few of them."""
        order, starts = sorted(range(len(self.values)), key=self.values.__getitem__), [0] * (len(self.values) + 2)
        masks, mask = [0], 0
        for count, place in enumerate(order, 1):
            mask |= 1 << place
            starts[self.values[place] + 1] = count
            if not count % self.stride:
                masks.append(mask)
        starts[max(self.values) + 1 :] = [len(order)] * (len(starts) - max(self.values) - 1)
        return order, starts, masks

    def _less(self, value: int) -> int:
        order, starts, masks = self._tables
        whole, rest = divmod(count := starts[value], self.stride)
        return masks[whole] | sum(1 << place for place in order[count - rest : count]) if rest else masks[whole]

    def _within(self, left: int, right: int, below: int, above: int) -> int:
        """The places strictly between two letters that hold a value strictly between two, or equal to one."""
        start, stop, strict = self.places[left] + 1, self.places[right], below != above
        if start >= stop:
            return 0
        values = self._less(self.held[above] + (not strict)) ^ self._less(self.held[below] + strict)
        return values & (1 << stop) - (1 << start)

    def _open(self, step: _Step) -> Iterable[int]:
        if step is self.steps[0]:
            return range(len(self.values))
        if not step.follows:
            return _bits(self._within(*step[1:5]))
        if (place := self.places[step.left] + 1) >= self.places[step.right]:
            return ()
        low, high, value = self.held[step.below], self.held[step.above], self.values[place]
        return (place,) if low < value < high or low == value == high else ()

    def placings(self, depth: int) -> Iterator[None]:
        """It stops at each way to place the first `depth` letters."""
        places, held, deadline, waiting = self.places, self.held, _deadline.get(), [iter(self._open(self.steps[0]))]
        while waiting:
            step = self.steps[len(waiting) - 1]
            for place in waiting[-1]:
                if deadline < inf and time.monotonic() > deadline:
                    raise TooSlow
                places[step.letter], held[step.letter] = place, self.values[place]
                if step.boxes and any(self._within(*box) for box in step.boxes):
                    continue
                if len(waiting) == depth:
                    yield
                else:
                    waiting.append(iter(self._open(self.steps[len(waiting)])))
                    break
            else:
                waiting.pop()

    def counts(self) -> Iterator[int]:
        """Numbers that sum to the number of occurrences."""
        *rest, last = self.steps
        if last.follows or last.boxes or not rest:
            return (1 for _ in self.placings(len(self.steps)))
        return (self._within(*last[1:5]).bit_count() for _ in self.placings(len(rest)))


def _bits(mask: int) -> Iterator[int]:
    while mask:
        yield (lowest := mask & -mask).bit_length() - 1
        mask ^= lowest


def _ranks(host: Any, sought: Pattern) -> Sequence[int]:
    """The host's entries as 1..m, in the same order."""
    if isinstance(host, Permutation):
        return host.values
    entries = list(host) if isinstance(host, Iterable) and not isinstance(host, set | frozenset | Multiset) else None
    if entries is None or not (isinstance(host, str) or all(hasattr(entry, "__index__") for entry in entries)):
        raise InputError(
            f"patterns occur in sequences of integers, not in the {noun(type(host))} {shorten(show(host))}"
        )
    rank = {entry: i for i, entry in enumerate(sorted(set(entries)), 1)}
    if sought.boxes and len(rank) < len(entries):
        raise InputError(f"mesh patterns occur in permutations, and {shorten(show(host))} repeats an entry")
    return [rank[entry] for entry in entries]


def _counts(values: Sequence[int], sought: Pattern) -> Iterable[int]:
    if not sought.letters:
        return [int(not (sought.boxes and values))]
    if len(sought.letters) > len(values):
        return []
    # A triple is found in linear time, and one that is missing saves a long search in vain.
    if len(values) > 20 > len(sought.letters) and len(set(values)) == len(values):
        if sought.repeats:
            return []
        if any(find_pattern(values, triple) is None for triple in triples(sought.letters)):
            return []
    return _Search(values, sought).counts()


def occurrences(host: Iterable[Any], written: Any) -> int:
    """How often the pattern occurs in a permutation or a sequence.

    >>> occurrences([3, 4, 1, 2], "231"), occurrences([3, 4, 1, 2], "2-31"), occurrences([0, 1, 0, 1, 1], "101")
    (2, 1, 2)
    """
    sought = pattern(written)
    return sum(_counts(_ranks(host, sought), sought))


def contains(host: Iterable[Any], written: Any) -> bool:
    sought = pattern(written)
    is_classical = not (sought.adjacent or sought.boxes or sought.repeats)
    if is_classical and isinstance(host, Permutation) and (len(sought.letters) == 3 or len(host) <= 12):
        return find_pattern(host.values, sought.letters) is not None
    return any(_counts(_ranks(host, sought), sought))


def avoids(host: Iterable[Any], *patterns: Any) -> bool:
    """Whether none of the patterns occurs."""
    return not any(contains(host, written) for written in patterns)

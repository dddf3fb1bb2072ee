"""Pattern tests on blocks: every choice of positions is tried, on bits that each stand for an object."""

from collections.abc import Iterator
from functools import lru_cache
from itertools import combinations, pairwise
from math import comb
from typing import Any

import numpy as np

from schett.model.patterns import Pattern
from schett.sweeps.blocks.values import Array, NeedsModel, Permutations, Sequences, total

_MOST_CHOICES = 200_000
_AT_ONCE = 127  # so that their total is an int8


@lru_cache(maxsize=32)
def _choices(n: int, length: int, adjacent: frozenset[int]) -> Array:
    """The positions that the letters may have: a row for each letter."""
    starts = [i for i in range(length) if i - 1 not in adjacent]
    if comb(room := max(n - len(adjacent), 0), len(starts)) > _MOST_CHOICES:
        raise NeedsModel
    chosen = np.array(list(combinations(range(room), len(starts))), np.intp).reshape(-1, len(starts)).T
    glued = np.cumsum([i - 1 in adjacent for i in range(length)])
    return np.asarray(chosen[np.arange(length) - glued] + glued[:, None])


def _matches(host: Any, sought: Pattern) -> Iterator[Array]:
    """For a few choices of positions at a time, the bits of the objects in which they hold an occurrence."""
    if not sought.letters or not isinstance(host, Permutations if sought.boxes else Permutations | Sequences):
        raise NeedsModel
    rows, letters = host.rows, sought.letters
    choices, rising = _choices(len(rows), len(letters), sought.adjacent), np.argsort(letters).tolist()
    less = np.array([np.packbits(row < rows, axis=1) for row in rows])
    for start in range(0, choices.shape[1], _AT_ONCE):
        at = choices[:, start : start + _AT_ONCE]
        found = np.full((at.shape[1], less.shape[2]), 255, np.uint8)
        for a, b in pairwise(rising):
            found &= less[at[a], at[b]] if letters[a] < letters[b] else ~(less[at[a], at[b]] | less[at[b], at[a]])
        borders = [np.full_like(at[0], -1), *at, np.full_like(at[0], len(rows))]
        for column, row in sought.boxes:
            for place in range(len(rows)):
                beside = np.flatnonzero((borders[column] < place) & (place < borders[column + 1]))
                above = less[at[rising[row - 1], beside], place] if row else np.uint8(255)
                below = less[place, at[rising[row], beside]] if row < len(letters) else np.uint8(255)
                found[beside] &= ~(above & below)
        yield found


def containing(host: Any, sought: Pattern) -> Array:
    found: Any = np.zeros(1, np.uint8)
    for matches in _matches(host, sought):
        found = found | np.bitwise_or.reduce(matches)
    return np.unpackbits(found, count=host.rows.shape[1]).view(bool)


def occurrence_counts(host: Any, sought: Pattern) -> Array:
    found: Any = np.zeros(1, np.int32)
    for matches in _matches(host, sought):
        found = found + total(np.unpackbits(matches, axis=1, count=host.rows.shape[1]))
    return np.asarray(found)

"""The value of an expression at every object of a block. Numbers and truth values are bare arrays."""

from collections.abc import Callable, Iterable
from functools import cache
from typing import Any

import numpy as np
from attrs import frozen
from numpy.typing import NDArray

Array = NDArray[Any]
# Letters and counts are int8, a set is a mask of 32 bits, and a multiset's code needs 63.
MAX_SIZE = 30


class NeedsModel(Exception):
    """The blocks cannot give the exact answer here, so the reference model must."""


@frozen
class Permutations:
    """The letters and their inverse, each made only if it is used. No block refers back, so each is freed at once."""

    letters: Callable[[], Array]
    places: Callable[[], Array]

    @property
    def rows(self) -> Array:
        return self.letters()

    @property
    def inverse(self) -> "Permutations":
        return Permutations(self.places, self.letters)

    def reverse(self) -> "Permutations":
        return Permutations(lambda: self.letters()[::-1], cache(lambda: _flipped(self.places())))

    def complement(self) -> "Permutations":
        return self.inverse.reverse().inverse


def _flipped(rows: Array) -> Array:
    return np.int8(len(rows) + 1) - rows


@frozen
class Words:
    """Dyck words, which also stand for trees. Row i counts the E steps just before the i-th N."""

    rows: Array


@frozen
class Sequences:
    rows: Array


@frozen
class Parts:
    """Multisets or, if `ordered`, compositions: each column's entries other than 0."""

    rows: Array
    ordered: bool = False


@frozen
class Sets:
    """Bit i of a mask says whether i is an element."""

    masks: Array


def total(rows: Array) -> Array:
    """Column sums that are known to be at most the size."""
    found: Array = np.add.reduce(rows.view(np.int8), axis=0, dtype=np.int8)
    return found


def positions(rows: Array, first: int = 1) -> Array:
    """The number of each row, shaped to broadcast against the rows."""
    return np.arange(first, first + len(rows), dtype=np.int8)[:, None]


def set_of(elements: Iterable[Any], chosen: Array) -> Sets:
    """The set of each row's element, in the columns where that row is chosen."""
    masks = np.zeros(chosen.shape[1], np.uint32)
    for element, row in zip(elements, chosen, strict=False):
        masks |= row.astype(np.uint32) << np.asarray(element, np.uint32)
    return Sets(masks)


def widened(bound: int, *numbers: Array) -> list[Array]:
    """The numbers in the narrowest type that holds ±bound."""
    for width in (np.int8, np.int16, np.int32, np.int64):
        if bound <= np.iinfo(width).max:
            return [number.astype(width, copy=False) for number in numbers]
    raise NeedsModel


def magnitude(numbers: Array) -> int:
    return max(int(numbers.max()), -int(numbers.min()))

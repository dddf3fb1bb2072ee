"""The value of an expression at every object of a block. Numbers and truth values are bare arrays."""

from collections.abc import Callable, Iterable
from functools import cache
from typing import Any

import numpy as np
from attrs import frozen

from schett.model.families.sites import Array as Array
from schett.model.families.sites import Brood, inverted

MAX_SIZE = 30  # for families that are copied from tables, and for a multiset, whose code needs 63 bits
LONGEST = 126  # letters and counts are int8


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

    @staticmethod
    def born(brood: Brood) -> "Permutations":
        return Permutations(cache(brood.letters), cache(brood.places))

    @staticmethod
    def of(rows: Array) -> "Permutations":
        return Permutations(lambda: rows, cache(lambda: inverted(rows)))


def _flipped(rows: Array) -> Array:
    return np.int8(len(rows) + 1) - rows


@frozen
class Words:
    """Dyck words, which also stand for trees. Row i counts the E steps just before the i-th N."""

    rows: Array

    def steps(self, chosen: Array) -> list[str]:
        norths = self.rows[:, chosen].cumsum(axis=0) + positions(self.rows, 0)
        letters = np.full((norths.shape[1], 2 * len(norths)), ord("E"), np.uint32)
        np.put_along_axis(letters, norths.T, ord("N"), axis=1)
        return list(letters.view(f"U{letters.shape[1]}").ravel().tolist())


@frozen
class Sequences:
    rows: Array


@frozen
class IntegerSequences(Sequences):
    """Sequences that are the model's objects, and not plain tuples."""


@frozen
class Partitions:
    """Set partitions. Row i numbers the block of element i + 1, from 0."""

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


@frozen
class Values:
    """Any of the model's values, such as a user's function gives. They can only be counted."""

    each: Array


def total(rows: Array) -> Array:
    """Column sums that are known to be at most the size."""
    found: Array = np.add.reduce(rows.view(np.int8), axis=0, dtype=np.int8)
    return found


def wide_total(rows: Array) -> Array:
    """Column sums of any size that letters can give."""
    found: Array = np.add.reduce(rows, axis=0, dtype=np.int16)
    return found


def positions(rows: Array, first: int = 1) -> Array:
    """The number of each row, shaped to broadcast against the rows."""
    return np.arange(first, first + len(rows), dtype=np.int8)[:, None]


def mask_type(greatest: int) -> type[np.integer[Any]]:
    if greatest > 61:
        raise NeedsModel
    return np.int32 if greatest < 31 else np.int64


def set_of(elements: Iterable[Any], chosen: Array) -> Sets:
    """The set of each row's element, in the columns where that row is chosen."""
    masks = np.zeros(chosen.shape[1], mask_type(len(chosen) + 1))
    for element, row in zip(elements, chosen, strict=False):
        masks |= row.astype(masks.dtype) << np.asarray(element, masks.dtype)
    return Sets(masks)


def widened(bound: int, *numbers: Array) -> list[Array]:
    """The numbers in the narrowest type that holds ±bound."""
    for width in (np.int8, np.int16, np.int32, np.int64):
        if bound <= np.iinfo(width).max:
            return [number.astype(width, copy=False) for number in numbers]
    raise NeedsModel


def magnitude(numbers: Array) -> int:
    return max(int(numbers.max()), -int(numbers.min()))

"""The sites of many permutations at once, in NumPy, and the children that a new maximum in each one gives.

A *site* is a gap between letters. It is numbered by the letters to its right, and is a bit of its member's mask if a
new maximum there gives a member. Children stand in order of parent and then site, which is the order of `members`.
"""

from collections.abc import Iterator
from itertools import pairwise
from typing import Any

import numpy as np
from attrs import frozen
from numpy.typing import NDArray

Array = NDArray[Any]

# Once glibc has freed one large allocation it keeps smaller ones for reuse, and blocks stop costing page faults.
np.empty(1 << 24, np.int8)


def ones(masks: Array) -> Array:
    found: Array = np.bitwise_count(masks)
    return found.astype(np.intp) if masks.dtype == object else found


def offsets_of(masks: Array) -> Array:
    """Where each member's children start in the next level, and then where they end."""
    offsets = np.zeros(len(masks) + 1, np.intp)
    np.cumsum(ones(masks), out=offsets[1:], dtype=np.intp)
    return offsets


def each_site(masks: Array, size: int) -> tuple[Array, Array]:
    """The parent and the site of each child."""
    if masks.dtype == object:
        width = 1 << max(size.bit_length(), 3)
        packed = np.frombuffer(b"".join([mask.to_bytes(width // 8, "little") for mask in masks]), np.uint8)
    else:
        width, packed = 8 * masks.itemsize, masks.view(np.uint8)
    bits = np.flatnonzero(np.unpackbits(packed, bitorder="little").view(bool))
    return bits >> width.bit_length() - 1, bits.astype(np.uint16) & width - 1


def split(masks: Array, right: Array) -> Array:
    """The masks after a letter is put in one site, whose halves inherit it. `right` has a bit for each letter after."""
    moved = masks & ~right
    halved: Array = masks + moved | masks & right + 1
    return halved


def cuts(offsets: Array, most: int) -> list[int]:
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


def broods(rows: Array, masks: Array, most: int) -> Iterator[tuple[int, Brood]]:
    """The children of these members, about `most` at a time, each lot with the index of its first parent."""
    for low, high in pairwise(cuts(offsets_of(masks), most)):
        if len(brood := Brood(rows[:, low:high], *each_site(masks[low:high], len(rows)))):
            yield low, brood


def inverted(rows: Array) -> Array:
    """The inverse of each column."""
    places, columns = np.empty(rows.shape, rows.dtype), np.arange(-rows.shape[1], 0)
    for place, row in enumerate(rows, 1):
        places.reshape(-1)[row.astype(np.intp) * len(row) + columns] = place
    return places

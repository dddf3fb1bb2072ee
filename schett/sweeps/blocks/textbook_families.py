"""The textbook's families in blocks, each in lexicographic order."""

from collections.abc import Callable
from functools import cache
from typing import Any, NamedTuple

import numpy as np

from schett.model import Family, dyck, perm
from schett.model.textbook.permutation_families import derangement, involution
from schett.model.textbook.sequence_families import ascent_sequence, inversion_sequence, parking_function
from schett.model.textbook.set_partitions import set_partition
from schett.sweeps.blocks.automata import Moves, count, segments, spelt
from schett.sweeps.blocks.values import Array, IntegerSequences, Partitions, Permutations, Words, positions, total


def _inversion_moves(state: tuple[int, int]) -> list[tuple[int, tuple[int, int]]]:
    left, choices = state
    return [(entry, (left - 1, choices + 1)) for entry in range(choices if left else 0)]


def _ascent_moves(state: tuple[int, int, int]) -> list[tuple[int, tuple[int, int, int]]]:
    left, limit, last = state
    return [(entry, (left - 1, limit + (entry > last), entry)) for entry in range(limit + 1 if left else 0)]


def _partition_moves(state: tuple[int, int]) -> list[tuple[int, tuple[int, int]]]:
    left, blocks = state
    return [(block, (left - 1, max(blocks, block + 1))) for block in range(blocks + 1 if left else 0)]


def _parking_moves(free: tuple[int, ...]) -> list[tuple[int, tuple[int, ...]]]:
    """The state is the free spaces. A car takes the first of them from its wish on."""
    return [
        (wish, free[:i] + free[i + 1 :])
        for i, space in enumerate(free)
        for wish in range(free[i - 1] + 1 if i else 1, space + 1)
    ]


def _derangement_moves(state: tuple[int, tuple[int, ...]]) -> list[tuple[int, tuple[int, tuple[int, ...]]]]:
    """The state is the next position and the unused letters. The greatest must not be left for the last position."""
    position, unused = state
    moves = [(letter, unused[:i] + unused[i + 1 :]) for i, letter in enumerate(unused) if letter != position]
    return [(letter, (position + 1, rest)) for letter, rest in moves if rest != (position + 1,)]


def _involution_moves(left: int) -> list[tuple[int, int]]:
    """Which of the letters left is the image of the least."""
    return [(image, left - 1 - bool(image)) for image in range(left)]


@cache
def _all_involutions(n: int) -> Array:
    ways = count(_involution_moves, n)
    return _involutions(n, 0, ways, ways - 1) if n > 1 else np.ones((n, 1), np.int8)


def _involutions(n: int, start: int, stop: int, most: int = 1 << 16) -> Array:
    rows = np.empty((n, stop - start), np.int8)
    for images, rest, columns, piece in segments(_involution_moves, n, start, stop, most):
        left = list(range(1, n + 1))
        for image in images:
            least, other = left[0], left[image]
            rows[least - 1, piece], rows[other - 1, piece] = other, least
            left = [letter for letter in left if letter not in (least, other)]
        rows[np.array(left, int) - 1, piece] = np.array([0, *left], np.int8).take(_all_involutions(rest)[:, columns])
    return rows


def _involution_block(n: int, start: int, stop: int) -> Permutations:
    rows = _involutions(n, start, stop)
    return Permutations(lambda: rows, lambda: rows)


def _letters(n: int) -> tuple[int, ...]:
    return tuple(range(1, n + 1))


def _area_moves(last: int) -> list[tuple[int, int]]:
    return [(level, level) for level in range(last + 2)]


def _of_areas(levels: Array) -> Words:
    norths_before = positions(levels, 0) - levels
    return Words(np.array([total(norths_before == i) for i in range(len(levels))]))


def _of_inversion_codes(code: Array) -> Permutations:
    rows = positions(code) - code
    for i in range(1, len(rows)):
        rows[:i] += (rows[:i] >= rows[i]).view(np.int8)
    return Permutations.of(rows)


class Spelling(NamedTuple):
    """The members as words: the moves, the first state for a size, and the block of some words or of their prefixes."""

    moves: Moves
    start: Callable[[int], Any]
    block: Callable[[Array], Any]

    def ranks(self, n: int, start: int, stop: int) -> Any:
        return self.block(spelt(self.moves, self.start(n), n, start, stop))


_OWN_WORDS: dict[Family[Any], Spelling] = {
    inversion_sequence: Spelling(_inversion_moves, lambda n: (n, 1), IntegerSequences),
    ascent_sequence: Spelling(_ascent_moves, lambda n: (n, 0, -1), IntegerSequences),
    parking_function: Spelling(_parking_moves, _letters, IntegerSequences),
    set_partition: Spelling(_partition_moves, lambda n: (n, 0), Partitions),
}
# A prefix of one of these words stands for a smaller object, so a bound can judge it.
SPELLINGS = _OWN_WORDS | {
    perm: Spelling(_inversion_moves, lambda n: (n, 1), _of_inversion_codes),
    dyck: Spelling(_area_moves, lambda _: -1, _of_areas),
}
# From the size and a range of ranks to a block.
MAKERS: dict[Family[Any], Callable[[int, int, int], Any]] = {
    involution: _involution_block,
    derangement: Spelling(_derangement_moves, lambda n: (1, _letters(n)), Permutations.of).ranks,
    **{family: spelling.ranks for family, spelling in _OWN_WORDS.items()},
}

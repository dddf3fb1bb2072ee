"""Consecutive members of a family as one block, in the order of their ranks.

After some first letters, what can follow depends only on how many letters are left, and on how
many of those lie below the greatest so far. So a block is copied together from small tables.
"""

from functools import cache, partial

import numpy as np

from schett.model.families.catalan import SYMMETRY
from schett.sweeps.blocks.automata import count, segments
from schett.sweeps.blocks.values import MAX_SIZE, Array, NeedsModel, Permutations, Words

_MOST_IN_A_TABLE = 1 << 16
State = tuple[str, int, int]  # the pattern to avoid, the letters left, and those of them below the greatest


@cache
def _moves(state: State) -> list[tuple[int, State]]:
    """Which of the letters left may come next, with the state after it."""
    pattern, left, below = state
    if not pattern:
        return [(letter, ("", left - 1, 0)) for letter in range(left)]
    lower = [(below - 1 if pattern == "312" else 0, (pattern, left - 1, below - 1))] if below else []
    return lower + [(letter, (pattern, left - 1, letter)) for letter in range(below, left)]


@cache
def _table(state: State, inverted: bool) -> Array:
    """Every way to go on, counting letters and places from 0."""
    table, filled = np.empty((state[1], count(_moves, state)), np.int8), 0
    for letter, after in _moves(state):
        rest, piece = _table(after, inverted), table[:, filled : filled + count(_moves, after)]
        filled += count(_moves, after)
        if inverted:
            piece[letter] = 0
            np.add(rest[:letter], 1, out=piece[:letter])
            np.add(rest[letter:], 1, out=piece[letter + 1 :])
        else:
            piece[0] = letter
            np.add(rest, (rest >= letter).view(np.int8), out=piece[1:])
    return table


def _rows(pattern: str, n: int, start: int, stop: int, inverted: bool) -> Array:
    rows = np.empty((n, stop - start), np.int8)
    for choices, state, columns, filled in segments(_moves, (pattern, n, 0), start, stop, _MOST_IN_A_TABLE):
        table, piece, left = _table(state, inverted)[:, columns], rows[:, filled], list(range(1, n + 1))
        head = list(map(left.pop, choices))
        if inverted:
            for place, letter in enumerate(head, 1):
                piece[letter - 1] = place
            for letter, row in zip(left, table, strict=True):
                np.add(row, len(head) + 1, out=piece[letter - 1])
        else:
            piece[: len(head)] = np.array(head, np.int8)[:, None]
            tail = np.add(table, left[0], out=piece[len(head) :])
            for i in range(1, len(left)):  # a few whole-array passes beat one lookup an entry
                if gap := left[i] - left[i - 1] - 1:
                    tail += (table >= i).view(np.int8) * np.int8(gap)
    return rows


def _base(pattern: str, n: int, start: int, stop: int) -> Permutations:
    return Permutations(*(cache(partial(_rows, pattern, n, start, stop, inverted)) for inverted in (False, True)))


def block(family: str, n: int, start: int, stop: int) -> Permutations | Words:
    """The members of size n with ranks from `start` up to `stop`."""
    if not 0 < n <= MAX_SIZE:
        raise NeedsModel
    if family == "perm":
        return _base("", n, start, stop)
    if family in ("dyck", "binary_tree", "plane_tree"):
        letters = _base("312", n, start, stop).rows
        for i in range(1, n):
            np.maximum(letters[i - 1], letters[i], out=letters[i])
        return Words(np.diff(letters, axis=0, prepend=np.int8(0)))
    if family.removeprefix("av") not in SYMMETRY:
        raise NeedsModel
    pattern, inverted, reversed_ = SYMMETRY[family.removeprefix("av")]
    members = _base(pattern, n, start, stop)
    members = members.inverse if inverted else members
    return members.reverse() if reversed_ else members

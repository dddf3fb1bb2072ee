"""Words spelt by the moves between states, in the order of their ranks.

What can follow some first moves depends only on the state, so a block is copied together from small tables.
"""

from collections.abc import Callable, Iterator
from functools import cache, lru_cache
from typing import Any

import numpy as np

from schett.sweeps.blocks.values import Array

Moves = Callable[[Any], list[tuple[int, Any]]]  # each letter that may come, with the state after it; none at the end


@cache
def count(moves: Moves, state: Any) -> int:
    return sum(count(moves, after) for _, after in moves(state)) or 1


def segments(
    moves: Moves, state: Any, start: int, stop: int, most: int, head: tuple[int, ...] = ()
) -> Iterator[tuple[tuple[int, ...], Any, slice, slice]]:
    """The words of these ranks, cut so that at most so many share their first letters.

    Each lot is those letters, the state after them, its columns in that state's table, and its columns in the block.
    """
    if (ways := count(moves, state)) <= most:
        low, high = max(start, 0), min(stop, ways)
        yield head, state, slice(low, high), slice(low - start, high - start)
        return
    for letter, after in moves(state):
        if start < count(moves, after):
            yield from segments(moves, after, start, stop, most, (*head, letter))
        start, stop = start - count(moves, after), stop - count(moves, after)
        if stop <= 0:
            return


@lru_cache(maxsize=4096)
def _table(moves: Moves, state: Any) -> Array:
    rests = [_table(moves, after) for _, after in moves(state)]
    if not rests:
        return np.empty((0, 1), np.int8)
    firsts = np.array([letter for letter, _ in moves(state)], np.int8).repeat([rest.shape[1] for rest in rests])
    return np.vstack([firsts, np.hstack(rests)])


def spelt(moves: Moves, state: Any, n: int, start: int, stop: int) -> Array:
    """The words of these ranks, each of n letters, with a row for each position."""
    rows = np.empty((n, stop - start), np.int8)
    for head, after, columns, piece in segments(moves, state, start, stop, 1 << 13):
        rows[: len(head), piece] = np.array(head, np.int8)[:, None]
        rows[len(head) :, piece] = _table(moves, after)[:, columns]
    return rows

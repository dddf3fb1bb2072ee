"""The statistics and symmetries on blocks. The tests gate each against the model."""

from collections.abc import Callable
from itertools import count
from typing import Any

import numpy as np

from schett.sweeps.blocks.values import (
    Array,
    Parts,
    Permutations,
    Sequences,
    Words,
    positions,
    set_of,
    total,
    wide_total,
)


def falls(p: Permutations | Sequences) -> Array:
    return p.rows[:-1] > p.rows[1:]


def rises(p: Permutations | Sequences) -> Array:
    return p.rows[:-1] < p.rows[1:]


def _runs(continues: Array) -> Array:
    """The length of each run, in the row where it starts."""
    goes_on = continues.view(np.int8)
    lengths = np.ones((len(goes_on) + 1, goes_on.shape[1]), np.int8)
    for i in reversed(range(len(goes_on))):
        lengths[i] += lengths[i + 1] * goes_on[i]
    lengths[1:] *= goes_on ^ 1
    return lengths


def _odd(parts: Array) -> Array:
    return total(parts & 1)


def _even(parts: Array) -> Array:
    return total(parts > 0) - _odd(parts)


def _halves(parts: Array) -> Array:
    return total(parts >> 1)


def _most_apart(chosen: Array) -> Array:
    """Greedily, from the top. This overwrites its argument."""
    for i in range(1, len(chosen)):
        np.greater(chosen[i], chosen[i - 1], out=chosen[i])
    return total(chosen)


def excedances(p: Permutations) -> Array:
    return p.rows > positions(p.rows)


def _weak_excedances(p: Permutations) -> Array:
    return p.rows[1:] >= positions(p.rows[1:], 2)


def _left_peaks(p: Permutations) -> Array:
    """The value of each left peak, in its row."""
    peaks = falls(p)
    peaks[1:] &= rises(p)[:-1]
    return p.rows[:-1] * peaks


def _inversions(p: Permutations) -> Array:
    found = np.zeros(p.rows.shape[1], np.int16)
    for i, row in enumerate(p.rows):
        found += total(p.rows[:i] > row)
    return found


def _cycles(p: Permutations) -> Array:
    rows = p.rows.copy()
    for last in range(len(rows), 1, -1):  # take the greatest letter out of its cycle
        rows[: last - 1] += (rows[: last - 1] == last) * (rows[last - 1] - last)
    return total(rows == positions(rows))


def _longest_increasing(rows: Array) -> Array:
    ending = np.ones_like(rows)
    for i in range(1, len(rows)):
        ending[i] += (ending[:i] * (rows[:i] < rows[i])).max(axis=0)
    return np.asarray(ending.max(axis=0))


def _straddling(p: Permutations, side: np.ufunc) -> Sequences:
    tops, bottoms, places = p.rows[:-1], p.rows[1:], p.inverse.rows
    across = (side(positions(tops), place) & (tops > i) & (bottoms < i) for i, place in enumerate(places, 1))
    return Sequences(np.array(list(map(total, across))))


def easts(words: Words) -> Array:
    so_far = words.rows.copy()
    for i in range(1, len(so_far)):
        so_far[i] += so_far[i - 1]
    return so_far


def _right_chains(words: Words) -> Array:
    """A right chain is a series of returns to one height. Its order stands in the row where it ends."""
    n, orders, growing = len(words.rows), np.zeros_like(words.rows), np.zeros_like(words.rows)
    for i, height in enumerate(easts(words) - positions(words.rows)):
        here = positions(growing[: n - i], 0) == height
        growing[: n - i] += here
        ended = growing[: n - i] * (here & (words.rows[i + 1] == 0) if i + 1 < n else here)
        orders[i] = total(ended)
        growing[: n - i] -= ended
    return orders


def _segments(words: Words) -> Array:
    parts, cut = [], np.zeros_like(words.rows[0])
    for platform, so_far in zip(words.rows, easts(words), strict=True):
        parts.append((so_far - 1 - cut) * (platform > 1))
        cut = cut + parts[-1]
    return np.array([*parts, len(parts) - cut])


def _marks(words: Words) -> Array:
    found: Array = np.zeros_like(words.rows[0])
    marked = np.ones(len(found), np.uint32)  # by depth along the path to the root, which never counts
    for leaf, depth in zip(words.rows > 0, easts(words) - positions(words.rows), strict=True):
        parent = np.uint32(1) << depth.astype(np.uint32)
        found += leaf & (marked & parent == 0)
        marked = (marked | parent * leaf) & (2 * parent - 1)
    return found


def piece_pairs(words: Words) -> Array:
    """Half of what the odd pieces leave. Each stack has a bit for each node on the path from the root."""
    has_leaf, front, back, latest = stacks = np.zeros((4, words.rows.shape[1]), np.uint32)
    odd = np.zeros_like(front)
    for descent in words.rows.astype(np.uint32):
        stacks <<= descent
        joined = latest & ~has_leaf & 1
        first_piece = front & 1 ^ joined
        odd += first_piece + (back & 1) - joined
        stacks >>= 1
        has_leaf |= descent > 0
        front ^= ~has_leaf & 1
        back ^= has_leaf & 1
        latest ^= latest & 1 ^ first_piece
    return np.asarray((len(words.rows) - odd - (front ^ back)) // 2, np.int8)


STATISTICS: dict[str, Callable[[Any], Any]] = {
    "inverse": lambda p: p.inverse,
    "reverse": Permutations.reverse,
    "complement": Permutations.complement,
    "ASC": lambda p: set_of(count(1), rises(p)),
    "DES": lambda p: set_of(count(1), falls(p)),
    "DT": lambda p: set_of(p.rows - 1, falls(p)),
    "DB": lambda p: set_of(p.rows[1:], falls(p)),
    "des": lambda p: total(falls(p)),
    "DR": lambda p: Parts(_runs(falls(p))),
    "AR": lambda p: Parts(_runs(rises(p))),
    "odr": lambda p: _odd(_runs(falls(p))),
    "edr": lambda p: _even(_runs(falls(p))),
    "oar": lambda p: _odd(_runs(rises(p))),
    "ear": lambda p: _even(_runs(rises(p))),
    "idr": lambda p: _runs(falls(p))[0],
    "iar": lambda p: _runs(rises(p))[0],
    "mnd": lambda p: _most_apart(falls(p)),
    "mna": lambda p: _most_apart(rises(p)),
    "EXC": lambda p: set_of(count(1), excedances(p)),
    "WEXC": lambda p: set_of(count(1), _weak_excedances(p)),
    "exc": lambda p: total(excedances(p)),
    "mne": lambda p: _most_apart(excedances(p)),
    "mnw": lambda p: _most_apart(_weak_excedances(p)),
    "LPK": lambda p: set_of(p.rows, _left_peaks(p) > 0),
    "lpk_o": lambda p: _odd(_left_peaks(p)),
    "lpk_e": lambda p: _even(_left_peaks(p)),
    "pk_o": lambda p: _odd(_left_peaks(p)[1:]),
    "pk_e": lambda p: _even(_left_peaks(p)[1:]),
    "v31_2": lambda p: _straddling(p, np.less),
    "v2_31": lambda p: _straddling(p, np.greater),
    "inv": _inversions,
    "maj": lambda p: wide_total(falls(p) * positions(p.rows[1:])),
    "fix": lambda p: total(p.rows == positions(p.rows)),
    "cycles": _cycles,
    "lis": lambda p: _longest_increasing(p.rows),
    "lds": lambda p: _longest_increasing(p.rows[::-1]),
    "LC": lambda words: Parts(words.rows),
    "RC": lambda words: Parts(_right_chains(words)),
    "X": lambda words: _halves(words.rows),
    "Y": lambda words: _halves(_right_chains(words)),
    "olc": lambda words: _odd(words.rows),
    "orc": lambda words: _odd(_right_chains(words)),
    "larm": lambda words: words.rows[0],
    "rarm": lambda words: _right_chains(words)[-1],
    "mark": _marks,
    "PT": lambda words: Parts(words.rows),
    "Comp": lambda words: Parts(_segments(words), ordered=True),
    "op": lambda words: _odd(_segments(words)),
    "ep": lambda words: _even(_segments(words)),
}

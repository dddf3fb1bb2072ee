"""The textbook's statistics and maps on blocks."""

from collections.abc import Callable
from typing import Any

import numpy as np

from schett.model.operations import Operation
from schett.model.textbook import dyck_paths, permutation_maps, sequence_statistics
from schett.model.textbook import permutation_statistics as of_permutations
from schett.model.textbook.foata import foata_transformation
from schett.model.textbook.set_partitions import block_count
from schett.sweeps.blocks.statistics import easts, excedances, falls, rises
from schett.sweeps.blocks.values import Array, IntegerSequences, Permutations, Words, positions, total, wide_total


def _records(rows: Array, best: np.ufunc) -> Array:
    so_far = rows.copy()
    for i in range(1, len(rows)):
        best(so_far[i - 1], rows[i], out=so_far[i])
    return total(so_far == rows)


def _denert(p: Permutations) -> Array:
    above = excedances(p)
    found = wide_total(above * positions(above))
    for i, row in enumerate(p.rows):
        found += total((p.rows[:i] > row) & (above[:i] == above[i]))
    return found


def _stack_sorted(p: Permutations) -> Permutations:
    """A letter leaves when the next greater one comes, and of those that leave together the least goes first."""
    stays, waiting = positions(p.rows, 0) + np.zeros_like(p.rows), np.ones(p.rows.shape, bool)
    for i, row in enumerate(p.rows):
        waiting[:i] &= p.rows[:i] > row
        stays[:i] += waiting[:i]
    return Permutations.of(np.sort(stays.astype(np.int16) << 8 | p.rows, axis=0).astype(np.int8))


def _foata(p: Permutations) -> Permutations:
    rows = p.rows.copy()
    for last in range(2, len(rows)):
        carried = rows[last - 1].copy()
        side = carried > rows[last]
        for i in range(last - 2, -1, -1):
            exchange = (carried - rows[i]) * ((rows[i] > rows[last]) == side)
            rows[i + 1] = rows[i] + exchange
            carried -= exchange
        rows[0] = carried
    return Permutations.of(rows)


def _levels_after_norths(words: Words) -> Array:
    levels: Array = easts(words) - positions(words.rows)
    return levels


def _area_sequence(words: Words) -> Array:
    before = easts(words)
    return np.array([np.int8(i) - total(before <= i) for i in range(len(before))])


def _diagonal_inversions(words: Words) -> Array:
    levels = _area_sequence(words)
    return wide_total(np.array([total((levels[:i] - row).view(np.uint8) < 2) for i, row in enumerate(levels)]))


def _bounce(words: Words) -> Array:
    levels = _area_sequence(words)
    point, found = np.full_like(levels[0], len(levels)), np.zeros(levels.shape[1], np.int16)
    for i in range(len(levels), 0, -1):
        here = point == i
        point -= here * (levels[i - 1] + 1)
        found += here * point
    return found


def _zeta(words: Words) -> Words:
    levels = _area_sequence(words)
    before = [total(levels >= row) + total(levels[i + 1 :] == row - 1) for i, row in enumerate(levels)]
    return Words(np.diff(np.sort(before, axis=0), axis=0, prepend=np.int8(0)))


TEXTBOOK: dict[Operation[Any, Any], Callable[[Any], Any]] = {
    of_permutations.ascent_count: lambda p: total(rises(p)),
    of_permutations.peak_count: lambda p: total(rises(p)[:-1] & falls(p)[1:]),
    of_permutations.valley_count: lambda p: total(falls(p)[:-1] & rises(p)[1:]),
    of_permutations.left_to_right_maxima: lambda p: _records(p.rows, np.maximum),
    of_permutations.left_to_right_minima: lambda p: _records(p.rows, np.minimum),
    of_permutations.right_to_left_maxima: lambda p: _records(p.rows[::-1], np.maximum),
    of_permutations.right_to_left_minima: lambda p: _records(p.rows[::-1], np.minimum),
    of_permutations.denert_statistic: _denert,
    of_permutations.depth: lambda p: wide_total(abs(p.rows - positions(p.rows))) // 2,
    permutation_maps.stack_sort: _stack_sorted,
    permutation_maps.inversion_code: lambda p: IntegerSequences(
        np.array([total(p.rows[:i] > row) for i, row in enumerate(p.rows)])
    ),
    foata_transformation: _foata,
    dyck_paths.area: lambda words: wide_total(_levels_after_norths(words)),
    dyck_paths.height: lambda words: _levels_after_norths(words).max(axis=0) + 1,
    dyck_paths.return_count: lambda words: total(_levels_after_norths(words) == 0),
    dyck_paths.diagonal_inversions: _diagonal_inversions,
    dyck_paths.bounce: _bounce,
    dyck_paths.zeta: _zeta,
    sequence_statistics.sequence_ascent_count: lambda e: total(rises(e)),
    sequence_statistics.sequence_descent_count: lambda e: total(falls(e)),
    block_count: lambda partitions: partitions.rows.max(axis=0) + 1,
}

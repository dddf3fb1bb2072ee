"""What a picture marks for each statistic that counts parts: letters, steps or arcs, numbered from 0."""

from collections.abc import Callable, Sequence
from itertools import accumulate, pairwise
from operator import gt, lt
from typing import Any

from schett.model import statistics
from schett.model.declaring import highlight
from schett.model.objects import DyckPath, Permutation
from schett.model.objects.paths import heights
from schett.model.pictures.geometry import Groups
from schett.model.textbook import dyck_paths, permutation_statistics, sequence_statistics, set_partitions


def _shaped(*steps: Callable[[int, int], bool]) -> Callable[[Sequence[int]], Groups]:
    """The stretches of neighbours that rise and fall in this way."""

    def find(word: Sequence[int]) -> Groups:
        stretches = (range(i, i + len(steps) + 1) for i in range(len(word) - len(steps)))
        return [
            (0, list(s)) for s in stretches if all(go(word[i], word[i + 1]) for go, i in zip(steps, s, strict=False))
        ]

    return find


def _records(best: Callable[[int, int], int], direction: int) -> Callable[[Permutation], Groups]:
    return lambda p: [(0, [p.values.index(value)]) for value in set(accumulate(p[::direction], best))]


def _returns(path: DyckPath) -> Groups:
    """Each piece between two visits to the diagonal, by its order."""
    visits = [step for step, level in enumerate(heights(path.steps)) if not level]
    return [((stop - start) // 2, list(range(start, stop))) for start, stop in pairwise(visits)]


def _blocks(s: set_partitions.SetPartition) -> Groups:
    ends = accumulate((len(block) - 1 for block in s), initial=0)
    return [(len(block), list(range(*arcs))) for block, arcs in zip(s, pairwise(ends), strict=True)]


_FINDERS: dict[Any, Callable[[Any], Groups]] = {
    permutation_statistics.ascent_count: _shaped(lt),
    statistics.descent_count: _shaped(gt),
    permutation_statistics.peak_count: _shaped(lt, gt),
    permutation_statistics.valley_count: _shaped(gt, lt),
    permutation_statistics.left_to_right_maxima: _records(max, 1),
    permutation_statistics.left_to_right_minima: _records(min, 1),
    permutation_statistics.right_to_left_maxima: _records(max, -1),
    permutation_statistics.right_to_left_minima: _records(min, -1),
    sequence_statistics.sequence_ascent_count: _shaped(lt),
    sequence_statistics.sequence_descent_count: _shaped(gt),
    dyck_paths.return_count: _returns,
    set_partitions.block_count: _blocks,
}
MARKS = [highlight(counted)(find) for counted, find in _FINDERS.items()]

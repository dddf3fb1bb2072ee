"""Ascents, peaks, records, Denert's statistic and depth."""

from collections.abc import Callable, Iterable
from itertools import accumulate
from operator import lt

from schett.model.declaring import statistic
from schett.model.families import perm
from schett.model.objects import Permutation
from schett.model.objects.permutation import standardise
from schett.model.statistics.classics import inversion_count


def _triples(p: Permutation) -> Iterable[tuple[int, int, int]]:
    return zip(p, p[1:], p[2:], strict=False)


def _records(word: Iterable[int], best: Callable[[int, int], int]) -> int:
    return len(set(accumulate(word, best)))


@statistic(perm, "asc")
def ascent_count(p: Permutation) -> int:
    """The number of ascents: positions `i` with `πᵢ < πᵢ₊₁`.

    The Eulerian numbers give its distribution (Stanley, Enumerative Combinatorics 1).

    >>> ascent_count([3, 5, 1, 4, 2])
    2
    """
    return sum(map(lt, p.values, p.values[1:]))


@statistic(perm, "pk")
def peak_count(p: Permutation) -> int:
    """The number of peaks: interior positions `i` with `πᵢ₋₁ < πᵢ > πᵢ₊₁`.

    See Stembridge, Enriched P-partitions (1997). FindStat St000023.

    >>> peak_count([3, 5, 1, 4, 2])
    2
    """
    return sum([a < b > c for a, b, c in _triples(p)])


@statistic(perm, "val")
def valley_count(p: Permutation) -> int:
    """The number of valleys: interior positions `i` with `πᵢ₋₁ > πᵢ < πᵢ₊₁`.

    See Françon and Viennot (1979), who count permutations by peaks, valleys, double ascents and double descents.

    >>> valley_count([3, 5, 1, 4, 2])
    1
    """
    return sum([a > b < c for a, b, c in _triples(p)])


@statistic(perm, "lrmax")
def left_to_right_maxima(p: Permutation) -> int:
    """The number of left-to-right maxima, or records: letters greater than all before them.

    Each of the four kinds of record is distributed as the cycles are (Rényi, 1962).

    >>> left_to_right_maxima([3, 5, 1, 4, 2])
    2
    """
    return _records(p, max)


@statistic(perm, "lrmin")
def left_to_right_minima(p: Permutation) -> int:
    """The number of left-to-right minima: records that are less than all letters before them.

    See Rényi (1962).

    >>> left_to_right_minima([4, 5, 3, 1, 2])
    3
    """
    return _records(p, min)


@statistic(perm, "rlmax")
def right_to_left_maxima(p: Permutation) -> int:
    """The number of right-to-left maxima: records that are greater than all letters after them.

    See Rényi (1962).

    >>> right_to_left_maxima([3, 5, 1, 4, 2])
    3
    """
    return _records(p[::-1], max)


@statistic(perm, "rlmin")
def right_to_left_minima(p: Permutation) -> int:
    """The number of right-to-left minima: records that are less than all letters after them.

    See Rényi (1962).

    >>> right_to_left_minima([3, 5, 1, 4, 2])
    2
    """
    return _records(p[::-1], min)


@statistic(perm, "den")
def denert_statistic(p: Permutation) -> int:
    """Denert's statistic: the sum of the excedances, plus the inversions among their letters and among the others.

    It is due to Denert (1990), and this form of it to Foata and Zeilberger (1990). FindStat St000156.

    >>> denert_statistic([3, 5, 1, 4, 2])
    4
    """
    above = {i: value for i, value in enumerate(p, 1) if value > i}
    others = [value for i, value in enumerate(p, 1) if value <= i]
    return sum(above) + inversion_count(standardise(above.values())) + inversion_count(standardise(others))


@statistic(perm, "depth")
def depth(p: Permutation) -> int:
    """The depth: the sum of `πᵢ − i` over the excedances `i`, which is half the total displacement.

    It is due to Petersen and Tenner, The depth of a permutation (2015).

    >>> depth([3, 5, 1, 4, 2])
    5
    """
    return sum([abs(value - i) for i, value in enumerate(p, 1)]) // 2

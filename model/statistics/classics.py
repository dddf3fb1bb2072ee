"""Classical permutation statistics, for conjectures and for the gate."""

from bisect import bisect
from collections.abc import Iterable

from schett.model.declaring import statistic
from schett.model.families import perm
from schett.model.objects import Permutation
from schett.model.statistics.excedances import excedances
from schett.model.statistics.runs import descents
from schett.model.statistics.tally import Tally


def _longest_increasing(word: Iterable[int]) -> int:
    piles: list[int] = []
    for letter in word:
        pile = bisect(piles, letter)
        piles[pile : pile + 1] = [letter]
    return len(piles)


@statistic(perm, "inv")
def inversion_count(p: Permutation) -> int:
    """The number of pairs `i < j` with `πᵢ > πⱼ`."""
    later, total = Tally(p.size), 0
    for value in p[::-1]:
        total += later.through(value)
        later.add(value, 1)
    return total


@statistic(perm, "maj")
def major_index(p: Permutation) -> int:
    """The sum of the descents."""
    return sum(descents(p))


@statistic(perm, "fix")
def fixed_point_count(p: Permutation) -> int:
    """The number of positions with `πᵢ = i`."""
    return sum([value == i for i, value in enumerate(p, 1)])


@statistic(perm, "exc")
def excedance_count(p: Permutation) -> int:
    """The number of excedances."""
    return len(excedances(p))


@statistic(perm, "cycles")
def cycle_count(p: Permutation) -> int:
    """The number of cycles, fixed points included."""
    unseen, count = dict(enumerate(p, 1)), 0
    while unseen:
        start, value = unseen.popitem()
        while value != start:
            value = unseen.pop(value)
        count += 1
    return count


@statistic(perm, "lis")
def longest_increasing_subsequence(p: Permutation) -> int:
    """The length of a longest increasing subsequence.

    >>> longest_increasing_subsequence([1, 3, 2, 4])
    3
    """
    return _longest_increasing(p)


@statistic(perm, "lds")
def longest_decreasing_subsequence(p: Permutation) -> int:
    """The length of a longest decreasing subsequence."""
    return _longest_increasing(p[::-1])

"""Ascents, descents and the runs between them (Section 1, Lemma 2.3, Definition 2.6)."""

from collections.abc import Callable
from itertools import pairwise
from operator import gt, lt

from schett.model.declaring import statistic
from schett.model.families import perm
from schett.model.objects import Multiset, Permutation
from schett.model.statistics.parity import count_even, count_odd, sum_halves


def _run_lengths(p: Permutation, continues: Callable[[int, int], bool]) -> list[int]:
    lengths = [1] if p.size else []
    for goes_on in map(continues, p.values, p.values[1:]):
        if goes_on:
            lengths[-1] += 1
        else:
            lengths.append(1)
    return lengths


@statistic(perm, "ASC")
def ascents(p: Permutation) -> frozenset[int]:
    """The positions `i` with `πᵢ < πᵢ₊₁`."""
    return frozenset([i for i, (a, b) in enumerate(pairwise(p), 1) if a < b])


@statistic(perm, "DES")
def descents(p: Permutation) -> frozenset[int]:
    """The positions `i` with `πᵢ > πᵢ₊₁`.

    >>> sorted(descents([3, 1, 8, 9, 7, 2, 4, 5, 6]))
    [1, 4, 5]
    """
    return frozenset([i for i, (a, b) in enumerate(pairwise(p), 1) if a > b])


@statistic(perm, "des")
def descent_count(p: Permutation) -> int:
    """The number of descents."""
    return len(descents(p))


@statistic(perm, "DT")
def modified_descent_tops(p: Permutation) -> frozenset[int]:
    """The values `πᵢ − 1` at the descents `i`: the modified set of Definition 2.6."""
    return frozenset([p(i) - 1 for i in descents(p)])


@statistic(perm, "DB")
def descent_bottoms(p: Permutation) -> frozenset[int]:
    """The values `πᵢ₊₁` at the descents `i`."""
    return frozenset([p(i + 1) for i in descents(p)])


@statistic(perm, "DR")
def descending_runs(p: Permutation) -> Multiset:
    """The lengths of the maximal descending runs.

    >>> print(descending_runs([3, 1, 8, 9, 7, 2, 4, 5, 6]))
    {3,2,1,1,1,1}
    """
    return Multiset(_run_lengths(p, gt))


@statistic(perm, "AR")
def ascending_runs(p: Permutation) -> Multiset:
    """The lengths of the maximal ascending runs."""
    return Multiset(_run_lengths(p, lt))


@statistic(perm, "odr")
def odd_descending_runs(p: Permutation) -> int:
    """The number of descending runs of odd length."""
    return count_odd(_run_lengths(p, gt))


@statistic(perm, "edr")
def even_descending_runs(p: Permutation) -> int:
    """The number of descending runs of even length."""
    return count_even(_run_lengths(p, gt))


@statistic(perm, "oar")
def odd_ascending_runs(p: Permutation) -> int:
    """The number of ascending runs of odd length."""
    return count_odd(_run_lengths(p, lt))


@statistic(perm, "ear")
def even_ascending_runs(p: Permutation) -> int:
    """The number of ascending runs of even length."""
    return count_even(_run_lengths(p, lt))


@statistic(perm, "mnd")
def nonoverlapping_descents(p: Permutation) -> int:
    """The most descents that can be chosen with no letter shared.

    >>> nonoverlapping_descents([4, 3, 2, 1])
    2
    """
    return sum_halves(_run_lengths(p, gt))


@statistic(perm, "mna")
def nonoverlapping_ascents(p: Permutation) -> int:
    """The most ascents that can be chosen with no letter shared."""
    return sum_halves(_run_lengths(p, lt))


@statistic(perm, "idr")
def initial_descending_run(p: Permutation) -> int:
    """The length of the first descending run; 0 for the empty permutation."""
    return sum(_run_lengths(p, gt)[:1])


@statistic(perm, "iar")
def initial_ascending_run(p: Permutation) -> int:
    """The length of the first ascending run; 0 for the empty permutation."""
    return sum(_run_lengths(p, lt)[:1])

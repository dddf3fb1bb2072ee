"""Excedances and weak excedances (Sections 2.3 and 2.4)."""

from schett.model.declaring import statistic
from schett.model.families import perm
from schett.model.objects import Permutation


def _most_apart(positions: frozenset[int]) -> int:
    """The size of a largest subset with no two neighbours: choosing greedily from the left is best."""
    chosen: set[int] = set()
    for position in sorted(positions):
        if position - 1 not in chosen:
            chosen.add(position)
    return len(chosen)


@statistic(perm, "EXC")
def excedances(p: Permutation) -> frozenset[int]:
    """The positions `i` with `πᵢ > i`."""
    return frozenset([i for i, value in enumerate(p, 1) if value > i])


@statistic(perm, "WEXC")
def modified_weak_excedances(p: Permutation) -> frozenset[int]:
    """The numbers `i − 1` for the positions `i ≥ 2` with `πᵢ ≥ i`: the paper's modified set."""
    return frozenset([i - 1 for i, value in enumerate(p[1:], 2) if value >= i])


@statistic(perm, "mne")
def nonoverlapping_excedances(p: Permutation) -> int:
    """The most excedances that can be chosen with no two adjacent.

    >>> nonoverlapping_excedances([2, 4, 5, 1, 3, 6, 8, 7, 9])
    3
    """
    return _most_apart(excedances(p))


@statistic(perm, "mnw")
def nonoverlapping_weak_excedances(p: Permutation) -> int:
    """The most weak excedances after position 1 that can be chosen with no two adjacent."""
    return _most_apart(modified_weak_excedances(p))

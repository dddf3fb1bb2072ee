"""Peaks and left peaks, by the parity of their values (Sections 1 and 3.2)."""

from collections.abc import Sequence

from schett.model.declaring import statistic
from schett.model.families import perm
from schett.model.objects import Permutation
from schett.model.statistics.parity import count_even, count_odd


def _peaks(word: Sequence[int]) -> list[int]:
    return [b for a, b, c in zip(word, word[1:], word[2:], strict=False) if a < b > c]


@statistic(perm, "LPK")
def left_peaks(p: Permutation) -> frozenset[int]:
    """The values `πᵢ` with `πᵢ₋₁ < πᵢ > πᵢ₊₁`, where `π₀ = 0`.

    >>> sorted(left_peaks([3, 2, 7, 1, 6, 5, 4]))
    [3, 6, 7]
    """
    return frozenset(_peaks((0, *p)))


@statistic(perm, "lpk_o")
def odd_left_peaks(p: Permutation) -> int:
    """The number of left peaks with an odd value."""
    return count_odd(left_peaks(p))


@statistic(perm, "lpk_e")
def even_left_peaks(p: Permutation) -> int:
    """The number of left peaks with an even value."""
    return count_even(left_peaks(p))


@statistic(perm, "pk_o")
def odd_peaks(p: Permutation) -> int:
    """The number of inner peaks with an odd value."""
    return count_odd(_peaks(p.values))


@statistic(perm, "pk_e")
def even_peaks(p: Permutation) -> int:
    """The number of inner peaks with an even value."""
    return count_even(_peaks(p.values))

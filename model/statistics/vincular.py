"""The two vincular counts of Section 2.5, listed by value."""

from collections.abc import Iterable
from itertools import pairwise

from schett.model.declaring import statistic
from schett.model.families import perm
from schett.model.objects import Permutation
from schett.model.statistics.tally import Tally


def _straddled(p: Permutation, neighbours: Iterable[tuple[int, int, int]]) -> tuple[int, ...]:
    """For each (letter, top, bottom) in turn: how many descents met so far lie across the letter."""
    counts, spans = [0] * p.size, Tally(p.size)
    for letter, top, bottom in neighbours:
        counts[letter - 1] = spans.through(letter)
        if top > bottom:
            spans.add(bottom + 1, 1)
            spans.add(top, -1)
    return tuple(counts)


@statistic(perm, "v31_2")
def descents_straddling_from_left(p: Permutation) -> tuple[int, ...]:
    """For each value `i`, the number of patterns 31-2 in which `i` is the 2.

    >>> descents_straddling_from_left([5, 2, 4, 1, 3, 9, 7, 6, 8])
    (0, 0, 2, 1, 0, 0, 0, 1, 0)
    """
    return _straddled(p, ((b, a, b) for a, b in pairwise(p)))


@statistic(perm, "v2_31")
def descents_straddling_from_right(p: Permutation) -> tuple[int, ...]:
    """For each value `i`, the number of patterns 2-31 in which `i` is the 2."""
    return _straddled(p, ((a, a, b) for b, a in pairwise(p[::-1])))

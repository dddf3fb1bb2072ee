"""Foata's second transformation.

With the word kept backwards, a step of it and a step of its inverse are one operation on a span of the word. Call a
letter *chosen* if it lies on the same side of the span's last letter as the first does, or is that last letter. Each
chosen letter moves to the place of the next, and the last to the front.

A step compares every letter of its span, so the work is quadratic. On long words NumPy does it.
"""

from collections.abc import Iterable
from typing import Any

from schett.model.declaring import bijection
from schett.model.families import perm
from schett.model.objects import Permutation

_LONGEST_IN_A_LIST, _FEW_RUNS = 200, 3


def _rotate_list(word: list[int], first: int, last: int) -> None:
    carried = pivot = word[last]
    side = word[first] > pivot
    for i in range(first, last):
        if (word[i] > pivot) == side:
            word[i], carried = carried, word[i]
    word[last] = carried


def _common_prefix(flags: Any, shift: int) -> int:
    """For how long the flags agree with themselves, moved by `shift`."""
    differences: bytes = (flags[:-shift] != flags[shift:]).tobytes()
    return (differences + b"\1").find(1)


def _rotate_array(word: Any, first: int, last: int) -> None:
    span, carried = word[first : last + 1], word[last]
    chosen = span >= carried if span[0] > carried else span <= carried
    flags, start = chosen.tobytes() + b"\0", 0
    # The first few runs of evenly spaced chosen letters move as slices. In an orderly word there are no others.
    for _ in range(_FEW_RUNS):
        step = max(flags.find(1, start + 1) - start, 1)
        stop = flags.find(0, start) if step == 1 else start + step + _common_prefix(chosen[start:], step)
        run = span[start:stop:step]
        leaving, run[1:] = run[-1], run[:-1]
        run[0], carried = carried, leaving
        if (start := flags.find(1, stop)) == -1:
            return
    rest, (places,) = span[start:], chosen[start:].nonzero()
    rest[places[1:]] = rest.take(places[:-1])
    rest[0] = carried


def _rotated(p: Permutation, spans: Iterable[tuple[int, int]]) -> Permutation:
    word: Any = list(p)
    rotate = _rotate_list
    if p.size > _LONGEST_IN_A_LIST:
        import numpy as np

        word, rotate = np.array(word, np.int32), _rotate_array
    for first, last in spans:
        rotate(word, first, last)
    return Permutation(map(int, word[::-1]))


@bijection(perm, perm, "foata", result="Foata", example="14253", carries={"maj": "inv"})
def foata_transformation(p: Permutation) -> Permutation:
    """Foata's second transformation, which turns `maj` into `inv`.

    The image grows by a letter x of the permutation at a time. It is cut after each letter on the same side of x as
    its last, the last letter of each piece moves to the piece's front, and x is appended. It is due to Foata, On the
    Netto inversion number of a sequence (1968).

    >>> print(foata_transformation([1, 4, 2, 5, 3]))
    [4,5,1,2,3]
    """
    return _rotated(p, [(0, last) for last in range(p.size)])


@foata_transformation.undone_by
def foata_transformation_inverse(p: Permutation) -> Permutation:
    """The inverse of Foata's second transformation, which turns `inv` into `maj`.

    >>> print(foata_transformation_inverse([4, 5, 1, 2, 3]))
    [1,4,2,5,3]
    """
    return _rotated(p, [(first, p.size - 1) for first in range(p.size)])

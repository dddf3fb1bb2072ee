"""Small integer combinations of a few columns, the size and 1 that give a target column.

Floating point only proposes them: whoever asks checks each exactly.
"""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import groupby
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]
GREATEST_COEFFICIENT, GREATEST_DIVISOR, _GREATEST_CONSTANT = 9, 4, 100
_TINY = 1e-7


class Combination(NamedTuple):
    """`coefficients` are those of some statistics, of n, and of 1."""

    coefficients: tuple[int, ...]
    divisor: int

    def value(self, entries: Sequence[Any], n: int) -> Any:
        total = sum(a * b for a, b in zip(self.coefficients, (*entries, n, 1), strict=True))
        return total if self.divisor == 1 else Fraction(total) / self.divisor

    def text(self, names: Sequence[str], whole: bool) -> str:
        """
        >>> Combination((-1, 1, 0), 2).text(["odr(p)"], whole=True)
        '(n - odr(p)) // 2'
        """
        parts = [(a, name) for a, name in zip(self.coefficients, (*names, "n", ""), strict=True) if a]
        parts.insert(0, parts.pop(next((i for i, (a, _) in enumerate(parts) if a > 0), 0)))
        words = ((a, name if name and abs(a) == 1 else f"{abs(a)} * {name}".removesuffix(" * ")) for a, name in parts)
        text = " ".join(f"{'+' if a > 0 else '-'} {word}" for a, word in words).removeprefix("+ ")
        text = f"-{text[2:]}" if text[0] == "-" else text
        if self.divisor == 1:
            return text
        return f"{f'({text})' if len(parts) > 1 else text} {'//' if whole else '/'} {self.divisor}"

    @property
    def cost(self) -> float:
        *of_statistics, of_size, constant = self.coefficients
        unusual = sum(a != 1 for a in of_statistics) + bool(of_size) + bool(constant) + (self.divisor > 1)
        return 0.4 * unusual


def fit(columns: Array, target: Array, sizes: Array) -> Combination | None:
    """The combination of all the columns that comes nearest, if its coefficients are small and none is idle."""
    varies = len(set(sizes)) > 1
    solution = np.linalg.lstsq(np.vstack([columns, sizes * varies, np.ones(len(sizes))]).T, target)[0]
    for divisor in range(1, GREATEST_DIVISOR + 1):
        whole = np.rint(solution * divisor)
        if np.allclose(whole, solution * divisor, rtol=0, atol=1e-5) and whole[:-2].all() and whole.any():
            small = abs(whole[:-1]).max() <= GREATEST_COEFFICIENT and abs(whole[-1]) <= _GREATEST_CONSTANT
            return Combination(tuple(map(int, whole)), divisor) if small else None
    return None


def _without(vectors: Array, direction: Array) -> Array:
    if (length := direction @ direction) < _TINY:
        return vectors
    rest: Array = vectors - np.multiply.outer(vectors @ direction / length, direction)
    return rest


def _beyond_size(columns: Array, target: Array, sizes: Array) -> tuple[Array, Array]:
    both = _without(_without(np.vstack([columns, target]), np.ones(len(sizes))), sizes - sizes.mean())
    return both[:-1], both[-1]


def _directions(vectors: Array) -> Array:
    """A number that parallel vectors share, and others all but never do. It is 0 for the null vector."""
    lengths = np.sqrt(np.einsum("ij,ij->i", vectors, vectors))
    slant = 1 + abs(vectors @ np.sin(np.arange(1, vectors.shape[1] + 1) ** 2)) / np.maximum(lengths, _TINY)
    return np.where(lengths > _TINY, slant, 0)


def _groups(vectors: Array) -> Array:
    """The same label for parallel vectors, and 0 for the null vector."""
    keys = _directions(vectors)
    order, labels = keys.argsort(), np.empty(len(keys), int)
    labels[order] = np.cumsum(np.diff(keys[order], prepend=0) > 1e-11)
    return labels


def could_give(columns: Array, target: Array, sizes: Array) -> Array:
    """Which columns are themselves a combination of the target, the size and 1."""
    found: Array = _directions(_without(*_beyond_size(columns, target, sizes))) == 0
    return found


def _spanning(vectors: Array, target: Array, count: int) -> Iterator[tuple[int, ...]]:
    if len(vectors) < count or target @ target < _TINY:
        return
    labels, firsts = np.unique(_groups(vectors), return_index=True)
    kept = np.sort(firsts[labels > 0])
    vectors = vectors[kept]
    if count > 2:
        for i, pivot in enumerate(vectors):
            for rest in _spanning(_without(vectors[i + 1 :], pivot), _without(target, pivot), count - 1):
                yield kept[i], *kept[i + 1 :][list(rest)]
        return
    # Two vectors span the target exactly if they are parallel once it is taken out.
    labels = _groups(_without(vectors, target))
    shared = np.flatnonzero((np.bincount(labels)[labels] > 1) & (labels > 0))
    for _, group in groupby(sorted(shared, key=labels.__getitem__), labels.__getitem__):
        first, *others = group
        yield from ((kept[first], kept[other]) for other in others)


def spanning(columns: Array, target: Array, sizes: Array, count: int) -> Iterator[tuple[int, ...]]:
    """The places of `count` columns, two or more, that seem to give the target. Earlier columns are preferred."""
    return _spanning(*_beyond_size(columns, target, sizes), count)

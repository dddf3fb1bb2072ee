"""Permutations with cycles of restricted lengths."""

from collections.abc import Callable, Iterator, Sequence
from itertools import pairwise
from math import lgamma, log, perm
from random import Random

from schett.model.declaring import family
from schett.model.families.draws import log_concave_draw
from schett.model.families.prefixes import Prefix, words
from schett.model.objects import Permutation


def _recurrence(n: int, factor: Callable[[int], int]) -> int:
    """Term n of `aₘ = factor(m)·aₘ₋₁ + (m − 1)·aₘ₋₂`, from `a₀ = 1`. Halving keeps the products balanced."""

    def matrix(low: int, high: int) -> tuple[int, int, int, int]:
        if low == high:
            return factor(low), low - 1, 1, 0
        middle = (low + high) // 2
        (a, b, c, d), (e, f, g, h) = matrix(middle + 1, high), matrix(low, middle)
        return a * e + b * g, a * f + b * h, c * e + d * g, c * f + d * h

    return matrix(1, n)[0] if n else 1


def _by_cycles(code: Sequence[int], closes: Callable[[bool, int, int], bool]) -> Permutation:
    """Each entry picks the next letter of a cycle, or with 0 asks to end it.

    `closes` decides, from that wish, the cycle's length and the number of unused letters.
    """
    values, unused, cycle = [0] * len(code), list(range(len(code), 0, -1)), list[int]()
    for entry in code:
        cycle.append(unused.pop())
        choice = entry % (len(unused) + 1)
        if not unused or closes(choice == 0, len(cycle), len(unused)):
            for letter, image in pairwise([*cycle, cycle[0]]):
                values[letter - 1] = image
            cycle = []
        elif choice:
            unused[-1], unused[-choice] = unused[-choice], unused[-1]
    return Permutation(values)


def _long_cycle(p: Permutation) -> str | None:
    values = (0, *p)
    found = (f"sends {i} to {j} but {j} to {values[j]}" for i, j in enumerate(values) if values[j] != i)
    return next(found, None)


def _uniform_involution(n: int, rng: Random) -> list[int]:
    pairs = log_concave_draw(
        range(n // 2 + 1),
        lambda k: -lgamma(k + 1) - k * log(2) - lgamma(n - 2 * k + 1),
        lambda low, high: (perm(high, high - low) << high - low, perm(n - 2 * low, 2 * (high - low))),
        rng,
    )
    code: list[int] = []
    while left := n - len(code):
        paired = rng.randrange(left) < 2 * pairs
        code += [rng.randrange(1, left), 0] if paired else [0]
        pairs -= paired
    return code


@family(
    kind=Permutation,
    count=lambda n: _recurrence(n, lambda _: 1),
    violation=_long_cycle,
    decode=lambda code: _by_cycles(code, lambda wished, length, _: wished or length == 2),
    uniform_code=_uniform_involution,
    comfortable_size=1200,
)
def involution(n: int) -> Iterator[Permutation]:
    """permutations that are their own inverses

    >>> print(*involution.members(3))
    [1,2,3] [1,3,2] [2,1,3] [3,2,1]
    """

    def images(word: Prefix) -> list[int]:
        i = len(word) + 1
        return [word.index(i) + 1] if i in word else [j for j in range(i, n + 1) if j not in word]

    return map(Permutation, words(n, images))


def _decode_derangement(code: Sequence[int]) -> Permutation:
    return _by_cycles(code if len(code) > 1 else (), lambda wished, length, unused: wished and length > 1 < unused)


def _uniform_derangement(n: int, rng: Random) -> list[int]:
    """A uniform permutation, again and again until no cycle ends where it starts."""
    while True:
        code = [rng.randrange(choices) for choices in range(n, 0, -1)]
        if n == 1 or (0, 0) not in pairwise([0, *code]):
            return code


@family(
    kind=Permutation,
    count=lambda n: _recurrence(n, lambda m: m - 1),
    violation=lambda p: next((f"fixes {i}" for i, value in enumerate(p, 1) if value == i), None),
    decode=_decode_derangement,
    uniform_code=_uniform_derangement,
    comfortable_size=1200,
)
def derangement(n: int) -> Iterator[Permutation]:
    """permutations with no fixed point

    >>> print(*derangement.members(3))
    [2,3,1] [3,1,2]
    """
    return map(Permutation, words(n, lambda word: sorted(set(range(1, n + 1)) - {*word, len(word) + 1})))

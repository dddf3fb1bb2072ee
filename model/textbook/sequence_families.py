"""Inversion sequences, ascent sequences and parking functions."""

from collections import Counter
from collections.abc import Iterator, Sequence
from functools import cache
from itertools import accumulate, product
from math import factorial
from operator import lt
from random import Random

from schett.model.declaring import family
from schett.model.errors import InputError
from schett.model.families.base import weighted_choice
from schett.model.families.prefixes import Prefix, words
from schett.model.textbook.sequence import IntegerSequence

LARGEST_COUNTED = 1000
LARGEST_UNIFORM = 200


def _too_high(e: IntegerSequence, limits: Iterator[int] | range) -> str | None:
    for i, (entry, limit) in enumerate(zip(e, limits, strict=False), 1):
        if entry > limit:
            return f"has {entry} at position {i}, where the most allowed is {limit}"
    return None


@family(
    kind=IntegerSequence,
    count=factorial,
    violation=lambda e: _too_high(e, range(e.size)),
    decode=lambda code: IntegerSequence([entry % i for i, entry in enumerate(code, 1)]),
    uniform_code=lambda n, rng: [rng.randrange(i + 1) for i in range(n)],
    comfortable_size=1200,
)
def inversion_sequence(n: int) -> Iterator[IntegerSequence]:
    """sequences with 0 ≤ eᵢ < i

    >>> print(*inversion_sequence.members(2))
    [0,0] [0,1]
    """
    return map(IntegerSequence, product(*(range(i + 1) for i in range(n))))


def _ascent_limits(word: Sequence[int]) -> Iterator[int]:
    """The greatest entry allowed at each position, and after the last."""
    return accumulate(map(lt, (-1, *word), word), initial=0)


def _decode_ascents(code: Sequence[int]) -> IntegerSequence:
    entries, limit = [-1], 0
    for entry in code:
        entries.append(entry % (limit + 1))
        limit += entries[-2] < entries[-1]
    return IntegerSequence(entries[1:])


def _fishburn_number(n: int) -> int:
    """By Zagier's formula, from Glaisher's numbers T, with `Σ Tₖ x²ᵏ⁺¹/(2k + 1)! = sin 2x / (2 cos 3x)`."""
    from flint import fmpz, fmpz_poly  # slow to import

    if n > LARGEST_COUNTED:
        raise InputError(f"ascent sequences are counted up to size {LARGEST_COUNTED:,}")
    glaisher: list[fmpz] = []
    rising = fmpz_poly([1])
    for k in range(n + 1):
        earlier = fmpz(0)
        for j, number in enumerate(glaisher):
            earlier = -9 * (earlier + fmpz.bin_uiui(2 * k + 1, 2 * j + 1) * number)
        glaisher.append((-4) ** k - earlier)
        rising *= fmpz_poly([24 * k + 1, 1]) if k < n else 1
    return int(sum(map(fmpz.__mul__, rising.coeffs(), glaisher)) // (24**n * factorial(n)))


@cache
def _completions(remaining: int, limit: int) -> list[int]:
    """For each last entry, the ways to add so many more, if the next may be at most `limit`."""
    if not remaining:
        return [1] * (limit + 1)
    level, raised = _completions(remaining - 1, limit), _completions(remaining - 1, limit + 1)[: limit + 1]
    return list(accumulate(map(int.__sub__, level, raised), initial=sum(raised)))[1:]


def _uniform_ascents(n: int, rng: Random) -> list[int]:
    if n > LARGEST_UNIFORM:
        raise InputError(f"ascent sequences are sampled uniformly up to size {LARGEST_UNIFORM}")
    entries, limit = [-1], 0
    for remaining in reversed(range(n)):
        weights = [_completions(remaining, limit + (entry > entries[-1]))[entry] for entry in range(limit + 1)]
        entries.append(weighted_choice(weights, rng))
        limit += entries[-2] < entries[-1]
    return entries[1:]


@family(
    kind=IntegerSequence,
    count=_fishburn_number,
    violation=lambda e: _too_high(e, _ascent_limits(e.values)),
    decode=_decode_ascents,
    uniform_code=_uniform_ascents,
    comfortable_size=1200,
)
def ascent_sequence(n: int) -> Iterator[IntegerSequence]:
    """sequences from 0 in which each entry is at most one more than the number of ascents before it

    They are due to Bousquet-Mélou, Claesson, Dukes and Kitaev (2010). The Fishburn numbers count them.

    >>> print(*ascent_sequence.members(3))
    [0,0,0] [0,0,1] [0,1,0] [0,1,1] [0,1,2]
    """
    return map(IntegerSequence, words(n, lambda word: range(max(_ascent_limits(word)) + 1)))


def _unparked(e: IntegerSequence) -> str | None:
    if 0 in e.values:
        return "holds 0, and the spaces are numbered from 1"
    short = (i for i, entry in enumerate(sorted(e), 1) if entry > i)
    return next((f"has fewer than {i} of its entries in 1..{i}" for i in short), None)


def _decode_parking(code: Sequence[int]) -> IntegerSequence:
    """Pollak's circle of n + 1 spaces, turned so that the one left empty is the last."""
    spaces = len(code) + 1
    wishes = Counter(entry % spaces for entry in code)
    surplus = list(accumulate(wishes[space] - 1 for space in range(spaces)))
    vacant = surplus.index(min(surplus))
    return IntegerSequence([(entry - vacant) % spaces for entry in code])


@family(
    kind=IntegerSequence,
    count=lambda n: (n + 1) ** n // (n + 1),
    violation=_unparked,
    decode=_decode_parking,
    uniform_code=lambda n, rng: [rng.randrange(n + 1) for _ in range(n)],
    comfortable_size=1200,
)
def parking_function(n: int) -> Iterator[IntegerSequence]:
    """sequences from 1 whose i-th smallest entry is at most i

    They are due to Konheim and Weiss (1966).

    >>> print(*parking_function.members(2))
    [1,1] [1,2] [2,1]
    """

    def wishes(word: Prefix) -> range:
        # The spaces from k on are all taken once n + 1 − k cars want them.
        full = [k for cars, k in enumerate(sorted(word, reverse=True), 1) if cars == n + 1 - k]
        return range(1, min(full, default=n + 1))

    return map(IntegerSequence, words(n, wishes))

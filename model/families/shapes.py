"""Extreme members and shrinking, for any family, by way of its codes."""

import time
from collections.abc import Callable, Iterator, Sequence
from itertools import cycle, islice, takewhile
from random import Random

from schett.model.families.base import Family, T

# Repeated, these give identities, reversals, rotations, combs, zigzags, stars and deep paths.
_MOTIFS = ((0,), (-1,), (1,), (2,), (1, 0), (0, -1), (-1, 0), (2, 0, 0))
SHAPES = len(_MOTIFS) + 2
# Just past one digit, and past masks and integers of 8, 16, 32 and 64 bits.
_LIMITS = {10, 11, 12, 18, 34, 66, 130, 258}


def extreme_code(shape: int, length: int) -> list[int]:
    """The code of one of the `SHAPES` shapes that uniform sampling all but never gives."""
    half = length // 2
    if shape == len(_MOTIFS):
        return [half] * half + [0] * (length - half)
    if shape == len(_MOTIFS) + 1:
        return [0] * half + [-1] * (length - half)
    return list(islice(cycle(_MOTIFS[shape]), length))


def _simpler(code: list[int]) -> Iterator[list[int]]:
    widths = [1 << power for power in range(len(code).bit_length() - 1, -1, -1)]
    spans = [(start, start + width) for width in widths for start in range(0, len(code), width)]
    yield from (code[:start] + code[stop:] for start, stop in spans)
    for start, stop in spans:
        if any(code[start:stop]):
            yield code[:start] + [0] * len(code[start:stop]) + code[stop:]
    for i, entry in enumerate(code):
        if entry > 0:
            # A letter counted by this entry can go only if the entry goes down with it.
            lowered = [*code[:i], entry - 1, *code[i + 1 :]]
            yield from (lowered[:j] + lowered[j + 1 :] for j in {i + 1, len(code) - 1} if j < len(code))
            yield from ([*code[:i], entry // 2, *code[i + 1 :]], lowered)


def shrink(family: Family[T], code: list[int], fails: Callable[[T], bool], seconds: float) -> T:
    """A member that still fails, and that no single simplification of its code improves, time allowing."""
    deadline = time.monotonic() + seconds

    def stop() -> bool:
        return time.monotonic() > deadline

    # A shorter extreme member may fail where no step-by-step simplification leads, as when a sum overflows.
    extremes = (extreme_code(shape, length) for length in range(min(len(code), 70)) for shape in range(SHAPES))
    code = next(
        (shorter for shorter in takewhile(lambda _: not stop(), extremes) if fails(family.decode(shorter))), code
    )
    passing: set[T] = set()
    improved = True
    while improved:
        improved = False
        for candidate in _simpler(code):
            if stop():
                break
            if (member := family.decode(candidate)) in passing:
                continue
            if fails(member):
                code, improved = candidate, True
                break
            passing.add(member)
    return family.decode(code)


def probe_codes(family: Family[T], sizes: Sequence[int], rng: Random) -> Iterator[list[int]]:
    """At each size a random code and an extreme one; all the extreme ones where machine limits bite."""
    shapes = cycle(range(SHAPES))
    for n in sizes:
        if family.min_size <= n and (family.max_size is None or n <= family.max_size):
            yield family.random_code(n, rng)
            for shape in islice(shapes, SHAPES if n in _LIMITS or n == sizes[-1] else 1):
                yield extreme_code(shape, family.code_length(n))

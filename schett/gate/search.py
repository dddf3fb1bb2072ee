"""The search for the smallest input that fails: all small ones, then random and extreme ones, shrunk."""

import time
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from functools import cache, lru_cache
from random import Random
from typing import Any, Generic, TypeVar

from attrs import Factory, define, frozen

from schett.gate.programs import Unknown
from schett.kit.model import members
from schett.model import Family, InputError, show
from schett.model.families.shapes import probe_codes, shrink

F = TypeVar("F")
# Each pair is for a run of many operations, and for one of few.
_IN_FULL = {"catalan": (7, 8), "baxter": (6, 6), "factorial": (6, 7)}
_LISTED = (1500, 12_000)
# The further random members of size n: the first over n³, but no fewer than the second through size 40.
_SHARE = ((30_000, 5), (200_000, 20))
_SECONDS_TO_SHRINK, _LISTED_TO_SETTLE = 5, 20_000
# In CPU seconds of this process, for one large input and for all. A specification's own code may be exponential.
_LONGEST_STEP, _LONGEST_CLIMB = 1, 30


def size_in(family: Family[Any], member: Any) -> int:
    """Of invalid data, and where the family cannot tell, the length of the text stands in."""
    try:
        return family.size_of(member)
    except (InputError, AttributeError, TypeError):
        return len(show(member))


def holds(family: Family[Any], candidate: Any) -> bool | None:
    """None if the family cannot tell. A user's test for members may raise what it likes on strange data."""
    with suppress(Exception):
        return candidate in family
    return None


@cache
def smallest(family: Family[Any], objects: int = 200) -> list[Any]:
    return [member for n in range(family.min_size, family.reach(objects) + 1) for member in members(family, n)]


@cache
def is_within(family: Family[Any], other: Family[Any]) -> bool:
    """As far as the small members show."""
    return family is other or all(holds(other, member) for member in smallest(family, 1000))


@frozen
class Depth:
    """Without `up_to`, a run that has only a `few` operations to check lists more in full."""

    up_to: int | None
    max_size: int
    seed: int
    few: bool

    def in_full(self, family: Family[Any]) -> int:
        if self.up_to is not None:
            return min(self.up_to, self.max_size)
        usual = _IN_FULL[family.growth][self.few] if family.growth else family.reach(_LISTED[self.few])
        return min(usual, self.max_size)

    def greatest(self, family: Family[Any]) -> int:
        return self.max_size if family.uniform and family.growth else min(self.max_size, family.comfortable_size)


def _codes(family: Family[Any], depth: Depth) -> Iterator[list[int]]:
    sizes, rng = range(depth.in_full(family) + 1, depth.greatest(family) + 1), Random(depth.seed)
    # Large members cost the most, so a run of many operations has extreme ones at one such size in eight.
    shaped = [n for n in sizes if depth.few or n <= 66 or n % 8 == 2 or n == sizes[-1]]
    yield from probe_codes(family, shaped, rng)
    most = family.estimate(depth.in_full(family)) // 2 + 2  # whoever lists little wants a short run
    share, fewest = _SHARE[depth.few]
    for n in sizes:
        if family.min_size <= n <= (n if family.max_size is None else family.max_size):
            draws = min(max(share // n**3, fewest * (n <= 40), n not in shaped), most)
            yield from (family.random_code(n, rng) for _ in range(draws))


@lru_cache(maxsize=32)
def probes(family: Family[Any], depth: Depth) -> list[tuple[list[int], Any]]:
    """Distinct members beyond those listed in full, each with its code, in order of size."""
    found = {family.decode(code): code for code in sorted(_codes(family, depth), key=len)}
    return [(code, member) for member, code in found.items()]


@define
class Search(Generic[F]):
    """`judge` gives what is wrong at an input, or None, or raises Unknown. The other fields say how far it came."""

    judge: Callable[[Any], F | None]
    inputs: int = 0
    in_full: int | None = None
    largest: int | None = None
    full_sizes: list[int] = Factory(list)
    skipped: int = 0
    too_slow: bool = False

    def at(self, argument: Any) -> F | None:
        try:
            found = self.judge(argument)
        except Unknown:
            self.skipped += 1
            return None
        self.inputs += 1
        return found

    def among(self, arguments: Iterable[Any]) -> F | None:
        return next((found for found in map(self.at, arguments) if found is not None), None)

    def small(self, family: Family[Any], least: int, greatest: int, sizes_only: bool = False) -> F | None:
        for n in range(max(least, family.min_size), greatest + 1):
            inputs, skipped = self.inputs, self.skipped
            if (found := self.among([n] if sizes_only else members(family, n))) is not None:
                return found
            if self.skipped == skipped:
                self.in_full = n
                self.full_sizes.append(n)
            elif self.inputs > inputs:
                self.largest = n
        return None

    def large(self, family: Family[Any], depth: Depth, greatest: int | None = None) -> F | None:
        climb = probes(family, depth)
        started = time.process_time()
        for code, known in climb:
            member = known if family.growth else family.decode(code)  # which tells a plain tuple's size
            if (size := size_in(family, member)) > (size if greatest is None else greatest):
                break
            inputs, before = self.inputs, time.process_time()
            if (found := self.at(member)) is not None:
                return self._shrunk(family, code, (size, found), depth.in_full(family))
            self.largest = max(size, self.largest or 0) if self.inputs > inputs else self.largest
            if (now := time.process_time()) - started > _LONGEST_CLIMB or now - before > _LONGEST_STEP + size / 100:
                self.too_slow = True
                break
        return None

    def _shrunk(self, family: Family[Any], code: list[int], first: tuple[int, F], sound: int) -> F:
        found = [first]

        def fails(member: Any) -> bool:
            size = size_in(family, member)
            if (failure := self.at(member) if size > sound else None) is not None:
                found.append((size, failure))
            return failure is not None

        shrink(family, code, fails, _SECONDS_TO_SHRINK)
        # Shrinking finds a local minimum. Where the sizes below it can be listed, that settles the least size.
        below, deadline = range(sound + 1, found[-1][0]), time.monotonic() + _SECONDS_TO_SHRINK
        if len(below) < 30 and sum(map(family.estimate, below)) <= _LISTED_TO_SETTLE:
            any(time.monotonic() > deadline or fails(member) for n in below for member in members(family, n))
        return found[-1][1]

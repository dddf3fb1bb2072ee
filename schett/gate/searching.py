"""Looking for the smallest input that fails: all small ones, then random and extreme ones, shrunk."""

from collections.abc import Callable, Iterable
from functools import lru_cache
from random import Random
from typing import Any, Generic, TypeVar

from attrs import define, frozen

from schett.gate.implementations import Unknown
from schett.model import Family
from schett.model.families.shapes import probe_codes, shrink
from schett.properties.kit.model import members

F = TypeVar("F")
_IN_FULL = {"catalan": (7, 8), "baxter": (6, 6), "factorial": (6, 7)}
_SECONDS_TO_SHRINK = 5


@frozen
class Depth:
    """Without `up_to`, a run that has only a `few` operations to check lists more in full."""

    up_to: int | None
    max_size: int
    seed: int
    few: bool

    def in_full(self, family: Family[Any]) -> int:
        return min(_IN_FULL[family.growth][self.few] if self.up_to is None else self.up_to, self.max_size)


@lru_cache(maxsize=32)
def probes(family: Family[Any], depth: Depth) -> list[tuple[list[int], Any]]:
    last = depth.max_size if family.uniform else min(depth.max_size, family.comfortable_size)
    codes = probe_codes(family, range(depth.in_full(family) + 1, last + 1), Random(depth.seed))
    return [(code, family.decode(code)) for code in codes]


@define
class Search(Generic[F]):
    """`judge` gives what is wrong at an input, or None. The other fields say how far the search came."""

    judge: Callable[[Any], F | None]
    inputs: int = 0
    in_full: int | None = None
    largest: int | None = None

    def at(self, argument: Any) -> F | None:
        try:
            found = self.judge(argument)
        except Unknown:
            return None
        self.inputs += 1
        return found

    def among(self, arguments: Iterable[Any]) -> F | None:
        return next((found for found in map(self.at, arguments) if found is not None), None)

    def small(self, family: Family[Any], least: int, greatest: int, sizes_only: bool = False) -> F | None:
        for n in range(max(least, family.min_size), greatest + 1):
            if (found := self.among([n] if sizes_only else members(family, n))) is not None:
                return found
            self.in_full = n
        return None

    def large(self, family: Family[Any], depth: Depth, greatest: int | None = None) -> F | None:
        for code, member in probes(family, depth):
            if greatest is not None and member.size > greatest:
                break
            if (found := self.at(member)) is not None:
                return self._shrunk(family, code, found, depth.in_full(family))
            self.largest = member.size
        return None

    def _shrunk(self, family: Family[Any], code: list[int], first: F, sound: int) -> F:
        found = [first]

        def fails(member: Any) -> bool:
            if (failure := self.at(member) if member.size > sound else None) is not None:
                found.append(failure)
            return failure is not None

        shrink(family, code, fails, _SECONDS_TO_SHRINK)
        return found[-1]

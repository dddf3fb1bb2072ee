"""What a generator alone tells of its family: the listings, and the counts and estimates that they give."""

import hashlib
import sys
import time
from collections.abc import Callable, Iterable, Iterator
from itertools import islice, repeat
from typing import Any

from schett.model.errors import InputError, shorten
from schett.model.families.base import Family, T
from schett.model.families.estimates import extrapolated, extrapolated_slowly
from schett.model.notation.data import as_value, show, sort_key

# The most members of one size that are kept, to tell a member from a stranger and to draw from.
MOST_KEPT = 300_000
SURVEYED = 30_000


class GeneratedFamily(Family[T]):
    def __init__(self, generate: Callable[[int], Iterable[T]], count: Callable[[int], int] | None) -> None:
        self.generate, self.formula = generate, count
        self._kept: dict[int, dict[T, None] | None] = {}
        self._seconds: dict[int, float] = {}
        self._counts: dict[int, int] = {}
        self._cursors: dict[int, tuple[int, Iterator[T]]] = {}
        self._latest: tuple[Any, int] = (object(), 0)

    def __call__(self, *arguments: Any, **keywords: Any) -> Iterable[T]:
        """The function itself, so that it can recurse."""
        return self.generate(*arguments, **keywords)

    def __getstate__(self) -> dict[str, Any]:
        return vars(self) | {"_kept": {}, "_cursors": {}}

    def _sizes(self, most: int) -> Iterator[int]:
        return filter(self._has_size, range(self.min_size, self.min_size + most))

    @property
    def counts_quickly(self) -> bool:
        return self.formula is not None

    def _failing(self, doing: str, error: BaseException) -> InputError:
        return InputError(f"the family {self} fails {doing}: {type(error).__name__}: {error}")

    def _asked(self, function: Callable[..., Any], doing: str, *arguments: Any) -> Any:
        """The value of a function of the user's. A plain InputError is a refusal that it has worded itself."""
        try:
            return function(*arguments)
        except Exception as error:
            if type(error) is InputError:
                raise
            raise self._failing(f"to {doing} {shorten(show(arguments[0]))}", error) from None

    def _generated(self, n: int) -> Iterator[T]:
        try:
            if isinstance(found := self.generate(n), Iterator) and hasattr(self.generate, "cache_info"):
                raise TypeError("a cached iterator is empty the second time, so return a list or drop the cache")
            # The order of a set may differ from one process to the next.
            for member in sorted(found, key=sort_key) if isinstance(found, set | frozenset) else found:
                hash(member)
                yield member
        except (Exception, SystemExit) as error:
            advice = "; a member is a tuple, string, frozenset or frozen class" * ("unhashable" in str(error))
            advice = advice or "; min_size=1 leaves that size out" * (not n and "cached" not in str(error))
            raise InputError(f"{self._failing(f'at size {n}', error)}{advice}") from None

    def _noted(self, member: T, n: int) -> T:
        """The member last handed out is known, and so is its size."""
        self._latest = member, n
        return member

    def members(self, n: int) -> Iterator[T]:
        return map(self._noted, self._generated(n), repeat(n)) if self._has_size(n) else iter(())

    def _listed(self, n: int) -> dict[T, None] | None:
        """The members of size n, unless there are too many to keep."""
        if n not in self._kept:
            started = time.process_time()
            found = list(islice(self._generated(n), MOST_KEPT + 1))
            self._seconds[n] = time.process_time() - started
            self._kept[n] = dict.fromkeys(found) if len(found) <= MOST_KEPT else None
            self._counts |= {n: len(found)} if len(found) <= MOST_KEPT else {}
        return self._kept[n]

    def _if_listable(self, n: int) -> dict[T, None] | None:
        return self._listed(n) if n in self._kept or self.estimate(n) <= MOST_KEPT else None

    def _slow_after(self, n: int, objects: int) -> bool:
        # A generator may filter a far larger family, so few members need not mean little work.
        if self.estimate(n) <= SURVEYED:
            self._listed(n)
        return self._seconds.get(n, 0) > max(0.5, objects / 20_000)

    def _count(self, n: int) -> int:
        if self.formula:
            found = as_value(self._asked(self.formula, "count size", n))
            if type(found) is not int or found < 0:
                raise InputError(f"the count of {self} at size {n} is {shorten(repr(found))}, not a whole number")
            return found
        if n not in self._counts:
            self._counts[n] = sum(1 for _ in self._generated(n))
        return self._counts[n]

    def _survey(self, last: int = sys.maxsize) -> Iterator[tuple[int, dict[T, None]]]:
        """The small sizes with their members, for as long as listing is cheap."""
        work = 0
        for n in self._sizes(300):
            if n > last or (kept := self._listed(n)) is None:
                return
            yield n, kept
            if (work := work + len(kept)) > SURVEYED or self._seconds[n] > 0.5:
                return

    def estimate(self, n: int) -> int:
        if self.formula or not self._has_size(n):
            return self.count(n)
        known = {size: len(kept) for size, kept in self._survey(n) if kept}
        if n in self._counts:
            return self._counts[n]
        # Sizes with no member are passed over, as the odd ones are for perfect matchings.
        counts = list(known.values()) if len(known) > 1 else [1, max(known.values(), default=1)]
        *_, before, last = self.min_size - 2, self.min_size - 1, *known
        extended = extrapolated_slowly if len(counts) > 20 else extrapolated
        rough = extended(counts, len(counts) - 1 + (n - last) // (last - before))
        too_many = any(kept is None and size <= n for size, kept in self._kept.items())
        return max(rough, MOST_KEPT + 1) if too_many else rough

    def branches(self, n: int) -> int:
        return self.count(n)

    def branch_members(self, n: int, start: int, stop: int | None) -> Iterator[T]:
        # A process gets its shards in rising order, so it goes on from where its last one ended.
        position, rest = self._cursors.pop(n, (0, self.members(n)))
        if position > start:
            position, rest = 0, self.members(n)
        yield from islice(rest, start - position, None if stop is None else stop - position)
        if stop is None:
            return
        if self.formula and stop == self.count(n) and (extra := list(islice(rest, 1))):
            raise InputError(f"{self} lists more than its count of {stop} at size {n}, such as {show(extra[0])}")
        self._cursors[n] = stop, rest

    def order_digest(self) -> str:
        sizes = range(self.min_size, self.reach(2000) + 1)
        return hashlib.sha256(show([list(self._listed(n) or ()) for n in sizes]).encode()).hexdigest()

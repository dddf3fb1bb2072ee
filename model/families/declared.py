"""A family made from one function, which yields its members of size n."""

import hashlib
import sys
import time
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from functools import cached_property, update_wrapper
from importlib import import_module
from itertools import islice
from math import log10
from random import Random
from typing import Any, get_origin

from schett.model.errors import DomainError, InputError, shorten
from schett.model.families.base import Family, T
from schett.model.notation.data import as_value, form_of, show, sort_key, to_json
from schett.model.notation.reading import Reader

# The most members of one size that are kept, to tell a member from a stranger and to draw from.
MOST_KEPT = 300_000
_SURVEYED = 30_000


class Undecided(InputError):
    """Only a listing that is too long could tell."""


def _declared_in(module: str, name: str) -> Any:
    return getattr(import_module(module), name)


class DeclaredFamily(Family[T]):
    """See `schett.kit.family` for the arguments."""

    def __init__(
        self,
        generate: Callable[[int], Iterable[T]],
        *,
        name: str = "",
        kind: type[T] | None = None,
        size: Callable[[T], int] | None = None,
        count: Callable[[int], int] | None = None,
        contains: Callable[[T], bool] | None = None,
        violation: Callable[[T], str | None] | None = None,
        decode: Callable[[Sequence[int]], T] | None = None,
        uniform_code: Callable[[int, Random], list[int]] | None = None,
        unrank: Callable[[int, int], T] | None = None,
        rank: Callable[[T], int] | None = None,
        min_size: int = 0,
        max_size: int | None = None,
        comfortable_size: int = 100,
    ) -> None:
        update_wrapper(self, generate, updated=())
        self.name = name or generate.__name__
        if (unrank and not count) or (uniform_code and not decode):
            raise InputError(f"{self.name}: unrank= needs count=, and uniform_code= needs decode=")
        self.description = " ".join((generate.__doc__ or "").split("\n\n")[0].split())
        if kind and not issubclass(kind, tuple | frozenset):
            vars(self).update(kind=kind, form=kind)
        if violation and not contains:
            contains = lambda candidate: not violation(candidate)  # noqa: E731
        self.violation = violation
        self.generate, self.size, self.formula, self.contains = generate, size, count, contains
        self.decoder, self._uniform_code, self.unrank, self.rank = decode, uniform_code, unrank, rank
        self.min_size, self.max_size, self._comfortable = min_size, max_size, comfortable_size
        self.large, self.uniform = bool(decode or unrank), bool(uniform_code or unrank)
        self._kept: dict[int, dict[T, None] | None] = {}
        self._seconds: dict[int, float] = {}
        self._counts: dict[int, int] = {}
        self._cursors: dict[int, tuple[int, Iterator[T]]] = {}
        self._latest: tuple[Any, int] = (object(), 0)

    def __call__(self, *arguments: Any, **keywords: Any) -> Iterable[T]:
        """The function itself, so that it can recurse."""
        return self.generate(*arguments, **keywords)

    def __reduce_ex__(self, protocol: Any) -> Any:
        module, name = self.generate.__module__, self.generate.__name__
        if module != "__main__" and getattr(sys.modules.get(module), name, None) is self:
            return _declared_in, (module, name)
        return super().__reduce_ex__(protocol)

    def __getstate__(self) -> dict[str, Any]:
        return vars(self) | {"_kept": {}, "_cursors": {}}

    @cached_property
    def examples(self) -> list[T]:
        """A few small members, from which the kind and its notation are learnt."""
        found: list[T] = []
        for n in range(self.min_size, self.min_size + 30):
            found += islice(self.members(n), 60)
            if len(found) > 60 or (found and n > self.min_size + 5):
                break
        if not found:
            raise InputError(f"{self} has no member of sizes {self.min_size} to {n}; give min_size=")
        return found

    @cached_property
    def form(self) -> Any:
        return form_of(self.examples)

    @cached_property
    def kind(self) -> type[T]:  # type: ignore[override]
        kinds: set[Any] = set(map(type, self.examples))
        return get_origin(self.form) or self.form if len(kinds) == 1 else object  # type: ignore[return-value]

    @cached_property
    def comfortable_size(self) -> int:  # type: ignore[override]
        return self._comfortable if self.large else self.reach(_SURVEYED)

    @property
    def counts_quickly(self) -> bool:
        return self.formula is not None

    def _failing(self, doing: str, error: BaseException) -> InputError:
        return InputError(f"the family {self} fails {doing}: {type(error).__name__}: {error}")

    def _generated(self, n: int) -> Iterator[T]:
        try:
            found = self.generate(n)
            # The order of a set may differ from one process to the next.
            for member in sorted(found, key=sort_key) if isinstance(found, set | frozenset) else found:
                hash(member)
                self._latest = member, n
                yield member
        except (Exception, SystemExit) as error:
            advice = "; a member is a tuple, string, frozenset or frozen class" * ("unhashable" in str(error))
            advice = advice or "; min_size=1 leaves that size out" * (not n)
            raise InputError(f"{self._failing(f'at size {n}', error)}{advice}") from None

    def members(self, n: int) -> Iterator[T]:
        return self._generated(n) if self._has_size(n) else iter(())

    def listed(self, n: int) -> dict[T, None] | None:
        """The members of size n, unless there are too many to keep."""
        if n not in self._kept:
            started = time.process_time()
            found = list(islice(self.members(n), MOST_KEPT + 1))
            self._seconds[n] = time.process_time() - started
            self._kept[n] = dict.fromkeys(found) if len(found) <= MOST_KEPT else None
            self._counts |= {n: len(found)} if len(found) <= MOST_KEPT else {}
        return self._kept[n]

    def _slow_after(self, n: int, objects: int) -> bool:
        # A generator may filter a far larger family, so few members need not mean little work.
        if self.estimate(n) <= _SURVEYED:
            self.listed(n)
        return self._seconds.get(n, 0) > max(0.5, objects / 20_000)

    def _count(self, n: int) -> int:
        if self.formula:
            try:
                found = as_value(self.formula(n))
            except InputError:
                raise
            except Exception as error:
                raise self._failing(f"to count size {n}", error) from None
            if type(found) is not int or found < 0:
                raise InputError(f"the count of {self} at size {n} is {shorten(repr(found))}, not a whole number")
            return found
        if n not in self._counts:
            self._counts[n] = sum(1 for _ in self.members(n))
        return self._counts[n]

    def _survey(self, last: int) -> Iterator[tuple[int, dict[T, None]]]:
        """The small sizes with their members, for as long as listing is cheap."""
        work = 0
        for n in range(self.min_size, min(last, self.min_size + 300) + 1):
            if (kept := self.listed(n)) is None:
                return
            yield n, kept
            if (work := work + len(kept)) > _SURVEYED or self._seconds[n] > 0.5:
                return

    def estimate(self, n: int) -> int:
        if self.formula or not self._has_size(n):
            return self.count(n)
        known = [(size, len(kept)) for size, kept in self._survey(n) if kept]
        if n in self._counts:
            return self._counts[n]
        # The ratio of one count to the last is taken to go on rising as it has, which is exact for n!.
        (_, a), (before, b), (size, c) = [(self.min_size - 1, 1), (self.min_size - 1, 1), (self.min_size, 1), *known][
            -3:
        ]
        steps, rise = (n - size) // max(size - before, 1), max(c / b - b / a, 0)
        digits = log10(c) + sum(log10(max(c / b, 1) + rise * step) for step in range(1, steps + 1))
        rough: int = round(10 ** (digits % 1 + 6)) * 10 ** int(digits) // 10**6
        return max(rough, MOST_KEPT + 1) if n in self._kept else rough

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
        return hashlib.sha256(show([list(self.listed(n) or ()) for n in sizes]).encode()).hexdigest()

    def _own_size(self, member: Any) -> int | None:
        try:
            size = self.size(member) if self.size else member.size
        except Exception as error:
            if self.size or not isinstance(error, AttributeError | NotImplementedError):
                raise self._failing(f"to give the size of {shorten(show(member))}", error) from None
            return None
        return size if type(size) is int else None

    def size_of(self, member: Any) -> int:
        latest, n = self._latest
        if (size := n if latest is member else self._own_size(member)) is not None:
            return size
        for n, kept in list(self._kept.items()):
            if kept and member in kept:
                return n
        for n, kept in self._survey(self.max_size or sys.maxsize):
            if member in kept:
                return n
        raise Undecided(
            f"{shorten(show(member))} is not among the members of {self} up to size {n}; "
            "to tell of larger objects, give the family size="
        )

    def has(self, candidate: Any, n: int) -> bool:
        if not isinstance(candidate, self.kind) or self._own_size(candidate) not in (None, n) or not self._has_size(n):
            return False
        if self.contains and self._own_size(candidate) is not None:
            return bool(self.contains(candidate))
        if (n in self._kept or self.estimate(n) <= MOST_KEPT) and (kept := self.listed(n)) is not None:
            return candidate in kept
        if self.contains:
            return bool(self.contains(candidate))
        raise Undecided(f"{self} is too large to list at size {n}; to tell its members, give the family contains=")

    def __contains__(self, candidate: Any) -> bool:
        if self._latest[0] is candidate:
            return True
        if not isinstance(candidate, self.kind) or (self.contains and not self.contains(candidate)):
            return False
        if self.contains:
            return (size := self._own_size(candidate)) is None or (size >= 0 and self._has_size(size))
        return (n := self.size_of(candidate)) >= 0 and self.has(candidate, n)

    def require(self, candidate: object) -> None:
        if candidate in self:
            return
        reason = self.violation(candidate) if self.violation and isinstance(candidate, self.kind) else None
        raise DomainError(f"{shorten(show(candidate))} is not in {self}{f': it {reason}' if reason else ''}")

    def read(self, text: str, reader: Reader | None = None) -> T:
        try:
            return self.accepted((reader or Reader()).read(self.form, text))
        except InputError:
            if len(found := self._by_text.get(text.strip(), [])) != 1:
                raise
            return found[0]

    @cached_property
    def _by_text(self) -> dict[str, list[T]]:
        """A class may print itself and have no reader. Its small members are known by their text."""
        found: dict[str, list[T]] = {}
        if self.kind.__str__ is not object.__str__ and not {"from_text", "read_with"} & set(dir(self.kind)):
            for member in (member for _, kept in self._survey(sys.maxsize) for member in kept):
                found.setdefault(show(member), []).append(member)
        return found

    def accepted(self, candidate: T) -> T:
        try:
            self.require(candidate)
        except Undecided:
            if self._own_size(candidate) is None:
                raise
        return candidate

    def text(self, member: T) -> str:
        with suppress(InputError):
            if self.read(show(member)) == member:
                return show(member)
        return to_json(member)

    def _at(self, n: int, rank: Callable[[int], int]) -> T:
        if self.unrank:
            member = self.unrank(n, rank(self.count(n)))
        elif self.estimate(n) > MOST_KEPT or (kept := self.listed(n)) is None:
            raise InputError(f"{self} is too large to list at size {n}; to draw uniformly, give it count= and unrank=")
        else:
            member = next(islice(kept, rank(len(kept)), None))
        self._latest = member, n
        return member

    def decode(self, code: Sequence[int]) -> T:
        n = self.min_size + len(code)
        if self.decoder:
            try:
                member = self.decoder(code)
            except Exception as error:
                raise self._failing(f"to decode {shorten(show(list(code)))}", error) from None
            # An empty size has codes too, and they give a smaller member.
            self._latest = member, n if (size := self._own_size(member)) is None else size
            return member
        # The code is a fraction in base 256, of the way along the members. An empty size takes the last that is not.
        if (n := next((size for size in range(n, self.min_size - 1, -1) if self.estimate(size)), -1)) < 0:
            return self.examples[0]
        place = int.from_bytes(entry % 256 for entry in code)
        return self._at(n, lambda count: count * place >> 8 * len(code))

    def random_code(self, n: int, rng: Random) -> list[int]:
        if self._uniform_code:
            with suppress(InputError):  # it may refuse a large size, where any code will do
                return self._uniform_code(n, rng)
        return [rng.randrange(4 * n + 4 if self.decoder else 256) for _ in range(self.code_length(n))]

    def sample(self, n: int, rng: Random | None = None) -> T:
        if self._has_size(n) and self._uniform_code:
            if self.size_of(member := self.decode(self._uniform_code(n, rng or Random()))) == n:
                return member
        elif self._has_size(n) and self.estimate(n):
            return self._at(n, (rng or Random()).randrange)
        raise InputError(f"{self} has no member of size {n}")

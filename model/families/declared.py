"""A family made from one function, which yields its members of size n."""

import sys
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from functools import cached_property, update_wrapper
from importlib import import_module
from itertools import islice
from operator import attrgetter
from random import Random
from typing import Any

from schett.model.errors import DomainError, InputError, shorten
from schett.model.families.base import T
from schett.model.families.generated import SURVEYED, GeneratedFamily
from schett.model.notation.data import as_value, form_of, show, to_json
from schett.model.notation.reading import Reader

_PLAIN: Any = object.__str__, str.__str__


class Undecided(InputError):
    """Only a listing that is too long could tell."""


def _declared_in(module: str, name: str) -> Any:
    return getattr(import_module(module), name)


class DeclaredFamily(GeneratedFamily[T]):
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
        super().__init__(generate, count)
        update_wrapper(self, generate, updated=())
        self.name = name or generate.__name__
        if (unrank and not count) or (uniform_code and not decode):
            raise InputError(f"{self.name}: unrank= needs count=, and uniform_code= needs decode=")
        self.description = " ".join((generate.__doc__ or "").split("\n\n")[0].split())
        if kind and not issubclass(kind, tuple | frozenset):
            vars(self).update(kind=kind, form=kind)
        if violation and not contains:
            contains = lambda candidate: not violation(candidate)  # noqa: E731
        self.size, self.contains, self.violation = size, contains, violation
        self.decoder, self._uniform_code, self.unrank, self.rank = decode, uniform_code, unrank, rank
        self.min_size, self.max_size, self._comfortable = min_size, max_size, comfortable_size
        self.large, self.uniform = bool(decode or unrank), bool(uniform_code or unrank)

    def __reduce_ex__(self, protocol: Any) -> Any:
        module, name = self.generate.__module__, self.generate.__name__
        if module != "__main__" and getattr(sys.modules.get(module), name, None) is self:
            return _declared_in, (module, name)
        return super().__reduce_ex__(protocol)

    @cached_property
    def _examples(self) -> dict[T, int]:
        """A few small members with their sizes, from which the kind and its notation are learnt."""
        found: dict[T, int] = {}
        for n in self._sizes(30):
            found |= dict.fromkeys(islice(self._generated(n), 60), n)
            if len(found) > 60 or (found and n > self.min_size + 5):
                break
        if not found:
            raise InputError(f"{self} has no member of sizes {self.min_size} to {self.min_size + 29}; give min_size=")
        return found

    @cached_property
    def form(self) -> Any:
        return form_of(list(self._examples))

    @cached_property
    def kind(self) -> type[T]:  # type: ignore[override]
        kinds: set[Any] = set(map(type, self._examples))
        return kinds.pop() if len(kinds) == 1 else object  # type: ignore[return-value]

    @cached_property
    def comfortable_size(self) -> int:  # type: ignore[override]
        return self._comfortable if self.large else self.reach(SURVEYED)

    @cached_property
    def _measure(self) -> Callable[[T], int] | None:
        """A class's own `size` may be another number, as when the members of size n have 2n letters."""
        if self.size:
            return self.size
        examples, size = self._examples, attrgetter("size")
        with suppress(Exception):
            return size if all(size(member) == n for member, n in examples.items()) else None
        return None

    def _own_size(self, member: Any) -> int | None:
        if not self._measure:
            return None
        if type(size := as_value(self._asked(self._measure, "give the size of", member))) is not int:
            raise InputError(f"the size of {shorten(show(member))} in {self} is {shorten(repr(size))}, not an integer")
        return size

    def size_of(self, member: Any) -> int:
        latest, n = self._latest
        if (size := n if latest is member else self._own_size(member)) is not None:
            return size
        reached = self.min_size - 1
        for n, kept in list(self._kept.items()):
            if kept and member in kept:
                return n
        for reached, kept in self._survey():
            if member in kept:
                return reached
        if reached == self.max_size:
            raise DomainError(f"{shorten(show(member))} is not in {self}")
        raise Undecided(
            f"{shorten(show(member))} is not among the members of {self} up to size {reached}; "
            "to tell of larger objects, give the family size="
        )

    def _admits(self, candidate: Any) -> bool:
        return isinstance(candidate, self.kind) and (
            not self.contains or bool(self._asked(self.contains, "test", candidate))
        )

    def has(self, candidate: Any, n: int) -> bool:
        if n < 0 or not (self._has_size(n) and self._admits(candidate)):
            return False
        if (size := self._own_size(candidate)) is not None and (self.contains or size != n):
            return size == n
        if (kept := self._if_listable(n)) is not None:
            return candidate in kept
        if self.contains:
            return self.size_of(candidate) == n
        raise Undecided(f"{self} is too large to list at size {n}; to tell its members, give the family contains=")

    def __contains__(self, candidate: Any) -> bool:
        if self._latest[0] is candidate:
            return True
        if not self._admits(candidate):
            return False
        if self.contains:
            return (size := self._own_size(candidate)) is None or (size >= 0 and self._has_size(size))
        with suppress(DomainError):
            return self.has(candidate, self.size_of(candidate))
        return False

    def require(self, candidate: object) -> None:
        if candidate in self:
            return
        reason = self.violation(candidate) if self.violation and isinstance(candidate, self.kind) else None
        raise DomainError(f"{shorten(show(candidate))} is not in {self}{f': it {reason}' if reason else ''}")

    def read(self, text: str, reader: Reader | None = None) -> T:
        # What a member prints may also be the data of another, as when it counts from 1 and they from 0.
        found = self._by_text.get(text.strip(), [])
        return found[0] if len(found) == 1 else super().read(text, reader)

    @cached_property
    def _by_text(self) -> dict[str, list[T]]:
        """A class may print itself and have no reader. Its small members are known by their text."""
        found: dict[str, list[T]] = {}
        if self.kind.__str__ not in _PLAIN and not {"from_text", "read_with"} & set(dir(self.kind)):
            for member in (member for _, kept in self._survey() for member in kept):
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

    def _is_empty(self, n: int) -> bool:
        return not self.estimate(n) or (not self.unrank and self._if_listable(n) == {})

    def _at(self, n: int, rank: Callable[[int], int]) -> T:
        if self.unrank:
            return self._noted(self._asked(self.unrank, "unrank at size", n, rank(self.count(n))), n)
        if (kept := self._if_listable(n)) is None:
            raise InputError(f"{self} is too large to list at size {n}; to draw uniformly, give it count= and unrank=")
        return self._noted(next(islice(kept, rank(len(kept)), None)), n)

    def decode(self, code: Sequence[int]) -> T:
        n = self.min_size + len(code)
        if self.decoder:
            member: T = self._asked(self.decoder, "decode", code)
            # An empty size has codes too, and they give a smaller member. So near one, n may not be its size.
            if (size := self._own_size(member)) is None and not all([kept for _, kept in self._survey(n)][-4:]):
                return member
            return self._noted(member, n if size is None else size)
        # The code is a fraction in base 256, of the way along the members. An empty size takes the last that is not.
        place = int.from_bytes(entry % 256 for entry in code)
        for size in range(n, self.min_size - 1, -1):
            if not self._is_empty(size):
                return self._at(size, lambda count: count * place >> 8 * len(code))
        return next(iter(self._examples))

    def random_code(self, n: int, rng: Random) -> list[int]:
        if self._uniform_code:
            with suppress(InputError):  # it may refuse a large size, where any code will do
                return self._uniform_code(n, rng)
        return [rng.randrange(4 * n + 4 if self.decoder else 256) for _ in range(self.code_length(n))]

    def sample(self, n: int, rng: Random | None = None) -> T:
        if self._has_size(n) and self._uniform_code:
            code = self._asked(self._uniform_code, "draw at size", n, rng or Random())
            if self.size_of(member := self.decode(code)) == n:
                return member
        elif not self._is_empty(n):
            return self._at(n, (rng or Random()).randrange)
        raise InputError(f"{self} has no member of size {n}")

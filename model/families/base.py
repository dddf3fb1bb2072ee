"""What every family offers."""

import operator
from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice
from random import Random
from typing import Any, Generic, Literal, TypeVar

from schett.model.errors import DomainError, InputError, shorten
from schett.model.families.prefixes import descend
from schett.model.notation.data import noun, show
from schett.model.notation.reading import Reader

T = TypeVar("T")
Growth = Literal["catalan", "baxter", "factorial"]


class Family(ABC, Generic[T]):
    """A set of objects, finite at each size.

    Every list of integers of length `code_length(n)` is the *code* of a member of size n.
    Smaller entries give simpler members, which is what shrinking rests on.
    """

    # It sets how far the claims and the gate list the family. Without it, they go by `reach`.
    growth: Growth | None = None
    min_size = 0
    max_size: int | None = None
    uniform = True
    # Whether a member can be made without listing its size.
    large = True
    # The call that finds it again in another process.
    reference: tuple[Any, ...] | None = None
    # Random members above this size cost too much to draw by default.
    comfortable_size = 1200

    def __init__(self, name: str, kind: type[T], description: str) -> None:
        self.name, self.kind, self.description = name, kind, description

    def __repr__(self) -> str:
        return self.name

    def __reduce_ex__(self, protocol: Any) -> Any:
        return self.reference or super().__reduce_ex__(protocol)

    @property
    def form(self) -> Any:
        """What `read` and `from_data` take, to make a member."""
        return self.kind

    @property
    def counts_quickly(self) -> bool:
        """Whether `count` is a formula, and so `estimate` is exact."""
        return self.uniform

    def size_of(self, member: Any) -> int:
        size: int = member.size
        return size

    def has(self, candidate: object, n: int) -> bool:
        """Whether it is a member of size n."""
        return candidate in self and self.size_of(candidate) == n

    def read(self, text: str, reader: Reader | None = None) -> T:
        """The member that the text describes."""
        return self.accepted((reader or Reader()).read(self.form, text))

    def accepted(self, candidate: T) -> T:
        """An object that a user gave, unless it is known not to be a member."""
        self.require(candidate)
        return candidate

    def text(self, member: T) -> str:
        """A text that `read` takes back."""
        return show(member)

    def order_digest(self) -> str:
        """Where two processes might list the members in different orders, this tells."""
        return ""

    def reach(self, objects: int) -> int:
        """The greatest size through which there are at most so many members; one that hardly grows stops at 30."""
        n, total = self.min_size, self.estimate(self.min_size)
        while n not in (self.max_size, self.min_size + 30) and not self._slow_after(n, objects):
            if (total := total + self.estimate(n + 1)) > objects:
                break
            n += 1
        return n

    def _slow_after(self, n: int, objects: int) -> bool:
        return False

    def __contains__(self, candidate: object) -> bool:
        return type(candidate) is self.kind and self._violation(candidate) is None

    def require(self, candidate: object) -> None:
        """Raise DomainError, with the reason, unless `candidate` is a member."""
        if type(candidate) is not self.kind:
            raise DomainError(f"{shorten(show(candidate))} is a {noun(type(candidate))}, not a {noun(self.kind)}")
        if reason := self._violation(candidate):
            raise DomainError(f"{shorten(show(candidate))} is not in {self.name}: it {reason}")

    def count(self, n: int) -> int:
        """The exact number of members of size n."""
        return self._count(n) if self._has_size(n) else 0

    def members(self, n: int) -> Iterator[T]:
        """Each member of size n once, lazily, in a fixed order."""
        return self.branch_members(n, 0, None)

    def sample(self, n: int, rng: Random | None = None) -> T:
        """An exactly uniform member of size n."""
        if not self.uniform:
            raise InputError(f"uniform sampling is not on offer for {self.name}; its members can be listed")
        if not self._has_size(n):
            raise InputError(f"{self.name} has no member of size {n}")
        return self.decode(self.random_code(n, rng or Random()))

    def code_length(self, n: int) -> int:
        return n - self.min_size

    @abstractmethod
    def decode(self, code: Sequence[int]) -> T:
        """The member with this code. An entry that is out of range wraps around."""

    @abstractmethod
    def random_code(self, n: int, rng: Random) -> list[int]:
        """The code of a random member of size n: a uniform one, if the family is `uniform`."""

    @abstractmethod
    def branches(self, n: int) -> int:
        """Into how many parts, each listed without the others, the members of size n fall."""

    @abstractmethod
    def branch_members(self, n: int, start: int, stop: int | None) -> Iterator[T]:
        """The members in the branches from `start` up to `stop`."""

    def estimate(self, n: int) -> int:
        """Roughly `count(n)`, but always quick."""
        return self.count(n)

    @abstractmethod
    def _count(self, n: int) -> int: ...

    def _violation(self, candidate: T) -> str | None:
        return None

    def _has_size(self, n: int) -> bool:
        if operator.index(n) < 0:
            raise InputError(f"a size cannot be negative, and {n} is")
        return self.min_size <= n and (self.max_size is None or n <= self.max_size)


class RankedFamily(Family[T]):
    """A family whose members are numbered from 0, in the order of `members`."""

    @abstractmethod
    def rank(self, member: T) -> int:
        """The member's place among those of its size."""

    def unrank(self, n: int, rank: int) -> T:
        """The member of size n with this rank."""
        if not 0 <= (rank := operator.index(rank)) < self.count(n):
            raise InputError(f"{self.name} has no member of size {n} with that rank")
        return next(self._members_from(n, rank))

    def branches(self, n: int) -> int:
        return self.count(n)

    def branch_members(self, n: int, start: int, stop: int | None) -> Iterator[T]:
        if start >= self.count(n):
            return iter(())
        return islice(self._members_from(n, start), None if stop is None else stop - start)

    @abstractmethod
    def _members_from(self, n: int, rank: int) -> Iterator[T]: ...


class GrownFamily(Family[T]):
    """A family listed depth first, along a tree of partial members."""

    _seed: Any = ()

    @abstractmethod
    def _grow(self, state: Any, remaining: int) -> Iterable[Any]:
        """The ways to add one unit, when `remaining` more will follow it."""

    @abstractmethod
    def _finish(self, state: Any) -> T: ...

    def branches(self, n: int) -> int:
        return len(self._trunk(n)[0]) if self._has_size(n) else 0

    def branch_members(self, n: int, start: int, stop: int | None) -> Iterator[T]:
        if not self._has_size(n):
            return iter(())
        states, remaining = self._trunk(n)
        return map(self._finish, descend(states[start:stop], remaining, self._grow))

    def _trunk(self, n: int) -> tuple[list[Any], int]:
        states, remaining = [self._seed], self.code_length(n)
        while remaining and 0 < len(states) < 500:
            remaining -= 1
            states = [child for state in states for child in self._grow(state, remaining)]
        return states, remaining


def weighted_choice(weights: Sequence[int], rng: Random) -> int:
    """An index with exactly these odds; `Random.choices` rounds them to floats."""
    ticket, index = rng.randrange(sum(weights)), 0
    while ticket >= weights[index]:
        ticket -= weights[index]
        index += 1
    return index

"""Multisets of lengths: of runs, chains and platforms."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator

from attrs import field, frozen

from schett.model.errors import DomainError, InvalidObjectError
from schett.model.notation.letters import collection
from schett.model.objects.base import Object, integers
from schett.model.pictures.geometry import Dot, Picture


def _descending(parts: Iterable[int]) -> tuple[int, ...]:
    entries = integers(parts)
    if entries and (least := min(entries)) < 1:
        raise InvalidObjectError(f"entry {entries.index(least) + 1} is {least}, and lengths are positive")
    return tuple(sorted(entries, reverse=True))


@frozen
class Multiset(Object):
    """A multiset of positive integers. Its size is their sum.

    >>> print(Multiset([1, 3, 1]) + Multiset([2]) - Multiset([1]))
    {3,2,1}
    """

    noun = "multiset"
    parts: tuple[int, ...] = field(default=(), converter=_descending)

    @property
    def size(self) -> int:
        return sum(self.parts)

    def __add__(self, other: "Multiset") -> "Multiset":
        return Multiset(self.parts + other.parts)

    def __sub__(self, other: "Multiset") -> "Multiset":
        left = Counter(self.parts)
        left.subtract(other.parts)
        if min(left.values(), default=0) < 0:
            raise DomainError(f"{other} is not contained in {self}")
        return Multiset(left.elements())

    def __iter__(self) -> Iterator[int]:
        return iter(self.parts)

    def __len__(self) -> int:
        return len(self.parts)

    def __str__(self) -> str:
        return f"{{{','.join(map(str, self.parts))}}}"

    @staticmethod
    def from_text(text: str) -> "Multiset":
        def repeat(power: re.Match[str]) -> str:
            return ",".join([power[1]] * int(power[2]))

        return Multiset(collection(re.sub(r"\b([0-9]{1,7})\^([0-9]{1,4})\b", repeat, text)))

    def layout(self) -> Picture:
        return Picture((2, 1), dots=[Dot((x, -y)) for y, part in enumerate(self) for x in range(part)])

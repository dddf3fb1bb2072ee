"""What permutations and other sequences of integers share."""

from collections.abc import Iterator
from typing import overload

from schett.model.objects.base import Object


class Word(Object):
    """An object that is a row of integers. Indices count from 0."""

    __slots__ = ()
    values: tuple[int, ...]

    @property
    def size(self) -> int:
        return len(self.values)

    @overload
    def __getitem__(self, index: int) -> int: ...
    @overload
    def __getitem__(self, index: slice) -> tuple[int, ...]: ...
    def __getitem__(self, index: int | slice) -> int | tuple[int, ...]:
        return self.values[index]

    def __iter__(self) -> Iterator[int]:
        return iter(self.values)

    def __len__(self) -> int:
        return len(self.values)

    def __str__(self) -> str:
        return f"[{','.join(map(str, self.values))}]"

    def to_data(self) -> list[int]:
        return list(self.values)

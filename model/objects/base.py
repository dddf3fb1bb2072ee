"""What all combinatorial objects share."""

import operator
from collections.abc import Iterable
from typing import ClassVar, SupportsIndex

from schett.model.errors import InvalidObjectError, shorten


class Object:
    """An immutable object that is valid from construction. `str` gives its text form."""

    __slots__ = ()
    noun: ClassVar[str]

    @property
    def size(self) -> int:
        raise NotImplementedError

    def _repr_svg_(self) -> str | None:
        # Notebooks look for this method on the object, so this one import points upwards.
        from schett.drawing.drawings import preview

        return preview(self)


def integers(values: Iterable[SupportsIndex]) -> tuple[int, ...]:
    """Plain ints from any integer type, such as NumPy's or Sage's."""
    if not isinstance(values, Iterable):
        raise InvalidObjectError(f"expected a sequence of integers, not {shorten(repr(values))}")
    entries = tuple(values)
    if not set(map(type, entries)) <= {int}:
        for place, entry in enumerate(entries, 1):
            if isinstance(entry, bool) or not hasattr(entry, "__index__"):
                raise InvalidObjectError(f"entry {place} is {shorten(repr(entry))}, not an integer")
    return tuple(map(operator.index, entries))


def check_letters(word: str, alphabet: str, unit: str = "step") -> None:
    if not isinstance(word, str):
        raise InvalidObjectError(f"expected a word in {', '.join(alphabet)}, not {shorten(repr(word))}")
    if rest := word.lstrip(alphabet):
        place = len(word) - len(rest) + 1
        raise InvalidObjectError(f"{unit} {place} is {rest[0]!r}, not one of {', '.join(alphabet)}")

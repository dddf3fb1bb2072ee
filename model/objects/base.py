"""What all combinatorial objects share."""

import re
from collections.abc import Callable, Mapping
from typing import Any, ClassVar

from schett.model.errors import InvalidObjectError, shorten
from schett.model.notation.data import integers, show
from schett.model.pictures.layouts import LARGEST_PREVIEW, captioned, layout
from schett.model.pictures.vectors import as_svg

__all__ = ["Conventions", "Object", "check_letters", "integers", "swapping", "word_of"]

Conventions = Mapping[str, Callable[[Any], Any]]


class Object:
    """An immutable object that is valid from construction, and draws itself in a notebook.

    A kind of object need not derive from this. Either way it may define `size`, `__str__`, `from_text`, `to_data`,
    `from_data` and `layout`, each of which has a default.
    """

    __slots__ = ()
    noun: ClassVar[str]
    # The steps that its text is made of, if it is a word.
    letters: ClassVar[str] = ""
    # Whether its data are letters from 1, which the gate lowers under --zero-based.
    one_based: ClassVar[bool] = False
    # How others may write the same object, as changes to its plain data. The gate recognises these.
    conventions: ClassVar[Conventions] = {}

    @property
    def size(self) -> int:
        raise NotImplementedError

    def _repr_svg_(self) -> str | None:
        return as_svg([captioned(layout(self, []), show(self))], []) if self.size <= LARGEST_PREVIEW else None


def check_letters(word: str, alphabet: str, unit: str = "step") -> None:
    if not isinstance(word, str):
        raise InvalidObjectError(f"expected a word in {', '.join(alphabet)}, not {shorten(repr(word))}")
    if rest := word.lstrip(alphabet):
        place = len(word) - len(rest) + 1
        raise InvalidObjectError(f"{unit} {place} is {rest[0]!r}, not one of {', '.join(alphabet)}")


def word_of(text: str) -> str:
    """The letters of a path, without the brackets, quotes and commas of a list."""
    return re.sub(r"[\s,;'\"\[\]{}ε]", "", text).upper()


def swapping(one: str, other: str) -> Callable[[str], str]:
    table = str.maketrans(one + other, other + one)
    return lambda steps: steps.translate(table)

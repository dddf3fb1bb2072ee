"""Permutations of 1..n."""

from collections.abc import Iterable, Sequence
from typing import ClassVar

from attrs import field, frozen

from schett.model.errors import InvalidObjectError
from schett.model.notation.letters import permutation_letters
from schett.model.notation.reading import Reader
from schett.model.objects.base import Conventions, integers
from schett.model.objects.word import Word
from schett.model.pictures.geometry import Dot, Groups, Label, Line, Picture
from schett.model.pictures.layouts import empty, grid, joins_of, marks_of


@frozen
class Permutation(Word):
    """A permutation in one-line notation. `p(i)` is the paper's πᵢ; `p[i]` counts from 0.

    >>> p = Permutation([3, 1, 2])
    >>> p(1), p[1], p.size
    (3, 1, 3)
    """

    noun = "permutation"
    one_based = True
    conventions: ClassVar[Conventions] = {
        "replaced by its inverse": lambda values: positions_by_value(values),
        "replaced by its reverse": lambda values: values[::-1],
        "replaced by its complement": lambda values: [len(values) + 1 - value for value in values],
    }
    values: tuple[int, ...] = field(converter=integers)

    def __attrs_post_init__(self) -> None:
        n = len(self.values)
        if set(self.values).issuperset(range(1, n + 1)):
            return
        seen: dict[int, int] = {}
        for position, value in enumerate(self.values, 1):
            if not 1 <= value <= n:
                raise InvalidObjectError(f"position {position} holds {value}, which is outside 1..{n}")
            if seen.setdefault(value, position) != position:
                raise InvalidObjectError(f"positions {seen[value]} and {position} both hold {value}")

    def __call__(self, position: int) -> int:
        if not 1 <= position <= len(self.values):
            raise IndexError(f"position {position} is outside 1..{self.size}")
        return self.values[position - 1]

    @staticmethod
    def read_with(text: str, reader: Reader) -> "Permutation":
        return Permutation(permutation_letters(text, reader.parentheses, reader.note))

    def layout(self, groups: Groups) -> Picture:
        if not self.size:
            return empty()
        places, marks, sides = list(enumerate(self, 1)), marks_of(groups), range(1, self.size + 1)
        links = [Line(places[a], places[b], "link", mark) for (a, b), mark in joins_of(groups).items()]
        dots = [Dot(place, marks.get(i)) for i, place in enumerate(places)]
        letters = [Label((i, 0), str(letter)) for i, letter in places]
        return Picture((len(str(self.size)) + 1, 1), grid(sides, sides, 0.4) + links, dots, letters)


def positions_by_value(values: Sequence[int]) -> list[int]:
    """The inverse of a permutation's letters; both count from 1."""
    positions = [0] * len(values)
    for position, value in enumerate(values, 1):
        positions[value - 1] = position
    return positions


def standardise(letters: Iterable[int]) -> Permutation:
    """The permutation whose letters stand in the same order as these distinct numbers."""
    word = list(letters)
    rank = {letter: i for i, letter in enumerate(sorted(word), 1)}
    return Permutation(rank[letter] for letter in word)

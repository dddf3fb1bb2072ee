"""Finite sequences of natural numbers."""

import re
from typing import ClassVar

from attrs import field, frozen

from schett.model.errors import InputError, InvalidObjectError
from schett.model.notation.letters import collection
from schett.model.objects.base import Conventions, integers
from schett.model.objects.word import Word
from schett.model.pictures.geometry import Dot, Groups, Label, Line, Picture
from schett.model.pictures.layouts import empty, grid, joins_of, marks_of


@frozen
class IntegerSequence(Word):
    """An inversion sequence, an ascent sequence, a parking function or any other word. `e[i]` counts from 0.

    >>> e = IntegerSequence([0, 1, 0])
    >>> print(e, e[1], e.size)
    [0,1,0] 1 3
    """

    noun = "sequence of integers"
    conventions: ClassVar[Conventions] = {
        "with each entry one higher": lambda values: [value + 1 for value in values],
        "with each entry one lower": lambda values: [value - 1 for value in values],
        "replaced by its reverse": lambda values: values[::-1],
    }
    values: tuple[int, ...] = field(converter=integers)

    def __attrs_post_init__(self) -> None:
        if (least := min(self.values, default=0)) < 0:
            raise InvalidObjectError(f"entry {self.values.index(least) + 1} is {least}, which is negative")

    @staticmethod
    def from_text(text: str) -> "IntegerSequence":
        if wrapped := re.fullmatch(r"ParkingFunction\((.*)\)", text, re.DOTALL):
            text = wrapped[1].strip()
        if not re.fullmatch("[0-9]+", text):
            return IntegerSequence(collection(text))
        if len(text) > 10:
            raise InputError("with more than 10 entries, part them by commas or spaces")
        return IntegerSequence(map(int, text))

    def layout(self, groups: Groups) -> Picture:
        if not self.size:
            return empty()
        # Entries beyond the length are drawn by their order alone.
        rows = range(min(self), max(self) + 1) if max(self) <= self.size else sorted(set(self))
        places, marks = [(i, rows.index(value) + 1) for i, value in enumerate(self, 1)], marks_of(groups)
        lines = grid(range(1, self.size + 1), range(1, len(rows) + 1), 0.4)
        lines += [Line(places[a], places[b], "link", mark) for (a, b), mark in joins_of(groups).items()]
        dots = [Dot(place, marks.get(i)) for i, place in enumerate(places)]
        entries = [Label((i, 0), str(value)) for i, value in enumerate(self, 1)]
        return Picture((len(str(max(self))) + 1, 1), lines, dots, entries)

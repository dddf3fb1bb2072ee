"""Walks of north and east steps, alone and in non-intersecting pairs and triples."""

import re
from collections.abc import Container, Iterator
from typing import ClassVar

from attrs import field, frozen

from schett.model.errors import InputError, InvalidObjectError
from schett.model.objects.base import Conventions, Object, check_letters, swapping, word_of
from schett.model.pictures.geometry import Groups, Picture
from schett.model.pictures.layouts import lattice_picture

_swapped = swapping("N", "E")
_OF_SEVERAL: Conventions = {
    "with the steps N and E swapped": lambda walks: list(map(_swapped, walks)),
    "with the bottom walk first": lambda walks: walks[::-1],
    "with the steps N and E swapped, and the bottom walk first": lambda walks: list(map(_swapped, walks))[::-1],
}


@frozen
class Walk(Object):
    """A walk from the origin. Its size counts points, so it is one more than the steps."""

    noun = "walk"
    letters = "EN"
    conventions: ClassVar[Conventions] = {"with the steps N and E swapped": _swapped}
    steps: str = ""

    def __attrs_post_init__(self) -> None:
        check_letters(self.steps, "EN")

    @staticmethod
    def encoding(east: Container[int], size: int) -> "Walk":
        """The walk of this size whose east steps are at the given positions."""
        return Walk("".join(["E" if i in east else "N" for i in range(1, size)]))

    @property
    def size(self) -> int:
        return len(self.steps) + 1

    def __str__(self) -> str:
        return self.steps or "ε"

    @staticmethod
    def from_text(text: str) -> "Walk":
        return Walk(word_of(text))

    def layout(self, groups: Groups) -> Picture:
        return lattice_picture([self.steps], groups)


def _words(text: str, count: int) -> list[str]:
    inner = text[1:-1] if text[:1] + text[-1:] in ("[]", "{}", "()") else text
    words = [word_of(word) for word in re.split(r"\s*[/,;|]\s*|\s+", inner.strip())]
    if len(words) != count:
        raise InputError(f"expected {count} walks, top first, as in {'/'.join(['NE', 'NE', 'EN'][-count:])}")
    return words


def _walk(walk: Walk | str) -> Walk:
    return walk if isinstance(walk, Walk) else Walk(walk)


def _check_above(upper: Walk, lower: Walk, upper_name: str, lower_name: str) -> None:
    if upper.size != lower.size:
        raise InvalidObjectError(
            f"the {upper_name} walk has {upper.size - 1} steps and the {lower_name} walk {lower.size - 1}"
        )
    gap = 0
    for step, (high, low) in enumerate(zip(upper.steps, lower.steps, strict=True), 1):
        if high != low:
            gap += 1 if high == "N" else -1
            if gap < 0:
                raise InvalidObjectError(f"step {step} takes the {upper_name} walk below the {lower_name} walk")
    if gap:
        raise InvalidObjectError(f"the {upper_name} and {lower_name} walks end at different points")


@frozen
class WalkPair(Object):
    """Two walks with the same end, the top one (μ) never below the bottom one (ν).

    >>> print(WalkPair("NE", "EN"))
    NE/EN
    """

    noun = "pair of walks"
    letters = "EN"
    conventions = _OF_SEVERAL
    top: Walk = field(converter=_walk)
    bottom: Walk = field(converter=_walk)

    def __attrs_post_init__(self) -> None:
        _check_above(self.top, self.bottom, "top", "bottom")

    @property
    def size(self) -> int:
        return self.top.size

    def __iter__(self) -> Iterator[Walk]:
        return iter((self.top, self.bottom))

    def __str__(self) -> str:
        return f"{self.top}/{self.bottom}"

    @staticmethod
    def from_text(text: str) -> "WalkPair":
        return WalkPair(*_words(text, 2))

    def layout(self, groups: Groups) -> Picture:
        return lattice_picture([walk.steps for walk in self], groups)


@frozen
class WalkTriple(Object):
    """Three walks with the same end, each never below the next."""

    noun = "triple of walks"
    letters = "EN"
    conventions = _OF_SEVERAL
    top: Walk = field(converter=_walk)
    middle: Walk = field(converter=_walk)
    bottom: Walk = field(converter=_walk)

    def __attrs_post_init__(self) -> None:
        _check_above(self.top, self.middle, "top", "middle")
        _check_above(self.middle, self.bottom, "middle", "bottom")

    @property
    def size(self) -> int:
        return self.top.size

    def __iter__(self) -> Iterator[Walk]:
        return iter((self.top, self.middle, self.bottom))

    def __str__(self) -> str:
        return f"{self.top}/{self.middle}/{self.bottom}"

    @staticmethod
    def from_text(text: str) -> "WalkTriple":
        return WalkTriple(*_words(text, 3))

    def layout(self, groups: Groups) -> Picture:
        return lattice_picture([walk.steps for walk in self], groups)

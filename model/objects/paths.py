"""Dyck paths, two-coloured Motzkin paths and restricted Laguerre histories."""

import re
from itertools import accumulate
from typing import ClassVar

from attrs import field, frozen

from schett.model.errors import InputError, InvalidObjectError
from schett.model.notation.letters import numbers
from schett.model.objects.base import Conventions, Object, check_letters, integers, swapping, word_of
from schett.model.pictures.geometry import Groups, Label, Line, Picture
from schett.model.pictures.layouts import empty, lattice_picture, path_picture

RISE = {"E": 1, "N": -1, "U": 1, "D": -1, "H": 0, "T": 0}


def heights(steps: str) -> list[int]:
    """The height before each step, and at the end."""
    return list(accumulate(map(RISE.__getitem__, steps), initial=0))


def _check_excursion(steps: str, crossing: str, line: str) -> None:
    levels = heights(steps)
    if -1 in levels:
        raise InvalidObjectError(f"step {levels.index(-1)} {crossing} the {line}")
    if levels[-1]:
        raise InvalidObjectError(f"step {len(steps)}, the last, ends {levels[-1]} away from the {line}")


@frozen
class DyckPath(Object):
    """A path of east and north steps that ends on the diagonal and never passes above it."""

    noun = "Dyck path"
    letters = "ENUD"
    conventions: ClassVar[Conventions] = {
        "with the steps N and E swapped": swapping("N", "E"),
        "mirrored": lambda steps: swapping("N", "E")(steps)[::-1],
    }
    steps: str = ""

    def __attrs_post_init__(self) -> None:
        check_letters(self.steps, "EN")
        _check_excursion(self.steps, "crosses", "diagonal")

    @property
    def size(self) -> int:
        return len(self.steps) // 2

    def __str__(self) -> str:
        return self.steps or "ε"

    @staticmethod
    def from_text(text: str) -> "DyckPath":
        if wrapped := re.fullmatch(r"DyckWord\((.*)\)|\(([01,\s]+)\)", text, re.DOTALL):
            text = wrapped[1] or wrapped[2] or ""
        word = word_of(text)
        if word.startswith("N") and set(word) == {"N", "E"} and word.endswith("E"):
            raise InputError("step 1 crosses the diagonal; paths start with E here, so swap N and E")
        for east, north in ("UD", "10", "()"):
            if word.startswith((east, north)):
                if stray := word.lstrip(east + north):
                    raise InputError(f"step {len(word) - len(stray) + 1} is {stray[0]!r}, not {east} or {north}")
                return DyckPath(word.translate(str.maketrans(east + north, "EN")))
        return DyckPath(word)

    def layout(self, groups: Groups) -> Picture:
        if not self.size:
            return empty()
        picture = lattice_picture([self.steps], groups)
        picture.lines.insert(0, Line((0, 0), (self.size, self.size), "guide"))
        for length, (first, *_) in groups:
            picture.labels.append(Label((self.steps[:first].count("E") + length / 2, -1), str(length)))
        return picture


@frozen
class MotzkinPath(Object):
    """A path of steps U, D and level steps in two colours: H, and T for the paper's wavy H̃."""

    noun = "two-coloured Motzkin path"
    letters = "UDHT"
    conventions: ClassVar[Conventions] = {
        "with the steps H and T swapped": swapping("H", "T"),
        "with U and D swapped": swapping("U", "D"),
    }
    steps: str = ""

    def __attrs_post_init__(self) -> None:
        check_letters(self.steps, "UDHT")
        _check_excursion(self.steps, "goes below", "axis")

    @property
    def size(self) -> int:
        return len(self.steps)

    def __str__(self) -> str:
        return self.steps or "ε"

    @staticmethod
    def from_text(text: str) -> "MotzkinPath":
        return MotzkinPath(re.sub("H[\u0303~]", "T", word_of(text)))

    def layout(self, groups: Groups) -> Picture:
        return path_picture(self.steps, groups) if self.size else empty()


def greatest_weights(path: MotzkinPath) -> list[int]:
    """The largest weight that each step may carry in a restricted Laguerre history."""
    return [height - (step in "DT") for step, height in zip(path.steps, heights(path.steps), strict=False)]


def _motzkin(path: MotzkinPath | str) -> MotzkinPath:
    return path if isinstance(path, MotzkinPath) else MotzkinPath(path)


@frozen
class LaguerreHistory(Object):
    """A Motzkin path with weights: at most the height on U and H, and less than it on D and T.

    >>> print(LaguerreHistory("UHD", [0, 1, 0]))
    UHD:[0,1,0]
    """

    noun = "restricted Laguerre history"
    letters = "UDHT"
    path: MotzkinPath = field(converter=_motzkin)
    weights: tuple[int, ...] = field(converter=integers)

    def __attrs_post_init__(self) -> None:
        if len(self.weights) != self.size:
            raise InvalidObjectError(f"there are {self.size} steps and {len(self.weights)} weights")
        for step, (weight, most) in enumerate(zip(self.weights, greatest_weights(self.path), strict=True), 1):
            if most < 0:
                raise InvalidObjectError(f"step {step} is T on the axis, where it can carry no weight")
            if not 0 <= weight <= most:
                raise InvalidObjectError(f"step {step} has weight {weight}, which is outside 0..{most}")

    @property
    def size(self) -> int:
        return self.path.size

    def __str__(self) -> str:
        return f"{self.path}:[{','.join(map(str, self.weights))}]"

    @staticmethod
    def from_text(text: str) -> "LaguerreHistory":
        start = re.search(r"[-0-9]", text)
        cut = start.start() if start else len(text)
        weights = text[cut:].rstrip("])} ")
        path = MotzkinPath.from_text(re.sub(r"[:()]", "", text[:cut]))
        return LaguerreHistory(path, map(int, weights) if re.fullmatch("[0-9]+", weights) else numbers(weights))

    def layout(self, groups: Groups) -> Picture:
        picture = self.path.layout(groups)
        picture.labels += [Label((i + 0.5, -0.5), str(weight)) for i, weight in enumerate(self.weights)]
        if any(weight > 9 for weight in self.weights):
            picture.cell = 4, 2
        return picture

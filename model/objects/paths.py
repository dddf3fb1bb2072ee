"""Dyck paths, two-coloured Motzkin paths and restricted Laguerre histories."""

from itertools import accumulate

from attrs import field, frozen

from schett.model.errors import InvalidObjectError
from schett.model.objects.base import Object, check_letters, integers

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
    steps: str = ""

    def __attrs_post_init__(self) -> None:
        check_letters(self.steps, "EN")
        _check_excursion(self.steps, "crosses", "diagonal")

    @property
    def size(self) -> int:
        return len(self.steps) // 2

    def __str__(self) -> str:
        return self.steps or "ε"


@frozen
class MotzkinPath(Object):
    """A path of steps U, D and level steps in two colours: H, and T for the paper's wavy H̃."""

    noun = "two-coloured Motzkin path"
    steps: str = ""

    def __attrs_post_init__(self) -> None:
        check_letters(self.steps, "UDHT")
        _check_excursion(self.steps, "goes below", "axis")

    @property
    def size(self) -> int:
        return len(self.steps)

    def __str__(self) -> str:
        return self.steps or "ε"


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

"""Compositions of statistics and maps. Every value has a number, so that each is computed once and compared cheaply."""

import time
from collections.abc import Callable, Iterable, Sequence
from math import inf
from typing import Any, NamedTuple

from schett.expressions.evaluating import cause_of
from schett.model import Family
from schett.sweeps.sweeper import OutOfTime

MISSING = 0


class Values:
    """The values that a search has met. Steps refuse to work past the `deadline`, which is in CPU time."""

    def __init__(self) -> None:
        self.items: list[Any] = [None]
        self.deadline = inf
        self._numbers: dict[tuple[type, Any], int] = {}

    def number(self, value: Any) -> int:
        if isinstance(value, bool) or (isinstance(value, float) and value.is_integer()):
            value = int(value)
        if (found := self._numbers.setdefault((type(value), value), len(self.items))) == len(self.items):
            self.items.append(value)
        return found

    def numbers(self, values: Iterable[Any]) -> list[int]:
        return list(map(self.number, values))


class Step(dict[int, int]):
    """One function, from numbers to numbers. `template` is its text, and `form` that of its values.

    A map has a family that it goes `onto`. A `symmetry` is a map that undoes itself, and `own` is the user's.
    """

    __slots__ = ("cost", "fault", "form", "function", "known", "onto", "own", "symmetry", "template")

    def __init__(
        self,
        values: Values,
        template: str,
        function: Callable[[Any], Any],
        form: Any,
        onto: Family[Any] | None = None,
        *,
        cost: float = 1,
        own: bool = False,
    ) -> None:
        super().__init__({MISSING: MISSING})
        self.known, self.template, self.function, self.form, self.onto = values, template, function, form, onto
        self.cost, self.own, self.symmetry = cost - 0.1 * own, own, False
        self.fault: tuple[Any, str] | None = None

    @property
    def name(self) -> str:
        return self.template.removesuffix("({})")

    def __missing__(self, number: int) -> int:
        values = self.known
        if values.deadline < inf and time.process_time() > values.deadline:
            raise OutOfTime
        try:
            found = values.number(self.function(values.items[number]))
        except (Exception, SystemExit) as error:
            found, self.fault = MISSING, (values.items[number], cause_of(error))
        self[number] = found
        return found


class Term(NamedTuple):
    """Steps in the order in which they apply, and the `form` of what they give. With none, it is the object itself."""

    steps: tuple[Step, ...]
    form: Any

    @staticmethod
    def of(*steps: Step) -> "Term":
        return Term(steps, steps[-1].form)

    def then(self, other: "Term") -> "Term":
        return Term(self.steps + other.steps, other.form) if other.steps else self

    def at(self, numbers: Sequence[int]) -> Sequence[int]:
        for step in self.steps:
            numbers = list(map(step.__getitem__, numbers))
        return numbers

    def text(self, inner: str) -> str:
        for step in self.steps:
            inner = step.template.format(inner)
        return inner

    @property
    def own(self) -> bool:
        return any(step.own for step in self.steps)

    @property
    def cost(self) -> float:
        return round(sum(step.cost for step in self.steps), 2)

"""A claim, and what comes of checking it."""

import inspect
from collections.abc import Callable
from functools import partial
from typing import Any, Literal

from attrs import field, frozen

from schett.model import Family
from schett.properties.kit.model import Model

Kind = Literal["holds", "erratum", "open"]
Verdict = Literal["holds", "refuted", "open", "failed"]


@frozen(eq=False)
class Claim:
    """A function with plain asserts, and the cases that it is called on. See `claim` for the fields."""

    function: Callable[..., None]
    label: str
    kind: Kind = "holds"
    over: Family[Any] | None = None
    sizes: Family[Any] | None = None
    order: int | None = None
    min_size: int = 0
    max_size: int | None = None
    equation: str = ""
    construction: bool = False
    sweep: bool = False
    corrected: "Claim | None" = None
    name: str = field()
    statement: str = field()

    @name.default
    def _name(self) -> str:
        return self.function.__name__.removeprefix("test_")

    @statement.default
    def _statement(self) -> str:
        return " ".join((self.function.__doc__ or self.name.replace("_", " ")).split())

    @property
    def plain_statement(self) -> str:
        """Without the backticks that mark formulas for the report."""
        return self.statement.replace("`", "")

    @property
    def takes_model(self) -> bool:
        return next(iter(inspect.signature(self.function).parameters), "") == "m"

    def bound_to(self, model: Model) -> Callable[[Any], None]:
        """A function of one case. A single example ignores the case."""
        function = partial(self.function, model) if self.takes_model else self.function
        return function if self.over or self.sizes or self.order is not None else lambda _: function()


@frozen
class Failure:
    """A case on which a claim is false. `values` pairs the text of each side with its value there."""

    witness: str
    size: int | None
    assertion: str
    values: list[tuple[str, str]]
    error: str = ""


@frozen
class Outcome:
    """`exhaustive` is the range of sizes, or of orders in t, that was checked in full."""

    name: str
    verdict: Verdict
    exhaustive: tuple[int, int] | None = None
    objects: int = 0
    random_objects: int = 0
    largest_random: int | None = None
    failure: Failure | None = None

"""A claim, and what comes of checking it."""

import inspect
from collections.abc import Callable, Sequence
from functools import partial
from typing import Any, Literal

from attrs import field, frozen

from schett.model import Family

Kind = Literal["holds", "erratum", "open"]
Verdict = Literal["holds", "refuted", "open", "failed", "error"]
Standing = Literal["checked", "derived", "proved"]
GRADES = {"statement": "false statement", "step": "false step", "misprint": "misprint"}


def _texts(texts: str | Sequence[str]) -> tuple[str, ...]:
    return (texts,) * bool(texts) if isinstance(texts, str) else tuple(texts)


@frozen(eq=False)
class Claim:
    """A function with plain asserts, and the cases that it is called on. See `claim` for the fields."""

    function: Callable[..., object]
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
    title: str = ""
    uses: tuple[str, ...] = field(default=(), converter=_texts)
    note: str = ""
    grade: str = "statement"
    standing: Standing = "checked"
    premises: tuple[str, ...] = field(default=(), converter=_texts)
    deep: bool = False
    # The family or bijection whose law this is.
    law_of: object = None
    status: str = ""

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
    def takes_case(self) -> bool:
        return (self.over, self.sizes, self.order) != (None, None, None)

    @property
    def takes_model(self) -> bool:
        """A lone parameter is the case, even if it is called `m`."""
        parameters = list(inspect.signature(self.function).parameters)
        return parameters[:1] == ["m"] and len(parameters) > self.takes_case

    def bound_to(self, model: object) -> Callable[[Any], object]:
        """A function of one case. A single example ignores the case."""
        function = partial(self.function, model) if self.takes_model else self.function
        return function if self.takes_case else lambda _: function()


@frozen
class Failure:
    """A case on which a claim is false. `values` pairs the text of each side with its value there.

    Without an `assertion` it is a crash, which `error` names.
    """

    witness: str
    size: int | None
    assertion: str
    values: list[tuple[str, str]]
    error: str = ""


@frozen
class Outcome:
    """`exhaustive` is the range of sizes, or of orders in t, that was checked in full.

    `skipped` cases did not meet what the claim assumes. The verdict `error` says that there is none, and `failure` why.
    """

    name: str
    verdict: Verdict
    exhaustive: tuple[int, int] | None = None
    objects: int = 0
    random_objects: int = 0
    largest_random: int | None = None
    failure: Failure | None = None
    skipped: int = 0

    @staticmethod
    def lacking(claim: Claim, reason: str) -> "Outcome":
        return Outcome(claim.name, "error", failure=Failure("", None, "", [], reason))

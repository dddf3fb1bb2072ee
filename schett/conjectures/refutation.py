"""The answers of `refute`."""

from html import escape
from typing import Any

from attrs import Factory, define

from schett.conjectures.asking import Answer, Coverage
from schett.drawing.drawings import preview, sketch
from schett.model import Permutation, show
from schett.model.distributions import Polynomial
from schett.model.errors import shorten


@define(repr=False)
class Refutation(Answer):
    """`witness` and its `size` are None if no counterexample was found.

    It is a `smallest` one if every smaller size was finished, from `min_size` up. `untried` says what was left out.
    """

    statement: str
    coverage: Coverage = Factory(Coverage)
    witness: Any = None
    smallest: bool = False
    values: list[tuple[str, str]] = Factory(list)
    random_objects: int = 0
    largest_random: int = 0
    size: int | None = None
    min_size: int = 0
    untried: str = ""

    @property
    def holds(self) -> bool | None:
        """Whether the statement is true of everything that was tried. None if Ctrl-C came before anything was."""
        if self.witness is not None or self.size is not None:
            return False
        return self.coverage.matched + self.random_objects > 0 or None

    def __bool__(self) -> bool:
        raise TypeError("ask for `.holds` or `.witness`")

    def _failure(self) -> str:
        word = show(self.witness)
        if isinstance(self.witness, Permutation) and 1 < len(self.witness) < 10:
            word = f"{word[1:-1].replace(',', '')} = {word}"
        quality = f"a smallest one{self._from()}" if self.smallest else "shrunk, though a smaller one may exist"
        return f"Counterexample of size {self.size}, {quality}: {word}"

    def _from(self) -> str:
        return f" from size {self.min_size} up" if self.min_size else ""

    def _lines(self) -> list[str]:
        covered = [str(self.coverage)] if self.coverage.sizes or self.coverage.interrupted or self.holds else []
        if self.random_objects:
            covered.append(
                f"Tried {self.random_objects:,} random and extreme objects, up to size {self.largest_random}."
            )
        if self.holds is False:
            return [self._failure(), *(f"  {text} = {value}" for text, value in self.values), *covered]
        verdict = f"No counterexample to {self.statement} was found." if self.holds else "Nothing was checked."
        return [verdict, *covered, *filter(None, [self.untried])]

    def __str__(self) -> str:
        head, *rest = self._lines()
        return "\n".join(filter(None, [head, "" if self.witness is None else sketch(self.witness, self.size), *rest]))

    def _repr_html_(self) -> str:
        picture = self.witness is not None and preview(self.witness, self.size)
        return "<pre>{}</pre>{}".format(escape("\n".join(self._lines())), picture or "")

    def as_json(self) -> dict[str, Any]:
        random = {"random_objects": self.random_objects, "largest_random": self.largest_random}
        return {
            "holds": None if self.holds and self.coverage.interrupted else self.holds,
            "size": self.size,
            "witness": self.witness,
            "smallest": self.smallest,
            "values": dict(self.values),
            "covered": self.coverage.as_json() | random | {"min_size": self.min_size, "untried": self.untried or None},
        }


@define(repr=False)
class DistributionRefutation(Refutation):
    """`polynomial` is the distribution at the least `size` where the statement fails, and `k` the least exponent."""

    polynomial: Polynomial | None = None
    k: int | None = None

    def _failure(self) -> str:
        at = f", with k = {self.k}" if self.k is not None else ""
        least = f"the least{self._from() if self.min_size > 1 else ''}"
        return f"It fails at size {self.size}, {least}{at}: P = {shorten(str(self.polynomial), 2000)}"

    def as_json(self) -> dict[str, Any]:
        return super().as_json() | {"polynomial": self.polynomial, "k": self.k}

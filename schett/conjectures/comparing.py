"""The first size at which two joint distributions differ."""

from contextlib import closing
from itertools import islice, product
from typing import Any, Unpack

from attrs import Factory, define

from schett.conjectures.asking import Answer, Coverage, Expressions, Options, ask, each_size, require_some, sizes_up_to
from schett.conjectures.cells import Counts, reconciled
from schett.conjectures.grids import aligned
from schett.expressions.nodes import Node
from schett.expressions.typing_rules import known_kinds
from schett.expressions.values import NUMBER, described, equal
from schett.model import Family, InputError, show
from schett.model.errors import shorten
from schett.model.notation.data import noun, sort_key
from schett.sweeps.questions import Expression, Question

_MOST_SHOWN = 20


@define(repr=False)
class Comparison(Answer):
    """`size` is the first that differs, or None. Each of `cells` is a value with its count on the two sides."""

    sides: tuple[str, str]
    coverage: Coverage = Factory(Coverage)
    size: int | None = None
    cells: list[tuple[tuple[Any, ...], int, int]] = Factory(list)

    @property
    def holds(self) -> bool | None:
        """None if Ctrl-C came before anything was compared."""
        return self.size is None and (self.coverage.matched > 0 or None)

    def __bool__(self) -> bool:
        raise TypeError("ask for `.holds` or `.size`")

    def __str__(self) -> str:
        if self.size is None:
            verdict = (
                "The distributions agree at every size that was finished" if self.holds else "Nothing was compared"
            )
            return f"{verdict}.\n{self.coverage}"
        rows = [[", ".join(map(show, cell)), str(a), str(b)] for cell, a, b in self.cells[:_MOST_SHOWN]]
        more = [f"… and {len(self.cells) - len(rows):,} more"] if len(self.cells) > len(rows) else []
        grid = aligned([["value", *self.sides], *rows])
        return "\n".join([f"The distributions first differ at size {self.size}:", grid, *more, str(self.coverage)])

    def as_json(self) -> dict[str, Any]:
        return {
            "holds": None if self.holds and self.coverage.interrupted else self.holds,
            "size": self.size,
            "cells": [[*cell, a, b] for cell, a, b in self.cells],
            "covered": self.coverage.as_json(),
        }


def _require_comparable(first: Question, second: Question) -> None:
    if len(first.columns()) != len(second.columns()):
        raise InputError(f"one side has {len(first.columns())} expressions and the other {len(second.columns())}")
    for a, b in zip(first.columns(), second.columns(), strict=True):
        if len(known_kinds(a, b)) > 1:
            raise InputError(f"`{a.text}` is a {noun(a.kind)} and `{b.text}` is a {noun(b.kind)}")


def _require_like_values(a: Counts, b: Counts, columns: tuple[tuple[Node, ...], ...]) -> None:
    """None against numbers, or one value in two forms, shows a mistake and not a difference."""
    for i, (first, second) in enumerate(zip(*columns, strict=True)):
        ours, theirs = ({int if isinstance(c[i], NUMBER) else type(c[i]) for c in side} for side in (a, b))
        if ours and theirs and ours.isdisjoint(theirs):
            left, right = (described(next(iter(side))[i]) for side in (a, b))
            raise InputError(f"`{first.text}` is {left} where `{second.text}` is {right}")
    for one, other in product(islice(a.keys() - b.keys(), 100), islice(b.keys() - a.keys(), 100)):
        if equal(one, other):
            raise InputError(f"both sides have {shorten(show(one))}, one with a list inside where the other has none")


def compare(
    family: Family[Any] | str,
    expressions: Expressions,
    other_family: Family[Any] | str,
    other_expressions: Expressions,
    *,
    where: Expression | None = None,
    other_where: Expression | None = None,
    min_size: int = 0,
    up_to: int | None = None,
    seconds: float = 10,
    **options: Unpack[Options],
) -> Comparison:
    """Compare two joint distributions in every size to `up_to`, or for `seconds`.

    >>> compare("av231", "des(p)", "av321", "des(p)").size
    3
    """
    first, second = ask(family, expressions, where, options), ask(other_family, other_expressions, other_where, options)
    _require_comparable(first, second)
    left, right = (f"{', '.join(node.text for node in q.columns())} on {q.family}" for q in (first, second))
    answer, sizes = Comparison((left, right)), sizes_up_to([first, second], min_size, up_to)
    columns = first.columns(), second.columns()
    with closing(
        each_size([first, second], sizes, seconds if up_to is None else None, answer.coverage, options)
    ) as swept:
        for n, findings in swept:
            a, b = reconciled([found.counts for found in findings], columns)
            if differing := [cell for cell in a | b if a[cell] != b[cell]]:
                _require_like_values(a, b, columns)
                answer.size = n
                answer.cells = [(cell, a[cell], b[cell]) for cell in sorted(differing, key=sort_key)]
                return answer
    require_some(answer.coverage.matched, answer.coverage, where or other_where)
    return answer

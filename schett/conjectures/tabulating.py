"""Joint distributions."""

from collections import Counter
from html import escape
from typing import Any, Unpack

from attrs import Factory, define

from schett.conjectures import grids
from schett.conjectures.asking import Answer, Coverage, Expressions, Options, ask, each_size, require_some
from schett.conjectures.cells import reconciled
from schett.expressions.nodes import Node
from schett.model import Family, InputError, show
from schett.model.distributions import monomial
from schett.model.notation.data import sort_key
from schett.sweeps.questions import Expression

_WIDEST = 40


@define(repr=False)
class Table(Answer):
    """`by_size[n]` says how many members of size n take each tuple of values."""

    columns: list[str]
    ranged: bool
    coverage: Coverage = Factory(Coverage)
    by_size: dict[int, dict[tuple[Any, ...], int]] = Factory(dict)

    @property
    def rows(self) -> list[tuple[Any, ...]]:
        """Each tuple of values and then its count. For a range of sizes, the size comes first."""
        return [(*[n] * self.ranged, *cell, k) for n, counts in self.by_size.items() for cell, k in counts.items()]

    def _heading(self) -> list[str]:
        return [*["n"] * self.ranged, *self.columns, "count"]

    def _listed(self) -> grids.Grid:
        return [self._heading(), *(list(map(show, row)) for row in self.rows)]

    def _grid(self) -> grids.Grid:
        """The last expression runs across, if it is a number with few values."""
        *down, across, _ = self._heading()
        values = sorted({row[-2] for row in self.rows}, key=sort_key)
        if not down or not values or len(values) > _WIDEST or any(type(value) is not int for value in values):
            return self._listed()
        lines: dict[tuple[Any, ...], dict[int, int]] = {}
        for *side, value, count in self.rows:
            lines.setdefault(tuple(side), {})[value] = count
        body = [[*map(show, side), *(str(line.get(value, ".")) for value in values)] for side, line in lines.items()]
        return [[*down[:-1], f"{down[-1]} \\ {across}", *map(show, values)], *body]

    def polynomial(self) -> str:
        """The values as exponents of x, y, z, w: one line for each size."""
        sums = {n: " + ".join(monomial(k, cell) for cell, k in counts.items()) for n, counts in self.by_size.items()}
        return "\n".join(f"{n}: " * self.ranged + (terms or "0") for n, terms in sums.items())

    def grid(self) -> str:
        return grids.aligned(self._grid())

    def latex(self) -> str:
        return grids.as_latex(self._grid())

    def csv(self) -> str:
        return grids.as_csv(self._listed())

    def __str__(self) -> str:
        return f"{self.grid()}\n{self.coverage}"

    def _repr_html_(self) -> str:
        return f"{grids.as_html(self._grid())}<p>{escape(str(self.coverage))}</p>"

    def as_json(self) -> dict[str, Any]:
        return {"columns": self._heading(), "rows": self.rows, "covered": self.coverage.as_json()}


def table(
    family: Family[Any] | str,
    size: int | range,
    expressions: Expressions,
    *,
    where: Expression | None = None,
    **options: Unpack[Options],
) -> Table:
    """The joint distribution of the expressions, at one size or in a range.

    >>> table("av231", 3, "mnd(p)").rows
    [(0, 1), (1, 4)]
    """
    question = ask(family, expressions, where, options)
    sizes = size if isinstance(size, range) else range(size, size + 1)
    if not sizes or sizes.step < 0 or sizes[0] < 0:
        raise InputError("the sizes must rise, from 0 or more")
    answer = Table([node.text for node in question.columns()], isinstance(size, range))
    counts = Counter[tuple[Any, ...]]()
    for n, (found,) in each_size([question], sizes, None, answer.coverage, options):
        answer.by_size[n] = {}
        counts.update({(n, *cell): count for cell, count in found.counts.items()})
    # All sizes together, so that a column is written one way throughout.
    (counts,) = reconciled([counts], [(Node("size", int), *question.columns())])
    for cell in sorted(counts, key=sort_key):
        answer.by_size[cell[0]][cell[1:]] = counts[cell]
    require_some(answer.coverage.matched, answer.coverage, where)
    return answer

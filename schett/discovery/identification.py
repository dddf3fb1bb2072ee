"""Naming the statistic or map behind a table."""

import time
from collections.abc import Callable, Sequence
from contextlib import suppress
from math import inf, log10
from typing import Any

from attrs import Factory, define

from schett.conjectures.asking import Answer
from schett.discovery.claims import Claims
from schett.discovery.lexicon import MOST_MAPS, Lexicon
from schett.discovery.matches import MARGIN, Match, Search
from schett.discovery.rows import Row, Table, distinct, readings, rows_of
from schett.discovery.scope import Scope
from schett.discovery.trials import large_members
from schett.expressions.definitions import Paths
from schett.kit.loader import Spec
from schett.model import Family, InputError, Multiset, show, to_data
from schett.model.errors import shorten
from schett.model.notation.data import noun
from schett.model.notation.letters import Parentheses
from schett.model.notation.reading import Reader
from schett.sweeps.sweeper import OutOfTime

_MOST_EXAMINED, _MOST_SHOWN, _MOST_EQUAL = 12, 5, 3
_UNDEFINED = object()


@define(repr=False)
class Identification(Answer):
    """`matches` come best first. With none, `enough` says whether the table could have told.

    The `rows` hold `bits` of information, and `candidates` were tried on them.
    """

    scope: Scope
    family: Family[Any]
    rows: list[Row]
    matches: list[Match] = Factory(list)
    bits: float = 0
    candidates: int = 0
    enough: bool = True
    notes: list[str] = Factory(list)

    def _evidence(self, match: Match) -> str:
        odds = int(match.surplus * log10(2))
        return (
            f"{match.bits:,.0f} bits in the values against {match.candidates:,} candidates as simple; "
            f"chance would do it less than once in 10^{odds}"
        )

    def __str__(self) -> str:
        sizes = sorted({row.size for row in self.rows})
        table = f"{len(self.rows):,} row{'s' * (len(self.rows) > 1)} of {self.family}, "
        table += f"sizes {sizes[0]} to {sizes[-1]}" if len(sizes) > 1 else f"size {sizes[0]}"
        lines = []
        for match in self.matches:
            unordered = f", as a {noun(match.form)}" * (match.form in (frozenset, Multiset))
            lines += [match.expression, f"  matches {table}{unordered}", f"  {self._evidence(match)}"]
            lines += [f"  {match.remark}"] * bool(match.remark)
            lines += [f"  equal wherever it was tried: {each}" for each in match.equal]
        if not self.matches and self.enough:
            lines.append(f"Nothing matches the {table}.")
        elif not self.matches:
            lines.append(f"Not enough to tell: the values in the {table} hold {self.bits:.0f} bits.")
        return "\n".join([*lines, *self.notes])

    def as_json(self) -> dict[str, Any]:
        matches = [
            {"expression": m.expression, "values": noun(m.form), "bits": round(m.bits, 1), "candidates": m.candidates}
            | {"evidence": round(m.surplus, 1), "equal": m.equal, "remark": m.remark}
            for m in self.matches
        ]
        facts = {"rows": len(self.rows), "bits": round(self.bits, 1), "candidates": self.candidates}
        return {"matches": matches, "enough": self.enough, **facts, "notes": self.notes}

    def as_claims(self) -> Claims:
        """That each match gives what it gave on the table's objects, and is equal to those that it seems to be."""
        claims = Claims(self.scope)
        for match in self.matches:
            function = self.scope.function(self.family, match.expression)
            pairs = [(row.member, function(row.member)) for row in self.rows if row.size]
            claims.values(self.family, match.expression, pairs)
            for other in match.equal:
                claims.identity(self.family, [match.expression], [other], max(self.family.min_size, 1))
        return claims


def _attempt(function: Callable[[Any], Any], member: Any) -> Any:
    try:
        return to_data(function(member))
    except (Exception, SystemExit):
        return _UNDEFINED


def _gives(function: Callable[[Any], Any], member: Any, value: Any) -> bool:
    return bool(_attempt(function, member) == to_data(value))


def _examined(answer: Identification, found: list[Match], read: dict[Any, list[Any]]) -> list[Match]:
    """Evaluate the printed text as `table` would, on the rows and beyond them, and put equal expressions together."""
    family, rows, functions = answer.family, answer.rows, {}
    simplest: dict[str, Match] = {}
    for match in sorted(found, key=lambda match: match.cost):
        simplest.setdefault(match.expression, match)
    for match in list(simplest.values())[:_MOST_EXAMINED]:
        with suppress(InputError):
            function = answer.scope.function(family, match.expression)
            wrong = [
                r for r, value in zip(rows, read[match.form], strict=True) if not _gives(function, r.member, value)
            ]
            if not any(row.size for row in wrong):
                functions[match.expression] = function
                match.remark = f"except on {wrong[0].place}, the object of size 0" if wrong else ""
    kept = [simplest[text] for text in functions]
    kept = [match for match in kept if not match.remark] or kept
    values: dict[str, list[Any]] = {match.expression: [] for match in kept}
    small = [member for n in range(family.min_size, family.reach(1000) + 1) for member in family.members(n)]
    others = []
    for member in (each for part in (small, large_members(family, family.reach(1000) + 1, 0.5)) for each in part):
        others.append(member)
        for text, column in values.items():
            column.append(_attempt(functions[text], member))
    return _folded(family, kept, others, values)


def _folded(
    family: Family[Any], matches: list[Match], others: Sequence[Any], values: dict[str, list[Any]]
) -> list[Match]:
    def gap(match: Match) -> Any:
        column = zip(others, values[match.expression], strict=True)
        return next((show(m) for m, value in column if value is _UNDEFINED and family.size_of(m)), "")

    def difference(first: Match, second: Match) -> str:
        columns = zip(others, values[first.expression], values[second.expression], strict=True)
        differing = (m for m, a, b in columns if a != b and (family.size_of(m) or _UNDEFINED not in (a, b)))
        return next(map(show, differing), "")

    shown: list[Match] = []
    for match in sorted(matches, key=lambda match: bool(gap(match))):
        if twin := next((other for other in shown if not difference(other, match)), None):
            twin.equal += [match.expression] * (len(twin.equal) < _MOST_EQUAL and not gap(match))
            continue
        remarks = [match.remark, gap(match) and f"it has no value at {shorten(gap(match))}"]
        remarks += [f"it differs from the first at {shorten(difference(first, match))}" for first in shown[:1]]
        match.remark = "; ".join(filter(None, remarks))
        shown.append(match)
    return shown[:_MOST_SHOWN]


def _forms(lexicon: Lexicon, scope: Scope, family: Family[Any]) -> list[Any]:
    families = [family, *scope.spec.families.values()]
    kinds = dict.fromkeys(each.kind for each in families)
    of_statistics = (term.form for kind in kinds for term in lexicon.statistics(kind))
    of_maps = (step.form for kind in kinds for step in lexicon.steps(kind))
    return list(dict.fromkeys([int, family.form, *of_statistics, *of_maps]))


def identify(
    family: Family[Any] | str,
    table: Table,
    *,
    spec: Spec = None,
    define: Paths = None,
    column: str | None = None,
    parentheses: Parentheses = None,
    seconds: float = 60,
) -> Identification:
    """The simplest expressions that give the values of a table: a file, a dict, or pairs of an object and its value.

    >>> from schett.model import av231
    >>> identify(av231, {p: p.values.index(5) + 1 for p in av231.members(5)}).matches[0].expression
    'inverse(p)[-1]'
    """
    scope, notes = Scope(spec, define), list[str]()
    family, reader = scope.family(family), Reader(parentheses, notes.append)
    rows, lexicon = rows_of(family, table, reader, column), Lexicon(scope, [family])
    read = readings(rows, _forms(lexicon, scope, family), Reader(parentheses))
    kept = distinct(rows, read)
    rows, read = [rows[i] for i in kept], {form: [values[i] for i in kept] for form, values in read.items()}
    answer = Identification(scope, family, rows, notes=list(dict.fromkeys(notes)))
    # Conventions differ on the empty object, and some maps have no value there.
    sized = [i for i, row in enumerate(rows) if row.size]
    values = {form: [each[i] for i in sized] for form, each in read.items()}
    search = Search(lexicon, family, [rows[i].member for i in sized], [rows[i].size for i in sized], values)
    lexicon.values.deadline = time.process_time() + seconds
    try:
        for found in search.levels() if sized else ():
            answer.matches = _examined(answer, found, read) if found else []
            if answer.matches:
                break
    except OutOfTime:
        answer.notes.append(f"Time ran out at level {search.maps + 1}, so the search is not complete; see --seconds.")
    answer.bits, answer.candidates = max(search.bits.values()), search.candidates
    answer.notes += lexicon.notes
    if answer.matches:
        if len({row.size for row in rows}) == 1 and answer.matches[0].form is int:
            answer.notes.append("All rows have one size, so a constant may stand for a function of n.")
    elif search.needed < inf or not sized:
        answer.enough = False
        tried = f"None of the {search.candidates:,} simplest candidates matches. " * bool(search.candidates)
        needed = search.needed if sized else MARGIN
        answer.notes.append(f"{tried}Going on takes {needed:.0f} bits: give more rows, with more varied values.")
    elif search.maps == MOST_MAPS:
        sums = f", and sums of up to {MOST_MAPS + 1} statistics and n" * (int in read)
        answer.notes.append(f"Tried: every name after up to {MOST_MAPS} maps{sums}.")
    return answer

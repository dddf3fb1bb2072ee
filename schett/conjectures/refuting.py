"""The smallest counterexample to a statement."""

import time
from contextlib import closing
from html import escape
from random import Random
from typing import Any, Unpack

from attrs import Factory, define

from schett.conjectures.asking import Answer, Coverage, Options, ask, each_size, require_some, sizes_up_to
from schett.drawing.drawings import preview, sketch
from schett.expressions.evaluating import cause_of, evaluator, subexpressions
from schett.expressions.values import truth
from schett.model import Family, InputError, Permutation, show
from schett.model.families.shapes import probe_codes, shrink
from schett.sweeps.questions import Expression, Question
from schett.sweeps.sweeper import Undefined


@define(repr=False)
class Refutation(Answer):
    """`witness` is None if no counterexample was found. It is a `smallest` one if every smaller size was finished."""

    statement: str
    coverage: Coverage = Factory(Coverage)
    witness: Any = None
    smallest: bool = False
    values: list[tuple[str, str]] = Factory(list)
    random_objects: int = 0
    largest_random: int = 0
    size: int | None = None
    untried: str = ""

    @property
    def holds(self) -> bool:
        """Whether the statement is true of everything that was tried."""
        return self.witness is None

    def __bool__(self) -> bool:
        raise TypeError("ask for `.holds` or `.witness`")

    def _lines(self) -> list[str]:
        covered = [str(self.coverage)] if self.coverage.sizes or self.holds else []
        if self.random_objects:
            covered.append(
                f"Tried {self.random_objects:,} random and extreme objects, up to size {self.largest_random}."
            )
        if self.witness is None:
            return [f"No counterexample to {self.statement} was found.", *covered, *filter(None, [self.untried])]
        word = show(self.witness)
        if isinstance(self.witness, Permutation) and 1 < len(self.witness) < 10:
            word = f"{word[1:-1].replace(',', '')} = {word}"
        quality = "a smallest one" if self.smallest else "shrunk, though a smaller one may exist"
        head = f"Counterexample of size {self.size}, {quality}: {word}"
        return [head, *(f"  {text} = {value}" for text, value in self.values), *covered]

    def __str__(self) -> str:
        head, *rest = self._lines()
        return "\n".join(filter(None, [head, sketch(self.witness, self.size), *rest]))

    def _repr_html_(self) -> str:
        return "<pre>{}</pre>{}".format(escape("\n".join(self._lines())), preview(self.witness, self.size) or "")

    def as_json(self) -> dict[str, Any]:
        random = {"random_objects": self.random_objects, "largest_random": self.largest_random}
        return {
            "holds": None if self.holds and self.coverage.interrupted else self.holds,
            "size": self.size,
            "witness": self.witness,
            "smallest": self.smallest,
            "values": dict(self.values),
            "covered": self.coverage.as_json() | random,
        }


def _search_large(question: Question, answer: Refutation, sizes: range, rng: Random, seconds: float) -> None:
    condition, deadline = question.condition(), time.monotonic() + seconds
    (statement,), size_of = question.columns(), question.family.size_of

    def verdict(member: Any, n: int) -> bool | None:
        try:
            if n < sizes.start or (condition and not truth(evaluator(condition, n)(member))):
                return None
            return truth(evaluator(statement, n)(member))
        except (Exception, SystemExit) as error:
            raise Undefined(member, cause_of(error)) from None

    spread = [n for n in sizes if n <= 300 or n % (max(sizes.stop // 12, 1)) == 0 or n == sizes[-1]]
    # Small sizes are the likeliest to hold a rare counterexample, so they get many more tries.
    for code in probe_codes(question.family, [*spread, *spread[:20] * 40], rng):
        if time.monotonic() > deadline:
            return
        member = question.family.decode(code)
        if (found := verdict(member, n := size_of(member))) is not None:
            answer.random_objects += 1
            answer.largest_random = max(answer.largest_random, n)
        if found is False:
            answer.witness, answer.size = member, n  # kept if Ctrl-C comes while it shrinks
            member = shrink(question.family, code, lambda o: verdict(o, size_of(o)) is False, seconds=10)
            answer.witness, answer.size = member, size_of(member)
            answer.smallest = answer.size == sizes.start
            return


def refute(
    family: Family[Any] | str,
    statement: Expression,
    *,
    where: Expression | None = None,
    min_size: int = 0,
    up_to: int | None = None,
    max_size: int | None = None,
    seconds: float = 10,
    seed: int = 0,
    **options: Unpack[Options],
) -> Refutation:
    """Look for a counterexample: in every size to `up_to`, or for most of `seconds`; then at random up to `max_size`.

    >>> print(refute("av321", "LPK(p) == DES(p)").witness)
    [2,1]
    """
    question = ask(family, statement, where, options, statement=True)
    if max_size is not None and not 0 <= max_size <= 100_000:
        raise InputError(f"the greatest random size must be from 0 to 100,000, not {max_size}")
    (node,), sizes = question.columns(), sizes_up_to([question], min_size, up_to)
    answer = Refutation(node.text)
    budget = 0.7 * seconds if up_to is None else None
    with closing(each_size([question], sizes, budget, answer.coverage, options)) as swept:
        failures = ((found.witness, n) for n, (found,) in swept if found.witness is not None)
        answer.witness, answer.size = next(failures, (None, None))
    answer.smallest = not answer.holds
    if answer.holds and not answer.coverage.interrupted:
        first = answer.coverage.sizes[-1] + 1 if answer.coverage.sizes else sizes.start
        last = min(1000, question.family.comfortable_size) if max_size is None else max_size
        if not question.family.large:
            last = min(last, question.family.comfortable_size)
            answer.untried = (
                f"Large sizes were not tried: {question.family} has only a generator. Give it decode= or unrank=."
            )
        try:
            _search_large(question, answer, range(first, last + 1), Random(seed), 0.3 * seconds)
        except KeyboardInterrupt:
            answer.coverage.interrupted = True
    if answer.holds:
        require_some(answer.coverage.matched + answer.random_objects, answer.coverage, where)
    else:
        answer.values = subexpressions(node, answer.witness, answer.size)
    return answer

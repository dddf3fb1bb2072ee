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
from schett.model import Family, InputError, Object
from schett.model.families.shapes import probe_codes, shrink
from schett.sweeps.questions import Expression, Question
from schett.sweeps.shards import truth
from schett.sweeps.sweeper import Undefined


@define(repr=False)
class Refutation(Answer):
    """`witness` is None if no counterexample was found. It is a `smallest` one if every smaller size was finished."""

    statement: str
    coverage: Coverage = Factory(Coverage)
    witness: Object | None = None
    smallest: bool = False
    values: list[tuple[str, str]] = Factory(list)
    random_objects: int = 0
    largest_random: int = 0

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
            return [f"No counterexample to {self.statement} was found.", *covered]
        word = str(self.witness)
        if 1 < self.witness.size < 10 and self.witness.noun == "permutation":
            word = f"{word[1:-1].replace(',', '')} = {word}"
        quality = "a smallest one" if self.smallest else "shrunk, though a smaller one may exist"
        head = f"Counterexample of size {self.witness.size}, {quality}: {word}"
        return [head, *(f"  {text} = {value}" for text, value in self.values), *covered]

    def __str__(self) -> str:
        head, *rest = self._lines()
        return "\n".join(filter(None, [head, sketch(self.witness), *rest]))

    def _repr_html_(self) -> str:
        return "<pre>{}</pre>{}".format(escape("\n".join(self._lines())), preview(self.witness) or "")

    def as_json(self) -> dict[str, Any]:
        size = self.witness.size if self.witness is not None else None
        random = {"random_objects": self.random_objects, "largest_random": self.largest_random}
        return {
            "holds": None if self.holds and self.coverage.interrupted else self.holds,
            "size": size,
            "witness": self.witness,
            "smallest": self.smallest,
            "values": dict(self.values),
            "covered": self.coverage.as_json() | random,
        }


def _search_large(question: Question, answer: Refutation, sizes: range, rng: Random, seconds: float) -> None:
    condition, deadline = question.condition(), time.monotonic() + seconds
    holds, where = evaluator(question.columns()[0]), evaluator(condition) if condition else lambda _: True

    def verdict(member: Object) -> bool | None:
        try:
            return truth(holds(member)) if member.size >= sizes.start and truth(where(member)) else None
        except (Exception, SystemExit) as error:
            raise Undefined(member, cause_of(error)) from None

    spread = [n for n in sizes if n <= 300 or n % (max(sizes.stop // 12, 1)) == 0 or n == sizes[-1]]
    # Small sizes are the likeliest to hold a rare counterexample, so they get many more tries.
    for code in probe_codes(question.family, [*spread, *spread[:20] * 40], rng):
        if time.monotonic() > deadline:
            return
        if (found := verdict(member := question.family.decode(code))) is not None:
            answer.random_objects += 1
            answer.largest_random = max(answer.largest_random, member.size)
        if found is False:
            answer.witness = member  # kept if Ctrl-C comes while it shrinks
            answer.witness = shrink(question.family, code, lambda o: verdict(o) is False, seconds=10)
            answer.smallest = answer.witness.size == sizes.start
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
        answer.witness = next((found.witness for _, (found,) in swept if found.witness is not None), None)
    answer.smallest = not answer.holds
    if answer.holds and not answer.coverage.interrupted:
        first = answer.coverage.sizes[-1] + 1 if answer.coverage.sizes else sizes.start
        last = min(1000, question.family.comfortable_size) if max_size is None else max_size
        try:
            _search_large(question, answer, range(first, last + 1), Random(seed), 0.3 * seconds)
        except KeyboardInterrupt:
            answer.coverage.interrupted = True
    if answer.holds:
        require_some(answer.coverage.matched + answer.random_objects, answer.coverage, where)
    else:
        answer.values = subexpressions(node, answer.witness)
    return answer

"""The smallest counterexample to a statement."""

from contextlib import closing
from random import Random
from typing import Any, Unpack

from schett.conjectures.asking import Options, ask, each_size, require_some, sizes_up_to
from schett.conjectures.polynomials import refute_of_distribution
from schett.conjectures.probes import Prober
from schett.conjectures.refutation import Refutation
from schett.expressions.evaluating import subexpressions
from schett.model import Family, InputError
from schett.model.patterns.search import time_limit
from schett.sweeps.questions import Expression

__all__ = ["Refutation", "refute"]


def refute(
    family: Family[Any] | str,
    statement: Expression,
    *,
    where: Expression | None = None,
    min_size: int | None = None,
    up_to: int | None = None,
    max_size: int | None = None,
    seconds: float = 10,
    seed: int = 0,
    polynomial: Expression | None = None,
    **options: Unpack[Options],
) -> Refutation:
    """Look for a counterexample: in every size to `up_to`, or for most of `seconds`; then at random up to `max_size`.

    With `polynomial` the statement is about `P`, that expression's distribution, and the sizes start at 1.

    >>> print(refute("av321", "LPK(p) == DES(p)").witness)
    [2,1]
    >>> refute("perm", "palindromic(P)", polynomial="fix(p)").size
    3
    """
    if polynomial is not None:
        question = ask(family, polynomial, where, options)
        sizes = sizes_up_to([question], 1 if min_size is None else min_size, up_to)
        return refute_of_distribution(question, statement, sizes, seconds if up_to is None else None, options)
    question = ask(family, statement, where, options, statement=True)
    if max_size is not None and not 0 <= max_size <= 100_000:
        raise InputError(f"the greatest random size must be from 0 to 100,000, not {max_size}")
    (node,), sizes, members = question.columns(), sizes_up_to([question], min_size or 0, up_to), question.family
    answer = Refutation(node.text, min_size=sizes.start if sizes.start > members.min_size else 0)
    budget = 0.7 * seconds if up_to is None else None
    with closing(each_size([question], sizes, budget, answer.coverage, options)) as swept:
        failures = ((found.witness, n) for n, (found,) in swept if found.stopped)
        answer.witness, answer.size = next(failures, (None, None))
    answer.smallest = answer.size is not None
    if answer.size is None and not answer.coverage.interrupted:
        first = answer.coverage.sizes[-1] + 1 if answer.coverage.sizes else sizes.start
        try:
            last = min(1000, members.comfortable_size) if max_size is None else max_size
            if not members.large:
                last = min(last, members.comfortable_size)
                if members.max_size is None or members.max_size > max(last, first - 1):
                    answer.untried = f"Large sizes were not tried: {members} has no decode= or unrank= to draw them."
            Prober(question, answer, range(first, last + 1), Random(seed), 0.3 * seconds).search()
        except KeyboardInterrupt:
            answer.coverage.interrupted = True
    if answer.size is None:
        require_some(answer.coverage.matched + answer.random_objects, answer.coverage, where)
    else:
        with time_limit(2):  # a part that `and` passed over may be a long count
            answer.values, answer.untried = subexpressions(node, answer.witness, answer.size), ""
    return answer

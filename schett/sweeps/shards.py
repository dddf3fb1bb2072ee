"""One shard of a sweep: a range of the family's branches, and what was found in it."""

from collections import Counter
from typing import Any

import numpy as np
from attrs import Factory, define

from schett.expressions.evaluating import cause_of, evaluator
from schett.model import InputError, RankedFamily, show
from schett.model.errors import shorten
from schett.sweeps.blocks.counting import Tally, keys_of
from schett.sweeps.blocks.evaluating import evaluate, numbers
from schett.sweeps.blocks.generating import block
from schett.sweeps.blocks.values import NeedsModel
from schett.sweeps.questions import Question

BLOCK = 1 << 16


@define
class Findings:
    """`done` branches gave `visited` members, of which `matched` met the condition.

    The search stopped early if there is a `witness`: the statement is false there or, with an
    `error`, has no value. `paths` says what ran: "blocks", "model" or both.
    """

    done: int = 0
    visited: int = 0
    matched: int = 0
    counts: Counter[tuple[Any, ...]] = Factory(Counter)
    paths: set[str] = Factory(set)
    witness: Any = None
    error: str = ""

    def absorb(self, later: "Findings") -> None:
        self.done += later.done
        self.visited += later.visited
        self.matched += later.matched
        self.counts.update(later.counts)
        self.paths |= later.paths
        self.witness, self.error = later.witness, later.error


def truth(value: Any) -> bool:
    if value not in (True, False):
        raise InputError(f"the value is {shorten(show(value))}, not true or false")
    return bool(value)


def on_model(question: Question, n: int, start: int, stop: int) -> Findings:
    found, condition = Findings(stop - start, paths={"model"}), question.condition()
    columns, where = list(map(evaluator, question.columns())), evaluator(condition) if condition else None
    for member in question.family.branch_members(n, start, stop):
        found.visited += 1
        try:
            if where and not truth(where(member)):
                continue
            found.matched += 1
            if not question.statement:
                found.counts[tuple([column(member) for column in columns])] += 1
                continue
            if truth(columns[0](member)):
                continue
        except (Exception, SystemExit) as error:
            found.error = cause_of(error)
        found.witness = member
        break
    return found


def suits_blocks(question: Question, n: int) -> bool:
    """Whether the block code knows every part of the question. It is tried on no live object."""
    try:
        members, condition = block(question.family.name, n, 0, 1), question.condition()
        for node in (*question.columns(), *filter(None, [condition])):
            keys_of(evaluate(node, members, n, np.zeros(1, bool)))
    except NeedsModel:
        return False
    return True


def _confirmed(question: Question, n: int, rank: int) -> Any:
    assert isinstance(question.family, RankedFamily)
    if (found := on_model(question, n, rank, rank + 1)).witness is None or found.error:
        raise RuntimeError(f"the block code and the model disagree at {question.family.unrank(n, rank)}")
    return found.witness


def on_blocks(question: Question, n: int, start: int, stop: int) -> Findings:
    found, tally, columns, condition = Findings(), Tally(), question.columns(), question.condition()
    for low in range(start, stop, BLOCK):
        high = min(low + BLOCK, stop)
        members, live, witness = block(question.family.name, n, low, high), np.ones(high - low, bool), None
        try:
            if condition:
                live = live & numbers(condition, members, n, live)
            if question.statement:
                if (false := live & ~numbers(columns[0], members, n, live)).any():
                    live = live[: false.argmax() + 1]
                    witness = _confirmed(question, n, low + len(live) - 1)
            elif live.any():
                tally.add([evaluate(column, members, n, live) for column in columns], live)
        except NeedsModel:
            found.absorb(on_model(question, n, low, high))
        else:
            found.absorb(
                Findings(high - low, len(live), int(np.count_nonzero(live)), paths={"blocks"}, witness=witness)
            )
        if found.witness is not None:
            break
    found.counts.update(tally.decoded())
    return found

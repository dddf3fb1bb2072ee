"""One shard of a sweep: a range of the family's branches, and what was found in it."""

import hashlib
from collections import Counter
from collections.abc import Iterable, Iterator
from functools import lru_cache
from itertools import islice
from typing import Any

import numpy as np
from attrs import Factory, define

from schett.expressions.evaluating import cause_of, evaluator
from schett.expressions.nodes import Node
from schett.expressions.values import truth as truth
from schett.model import Family, InputError, show
from schett.model.errors import shorten
from schett.sweeps.blocks.block import Block
from schett.sweeps.blocks.expressions import evaluate, truths
from schett.sweeps.blocks.sources import BLOCK as BLOCK
from schett.sweeps.blocks.tally import Tally, keys_of
from schett.sweeps.blocks.values import Array, NeedsModel
from schett.sweeps.heredity import conjuncts
from schett.sweeps.questions import Question
from schett.sweeps.routes import Route, route_of


class Undefined(InputError):
    """An expression has no value at some member."""

    def __init__(self, member: Any, cause: str) -> None:
        super().__init__(f"there is no value at {shorten(show(member))}: {cause}. A --where condition can leave it out")


class Inconsistent(InputError, RuntimeError):
    """A sweep went wrong in itself, so it has no answer."""


@define
class Findings:
    """`done` branches gave `visited` members, of which `matched` met the condition.

    The search stopped early if there is a `witness`: the statement is false there or, with an
    `error`, has no value. `paths` says what ran: "blocks", "model" or both. With a `bound`, the branches are those
    of the members within it, and no other was visited. `order` tells the order in which a generator gave them.
    A family may have the member None; as a witness it is told from none by `at_none`.
    """

    done: int = 0
    visited: int = 0
    matched: int = 0
    counts: Counter[tuple[Any, ...]] = Factory(Counter)
    paths: set[str] = Factory(set)
    witness: Any = None
    error: str = ""
    bound: str = ""
    order: str = ""
    at_none: bool = False

    @property
    def stopped(self) -> bool:
        return self.witness is not None or self.at_none

    def absorb(self, later: "Findings") -> None:
        self.done += later.done
        self.visited += later.visited
        self.matched += later.matched
        self.counts.update(later.counts)
        self.paths |= later.paths
        self.witness, self.error, self.at_none = later.witness, later.error, later.at_none


@lru_cache(maxsize=4)
def order_of(family: Family[Any], n: int) -> str:
    """It differs between two processes whose generators list the members differently, as from a set of strings."""
    if not (small := family.order_digest()):
        return ""
    return hashlib.sha256(show([small, *islice(family.members(n), 2000)]).encode(errors="replace")).hexdigest()


def _visit(question: Question, n: int, members: Iterable[Any]) -> Findings:
    found, condition = Findings(paths={"model"}), question.condition()
    columns, where = [evaluator(node, n) for node in question.columns()], condition and evaluator(condition, n)
    for member in members:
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
        found.witness, found.at_none = member, member is None
        break
    return found


def on_model(question: Question, n: int, start: int, stop: int) -> Findings:
    order = order_of(question.family, n)
    found = _visit(question, n, question.family.branch_members(n, start, stop))
    found.done, found.order = stop - start, order
    return found


def only_counts(question: Question) -> bool:
    return question.where is None and [node.op for node in question.columns()] == ["size"]


def suits_blocks(question: Question, n: int, *, bound: str = "") -> bool:
    """Whether the block code knows every part of the question. It is tried on no live object."""
    if not (route := route_of(question, n, bound)).source:
        return False
    try:
        for block in islice(route.blocks(0, min(route.source.branches, 1)), 1):
            for node in (*question.columns(), *filter(None, [question.condition()])):
                keys_of(evaluate(node, block, np.zeros(block.width, bool)))
    except NeedsModel:
        return False
    return True


def _narrowed(condition: Node | None, block: Block) -> tuple[Array, bool]:
    """The objects that may meet the condition, and whether all of those do."""
    live = np.ones(block.width, bool)
    for part in conjuncts(condition) if condition else ():
        try:
            live = live & truths(part, block, live)
        except NeedsModel:
            return live, False
    return live, True


def _confirmed(question: Question, block: Block, index: int) -> Any:
    (member,) = block.members(np.array([index]))
    found = _visit(question, block.n, [member])
    if found.witness is None or found.error or not question.family.has(member, block.n):
        raise Inconsistent(f"the block code and the model disagree at {member}, so there is no answer")
    return member


def _block_on_model(question: Question, block: Block, live: Array) -> Findings:
    found = _visit(question, block.n, block.members(chosen := np.flatnonzero(live)))
    found.visited = block.width if found.witness is None else int(chosen[found.visited - 1]) + 1
    return found


def on_blocks(question: Question, n: int, start: int, stop: int, *, bound: str = "") -> Findings:
    """What the block code cannot decide, the model does, for that block."""
    route = route_of(question, n, bound)
    if (source := route.source) and source.count and only_counts(question):
        count = source.count(start, stop)
        return Findings(stop - start, count, count, +Counter({(n,): count}), {"blocks"})
    found, tally, columns, condition = Findings(stop - start), Tally(), question.columns(), question.condition()
    for block in route.blocks(start, stop):
        (live, decided), witness = _narrowed(condition, block), None
        try:
            if not decided:
                raise NeedsModel
            if question.statement:
                if (false := live & ~truths(columns[0], block, live)).any():
                    live = live[: false.argmax() + 1]
                    witness = _confirmed(question, block, len(live) - 1)
            elif live.any():
                tally.add([evaluate(column, block, live) for column in columns], live)
        except NeedsModel:
            found.absorb(_block_on_model(question, block, live))
        else:
            found.absorb(Findings(0, len(live), int(np.count_nonzero(live)), paths={"blocks"}, witness=witness))
        if found.witness is not None:
            break
    found.counts.update(tally.decoded())
    return found


def matching(question: Question, route: Route) -> Iterator[Any]:
    """The members that meet the condition, in the order of the route."""
    condition = question.condition()
    assert condition
    lots: Iterable[tuple[Iterable[Any], bool]] = [(question.family.members(route.n), False)]
    if route.source:
        narrowed = ((block, *_narrowed(condition, block)) for block in route.blocks(0, route.source.branches))
        lots = ((block.members(live), decided) for block, live, decided in narrowed)
    where = evaluator(condition, route.n)
    for members, decided in lots:
        for member in members:
            try:
                meets = decided or truth(where(member))
            except (Exception, SystemExit) as error:
                raise Undefined(member, cause_of(error)) from None
            if meets:
                yield member

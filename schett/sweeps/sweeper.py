"""A whole sweep: cutting it into shards, merging them, and checking that nothing was lost."""

import shutil
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from math import inf
from typing import Any

from attrs import define

from schett.expressions.defined import Defined
from schett.expressions.evaluating import cause_of
from schett.model import InputError
from schett.sweeps.checkpoints import Checkpoint
from schett.sweeps.interrupts import uninterrupted
from schett.sweeps.notices import notice
from schett.sweeps.questions import Question
from schett.sweeps.routes import MAX_OBJECTS, MAX_SIZE, Route, require_within_reach, route_of, within_reach
from schett.sweeps.shards import (
    BLOCK,
    Findings,
    Inconsistent,
    Undefined,
    on_blocks,
    on_model,
    only_counts,
    order_of,
    suits_blocks,
)
from schett.sweeps.users import is_slow
from schett.sweeps.workers import Task, Workers

__all__ = ["MAX_OBJECTS", "MAX_SIZE", "OutOfTime", "Sweeper", "Undefined", "require_within_reach", "within_reach"]

_ON_BLOCKS, _ON_MODEL = 64 * BLOCK, 4096  # objects in a shard


class OutOfTime(Exception):
    """The deadline passed before the size was finished."""


@contextmanager
def _progress(title: str, total: int, done: int) -> Iterator[Callable[[int], object]]:
    if total < 20_000 or not sys.stderr.isatty():
        yield lambda _: None
        return
    from tqdm import tqdm

    columns, rows = shutil.get_terminal_size()  # tqdm hides itself on a terminal that reports no size
    look: dict[str, Any] = {"ncols": columns - 1, "nrows": rows, "unit": " objects", "unit_scale": True}
    with tqdm(desc=title, total=total, initial=done, delay=0.5, leave=False, **look) as bar:
        yield bar.update


def _calls_plain_python(question: Question) -> bool:
    nodes = (node for top in (*question.columns(), question.condition()) if top for node in top.walk())
    return any(isinstance(node.value, Defined) and is_slow(node.value) for node in nodes)


def _shard_size(question: Question, route: Route) -> int:
    """How many objects are a moment's work."""
    if not route.source or not suits_blocks(question, route.n, bound=route.bound_text):
        return _ON_MODEL
    if _calls_plain_python(question):
        return max(_ON_BLOCKS // 32, _ON_MODEL, route.source.set_up)
    if route.bound and route.bound.condition.args:  # it is judged at every size on the way
        return max(_ON_BLOCKS // route.n, _ON_MODEL, route.source.set_up)
    return max(_ON_BLOCKS, 40 * route.source.set_up) * (8 if only_counts(question) else 1)


def _work(question: Question, route: Route) -> tuple[Task, int, int]:
    """What does a shard, the number of branches, and how many of them make a shard."""
    if route.source:
        task, branches = partial(on_blocks, question, route.n, bound=route.bound_text), route.source.branches
    else:
        task, branches = partial(on_model, question, route.n), route.family.branches(route.n)
    return task, branches, max(_shard_size(question, route) * branches // max(route.estimate, 1), 1)


@define
class Sweeper:
    workers: Workers
    checkpoint: Checkpoint | None = None

    def __enter__(self) -> "Sweeper":
        if self.checkpoint and (resumption := self.checkpoint.resumption()):
            notice(resumption)
        return self

    def __exit__(self, *_: object) -> None:
        try:
            if self.checkpoint:
                self.checkpoint.save()
        finally:
            self.workers.close()

    def sweep(self, question: Question, n: int, *, side: int = 0, deadline: float = inf) -> Findings:
        """Ask the question of every member of size n. `side` tells two questions of one query apart."""
        require_within_reach(question, n)
        sweeps, key = self.checkpoint.sweeps if self.checkpoint else {}, f"{side}:{n}"
        found = sweeps.setdefault(key, Findings())
        try:
            route = route_of(question, n, found.bound if found.done else None)
            task, branches, step = _work(question, route)
            if self.checkpoint and key in self.checkpoint.doubted:
                self._finish(route, again := Findings(), task, range(0, found.done, step), inf)
                self.checkpoint.confirm(key, again)
            if not found.stopped and not 0 < found.done == branches:
                order = "" if route.source else order_of(question.family, n)
                if found.done and (found.bound, found.order) != (route.bound_text, order):
                    notice(f"{question.family} now comes in another order, so size {n} starts again")
                    found = sweeps[key] = Findings()
                found.bound, found.order = route.bound_text, order
                self._finish(route, found, task, range(found.done, branches, step), deadline)
        except (InputError, OutOfTime, MemoryError):
            raise
        except (Exception, SystemExit) as error:
            raise Inconsistent(f"the sweep of size {n} failed, so there is no answer: {cause_of(error)}") from error
        if found.error:
            raise Undefined(found.witness, found.error)
        # A class is counted by the code that sweeps it, so that would take long and show nothing.
        countable = not found.stopped and (route.exact or not route.source)
        if countable and found.visited != (count := question.family.count(n)):
            raise Inconsistent(
                f"{found.visited} objects were visited, and {question.family} has {count} of size {n}, "
                "so there is no answer"
            )
        if not found.stopped and found.done != branches:
            raise Inconsistent(f"{found.done} of the {branches} parts of size {n} were visited, so there is no answer")
        return found

    def _results(self, route: Route, found: Findings, task: Task, starts: range) -> Iterator[Findings]:
        shards = ((start, min(start + starts.step, starts.stop)) for start in starts)
        for later in self.workers.results(task, shards, len(starts)):
            if later.order != found.order:
                break
            yield later
        else:
            return
        notice(f"{route.family} comes in another order in each process, so one does all of size {route.n}; sort it")
        self.workers.close()
        for start in range(found.done, starts.stop, starts.step):
            yield task(start, min(start + starts.step, starts.stop))

    def _finish(self, route: Route, found: Findings, task: Task, starts: range, deadline: float) -> None:
        with _progress(f"{route.family}, size {route.n}", route.estimate, found.visited) as advance:
            for later in self._results(route, found, task, starts):
                with uninterrupted():
                    found.absorb(later)
                advance(later.visited)
                if self.checkpoint:
                    self.checkpoint.save_if_due()
                if found.stopped:
                    break
                if time.monotonic() > deadline and found.done < starts.stop:
                    raise OutOfTime

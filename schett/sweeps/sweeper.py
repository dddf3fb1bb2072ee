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

from schett.model import Family, InputError
from schett.model.errors import roughly, shorten
from schett.sweeps.checkpoints import Checkpoint
from schett.sweeps.interrupts import uninterrupted
from schett.sweeps.questions import Question
from schett.sweeps.shards import BLOCK, Findings, on_blocks, on_model, suits_blocks
from schett.sweeps.workers import Workers

MAX_SIZE = 1000
MAX_OBJECTS = 10**14
_ON_BLOCKS, _ON_MODEL = 64 * BLOCK, 4096  # objects in a shard


class OutOfTime(Exception):
    """The deadline passed before the size was finished."""


class Undefined(InputError):
    """An expression has no value at some member."""

    def __init__(self, member: Any, cause: str) -> None:
        super().__init__(f"there is no value at {shorten(str(member))}: {cause}. A --where condition can leave it out")


def require_within_reach(family: Family[Any], n: int) -> None:
    if n > MAX_SIZE:
        raise InputError(f"size {n} is above the limit of {MAX_SIZE} for visiting every member")
    if (count := family.estimate(n)) > MAX_OBJECTS:
        raise InputError(f"{family} has {roughly(count)} members of size {n}, and a sweep visits 10^14 at most")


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


@define
class Sweeper:
    workers: Workers
    checkpoint: Checkpoint | None = None

    def __enter__(self) -> "Sweeper":
        return self

    def __exit__(self, *_: object) -> None:
        try:
            if self.checkpoint:
                self.checkpoint.save()
        finally:
            self.workers.close()

    def sweep(self, question: Question, n: int, *, side: int = 0, deadline: float = inf) -> Findings:
        """Ask the question of every member of size n. `side` tells two questions of one query apart."""
        family = question.family
        require_within_reach(family, n)
        found = self.checkpoint.sweeps.setdefault(f"{side}:{n}", Findings()) if self.checkpoint else Findings()
        branches, estimate, fast = family.branches(n), family.estimate(n), suits_blocks(question, n)
        step = max((_ON_BLOCKS if fast else _ON_MODEL) * branches // max(estimate, 1), 1)
        starts = range(found.done, branches if found.witness is None else 0, step)
        task = partial(on_blocks if fast else on_model, question, n)
        shards = ((start, min(start + step, branches)) for start in starts)
        with _progress(f"{family}, size {n}", estimate, found.visited) as advance:
            for later in self.workers.results(task, shards, len(starts)):
                with uninterrupted():
                    found.absorb(later)
                advance(later.visited)
                if self.checkpoint:
                    self.checkpoint.save_if_due()
                if found.witness is not None:
                    break
                if time.monotonic() > deadline and found.done < branches:
                    raise OutOfTime
        if found.error:
            raise Undefined(found.witness, found.error)
        if found.witness is None and found.visited != family.count(n):
            raise RuntimeError(f"{found.visited} objects were visited, and {family} has {family.count(n)} of size {n}")
        return found

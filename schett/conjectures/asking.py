"""What the three commands share: making a question, going through the sizes, and saying what was covered."""

import time
from collections.abc import Generator, Sequence
from html import escape
from math import inf
from pathlib import Path
from typing import Any, TypedDict

from attrs import Factory, define

from schett.expressions.definitions import Definitions
from schett.kit.loader import Spec, vocabulary
from schett.model import Family, InputError
from schett.sweeps.checkpoints import Checkpoint
from schett.sweeps.questions import Expression, Question
from schett.sweeps.routes import MAX_SIZE, require_within_reach, within_reach
from schett.sweeps.shards import Findings, Undefined
from schett.sweeps.sweeper import OutOfTime, Sweeper
from schett.sweeps.workers import Workers

Expressions = Expression | Sequence[Expression]


class Options(TypedDict, total=False):
    """A specification; files of definitions; the number of processes; a Dask scheduler's address; a checkpoint file."""

    spec: Spec
    define: str | Path | Sequence[str | Path] | None
    jobs: int | None
    scheduler: str | None
    checkpoint: str | Path | None


def ask(
    members: Family[Any] | str,
    expressions: Expressions,
    where: Expression | None,
    options: Options,
    statement: bool = False,
) -> Question:
    """A question that has been type-checked."""
    if unknown := set(options) - set(Options.__annotations__):
        raise TypeError(f"unexpected keyword argument {min(unknown)!r}")
    if not isinstance(members, Family | str):
        raise InputError(f"expected a family or its name, not {members!r}")
    listed = tuple(expressions) if isinstance(expressions, list | tuple) else (expressions,)
    spec = vocabulary(options.get("spec"))
    family = spec.family(members) if isinstance(members, str) else members
    question = Question(family, listed, where, Definitions.read(options.get("define")), statement, spec)
    question.columns()
    question.condition()
    return question


def _listed(sizes: list[int]) -> str:
    if len(sizes) == 1:
        return f"size {sizes[0]}"
    is_range = sizes[-1] - sizes[0] < len(sizes)
    return f"sizes {sizes[0]} to {sizes[-1]}" if is_range else f"sizes {', '.join(map(str, sizes))}"


@define
class Coverage:
    """The `sizes` that were finished hold `objects` members, of which `matched` met the condition.

    Those that a bound in `pruned_by` rules out may not be among the `objects`.
    """

    sizes: list[int] = Factory(list)
    objects: int = 0
    matched: int = 0
    paths: set[str] = Factory(set)
    skipped_empty: bool = False
    interrupted: bool = False
    out_of_time: bool = False
    pruned_by: list[str] = Factory(list)

    def __str__(self) -> str:
        names = {"blocks": "the fast path", "model": "the reference model"}
        if not self.sizes:
            late = " in the time; --seconds gives more" * self.out_of_time
            return "Interrupted before any size was finished." if self.interrupted else f"No size was finished{late}."
        text = "Visited the one object" if self.objects == 1 else f"Visited all {self.objects:,} objects"
        text += f" of {_listed(self.sizes)}"
        text += f" that {' or '.join(self.pruned_by)} did not rule out unvisited" if self.pruned_by else ""
        text += f" ({self.matched:,} met the condition)" if self.matched != self.objects else ""
        text += f", on {' and '.join(names[path] for path in sorted(self.paths or {'model'}))}."
        text += " Size 0 is left out: there is no value there." if self.skipped_empty else ""
        text += f" The time ran out before size {self.sizes[-1] + 1} was finished." if self.out_of_time else ""
        return text + (" Interrupted: larger sizes were not finished." if self.interrupted else "")

    def as_json(self) -> dict[str, Any]:
        return {
            "sizes": self.sizes,
            "objects": self.objects,
            "paths": sorted(self.paths),
            "interrupted": self.interrupted,
            "pruned_by": self.pruned_by,
            "out_of_time": self.out_of_time,
            "size_0_left_out": self.skipped_empty,
        }


def sizes_up_to(questions: Sequence[Question], min_size: int, up_to: int | None) -> range:
    least = max(min_size, *(question.family.min_size for question in questions))
    if min_size < 0 or (up_to is not None and up_to < least):
        raise InputError(f"there is no size to check from {min_size if min_size < 0 else least} up to {up_to}")
    if up_to is None:
        up_to = max(least, *(MAX_SIZE if q.family.max_size is None else q.family.max_size for q in questions))
    return range(least, up_to + 1)


def each_size(
    questions: Sequence[Question], sizes: range, seconds: float | None, coverage: Coverage, options: Options
) -> Generator[tuple[int, list[Findings]], None, None]:
    """The findings for each question, size by size, until the sizes or the seconds run out, or Ctrl-C."""
    for question in questions:
        require_within_reach(question, sizes[-1] if seconds is None else sizes[0])
    workers, checkpoint = Workers(options.get("jobs"), options.get("scheduler")), None
    if path := options.get("checkpoint"):
        checkpoint = Checkpoint(path, {"questions": [q.identity() for q in questions], "sizes": [sizes[0], sizes[-1]]})
    deadline = inf if seconds is None else time.monotonic() + seconds
    try:
        with Sweeper(workers, checkpoint) as sweeper:
            for n in sizes:
                if coverage.sizes and time.monotonic() > deadline:
                    raise OutOfTime
                if coverage.sizes and not all(within_reach(q, n) for q in questions):
                    return
                try:
                    findings = [sweeper.sweep(q, n, side=i, deadline=deadline) for i, q in enumerate(questions)]
                except Undefined:
                    if n or len(sizes) == 1:
                        raise
                    coverage.skipped_empty = True
                    continue
                coverage.paths.update(*(found.paths for found in findings if n))
                if not any(found.stopped for found in findings):
                    coverage.sizes.append(n)
                    coverage.pruned_by = sorted({*coverage.pruned_by, *(found.bound for found in findings)} - {""})
                    coverage.objects += sum(found.visited for found in findings)
                    coverage.matched += sum(found.matched for found in findings)
                yield n, findings
    except OutOfTime:
        coverage.out_of_time = True
    except KeyboardInterrupt:
        coverage.interrupted = True


def require_some(matched: int, coverage: Coverage, where: object) -> None:
    if not matched and not coverage.interrupted:
        cause = (
            "no object meets the condition"
            if where and (coverage.objects or coverage.pruned_by)
            else "there is no object to check"
        )
        raise InputError(f"{cause}. {coverage}")


class Answer:
    """Prints as text, at the prompt and in a notebook."""

    __slots__ = ()

    def __repr__(self) -> str:
        return str(self)

    def _repr_html_(self) -> str:
        return f"<pre>{escape(str(self))}</pre>"

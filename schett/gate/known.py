"""The known-failures file: an operation on each line, and perhaps the input at which it first fails."""

import re
import time
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any

from schett.gate.comparisons import compare, test_of
from schett.gate.programs import Unknown
from schett.gate.search import Depth, holds
from schett.gate.subjects import Subject
from schett.gate.targets import Scope, Target
from schett.gate.verdicts import Failure, Verdict
from schett.model import InputError, show
from schett.model.errors import shorten
from schett.model.notation.files import content_lines, read_text

VERSION = 1
Entry = tuple[str, str | None]
_SECONDS_BEHIND = 20


def _argument(target: Target, text: str) -> str:
    try:
        return target.text(target.read(text))
    except InputError:
        if target.role != "is":
            raise
        return text.replace(" ", "")  # a test for members may fail on data that are no object


def read_known_failures(path: str | Path, *, scope: Scope | None = None) -> list[Entry]:
    """A file with no `version` line is of version 1."""
    entries: list[Entry] = []
    for number, line in content_lines(read_text(path)):
        name, argument, *_ = *re.split(r"[\s,;:]+", line.strip(" \t,;"), maxsplit=1), None
        try:
            if (name := (name or "").strip('"')) != "version":
                target = (scope or Scope()).require(name)
                entries.append((name, _argument(target, argument) if argument else None))
            elif (argument or "").strip('"') != str(VERSION):
                raise InputError(f"the format has version {argument}, and this release reads version {VERSION}")
        except InputError as error:
            raise InputError(f"{path}, line {number}: {error}") from None
    return entries


def apply_known_failures(verdict: Verdict, entries: list[Entry]) -> None:
    for op, argument in entries:
        if failure := verdict.failure_of(op):
            failure.known |= argument in (None, show(failure.input))
        elif any(each.op == op for each in verdict.checked):
            verdict.stale.append(op)


def listed_inputs(target: Target, entries: Sequence[Entry]) -> list[Any]:
    """Those at which the operation can be tried directly."""
    texts = [text for op, text in entries if op == target.name and text and target.role == "operation"]
    return [each for each in map(target.read, texts) if holds(target.family, each) is not False]


class Excuse:
    """What the listed inputs of one operation stand for.

    A fault that goes on from some input is listed by that input. So it covers later failures of the same sort,
    unless whole sizes pass in between: one after the empty object, and otherwise two, as a fault may go by parity.
    """

    def __init__(self, subject: Subject, texts: Sequence[str], depth: Depth, theorem_only: bool) -> None:
        self._subject, self._texts, self._depth, self._theorem_only = subject, texts, depth, theorem_only
        self._listed_to = depth.in_full(subject.target.family)
        self._reach: dict[str, int] = {}  # by sort: the greatest size at which it has been excused
        self.covered: list[Failure] = []
        self.unfinished, self._deadline = False, 0.0

    def _is_listed(self, failure: Failure) -> bool:
        target = self._subject.target
        if show(failure.input) in self._texts or (target.role != "is" and target.text(failure.input) in self._texts):
            return True
        if target.role != "operation" or target.size_of(failure.input) <= self._listed_to:
            return False
        # A large input is the end of one shrinking among many, so any that still fails in that way will do.
        for member in map(target.read, self._texts):
            with suppress(Unknown, InputError):
                other = test_of(self._subject, self._theorem_only)(member)
                if other and other.sort == failure.sort and target.size_of(member) <= target.size_of(failure.input) * 2:
                    return target.size_of(member) > self._listed_to
        return False

    def _size(self, failure: Failure) -> int:
        return min(self._subject.target.size_of(failure.input), self._listed_to + 1)

    def _covers(self, failure: Failure) -> bool:
        size, reach = self._size(failure), self._reach.get(failure.sort)
        if show(failure.input) not in self._texts:
            if reach is None or size - reach > (2 if reach else 1):
                return False
            self.covered.append(failure)
        self._reach[failure.sort] = max(size, reach or 0)
        if time.monotonic() > self._deadline:  # each crash costs a new process
            self.unfinished = self._subject.hung = True
        return True

    def settle(self, first: Failure) -> Failure:
        """`first`, marked if it is known; or a different failure that lies behind it."""
        failure: Failure | None = first
        self._deadline = time.monotonic() + _SECONDS_BEHIND
        for _ in self._texts:
            if not failure or not self._is_listed(failure):
                break
            first.known, self._subject.hung = True, False
            self._reach[failure.sort] = max(self._size(failure), self._reach.get(failure.sort, 0))
            self._texts = [*self._texts, show(failure.input)]
            _, failure = compare(self._subject, self._depth, self._theorem_only, excused=self._covers)
        return failure or self._sporadic() or first

    def _sporadic(self) -> Failure | None:
        """A wrong value that is no part of a fault that goes on."""
        rows = self._subject.implementation.rows
        last = min(self._listed_to, self._subject.target.size_of(rows[-1])) if rows else self._listed_to
        wrong = [each for each in self.covered if not each.fault and self._size(each) > 1]
        return wrong[0] if wrong and not self.unfinished and max(map(self._size, wrong)) < last - 1 else None

    def remark(self) -> str:
        others = list(dict.fromkeys(show(each.input) for each in self.covered))
        more = f"{len(others):,} other inputs of the same sort, the first {shorten(others[0])}" if others else ""
        stopped = "; the search behind it was cut short" * (self.unfinished or self._subject.hung)
        return f"the known failure of `{self._subject.target.name}` covers {more or 'no other input'}{stopped}"

"""The known-failures file: an operation on each line, and perhaps the input at which it first fails."""

import re
from pathlib import Path

from schett.gate.implementations import require_target
from schett.gate.verdicts import Verdict
from schett.model import InputError, read, show
from schett.model.notation.files import content_lines, read_text

VERSION = 1
Entry = tuple[str, str | None]


def read_known_failures(path: str | Path) -> list[Entry]:
    """A file with no `version` line is of version 1."""
    entries: list[Entry] = []
    for number, line in content_lines(read_text(path)):
        name, argument, *_ = *re.split(r"\s+", line.strip(" \t,;"), maxsplit=1), None
        try:
            if name != "version":
                kind = require_target(name).takes
                entries.append((name, argument and show(read(kind, argument))))
            elif argument != str(VERSION):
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

"""The commands `refute`, `table` and `compare`."""

import sys
from argparse import Namespace
from contextlib import redirect_stdout
from typing import Any

from schett import conjectures
from schett.model import InputError
from schett.model.notation.data import to_json

_INTERRUPTED = 130


def _shared(options: Namespace, *names: str) -> dict[str, Any]:
    return {name: getattr(options, name) for name in ("spec", "define", "jobs", "scheduler", "checkpoint", *names)}


def condition_of(options: Namespace) -> str | None:
    conditions: list[str] = options.where
    return conditions[0] if len(conditions) == 1 else " and ".join(f"({each})" for each in conditions) or None


def _finish(answer: conjectures.Refutation | conjectures.Comparison, options: Namespace) -> int:
    print(to_json(answer.as_json()) if options.json else answer)
    return 1 if answer.holds is False else _INTERRUPTED if answer.coverage.interrupted else 0


def refute(options: Namespace) -> int:
    settings = _shared(options, "min_size", "up_to", "max_size", "seconds", "seed", "polynomial")
    with redirect_stdout(sys.stderr):  # what a user's function prints is not part of the answer
        answer = conjectures.refute(options.family, options.statement, where=condition_of(options), **settings)
    return _finish(answer, options)


def compare(options: Namespace) -> int:
    if len(options.where) > 2:
        raise InputError("give --where once for both sides, or twice for one on each")
    first, second = (options.where * 2 + [None, None])[:2]
    sides = options.family, options.expressions, options.other_family, options.other_expressions
    with redirect_stdout(sys.stderr):
        answer = conjectures.compare(
            *sides, where=first, other_where=second, **_shared(options, "min_size", "up_to", "seconds")
        )
    return _finish(answer, options)


def table(options: Namespace) -> int:
    with redirect_stdout(sys.stderr):
        answer = conjectures.table(
            options.family, options.sizes, options.expressions, where=condition_of(options), **_shared(options)
        )
    if options.json or options.format == "json":
        print(to_json(answer.as_json()))
    elif options.format == "grid":
        print(answer)
    else:
        print(getattr(answer, options.format)())
        print(answer.coverage, file=sys.stderr)
    return _INTERRUPTED if answer.coverage.interrupted else 0

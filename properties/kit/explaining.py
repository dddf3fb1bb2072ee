"""Saying why a claim failed, with or without pytest's rewriting of asserts."""

import ast
import linecache
import shlex
from collections import Counter
from traceback import walk_tb
from types import FrameType
from typing import Any

from schett.model import Object, show
from schett.model.errors import shorten
from schett.properties.kit.claims import Claim, Failure, Outcome

_LONGEST_VALUE = 400


def _failed_assert(frame: FrameType, line: int) -> ast.Assert | None:
    source = "".join(linecache.getlines(frame.f_code.co_filename, frame.f_globals))
    asserts = (node for node in ast.walk(ast.parse(source)) if isinstance(node, ast.Assert))
    return next((node for node in asserts if node.lineno <= line <= (node.end_lineno or 0)), None)


def _only_differences(values: list[Any]) -> list[Any]:
    """Of two large collections, the parts in which they differ."""
    if len(values) == 2 and all(isinstance(value, Counter) for value in values):
        cells = sorted((cell for cell in values[0] | values[1] if values[0][cell] != values[1][cell]), key=show)
        return [", ".join(f"{show(cell)} ↦ {value[cell]}" for cell in cells) for value in values]
    if len(values) == 2 and all(isinstance(value, set) for value in values) and max(map(len, values)) > 12:
        return [f"{len(own)} members; only here: {show(own - other)}" for own, other in (values, values[::-1])]
    return values


def _is_constant(side: ast.expr) -> bool:
    return all(node.id == "ZERO" for node in ast.walk(side) if isinstance(node, ast.Name))


def _sides(test: ast.expr, frame: FrameType) -> list[tuple[str, str]]:
    # This evaluates parts of the claim's own source again, where they have just been run.
    sides = [test.left, *test.comparators] if isinstance(test, ast.Compare) else [test]
    scope = frame.f_globals | dict(frame.f_locals)
    try:
        values = [eval(compile(ast.Expression(side), "<claim>", "eval"), scope) for side in sides]
    except Exception:
        return []
    shown = [shorten(show(value), _LONGEST_VALUE) for value in _only_differences(values)]
    return [(ast.unparse(side), value) for side, value in zip(sides, shown, strict=True) if not _is_constant(side)]


def explain(case: Object | int | None, error: Exception) -> Failure:
    witness, size = "" if case is None else str(case), case.size if isinstance(case, Object) else case
    if not isinstance(error, AssertionError):
        return Failure(witness, size, "", [], f"{type(error).__name__}: {error}")
    *_, (frame, line) = walk_tb(error.__traceback__)
    if node := _failed_assert(frame, line):
        return Failure(witness, size, ast.unparse(node.test), _sides(node.test, frame))
    return Failure(witness, size, "", [], str(error))


def case_name(claim: Claim, failure: Failure) -> str:
    if claim.over:
        return f"{failure.witness}, of size {failure.size}"
    return f"size {failure.size}" if claim.sizes else f"order {failure.size} in t" if claim.order else "the example"


def reproduction(claim: Claim, failure: Failure, test_id: str = "") -> str:
    """A line to paste. A claim outside this package is run again through pytest, by its `test_id`."""
    case = shlex.quote(failure.witness) if failure.witness else ""
    if claim.function.__module__.removeprefix("schett.").startswith("properties.test_") or not test_id:
        return f"schett check {claim.name}{f' --on {case}' if case else ''}"
    return f"{f'SCHETT_ON={case} ' if case else ''}pytest {shlex.quote(test_id)}"


def describe(claim: Claim, outcome: Outcome, test_id: str = "") -> str:
    lines = [f"{claim.label}: {claim.plain_statement}"]
    if not (failure := outcome.failure):
        return f"{lines[0]}\n  this is listed as an erratum, and no counterexample was found"
    lines.append(f"  fails at {case_name(claim, failure)}")
    lines += [f"  {text}" for text in (failure.assertion and f"assert {failure.assertion}", failure.error) if text]
    lines += [f"    {side} = {value}" for side, value in failure.values if side != value]
    return "\n".join([*lines, f"  reproduce: {reproduction(claim, failure, test_id)}"])

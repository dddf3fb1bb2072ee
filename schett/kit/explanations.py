"""Saying why a claim failed, with or without pytest's rewriting of asserts."""

import ast
import shlex
from collections import Counter
from traceback import walk_tb
from types import FrameType
from typing import Any

from schett.kit.assertions import asserts_by_line, source_of
from schett.kit.claims import Claim, Failure, Outcome
from schett.model import Family, InputError, Object, show
from schett.model.errors import shorten
from schett.model.operations import Operation

_LONGEST_VALUE = 400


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


def failure_at(case: Any, family: Family[Any] | None, assertion: str, values: Any = (), error: str = "") -> Failure:
    """The case is a member of the family, or else a size or an order."""
    if family:
        return Failure(family.text(case), family.size_of(case), assertion, list(values), error)
    size = case.size if isinstance(case, Object) else case if isinstance(case, int) else None
    return Failure("" if case is None else show(case), size, assertion, list(values), error)


def explain(case: Any, error: BaseException, family: Family[Any] | None = None) -> Failure:
    # `pytest.fail` and `pytest.raises` fail with an error of their own. An assert in a statistic or map is its crash.
    frames = list(walk_tb(error.__traceback__))
    is_denial = isinstance(error, AssertionError) or type(error).__name__ == "Failed"
    if not is_denial or any(frame.f_code is Operation.at.__code__ for frame, _ in frames):
        cause = str(error) if isinstance(error, InputError) else f"{type(error).__name__}: {error}"
        return failure_at(case, family, "", error=cause)
    frame, line = frames[-1]
    if not (node := asserts_by_line(source_of(frame.f_code)).get(line)):
        return failure_at(case, family, shorten(str(error), _LONGEST_VALUE) or "…")
    said = str(error).partition("\n")[0] if node.msg else ""
    return failure_at(case, family, ast.unparse(node.test), _sides(node.test, frame), said)


def case_name(claim: Claim, failure: Failure) -> str:
    if claim.over:
        return f"{failure.witness}, of size {failure.size}"
    return (
        f"size {failure.size}" if claim.sizes else f"order {failure.size} in t" if claim.takes_case else "the example"
    )


def reproduction(claim: Claim, failure: Failure, test_id: str = "", spec: str = "") -> str:
    """A line to paste: for pytest if there is a `test_id`, and otherwise for `schett check`, with this --spec."""
    case = shlex.quote(failure.witness) if failure.witness else ""
    if test_id:
        return f"{f'SCHETT_ON={case} ' if case else ''}pytest {shlex.quote(test_id)}"
    on = f" --on{'=' if case.startswith('-') else ' '}{case}" if case else ""
    return f"schett check {shlex.quote(claim.name)}{on}{f' --spec {shlex.quote(spec)}' if spec else ''}"


def describe(claim: Claim, outcome: Outcome, test_id: str = "", spec: str = "") -> str:
    lines = [f"{claim.label}: {claim.plain_statement}"]
    if not (failure := outcome.failure):
        return f"{lines[0]}\n  this is listed as an erratum, and no counterexample was found"
    if outcome.verdict == "error":
        return f"{lines[0]}\n  there is no verdict: {failure.error}"
    lines.append(f"  {'fails' if failure.assertion else 'crashes'} at {case_name(claim, failure)}")
    lines += [f"  {text}" for text in (failure.assertion and f"assert {failure.assertion}", failure.error) if text]
    lines += [f"    {side} = {value}" for side, value in failure.values if side != value]
    return "\n".join([*lines, f"  reproduce: {reproduction(claim, failure, test_id, spec)}"])

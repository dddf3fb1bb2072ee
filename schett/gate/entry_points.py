"""The gate as a function, and as tests in a user's own pytest run."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import ExitStack, contextmanager
from pathlib import Path
from types import ModuleType
from typing import Any

from schett.gate.implementations import Implementation, Running, python_command, split_command
from schett.gate.judge import Judge
from schett.gate.known import apply_known_failures, read_known_failures
from schett.gate.recorded import Recorded
from schett.gate.references import ReferenceScope
from schett.gate.search import Depth
from schett.gate.subjects import Subject
from schett.gate.targets import Scope, Target, is_one_based
from schett.gate.verdicts import Verdict
from schett.kit.loader import Spec
from schett.model import Family, InputError
from schett.model.families.estimates import how_many
from schett.model.notation.letters import Parentheses

MAX_SIZE = 800  # JSON readers, Python's among them, refuse trees much deeper than this
_MOST_LISTED = 2_000_000
Module = str | Path | ModuleType


@contextmanager
def _both_sides(
    *,
    python: Module | None = None,
    command: str | Sequence[str] | None = None,
    table: str | Path | None = None,
    ops: Sequence[str] = (),
    names: Mapping[str, str] = {},
    zero_based: bool = False,
    interpreter: str | None = None,
    parentheses: Parentheses = None,
    timeout: float = 5,
    spec: Spec = None,
    family: Family[Any] | str | None = None,
    reference: Module | None = None,
) -> Iterator[tuple[Implementation, Scope]]:
    if sum(way is not None for way in (python, command, table)) != 1:
        raise InputError("give exactly one of python, command and table")
    if not 0 < timeout <= 86_400:
        raise InputError(f"the timeout must be above 0 seconds and at most a day, not {timeout}")
    if table is not None and len(ops) != 1:
        raise InputError("a table holds one operation; name it with --op")
    with ExitStack() as ending:
        if reference is None:
            scope = Scope(spec, family)
        else:
            words = python_command(reference, interpreter)
            file = Running([*words, "reference"], words[-1], {}, zero_based, timeout)
            ending.callback(file.stop)
            scope = ReferenceScope(file, timeout, spec, family)
        if table is not None:
            yield Recorded(table, ops[0], parentheses, scope=scope, zero_based=zero_based, names=names), scope
            return
        words = python_command(python, interpreter) if python is not None else split_command(command or "")
        title, part = (" ".join(words), []) if python is None else (words[-1], ["rival"] * (reference is not None))
        program = Running([*words, *part], title, names, zero_based, timeout)
        ending.callback(program.stop)
        yield program, scope


def _chosen(implementation: Implementation, scope: Scope, offered: list[Target], ops: Sequence[str]) -> list[str]:
    for op in ops:
        if scope.require(op).name not in [each.name for each in offered]:
            raise InputError(f"{implementation.title} does not offer `{op}`")
        if scope.is_the_reference(implementation, op):
            raise InputError(f"`{op}` is the same function on both sides; --map {op}=YOURS names the other")
    if names := list(dict.fromkeys(ops)) or [each.name for each in scope.chosen(implementation, offered)]:
        return names
    advice = " ".join([*implementation.notes[:5], *scope.notes]) or "`schett names` lists them."
    raise InputError(
        f"{implementation.title} offers no known operation. {advice} --map NAME=YOURS maps a name of yours."
    )


def _require_listable(targets: Sequence[Target], depth: Depth) -> None:
    for family in (target.around or target.family for target in targets):
        if family.estimate(n := depth.in_full(family)) > _MOST_LISTED:
            raise InputError(f"{how_many(family, n)}; the gate lists {_MOST_LISTED:,} at most")


def gate(
    *,
    ops: Sequence[str] = (),
    theorems_only: bool = False,
    up_to: int | None = None,
    max_size: int = 300,
    seed: int = 0,
    known_failures: str | Path | None = None,
    **source: Any,
) -> Verdict:
    """Check the operations that an implementation offers, or those in `ops`.

    Name it with one of `python=` (a module, or its name or file), `command=` and `table=`. The other keywords are the
    options of `schett gate`: `spec`, `reference`, `family`, `names={"mnd": "yours"}`, `zero_based`, `interpreter`,
    `parentheses` and `timeout`. Every object is tried to size `up_to`, and some of each size to `max_size`.
    """
    if not 1 <= max_size <= MAX_SIZE or not 1 <= (1 if up_to is None else up_to) <= MAX_SIZE:
        raise InputError(f"the sizes of the gate lie between 1 and {MAX_SIZE}")
    if theorems_only and source.get("reference") is not None:
        raise InputError("a reference file states no theorems; for --theorems-only, write a specification")
    ops = [ops] if isinstance(ops, str) else ops
    with _both_sides(ops=ops, **source) as (implementation, scope):
        known = read_known_failures(known_failures, scope=scope) if known_failures else []
        offered = implementation.targets(scope=scope)
        names = _chosen(implementation, scope, offered, ops)
        subjects = {each.name: Subject(implementation, each) for each in offered}
        targets, depth = [subjects[name].target for name in names], Depth(up_to, max_size, seed, few=len(names) <= 10)
        _require_listable(targets, depth)
        verdict = Verdict(implementation.title, theorems_only, seed, notes=implementation.notes, against=scope.title)
        if any(each.name not in scope.names and each.role == "operation" for each in targets) and not source.get(
            "reference"
        ):
            verdict.against = "the built-in definitions"
        if source.get("zero_based") and not any(is_one_based(form) for t in targets for form in (t.takes, t.returns)):
            verdict.notes.append("--zero-based changed nothing: it speaks of permutations, and here are none")
        Judge(subjects, depth, verdict, scope, known).judge(names)
        verdict.not_checked = [symbol for symbol in scope.symbols if all(each.op != symbol for each in verdict.checked)]
    if implementation.rows is not None:  # an input that has no row was not seen to pass
        tried = {None, *map(targets[0].text, implementation.rows)}
        known = [(op, text) for op, text in known if text in tried]
    apply_known_failures(verdict, known)
    return verdict


def gate_tests(**options: Any) -> Callable[[str], None]:
    """A pytest test for each operation: `test_paper = gate_tests(python="mine.py")`. It takes `gate`'s keywords."""
    import pytest

    own = ("theorems_only", "up_to", "max_size", "seed", "known_failures")
    ops = [ops] if isinstance(ops := options.pop("ops", ()), str) else ops
    with _both_sides(ops=ops, **{name: value for name, value in options.items() if name not in own}) as (
        program,
        scope,
    ):
        names = _chosen(program, scope, program.targets(scope=scope), ops)

    @pytest.mark.parametrize("op", names)
    def test(op: str) -> None:
        verdict = gate(ops=[op], **options)
        if verdict.stale:
            pytest.fail(verdict.remarks()[0], pytrace=False)
        for failure in verdict.failures:
            pytest.xfail(str(failure)) if failure.known else pytest.fail(str(failure), pytrace=False)

    return test

"""The gate as a function, and as tests in a user's own pytest run."""

from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from types import ModuleType
from typing import Any

from schett.gate.implementations import Implementation, Recorded, Running, python_command, require_target, split_command
from schett.gate.judging import Judge
from schett.gate.known import apply_known_failures, read_known_failures
from schett.gate.searching import Depth
from schett.gate.subjects import Subject
from schett.gate.targets import Target
from schett.gate.verdicts import Verdict
from schett.model import OPERATIONS, InputError
from schett.model.errors import roughly
from schett.model.families import whole_family
from schett.model.notation.permutations import Parentheses

MAX_SIZE = 800  # JSON readers, Python's among them, refuse trees much deeper than this
_MOST_LISTED = 2_000_000


def _implementation(
    *,
    python: str | Path | ModuleType | None = None,
    command: str | Sequence[str] | None = None,
    table: str | Path | None = None,
    ops: Sequence[str] = (),
    names: Mapping[str, str] = {},
    zero_based: bool = False,
    interpreter: str | None = None,
    parentheses: Parentheses = None,
    timeout: float = 5,
) -> Implementation:
    if sum(way is not None for way in (python, command, table)) != 1:
        raise InputError("give exactly one of python, command and table")
    if not 0 < timeout <= 86_400:
        raise InputError(f"the timeout must be above 0 seconds and at most a day, not {timeout}")
    if table is not None:
        if len(ops) != 1:
            raise InputError("a table holds one operation; name it with --op")
        return Recorded(table, ops[0], parentheses)
    words = python_command(python, interpreter) if python is not None else split_command(command or "")
    return Running(words, words[-1] if python is not None else " ".join(words), names, zero_based, timeout)


def _chosen(implementation: Implementation, offered: list[Target], ops: Sequence[str]) -> list[str]:
    for op in ops:
        if require_target(op).name not in [each.name for each in offered]:
            raise InputError(f"{implementation.title} does not offer `{op}`")
    return list(dict.fromkeys(ops)) or [each.name for each in offered]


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

    Name it with one of `python=` (a module, or its name or file), `command=` and `table=`. The other
    keywords are the options of `schett gate`: `names={"mnd": "yours"}`, `zero_based`, `interpreter`,
    `parentheses` and `timeout`. Every object is tried to size `up_to`, and some of each size to `max_size`.
    """
    if not 1 <= max_size <= MAX_SIZE or not 1 <= (1 if up_to is None else up_to) <= MAX_SIZE:
        raise InputError(f"the sizes of the gate lie between 1 and {MAX_SIZE}")
    ops = [ops] if isinstance(ops, str) else ops
    known = read_known_failures(known_failures) if known_failures else []
    implementation = _implementation(ops=ops, **source)
    try:
        offered = implementation.targets()
        names, subjects = _chosen(implementation, offered, ops), {t.name: Subject(implementation, t) for t in offered}
        depth = Depth(up_to, max_size, seed, few=len(names) <= 10)
        for target in (subjects[name].target for name in names):
            family = whole_family(target.takes) if target.role == "is" else target.family
            if (count := family.estimate(depth.in_full(family))) > _MOST_LISTED:
                raise InputError(
                    f"{family} has {roughly(count)} members of size {up_to}; the gate lists {_MOST_LISTED:,} at most"
                )
        verdict = Verdict(implementation.title, theorems_only, seed, notes=implementation.notes)
        Judge(subjects, depth, verdict).judge(names)
    finally:
        implementation.stop()
    verdict.not_checked = [symbol for symbol in OPERATIONS if symbol not in names]
    apply_known_failures(verdict, known)
    return verdict


def gate_tests(**options: Any) -> Callable[[str], None]:
    """A pytest test for each operation: `test_paper = gate_tests(python="mine.py")`. It takes `gate`'s keywords."""
    import pytest

    own = ("theorems_only", "up_to", "max_size", "seed", "known_failures")
    implementation = _implementation(**{name: value for name, value in options.items() if name not in own})
    try:
        names = _chosen(implementation, implementation.targets(), options.pop("ops", ()))
    finally:
        implementation.stop()

    @pytest.mark.parametrize("op", names)
    def test(op: str) -> None:
        verdict = gate(ops=[op], **options)
        if verdict.stale:
            pytest.fail(verdict.remarks()[0], pytrace=False)
        for failure in verdict.failures:
            pytest.xfail(str(failure)) if failure.known else pytest.fail(str(failure), pytrace=False)

    return test

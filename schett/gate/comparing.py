"""Comparing an operation, or a family's enumerator, count or membership test, with the reference."""

from collections import Counter
from collections.abc import Iterator
from functools import partial
from random import Random
from typing import Any

from schett.gate.programs import Fault
from schett.gate.searching import Depth, Search
from schett.gate.subjects import Subject, quoted
from schett.gate.verdicts import Failure
from schett.model import InputError, Permutation, from_data, to_data
from schett.model.errors import shorten
from schett.model.families import whole_family
from schett.model.operations import Bijection


def differs(subject: Subject, argument: Any) -> Failure | None:
    expected, got = subject.target.reference(argument), subject.got(argument)
    return None if got == expected else Failure.of(subject.target.name, argument, expected, got)


def leaves_codomain(subject: Subject, member: Any) -> Failure | None:
    """All that any bijection between the two families must do at one member."""
    bijection, got = subject.target.reference, subject.got(member)
    assert isinstance(bijection, Bijection)
    if got in bijection.codomain and got.size == member.size + bijection.shift:
        return None
    return Failure.of(
        bijection.symbol, member, f"a member of {bijection.codomain} of size {member.size + bijection.shift}", got
    )


def _lists_wrongly(subject: Subject, n: int) -> Failure | None:
    expected = list(subject.target.reference(n))
    wrong = partial(Failure.of, subject.target.name, n, f"each of the {len(expected)} members once")
    try:
        if not isinstance(data := subject.data(n), list):
            raise Fault(f"{quoted(data)}, which is not a list of members")
        listed = Counter(map(subject.value, data))
    except Fault as fault:
        return wrong(fault)
    kinds = {
        "missing": [member for member in expected if member not in listed],
        "extra": sorted(listed.keys() - set(expected), key=str),
        "repeated": [member for member, times in listed.items() if times > 1],
    }
    faults = [f"{len(found)} {kind}, such as {shorten(str(found[0]))}" for kind, found in kinds.items() if found]
    return wrong(Fault("; ".join(faults))) if faults else None


def _edits(data: Any, letters: str, rng: Random | None) -> Iterator[Any]:
    """The data with one small change: everywhere or, with `rng`, at one place."""
    if type(data) is int:
        yield from (data - 1, data + 1)
    elif data:
        for i in [rng.randrange(len(data))] if rng else range(len(data)):
            if isinstance(data, str):
                yield from (data[:i] + new + data[i + 1 :] for new in ("", *letters))
            else:
                yield from ([*data[:i], new, *data[i + 1 :]] for new in _edits(data[i], letters, rng))
            if isinstance(data, str) or all(type(entry) is int for entry in data):
                yield data[:i] + data[i : i + 2][::-1] + data[i + 2 :]


def _misjudges(subject: Subject, member: Any) -> Failure | None:
    """At this object, and at near misses. A test for a class of permutations is only given permutations."""
    target, data = subject.target, to_data(member)
    letters = "UDHT" if target.family.name in ("motzkin", "laguerre") else "EN"
    for candidate in (data, *_edits(data, letters, Random(str(member)) if member.size > 4 else None)):
        try:
            shown = from_data(target.takes, candidate)
        except InputError:
            if target.takes is Permutation and target.family is not whole_family(Permutation):
                continue
            shown = candidate
        try:
            got = subject.value(subject.data(candidate))
        except Fault as fault:
            got = fault
        if got != (expected := shown in target.family):
            return Failure.of(target.name, shown, expected, got)
    return None


def compare(subject: Subject, depth: Depth, theorem_only: bool) -> tuple[Search[Failure], Failure | None]:
    target, family = subject.target, subject.target.family
    judge = leaves_codomain if theorem_only else differs
    if (rows := subject.implementation.rows) is not None:
        search = Search(partial(judge, subject))
        return search, search.among(rows)
    search = Search(partial({"list": _lists_wrongly, "is": _misjudges}.get(target.role, judge), subject))
    if target.role in ("list", "count"):
        greatest = depth.max_size if target.role == "count" and family.uniform else depth.in_full(family)
        return search, search.small(family, 0, greatest, sizes_only=True)
    every = whole_family(family.kind) if target.role == "is" else family
    found = search.small(every, target.min_size, depth.in_full(every))
    if every is not family:  # a larger class has fewer sizes listed in full
        for n in range(depth.in_full(every) + 1, depth.in_full(family) + 1):
            found = found or search.among(family.members(n))
    return search, found or search.large(family, depth)

"""Comparing an operation, or a family's enumerator, count or membership test, with the reference."""

from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import cache, partial
from random import Random
from typing import Any

from schett.gate.programs import Fault
from schett.gate.searching import Depth, Search, probes
from schett.gate.subjects import Subject, quoted
from schett.gate.verdicts import Failure
from schett.model import (
    BinaryTree,
    Family,
    InputError,
    Permutation,
    PlaneTree,
    from_data,
    laguerre,
    motzkin,
    perm,
    to_data,
)
from schett.model.errors import shorten
from schett.model.families import whole_family
from schett.model.operations import Bijection
from schett.properties.kit.model import members


def differs(subject: Subject, argument: Any) -> Failure | None:
    reference = subject.target.reference
    # The argument is known to lie in the domain, so the reference need not test that again.
    got, expected = subject.got(argument), getattr(reference, "function", reference)(argument)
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


def _near_misses(family: Family[Any], member: Any) -> list[Any]:
    """Objects, or else invalid data, one change away: all of them if it is small, and one if it is not."""
    if family.kind is Permutation and family is not perm:  # a test for a class is only ever given permutations
        i = Random(hash(member.values)).randrange(member.size or 1)
        return [Permutation(member[:i] + member[i : i + 2][::-1] + member[i + 2 :])] if member.size > 6 else []
    if family.kind in (BinaryTree, PlaneTree):  # nested lists of the right form are all members
        return []
    rng, data = Random(str(member)) if member.size > 4 else None, to_data(member)
    edits = [e for e in _edits(data, "UDHT" if family in (motzkin, laguerre) else "EN", rng) if e != data]
    return [rng.choice(edits)] if rng and edits else edits


def _misjudges(subject: Subject, near_misses: Callable[[Any], list[Any]], member: Any) -> Failure | None:
    target = subject.target
    for candidate in (member, *near_misses(member)):
        try:
            got = subject.value(subject.data(candidate))
        except Fault as fault:
            got = fault
        with suppress(InputError):
            candidate = from_data(target.takes, candidate)
        if got != (expected := candidate in target.family):
            return Failure.of(target.name, candidate, expected, got)
    return None


def compare(subject: Subject, depth: Depth, theorem_only: bool) -> tuple[Search[Failure], Failure | None]:
    target, family = subject.target, subject.target.family
    search = Search(
        partial(_lists_wrongly if target.role == "list" else leaves_codomain if theorem_only else differs, subject)
    )
    if (rows := subject.implementation.rows) is not None:
        return search, search.among(rows)
    if target.role in ("list", "count"):
        greatest = depth.max_size if target.role == "count" and family.uniform else depth.in_full(family)
        return search, search.small(family, 0, greatest, sizes_only=True)
    every = whole_family(family.kind) if target.role == "is" else family  # non-members too
    planned = [member for n in range(target.min_size, depth.in_full(every) + 1) for member in members(every, n)]
    between = [m for n in range(depth.in_full(every) + 1, depth.in_full(family) + 1) for m in members(family, n)]
    planned += [*between, *(member for _, member in probes(family, depth))]
    if target.role == "is":
        near_misses = cache(partial(_near_misses, family))
        search.judge = partial(_misjudges, subject, near_misses)
        subject.plan.extend(each for member in planned for each in (member, *near_misses(member)))
    else:
        subject.plan.extend(member for member in dict.fromkeys(planned) if member not in subject.values)
    found = (
        search.small(every, target.min_size, depth.in_full(every))
        or search.among(between)
        or search.large(family, depth)
    )
    subject.plan.clear()
    return search, found

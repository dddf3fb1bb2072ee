"""An operation, or a family's enumerator, count or membership test, against the reference."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from functools import cache, partial
from random import Random
from typing import Any

from schett.gate.programs import Fault, Unknown
from schett.gate.search import Depth, Search, holds, probes, smallest
from schett.gate.subjects import Subject, quoted
from schett.gate.targets import Target
from schett.gate.verdicts import Failure
from schett.kit.model import members
from schett.model import Family, InputError, from_data, show, to_data
from schett.model.errors import shorten
from schett.model.families.declared import Undecided
from schett.model.operations import Bijection, Operation

Test = Callable[[Any], Failure | None]


def differs(subject: Subject, argument: Any) -> Failure | None:
    # The reference goes first: where it has no value, the implementation need not have one.
    expected, got = subject.expected(argument), subject.got(argument)
    return None if got == expected else Failure.of(subject.target.name, argument, expected, got)


def leaves_codomain(subject: Subject, member: Any) -> Failure | None:
    """All that any bijection between the two families must do at one member."""
    bijection = subject.target.reference
    assert isinstance(bijection, Bijection)
    size, got = subject.target.size_of(member) + bijection.shift, subject.got(member)
    try:
        if not isinstance(got, Fault) and bijection.codomain.has(got, size):
            return None
    except Undecided as error:
        subject.unjudged.append((member, str(error)))
        raise Unknown from None
    return Failure.of(bijection.symbol, member, f"a member of {bijection.codomain} of size {size}", got)


def _listing(subject: Subject, data: Any) -> Counter[Any]:
    if not isinstance(data, list):
        raise Fault(f"{quoted(data)}, which is not a list of members")
    return Counter(map(subject.value, data))


def _lists_wrongly(subject: Subject, n: int) -> Failure | None:
    expected = list(subject.target.reference(n))
    wrong = partial(Failure.of, subject.target.name, n, f"each of the {len(expected)} members once")
    try:
        listed = _listing(subject, subject.data(n))
    except Fault as fault:
        return wrong(fault)
    kinds = {
        "missing": [member for member in expected if member not in listed],
        "extra": sorted(listed.keys() - set(expected), key=show),
        "repeated": [member for member, times in listed.items() if times > 1],
    }
    faults = [f"{len(found)} {kind}, such as {shorten(show(found[0]))}" for kind, found in kinds.items() if found]
    return wrong(Fault("; ".join(faults))) if faults else None


def _edits(data: Any, letters: str, rng: Random | None) -> Iterator[Any]:
    """The data with one small change: everywhere or, with `rng`, at one place."""
    if type(data) is int:
        yield from (data - 1, data + 1)
    elif isinstance(data, str | list) and data:
        for i in [rng.randrange(len(data))] if rng else range(len(data)):
            if isinstance(data, str):
                yield from (data[:i] + new + data[i + 1 :] for new in ("", *letters))
            else:
                yield from ([*data[:i], new, *data[i + 1 :]] for new in _edits(data[i], letters, rng))
            if isinstance(data, str) or all(type(entry) is int for entry in data):
                yield data[:i] + data[i : i + 2][::-1] + data[i + 2 :]  # type: ignore[operator]


def _words(data: Any) -> str:
    return data if isinstance(data, str) else "".join(map(_words, data)) if isinstance(data, list) else ""


@cache
def _alphabet(family: Family[Any]) -> str:
    return "".join(dict.fromkeys(_words(to_data(smallest(family)))))


def _as_object(target: Target, data: Any) -> Any:
    with suppress(InputError):
        return from_data(target.takes, data)
    return None


def _near_misses(target: Target, member: Any) -> list[Any]:
    """Data one change away: all of them if it is small, and one if it is not.

    A test for a part of a wider family, such as a class of permutations, is only ever given valid objects.
    """
    rng, data = Random(show(member)) if target.size_of(member) > 4 else None, to_data(member)
    edits = [each for each in _edits(data, _alphabet(target.family), rng) if each != data]
    if target.around:
        objects = (_as_object(target, each) for each in edits)
        edits = [each for each in objects if each is not None and holds(target.around, each)]
    return [rng.choice(edits)] if rng and edits else edits


def _misjudges(subject: Subject, near_misses: Callable[[Any], list[Any]], member: Any) -> Failure | None:
    target = subject.target
    for candidate in (member, *near_misses(member)):
        try:
            got = subject.value(subject.data(candidate))
        except Fault as fault:
            got = fault
        valid = candidate if candidate is member or target.around else _as_object(target, candidate)
        if (expected := (valid is not None or candidate is member) and holds(target.family, valid)) is None:
            subject.unjudged.append((candidate, f"{target.family} cannot tell its members; give it size= or contains="))
        elif got != expected:
            return Failure.of(target.name, candidate if valid is None else valid, expected, got)
    return None


def test_of(subject: Subject, theorem_only: bool) -> Test:
    """What is wrong at one argument."""
    if subject.target.role == "list":
        return partial(_lists_wrongly, subject)
    return partial(leaves_codomain if theorem_only else differs, subject)


def compare(
    subject: Subject,
    depth: Depth,
    theorem_only: bool,
    *,
    excused: Callable[[Failure], bool] = lambda _: False,
    parts: Sequence[Family[Any]] = (),
) -> tuple[Search[Failure], Failure | None]:
    """The search, and the smallest failure that is not `excused`. `parts` of its family may be listed further."""
    target, family, test = subject.target, subject.target.family, test_of(subject, theorem_only)
    search = Search[Failure](lambda argument: None if not (found := test(argument)) or excused(found) else found)
    if (rows := subject.implementation.rows) is not None:
        return search, search.among(rows)
    if target.takes_size:
        greatest = depth.max_size if target.role == "count" and family.counts_quickly else depth.in_full(family)
        return search, search.small(family, 0, greatest, sizes_only=True)
    every = target.around or family  # non-members too
    planned = [member for n in range(target.min_size, depth.in_full(every) + 1) for member in members(every, n)]
    further = [(n, part) for part in (family, *parts) for n in range(depth.in_full(every), depth.in_full(part))]
    listed = (member for n, part in sorted(further, key=lambda each: each[0]) for member in members(part, n + 1))
    between = list(dict.fromkeys(listed))
    planned += [*between, *(member for _, member in probes(family, depth))]
    if target.role == "is":
        near_misses = cache(partial(_near_misses, target))
        test = partial(_misjudges, subject, near_misses)
        subject.plan.extend(each for member in planned for each in (member, *near_misses(member)))
    elif isinstance(target.reference, Operation):
        subject.plan.extend(member for member in dict.fromkeys(planned) if member not in subject.values)
    found = (
        search.small(every, target.min_size, depth.in_full(every))
        or search.among(between)
        or search.large(family, depth)
    )
    subject.plan.clear()
    return search, found


def changes(subject: Subject, argument: Any, first: Any) -> Failure | None:
    """Ask twice more for an answer that was `first`: a cache shows at once, and other state after other calls."""
    read = partial(_listing, subject) if subject.target.role == "list" else subject.value
    try:
        expected = read(first)
    except Fault:
        return None
    for _ in range(2):
        try:
            got = read(data := subject.data(argument))
        except Fault as fault:
            got = data = fault
        if got != expected:
            shown = (quoted(first), data if got is data else quoted(data)) if isinstance(expected, Counter) else None
            failure = Failure.of(subject.target.name, argument, *(shown or (expected, got)))
            failure.convention = "it gave the expected value at first, and this when asked again: it keeps state"
            return failure
    return None

"""Conventions in which an implementation may be right."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import suppress
from typing import Any, get_origin

from schett.gate.implementations import shifted
from schett.gate.programs import Fault, Unknown
from schett.gate.search import Depth, probes, smallest
from schett.gate.subjects import Subject
from schett.gate.targets import is_one_based
from schett.kit import vocabulary
from schett.kit.loader import Spec
from schett.kit.model import members
from schett.model import from_data, to_data
from schett.model.operations import Operation

Change = Callable[[Any], Any]  # of plain data
_FEWEST = 5
# Python's own classes cannot say this of themselves.
_OF_VALUES: dict[Any, dict[str, Change]] = {
    frozenset: {"0-based: each element is 1 less": lambda elements: shifted(elements, -1)},
    tuple: {"reversed": lambda entries: entries[::-1]},
    int: {"plus 1": lambda k: k + 1, "minus 1": lambda k: k - 1},
}


def _changes(form: Any) -> Mapping[str, Change]:
    return getattr(form, "conventions", None) or _OF_VALUES.get(get_origin(form) or form, {})


def _variants(subject: Subject, others: Iterable[Operation[Any, Any]]) -> Iterator[tuple[str, Callable[[Any], Any]]]:
    """What to say, and the data that such an implementation gives for a member."""
    target = subject.target

    def reference(data: Any) -> Any:
        return to_data(target.reference(from_data(target.takes, data)))

    if is_one_based(target.returns):
        yield "the output is the reference's, 0-based", lambda m: shifted(reference(m), -1)
    for words, change in _changes(target.returns).items():
        yield f"the output is the reference's, {words}", lambda m, f=change: f(reference(m))  # type: ignore[misc]
    for words, change in _changes(target.takes).items():
        yield f"it is the reference on the input {words}", lambda m, f=change: reference(f(to_data(m)))  # type: ignore[misc]
    for other in others:
        if other.domain.kind is target.family.kind and other.form == target.returns and other is not target.reference:
            yield f"it equals `{other.symbol}`", lambda m, f=other: to_data(f(m))  # type: ignore[misc]


def _fits(subject: Subject, variant: Callable[[Any], Any], tried: Iterable[Any], other_base: bool = False) -> bool:
    form, agreed = subject.target.returns, 0
    for member in tried:
        try:
            with suppress(Unknown):
                expected, got = variant(member), subject.data(member, other_base)
                if to_data(got) != expected and from_data(form, got) != from_data(form, expected):
                    return False
                agreed += 1
        except Exception:  # a variant may lead out of the domain, where a user's code does what it likes
            return False
    return agreed >= _FEWEST


def _keeps_state(subject: Subject, failing: Any) -> bool:
    subject.implementation.stop()
    with suppress(Fault, Unknown):
        return subject.implementation.rows is None and subject.value(subject.data(failing)) == subject.expected(failing)
    return False


def convention(subject: Subject, failing: Any, *, depth: Depth | None = None, spec: Spec = None) -> str:
    """A sentence, if one convention explains the failing input and every other that the gate would try."""
    target, family = subject.target, subject.target.family
    if target.role != "operation":
        return ""
    if _keeps_state(subject, failing):
        return "asked first, in a fresh process, it gives the expected value: it keeps state between calls"
    small = [member for member in smallest(family) if target.size_of(member) >= target.min_size]
    every = [failing, *small, *(subject.implementation.rows or ())]
    if depth and subject.implementation.rows is None:
        sizes = range(max(family.reach(200) + 1, target.min_size), depth.in_full(family) + 1)
        every += [*(m for n in sizes for m in members(family, n)), *(m for _, m in probes(family, depth))]

    def reference(member: Any) -> Any:
        return to_data(target.reference(member))

    if _fits(subject, reference, [member for member in small if target.size_of(member)]):
        if not target.size_of(failing):
            return ""  # only the empty object is wrong, which no convention explains
    elif any(map(is_one_based, (target.takes, target.returns))) and _fits(subject, reference, every, other_base=True):
        if getattr(subject.implementation, "zero_based", False):
            return "its permutations are 1-based; drop --zero-based"
        return "its permutations are 0-based; say --zero-based"
    variants = _variants(subject, vocabulary(spec).operations if isinstance(target.reference, Operation) else ())
    found = [words for words, variant in variants if _fits(subject, variant, every)]
    return "; ".join(found[:1] + [words for words in found[1:] if words.startswith("it equals")])

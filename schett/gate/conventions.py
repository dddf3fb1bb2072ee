"""Recognising an implementation that is right, in another convention."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from typing import Any

from schett.gate.implementations import Unknown, shifted
from schett.gate.programs import Fault
from schett.gate.subjects import Subject
from schett.model import (
    OPERATIONS,
    BinaryTree,
    DyckPath,
    InputError,
    MotzkinPath,
    Multiset,
    Permutation,
    PlaneTree,
    Walk,
    WalkPair,
    WalkTriple,
    from_data,
    to_data,
)

Change = Callable[[Any], Any]  # of plain data
_GREATEST, _FEWEST = 6, 5


def _mirrored(tree: Any) -> Any:
    return tree and [_mirrored(child) for child in tree[::-1]]


def _swapped(one: str, other: str) -> Change:
    table = str.maketrans(one + other, other + one)
    return lambda steps: steps.translate(table) if isinstance(steps, str) else [walk.translate(table) for walk in steps]


def _symmetry(symbol: str) -> Change:
    return lambda values: to_data(OPERATIONS[symbol](values))


_WALKS: dict[str, Change] = {
    "with the steps N and E swapped": _swapped("N", "E"),
    "with the bottom walk first": lambda walks: walks[::-1],
    "with the steps N and E swapped, and the bottom walk first": lambda walks: _swapped("N", "E")(walks)[::-1],
}
_CHANGES: dict[type, dict[str, Change]] = {
    Permutation: {f"replaced by its {name}": _symmetry(name) for name in ("inverse", "reverse", "complement")},
    BinaryTree: {"mirrored": _mirrored},
    PlaneTree: {"mirrored": _mirrored},
    DyckPath: {
        "with the steps N and E swapped": _swapped("N", "E"),
        "mirrored": lambda steps: _swapped("N", "E")(steps)[::-1],
    },
    MotzkinPath: {"with the steps H and T swapped": _swapped("H", "T"), "with U and D swapped": _swapped("U", "D")},
    Walk: {"with the steps N and E swapped": _swapped("N", "E")},
    WalkPair: _WALKS,
    WalkTriple: _WALKS,
    frozenset: {"0-based: each element is 1 less": lambda elements: shifted(elements, -1)},
    tuple: {"reversed": lambda entries: entries[::-1]},
    int: {"plus 1": lambda k: k + 1, "minus 1": lambda k: k - 1},
}


def _variants(subject: Subject) -> Iterator[tuple[str, Callable[[Any], Any]]]:
    """What to say, and the data that such an implementation gives for a member."""
    target = subject.target
    for words, change in _CHANGES.get(target.returns, {}).items():
        yield f"the output is the reference's, {words}", lambda m, f=change: f(to_data(target.reference(m)))  # type: ignore[misc]
    for words, change in _CHANGES.get(target.takes, {}).items():
        yield f"it is the reference on the input {words}", lambda m, f=change: to_data(target.reference(f(to_data(m))))  # type: ignore[misc]
    for other in OPERATIONS.values():
        if (other.domain.kind, other.returns) == (target.takes, target.returns) and other is not target.reference:
            yield f"it equals `{other.symbol}`", lambda m, f=other: to_data(f(m))  # type: ignore[misc]


def _fits(subject: Subject, variant: Callable[[Any], Any], members: list[Any], other_base: bool = False) -> bool:
    kind, agreed = subject.target.returns, 0
    for member in members:
        try:
            with suppress(Unknown):
                got, expected = subject.data(member, other_base), variant(member)
                if to_data(got) != expected and not (
                    kind in (frozenset, Multiset) and from_data(kind, got) == from_data(kind, expected)
                ):
                    return False
                agreed += 1
        except (Fault, InputError):
            return False
    return agreed >= _FEWEST


def convention(subject: Subject, failing: Any) -> str:
    """A sentence, if one convention explains every small input and the failing one."""
    target = subject.target
    if target.role != "operation":
        return ""
    members = [member for n in range(max(target.min_size, 1), _GREATEST) for member in target.family.members(n)]
    members += [failing] if 0 < failing.size <= 300 else []

    def reference(member: Any) -> Any:
        return to_data(target.reference(member))

    if _fits(subject, reference, members):
        return ""  # only the empty object is wrong, which no convention explains
    if Permutation in (target.takes, target.returns) and _fits(subject, reference, members, other_base=True):
        zero_based = getattr(subject.implementation, "zero_based", False)
        return (
            "its permutations are 1-based; drop --zero-based"
            if zero_based
            else "its permutations are 0-based; say --zero-based"
        )
    if target.returns is Permutation and _fits(subject, lambda member: shifted(reference(member), -1), members):
        return "the output is the reference's, 0-based"
    found = [words for words, variant in _variants(subject) if _fits(subject, variant, members)]
    return "; ".join(found[:1] + [words for words in found[1:] if words.startswith("it equals")])

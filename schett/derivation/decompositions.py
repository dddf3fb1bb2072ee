"""Ways to take a Catalan object apart. Each writes it as a Dyck word, and E a N b is the node with branches a and b."""

from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

from attrs import frozen

from schett.kit import vocabulary
from schett.model import Family, InputError, families
from schett.model.families.catalan import SYMMETRY, CatalanFamily
from schett.model.families.words import words_from
from schett.model.operations import Bijection

FAMILIES: list[CatalanFamily[Any]] = [
    *(getattr(families, f"av{pattern}") for pattern in sorted(SYMMETRY)),
    families.binary_tree,
    families.plane_tree,
    families.dyck,
]
_SWAP = str.maketrans("EN", "NE")


def node(left: str, right: str) -> str:
    return f"E{left}N{right}"


def branches(word: str) -> tuple[str, str]:
    height = 0
    for end, step in enumerate(word):
        height += 1 if step == "E" else -1
        if not height:
            return word[1:end], word[end + 1 :]
    raise ValueError("the empty word has no branches")


def trees(size: int) -> Iterator[str]:
    return words_from(size, 0)


class Context(NamedTuple):
    """A tree with a hole in the place of one branch: the letters before the hole, and those after it."""

    before: str = ""
    after: str = ""

    def fill(self, word: str) -> str:
        return self.before + word + self.after

    def times(self, k: int) -> "Context":
        return Context(self.before * k, self.after * k)

    def on_left_of(self, right: str) -> "Context":
        """A new node in the hole, with the new hole as its left branch."""
        return Context(f"{self.before}E", f"N{right}{self.after}")

    def on_right_of(self, left: str) -> "Context":
        return Context(f"{self.before}E{left}N", self.after)


def holes(word: str) -> list[Context]:
    """The contexts that give this tree when filled with the empty one."""
    return [Context(word[:i], word[i:]) for i, step in enumerate(f"{word}N") if step == "N"]


def contexts(size: int) -> list[Context]:
    return [context for word in trees(size) for context in holes(word)]


@frozen
class Decomposition:
    """A bijection between the Dyck words of each order and the members of that size."""

    name: str
    member: Callable[[str], Any]
    word: Callable[[Any], str]


def _mirrored(word: str) -> str:
    return word[::-1].translate(_SWAP)


def own(family: Family[Any]) -> tuple[Decomposition, Decomposition]:
    """At the first and at the last return. One has a recurrence when the other has, but the ranks may differ."""
    if not isinstance(family, CatalanFamily) or family not in FAMILIES:
        names = ", ".join(each.name for each in FAMILIES)
        raise InputError(f"derive takes one of the built-in families {names}; not this {family.name}")
    member, word = family.from_word, family.to_word
    return (
        Decomposition("the first return of its Dyck word", member, word),
        Decomposition("the last return of its Dyck word", lambda w: member(_mirrored(w)), lambda m: _mirrored(word(m))),
    )


def _through(bijection: Bijection[Any, Any]) -> Decomposition:
    there, _ = own(bijection.codomain)
    return Decomposition(
        f"the first return of the Dyck word of its image under {bijection.symbol}",
        lambda word: bijection.inverse.function(there.member(word)),
        lambda member: there.word(bijection.function(member)),
    )


def borrowed(family: Family[Any]) -> list[Decomposition]:
    """Through the built-in bijections. A user's are left out: one that is no bijection would give a wrong series."""
    return [
        _through(each)
        for each in vocabulary().operations
        if isinstance(each, Bijection) and each.domain is family and each.codomain in FAMILIES
    ]

"""What the translator knows of a value before it runs."""

from typing import NamedTuple

from attrs import Factory, define, frozen


class Unsupported(Exception):
    """The function is outside the subset whose meaning is kept. The message says what it does."""

    place = ""


class Unreachable(Exception):
    """With the kinds known so far, Python never gets past this point."""


@frozen
class Kind:
    """`whole` is an int or a bool, `real` an int or a float, `maybe` an int or None, `sequence` a list or a tuple."""

    name: str
    _contents: "Contents | None" = None

    @property
    def contents(self) -> "Contents":
        assert self._contents
        while self._contents.merged and self._contents.merged.merged:
            self._contents.merged = self._contents.merged.merged
        return self._contents.merged or self._contents

    def __str__(self) -> str:
        return _NOUNS.get(self.name, f"a {self.name}")


UNKNOWN, INT, BOOL, WHOLE, FLOAT, REAL, NONE, MAYBE = map(
    Kind, ("unknown", "int", "bool", "whole", "float", "real", "none", "maybe")
)
INTEGERS, FLOATS, OPTIONALS = (INT, BOOL, WHOLE), (FLOAT, REAL), (NONE, MAYBE)
SEQUENCES = ("list", "tuple", "sequence", "permutation")
CONTAINERS = (*SEQUENCES, "set", "dict")
_NOUNS = {
    "int": "an integer",
    "bool": "a truth value",
    "whole": "a truth value or an integer",
    "real": "an integer or a float",
    "none": "None",
    "maybe": "an integer or None",
    "sequence": "a list or a tuple",
}


@define(eq=False)
class Contents:
    """What is known of all the containers that may be one another. A dict's `item` is its key."""

    item: Kind = UNKNOWN
    values: "Kind | None" = None
    mutated: bool = False
    merged: "Contents | None" = None


class Value(NamedTuple):
    """`code` names it in the listing. A tuple with `parts` is not stored yet, since most are unpacked at once."""

    kind: Kind
    code: str = "0"
    parts: "tuple[Value, ...] | None" = None

    @property
    def known(self) -> int | None:
        return int(self.code) if self.kind == INT and self.code.lstrip("-").isdigit() else None


@define
class Knowledge:
    """It only grows. The function is translated again until a pass leaves it as it was."""

    kinds: dict[object, Kind] = Factory(dict)
    facts: set[object] = Factory(set)
    grown: bool = True

    def learn(self, fact: object) -> None:
        self.grown |= fact not in self.facts
        self.facts.add(fact)

    def widen(self, place: object, kind: Kind) -> Kind:
        """The kind of a variable, now that it may also hold this."""
        self.kinds[place] = self._widened(self.kinds.get(place, UNKNOWN), kind)
        return self.kinds[place]

    def admit(self, container: Kind, item: Kind) -> None:
        if item in FLOATS:
            raise Unsupported(f"keeps floats in {container}")
        item = self._widened(container.contents.item, item)
        container.contents.item = item

    def mutate(self, container: Kind) -> None:
        self.grown |= not container.contents.mutated
        container.contents.mutated = True

    def _widened(self, old: Kind, other: Kind) -> Kind:
        new = self._join(old, other)
        self.grown |= new.name != old.name
        return new

    def _join(self, a: Kind, b: Kind) -> Kind:
        if UNKNOWN in (a, b):
            return b if a == UNKNOWN else a
        names = {a.name, b.name}
        if names <= {"list", "tuple", "sequence"} or (len(names) == 1 and a.name in CONTAINERS):
            self._merge(a.contents, b.contents)
            return Kind(a.name if len(names) == 1 else "sequence", a.contents)
        if a == b:
            return a
        for members, union in ((INTEGERS, WHOLE), ((*INTEGERS, *FLOATS), REAL), ((INT, *OPTIONALS), MAYBE)):
            if a in members and b in members:
                return union
        raise Unsupported(f"has a value that is now {a}, now {b}")

    def _merge(self, kept: Contents, other: Contents) -> None:
        if kept is not other:
            other.merged, self.grown = kept, True
            kept.mutated |= other.mutated
            if kept.values and other.values:
                self._join(kept.values, other.values)
            self.admit(Kind("list", kept), other.item)

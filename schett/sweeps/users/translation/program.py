"""What the functions of one listing share: their names, the constants, and what is known so far."""

from math import isnan
from typing import Any, NamedTuple

from attrs import Factory, define

from schett.sweeps.users.runtime import HEADER, HEAP, LIMIT, RESERVED
from schett.sweeps.users.translation.kinds import BOOL, FLOAT, INT, NONE, Contents, Kind, Knowledge, Unsupported, Value
from schett.sweeps.users.translation.source import Source

NOTHING = -3 * LIMIT  # stands for None
_MOST_FUNCTIONS = 200
_NAMES: dict[type, str] = {list: "list", tuple: "tuple", set: "set", frozenset: "set", dict: "dict"}


class Routine(NamedTuple):
    """One function of the listing. `floats` says which of its result and its parameters are floats."""

    name: str
    floats: tuple[bool, ...]
    text: str


@define
class Program:
    """`image` is how the array of all containers begins. `routines` and `unfinished` belong to the present pass."""

    knowledge: Knowledge = Factory(Knowledge)
    image: list[int] = Factory(lambda: [0] * RESERVED)
    routines: dict[str, Routine] = Factory(dict)
    unfinished: list[str] = Factory(list)
    sources: dict[int, tuple[Any, Source]] = Factory(dict)
    _names: dict[object, str] = Factory(dict)
    _containers: dict[object, Kind] = Factory(dict)
    _constants: dict[int, tuple[Any, Value]] = Factory(dict)

    def name_of(self, function: object) -> str:
        if len(self._names) > _MOST_FUNCTIONS:
            raise Unsupported("is too long, or nests its containers without end")
        return self._names.setdefault(function, f"f{len(self._names)}")

    def container(self, name: str, place: object) -> Kind:
        """The kind of the containers that are made at one place."""
        values = Kind("list", Contents()) if name == "dict" else None
        return self._containers.setdefault(place, Kind(name, Contents(values=values)))

    def constant(self, value: Any) -> Value:
        kind = type(value)
        if value is None:
            return Value(NONE, str(NOTHING))
        if kind is bool or (kind is int and abs(value) < LIMIT):
            return Value(BOOL if kind is bool else INT, str(int(value)))
        if kind is float and not isnan(value):
            return Value(FLOAT, repr(value).replace("inf", "1e999"))
        if kind is frozenset:
            self.knowledge.learn("frozenset")
        if kind not in _NAMES:
            raise Unsupported("uses an integer above 2**61" if kind is int else f"uses a {kind.__name__}")
        if id(value) not in self._constants:
            self._constants[id(value)] = value, self._laid_out(value, _NAMES[kind])
        return self._constants[id(value)][1]

    def _laid_out(self, value: Any, name: str) -> Value:
        if len(self.image) + len(value) > HEAP // 2:
            raise Unsupported("uses too large a table")
        items = list(map(self.constant, value))
        values = self.constant(list(value.values())) if name == "dict" else None
        kind, start = Kind(name, Contents(values=values and values.kind)), len(self.image)
        for item in items:
            self.knowledge.admit(kind, item.kind)
        header = [len(items), start + HEADER, len(items), int(values.code) if values else 0]
        self.image += header + [int(item.code) for item in items]
        return Value(kind, str(start))

    def require_constants_unchanged(self) -> None:
        if any(value.kind.contents.mutated for _, value in self._constants.values()):
            raise Unsupported("changes a value that outlives the call")

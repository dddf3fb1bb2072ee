"""Values whose kind is not known: a reference file's, and what is compared with them."""

import json
import re
from collections import defaultdict
from contextlib import suppress
from fractions import Fraction
from math import isclose
from typing import Any

from attrs import frozen

from schett.gate.host import SET
from schett.model import InputError, read
from schett.model.notation.brackets import nested


def _is_set(data: Any) -> bool:
    return isinstance(data, dict) and SET in data


def _entries(data: Any) -> Any:
    return data[SET] if _is_set(data) else data


def _loosely(data: Any) -> Any:
    """A key that is blind to order at every depth, and so is equal wherever the values are."""
    if isinstance(data := _entries(data), list):
        return 2, sorted(map(_loosely, data))
    if isinstance(data, dict):
        return 3, sorted(data)
    return (0, data) if isinstance(data, int | float) else (1, str(data))


def _same_entries(ours: list[Any], theirs: list[Any]) -> bool:
    waiting = defaultdict(list)
    for entry in theirs:
        waiting[repr(_loosely(entry))].append(entry)
    for entry in ours:
        alike = waiting[repr(_loosely(entry))]
        if (place := next((i for i, other in enumerate(alike) if _same(entry, other)), None)) is None:
            return False
        del alike[place]
    return True


def _same(ours: Any, theirs: Any) -> bool:
    if ours == theirs:
        return True
    left, right = _entries(ours), _entries(theirs)
    if isinstance(left, list) and isinstance(right, list):
        unordered = _is_set(ours) or _is_set(theirs)
        return len(left) == len(right) and (_same_entries(left, right) if unordered else all(map(_same, left, right)))
    if isinstance(left, dict) and isinstance(right, dict):
        return left.keys() == right.keys() and all(_same(left[key], right[key]) for key in left)
    # Floats are rounded, so they agree to nine digits. An integer is exact.
    if {type(left), type(right)} in ({float}, {float, str}):
        with suppress(ValueError, ZeroDivisionError):
            return isclose(Fraction(left), Fraction(right), rel_tol=1e-9)
    return False


def _shown(data: Any, brackets: str) -> str:
    if _is_set(data):
        return brackets[0] + ",".join(_shown(each, brackets) for each in sorted(data[SET], key=_loosely)) + brackets[1]
    if isinstance(data, dict) and SET in json.dumps(data):
        return "{" + ",".join(f"{json.dumps(key)}:{_shown(item, brackets)}" for key, item in data.items()) + "}"
    if isinstance(data, list) and SET in json.dumps(data):
        return f"[{','.join(_shown(each, brackets) for each in data)}]"
    return json.dumps(data, separators=(",", ":"), ensure_ascii=False)


def _reads_as(text: str, data: Any) -> bool:
    """A cell that has no brackets of its own may be a word, a number or a list: the other side says which."""
    with suppress(InputError, ValueError):
        if isinstance(data, str):
            return text == data
        if isinstance(data, int):
            return bool(read(type(data), text) == data)
        if isinstance(data, float):
            return _same(float(text), data)
        if not re.match(r"[\[({]", text):
            single = text.isdecimal() and isinstance(_entries(data), list) and len(_entries(data)) > 1
            return _same(list(map(int, text)) if single else list(read(tuple, text)), data)
    return False


@frozen(eq=False)
class Plain:
    """JSON data, in which a set is marked. Where either of two values has a set, order does not count there."""

    data: Any
    text: str | None = None  # if it is from a table

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Plain):
            return NotImplemented
        with suppress(RecursionError):  # a tree so deep holds no sets, and is equal at first sight or not at all
            if _same(self.data, other.data):
                return True
        return any(a.text is not None and _reads_as(a.text, b.data) for a, b in ((self, other), (other, self)))

    def __hash__(self) -> int:
        return 0

    def __str__(self) -> str:
        return self.data if isinstance(self.data, str) else _shown(self.data, "{}")

    def to_json(self) -> str:
        return _shown(self.data, "[]")

    def to_data(self) -> Any:
        return json.loads(self.to_json())

    def reordered(self, other: "Plain") -> bool:
        """Whether the two are lists of the same entries."""
        return isinstance(self.data, list) and Plain({SET: self.data}) == other

    @staticmethod
    def from_data(data: Any) -> "Plain":
        json.dumps(data, allow_nan=False)
        return Plain(data)

    @staticmethod
    def from_text(text: str) -> "Plain":
        with suppress(ValueError, RecursionError):
            return Plain(Plain.from_data(json.loads(text)).data, text)
        found = nested(text)
        return Plain(found[0] if len(found) == 1 else found, text)

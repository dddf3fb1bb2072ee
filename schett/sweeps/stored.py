"""Values and objects as a checkpoint stores them: JSON that keeps their types, and that runs no code but a class's."""

import re
import sys
from enum import Enum
from fractions import Fraction
from functools import reduce
from typing import Any

import attrs

from schett.model import InputError, objects, read
from schett.model.notation.data import fields_of, to_data

_PLAIN = (int, bool, str, float, type(None))


def _class(module: str, name: str) -> Any:
    """A class that is already loaded. The package of a user's files has another name once they are moved."""
    if module not in sys.modules:
        moved = re.sub(r"^schett_user_[0-9a-f]+", "schett_user_[0-9a-f]+", re.escape(module))
        module = [other for other in sys.modules if re.fullmatch(moved, other)][-1]
    if not isinstance(found := reduce(getattr, name.split("."), sys.modules[module]), type):
        raise TypeError
    return found


def _instance(kind: Any, data: Any) -> Any:
    if issubclass(kind, Enum):
        return kind[data]
    if (fields := fields_of(kind)) is None:
        return kind.from_data(data)
    names = [name.lstrip("_") if attrs.has(kind) else name for name in fields]
    return kind(**dict(zip(names, decoded(data), strict=True)))


def _encoded_instance(value: Any) -> Any:
    kind: Any = type(value)
    if (fields := fields_of(kind)) is not None:
        data: Any = [encoded(getattr(value, name)) for name in fields]
    else:
        data = value.name if isinstance(value, Enum) else to_data(value)
    stored = {"instance": [kind.__module__, kind.__qualname__, data]}
    try:
        if decoded(stored) == value:
            return stored
    except Exception:
        pass
    raise InputError(
        f"a checkpoint cannot store a {kind.__name__}; make it a frozen dataclass at the top of its file, "
        "or give it `to_data` and `from_data`"
    )


def encoded(value: Any) -> Any:
    if (kind := type(value)) in _PLAIN:
        return value
    if kind is tuple:
        return list(map(encoded, value))
    if kind is frozenset:
        return {"set": list(map(encoded, value))}
    if kind is Fraction or getattr(objects, kind.__name__, None) is kind:
        return {kind.__name__: str(value)}
    return _encoded_instance(value)


def decoded(data: Any) -> Any:
    if isinstance(data, list):
        return tuple(map(decoded, data))
    if not isinstance(data, dict):
        return data
    ((kind, content),) = data.items()
    if kind == "set":
        return frozenset(map(decoded, content))
    if kind == "instance":
        module, name, fields = content
        return _instance(_class(module, name), fields)
    return Fraction(content) if kind == "Fraction" else read(getattr(objects, kind), content)

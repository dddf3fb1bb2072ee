"""Users' own statistics and maps."""

import inspect
import sys
from collections.abc import Callable
from fractions import Fraction
from functools import lru_cache
from numbers import Rational
from types import ModuleType
from typing import Any, get_origin

from attrs import frozen

from schett.model import InputError, Object, to_data
from schett.model.notation.files import read_text

_KINDS = {int: int, bool: bool, Fraction: int, set: frozenset, frozenset: frozenset}


def as_value(result: Any) -> Any:
    """What a user's function returned, in a form that can be compared and counted."""
    if result is None or isinstance(result, Object | int | str | float):
        return result
    if isinstance(result, set | frozenset):
        return frozenset(map(as_value, result))
    if isinstance(result, list | tuple):
        return tuple(map(as_value, result))
    if hasattr(result, "tolist"):
        return as_value(result.tolist())
    if hasattr(result, "__index__"):
        return result.__index__()
    if isinstance(result, Rational):
        return Fraction(int(result.numerator), int(result.denominator))
    raise InputError(f"a function returned a {type(result).__name__}; return a number, set, list, word or object")


@frozen
class Defined:
    """A function from a file. It gets plain data, unless its parameter is annotated with one of the model's classes."""

    function: Callable[..., Any]
    takes: type
    returns: type

    def __call__(self, *arguments: Any) -> Any:
        return as_value(self.function(*(map(to_data, arguments) if self.takes is object else arguments)))


def _kind(annotation: Any) -> type:
    if isinstance(annotation, type) and issubclass(annotation, Object):
        return annotation
    return _KINDS.get(get_origin(annotation) or annotation, object)


def _defined(function: Callable[..., Any]) -> Defined:
    try:
        signature = inspect.signature(function, eval_str=True)
    except NameError:
        signature = inspect.signature(function)
    takes = _kind(next((parameter.annotation for parameter in signature.parameters.values()), None))
    return Defined(function, takes if issubclass(takes, Object) else object, _kind(signature.return_annotation))


@frozen
class Definitions:
    """A file of functions. Its text travels with it, so that a worker on another machine needs no copy."""

    path: str = ""
    source: str = ""

    @staticmethod
    def read(path: str | None) -> "Definitions":
        return Definitions(path, read_text(path)) if path else Definitions()

    def functions(self) -> dict[str, Defined]:
        return _load(self) if self.path else {}


@lru_cache(maxsize=4)
def _load(definitions: Definitions) -> dict[str, Defined]:
    module = sys.modules["schett_definitions"] = ModuleType("schett_definitions")
    module.__file__ = definitions.path
    try:
        exec(compile(definitions.source, definitions.path, "exec"), vars(module))
    except (Exception, SystemExit) as error:
        raise InputError(f"{definitions.path} does not load: {type(error).__name__}: {error}") from None
    own = {
        name: _defined(value)
        for name, value in vars(module).items()
        if callable(value) and not name.startswith("_") and getattr(value, "__module__", "") == module.__name__
    }
    if not own:
        raise InputError(f"{definitions.path} defines no function")
    return own

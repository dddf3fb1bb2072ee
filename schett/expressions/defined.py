"""One function of a user's: what it is given, and what its result means."""

import inspect
import math
import reprlib
from collections.abc import Callable, Iterator, Mapping, Sequence, Set, ValuesView
from contextlib import suppress
from dataclasses import is_dataclass
from decimal import Decimal
from fractions import Fraction
from itertools import islice
from numbers import Rational, Real
from typing import Any, get_origin

from attrs import Factory, define, field, frozen, has

from schett.model import InputError, Object, from_data, show, to_data
from schett.model.errors import shorten
from schett.model.operations import Operation

MAX_ITEMS = 10**6
_KINDS = {int: int, bool: bool, Fraction: int, set: frozenset, frozenset: frozenset}
_ASK_AGAIN = 509  # calls from one test for state to the next; a prime, so as not to keep step with the family


def _number(result: Any) -> int | Fraction | float:
    if isinstance(result, Rational):
        above, below = (int(part() if callable(part) else part) for part in (result.numerator, result.denominator))
        return above if below == 1 else Fraction(above, below)
    if math.isnan(result):
        raise InputError("a function returned NaN, which is equal to nothing, so it cannot be counted or compared")
    if isinstance(result, Decimal) and result.is_finite():
        return _number(Fraction(result))
    return float(result) + 0.0  # which turns -0.0 into 0.0


def _items(result: Any) -> Iterator[Any]:
    if len(items := list(islice(result, MAX_ITEMS + 1))) > MAX_ITEMS:
        raise InputError(f"a function returned more than {MAX_ITEMS:,} items")
    return map(as_value, items)


def as_value(result: Any) -> Any:
    """What a user's function returned, in a form that can be compared and counted.

    That is None, a bool, int, Fraction, str or object, a float other than NaN, or a tuple or frozenset of these.
    """
    kind = type(result)
    if kind in (int, bool, str) or result is None or isinstance(result, Object):
        return result
    if isinstance(result, list | tuple):
        return tuple(map(as_value, result))
    if isinstance(result, str):
        return str.__str__(result)
    if hasattr(kind, "tolist") and type(plain := result.tolist()) is not kind:
        return as_value(plain)
    if isinstance(result, Real | Decimal):
        return _number(result)
    if isinstance(result, Set) or kind.__name__.startswith(("Set_object_enumerated", "FiniteSet")):  # Sage, SymPy
        return frozenset(_items(result))
    if isinstance(result, Iterator | Sequence | ValuesView):
        return tuple(_items(result))
    if kind.__name__ in ("BooleanTrue", "BooleanFalse"):  # SymPy
        return bool(result)
    if (has(kind) or is_dataclass(kind)) and kind.__hash__ not in (None, object.__hash__):
        return result
    with suppress(AttributeError, TypeError):
        return result.__index__()
    advice = "`sorted(d.items())`" if isinstance(result, Mapping) else "a number, set, list, word or object"
    raise InputError(f"a function returned a {kind.__name__}; return {advice}")


def _as_tuples(data: Any) -> Any:
    return tuple(map(_as_tuples, data)) if isinstance(data, list) else data


def _given(argument: Any, wanted: type) -> Any:
    if issubclass(wanted, Object):
        return argument if isinstance(argument, Object) or wanted is Object else from_data(wanted, argument)
    return argument if isinstance(argument, Fraction) and argument.denominator > 1 else to_data(argument)


@define
class _Memory:
    calls: int = 0
    earlier: list[tuple[tuple[Any, ...], Any]] = Factory(list)
    fault: str = ""


@frozen(eq=False)
class Defined:
    """A function from a file. It gets a fresh copy of plain data, or the model's class that its annotation names.

    `later` is the annotated class of each further parameter. `tuples` says that one is annotated as a tuple.
    """

    function: Callable[..., Any]
    takes: type
    returns: type
    name: str = "the function"
    later: tuple[type, ...] = ()
    tuples: bool = False
    _memory: _Memory = field(default=Factory(_Memory), init=False, repr=False)

    @staticmethod
    def of(name: str, function: Callable[..., Any]) -> "Defined":
        if isinstance(function, Operation):
            return Defined(function, function.domain.kind, function.returns, name)
        signature = inspect.Signature()
        for evaluated in (False, True):
            with suppress(Exception):  # an annotation is any expression, and a built-in function has none
                signature = inspect.signature(function, eval_str=evaluated)
        notes = [each.annotation for each in signature.parameters.values()]
        takes, *later = [kind if issubclass(kind, Object) else object for kind in map(_kind, notes or [None])]
        tuples = any((get_origin(note) or note) is tuple for note in notes)
        return Defined(function, takes, _kind(signature.return_annotation), name, tuple(later), tuples)

    @property
    def is_cached(self) -> bool:
        """A cache needs arguments that can be hashed, so it gets tuples."""
        return hasattr(self.function, "cache_info")

    @property
    def takes_lists(self) -> bool:
        """Whether a sequence of numbers reaches it as a list, and as nothing else."""
        return {self.takes, *self.later} == {object} and not self.tuples and not self.is_cached

    def __call__(self, *arguments: Any) -> Any:
        memory, value = self._memory, self._value(arguments)
        memory.calls += 1
        if memory.calls <= 64 or not memory.calls % _ASK_AGAIN:
            self.confirm(arguments, value)
        if memory.fault:
            raise InputError(memory.fault)
        return value

    def confirm(self, arguments: tuple[Any, ...], value: Any) -> None:
        """Ask again for the first value, the latest and this one. If one has changed, the function is used no more."""
        memory = self._memory
        for asked, first in (*memory.earlier, (arguments, value)):
            if not memory.fault and (second := self._value(asked)) != first:
                call, values = ", ".join(map(show, asked)), " and then ".join(shorten(show(v)) for v in (first, second))
                memory.fault = f"`{self.name}({shorten(call)})` gave {values}, so it keeps state or is random"
        memory.earlier = [*memory.earlier[:1], (arguments, value)]
        if memory.fault:
            raise InputError(memory.fault)

    def wants(self, place: int) -> type:
        """The class in which it gets this argument: `object` for plain data, and `Object` for the value as it is."""
        if not place or self.takes is not object:
            return Object if place else self.takes
        return self.later[place - 1] if place <= len(self.later) else object

    def _data(self, arguments: tuple[Any, ...]) -> list[Any]:
        return [_given(argument, self.wants(place)) for place, argument in enumerate(arguments)]

    def _value(self, arguments: tuple[Any, ...]) -> Any:
        if self.is_cached:
            return self.result(self.function(*_as_tuples(self._data(arguments))))
        if not self.tuples:
            return self.result(self.function(*self._data(arguments)))
        values, failure = set(), None
        for data in (_as_tuples(self._data(arguments)), self._data(arguments)):
            try:
                values.add(self.result(self.function(*data)))
            except (TypeError, AttributeError) as error:
                failure = failure or error
        if len(values) > 1:
            raise InputError(
                f"`{self.name}` is annotated to take a tuple, and gives another value for a list, which is what a "
                "function gets; remove the annotation, and begin with `p = tuple(p)` if it needs one"
            )
        if failure and not values:
            raise failure
        return values.pop()

    def result(self, returned: Any) -> Any:
        """The value of what the function returned. Expressions trust its annotation, so that is checked here."""
        value = as_value(returned)
        is_number = isinstance(value, int | Fraction | float)
        if (self.returns is int and not is_number) or (self.returns is bool and value not in (True, False)):
            wanted = "a number" if self.returns is int else "true or false"
            raise InputError(f"`{self.name}` is annotated to return {wanted}, and returned {reprlib.repr(returned)}")
        return value


def _kind(annotation: Any) -> type:
    kind = get_origin(annotation) or annotation
    if not isinstance(kind, type):
        return object
    return kind if issubclass(kind, Object) else _KINDS.get(kind, object)

"""Statistics and maps, each carrying its symbol, domain and codomain."""

from collections.abc import Callable, Mapping
from contextlib import suppress
from fractions import Fraction
from functools import cached_property, update_wrapper
from itertools import islice
from typing import Any, Generic, TypeVar, cast, get_origin

from schett.model.errors import DomainError, InputError
from schett.model.families import Family, whole_family
from schett.model.families.declared import Undecided
from schett.model.notation.data import as_value, form_of, from_data, noun, show
from schett.model.objects import Object

A = TypeVar("A")
B = TypeVar("B")
C = TypeVar("C")
_OF_INTEGERS: dict[Any, Any] = {tuple[int, ...]: tuple, frozenset[int]: frozenset}


class Operation(Generic[A, B]):
    """A statistic or, if it goes `onto` a family, a map. It also takes its object as plain data, such as a list."""

    __name__: str

    def __init__(
        self,
        symbol: str,
        function: Callable[[A], B],
        domain: Family[A],
        returns: Any = None,
        codomain: Family[Any] | None = None,
    ) -> None:
        self.symbol, self.function, self.domain, self.onto, self._form = symbol, function, domain, codomain, returns
        update_wrapper(self, function, updated=())

    @property
    def definition(self) -> str:
        """The first paragraph of the docstring. Formulas stand between backticks."""
        return " ".join((self.__doc__ or "").split("\n\n")[0].split())

    def _on_small_members(self, function: Callable[[A], B]) -> list[B]:
        values = []
        for n in range(self.domain.min_size, self.domain.reach(200) + 1):
            for member in islice(self.domain.members(n), 200):
                with suppress(Exception):  # it is reported where the value is needed
                    values.append(function(member))
        return values

    @cached_property
    def _returns_nothing(self) -> bool:
        """Two such statistics would agree everywhere."""
        return all(value is None for value in self._on_small_members(self.function))

    @cached_property
    def form(self) -> Any:
        """What `read` and `from_data` take, to make a value. Without an annotation it is learnt from small members."""
        if self.onto:
            return self.onto.form
        if self._form:
            return _OF_INTEGERS.get(self._form, self._form)
        values = self._on_small_members(self.at)
        kinds = set(map(type, values))
        form = int if kinds == {int, bool} else Fraction if kinds == {int, Fraction} else form_of(values)
        return _OF_INTEGERS.get(form, form)

    @cached_property
    def returns(self) -> type:
        """The class of its values: `int` for any number, and `object` if they differ."""
        if self.onto:
            return self.onto.kind
        bare: Any = get_origin(self.form) or self.form
        return (
            int
            if bare is Fraction
            else bare
            if isinstance(bare, type) and bare.__module__ not in ("types", "typing")
            else object
        )

    def at(self, member: A) -> B:
        """The value at an object that is known to lie in the domain."""
        value = self.function(member)
        if type(value) is int or isinstance(value, Object):
            return value
        if value is None and self._returns_nothing:
            raise InputError(f"`{self.symbol}` gives None at every small member of {self.domain}; it lacks a `return`")
        found: B = as_value(value)
        if self.onto and not isinstance(found, self.onto.kind):
            found = from_data(self.onto.form, found)
        return found

    def __call__(self, argument: A) -> B:
        return self.at(argument if isinstance(argument, self.domain.kind) else self._convert(argument))

    def _convert(self, argument: object) -> A:
        if isinstance(argument, Object):
            raise DomainError(f"`{self.symbol}` takes a {noun(self.domain.kind)}, not a {noun(type(argument))}")
        converted: A = from_data(self.domain.form, argument)
        return converted

    def __reduce__(self) -> str:
        return self.__name__

    def __repr__(self) -> str:
        return f"<{self.symbol}: {self.__name__}>"


class Map(Operation[A, C]):
    """It refuses an object outside its domain, and says why."""

    @property
    def codomain(self) -> Family[C]:
        """A statistic has no such attribute, and released programs tell the two apart by that."""
        return cast("Family[C]", self.onto)

    def __call__(self, argument: A) -> C:
        if type(argument) is not self.domain.kind is not object:
            argument = self._convert(argument)
        try:  # noqa: SIM105 - `suppress` costs as much as a small map
            self.domain.require(argument)
        except Undecided:
            pass
        return self.at(argument)


class Bijection(Map[A, C]):
    """A bijection between two families."""

    forward = True

    def __init__(
        self,
        symbol: str,
        function: Callable[[A], C],
        domain: Family[A],
        codomain: Family[C],
        *,
        letter: str = "",
        result: str = "",
        example: str = "",
        carries: Mapping[str, str] = {},
        stages: tuple["Bijection[Any, Any]", ...] = (),
        shift: int = 0,
        involution: bool = False,
    ) -> None:
        """See `schett.kit.bijection` for the arguments."""
        super().__init__(symbol, function, domain, codomain=codomain)
        self.letter, self.result, self.example = letter or symbol, result or f"The map {symbol}", example
        self.carries, self.stages, self.shift = carries, stages, shift
        self.undoing: Bijection[C, A] | None = self if involution else None  # type: ignore[assignment]

    @property
    def inverse(self) -> "Bijection[C, A]":
        if self.undoing is None:
            raise InputError(
                f"the bijection `{self.symbol}` has no inverse: give one with @{self.__name__}.undone_by, "
                "or say involution=True; without either it is a @mapping"
            )
        return self.undoing

    @property
    def min_size(self) -> int:
        return max(self.domain.min_size, self.codomain.min_size - self.shift)

    def at(self, member: A) -> C:
        if self.min_size > self.domain.min_size and (size := self.domain.size_of(member)) < self.min_size:
            raise DomainError(f"`{self.symbol}` starts at size {self.min_size}, and {show(member)} has size {size}")
        return super().at(member)

    def undone_by(self, function: Callable[[C], A]) -> "Bijection[C, A]":
        """Declare the inverse, which is named `SYMBOL_inv`."""
        self.undoing = Bijection(
            f"{self.symbol}_inv",
            function,
            self.codomain,
            self.domain,
            letter=f"{self.letter}⁻¹",
            result=self.result,
            carries={after: before for before, after in self.carries.items()},
            stages=tuple(stage.inverse for stage in reversed(self.stages)),
            shift=-self.shift,
        )
        self.undoing.undoing, self.undoing.forward = self, False
        return self.undoing


def operation(symbol: str) -> Callable[[Callable[[A], B]], Operation[A, B]]:
    """The released spelling of `schett.kit.statistic`. The annotations give the domain and the kind of value."""

    def declare(function: Callable[[A], B]) -> Operation[A, B]:
        kind, returns = function.__annotations__.values()
        return Operation(symbol, function, whole_family(kind), returns)

    return declare


def bijection(
    symbol: str, domain: Family[A], codomain: Family[C], **facts: Any
) -> Callable[[Callable[[A], C]], Bijection[A, C]]:
    """The released spelling of `schett.kit.bijection`."""
    return lambda function: Bijection(symbol, function, domain, codomain, **facts)

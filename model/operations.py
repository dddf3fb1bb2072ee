"""Statistics and maps, each carrying its symbol, domain and codomain."""

from collections.abc import Callable, Mapping
from functools import update_wrapper
from typing import Any, Generic, TypeVar, get_origin

from schett.model.errors import DomainError
from schett.model.families import Family, whole_family
from schett.model.notation.data import from_data
from schett.model.objects import Object

A = TypeVar("A", bound=Object)
B = TypeVar("B")
C = TypeVar("C", bound=Object)


class Operation(Generic[A, B]):
    """A function of one object. It also takes the object as plain data, such as a list."""

    __name__: str

    def __init__(self, symbol: str, function: Callable[[A], B], domain: Family[A], returns: type) -> None:
        self.symbol, self.function, self.domain, self.returns = symbol, function, domain, returns
        update_wrapper(self, function)

    @property
    def definition(self) -> str:
        """The first paragraph of the docstring. Formulas stand between backticks."""
        return " ".join((self.__doc__ or "").split("\n\n")[0].split())

    def __call__(self, argument: A) -> B:
        if not isinstance(argument, self.domain.kind):
            argument = self._convert(argument)
        return self.function(argument)

    def _convert(self, argument: object) -> A:
        if isinstance(argument, Object):
            raise DomainError(f"`{self.symbol}` takes a {self.domain.kind.noun}, not a {argument.noun}")
        converted: A = from_data(self.domain.kind, argument)
        return converted

    def __reduce__(self) -> str:
        return self.__name__

    def __repr__(self) -> str:
        return f"<{self.symbol}: {self.__name__}>"


class Bijection(Operation[A, C]):
    """A bijection between two families. It refuses an object outside its domain, and says why."""

    inverse: "Bijection[C, A]"
    forward = True

    def __init__(
        self,
        symbol: str,
        function: Callable[[A], C],
        domain: Family[A],
        codomain: Family[C],
        *,
        letter: str,
        result: str,
        example: str = "",
        carries: Mapping[str, str] = {},
        stages: tuple["Bijection[Any, Any]", ...] = (),
        shift: int = 0,
    ) -> None:
        """`letter` is the paper's name for the map, and `result` where it is said to be a bijection.

        `example` is the paper's argument for it. `carries` pairs statistics that match across it.
        `stages` are the maps that it composes, and `shift` is what it adds to the size.
        """
        super().__init__(symbol, function, domain, codomain.kind)
        self.codomain, self.letter, self.result, self.example = codomain, letter, result, example
        self.carries, self.stages, self.shift = carries, stages, shift

    @property
    def min_size(self) -> int:
        return max(self.domain.min_size, self.codomain.min_size - self.shift)

    def __call__(self, argument: A) -> C:
        if type(argument) is not self.domain.kind:
            argument = self._convert(argument)
        self.domain.require(argument)
        if argument.size < self.min_size:
            raise DomainError(f"`{self.symbol}` starts at size {self.min_size}, and {argument} has size 0")
        return self.function(argument)

    def undone_by(self, function: Callable[[C], A]) -> "Bijection[C, A]":
        """Declare the inverse, which is named `SYMBOL_inv`."""
        self.inverse = Bijection(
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
        self.inverse.inverse, self.inverse.forward = self, False
        return self.inverse


def operation(symbol: str) -> Callable[[Callable[[A], B]], Operation[A, B]]:
    """Declare a statistic or symmetry. Its annotations give its domain and its kind of value."""

    def declare(function: Callable[[A], B]) -> Operation[A, B]:
        kind, returns = function.__annotations__.values()
        bare: Any = get_origin(returns) or returns
        return Operation(symbol, function, whole_family(kind), bare)

    return declare


def bijection(
    symbol: str, domain: Family[A], codomain: Family[C], **facts: Any
) -> Callable[[Callable[[A], C]], Bijection[A, C]]:
    """Declare a bijection, with the facts that `Bijection` lists."""
    return lambda function: Bijection(symbol, function, domain, codomain, **facts)

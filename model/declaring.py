"""The decorators for families, statistics, maps and highlights. Each only describes its function."""

import inspect
from collections.abc import Callable, Iterable
from typing import Any, TypeVar, overload

from attrs import frozen

from schett.model.errors import InputError
from schett.model.families.base import Family
from schett.model.families.declared import DeclaredFamily
from schett.model.objects import Object
from schett.model.operations import Bijection, Map, Operation
from schett.model.pictures.geometry import Groups

A = TypeVar("A")
B = TypeVar("B")
Generate = Callable[[int], Iterable[A]]
_ANNOTATED = (int, bool, str, tuple[int, ...], frozenset[int])


@overload
def family(generate: Generate[A], /) -> DeclaredFamily[A]: ...
@overload
def family(**extras: Any) -> Callable[[Generate[A]], DeclaredFamily[A]]: ...
def family(generate: Any = None, /, **extras: Any) -> Any:
    """Make a family of a function that yields its members of size n, each once. Its docstring describes them.

    A member is a tuple, a string, a frozenset or an instance of a frozen class. All else is optional:

    - `size(member)`, unless the class's own `size` is n, and `contains(member)`: to know an object without a listing.
      `violation(member)` may stand for `contains`: it gives None, or a reason such as "fixes 2";
    - `count(n)`: to count without one;
    - `decode(code)`: a member of size `min_size + len(code)` from any list of integers, simpler for smaller entries.
      It brings large random objects, up to `comfortable_size` (100), and shrinking. With `uniform_code(n, rng)`,
      the code of a uniform member, it brings `sample` at any size;
    - `unrank(n, rank)`, with `count` and perhaps `rank(member)`: it brings both;
    - `min_size`, `max_size`, `name`, and `kind`, the class of the members, which is otherwise learnt by listing some.

    The family's laws check each of these against the listing.
    """
    if generate is None:
        return lambda function: family(function, **extras)
    if not callable(generate):
        raise InputError("@family stands on a function of the size; a built-in family is schett.model.family(name)")
    return DeclaredFamily(generate, **extras)


def _require_families(decorator: str, *families: object) -> None:
    if not all(isinstance(each, Family) for each in families):
        raise InputError(f"@{decorator} takes a family in brackets, as in @{decorator}(av231)")


def statistic(domain: Family[A], symbol: str = "") -> Callable[[Callable[[A], B]], Operation[A, B]]:
    """Declare a function from the members of a family to numbers, sets, tuples or words. Its name is its symbol."""
    _require_families("statistic", domain)

    def declare(function: Callable[[A], B]) -> Operation[A, B]:
        returns = inspect.signature(function).return_annotation
        trusted = returns in _ANNOTATED or (isinstance(returns, type) and issubclass(returns, Object))
        return Operation(symbol or function.__name__, function, domain, returns if trusted else None)

    return declare


def mapping(
    domain: Family[A], codomain: Family[Any] | None = None, symbol: str = ""
) -> Callable[[Callable[[A], B]], Map[A, B]]:
    """Declare a map from one family to another, or to itself."""
    _require_families("mapping", domain, codomain or domain)
    return lambda function: Map(symbol or function.__name__, function, domain, codomain=codomain or domain)


def bijection(
    domain: Family[A], codomain: Family[Any] | None = None, symbol: str = "", **facts: Any
) -> Callable[[Callable[[A], B]], Bijection[A, B]]:
    """Declare a bijection. Its inverse follows under `@function.undone_by`, unless `involution=True`.

    `result` is the label under which its laws are claimed, and `shift` what it adds to the size. For pictures,
    `letter` is its name in print, `example` the text of an argument, `carries` pairs statistics that match across
    it, and `stages` are the bijections that it composes.
    """
    _require_families("bijection", domain, codomain or domain)
    onto: Any = codomain or domain
    return lambda function: Bijection(symbol or function.__name__, function, domain, onto, **facts)


@frozen
class Highlight:
    """`find` gives the parts of an object that a statistic counts. `value` is for a kind that it is not defined on."""

    kind: type
    symbol: str
    find: Callable[[Any], Groups]
    value: Callable[[Any], Any]


def highlight(counted: Operation[Any, Any]) -> Callable[[Callable[[Any], Groups]], Highlight]:
    """Declare what a picture marks for a statistic: pairs of a colour's number and the numbers of some parts."""
    return lambda find: Highlight(counted.domain.kind, counted.symbol, find, counted)

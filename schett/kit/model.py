"""The `m` of a claim: the operations that it runs on, which may be anyone's."""

import re
from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import cache, lru_cache
from typing import Any

from schett.kit.specification import Specification, built_in
from schett.model import Family
from schett.model.operations import Bijection

Distribution = Counter[tuple[Any, ...]]
Tabulate = Callable[[Family[Any], int, Sequence[str]], Distribution]
_MOST_KEPT = 20_000


@cache
def _kept(family: Family[Any], n: int) -> tuple[Any, ...]:
    return tuple(family.members(n))


def members(family: Family[Any], n: int) -> Iterable[Any]:
    """Like `family.members`, but small sizes are listed once for all the claims."""
    # A family that has only a generator learns an object's size as it yields it.
    return _kept(family, n) if family.growth and family.estimate(n) <= _MOST_KEPT else family.members(n)


@cache
def _remembering(bijection: Bijection[Any, Any]) -> Callable[[Any], Any]:
    kind, known = bijection.domain.kind, lru_cache(maxsize=1 << 15)(bijection)
    return lambda member: known(member) if type(member) is kind and member.size <= 10 else bijection(member)


def remembered(spec: Specification) -> dict[str, Callable[[Any], Any]]:
    """Many claims send the same small objects through the same maps, which is a third of a standard run."""
    return {
        each.symbol: _remembering(each)
        for each in spec.own_operations
        if isinstance(each, Bijection) and each.domain.growth and spec.named(each.symbol) == [each]
    }


def stages(composite: str) -> list[str]:
    """The symbols of `mna∘inverse` or `mna(inverse)`, in the order in which they apply."""
    return [symbol.strip() for symbol in re.split("[∘(]", composite.rstrip(") "))][::-1]


class Model:
    """Every statistic and map of `spec` as an attribute, by its symbol: `m.mnd(p)`, `m.Upsilon_inv(tree)`.

    `replacements` stand in for the reference's operations. A key is a symbol, or an Operation where a symbol serves
    several kinds. `sweep` counts large distributions.
    """

    def __init__(
        self,
        replacements: Mapping[Any, Callable[[Any], Any]] = {},
        sweep: Tabulate | None = None,
        spec: Specification | None = None,
    ) -> None:
        self._replacements, self.sweep, self._spec = replacements, sweep, spec or built_in()
        self.used: set[str] = set()

    def __getattr__(self, symbol: str) -> Callable[[Any], Any]:
        if symbol.startswith("_"):
            raise AttributeError(symbol)
        named, replacements = self._spec.named(symbol), self._replacements
        operation = replacements.get(symbol) or replacements.get(first := self._spec.lookup(symbol), first)
        if len(named) > 1:
            operation = _by_kind({each.domain.kind: replacements.get(each, each) for each in named[1:]}, operation)
        self.used.add(symbol)
        setattr(self, symbol, operation)
        return operation

    def __dir__(self) -> list[str]:
        return [*{each.symbol for each in self._spec.operations}, "distribution"]

    def distribution(self, family: Family[Any], n: int, *statistics: str) -> Distribution:
        """How many members of size n take each tuple of values. `"mna∘inverse"` is a composite.

        >>> from schett.model import av231
        >>> Model().distribution(av231, 3, "mnd")
        Counter({(1,): 4, (0,): 1})
        """
        chains = [[getattr(self, symbol) for symbol in stages(statistic)] for statistic in statistics]
        if self.sweep and family.estimate(n) > _MOST_KEPT:
            return self.sweep(family, n, statistics)
        return Counter(tuple([_through(chain, member) for chain in chains]) for member in members(family, n))


def _by_kind(choices: Mapping[type, Callable[[Any], Any]], usual: Callable[[Any], Any]) -> Callable[[Any], Any]:
    return lambda member: choices.get(type(member), usual)(member)


def _through(chain: list[Callable[[Any], Any]], value: Any) -> Any:
    for operation in chain:
        value = operation(value)
    return value

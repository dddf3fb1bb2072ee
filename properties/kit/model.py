"""The `m` of a claim: the operations that it runs on, which may be anyone's."""

from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import cache, lru_cache
from typing import Any

from schett.model import OPERATIONS, Family, lookup
from schett.model.operations import Bijection

Distribution = Counter[tuple[Any, ...]]
Tabulate = Callable[[Family[Any], int, Sequence[str]], Distribution]
_MOST_KEPT = 20_000


@cache
def _kept(family: Family[Any], n: int) -> tuple[Any, ...]:
    return tuple(family.members(n))


def members(family: Family[Any], n: int) -> Iterable[Any]:
    """Like `family.members`, but small sizes are listed once for all the claims."""
    return _kept(family, n) if family.estimate(n) <= _MOST_KEPT else family.members(n)


def _remembering(bijection: Bijection[Any, Any]) -> Callable[[Any], Any]:
    kind, known = bijection.domain.kind, lru_cache(maxsize=1 << 15)(bijection)
    return lambda member: known(member) if type(member) is kind and member.size <= 10 else bijection(member)


# Many claims send the same small objects through the same maps, which is a third of a standard run.
REMEMBERED = {symbol: _remembering(each) for symbol, each in OPERATIONS.items() if isinstance(each, Bijection)}


class Model:
    """Every statistic and map as an attribute, by the paper's symbol: `m.mnd(p)`, `m.Upsilon_inv(tree)`.

    `replacements` stand in for the reference's operations. `sweep` counts large distributions.
    """

    def __init__(self, replacements: Mapping[str, Callable[[Any], Any]] = {}, sweep: Tabulate | None = None) -> None:
        self._replacements, self.sweep = replacements, sweep
        self.used: set[str] = set()

    def __getattr__(self, symbol: str) -> Callable[[Any], Any]:
        if symbol.startswith("_"):
            raise AttributeError(symbol)
        operation = self._replacements.get(symbol) or lookup(symbol)
        self.used.add(symbol)
        setattr(self, symbol, operation)
        return operation

    def __dir__(self) -> list[str]:
        return [*OPERATIONS, "distribution"]

    def distribution(self, family: Family[Any], n: int, *statistics: str) -> Distribution:
        """How many members of size n take each tuple of values. `"mna∘inverse"` is a composite.

        >>> from schett.model import av231
        >>> Model().distribution(av231, 3, "mnd")
        Counter({(1,): 4, (0,): 1})
        """
        chains = [[getattr(self, symbol) for symbol in statistic.split("∘")[::-1]] for statistic in statistics]
        if self.sweep and family.estimate(n) > _MOST_KEPT:
            return self.sweep(family, n, statistics)
        return Counter(tuple([_through(chain, member) for chain in chains]) for member in members(family, n))


def _through(chain: list[Callable[[Any], Any]], value: Any) -> Any:
    for operation in chain:
        value = operation(value)
    return value

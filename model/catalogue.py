"""Every statistic and map, by the paper's symbol."""

from typing import Any

from schett.model import bijections, statistics
from schett.model.errors import InputError, shorten, suggestion
from schett.model.operations import Bijection, Operation

OPERATIONS: dict[str, Operation[Any, Any]] = {
    value.symbol: value
    for module in (statistics, bijections)
    for value in vars(module).values()
    if isinstance(value, Operation)
}
BIJECTIONS: list[Bijection[Any, Any]] = [
    each for each in OPERATIONS.values() if isinstance(each, Bijection) and each.forward
]


def lookup(symbol: str) -> Operation[Any, Any]:
    """The statistic or map with this symbol.

    >>> lookup("mnd")([3, 2, 1])
    1
    """
    if symbol not in OPERATIONS:
        hint = suggestion(symbol, OPERATIONS) or "; `schett names` lists them"
        raise InputError(f"there is no statistic or map `{shorten(symbol)}`{hint}")
    return OPERATIONS[symbol]

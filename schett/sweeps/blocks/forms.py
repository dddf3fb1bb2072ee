"""Which block form spells which operation. A user's operation of the same name is another, and has none."""

from collections.abc import Callable
from typing import Any

from schett.model import OPERATIONS
from schett.model.operations import Operation
from schett.sweeps.blocks.statistics import STATISTICS

FORMS: dict[Operation[Any, Any], Callable[[Any], Any]] = {
    OPERATIONS[symbol]: form for symbol, form in STATISTICS.items()
}

# Statistics of a permutation that never fall when a letter is inserted, so that a bound on one prunes a search.
RISING = {OPERATIONS[symbol] for symbol in ("inv", "maj", "des", "mnd", "mna", "lis", "lds")}
SYMMETRIES = {OPERATIONS[symbol] for symbol in ("inverse", "reverse", "complement")}

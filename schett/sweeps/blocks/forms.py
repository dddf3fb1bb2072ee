"""Which block form spells which operation. A user's operation of the same name is another, and has none."""

from collections.abc import Callable
from typing import Any

from schett.model import OPERATIONS
from schett.model.operations import Operation
from schett.model.statistics import pieces
from schett.model.textbook.permutation_statistics import ascent_count, depth, peak_count, valley_count
from schett.sweeps.blocks.statistics import STATISTICS, piece_pairs
from schett.sweeps.blocks.textbook_forms import TEXTBOOK

FORMS: dict[Operation[Any, Any], Callable[[Any], Any]] = (
    {OPERATIONS[symbol]: form for symbol, form in STATISTICS.items()} | TEXTBOOK | {pieces.piece_pairs: piece_pairs}
)

# Statistics of a permutation that never fall when a letter is inserted, so that a bound on one prunes a search.
RISING = {OPERATIONS[symbol] for symbol in ("inv", "maj", "des", "mnd", "mna", "lis", "lds")}
RISING |= {ascent_count, peak_count, valley_count, depth}
SYMMETRIES = {OPERATIONS[symbol] for symbol in ("inverse", "reverse", "complement")}

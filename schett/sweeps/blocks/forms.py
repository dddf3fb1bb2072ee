"""Which block form spells which operation. A user's operation of the same name is another, and has none."""

from collections.abc import Callable
from typing import Any

from schett.model import OPERATIONS
from schett.model.operations import Operation
from schett.model.statistics import pieces
from schett.model.textbook import dyck_paths, sequence_statistics
from schett.model.textbook import permutation_statistics as permutation
from schett.model.textbook.set_partitions import block_count
from schett.sweeps.blocks.statistics import STATISTICS, piece_pairs
from schett.sweeps.blocks.textbook_forms import TEXTBOOK

FORMS: dict[Operation[Any, Any], Callable[[Any], Any]] = (
    {OPERATIONS[symbol]: form for symbol, form in STATISTICS.items()} | TEXTBOOK | {pieces.piece_pairs: piece_pairs}
)

SYMMETRIES = {OPERATIONS[symbol] for symbol in ("inverse", "reverse", "complement")}

# A bound on one of these prunes a search. The first never fall when a letter is inserted anywhere in a permutation.
RISING = {OPERATIONS[symbol] for symbol in ("inv", "maj", "des", "mnd", "mna", "lis", "lds")}
RISING |= {permutation.ascent_count, permutation.peak_count, permutation.valley_count, permutation.depth}
# These never fall when a letter is added at the end of a family's spelling.
RISING_AT_THE_END = RISING | {
    permutation.left_to_right_maxima,
    permutation.left_to_right_minima,
    sequence_statistics.sequence_ascent_count,
    sequence_statistics.sequence_descent_count,
    block_count,
    dyck_paths.area,
    dyck_paths.diagonal_inversions,
    dyck_paths.height,
    dyck_paths.return_count,
}

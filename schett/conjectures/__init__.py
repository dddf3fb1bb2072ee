"""Trying a conjecture: `refute`, `table` and `compare`."""

from schett.conjectures.comparing import Comparison, compare
from schett.conjectures.refuting import Refutation, refute
from schett.conjectures.tabulating import Table, table

__all__ = ["Comparison", "Refutation", "Table", "compare", "refute", "table"]

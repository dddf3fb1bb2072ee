"""Check, refute and discover claims of enumerative combinatorics.

Public: the names below, and those in the `__all__` of `schett.kit`, `schett.model`, `schett.model.series`,
`schett.strategies`, `schett.properties`, `schett.gate` and `schett.drawing`.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from schett.conjectures import compare, refute, table
    from schett.derivation import derive
    from schett.discovery import classify, discover, identify

__all__ = ["classify", "compare", "derive", "discover", "identify", "refute", "table"]
_HOMES = {"derive": "derivation"} | dict.fromkeys(("classify", "discover", "identify"), "discovery")


def __getattr__(name: str) -> Any:
    # This file runs on every import, so NumPy waits until it is needed.
    if name in __all__:
        return getattr(import_module(f"schett.{_HOMES.get(name, 'conjectures')}"), name)
    raise AttributeError(f"module 'schett' has no attribute {name!r}")

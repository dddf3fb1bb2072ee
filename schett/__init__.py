"""An executable specification of Lin, Liu and Yan's paper on the Catalan–Schett polynomials.

Public: the names below, and those in the `__all__` of `schett.model`, `schett.model.series`,
`schett.strategies`, `schett.properties`, `schett.gate` and `schett.drawing`.
"""

from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from schett.conjectures import compare, refute, table

__all__ = ["compare", "refute", "table"]


def __getattr__(name: str) -> Any:
    # This file runs on every import, so NumPy waits until it is needed.
    if name in __all__:
        from schett import conjectures

        return getattr(conjectures, name)
    raise AttributeError(f"module 'schett' has no attribute {name!r}")

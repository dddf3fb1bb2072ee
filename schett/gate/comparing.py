"""The released path of `schett.gate.comparisons`."""

from schett.gate.comparisons import compare, differs, leaves_codomain

__all__ = ["compare", "differs", "leaves_codomain"]

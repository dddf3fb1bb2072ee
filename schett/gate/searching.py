"""The released path of `schett.gate.search`."""

from schett.gate.search import Depth, F, Search, probes

__all__ = ["Depth", "F", "Search", "probes"]

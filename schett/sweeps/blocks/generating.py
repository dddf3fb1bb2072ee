"""The released path of `tables`."""

from schett.sweeps.blocks.tables import State, block

__all__ = ["Segment", "State", "block"]
Segment = tuple[list[int], list[int], State, slice]

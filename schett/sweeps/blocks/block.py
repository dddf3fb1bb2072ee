"""Consecutive members of one size, held in arrays."""

from collections.abc import Iterator
from typing import Any

from attrs import frozen

from schett.model import Family
from schett.model.families.catalan import CatalanFamily
from schett.sweeps.blocks.tally import keys_of
from schett.sweeps.blocks.values import Array, Words


@frozen
class Block:
    """`value` holds `width` members of size n. The whole sweep has about `sweep` members."""

    family: Family[Any]
    n: int
    width: int
    value: Any
    sweep: int = 0

    def members(self, chosen: Array) -> Iterator[Any]:
        """The model's objects, for these columns."""
        if isinstance(self.value, Words):
            assert isinstance(self.family, CatalanFamily)
            return map(self.family.from_word, self.value.steps(chosen))
        keys, decode = keys_of(self.value)
        return map(decode, *(key[chosen].tolist() for key in keys))

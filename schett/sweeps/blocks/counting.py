"""The released path of `tally`."""

from schett.sweeps.blocks.tally import Tally, keys_of

__all__ = ["Tally", "keys_of"]

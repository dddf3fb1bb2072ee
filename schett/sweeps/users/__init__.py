"""A user's function on a whole block: compiled where that is safe and repays the wait, and otherwise as it is."""

from schett.sweeps.users.calls import on_block

__all__ = ["on_block"]

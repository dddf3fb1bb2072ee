"""A user's function on a whole block: compiled where that is safe and repays the wait, and otherwise as it is."""

from schett.sweeps.users.calls import is_slow, on_block

__all__ = ["is_slow", "on_block"]

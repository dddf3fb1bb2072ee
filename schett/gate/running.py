"""The released path of `schett.gate.entry_points`."""

from schett.gate.entry_points import MAX_SIZE, gate, gate_tests

__all__ = ["MAX_SIZE", "gate", "gate_tests"]

"""The released path of `schett.gate.judge`."""

from schett.gate.judge import Judge

__all__ = ["Judge"]

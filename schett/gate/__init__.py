"""Checking anyone's implementation against a specification. It runs their code with the caller's rights."""

from schett.gate.entry_points import gate, gate_tests
from schett.gate.verdicts import Failure, Verdict

__all__ = ["Failure", "Verdict", "gate", "gate_tests"]

"""Checking anyone's implementation against the paper. It runs their code with the caller's rights."""

from schett.gate.running import gate, gate_tests
from schett.gate.verdicts import Failure, Verdict

__all__ = ["Failure", "Verdict", "gate", "gate_tests"]

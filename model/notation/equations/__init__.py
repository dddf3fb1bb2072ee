"""Equations and the terms of series, as computer algebra systems, the OEIS and LaTeX write them."""

from schett.model.notation.equations.formulas import parse
from schett.model.notation.equations.parser import Ratio

__all__ = ["Ratio", "parse"]

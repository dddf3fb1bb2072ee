"""The released path of the parser in `schett.model.notation.equations`."""

from schett.model.notation.equations.formulas import parse
from schett.model.notation.equations.parser import MAX_BITS, MAX_DEGREE, MAX_DEPTH, MAX_TERMS, Ratio
from schett.model.notation.equations.tokens import MAX_CHARACTERS

__all__ = ["MAX_BITS", "MAX_CHARACTERS", "MAX_DEGREE", "MAX_DEPTH", "MAX_TERMS", "Ratio", "parse"]

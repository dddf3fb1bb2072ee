"""Generating functions, in exact arithmetic. A polynomial is python-flint's `fmpq_mpoly` in T, X and Y."""

from schett.model.series.named import SERIES, Series, coefficient, counted, mna_distribution, series
from schett.model.series.rings import T, X, Y

__all__ = ["SERIES", "Series", "T", "X", "Y", "coefficient", "counted", "mna_distribution", "series"]

"""Putting the paper's series into formulas that are written as the paper has them."""

from collections.abc import Callable
from functools import cache

from schett.model.series import counted, series
from schett.model.series.parsing import parse
from schett.model.series.rings import Polynomial, T, by_unknowns, coefficient_of, from_coefficients, substitute

PARTS = ("EE", "EO", "OE", "OO")
Source = Callable[[str, int], Polynomial]


@cache
def by_counting(name: str, order: int) -> Polynomial:
    return from_coefficients(counted(name, n) for n in range(order + 1))


def expand(formula: str, order: int, source: Source = series) -> Polynomial:
    """A formula in EE, EO, OE and OO, through tᵒʳᵈᵉʳ. It may divide by x, y and 1 − t²."""
    numerator, denominator = parse(formula, *PARTS)
    left = substitute(numerator, {name: source(name, order) for name in PARTS}, order)
    (divisor,) = by_unknowns(denominator).values()
    quotient = T * 0
    for n in range(order + 1):
        quotient += T**n * (coefficient_of(left - quotient * divisor, n) / coefficient_of(divisor, 0))
    return quotient

"""Truncated series, as python-flint polynomials in t, x and y."""

from collections.abc import Iterable, Mapping
from typing import Any

from flint import fmpq_mpoly, fmpq_mpoly_ctx, fmpz, nmod, nmod_poly

Polynomial = fmpq_mpoly
PRIME = 2**61 - 1


def ring(*unknowns: str) -> fmpq_mpoly_ctx:
    """Rational polynomials in these unknown series, and then t, x and y."""
    return fmpq_mpoly_ctx.get((*unknowns, "t", "x", "y"), "lex")


RING = ring()
T, X, Y = RING.gens()
ZERO = RING.constant(0)


def terms(polynomial: Polynomial) -> list[tuple[tuple[int, ...], Any]]:
    """The exponents and coefficient of each term, least exponents first."""
    return [(tuple(map(int, powers)), c) for powers, c in polynomial.terms()][::-1]


def from_counts(counts: Mapping[Any, int]) -> Polynomial:
    """The sum of count·xⁱyʲ, from a distribution of (i, j) or of (i,)."""
    return RING.from_dict({(0, *powers, 0)[:3]: count for powers, count in counts.items()})


def from_coefficients(coefficients: Iterable[Any]) -> Polynomial:
    return sum((T**n * coefficient for n, coefficient in enumerate(coefficients)), ZERO)


def truncate(series: Polynomial, order: int) -> Polynomial:
    return series % T ** (order + 1)


def coefficient_of(series: Polynomial, n: int) -> Polynomial:
    """The coefficient of tⁿ."""
    return truncate(series, n) // T**n


def by_unknowns(polynomial: Polynomial) -> dict[tuple[int, ...], Polynomial]:
    """The coefficient, in t, x and y, of each product of the unknowns."""
    grouped: dict[tuple[int, ...], dict[tuple[int, ...], Any]] = {}
    for powers, c in terms(polynomial):
        grouped.setdefault(powers[:-3], {})[powers[-3:]] = c
    return {powers: RING.from_dict(part) for powers, part in grouped.items()}


def substitute(polynomial: Polynomial, series: Mapping[str, Polynomial], order: int) -> Polynomial:
    """The polynomial through tᵒʳᵈᵉʳ, with a series in the place of each unknown."""
    names, total = polynomial.context().names(), RING.constant(0)
    powers = {name: [RING.constant(1)] for name in names}
    for exponents, part in by_unknowns(polynomial).items():
        for name, exponent in zip(names, exponents, strict=False):
            while len(powers[name]) <= exponent:
                powers[name].append(truncate(powers[name][-1] * series[name], order))
            part = truncate(part * powers[name][exponent], order)
        total += part
    return truncate(total, order)


def reduce_at(series: Polynomial, x: nmod, y: nmod) -> nmod_poly:
    """A polynomial in t alone, modulo the prime that x and y belong to."""
    coefficients = [x * 0] * (int(series.degrees()[0]) + 1)
    for (n, i, j), c in terms(series):
        coefficients[n] += x**i * y**j * fmpz(c.p) / fmpz(c.q)
    return nmod_poly(coefficients, x.modulus())


def substitute_at(polynomial: Polynomial, series: nmod_poly, x: nmod, y: nmod, order: int) -> nmod_poly:
    """Like `substitute`, for one unknown, at a point modulo a prime."""
    parts, total = by_unknowns(polynomial), series * 0
    for power in range(int(polynomial.degrees()[0]), -1, -1):
        total = (total * series + reduce_at(parts.get((power,), T * 0), x, y)).truncate(order + 1)
    return total

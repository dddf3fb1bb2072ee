"""Truncated series, as python-flint polynomials in t, x and y."""

from collections.abc import Iterable, Iterator, Mapping
from functools import cache
from random import Random
from typing import Any

from flint import fmpq_mpoly, fmpq_mpoly_ctx, fmpz, nmod, nmod_poly
from flint.utils.flint_exceptions import DomainError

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
    parts = [ZERO, *(T**n * coefficient for n, coefficient in enumerate(coefficients))]
    while len(parts) > 1:  # in pairs, since each sum copies both sides
        parts = [sum(parts[i : i + 2], ZERO) for i in range(0, len(parts), 2)]
    total: Polynomial = parts[0]
    return total


def truncate(series: Polynomial, order: int) -> Polynomial:
    return series % T ** (order + 1)


def coefficient_of(series: Polynomial, n: int) -> Polynomial:
    """The coefficient of tⁿ."""
    return truncate(series, n) // T**n


def quotient(dividend: Polynomial, divisor: Polynomial) -> Polynomial | None:
    """None unless the division is exact. FLINT sees that quickly, whatever the degrees."""
    try:
        return dividend / divisor
    except DomainError:
        return None


def lowest(polynomial: Polynomial) -> int:
    """The least power of t in it."""
    return int(polynomial.term_content().degrees()[-3])


def by_powers(series: Polynomial) -> dict[int, Polynomial]:
    """The coefficient of each power of t that it has, from the least."""
    grouped: dict[int, dict[tuple[int, ...], Any]] = {}
    for (n, i, j), c in terms(series):
        grouped.setdefault(n, {})[0, i, j] = c
    return {n: RING.from_dict(part) for n, part in grouped.items()}


def rescaled(equation: Polynomial, shift: int, step: int = 1) -> tuple[Polynomial, int]:
    """From an equation of H, that of t^shift·H(t^step); and the power of t by which it was multiplied."""
    moved = {(*ks, n * step - sum(ks) * shift, i, j): c for (*ks, n, i, j), c in terms(equation)}
    lift = -min(powers[-3] for powers in moved)
    return equation.context().from_dict({(*ks, n + lift, i, j): c for (*ks, n, i, j), c in moved.items()}), lift


def by_unknowns(polynomial: Polynomial) -> dict[tuple[int, ...], Polynomial]:
    """The coefficient, in t, x and y, of each product of the unknowns."""
    grouped: dict[tuple[int, ...], dict[tuple[int, ...], Any]] = {}
    for powers, c in terms(polynomial):
        grouped.setdefault(powers[:-3], {})[powers[-3:]] = c
    return {powers: RING.from_dict(part) for powers, part in grouped.items()}


def substitute(polynomial: Polynomial, series: Mapping[str, Polynomial], order: int) -> Polynomial:
    """The polynomial through tᵒʳᵈᵉʳ, with a series in the place of each unknown."""

    @cache
    def power(name: str, k: int) -> Polynomial:
        return truncate(power(name, k // 2) * power(name, k - k // 2) if k > 1 else series[name], order)

    total = ZERO
    for exponents, part in by_unknowns(polynomial).items():
        for name, k in zip(polynomial.context().names(), exponents, strict=False):
            part = truncate(part * power(name, k) if k else part, order)
        total += part
    return truncate(total, order)


def random_points(seed: int | str) -> Iterator[tuple[nmod, nmod]]:
    """Values for x and y, each pair modulo another prime of 61 bits, so that no number is a multiple of all."""
    rng = Random(seed)
    while True:
        if fmpz(prime := rng.randrange(2**60, 2**61)).is_prime():
            yield nmod(rng.randrange(prime), prime), nmod(rng.randrange(prime), prime)


def _reduced(polynomial: Polynomial, x: nmod, y: nmod, order: int) -> dict[tuple[int, ...], nmod_poly]:
    """`by_unknowns` through tᵒʳᵈᵉʳ, at a point."""
    weight, parts = cache(lambda i, j: x**i * y**j), dict[tuple[int, ...], nmod_poly]()
    for (*powers, n, i, j), c in polynomial.terms():
        if n <= order:
            part = parts.setdefault(tuple(map(int, powers)), nmod_poly([], x.modulus()))
            part[int(n)] += weight(i, j) * c.p / c.q
    return parts


def reduce_at(series: Polynomial, x: nmod, y: nmod) -> nmod_poly:
    """A polynomial in t alone, modulo the prime that x and y belong to."""
    return _reduced(series, x, y, int(series.degrees()[0])).get((), nmod_poly([], x.modulus()))


def substitute_all_at(
    polynomial: Polynomial, series: Mapping[str, nmod_poly], x: nmod, y: nmod, order: int
) -> nmod_poly:
    """Like `substitute`, at a point modulo a prime."""

    @cache
    def power(name: str, k: int) -> nmod_poly:
        return power(name, k // 2).mul_low(power(name, k - k // 2), order + 1) if k > 1 else series[name]

    total = nmod_poly([], x.modulus())
    for exponents, part in _reduced(polynomial, x, y, order).items():
        for name, k in zip(polynomial.context().names(), exponents, strict=False):
            part = part.mul_low(power(name, k), order + 1) if k else part
        total += part
    return total


def substitute_at(polynomial: Polynomial, series: nmod_poly, x: nmod, y: nmod, order: int) -> nmod_poly:
    """`substitute_all_at`, for one unknown."""
    return substitute_all_at(polynomial, {polynomial.context().names()[0]: series}, x, y, order)

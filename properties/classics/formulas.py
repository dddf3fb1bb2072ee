"""The classical numbers and polynomials, from their formulas alone."""

from collections import Counter
from collections.abc import Callable
from math import comb, prod
from typing import Any

from flint import fmpz_poly

from schett.kit import Model
from schett.model import Family

q = fmpz_poly([0, 1])


def polynomial(m: Model, family: Family[Any], n: int, statistic: str) -> fmpz_poly:
    """`Σ q^statistic` over the members of size n."""
    return sum((count * q**k for (k,), count in m.distribution(family, n, statistic).items()), fmpz_poly())


def with_coefficients(coefficient: Callable[[int], int], exponents: range) -> fmpz_poly:
    return sum((coefficient(k) * q**k for k in exponents), fmpz_poly())


def coefficients(p: fmpz_poly) -> list[int]:
    return list(map(int, p.coeffs()))


def swapped(joint: Counter[tuple[Any, ...]]) -> Counter[tuple[Any, ...]]:
    return Counter({values[::-1]: count for values, count in joint.items()})


def q_factorial(n: int) -> fmpz_poly:
    return prod((fmpz_poly([1] * k) for k in range(1, n + 1)), start=fmpz_poly([1]))


def eulerian(n: int) -> fmpz_poly:
    return with_coefficients(
        lambda k: sum((-1) ** j * comb(n + 1, j) * (k + 1 - j) ** n for j in range(k + 1)), range(n + 1)
    )


def narayana(n: int) -> fmpz_poly:
    return with_coefficients(lambda k: comb(n, k) * comb(n, k + 1) // n, range(n))


def stirling(n: int, k: int) -> int:
    """Of the second kind."""
    onto: int = sum((-1) ** j * comb(k, j) * (k - j) ** n for j in range(k + 1))
    return onto // prod(range(1, k + 1))

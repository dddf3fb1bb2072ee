"""The distribution of a statistic as a polynomial, the shapes that it may have, and numbers for its coefficients.

Each predicate takes the coefficients from the constant term up, or a mapping from exponents to counts. Each is exact,
ignores a factor xᵐ, and is true of the zero polynomial.
"""

import math
import operator
from collections.abc import Iterable, Iterator, Mapping
from fractions import Fraction
from itertools import dropwhile, pairwise
from typing import Any

from attrs import field, frozen

from schett.model.errors import InputError, shorten
from schett.model.notation.data import integers, show

MAX_DEGREE = 100_000
Coefficients = Iterable[int] | Mapping[Any, int]


def _whole(number: Any, role: str) -> int:
    if isinstance(number, Fraction | float) and number % 1 == 0:
        return int(number)
    if not hasattr(number, "__index__"):
        raise InputError(f"{role} must be a whole number, not {shorten(show(number))}")
    return operator.index(number)


def _coefficients(given: Coefficients) -> tuple[int, ...]:
    if isinstance(given, Mapping):
        # A joint distribution of one statistic has keys of one entry.
        keys = [key[0] if isinstance(key, tuple) and len(key) == 1 else key for key in given]
        counts = {_whole(key, "an exponent"): count for key, count in zip(keys, given.values(), strict=True)}
        if wrong := [power for power in counts if not 0 <= power <= MAX_DEGREE]:
            raise InputError(f"an exponent must be from 0 to {MAX_DEGREE:,}, not {shorten(str(wrong[0]))}")
        given = [counts.get(power, 0) for power in range(max(counts, default=-1) + 1)]
    return tuple(dropwhile(operator.not_, integers(given)[::-1]))[::-1]


@frozen
class Polynomial:
    """`P[k]` is the coefficient of xᵏ, which is 0 for any k out of range, and `P(v)` is a value.

    >>> P = Polynomial({0: 1, 1: 4, 2: 1})
    >>> print(P, P[-1], P(2))
    1 + 4*x + x^2 0 13
    """

    coefficients: tuple[int, ...] = field(converter=_coefficients)

    def __getitem__(self, k: Any) -> Any:
        if isinstance(k, slice):
            return self.coefficients[k]
        return self.coefficients[k] if 0 <= (k := _whole(k, "an exponent")) < len(self) else 0

    def __call__(self, x: int | Fraction) -> Fraction | int:
        value: Fraction | int = 0
        for coefficient in reversed(self.coefficients):
            value = value * x + coefficient
        return value

    def __iter__(self) -> Iterator[int]:
        return iter(self.coefficients)

    def __len__(self) -> int:
        return len(self.coefficients)

    def __str__(self) -> str:
        return " + ".join(monomial(count, (k,)) for k, count in enumerate(self) if count) or "0"


def monomial(count: int, powers: tuple[Any, ...]) -> str:
    if not all(isinstance(power, int) for power in powers):
        raise InputError("only whole numbers can be the exponents of a polynomial")
    names = "xyzw" if len(powers) <= 4 else [f"x{i}" for i in range(1, len(powers) + 1)]
    factors = [
        name if k == 1 else f"{name}^{k if k > 0 else f'({k})'}" for name, k in zip(names, powers, strict=False) if k
    ]
    return "*".join([str(count)] * (count != 1 or not factors) + factors)


def _trimmed(polynomial: Coefficients) -> list[int]:
    return list(dropwhile(operator.not_, _coefficients(polynomial)))


def degree(polynomial: Coefficients) -> int:
    """The greatest exponent. The zero polynomial has degree −1."""
    return len(_coefficients(polynomial)) - 1


def palindromic(polynomial: Coefficients) -> bool:
    """Whether the coefficients read the same in both directions, from the least exponent to the greatest."""
    return (a := _trimmed(polynomial)) == a[::-1]


def unimodal(polynomial: Coefficients) -> bool:
    """Whether the coefficients never rise after they have fallen. A zero between two others breaks it."""
    return all(a >= b for a, b in dropwhile(lambda pair: pair[0] <= pair[1], pairwise(_trimmed(polynomial))))


def log_concave(polynomial: Coefficients) -> bool:
    """Whether `P[k]² ≥ P[k − 1] P[k + 1]` for every k. To forbid zeros between coefficients, ask `unimodal` too."""
    a = _trimmed(polynomial)
    return all(b * b >= before * after for before, b, after in zip(a, a[1:], a[2:], strict=False))


def gamma_positive(polynomial: Coefficients) -> bool:
    """Whether it is `xᵐ Σ γᵢ xⁱ (1 + x)ᵈ⁻²ⁱ` with no γᵢ negative. One that is not palindromic is not."""
    from flint import fmpz_poly  # FLINT is slow to import

    a = _trimmed(polynomial)
    if a != a[::-1]:
        return False
    rest, d = fmpz_poly(a), len(a) - 1
    basis, square = fmpz_poly([1, 1]) ** max(d, 0), fmpz_poly([1, 2, 1])
    for i in range(d // 2 + 1):
        if rest[i] < 0:
            return False
        rest -= (basis * rest[i]).left_shift(i)
        basis //= square
    return True


def real_rooted(polynomial: Coefficients) -> bool:
    """Whether every root is real. Roots may repeat, and a constant has none.

    >>> real_rooted([1, 2, 1]), real_rooted([1, 1, 1])
    (True, False)
    """
    from flint import fmpq_poly

    if not log_concave(a := _trimmed(polynomial)):  # Newton's inequalities
        return False
    # By Sturm's theorem it is so just when his chain falls one degree at a time, and its leading signs agree.
    first = fmpq_poly(a) / a[-1] if a else fmpq_poly()
    second = first.derivative()
    while not second.is_zero():
        if second.degree() != first.degree() - 1 or (leading := second[second.degree()]) < 0:
            return False
        first, second = second / leading, -(first % second)
    return True


def binomial(n: Any, k: Any) -> int:
    """The binomial coefficient, which is 0 unless `0 ≤ k ≤ n`."""
    n, k = (_whole(number, "an argument of `binomial`") for number in (n, k))
    return math.comb(n, k) if 0 <= k <= n else 0


def factorial(n: Any) -> int:
    """`n!`, for n from 0."""
    if (n := _whole(n, "the argument of `factorial`")) < 0:
        raise InputError(f"{n} has no factorial")
    return math.factorial(n)


def catalan(n: Any) -> int:
    """The Catalan number `binomial(2n, n)/(n + 1)`, which is 0 for a negative n."""
    n = _whole(n, "the argument of `catalan`")
    return binomial(2 * n, n) // (n + 1) if n >= 0 else 0

"""Power series in t that compute each coefficient when it is first asked for.

The coefficients are python-flint's. Laziness lets a series be defined by an equation that holds it,
and solves that equation to order n with n² products of coefficients.
"""

from collections.abc import Callable
from operator import add, mul, sub
from typing import Any

from flint import nmod, nmod_poly


class Lazy:
    """`formula` is an operation and its operands, and `definition` what an unknown equals: together, the equations."""

    def __init__(self, rule: Callable[[int], Any] | None = None, *, formula: tuple[Any, ...] = ()) -> None:
        self._rule, self.formula = rule, formula
        self.definition: Lazy | None = None
        self._known: list[Any] = []

    def define(self, other: "Lazy") -> None:
        """Close a recursive definition. `other` may use this series only after a factor t."""
        self._rule, self.definition = other.__getitem__, other

    def __getitem__(self, n: int) -> Any:
        assert self._rule, "the series is used before it is defined"
        while len(self._known) <= n:
            self._known.append(self._rule(len(self._known)))
        return self._known[n]

    def modulo(self, prime: int, order: int) -> nmod_poly:
        """Through tᵒʳᵈᵉʳ, when the coefficients are numbers."""
        return nmod_poly([nmod(0, prime) + self[n] for n in range(order + 1)], prime)

    def __add__(self, other: Any) -> "Lazy":
        if isinstance(other, Lazy):
            return Lazy(lambda n: self[n] + other[n], formula=(add, self, other))
        return Lazy(lambda n: self[n] if n else self[0] + other, formula=(add, self, other))

    __radd__ = __add__

    def __sub__(self, other: "Lazy") -> "Lazy":
        return Lazy(lambda n: self[n] - other[n], formula=(sub, self, other))

    def __mul__(self, other: Any) -> "Lazy":
        if not isinstance(other, Lazy):
            return Lazy(lambda n: self[n] * other, formula=(mul, self, other))

        def convolution(n: int) -> Any:
            self[n], other[n]
            return sum([a * b for a, b in zip(self._known, other._known[n::-1], strict=False) if a and b])

        return Lazy(convolution, formula=(mul, self, other))


def t(series: Lazy) -> Lazy:
    """The series times t."""
    return Lazy(lambda n: series[n - 1] if n else 0, formula=(mul, series, "t"))

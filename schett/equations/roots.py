"""A square root in a closed form, as a series of its own."""

from collections.abc import Callable
from typing import TypeVar

from attrs import frozen
from flint import fmpq, nmod, nmod_poly

from schett.model.series.rings import RING, Polynomial, reduce_at, ring, truncate

Expansion = TypeVar("Expansion", Polynomial, nmod_poly)


@frozen
class Root:
    """The square root of `above`/`below` that starts with a positive number."""

    above: Polynomial
    below: Polynomial
    known = None

    @property
    def start(self) -> fmpq | None:
        """1/√(above·below) at t = 0, with the sign of `above`. None unless it is a rational number."""
        above, below = (truncate(part, 0) for part in (self.above, self.below))
        if not (square := above * below).is_constant() or square.is_zero():
            return None
        value = square.leading_coefficient()
        if value < 0 or not (value.p * value.q).is_square():
            return None
        return fmpq(value.q, (value.p * value.q).isqrt()) * (1 if above.leading_coefficient() > 0 else -1)

    @property
    def equation(self) -> Polynomial:
        context = ring("F")
        return self.below.project_to_context(context) * context.gens()[0] ** 2 - self.above.project_to_context(context)

    def _expanded(
        self, order: int, lift: Callable[[Polynomial], Expansion], cut: Callable[[Expansion, int], Expansion]
    ) -> Expansion:
        """Newton's method for 1/√(above·below), which divides by nothing and doubles the terms that are right."""
        assert self.start is not None
        above, below = lift(self.above), lift(self.below)
        inverse, half = lift(RING.constant(self.start)), lift(RING.constant(fmpq(1, 2)))
        for halvings in reversed(range(order.bit_length())):
            last = order >> halvings
            inverse = cut(inverse * half * (3 - cut(above * below * cut(inverse * inverse, last), last)), last)
        return cut(above * inverse, order)

    def exact(self, order: int) -> Polynomial:
        return self._expanded(order, lambda part: truncate(part, order), truncate)

    def at(self, order: int, x: nmod, y: nmod) -> nmod_poly:
        return self._expanded(
            order, lambda part: reduce_at(truncate(part, order), x, y), lambda f, n: f.truncate(n + 1)
        )

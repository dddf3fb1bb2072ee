"""A system of polynomial equations that has one solution in power series."""

from functools import cache, reduce
from typing import Any, NamedTuple

from attrs import frozen
from flint import nmod, nmod_poly

from schett.equations.writing import Style, written, written_sum, written_times
from schett.model.series.elimination import eliminate, pseudo_remainder
from schett.model.series.lazy import Lazy
from schett.model.series.rings import ZERO, Polynomial, by_unknowns, coefficient_of, from_coefficients, reduce_at, ring


class Equation(NamedTuple):
    """`scale` times the unknown is `right`, in which the unknowns occur only beside a factor t."""

    scale: Polynomial
    right: Polynomial


@frozen
class System:
    """An equation for each unknown, F first. F's own may lack the factor t, if it occurs in no other."""

    equations: dict[str, Equation]
    known = None  # with `exact` and `at`, this makes it a source of F for guessing

    @property
    def intricacy(self) -> tuple[bool, int]:
        """A system with no denominators is the plainer: any values of x and y can be put into it."""
        return any(len(scale) > 1 for scale, _ in self.equations.values()), len(self.equations)

    def minimal_polynomial(self) -> Polynomial:
        """The equation of F alone, or TooCostly.

        Unknowns that are rational functions go first. A bound on height or length gives a long chain of them,
        among which the search for an order of elimination would be slow.
        """
        wide = ring(*self.equations)
        pairs = zip(wide.gens(), self.equations.values(), strict=False)
        left = [scale * unknown - right for unknown, (scale, right) in pairs]

        def primitive(polynomial: Polynomial) -> Polynomial:
            return polynomial / reduce(Polynomial.gcd, by_unknowns(polynomial).values()).project_to_context(wide)

        while pivot := next((each for each in left[1:] if sum(each.degrees()[:-3]) == 1), None):
            unknown = pivot.degrees().index(1)
            left = [primitive(pseudo_remainder(each, pivot, unknown)) for each in left if each is not pivot]
        return eliminate(left, self.solution_at, "F")

    def solution(self, at: tuple[nmod, nmod] | None = None) -> dict[str, Lazy]:
        """The one solution in power series: exact, or at a point modulo a prime."""
        unknowns, zero = [Lazy() for _ in self.equations], at[0] * 0 if at else ZERO

        @cache
        def monomial(powers: tuple[int, ...]) -> Lazy:
            factors = [unknown for unknown, k in zip(unknowns, powers, strict=True) for _ in range(k)]
            return reduce(Lazy.__mul__, factors) if factors else Lazy(lambda n: int(n == 0))

        def summands(polynomial: Polynomial) -> list[tuple[Any, int, Lazy]]:
            return [
                (reduce_at(c, *at)[0] if at else c, k, monomial(powers))
                for powers, part in by_unknowns(polynomial).items()
                for k in range(int(part.degrees()[0]) + 1)
                if (c := coefficient_of(part, k))
            ]

        def solved(equation: Equation) -> Lazy:
            ((scale, _, _),), parts = summands(equation.scale), summands(equation.right)
            return Lazy(lambda n: sum([c * series[n - k] for c, k, series in parts if k <= n], zero) / scale)

        for unknown, equation in zip(unknowns, self.equations.values(), strict=True):
            unknown.define(solved(equation))
        return dict(zip(self.equations, unknowns, strict=True))

    def solution_at(self, order: int, x: nmod, y: nmod) -> dict[str, nmod_poly]:
        return {name: series.modulo(x.modulus(), order) for name, series in self.solution((x, y)).items()}

    def exact(self, order: int) -> Polynomial:
        return from_coefficients(map(self.solution()["F"].__getitem__, range(order + 1)))

    def at(self, order: int, x: nmod, y: nmod) -> nmod_poly:
        return self.solution((x, y))["F"].modulo(x.modulus(), order)

    def lines(self, style: Style) -> list[str]:
        """Each equation, with a coefficient in t, x and y before each product of unknowns."""
        wide = ring(*self.equations)

        def side(polynomial: Polynomial) -> str:
            parts = sorted(by_unknowns(polynomial).items(), key=lambda part: (sum(part[0]), part[0][::-1]))
            products = [written(wide.term(1, (*powers, 0, 0, 0)), style) * any(powers) for powers, _ in parts]
            return written_sum(
                (written_times(c, factor, style) for (_, c), factor in zip(parts, products, strict=True)), style
            )

        pairs = zip(wide.gens(), self.equations.values(), strict=False)
        return [f"{side(scale * unknown)} = {side(right)}" for unknown, (scale, right) in pairs]

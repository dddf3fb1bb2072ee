"""What follows at every order from the system that defines a series."""

from collections.abc import Mapping
from math import prod
from typing import Any

from flint import nmod, nmod_poly

from schett.model.errors import InputError
from schett.model.series.deadlines import within
from schett.model.series.elimination import eliminate, pseudo_remainder
from schett.model.series.lazy import Lazy
from schett.model.series.rings import ZERO, Polynomial, X, Y, quotient, reduce_at, ring
from schett.model.series.systems import System


class NotAlgebraic(InputError):
    """The series has no system of polynomial equations."""


def _unknowns(series: Mapping[str, Lazy]) -> dict[Lazy, str]:
    """The recursively defined series that these rest on, named in the order in which they are met."""
    found: dict[Lazy, str] = {}
    seen, waiting = set(), list[Any](series.values())
    while waiting:
        if isinstance(each := waiting.pop(), Lazy) and each not in seen:
            seen.add(each)
            if each.definition is not None:
                found[each] = f"_{len(found)}"
            elif not each.formula:
                raise NotAlgebraic("its system is not one of polynomial equations")
            waiting += [each.definition, *each.formula]
    return found


def polynomial_system(system: System, *names: str, x: Polynomial = X, y: Polynomial = Y) -> list[Polynomial]:
    """The very equations that the coefficients are computed from: one for each name, then one for each auxiliary."""
    solved = system(x, y)
    unknowns = _unknowns({name: solved[name] for name in names})
    context = ring(*names, *unknowns.values())
    variables = dict(zip(context.names(), context.gens(), strict=True))

    def value(each: Any) -> Any:
        if isinstance(each, Lazy):
            return variables[unknowns[each]] if each in unknowns else each.formula[0](*map(value, each.formula[1:]))
        return variables[each] if isinstance(each, str) else (ZERO + each).project_to_context(context)

    sides = [(name, solved[name]) for name in names] + [(name, each.definition) for each, name in unknowns.items()]
    return [variables[name] - value(side) for name, side in sides]


def restates(system: System, equation: Polynomial) -> bool:
    """Whether an equation in the system's series is a multiple of one of the system's own, once they are written out.

    An auxiliary series that is rational, such as t/(1 − t²), is written out too.
    """
    names = equation.context().names()[:-3]
    equations = polynomial_system(system, *names)
    equations.append(equation.project_to_context(equations[0].context()))
    for unknown in range(len(equations) - 1):
        pivot, degrees = equations[unknown], equations[unknown].degrees()[:-3]
        if unknown < len(names) or sum(degrees) == 1:
            equations = [each if each is pivot else pseudo_remainder(each, pivot, unknown) for each in equations]
    *own, left = equations
    return left.is_zero() or any(
        any(each.degrees()[:-3]) and quotient(left, _primitive(each)) is not None for each in own
    )


def _primitive(equation: Polynomial) -> Polynomial:
    """Without its factors in t, x and y alone."""
    return prod((f**k for f, k in equation.factor()[1] if any(f.degrees()[:-3])), start=equation**0)


def minimal_polynomial(
    system: System, name: str, *, x: Polynomial = X, y: Polynomial = Y, seconds: float | None = None
) -> Polynomial:
    """The irreducible equation of one series of the system, in `ring("F")`. Values for x and y go in first.

    >>> from schett.model.series.systems import catalan_schett_system
    >>> minimal_polynomial(catalan_schett_system, "C", x=X**0, y=X**0)
    F^2*t - F + 1
    """

    def renamed(*point: Any) -> dict[str, Lazy]:
        return {"F": system(*point)[name]}

    def solution(order: int, *point: nmod) -> dict[str, nmod_poly]:
        solved = renamed(*(reduce_at(value, *point)[0] for value in (x, y)))
        named = solved | {label: each for each, label in _unknowns(solved).items()}
        return {label: each.modulo(point[0].modulus(), order) for label, each in named.items()}

    equations = polynomial_system(renamed, "F", x=x, y=y)
    return within(seconds, lambda: eliminate(equations, solution, "F"))


def follows(equation: Polynomial, minimal: Polynomial) -> bool:
    """Whether a series with this minimal polynomial satisfies the equation: so exactly if the one divides the other."""
    return quotient(equation, minimal.compose(*equation.context().gens())) is not None

"""What follows at every order from the system that defines a series."""

from collections.abc import Callable, Mapping
from typing import Any

from flint import nmod, nmod_poly
from flint.utils.flint_exceptions import DomainError

from schett.model.errors import InputError
from schett.model.series.deadlines import within
from schett.model.series.elimination import eliminate
from schett.model.series.lazy import Lazy
from schett.model.series.rings import ZERO, Polynomial, X, Y, reduce_at, ring

System = Callable[[Any, Any], dict[str, Lazy]]


class NotAlgebraic(InputError):
    """The series has no system of polynomial equations."""


def _unknowns(series: Mapping[str, Lazy]) -> dict[Lazy, str]:
    """The recursively defined series that these rest on, named in the order in which they are met."""
    found: dict[Lazy, str] = {}
    seen, waiting = set(), list(series.values())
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
    try:
        equation / minimal.compose(*equation.context().gens())
    except DomainError:
        return False
    return True

"""Deciding an equation at every order, from the premises of its series."""

from attrs import frozen
from flint import nmod, nmod_poly

from schett.equations.checking import MODULAR_ORDER, Image, first_order_left
from schett.equations.readings import Reading
from schett.equations.repairing import correction
from schett.equations.roots import Root
from schett.equations.sources import Named, Source
from schett.model import InputError
from schett.model.series.deadlines import within
from schett.model.series.elimination import eliminate
from schett.model.series.named import Premises
from schett.model.series.proofs import follows, minimal_polynomial
from schett.model.series.rings import Polynomial, reduce_at, ring, substitute_all_at

SECONDS = 120


@frozen
class Proof:
    """`failing` is the first order at which a false equation fails, if that was found."""

    holds: bool
    minimal: Polynomial | None = None
    failing: int | None = None


def minimal_of(source: Source, premises: Premises, seconds: float | None) -> Polynomial:
    if isinstance(source, Root):
        return source.equation
    assert isinstance(source, Named)
    return minimal_polynomial(premises.system, source.name, x=source.x, y=source.y, seconds=seconds)


def _left_side(equation: Polynomial, images: list[Image], premises: Premises) -> Polynomial:
    """The minimal polynomial of the left side, from those of the images. It is F alone if that side is 0."""
    names = equation.context().names()[:-3]
    context = ring("left", *names)
    left, *unknowns, _, x, y = context.gens()
    system = [left - equation.project_to_context(context)]
    for unknown, (source, t) in zip(unknowns, images, strict=True):
        system.append(minimal_of(source, premises, None).compose(unknown, t.project_to_context(context), x, y))

    def solution(order: int, *point: nmod) -> dict[str, nmod_poly]:
        each = (source.at(order, *point).compose(reduce_at(t, *point)).truncate(order + 1) for source, t in images)
        series = dict(zip(names, each, strict=True))
        return series | {"left": substitute_all_at(equation, series, point[0], point[1], order)}

    return eliminate(system, solution, "left")


def prove(reading: Reading, premises: Premises, seconds: float | None = SECONDS) -> Proof:
    """Raises TooCostly at a limit, and NotAlgebraic if the premises are no polynomial system."""
    equation, source = reading.equation, reading.images[0].source
    if not reading.is_plain:
        left = within(seconds, lambda: _left_side(equation, reading.images, premises))
        return Proof(len(left) == 1)
    minimal = minimal_of(source, premises, seconds)
    if follows(equation, minimal):
        return Proof(True, minimal)
    try:  # the correction leaves what the equation leaves, and is free of the low terms that cancel
        return Proof(False, minimal, first_order_left(correction(equation, minimal), source, MODULAR_ORDER))
    except InputError:
        return Proof(False, minimal)

"""Whether a series satisfies an equation."""

from random import Random

from attrs import frozen
from flint import nmod

from schett.equations.sources import Source
from schett.model import InputError
from schett.model.series.rings import PRIME, Polynomial, substitute, substitute_at, truncate

EXACT_ORDER, MODULAR_ORDER, MAX_EXACT_ORDER = 40, 300, 80
POINTS = 3


@frozen
class Check:
    """It holds through `exact` in x and y, and through `modular` at random points; or it first fails at `failing`."""

    exact: int | None = None
    modular: int | None = None
    failing: int | None = None
    residue: Polynomial | None = None


def first_order_left(equation: Polynomial, source: Source, order: int) -> int | None:
    """The least power of t that is left over at any of a few points modulo a prime."""
    rng, found = Random(0), []
    for _ in range(POINTS):
        x, y = (nmod(rng.randrange(PRIME), PRIME) for _ in "xy")
        left = substitute_at(equation, source.at(order, x, y), x, y, order)
        found += [n for n, c in enumerate(left.coeffs()) if int(c)]
    return min(found, default=None)


def check(equation: Polynomial, source: Source, order: int | None = None) -> Check:
    """Through `order` if it is given. Random points come first, since they find a failing order at little cost."""
    symbol = equation.context().names()[0]
    if equation.degrees()[0] < 1:
        raise InputError(f"the equation says nothing about {symbol}, which cancels or is not there")
    if order is not None and not 0 <= order <= 1000:
        raise InputError("an equation is checked to an order from 0 to 1000")
    usual = MODULAR_ORDER + int(equation.degrees()[1]) * (equation.degrees()[1] > EXACT_ORDER)
    modular = order if order is not None else usual if source.known is None else min(source.known, 1000)
    exact = min(modular, EXACT_ORDER if order is None else MAX_EXACT_ORDER)
    failing = first_order_left(equation, source, modular)
    if failing is not None and failing > exact:
        return Check(failing=failing)
    reach = exact if failing is None else failing
    if (left := substitute(equation, {symbol: source.exact(reach)}, reach)).is_zero():
        return Check(exact, modular)
    failing = min(int(powers[0]) for powers in left.monoms())
    return Check(failing=failing, residue=truncate(left, failing))

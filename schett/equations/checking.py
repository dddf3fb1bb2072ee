"""Whether a series satisfies an equation, as far as its first terms can tell."""

from collections.abc import Sequence
from itertools import islice
from random import Random
from typing import NamedTuple

from attrs import field, frozen
from flint import nmod, nmod_poly

from schett.equations.roots import Root
from schett.equations.sources import Given, Named, Source
from schett.model import InputError
from schett.model.notation.equations.formulas import says_nothing
from schett.model.series.rings import (
    Polynomial,
    T,
    lowest,
    random_points,
    reduce_at,
    rescaled,
    substitute,
    substitute_all_at,
    terms,
    truncate,
)

EXACT_ORDER, MODULAR_ORDER, MAX_EXACT_ORDER, MAX_MODULAR_ORDER = 40, 300, 80, 1000
POINTS = 3
_FURTHEST = 2**18  # the order to which a residue is sought, past the terms that give it


class Image(NamedTuple):
    """A series with a polynomial, a multiple of t, in the place of t."""

    source: Source
    t: Polynomial = T


@frozen
class Check:
    """It holds through `exact` in x and y, and through `modular` at random points; or it first fails at `failing`.

    The `untested` terms of the equation start too late for these terms of the series to bear on them.
    """

    exact: int | None = None
    modular: int | None = None
    failing: int | None = None
    residue: Polynomial | None = None
    untested: int = field(default=0, kw_only=True)


class _Trial(NamedTuple):
    failing: int | None
    untested: int


def _first(series: nmod_poly) -> int | None:
    return next((n for n in range(series.length()) if int(series[n])), None)


def _trial(equation: Polynomial, images: Sequence[Image], order: int, x: nmod, y: nmod) -> _Trial:
    """The terms through `order` fix the residue up to the first order at which a further term would change it.

    That may be far past `order`: 0, 0, 1 refutes F⁵ = 0 at order 10. If nothing is left before it, then the
    terms are the start of a solution, so that a change in any one of them is seen.
    """
    rng, reach, known, varied = Random(int(x)), order + 1, {}, {}
    named = list(zip(equation.context().names(), images, strict=False))
    roots = {name: source for name, (source, _) in named if isinstance(source, Root)}
    for name, (source, t) in named:
        start = source.at(order, x, y)
        longer = start + nmod_poly([0] * (order + 1) + [rng.randrange(1, x.modulus())], x.modulus())
        known[name], varied[name] = (each if t == T else each.compose(reduce_at(t, x, y)) for each in (start, longer))
    while reach <= order + _FURTHEST:
        for name, root in roots.items():  # every term of a root is known
            known[name] = varied[name] = root.at(reach, x, y)
        left = substitute_all_at(equation, known, x, y, reach)
        failing, unsettled = _first(left), _first(left - substitute_all_at(equation, varied, x, y, reach))
        if failing is not None and (unsettled is None or failing < unsettled):
            return _Trial(failing, 0)
        if unsettled is not None:
            weights = [_first(each) or 0 for each in varied.values()] + [1, 0, 0]
            starts = (
                sum(k * weight for k, weight in zip(powers, weights, strict=True)) for powers, _ in terms(equation)
            )
            inside = (n for root in roots.values() for part in (root.above, root.below) for (n, *_), _ in terms(part))
            return _Trial(None, sum(start >= unsettled for start in starts) + sum(n > order for n in inside))
        reach = 2 * reach + 8
    raise InputError(f"the terms of the series have no effect on the equation through order {_FURTHEST}")


def _trials(equation: Polynomial, images: Sequence[Image], order: int) -> _Trial:
    """At points that depend on the equation, so that none is written to suit them."""
    common = lowest(equation)
    equation = equation / equation.context().gens()[-3] ** common
    found = [_trial(equation, images, order, *point) for point in islice(random_points(str(equation)), POINTS)]
    failing = min((each.failing + common for each in found if each.failing is not None), default=None)
    return _Trial(failing, found[0].untested)


def first_order_left(equation: Polynomial, source: Source, order: int) -> int | None:
    """The least power of t that the terms through `order` leave over, at any of a few points modulo primes."""
    return _trials(equation, [Image(source)], order).failing


def _orders(equation: Polynomial, known: int | None, order: int | None) -> tuple[int, int]:
    """How far to check exactly, and at random points."""
    if order is not None and not 0 <= order <= max(MAX_MODULAR_ORDER, known or 0):
        raise InputError(f"an equation is checked to an order from 0 to {MAX_MODULAR_ORDER}")
    in_t = int(equation.degrees()[-3])
    usual = MODULAR_ORDER + in_t * (EXACT_ORDER < in_t <= MAX_MODULAR_ORDER - MODULAR_ORDER)
    modular = order if order is not None else usual if known is None else known
    return min(modular, EXACT_ORDER if order is None else MAX_EXACT_ORDER), modular


def check_images(equation: Polynomial, images: Sequence[Image], order: int | None = None) -> Check:
    """`check`, with one image of a series for each unknown."""
    source = images[0].source
    pole = source.pole if isinstance(source, Given) else 0
    equation, lift = rescaled(equation, pole) if pole else (equation, 0)
    exact, modular = _orders(equation, source.known, None if order is None else order + pole)
    exact = min([exact, *(each.source.limit for each in images if isinstance(each.source, Named))])
    failing, untested = _trials(equation, images, modular)
    if failing is not None and (failing > exact or max(equation.degrees()[:-3]) > MAX_MODULAR_ORDER):
        return Check(failing=failing - lift)
    reach = exact if failing is None else failing
    starts = [truncate(each.source.exact(reach).compose(each.t, *T.context().gens()[1:]), reach) for each in images]
    left = substitute(equation, dict(zip(equation.context().names(), starts, strict=False)), reach)
    if left.is_zero():
        return Check(exact - pole, modular - pole, untested=untested)
    return Check(failing=lowest(left) - lift, residue=None if pole else truncate(left, lowest(left)))


def check(equation: Polynomial, source: Source, order: int | None = None) -> Check:
    """Through `order` if it is given. Random points come first, since they find a failing order at little cost."""
    if equation.degrees()[0] < 1:
        raise says_nothing(equation.context().names()[0], is_absent=False)
    return check_images(equation, [Image(source)], order)

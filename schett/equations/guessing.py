"""The minimal polynomial of a series, from its first terms.

With x and y fixed modulo a prime, the equation is a vector in the kernel of a small matrix. Such
vectors at many points are joined by interpolation, and several primes give the rational numbers.
"""

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from functools import cache
from itertools import count, islice, pairwise, product
from math import gcd, isqrt
from random import Random
from typing import Any

from attrs import field, frozen
from flint import fmpq, fmpz, nmod, nmod_mat, nmod_poly

from schett.equations.checking import first_order_left
from schett.equations.sources import Given, Source
from schett.model import InputError
from schett.model.series.rings import PRIME, RING, Polynomial, by_powers, rescaled, ring, terms

MAX_DEGREE, MAX_PARAMETER_DEGREE = 8, 16
_STAGES = (24, 60, 150, 260)  # numbers of terms, tried in turn
_MOST_PRIMES = 12
_LAST = 300  # the order through which a guess is confirmed, when every term can be computed
_EVIDENCE = 3  # terms that an equation must predict
Point = tuple[int, int]


class NoGuess(InputError):
    """There are too few terms, or nothing within the bounds fits them."""


@frozen
class Guess:
    """The first `used` terms gave the equation, and it holds through order `confirmed`.

    `evidence` counts the terms between them that could have refuted it.
    """

    equation: Polynomial
    used: int
    confirmed: int
    evidence: int = field(default=0, kw_only=True)


@frozen
class _Shape:
    degree: int
    in_t: int
    used: int


def _kernel(rows: list[list[Any]], prime: int) -> list[list[nmod]]:
    basis, nullity = nmod_mat(rows, prime).nullspace()
    return [[basis[i, j] for i in range(basis.nrows())] for j in range(nullity)]


def _dot(vector: list[nmod], weights: list[int]) -> nmod:
    return sum((entry * weight for entry, weight in zip(vector, weights, strict=False)), vector[0] * 0)


def _relations(series: nmod_poly, shape: _Shape) -> list[list[nmod]]:
    """The ways in which the products Fᵏtⁿ cancel, on the terms that are used."""
    columns, power = [], series**0
    for _ in range(shape.degree + 1):
        padded = [0] * shape.in_t + list(map(int, power.coeffs())) + [0] * shape.used
        columns += [padded[shape.in_t - n :][: shape.used] for n in range(shape.in_t + 1)]
        power = power.mul_low(series, shape.used)
    return _kernel(list(map(list, zip(*columns, strict=True))), series.modulus())


def _least_of_degree(series: nmod_poly, degree: int, used: int, available: int) -> _Shape | None:
    """The least degree in t, and the fewest terms that single the equation out, if it holds on the rest."""

    def nullity(in_t: int, terms: int) -> int:
        return len(_relations(series, _Shape(degree, in_t, terms)))

    choices = range(used // (degree + 1))
    in_t = bisect_left(choices, True, key=lambda e: nullity(e, used) > 0)
    if in_t not in choices or not nullity(in_t, used) == nullity(in_t, available) == 1:
        return None
    return _Shape(degree, in_t, bisect_left(range(used), True, lo=1, key=lambda n: nullity(in_t, n) == 1))


def _evidence(series: nmod_poly, used: int, last: int) -> int:
    """How many of the terms after those used bear an equation out.

    A sparse series has zeros that nearly any equation predicts. So zeros count only where the series seems to end:
    after its last term, if they outlast twice every gap before.
    """
    orders = [n for n, c in enumerate(series.coeffs()) if int(c)]
    widest = max((b - a for a, b in pairwise([-1, *orders])), default=0)
    has_ended = bool(orders) and last - orders[-1] >= 2 * widest
    return last + 1 - used if has_ended else sum(n >= used for n in orders)


def _find_shape(source: Source, last: int, rng: Random) -> tuple[_Shape, int]:
    """The first shape that fits at one point and has enough evidence, with that evidence."""
    most = min(last + 1, _STAGES[-1])
    if most < 6:
        raise NoGuess(f"there are too few terms: {most} were given, and a guess needs 6 at the very least")
    series = source.at(last, *(nmod(rng.randrange(PRIME), PRIME) for _ in "xy"))
    for available in sorted({min(stage, most) for stage in _STAGES}):
        used = available - max(_EVIDENCE, available // 8)
        for degree in range(1, MAX_DEGREE + 1):
            if shape := _least_of_degree(series, degree, used, available):
                evidence = last + 1 - shape.used if source.known is None else _evidence(series, shape.used, last)
                if evidence >= _EVIDENCE and _relations(series, _Shape(degree, shape.in_t, min(last + 1, 1000))):
                    return shape, evidence
    bounds = f"no equation of degree {MAX_DEGREE} or less with at most {used} coefficients fits the first {most} terms"
    advice = "; there may be too few terms, and zeros confirm nothing" if most < _STAGES[-1] else ""
    raise NoGuess(f"nothing fits: {bounds}{advice}")


class _Interpolator:
    """The equation modulo one prime."""

    def __init__(self, source: Source, shape: _Shape, prime: int, rng: Random) -> None:
        self.source, self.shape, self.prime, self.rng = source, shape, prime, rng
        self.weights = [[self.random() for _ in range((shape.degree + 1) * (shape.in_t + 1))] for _ in range(2)]
        self.vector = cache(self._vector)

    def random(self) -> int:
        return self.rng.randrange(self.prime)

    def _vector(self, point: Point) -> list[nmod]:
        series = self.source.at(self.shape.used - 1, *(nmod(value, self.prime) for value in point))
        if len(found := _relations(series, self.shape)) != 1:
            raise NoGuess("nothing fits: the degrees of the equation change with x and y")
        return found[0]

    def monomials(self, point: Point, box: Sequence[Point]) -> list[int]:
        return [pow(point[0], i, self.prime) * pow(point[1], j, self.prime) % self.prime for i, j in box]

    def scales(self, points: Sequence[Point], box: Sequence[Point]) -> list[nmod] | None:
        """What each point's vector must be multiplied by, for all to be the values of polynomials in the box.

        Two random sums of a vector's entries are polynomials A and B, up to that factor; so a·B = b·A.
        """
        sums = [[_dot(self.vector(point), row) for row in self.weights] for point in points]
        values = [self.monomials(point, box) for point in points]
        rows = [[a * v for v in own] + [-b * v for v in own] for (a, b), own in zip(sums, values, strict=True)]
        if not (found := _kernel(rows, self.prime)):
            return None
        return [_dot(found[0], own) / b for (_, b), own in zip(sums, values, strict=True)]

    def degree_along(self, axis: int) -> int:
        fixed, points = self.random(), list[Point]()
        for degree in range(MAX_PARAMETER_DEGREE + 1):
            points += [(fixed, self.random()) if axis else (self.random(), fixed) for _ in range(2 if degree else 3)]
            if self.scales(points, [(0, k) if axis else (k, 0) for k in range(degree + 1)]):
                return degree
        raise NoGuess(f"nothing fits: the degree in {'xy'[axis]} would be above {MAX_PARAMETER_DEGREE}")

    def equation(self) -> dict[tuple[int, ...], int]:
        """By exponents, with 1 as the coefficient of the greatest."""
        box = list(product(range(self.degree_along(0) + 1), range(self.degree_along(1) + 1)))
        points = [(self.random(), self.random()) for _ in range(2 * len(box) + 1)]
        if not (scales := self.scales(points, box)):
            raise NoGuess("nothing fits: the coefficients are not polynomials in x and y")
        samples = [[s * entry for entry in self.vector(p)] for s, p in zip(scales[: len(box)], points, strict=False)]
        at_points = nmod_mat([self.monomials(point, box) for point in points[: len(box)]], self.prime)
        solved = at_points.solve(nmod_mat(samples, self.prime))
        outer = product(range(self.shape.degree + 1), range(self.shape.in_t + 1))
        found = {(*a, *b): solved[i, j] for j, a in enumerate(outer) for i, b in enumerate(box) if int(solved[i, j])}
        leading = found[max(found)]
        return {powers: int(c / leading) for powers, c in found.items()}


def _primes() -> Iterator[int]:
    return (n for n in count(PRIME - 2, -2) if fmpz(n).is_prime())


def _rational(residue: int, modulus: int) -> fmpq:
    """The fraction of least height with this residue (Wang's method)."""
    (a, p), (b, q), bound = (modulus, 0), (residue, 1), isqrt(modulus // 2)
    while b > bound:
        (a, p), (b, q) = (b, q), (a % b, p - a // b * q)
    return fmpq(b, q)


def _lifted(source: Source, symbol: str, shape: _Shape, last: int, rng: Random) -> Polynomial:
    """The equation of this shape over the rationals, if all the terms are the start of one of its solutions."""
    residues, modulus, previous = dict[tuple[int, ...], int](), 1, None
    for prime in islice(_primes(), _MOST_PRIMES):
        image, inverse = _Interpolator(source, shape, prime, rng).equation(), pow(modulus, -1, prime)
        for powers in image.keys() | residues.keys():
            old = residues.get(powers, 0)
            residues[powers] = old + modulus * ((image.get(powers, 0) - old) * inverse % prime)
        modulus *= prime
        equation = ring(symbol).from_dict({powers: _rational(c, modulus) for powers, c in residues.items()})
        equation /= equation.factor()[0]
        if (failing := first_order_left(equation, source, last)) is None:
            return equation
        if equation == previous:
            raise NoGuess(f"nothing fits: an equation that suits the first {shape.used} terms fails at order {failing}")
        previous = equation
    raise NoGuess(f"nothing fits: the coefficients would have more than {_MOST_PRIMES * 9} digits")


def _as_given(source: Source, symbol: str) -> Guess:
    rng, last = Random(1), _LAST if source.known is None else source.known
    shape, evidence = _find_shape(source, last, rng)
    return Guess(_lifted(source, symbol, shape, last, rng), shape.used, last, evidence=evidence)


def _compressions(given: Given) -> Iterator[tuple[int, int, Given]]:
    """The series as t^shift·H(t^step), which takes its zeros out; an equation may be smaller for any of these H."""
    orders = list(by_powers(given.terms))
    first, step = orders[0], gcd(*(n - orders[0] for n in orders)) or 1
    for shift, stride in dict.fromkeys([(first, step), (first - step, step), (given.pole, step), (0, 1)]):
        if 0 <= shift <= first and (first - shift) % stride == 0:
            kept = RING.from_dict({((n - shift) // stride, i, j): c for (n, i, j), c in terms(given.terms)})
            yield shift, stride, Given(kept, (given.known - shift) // stride)


def guess(source: Source, symbol: str) -> Guess:
    """The equation has whole coefficients with no common factor. It is confirmed modulo primes that it did not use."""
    if not isinstance(source, Given):
        return _as_given(source, symbol)
    if source.terms.is_zero():
        raise NoGuess("nothing fits: every term is 0, and zeros confirm nothing")
    reasons = []
    for shift, step, compressed in _compressions(source):
        try:
            found = _as_given(compressed, symbol)
        except NoGuess as reason:
            reasons.append(reason)
        else:
            equation, _ = rescaled(found.equation, shift - source.pole, step)
            used = shift + (found.used - 1) * step + 1
            return Guess(equation, used, source.known - source.pole, evidence=found.evidence)
    raise reasons[-1]

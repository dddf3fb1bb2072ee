"""The series that an equation is about: one with a system, one that is counted, or a user's coefficients."""

from collections.abc import Sequence
from functools import cached_property
from typing import Protocol

from attrs import evolve, field, frozen
from flint import nmod, nmod_poly

from schett.model import InputError
from schett.model.errors import shorten
from schett.model.notation.equations.formulas import MAX_CALLS, read_formula
from schett.model.notation.equations.parser import too_large
from schett.model.notation.equations.terms import Terms, read_terms
from schett.model.series import Series, T, X, Y, series
from schett.model.series.named import lookup, series_at
from schett.model.series.proofs import NotAlgebraic, polynomial_system
from schett.model.series.rings import RING, ZERO, Polynomial, from_coefficients, reduce_at, truncate
from schett.model.series.systems import System

# By the number of variables that the series has beside t. Each is about a minute's work.
MAX_ORDER = (2000, 500, 150)
LISTED, MOST_LISTED = 100_000, 5_000_000  # objects: by default, and for an order that is asked for
Values = tuple[Polynomial, Polynomial]


class Source(Protocol):
    @property
    def known(self) -> int | None:
        """The last order that is known, unless every one can be computed."""

    def exact(self, order: int) -> Polynomial: ...

    def at(self, order: int, x: nmod, y: nmod) -> nmod_poly: ...


def composed(polynomial: Polynomial, *values: Polynomial) -> Polynomial:
    """With a value for each of its variables."""
    if too_large(*((v, int(k)) for v, k in zip(values, polynomial.degrees(), strict=True) if k > 300)):
        raise InputError("the substitution is too large to carry out, since the exponents are so high")
    return polynomial.compose(*values, ctx=values[0].context())


def _places(polynomial: Polynomial) -> tuple[int, ...]:
    return tuple(place for place in (1, 2) if polynomial.degrees()[place - 3] > 0)


@frozen
class Named:
    name: str
    x: Polynomial = X
    y: Polynomial = Y
    system: System | None = field(default=None, kw_only=True)
    known = None
    pole = 0

    @cached_property
    def _values(self) -> list[Polynomial]:
        """What stands for those of x and y that the system has."""
        system = self.system or lookup(self.name).system
        assert system
        try:
            series(self.name, 3, system=system)
            found = {place for each in polynomial_system(system, self.name) for place in _places(each)}
        except NotAlgebraic:
            found = {1, 2}
        except InputError:
            raise
        except Exception as error:
            advice = "; a series may enter its own definition only after a factor t" * isinstance(error, RecursionError)
            raise InputError(f"the system of {self.name} raises {error!r}{advice}") from error
        return [(self.x, self.y)[place - 1] for place in found]

    @property
    def places(self) -> tuple[int, ...]:
        """1 if it may depend on x, and 2 if on y."""
        return tuple(sorted({place for value in self._values for place in _places(value)}))

    @property
    def limit(self) -> int:
        """The greatest order that is computed exactly."""
        heights = [c.height_bits() // 32 for value in self._values for c in value.coeffs()]
        weight = max([*(int(k) for value in self._values for k in value.degrees()), *heights, 1])
        return MAX_ORDER[len(self.places)] // weight

    def substituted(self, x: Polynomial, y: Polynomial) -> "Named":
        return evolve(self, x=self.x.compose(T, x, y), y=self.y.compose(T, x, y))

    def exact(self, order: int) -> Polynomial:
        if order > self.limit:
            advice = "; fix a variable with --at to go further" if self.places else ""
            raise InputError(f"order {shorten(str(order))} is above the limit of {self.limit}{advice}")
        return series(self.name, order, x=self.x, y=self.y, system=self.system)

    def at(self, order: int, x: nmod, y: nmod) -> nmod_poly:
        return series_at(self.name, order, reduce_at(self.x, x, y)[0], reduce_at(self.y, x, y)[0], system=self.system)


@frozen
class Given:
    """`terms` is the series times t^`pole`, and `known` is the last order of that product."""

    terms: Polynomial
    known: int
    pole: int = field(default=0, kw_only=True)

    @property
    def places(self) -> tuple[int, ...]:
        return _places(self.terms)

    def substituted(self, x: Polynomial, y: Polynomial) -> "Given":
        return self if (x, y) == (X, Y) else evolve(self, terms=composed(self.terms, T, x, y))

    def exact(self, order: int) -> Polynomial:
        if order > self.known:
            raise InputError(
                f"the coefficients end at order {self.known - self.pole}, before order {order - self.pole}"
            )
        return truncate(self.terms, order) if order < self.known else self.terms

    def at(self, order: int, x: nmod, y: nmod) -> nmod_poly:
        return reduce_at(self.exact(order), x, y)


def _value(text: str, letters: Sequence[str]) -> Polynomial:
    formula = read_formula(text, variables=letters)
    above, below = formula.value
    if not below.is_constant() or not set(formula.letters) <= set(letters[1:]) or "=" in text or formula.doubts:
        raise InputError(f"{shorten(text)!r} is not a polynomial in {' and '.join(letters[1:])}")
    variables = [RING.gens()[letters.index(letter)] for letter in formula.letters]
    return composed(above / below, *[ZERO] * MAX_CALLS, *variables)


def values_of(substitutions: Sequence[str], letters: Sequence[str] = "txy") -> Values:
    """What x and y become after substitutions such as `y=x` or `x=1,y=2`, which are made all at once."""
    values, names = {}, list(letters[1:])
    for text in (part for each in substitutions for part in each.split(",")):
        variable, sign, value = map(str.strip, text.partition("="))
        if variable not in names or not sign or variable in values:
            example = f"as in {names[0]}=1 or {names[1]}={names[0]}"
            raise InputError(
                f"--at takes a value for {' or '.join(names)}, once each, {example}; not {shorten(text)!r}"
            )
        values[variable] = _value(value, letters)
    return values.get(names[0], X), values.get(names[1], Y)


def named(name: str, substitutions: list[str]) -> Named:
    return Named(name, *values_of(substitutions))


def from_terms(read: Terms) -> Given:
    return Given(read.polynomial, read.last + read.pole, pole=read.pole)


def given(text: str) -> Given:
    """Coefficients in any form that `read_terms` takes."""
    return from_terms(read_terms(text))


def quick_order(declared: Series) -> int:
    assert declared.family
    return declared.family.reach(LISTED)


def listed(declared: Series, order: int | None) -> Given:
    """A series with no system, by listing its family: through `order`, or as far as is quick."""
    assert declared.family
    reach = quick_order(declared)
    if order is not None and order > reach and order > (limit := declared.family.reach(MOST_LISTED)):
        cause = f"a series with no system is counted by listing {declared.family}, at most {MOST_LISTED:,} members"
        raise InputError(f"order {order} is above the limit of {limit}: {cause}")
    order = reach if order is None else order
    return Given(from_coefficients(map(declared.counted, range(order + 1))), order)

"""The series that an equation is about: one of the paper's, or a user's coefficients."""

import re
from typing import Protocol

from attrs import frozen
from flint import nmod, nmod_poly

from schett.model import InputError
from schett.model.errors import shorten
from schett.model.notation.equations import parse
from schett.model.notation.files import content_lines
from schett.model.series import X, Y, coefficient, series
from schett.model.series.named import series_at
from schett.model.series.rings import Polynomial, from_coefficients, reduce_at, truncate

# By the number of variables left. Each is about a minute's work.
MAX_ORDER = (2000, 500, 150)


class Source(Protocol):
    @property
    def known(self) -> int | None:
        """The last order that is known, unless every one can be computed."""

    def exact(self, order: int) -> Polynomial: ...

    def at(self, order: int, x: nmod, y: nmod) -> nmod_poly: ...


@frozen
class Named:
    name: str
    x: Polynomial = X
    y: Polynomial = Y
    known = None

    def exact(self, order: int) -> Polynomial:
        coefficient(self.name, 0)  # an unknown name is the first thing to report
        degrees = [int(max(a, b, 0)) for a, b in zip(self.x.degrees(), self.y.degrees(), strict=True)]
        variables = sum(map(bool, degrees))
        weight = max(*degrees, *(c.height_bits() // 32 for c in (*self.x.coeffs(), *self.y.coeffs())), 1)
        if order > (limit := MAX_ORDER[variables] // weight):
            advice = "; fix a variable with --at to go further" if variables else ""
            raise InputError(f"order {shorten(str(order))} is above the limit of {limit}{advice}")
        return series(self.name, order, x=self.x, y=self.y)

    def at(self, order: int, x: nmod, y: nmod) -> nmod_poly:
        return series_at(self.name, order, reduce_at(self.x, x, y)[0], reduce_at(self.y, x, y)[0])


@frozen
class Given:
    terms: Polynomial
    known: int

    def exact(self, order: int) -> Polynomial:
        if order > self.known:
            raise InputError(f"the coefficients end at order {self.known}, before order {order}")
        return truncate(self.terms, order)

    def at(self, order: int, x: nmod, y: nmod) -> nmod_poly:
        return reduce_at(self.exact(order), x, y)


def _in_x_and_y(text: str) -> Polynomial:
    numerator, denominator = parse(text)
    if not denominator.is_constant() or numerator.degrees()[0] > 0:
        raise InputError(f"{shorten(text)!r} is not a polynomial in x and y")
    return numerator / denominator


def named(name: str, substitutions: list[str]) -> Named:
    """The series after substitutions such as `y=x` or `x=1,y=2`, which are made all at once."""
    values = {}
    for text in (part for each in substitutions for part in each.split(",")):
        variable, sign, value = map(str.strip, text.partition("="))
        if variable not in ("x", "y") or not sign or variable in values:
            raise InputError(f"--at takes a value for x or y, once each, as in y=1 or y=x; not {shorten(text)!r}")
        values[variable] = _in_x_and_y(value)
    return Named(name, **values)


def given(text: str) -> Given:
    """Coefficients from t⁰ on, parted by commas or lines; or an OEIS b-file, whose lines are `n a(n)`."""
    lines = list(content_lines(text))
    rows = [re.fullmatch(r"([0-9]{1,4})\s+(-?[0-9]+)\s*", line) for _, line in lines]
    if len(rows) > 1 and all(rows):
        first = int(lines[0][1].split()[0])
        for n, (number, line) in enumerate(lines, first):
            if int(line.split()[0]) != n:
                raise InputError(f"line {number}: expected the term with index {n}")
        cells = [(0, "0")] * first + [(number, line.split()[1]) for number, line in lines]
    else:
        bare = [(number, re.sub(r'^\s*[\[{]|\]\s*;?$|(?<![0-9])\}$|"', "", line)) for number, line in lines]
        if bare and lines[0][1].startswith("{"):
            bare[-1] = bare[-1][0], bare[-1][1].removesuffix("}")
        separator = r"[,;\t]|\s+" if all(re.fullmatch(r"[-0-9/,;\s]*", line) for _, line in bare) else r"[,;\t]"
        cells = [(number, cell) for number, line in bare for cell in re.split(separator, line) if cell.strip()]
    if not cells:
        raise InputError("there are no coefficients")
    coefficients = []
    for n, (number, cell) in enumerate(cells[: MAX_ORDER[0] + 1]):
        try:
            coefficients.append(_in_x_and_y(cell))
        except InputError as error:
            cause = re.sub(r"^line 1, ", "", str(error))
            raise InputError(f"line {number}, the coefficient of t^{n}: {cause}") from None
    return Given(from_coefficients(coefficients), len(coefficients) - 1)

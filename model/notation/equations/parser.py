"""Reading a polynomial equation. The text is parsed here, and never run as code."""

from fractions import Fraction
from math import comb, prod
from typing import NamedTuple

from flint import fmpq

from schett.model.errors import InputError, shorten
from schett.model.notation.equations.tokens import Token, error_at, raw_tokens, split_name, unknown_name
from schett.model.series.rings import Polynomial, ring, terms

MAX_DEGREE = 300
MAX_TERMS = 200_000
MAX_BITS = 20_000
MAX_DEPTH = 120
MAX_CHARACTERS = 2_000_000
_CLOSING = {"(": ")", "[": "]", "{": "}", "\\{": "\\}"}


class Ratio(NamedTuple):
    numerator: Polynomial
    denominator: Polynomial


def _reduced(numerator: Polynomial, denominator: Polynomial) -> Ratio:
    if not denominator.is_one():
        common = numerator.gcd(denominator) * denominator.leading_coefficient()
        numerator, denominator = numerator / common, denominator / common
    return Ratio(numerator, denominator)


def _sum(a: Ratio, b: Ratio, sign: int) -> Ratio:
    if a.denominator == b.denominator:
        return _reduced(a.numerator + sign * b.numerator, a.denominator)
    return _reduced(a.numerator * b.denominator + sign * b.numerator * a.denominator, a.denominator * b.denominator)


def _too_large(*factors: tuple[Polynomial, int]) -> bool:
    """Whether a product of powers would pass the limits, judged without computing it."""
    factors = tuple(factor for factor in factors if not factor[0].is_zero())
    degrees = [sum(column) for column in zip(*([int(d) * k for d in f.degrees()] for f, k in factors), strict=True)]
    bits = sum(k * max(c.height_bits() for c in f.coeffs()) for f, k in factors)
    most_terms = min(prod(d + 1 for d in degrees), prod(comb(len(f) + k - 1, k) for f, k in factors))
    return max(degrees, default=0) > MAX_DEGREE or bits > MAX_BITS or most_terms > MAX_TERMS


class _Parser:
    """Recursive descent over one statement. A name that another statement defines is parsed when it is used."""

    def __init__(self, text: str, tokens: list[Token], values: "_Names", depth: int) -> None:
        self.text, self.names, self.depth = text, values, depth
        self.tokens = [Token("stop", "the end", tokens[-1].start + len(tokens[-1].text)), *tokens[::-1]]

    def fail(self, token: Token, problem: str) -> InputError:
        return error_at(self.text, token.start, problem)

    def take(self, *kinds: str) -> Token | None:
        return self.tokens.pop() if self.tokens[-1].kind in kinds else None

    def equation(self) -> Ratio:
        value = self.sum()
        if self.take("="):
            value = _sum(value, self.sum(), -1)
        if (extra := self.tokens[-1]).kind != "stop":
            raise self.fail(extra, f"`{shorten(extra.text)}` is not expected here")
        return value

    def sum(self) -> Ratio:
        value = self.product()
        while sign := self.take("+", "-"):
            other = self.product()
            self.guard(sign, (value.denominator, 1), (other.denominator, 1))
            value = _sum(value, other, 1 if sign.kind == "+" else -1)
        return value

    def product(self) -> Ratio:
        value = self.power()
        while (token := self.tokens[-1]).kind in ("*", "/", "number", "name", "open", "frac", "overbrace"):
            self.take("*", "/")
            value = self.times(token, value, self.power(), divide=token.kind == "/")
        return value

    def guard(self, token: Token, *factors: tuple[Polynomial, int]) -> None:
        if _too_large(*factors):
            raise self.fail(token, f"this is too large; the limits are degree {MAX_DEGREE} and {MAX_TERMS:,} terms")

    def times(self, token: Token, a: Ratio, b: Ratio, divide: bool) -> Ratio:
        above, below = b[::-1] if divide else b
        if below.is_zero():
            raise self.fail(token, "this divides by zero")
        self.guard(token, (a.numerator, 1), (above, 1))
        self.guard(token, (a.denominator, 1), (below, 1))
        return _reduced(a.numerator * above, a.denominator * below)

    def power(self) -> Ratio:
        self.depth += 1
        if self.depth > MAX_DEPTH:
            raise self.fail(self.tokens[-1], f"brackets and signs are nested more than {MAX_DEPTH} deep")
        if sign := self.take("+", "-"):
            value = self.power()
            value = Ratio(-value.numerator, value.denominator) if sign.kind == "-" else value
        else:
            value = self.atom()
            if self.take("^"):
                value = self.raised(value, self.tokens[-1], self.power())
        self.depth -= 1
        return value

    def raised(self, base: Ratio, token: Token, exponent: Ratio) -> Ratio:
        constant = exponent.denominator.is_one() and exponent.numerator.is_constant()
        k = sum((c for _, c in terms(exponent.numerator)), fmpq(0))
        if not constant or k.q != 1:
            raise self.fail(token, "an exponent must be a whole number")
        if abs(k) > MAX_DEGREE:
            raise self.fail(token, f"this exponent is above the limit of {MAX_DEGREE}")
        for part in base:
            self.guard(token, (part, abs(int(k))))
        return self.times(token, self.names.constant("1"), Ratio(*(part ** abs(int(k)) for part in base)), k < 0)

    def atom(self) -> Ratio:
        token = self.tokens.pop()
        if token.kind == "number":
            if len(token.text) > 4000:
                raise self.fail(token, "this number has more than 4,000 digits")
            return self.names.constant(token.text)
        if token.kind == "name":
            return self.names.value(token, self.depth)
        if token.kind == "open":
            value = self.sum()
            if not (close := self.take("close")) or close.text != _CLOSING[token.text]:
                raise self.fail(token, f"this `{token.text}` is not closed by `{_CLOSING[token.text]}`")
            return value
        if token.kind in ("frac", "overbrace") and self.tokens[-1].kind == "open":
            value = self.atom()
            if token.kind == "frac" and self.tokens[-1].kind == "open":
                return self.times(token, value, self.atom(), divide=True)
            if token.kind == "overbrace" and self.take("^") and self.tokens[-1].kind == "open":
                self.atom()  # the number of the term
                return value
        raise self.fail(token, f"a number, a name or a bracket is expected, not {shorten(token.text)}")


class _Names:
    """The variables, and the names that the text defines."""

    def __init__(self, text: str, unknowns: tuple[str, ...]) -> None:
        self.text, self.ring = text, ring(*unknowns)
        self.values = {name: Ratio(v, v**0) for name, v in zip(self.ring.names(), self.ring.gens(), strict=True)}
        self.definitions: dict[str, list[Token]] = {}

    def constant(self, digits: str) -> Ratio:
        return Ratio(self.ring.constant(fmpq(*Fraction(digits).as_integer_ratio())), self.ring.constant(1))

    def value(self, token: Token, depth: int) -> Ratio:
        if token.text not in self.values:
            self.values[token.text] = self.parse(self.definitions[token.text], depth + 1)
        return self.values[token.text]

    def parse(self, tokens: list[Token], depth: int) -> Ratio:
        known, split = [*self.ring.names(), *self.definitions], []
        for token in tokens:
            if (parts := split_name(token, known) if token.kind == "name" else [token]) is None:
                raise unknown_name(self.text, token, known)
            split += parts
        return _Parser(self.text, split, self, depth).equation()

    def equations(self, tokens: list[Token]) -> list[list[Token]]:
        """Set the definitions aside, and return the other statements."""
        found: list[list[Token]] = [[]]
        current = found[0]
        stream = iter(zip(tokens, [*tokens[1:], tokens[-1]], strict=True))
        for token, following in stream:
            starts_line = not current or "\n" in self.text[current[-1].start : token.start]
            continues = bool(current) and current[-1].kind in "+-*/^="
            is_new = token.kind == "name" and split_name(token, self.ring.names()) is None
            if is_new and following.kind == "=" and starts_line and not continues:
                if token.text in self.definitions:
                    raise error_at(self.text, token.start, f"`{token.text}` is defined twice")
                next(stream)
                current = self.definitions[token.text] = [following._replace(kind="+")]
            elif token.kind == "end":
                found.append(current := [])
            else:
                current.append(token)
        return [statement for statement in found if statement]


def parse(text: str, *unknowns: str) -> Ratio:
    """Left side minus right side, in the unknowns and t, x, y. Further statements may define coefficients.

    >>> parse(r"G = t\\,(1 + G)^{2}", "G").numerator
    -G^2*t - 2*G*t + G - t
    """
    if len(text) > MAX_CHARACTERS:
        raise InputError(f"the equation has more than {MAX_CHARACTERS:,} characters")
    names, tokens = _Names(text, unknowns), list(raw_tokens(text, unknowns))
    equations = names.equations(tokens) if tokens else []
    if len(equations) > 1:
        raise error_at(text, equations[1][0].start, "a second equation starts here; give one at a time")
    # With definitions alone, as in Maple's `eq := …`, the last one is the equation.
    if not (statements := equations or list(names.definitions.values())):
        raise InputError("there is no equation in the text")
    return names.parse(statements[-1], 0)

"""The value of one statement, as a ratio of polynomials. The text is parsed here, and never run as code."""

import re
from math import comb, prod
from typing import NamedTuple, Protocol

from flint import fmpq, fmpq_mpoly_ctx, fmpz

from schett.model.errors import InputError, shorten
from schett.model.notation.equations.tokens import Token, error_at
from schett.model.series.rings import Polynomial, terms

MAX_DEGREE = 10_000_000
MAX_TERMS = 200_000
MAX_BITS = 1_000_000
MAX_DEPTH = 120
_DENSE_DEGREE = 20_000  # FLINT cancels a fraction in dense form
_SECOND_LINE = (
    "this line may be a second equation; if it is a factor, start it with `*`; "
    "if the line above holds its exponents, use Maple's lprint"
)
_ATOMS = "number", "name", "call", "root", "open", "frac", "overbrace"
_CLOSING = {"(": ")", "[": "]", "{": "}", "\\{": "\\}"}


class Ratio(NamedTuple):
    numerator: Polynomial
    denominator: Polynomial


class Scope(Protocol):
    """What the names mean."""

    text: str
    ring: fmpq_mpoly_ctx

    def value(self, token: Token, depth: int) -> Ratio: ...

    def call(self, token: Token, arguments: list[Ratio]) -> Ratio: ...

    def root(self, token: Token, radicand: Ratio) -> Ratio: ...

    def doubt(self, token: Token, problem: str) -> None: ...


def _reduced(numerator: Polynomial, denominator: Polynomial) -> Ratio:
    if not denominator.is_one():
        if len(denominator) > 1 and max(*numerator.degrees(), *denominator.degrees()) > _DENSE_DEGREE:
            return Ratio(numerator, denominator)
        common = numerator.gcd(denominator) * denominator.leading_coefficient()
        numerator, denominator = numerator / common, denominator / common
    return Ratio(numerator, denominator)


def _sum(a: Ratio, b: Ratio, sign: int) -> Ratio:
    if a.denominator == b.denominator:
        return _reduced(a.numerator + sign * b.numerator, a.denominator)
    return _reduced(a.numerator * b.denominator + sign * b.numerator * a.denominator, a.denominator * b.denominator)


def too_large(*factors: tuple[Polynomial, int]) -> bool:
    """Whether a product of powers would pass the limits, judged without computing it."""
    factors = tuple(factor for factor in factors if not factor[0].is_zero())
    degrees = [sum(column) for column in zip(*([int(d) * k for d in f.degrees()] for f, k in factors), strict=True)]
    bits = sum(k * (max(c.height_bits() for c in f.coeffs()) + len(f).bit_length() - 2) for f, k in factors)
    if max(degrees, default=0) > MAX_DEGREE or bits > MAX_BITS:
        return True
    most_terms = min(prod(d + 1 for d in degrees), prod(comb(len(f) + k - 1, k) for f, k in factors))
    return most_terms > MAX_TERMS or most_terms * bits > 2**29


def number(digits: str) -> fmpq:
    whole, _, decimals = re.sub(r"[\\\s]", "", digits).partition(".")
    return fmpq(fmpz(whole + decimals), fmpz(10) ** len(decimals))


class Parser:
    """Recursive descent over one statement. A name that another statement defines is parsed when it is used."""

    def __init__(self, scope: Scope, tokens: list[Token], depth: int) -> None:
        self.text, self.scope, self.depth = scope.text, scope, depth
        self.tokens = [Token("stop", "the end", tokens[-1].start + len(tokens[-1].text)), *tokens[::-1]]
        self.before = dict(zip(tokens[1:], tokens, strict=False))
        self.one = scope.ring.constant(1)

    def fail(self, token: Token, problem: str) -> InputError:
        return error_at(self.text, token.start, problem)

    def take(self, *kinds: str) -> Token | None:
        return self.tokens.pop() if self.tokens[-1].kind in kinds else None

    def equation(self) -> Ratio:
        value = self.sum()
        if self.take("="):
            value = _sum(value, self.sum(), -1)
        if (extra := self.tokens[-1]).kind == "=":
            raise self.fail(extra, "this `=` makes a second equation; give one at a time")
        if extra.kind != "stop":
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
        value, divided = self.power(), False
        while (token := self.tokens[-1]).kind in ("*", "/", *_ATOMS):
            if not self.take("*", "/"):
                self.side_by_side(self.before[token], token, divided)
            value = self.times(token, value, self.power(), divide=(divided := token.kind == "/"))
        return value

    def side_by_side(self, last: Token, token: Token, divided: bool) -> None:
        """A product with no sign may be something else, mistyped or laid out on several lines."""
        between = self.text[last.start + len(last.text) : token.start]
        if "\n" in between and not self.depth and "=" not in self.text and "\\" not in between:
            raise self.fail(token, _SECOND_LINE)
        if "\n" in between:
            self.scope.doubt(token, _SECOND_LINE)
        elif token.kind == "number":
            self.scope.doubt(token, "this number may be an exponent, or go with the one before; write `^` or `*`")
        elif between and [each.kind for each in self.tokens[-4:]] == ["stop", "close", "number", "open"]:
            self.scope.doubt(token, "this may be the number of the equation; remove it, or write `*`")
        elif divided and not between and token.kind != "open":
            self.scope.doubt(token, "this factor may belong to the divisor; add brackets, or write `*`")

    def guard(self, token: Token, *factors: tuple[Polynomial, int]) -> None:
        if too_large(*factors):
            raise self.fail(token, f"this is too large; the limits are degree {MAX_DEGREE:,} and {MAX_TERMS:,} terms")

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
        if not constant or k.q > 2:
            raise self.fail(token, "an exponent must be a whole number, or half of one")
        if k.q == 2:
            base, k = self.scope.root(token, base), 2 * k
        if abs(k) > MAX_DEGREE:
            raise self.fail(token, f"this exponent is above the limit of {MAX_DEGREE:,}")
        for part in base:
            self.guard(token, (part, abs(int(k))))
        return self.times(token, Ratio(self.one, self.one), Ratio(*(part ** abs(int(k)) for part in base)), k < 0)

    def close(self, opening: Token) -> None:
        if not (close := self.take("close")) or close.text != _CLOSING[opening.text]:
            raise self.fail(opening, f"this `{opening.text}` is not closed by `{_CLOSING[opening.text]}`")

    def atom(self) -> Ratio:
        token = self.tokens.pop()
        if token.kind == "number":
            return Ratio(self.one * number(token.text), self.one)
        if token.kind == "name":
            return self.scope.value(token, self.depth)
        if token.kind == "call":
            opening, arguments = self.tokens.pop(), [self.sum()]
            while self.take(","):
                arguments.append(self.sum())
            self.close(opening)
            return self.scope.call(token, arguments)
        if token.kind == "root":
            return self.scope.root(token, self.atom())
        if token.kind == "open":
            value = self.sum()
            self.close(token)
            return value
        if token.kind in ("frac", "overbrace") and self.tokens[-1].kind == "open":
            value = self.atom()
            if token.kind == "frac" and self.tokens[-1].kind == "open":
                return self.times(token, value, self.atom(), divide=True)
            if token.kind == "overbrace" and self.take("^") and self.tokens[-1].kind == "open":
                self.atom()  # the number of the term
                return value
        raise self.fail(token, f"a number, a name or a bracket is expected, not {shorten(token.text)}")

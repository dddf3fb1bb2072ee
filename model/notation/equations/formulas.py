"""A whole text as one formula: in fixed names, or in whatever letters its author chose."""

import re
from collections.abc import Collection, Sequence
from itertools import chain

from attrs import evolve, field, frozen
from flint import fmpq_mpoly_ctx

from schett.model.errors import InputError
from schett.model.notation.equations.calls import bracketed, is_declaration, mark_calls
from schett.model.notation.equations.parser import Parser, Ratio
from schett.model.notation.equations.statements import Statements, statements, without_prose
from schett.model.notation.equations.tokens import (
    ARITHMETIC,
    Token,
    error_at,
    refuse_two_dimensions,
    split_name,
    tokens_of,
    unknown_name,
)
from schett.model.series.rings import Polynomial, ring

MAX_CALLS = 8
_USUAL = ("t", "x", "y")
_LETTER = re.compile(r"[a-zα-ω]|\\(?:alpha|beta|gamma|lambda|mu)")


@frozen
class Call:
    """The series at these arguments, or with none written; or the square root of the first over the second."""

    arguments: tuple[Polynomial, ...]
    token: Token = field(eq=False)
    is_root: bool = False


@frozen
class Formula:
    """The variables of `value` are the calls, in order and padded to MAX_CALLS, and then the letters.

    `doubts` are places that can be read in another way, so that a failure of this reading would prove nothing.
    """

    text: str
    symbol: str
    value: Ratio
    calls: list[Call]
    letters: dict[str, Token]
    doubts: list[InputError]
    remarks: list[str]

    def error(self, token: Token, problem: str) -> InputError:
        return error_at(self.text, token.start, problem)


def says_nothing(symbol: str, is_absent: bool) -> InputError:
    advice = "; --symbol says what it calls the series" * is_absent
    return InputError(f"the equation says nothing about {symbol}, which cancels or is not there{advice}")


class _Names:
    """The variables, and the names that the text defines."""

    def __init__(self, text: str, found: Statements, context: fmpq_mpoly_ctx, variables: Sequence[str]) -> None:
        self.text, self.ring, self.found = text, context, found
        self.values = {name: Ratio(v, v**0) for name, v in zip(variables[::-1], context.gens()[::-1], strict=False)}
        self.doubts: list[InputError] = []
        self.remarks: list[str] = []

    def doubt(self, token: Token, problem: str) -> None:
        self.doubts = self.doubts or [error_at(self.text, token.start, problem)]

    def value(self, token: Token, depth: int) -> Ratio:
        if token.text not in self.values:
            self.values[token.text] = Parser(self, self.found.definitions[token.text], depth + 1).equation()
        return self.values[token.text]

    def call(self, token: Token, arguments: list[Ratio]) -> Ratio:
        if arguments != [self.values[name] for name in _USUAL[: len(arguments)]]:
            raise error_at(self.text, token.start, f"the arguments of {token.text} here must be t, x and y, in order")
        return self.values[token.text]

    def root(self, token: Token, radicand: Ratio) -> Ratio:
        raise error_at(self.text, token.start, f"this root is not read: {ARITHMETIC}")

    def equation(self, unknowns: Collection[str]) -> Ratio:
        equations, definitions = self.found
        everything = [*equations, *definitions.values()]
        mark_calls(everything, unknowns, definitions, self.doubt)
        declarations = [each for each in equations if is_declaration(each) and len(everything) > 1]
        for each in declarations:
            Parser(self, each, 0).equation()
        stated = [each for each in equations if each not in declarations]
        used = {token.text for token in chain(*everything)}
        for name, body in definitions.items():
            words = {token.text for token in body}
            if name in words or (name not in used and words.intersection(unknowns)):
                stated.append(body)
                self.remarks.append(f"{name} is only a name for the equation")
            elif name not in used:
                self.remarks.append(f"{name} is defined and not used")
        if len(stated) > 1:
            second = sorted(each[0].start for each in stated)[1]
            raise error_at(self.text, second, "a second equation starts here; give one at a time")
        if not (stated := stated or list(definitions.values())):
            raise InputError("there is no equation in the text")
        return Parser(self, stated[-1], 0).equation()


class _Calls(_Names):
    """Each way in which the series is applied, and each square root, is a variable of its own."""

    def __init__(self, text: str, found: Statements, symbol: str, letters: Sequence[str]) -> None:
        context = fmpq_mpoly_ctx.get([f"v{i}" for i in range(MAX_CALLS + len(letters))], "lex")
        super().__init__(text, found, context, letters)
        self.symbol = symbol
        self.calls: list[Call] = []

    def value(self, token: Token, depth: int) -> Ratio:
        return self.call(token, []) if token.text == self.symbol else super().value(token, depth)

    def call(self, token: Token, arguments: list[Ratio]) -> Ratio:
        if any(not below.is_one() or max(above.degrees()[:MAX_CALLS]) > 0 for above, below in arguments):
            raise error_at(self.text, token.start, f"the arguments of {token.text} must be polynomials that lack it")
        return self._variable(Call(tuple(above for above, _ in arguments), token))

    def root(self, token: Token, radicand: Ratio) -> Ratio:
        if not self.symbol or any(max(part.degrees()[:MAX_CALLS]) > 0 for part in radicand):
            return super().root(token, radicand)
        return self._variable(Call(tuple(radicand), token, is_root=True))

    def _variable(self, call: Call) -> Ratio:
        if call not in self.calls:
            if len(self.calls) == MAX_CALLS:
                raise error_at(self.text, call.token.start, f"at most {MAX_CALLS} different arguments are read")
            self.calls.append(call)
        variable = self.ring.gens()[self.calls.index(call)]
        return Ratio(variable, variable**0)

    @property
    def lacks_series(self) -> bool:
        return all(call.is_root for call in self.calls)

    def stated(self) -> Ratio:
        """The equation. A fraction or root with no series and no `=`, as guessgf prints one, is the series itself."""
        above, below = value = self.equation([self.symbol])
        tokens, *more = self.found.equations or self.found.definitions.values()
        is_bare = self.lacks_series and not more and all(token.kind != "=" for token in tokens)
        if self.symbol and is_bare and (self.calls or not below.is_constant()):
            self.remarks.clear()  # the name in `gf := …` is not idle
            return Ratio(self.call(tokens[0], []).numerator * below - above, below)
        return value


def _split_words(text: str, found: Statements, names: Sequence[str], more: Collection[str] = ()) -> None:
    """Cut each word such as `txG` into its names."""
    known = [*names, *found.definitions]
    everything = {*known, *more}

    def parts(token: Token) -> list[Token]:
        if token.kind != "name" or token.text in everything:
            return [token]
        if (split := split_name(token, everything)) is None:
            raise unknown_name(text, token, known)
        return split

    for tokens in (*found.equations, *found.definitions.values()):
        tokens[:] = chain.from_iterable(map(parts, tokens))


def parse(text: str, *unknowns: str) -> Ratio:
    """Left side minus right side, in the unknowns and t, x, y. Further statements may define coefficients.

    >>> parse(r"G = t\\,(1 + G)^{2}", "G").numerator
    -G^2*t - 2*G*t + G - t
    """
    refuse_two_dimensions(text)
    names = (*unknowns, *_USUAL)
    found = statements(text, list(tokens_of(text)), names)
    _split_words(text, found, names)
    return _Names(text, found, ring(*unknowns), names).equation(unknowns)


def _symbol_in(tokens: list[Token], symbol: str) -> str:
    """The symbol, if the text has it; or else the one name that is applied to variables, or its one capital."""
    words = {token.text for token in tokens if token.kind == "name"} - {"Eq", "RootOf", "ogf"}
    if any(re.fullmatch(rf"[a-z]{{0,3}}(?:{re.escape(symbol)}[a-z]{{0,3}})+", word) for word in words):
        return symbol
    applied = [each for each in bracketed(tokens, words) if each.has_commas() or each.has_one_variable(())]
    capitals = {letter for word in words if len(word) <= 3 for letter in word if letter.isupper()}
    names = {re.sub("^[a-z]{1,3}(?=[A-Z])", "", tokens[each.place].text) for each in applied} - {"t", "x"}
    names = {name for name in names if not name[1:].endswith(tuple(names))} or capitals  # xy(x) is x times y(x)
    if not names and (
        solved := re.match(r"\W*\b([a-su-wy]\w*) =.*\b[txz]?\1\b", " ".join(token.text for token in tokens))
    ):
        return solved[1]  # as in y = 1 + x*y^2
    return names.pop() if len(names) == 1 else symbol


def _is_variable(name: str, body: list[Token]) -> bool:
    """Whether `z = …`, standing alone, is an equation in z, as in `z = F - F^2`, and not a name for one."""
    words = "".join(token.text for token in body if token.kind == "name")
    return bool(_LETTER.fullmatch(name)) and (name in words or not {"t", "x"} & set(words))


def read_formula(text: str, symbol: str = "", *, variables: Sequence[str] = (), rename: bool = False) -> Formula:
    """A formula in the series `symbol`, the `variables` and any small letters. With `rename` it may name the series."""
    text = without_prose(text, symbol) if symbol else text
    refuse_two_dimensions(text)
    tokens = list(tokens_of(text))
    symbol = _symbol_in(tokens, symbol) if rename else symbol
    names = list(dict.fromkeys(filter(None, (symbol, *(variables or _USUAL)))))
    arguments = (token.text for each in bracketed(tokens, [symbol]) if len(each.inside) <= 5 for token in each.inside)
    found = statements(text, tokens, names)
    names += [word for word in {*arguments} - {*names, *found.definitions} if re.fullmatch(r"[A-Z]|[a-z]_?[0-9]", word)]
    if not found.equations and len(found.definitions) == 1 and ":=" not in text:
        names += [name for name, body in found.definitions.items() if _is_variable(name, body)]
        found = statements(text, tokens, names)
    words = {token.text for each in (*found.equations, *found.definitions.values()) for token in each}
    free = set(filter(_LETTER.fullmatch, words))
    for word in sorted(filter(str.isalpha, words - {*names, *found.definitions}), key=len):
        # A word with two letters that stand nowhere else is no product: it is `sqrt`, or `NaN`.
        new = set(re.sub("|".join(map(re.escape, [*found.definitions, *names, *free])), "", word))
        free |= set(filter(_LETTER.fullmatch, new)) if len(new) == 1 and len(word) <= 4 else set()
    _split_words(text, found, names, free)
    letters: dict[str, Token] = {}
    for token in chain(*found.equations, *found.definitions.values()):
        if token.kind == "name" and token.text != symbol and token.text not in found.definitions:
            letters.setdefault(token.text, token)
    scope = _Calls(text, found, symbol, list(letters))
    value = scope.stated()
    if rename and scope.lacks_series and len(letters) == 2 and "y" in letters:  # a curve, such as x*y^2 - y + 1
        curve = read_formula(text, "y", variables=variables)
        return evolve(curve, doubts=[says_nothing(symbol, is_absent=True), *curve.doubts])
    return Formula(text, symbol, value, scope.calls, letters, scope.doubts, scope.remarks)

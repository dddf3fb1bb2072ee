"""Telling `F(t^2)`, the series at an argument, from `F(1 - t)`, a product."""

from collections.abc import Callable, Collection, Iterator
from itertools import groupby
from typing import NamedTuple

from schett.model.notation.equations.tokens import Token, closing, outside_brackets


class Bracketed(NamedTuple):
    """A name, perhaps its exponent as in `F^2(t)`, and the brackets that follow. It ends before the place `stop`."""

    place: int
    exponent: list[Token]
    brackets: list[Token]
    stop: int

    @property
    def inside(self) -> list[Token]:
        return self.brackets[1:-1]

    def has_commas(self) -> bool:
        return any(self.inside[place].kind == "," for place in outside_brackets(self.inside))

    def has_one_variable(self, others: Collection[str]) -> bool:
        return len(self.inside) == 1 and self.inside[0].kind == "name" and self.inside[0].text not in others

    def could_be_an_argument(self, others: Collection[str]) -> bool:
        """A single term, or a sum in one letter with no constant term."""
        outer = [self.inside[place].kind for place in outside_brackets(self.inside)]
        summands = [list(kinds) for is_sign, kinds in groupby(outer, lambda kind: kind in "+-") if not is_sign]
        letters = {token.text for token in self.inside if token.kind == "name"} - set(others)
        return len(summands) == 1 or (len(letters) == 1 and ["number"] not in summands)


def bracketed(tokens: list[Token], names: Collection[str]) -> Iterator[Bracketed]:
    def kind(place: int) -> str:
        return tokens[place].kind if place < len(tokens) else ""

    for place in (place for place, token in enumerate(tokens) if token.text in names):
        start = place + 1
        if kind(start) == "^":
            start = (closing(tokens, start + 1) if kind(start + 1) == "open" else start + 1) + 1
        if kind(start) == "open" and (end := closing(tokens, start)) < len(tokens):
            # SymPy's LaTeX puts braces round the brackets.
            braces = tokens[start].text == "{" and kind(start + 1) == "open" and closing(tokens, start + 1) == end - 1
            yield Bracketed(place, tokens[place + 1 : start], tokens[start + braces : end + 1 - braces], end + 1)


def is_declaration(tokens: list[Token]) -> bool:
    """Whether a statement only names the variables, as `G(t, z)` and `G = G(t, z)` do."""
    if len(tokens) > 2 and tokens[1].kind == "=" and tokens[0].text == tokens[2].text:
        tokens = tokens[2:]
    kinds = [token.kind for token in tokens]
    return kinds[:2] + kinds[-1:] == ["call", "open", "close"] and set(kinds[2:-1]) <= {"name", ","}


def mark_calls(
    statements: list[list[Token]],
    unknowns: Collection[str],
    defined: Collection[str],
    doubt: Callable[[Token, str], None],
) -> None:
    """Give the kind `call` to each unknown that is applied to arguments, and put its exponent after them.

    A text that writes `F(t)` once means an argument by every `F(…)`. Elsewhere brackets with no comma are a factor.
    """
    others = {*unknowns, *defined}
    found = [list(bracketed(tokens, unknowns)) for tokens in statements]
    functional = any(each.has_one_variable(others) for some in found for each in some)
    bare = sum(token.text in unknowns for tokens in statements for token in tokens) > sum(map(len, found))
    for tokens, some in zip(statements, found, strict=True):
        edits = []
        for each in some:
            name = tokens[each.place].text
            advice = f"write {name}(t) throughout for arguments, or {name}*(…) for a product"
            is_call = functional or each.has_commas()
            # F^(-1)(t) may be an inverse, and F^{(2)}(t) a derivative.
            unusual = any(token.text == "(" or token.kind == "-" for token in each.exponent)
            mixed = unusual or (bare and bool(each.exponent) and not each.has_commas())
            if mixed if is_call else not each.exponent and each.could_be_an_argument(others):
                doubt(each.brackets[0], f"these brackets may hold an argument or a factor; {advice}")
            if is_call:
                tokens[each.place] = tokens[each.place]._replace(kind="call")
                edits.append(each)
        for each in reversed(edits):
            if not any(outer.place < each.place < outer.stop for outer in edits):  # a call in a call is refused later
                tokens[each.place + 1 : each.stop] = each.brackets + each.exponent

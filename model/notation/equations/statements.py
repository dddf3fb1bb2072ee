"""Finding the one equation in a text, among its definitions and what other programs wrap it in."""

import json
import re
from collections.abc import Collection
from typing import Any, NamedTuple

from schett.model.errors import InputError, shorten
from schett.model.notation.equations.tokens import Token, closing, error_at, outside_brackets, split_name

_GENERATING = r"(?:(?:The|the)\s+)?(?:[Oo]\.\s?g\.\s?f\.|[Gg]\.\s?f\.|(?:[Oo]rdinary )?[Gg]enerating function)"
_SIGNATURE = r"(?<=\s)- _[^_\n]+_.*|(?<=\.\s)- [A-Z](?:[^\W\d]|[.' ]|\b-\b)+, [A-Z][a-z]{2} [0-9]{1,2} [0-9]{4}$"
_REMARK = r"^%F A[0-9]+|\bEmpirical\b:?|\bConjecture:|\((?:Start|End|conjectured)\)|\[[Cc]orrected by [^=\]]*\]"
_LAST_DISPLAY = "% schett: the last display is the equation"


class Statements(NamedTuple):
    equations: list[list[Token]]
    definitions: dict[str, list[Token]]


def json_object(text: str) -> dict[str, Any] | None:
    """What a command printed with --json, if this is that."""
    if not re.match(r'\s*\{\s*"', text):
        return None
    try:
        found: dict[str, Any] = json.loads(text, parse_int=str)
    except (ValueError, RecursionError) as error:
        raise InputError(f"this is not valid JSON: {error}") from None
    return found


def _blank(match: re.Match[str], start: str = "") -> str:
    """Spaces in the place of the match, so that lines and columns keep their numbers."""
    return start + re.sub(r"[^\n]", " ", match[0])[len(start) :]


def without_prose(text: str, symbol: str) -> str:
    """The text without the OEIS's words around a formula, or the equation that this program printed in it."""
    if (record := json_object(text)) is not None:
        if not isinstance(equation := record.get("equation"), str):
            raise InputError('there is no equation in the text: this JSON has none under "equation"')
        return equation
    if _LAST_DISPLAY in text:
        text = re.sub(r"(?s)\A.*(?=\\begin\{)", _blank, text)
    if other := re.search(r"(?m)^[^#%\n]*?\b([Ee]\.\s?g\.\s?f\.|[Ee]xponential generating|[Dd]irichlet g)", text):
        raise error_at(text, other.start(1), "only an ordinary generating function is read")
    text = re.sub(f"(?m){_REMARK}|{_SIGNATURE}", _blank, text)
    text = re.sub(r"Poly(?=\(.*domain='[ZQ]{2})|(?:, \w+)+, domain='[ZQ]{2}[^']*'(?=\))", _blank, text)  # SymPy's
    text = re.sub(r"\b[a-z] ?= ?([A-Z])\([a-z]\)(?= satisfies(?!(?s:.*)\1))", _blank, text)  # the text then says y
    closed_form = rf"(?<!\w)(?:{_GENERATING}\s*(?:[:=]|is\b)|Expansion of)(?![^\n]*(?:satisf|=))"
    if "=" not in re.sub(closed_form, "", text):
        text = re.sub(closed_form, lambda lead: _blank(lead, f"{symbol}="), text)
    text = re.sub(rf"(?<!\w){_GENERATING}\s*(?::|=(?=[^\n]*satisf))?", _blank, text)
    return re.sub(r"\bsatisfies(?: the (?:functional |algebraic )?equation)?", lambda verb: _blank(verb, ";"), text)


def _unwrapped(text: str, tokens: list[Token]) -> list[Token]:
    """The inside of SymPy's `Eq(left, right)`, of Maple's `RootOf(…)` and `[equation, ogf]`, or of a list of one."""
    if tokens[0].text == "RootOf" and len(tokens) > 2 and closing(tokens, 1) == len(tokens) - 1:
        return tokens[1:]
    first = int(tokens[0].text == "Eq")
    if len(tokens) < first + 3 or tokens[first].kind != "open" or closing(tokens, first) != len(tokens) - 1:
        return tokens
    inside = tokens[first + 1 : -1]
    marks = [place for place in outside_brackets(inside) if inside[place].kind in (",", "=")]
    commas = [place for place in marks if inside[place].kind == ","]
    if first and len(marks) == len(commas) == 1:
        return [token._replace(kind="=") if place in commas else token for place, token in enumerate(inside)]
    if commas == [len(inside) - 2] and commas[0] and (kind := inside[-1]).text.endswith("gf"):
        if kind.text != "ogf":
            raise error_at(text, kind.start, f"this equation is for the `{shorten(kind.text)}`; only `ogf` is read")
        return _unwrapped(text, inside[:-2])
    if commas and not first:
        raise error_at(text, inside[commas[0]].start, "a second equation starts here; give one at a time")
    return inside if marks and not first else tokens


def _is_defined(word: Token, sign: Token, known: Collection[str], letters: Collection[str]) -> bool:
    """Whether `word = …` gives a name to something, as opposed to being the left side of the equation."""
    if word.kind != "name" or sign.kind != "=" or split_name(word, known) is not None:
        return False
    is_product = len(word.text) > 1 and split_name(word, [*known, *letters]) is not None
    return sign.text == ":=" or not is_product


def _opens_equation(text: str, token: Token) -> bool:
    return token.kind in ("name", "number") and bool(re.compile(r"[^\n#%]*=").match(text, token.start))


def statements(text: str, tokens: list[Token], known: Collection[str]) -> Statements:
    """With definitions alone, as in Maple's `eq := …`, there is no equation: each that is not used may be one."""
    found = Statements([[]], {})
    current, letters = found.equations[0], {token.text for token in tokens if len(token.text) == 1}
    stream = iter(zip(tokens, [*tokens[1:], *tokens[-1:]], strict=True))
    for token, following in stream:
        starts_line = not current or "\n" in text[current[-1].start : token.start]
        continues = bool(current) and current[-1].kind in "+-*/^="
        if starts_line and not continues and _is_defined(token, following, known, letters):
            if token.text in found.definitions:
                raise error_at(text, token.start, f"`{token.text}` is defined twice")
            next(stream)
            current = found.definitions[token.text] = []
        elif token.kind == "end":
            found.equations.append(current := [])
        elif (
            current
            and starts_line
            and not continues
            and current is not found.equations[-1]
            and _opens_equation(text, token)
        ):
            found.equations.append(current := [token])
        else:
            current.append(token)
    if empty := [name for name, body in found.definitions.items() if not body]:
        raise error_at(text, next(t.start for t in tokens if t.text == empty[0]), "nothing follows this definition")
    definitions = {name: _unwrapped(text, body) for name, body in found.definitions.items()}
    return Statements([_unwrapped(text, each) for each in found.equations if each], definitions)

"""Cutting a formula into tokens, whether Maple, Mathematica, Sage, Python or LaTeX wrote it."""

import re
from collections.abc import Collection, Iterator
from typing import NamedTuple

from schett.model.errors import InputError, shorten

_SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹"
_NAME = r"(?:\\[a-zA-Z]+|[α-ω])(?:_\{\w+\}|_?[0-9]|[₀-₉]+)?|[a-zA-Z](?:_\{\w+\}|\[[0-9]+\]|[a-zA-Z0-9_])*"
_PATTERNS = {
    "skip": r"""\s+ | [#%].* | \(\*(?s:.*?)\*\) | [&$~] | \\\\(?:\[[^]]*\])? | \\[,;:!\s\[\]()]
        | \\(?:begin|end|label|tag)\{[^}]*\} | \\(?:left|right|[bB]igg?[lr]?|q?quad|nonumber|notag)(?![a-z])
        | \\displaystyle
        | \w+\.<[\w, ]+>\s*=.* | (?:[\w, ]+=\s*)?(?:var|symbols)\(.* | sage:""",
    "end": r"[,;] | :(?!=) | \.(?![0-9]) | \\text\{[^}]*\} | (?:where|with|and)\b(?:\ the\ coefficients\ are)?",
    "number": r"[0-9]*\.[0-9]+ | [0-9]+",
    "superscript": f"[{_SUPERSCRIPTS}]+",
    "^": r"\^ | \*\*",
    "*": r"[*·×⋅] | \\(?:cdot|times)",
    "/": "/",
    "+": r"\+",
    "-": "[-−–]",
    "=": ":= | ==?",
    "open": r"[(\[{] | \\\{",
    "close": r"[)\]}] | \\\}",
    "frac": r"\\[dt]?frac",
    "overbrace": r"\\overbrace",
    "name": _NAME,
}
_TOKEN = re.compile("|".join(f"({pattern})" for pattern in _PATTERNS.values()), re.VERBOSE)
_KINDS = list(_PATTERNS)
_ARGUMENTS = re.compile(r"\s*(?:\(\s*t\s*(?:,\s*[xy1]\s*)*\)|\[\s*t\s*(?:,\s*[xy1]\s*)*\])")


class Token(NamedTuple):
    kind: str
    text: str
    start: int


def error_at(text: str, position: int, problem: str) -> InputError:
    line, column = text.count("\n", 0, position) + 1, position - text.rfind("\n", 0, position)
    return InputError(f"line {line}, column {column}: {problem}")


def raw_tokens(text: str, unknowns: Collection[str]) -> Iterator[Token]:
    position = 0
    while position < len(text):
        if not (match := _TOKEN.match(text, position)):
            raise error_at(text, position, f"{text[position]!r} has no meaning in a polynomial")
        kind, word = _KINDS[(match.lastindex or 0) - 1], match[0]
        if kind == "superscript":
            yield Token("^", "^", position)
            yield Token("number", word.translate(str.maketrans(_SUPERSCRIPTS, "0123456789")), position)
        elif kind != "skip":
            yield Token(kind, re.sub("[{}]", "", word) if kind == "name" else word, position)
        position = match.end()
        if kind == "name" and word.endswith(tuple(unknowns)) and (arguments := _ARGUMENTS.match(text, position)):
            position = arguments.end()  # G(t, x, y) is G


def split_name(token: Token, known: Collection[str]) -> list[Token] | None:
    """The known names that stand side by side in a word such as `txG`, or None if it is not made of them."""
    parts, offset, longest_first = [], 0, sorted(known, key=len, reverse=True)
    while offset < len(token.text):
        if not (name := next((name for name in longest_first if token.text.startswith(name, offset)), None)):
            return None
        parts.append(Token("name", name, token.start + offset))
        offset += len(name)
    return parts


def unknown_name(text: str, token: Token, known: Collection[str]) -> InputError:
    return error_at(text, token.start, f"`{shorten(token.text)}` is unknown; the names are {', '.join(known)}")

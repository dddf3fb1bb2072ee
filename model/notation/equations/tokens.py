"""Cutting a formula into tokens, whether Maple, Mathematica, Sage, Python or LaTeX wrote it."""

import re
from collections.abc import Collection, Iterator, Sequence
from typing import NamedTuple
from unicodedata import normalize

from schett.model.errors import InputError, shorten

MAX_CHARACTERS = 50_000_000
ARITHMETIC = "a formula is rational, but for square roots of the variables in an equation"
_SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹"
_NAME = r"(?:\\[a-zA-Z]+|[α-ω])(?:_\{\w+\}|_?[0-9]|[₀-₉]+)?|[a-zA-Z](?:_\{\w+\}|\[[0-9]+\]|[a-zA-Z0-9_])*|_Z\b"
_LINKS = r"(?:where|with|and)\b(?:\ the\ coefficients\ are)?"
_PATTERNS = {
    "skip": r"""^[ ]*(?:>>>|(?:gp\ )?>|\?|%[0-9]+\ =|\(%[io][0-9]+\)|sage:|(?:from\ \S+\ )?import\ [^;\n]*|```.*)
        | \n | [^\S\n]+ | (?:\#|%(?![0-9])).* | ^%.* | \(\*(?s:.*?)\*\) | [&$~]
        | \\\\(?:\[[-0-9.]+\ ?[a-z]{2}\])? | \\[,;:!\s\[\]()] | \\(?:begin|end|label|tag)\{[^}]*\}
        | \\(?:left|right|[bB]igg?[lr]?|q?quad|nonumber|notag|displaystyle)(?![a-z])
        | \\(?:allow)?displaybreaks?(?:\[[0-9]\])? | (?:sp|sympy)\.(?=[A-Za-z])
        | \w{1,20}\.<[\w, ]+>\s*=[^;\n]*
        | (?:[\w, ]{1,80}=\s*)?(?:(?:sp|sympy)\.)?(?:var|symbols|Symbol|[fF]unction)\([^)]*\)(?:\([\w, ]*\))?""",
    "end": rf"[,;] | :(?!=) | \.(?![0-9]) | {_LINKS} | \\(?:text|mbox)\{{[\s,.]*(?:{_LINKS}[\s:]*)?\}}",
    "rounded": r"[0-9]*\.?[0-9]+[eE][-+]?[0-9]",
    "number": r"[0-9]*\.[0-9]+ | [0-9]+(?:\\\n[ ]*[0-9]+)*",  # Maple breaks a long number with a backslash
    "superscript": f"[{_SUPERSCRIPTS}]+",
    "^": r"\^ | \*\*",
    "*": r"[*·×⋅∗] | \\(?:cdot|times)(?![a-z])",
    "/": "/",
    "+": r"\+",
    "-": "[-−–]",
    "=": r":= | ==? | \\coloneqq",
    "open": r"[(\[{] | \\\{",
    "close": r"[)\]}] | \\\}",
    "frac": r"\\[cdt]?frac(?:[ ]?[0-9]{1,2})?",
    "root": r"(?:[Ss]qrt|√)(?=[ ]*[(\[]) | \\sqrt(?=\s*\{)",
    "overbrace": r"\\overbrace",
    "styled": r"""\\(?:math[a-z]{2,3}|operatorname|text)\s*\{\s*[A-Za-z]\w*\s*\}(?:_[0-9])?
        | \\math[a-z]{2,3}[ ]+[A-Za-z]""",
    "name": _NAME,
}
_TOKEN = re.compile("|".join(f"({pattern})" for pattern in _PATTERNS.values()), re.VERBOSE | re.MULTILINE)
_KINDS = list(_PATTERNS)
_FUNCTIONS = re.compile(r"\\?(?:sqrt|exp|log|ln|sin|cos|sum|prod(?:uct)?|int|diff|root(?:of)?)(?![a-z])", re.IGNORECASE)


class Token(NamedTuple):
    kind: str
    text: str
    start: int


def error_at(text: str, position: int, problem: str) -> InputError:
    line, column = text.count("\n", 0, position) + 1, position - text.rfind("\n", 0, position)
    return InputError(f"line {line}, column {column}: {problem}")


def refuse_two_dimensions(text: str) -> None:
    """Maple, SymPy and Mathematica can set exponents on the line above, and draw the bars of fractions."""
    found = re.search(r"(?m)^[^#%\n]*?(?:(?<!\S)-{3,}(?!\S)|[─⎛⎝↪])", text) if re.search("[=(⋅]", text) else None
    for above in re.finditer(r"(?m)^ +[0-9][0-9 ]*\n(?=(.*))", text):
        columns = [digits.start() for digits in re.finditer("[0-9]+", above[0])]
        if all(re.fullmatch(r"[\w)\]] ?", above[1][column - 1 : column + 1]) for column in columns):
            found = above if re.search("[A-Za-z]", above[1]) else found
            break
    if found:
        advice = "print it on one line, with Maple's lprint, SymPy's print or Mathematica's InputForm"
        raise error_at(text, found.end() - 1, f"this is two-dimensional output; {advice}")


def tokens_of(text: str) -> Iterator[Token]:
    """A comma or semicolon within brackets has the kind `,`. Outside them it ends a statement."""
    if len(text) > MAX_CHARACTERS:
        raise InputError(f"the formula has more than {MAX_CHARACTERS:,} characters")
    text = re.sub("[\U0001d400-\U0001d7ff]", lambda italic: normalize("NFKC", italic[0]), text)  # as copied from a PDF
    position = depth = 0
    while position < len(text):
        if not (match := _TOKEN.match(text, position)):
            raise error_at(text, position, f"{text[position]!r} has no meaning in a polynomial")
        kind, word = _KINDS[(match.lastindex or 0) - 1], match[0]
        depth += (kind == "open") - (kind == "close")
        if kind == "rounded":
            raise error_at(text, position, "a number in scientific notation may be rounded; give all its digits")
        if kind == "superscript":
            yield Token("^", "^", position)
            yield Token("number", word.translate(str.maketrans(_SUPERSCRIPTS, "0123456789")), position)
        elif kind in ("styled", "name"):
            name = re.sub(r"^\\[a-z]+", "", word) if kind == "styled" else word
            yield Token("name", re.sub(r"[{}\s]|^_|_$", "", name), position)
        elif kind == "frac":
            yield Token(kind, word.rstrip(" 0123456789"), position)
            for digit in re.finditer("[0-9]", word):  # TeX needs no braces round one digit
                parts = ("open", "{"), ("number", digit[0]), ("close", "}")
                yield from (Token(*part, position + digit.start()) for part in parts)
        elif kind != "skip":
            yield Token("," if word in ",;" and depth > 0 else kind, word, position)
        position = match.end()


def closing(tokens: Sequence[Token], opening: int) -> int:
    """The place of the bracket that closes this one, or the place after the last."""
    depth = 0
    for place in range(opening, len(tokens)):
        if not (depth := depth + (tokens[place].kind == "open") - (tokens[place].kind == "close")):
            return place
    return len(tokens)


def outside_brackets(tokens: Sequence[Token]) -> Iterator[int]:
    """The places of the tokens that no bracket encloses, and of the opening brackets among them."""
    place = 0
    while place < len(tokens):
        yield place
        place = (closing(tokens, place) if tokens[place].kind == "open" else place) + 1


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
    if _FUNCTIONS.match(token.text):
        return error_at(text, token.start, f"`{shorten(token.text)}` is not read: {ARITHMETIC}")
    return error_at(text, token.start, f"`{shorten(token.text)}` is unknown; the names are {', '.join(known)}")

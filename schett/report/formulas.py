"""Statements as HTML. What stands between backticks is a formula in Unicode.

It is set with italics, subscripts and superscripts, which unlike MathML need no maths font.
"""

import re
import unicodedata

from markupsafe import Markup, escape

_LOW, _HIGH = "₀-₉₊₋ₐ-ₜᵢ-ᵥⱼ", "⁰¹²³⁴-⁹⁺⁻ⁿⁱˣʸᵏ"
_TOKEN = re.compile(
    rf"(?P<sub>[{_LOW}]+|(?:(?<=\b[^\W\d])|(?<=′))_[^\W_{_HIGH}]+|_[eo]\b)|(?P<sup>[{_HIGH}]+)"
    r"|(?P<i>[txyz]+(?![A-Za-z])|[A-Za-z](?![A-Za-z0-9])[\u0300-\u036f]?|[α-ωϑϕĒ])|[A-Za-z][A-Za-z0-9]*|."
)


def _set(text: str) -> Markup:
    parts = []
    for token in _TOKEN.finditer(text):
        tag, inner = token.lastgroup, token[0]
        inner = _set(unicodedata.normalize("NFKC", inner.lstrip("_"))) if tag in ("sub", "sup") else inner
        parts.append(Markup("<{0}>{1}</{0}>").format(tag, inner) if tag else escape(inner))
    return Markup().join(parts)


def formula(text: str) -> Markup:
    return Markup('<span class="formula">{}</span>').format(_set(text))


def statement(text: str) -> Markup:
    return Markup().join(formula(part) if i % 2 else escape(part) for i, part in enumerate(text.split("`")))

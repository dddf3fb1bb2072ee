"""Statements as HTML. What stands between backticks is a formula in Unicode, and becomes MathML."""

import re
import unicodedata

from markupsafe import Markup, escape

_LOW, _HIGH = "₀-₉₊₋ₐ-ₜᵢ-ᵥⱼ", "⁰¹²³⁴-⁹⁺⁻ⁿⁱˣʸᵏ"
_TOKEN = re.compile(
    rf"(?P<msub>[{_LOW}]+|_[^\W_]+)|(?P<msup>[{_HIGH}]+)|(?P<mn>[0-9]+)"
    rf"|(?P<mi>[txyz](?=[txyz]*(?![A-Za-z]))|Ē|[A-Za-z]+[\u0300-\u036f]?(?:[0-9]+_[0-9]+)?|[α-ωΑ-Ωϑϕ])|(?P<mo>\S)"
)
_TIGHT = "()[]{}|⌊⌋′″*/·∘…."


def _elements(formula: str) -> list[Markup]:
    elements: list[Markup] = []
    for token in _TOKEN.finditer(formula):
        kind, text = token.lastgroup or "", token[0]
        if kind in ("msub", "msup"):
            script = Markup().join(_elements(unicodedata.normalize("NFKC", text.lstrip("_"))))
            base = elements.pop() if elements else Markup("<mrow></mrow>")
            elements.append(Markup("<{0}>{1}<mrow>{2}</mrow></{0}>").format(kind, base, script))
        elif kind == "mo":
            spaced = text not in _TIGHT and (elements or text not in "+−")
            form = Markup('form="infix"' if spaced else 'stretchy="false" lspace="0" rspace="0"')
            elements.append(Markup("<mo {}>{}</mo>").format(form, text))
        else:
            if re.search(r"\w $", formula[: token.start()]):
                elements.append(Markup('<mspace width="0.25em"></mspace>'))
            upright = Markup(' mathvariant="normal"' if "Α" <= text <= "Ω" else "")
            elements.append(Markup("<{0}{1}>{2}</{0}>").format(kind, upright, text))
    return elements


def formula(text: str) -> Markup:
    """In pieces, since a browser breaks a line between two `math` elements and never inside one."""
    pieces = re.split(r"(?<= [=+−≤∪]) ", text)
    return Markup("<wbr>").join(Markup("<math>{}</math>").format(Markup().join(_elements(piece))) for piece in pieces)


def statement(text: str) -> Markup:
    return Markup().join(formula(part) if i % 2 else escape(part) for i, part in enumerate(text.split("`")))

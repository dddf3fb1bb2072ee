"""Any text as LaTeX that pdfLaTeX sets with no package."""

import unicodedata

_GREEK = "alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi o pi rho varsigma sigma tau upsilon varphi chi psi omega"
_MATHS = {
    **dict(zip("αβγδεζηθικλμνξοπρςστυφχψω", _GREEK.split(), strict=True)),
    **dict(zip("ΓΔΘΛΞΠΣΥΦΨΩ", "Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega".split(), strict=True)),
    **{"ϑ": "vartheta", "ϕ": "phi", "ϵ": "epsilon", "≤": "leq", "≥": "geq", "≠": "neq", "∘": "circ", "·": "cdot"},
    **{"×": "times", "∅": "emptyset", "…": "ldots", "→": "to", "∞": "infty", "⊕": "oplus", "∈": "in"},
}
_SIGNS = {
    **{sign: f"\\{sign}" for sign in "{}_%&#$"},
    **{sign: f"{{{sign}}}" for sign in "[*"},  # after the end of a row they would be its options
    **{"\\": r"\textbackslash{}", "^": r"\textasciicircum{}", "~": r"\textasciitilde{}", "|": r"\textbar{}"},
    **{"<": r"\textless{}", ">": r"\textgreater{}", "−": "$-$", "⁻": "$^-$", "′": "$'$", "\n": " "},
    **{sign: f"${name}$" if name == "o" else f"$\\{name}$" for sign, name in _MATHS.items()},
}
_ACCENTS = dict(zip("\u0300\u0301\u0302\u0303\u0304\u0308\u030c", "`'^~=\"v", strict=True))


def _sign(sign: str) -> str:
    if sign in _SIGNS or " " <= sign <= "~":
        return _SIGNS.get(sign, sign)
    base, *marks = unicodedata.normalize("NFKD", sign)
    if base.isascii() and base.isalnum():
        if script := {"<super>": "^", "<sub>": "_"}.get(unicodedata.decomposition(sign).partition(" ")[0]):
            return f"${script}{{{base}}}$"
        if len(marks) == 1 and marks[0] in _ACCENTS:
            return f"\\{_ACCENTS[marks[0]]}{{{base}}}"
    return f"U+{ord(sign):04X}"


def latex_text(text: str) -> str:
    r"""A character that LaTeX has no name for is given by its code.

    >>> print(latex_text("lpk_o(π)"))
    lpk\_o($\pi$)
    """
    return "".join(map(_sign, text))

"""Any text as LaTeX that pdfLaTeX sets with no package."""

import unicodedata

_GREEK = {sign: unicodedata.name(sign).split()[-1].replace("LAMDA", "LAMBDA") for sign in "αβγδζηθικλμνξπρστυχψω"}
_MATHS = {sign: name.lower() for sign, name in _GREEK.items()}
_MATHS |= {sign: _GREEK.get(sign.lower(), "phi").title() for sign in "ΓΔΘΛΞΠΣΥΦΨΩ"}
_MATHS |= {"ε": "varepsilon", "ϵ": "epsilon", "φ": "varphi", "ϕ": "phi", "ϑ": "vartheta", "ς": "varsigma"}
_MATHS |= {"≤": "leq", "≥": "geq", "≠": "neq", "∘": "circ", "·": "cdot", "×": "times", "∅": "emptyset", "…": "ldots"}
_SIGNS = {sign: f"$\\{name}$" for sign, name in _MATHS.items()} | {sign: f"\\{sign}" for sign in "{}_%&#$"}
_SIGNS |= {"[": "{[}", "*": "{*}"}  # after the end of a row they would be its options
_SIGNS |= {"\\": r"\textbackslash{}", "^": r"\textasciicircum{}", "~": r"\textasciitilde{}", "|": r"\textbar{}"}
_SIGNS |= {"<": r"\textless{}", ">": r"\textgreater{}", "−": "$-$", "⁻": "$^-$", "′": "$'$", "\n": " "}
_ACCENTS = dict(zip("\u0300\u0301\u0302\u0303\u0304\u0308\u030c", "`'^~=\"v", strict=True))


def _sign(sign: str) -> str:
    if sign in _SIGNS or " " <= sign <= "~":
        return _SIGNS.get(sign, sign)
    base, *marks = list(unicodedata.normalize("NFKD", sign))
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

"""Running `schett equation` on texts."""

import tempfile
from math import comb
from pathlib import Path

from commands import schett

from schett.model.notation.equations import parse

CATALAN = [comb(2 * n, n) // (n + 1) for n in range(20)]
CAT = ", ".join(map(str, CATALAN[:15]))


def equation(name, text, *options):
    return schett("equation", name, "-", "--json", *options, stdin=text.encode())


def guessed(terms, *options):
    return schett("equation", "F", "--terms", "-", "--json", *options, stdin=terms.encode())


def on_terms(text, terms=CAT, *options):
    with tempfile.TemporaryDirectory() as folder:
        (path := Path(folder, "terms")).write_text(terms, encoding="utf-8")
        return equation("F", text, "--terms", path, *options)


def polynomial(text, symbol="F"):
    return parse(text, symbol).numerator

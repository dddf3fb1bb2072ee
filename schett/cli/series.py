"""The commands `series` and `equation`."""

import re
from argparse import Namespace
from typing import Any

from schett.equations.checking import POINTS, Check, check
from schett.equations.guessing import Guess, NoGuess, guess
from schett.equations.repairing import correction, in_words
from schett.equations.sources import Source, given, named
from schett.equations.writing import by_powers_of_t, written, written_equation, written_series
from schett.model import InputError
from schett.model.errors import shorten
from schett.model.notation.data import to_json
from schett.model.notation.equations import parse
from schett.model.notation.files import read_text
from schett.model.series.rings import Polynomial, terms

Said = tuple[list[str], dict[str, Any]]  # as text, and as JSON


def series(options: Namespace) -> int:
    expansion = named(options.name, options.at).exact(options.order)
    rows = [[*powers, int(c) if c.q == 1 else str(c)] for powers, c in terms(expansion)]
    if options.json or options.format == "json":
        print(to_json({"terms": rows}))
    elif options.format == "csv":
        print("n,i,j,coefficient", *(",".join(map(str, row)) for row in rows), sep="\n")
    elif options.format == "oeis":
        print(", ".join(str(row[-1]) for row in rows))
    else:
        print(written_series(expansion, options.order, "latex" if options.format == "latex" else "plain"))
    return 0


def _confirmation(found: Guess) -> str:
    return f"guessed from {found.used} terms, and confirmed on {found.confirmed + 1 - found.used} more; not proved"


def _from_scratch(source: Source, symbol: str) -> Said:
    try:
        found = guess(source, symbol)
    except NoGuess as reason:
        return [f"No equation was found: {reason}."], {"holds": False, "equation": None, "reason": str(reason)}
    facts = {"equation": written(found.equation, "python"), "used": found.used, "confirmed": found.confirmed}
    return [written_equation(found.equation), f"# {_confirmation(found)}"], {"holds": True, **facts}


def _holding(result: Check) -> Said:
    further = f", and through t^{result.modular} at {POINTS} random points modulo 2^61 - 1" * (
        result.modular != result.exact
    )
    text = f"The equation holds exactly through t^{result.exact}{further}. That is a check, not a proof."
    return [text], {"holds": True, "order": None, "correction": None, "exact": result.exact, "modular": result.modular}


def _repaired(false: Polynomial, source: Source, symbol: str, result: Check) -> Said:
    residue = result.residue
    lines = [
        f"The equation fails at order {result.failing}"
        + ("." if residue is None else f": it leaves {by_powers_of_t(residue)}.")
    ]
    facts = {
        "holds": False,
        "order": result.failing,
        "residue": None if residue is None else written(residue, "python"),
    }
    try:
        found = guess(source, symbol)
    except NoGuess as reason:
        return [*lines, f"No repair was found: {reason}."], facts | {"correction": None, "reason": str(reason)}
    difference = correction(false, found.equation)
    lines.append(f"The minimal polynomial has degree {found.equation.degrees()[0]} ({_confirmation(found)}).")
    lines += ["With everything on the left side:", *(f"  {line}" for line in in_words(difference))]
    return lines, facts | {"correction": written(difference, "python")}


def equation(options: Namespace) -> int:
    if (options.terms and options.at) or (options.file and options.printed):
        raise InputError("give --terms or --at, not both" if options.at else "give FILE or --printed, not both")
    symbol = options.symbol or options.name
    source: Source = given(read_text(options.terms)) if options.terms else named(options.name, options.at)
    source.exact(0)
    if not re.fullmatch(r"[A-Za-z][A-Za-z0-9]{0,19}", symbol) or symbol in ("t", "x", "y"):
        raise InputError(f"{shorten(symbol)!r} cannot name the series; take a letter other than t, x and y")
    stated = None
    if options.printed:
        from schett.properties.equations import UNKNOWNS, printed

        stated, symbol = printed(options.printed), UNKNOWNS[options.printed]
    elif options.file:
        stated = parse(read_text(options.file), symbol).numerator
    if stated is not None:
        result = check(stated, source, options.order)
        lines, facts = _holding(result) if result.failing is None else _repaired(stated, source, symbol, result)
    else:
        lines, facts = _from_scratch(source, symbol)
    print(to_json(facts) if options.json else "\n".join(lines))
    return 0 if facts["holds"] else 1

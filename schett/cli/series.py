"""The commands `series` and `equation`."""

import re
import sys
from argparse import Namespace
from contextlib import redirect_stdout

from attrs import evolve

from schett.equations.readings import Subject
from schett.equations.sources import Given, Named, from_terms, listed, quick_order, values_of
from schett.equations.verdicts import Request, Said, found_for, verdict
from schett.equations.writing import written, written_series
from schett.model import InputError
from schett.model.errors import shorten
from schett.model.notation.data import to_json
from schett.model.notation.equations.formulas import Formula, read_formula
from schett.model.notation.equations.terms import read_terms
from schett.model.notation.files import read_text
from schett.model.series import SERIES, Series
from schett.model.series.named import Premises, lookup
from schett.model.series.rings import RING, Polynomial, by_powers, terms

_USUAL_ORDER = 10


def _known_series(options: Namespace) -> dict[str, Series]:
    if options.spec is None:
        return SERIES  # and the kit, which is slow to import, is not needed
    from schett.kit import vocabulary

    with redirect_stdout(sys.stderr):
        return vocabulary(options.spec).series


def _source(name: str, declared: Series, order: int | None) -> Named | Given:
    if declared.system:
        return Named(name, system=declared.system)
    with redirect_stdout(sys.stderr):  # what a user's function prints is not part of the answer
        return listed(declared, order)


def _as_oeis(expansion: Polynomial, order: int) -> str:
    if max(expansion.degrees()[1:]) > 0:
        print(
            "These are the coefficients other than 0, without their exponents; --format csv has them.", file=sys.stderr
        )
        return ", ".join(str(c) for _, c in terms(expansion))
    coefficients = by_powers(expansion)
    return ", ".join(str(coefficients.get(n, 0)) for n in range(order + 1))


def series(options: Namespace) -> int:
    declared, values, order = lookup(options.name, _known_series(options)), values_of(options.at), options.order
    if order is None:
        order = _USUAL_ORDER if declared.system else min(_USUAL_ORDER, quick_order(declared))
    expansion = _source(options.name, declared, order).substituted(*values).exact(order)
    rows = [[*powers, int(c) if c.q == 1 else str(c)] for powers, c in terms(expansion)]
    if options.json or options.format == "json":
        print(to_json({"terms": rows}))
    elif options.format == "csv":
        print("n,i,j,coefficient", *(",".join(map(str, row)) for row in rows), sep="\n")
    elif options.format == "oeis":
        print(_as_oeis(expansion, order))
    else:
        print(written_series(expansion, order, "latex" if options.format == "latex" else "plain"))
    return 0


def _refuse_conflicts(options: Namespace) -> None:
    if options.file and options.printed:
        raise InputError("give FILE or --printed, not both")
    if options.file == options.terms == "-":
        raise InputError("only one of FILE and --terms can come from standard input")
    if not options.terms and (options.offset, options.layout, options.thousands) != (None, None, None):
        raise InputError("--offset, --layout and --thousands describe the file of --terms")
    if options.prove and options.terms:
        raise InputError("finitely many terms prove nothing: --prove needs a named series with a system")
    symbol = options.symbol or options.name
    variables = options.variables or (("t", "x") if options.terms else ("t", "x", "y"))
    if not re.fullmatch(r"[A-Za-z][A-Za-z0-9_]{0,39}", symbol) or symbol in variables:
        raise InputError(f"{shorten(symbol)!r} cannot name the series; take a letter other than its variables")


def _from_file(options: Namespace) -> tuple[Subject, str]:
    thousands = None if options.thousands is None else options.thousands == "yes"
    settings = {"offset": options.offset, "layout": options.layout, "variables": options.variables}
    read = read_terms(read_text(options.terms), thousands=thousands, **settings)
    subject = Subject(from_terms(read), read.letters, options.variables)
    if (symbol := options.symbol or options.name) in read.letters:
        raise InputError(f"{symbol!r} cannot name the series, since it is a variable of the terms")
    count, names = read.last - read.first + 1, subject.names()
    start = f"{names[0]}{str(read.first).translate(str.maketrans('-0123456789', '⁻⁰¹²³⁴⁵⁶⁷⁸⁹'))}"
    variables = " and ".join(names[place] for place in subject.source.places)
    remarks = (f"polynomials in {variables}" * bool(variables), *read.remarks)
    return subject, "; ".join(filter(None, (f"{count} term{'s' * (count != 1)} from {start}", *remarks)))


def _formula(options: Namespace, subject: Subject, taken: set[str]) -> Formula:
    """With no --symbol, the text may call the series what it likes, except the name of another."""
    if options.printed:
        from schett.properties.equations import UNKNOWNS, text_of

        return read_formula(text_of(options.printed), UNKNOWNS[options.printed])
    symbol, text = options.symbol or options.name, read_text(options.file)
    formula = read_formula(text, symbol, variables=subject.variables, rename=not options.symbol)
    if formula.symbol in taken - {symbol}:
        advice = f"if that means {symbol}, give --symbol {formula.symbol}"
        raise InputError(f"the equation is in {formula.symbol}, which is another series; {advice}")
    return formula


def equation(options: Namespace) -> int:
    _refuse_conflicts(options)
    known, request = _known_series(options), Request(options.order, options.prove, seconds=options.seconds)
    if options.terms:
        (subject, about), known = _from_file(options), {}
    else:
        declared = lookup(options.name, known)
        subject = Subject(_source(options.name, declared, options.order), variables=options.variables)
        about = f"{options.name}, {declared.description}"
        if declared.system:
            premises = declared.premises or Premises(f"the system declared for {options.name}", declared.system)
            request = evolve(request, premises=premises)
        elif options.prove:
            raise InputError(f"{options.name} has no system to prove from: it is counted by listing")
        else:
            about += f"; listed through size {subject.source.known}"
    names = subject.names()
    subject = evolve(subject, at=values_of(options.at, names))
    changed = zip(names[1:], subject.at, RING.gens()[1:], strict=True)
    about += "".join(f"; {v} = {written(value, 'plain', names)}" for v, value, usual in changed if value != usual)
    said: Said
    if options.file or options.printed:
        said, mark = verdict(_formula(options, subject, set(known)), subject, request), ""
    else:
        said, mark = found_for(subject, options.symbol or options.name, request), "# "
    heading = f"{mark}Series: {' '.join(about.split())}"
    print(to_json(said.facts | {"series": about}) if options.json else "\n".join([heading, *said.lines]))
    return 0 if said.facts["holds"] else 1

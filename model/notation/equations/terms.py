"""The first terms of a series, from a list, a table, a triangle or an expansion."""

import re
from collections.abc import Iterable, Sequence
from typing import Any

from attrs import frozen
from flint import fmpq

from schett.model.errors import InputError, shorten
from schett.model.notation.equations.formulas import MAX_CALLS, read_formula
from schett.model.notation.equations.layouts import Cell, Layout, exponent_rows, place
from schett.model.notation.equations.parser import number
from schett.model.notation.equations.rows import Row, read_sheet
from schett.model.notation.equations.statements import json_object
from schett.model.notation.equations.tokens import refuse_two_dimensions
from schett.model.series.rings import RING, Polynomial, terms

MAX_INDEX = 100_000
Monomials = list[tuple[dict[str, int], fmpq]]
_TAIL = re.compile(
    r"""\+?\s*(?:\\mathcal\s*\{O\}|\\mathrm\s*\{O\}|(?<![A-Za-z])O|Order)\s*(?:\\!\s*)?(?:\\left)?[(\[]\s*(?P<letter>[a-z])
    \s*(?:(?:\^|\*\*)\s*\{?(?P<inner>[0-9]{1,9})\}?|(?P<raised>[⁰¹²³⁴-⁹]{1,9}))?\s*(?:\\right)?[)\]]
    (?:\^\{?(?P<outer>[0-9]{1,9})\}?)?""",
    re.VERBOSE,
)
_SERIES_DATA = re.compile(
    r"""\s*(?:Out\[[0-9]+\]\S*=\s*)?
    SeriesData\[ ([a-z]), \s*0, \s*\{(.*)\}, \s*(-?[0-9]{1,9}), \s*([0-9]{1,9}), \s*1\]\s*""",
    re.VERBOSE | re.DOTALL,
)
_DERIVED = re.compile(r"(?s)[#%] F is the sum of .*\sF &?= ([^=]*?O\(t[^)]*\))")  # the text and LaTeX of `derive`


@frozen
class Terms:
    """The orders `first` to `last` were given, and those below are 0. `polynomial` is the series times t^`pole`.

    `letters` are the text's own names for t, x and y, or nothing where it has none.
    """

    polynomial: Polynomial
    first: int
    last: int
    letters: tuple[str, ...]
    remarks: tuple[str, ...] = ()

    @property
    def pole(self) -> int:
        return max(-self.first, 0)


def _monomials(text: str, variables: Sequence[str] = ()) -> Monomials:
    """The terms of a formula whose denominator is one term."""
    if found := re.fullmatch(r"([-−+]?)([0-9]+)L?", text):
        if re.fullmatch("0[0-9]{2}", found[2]):
            raise InputError(f"`{text}` looks like a group of three digits; write the terms without separators")
        return [({}, number(found[2]) * (1 if found[1] in "+" else -1))]
    if re.fullmatch(r"-?[1-9][0-9]{0,2}(?:\.[0-9]{3})+", text):
        raise InputError(f"`{text}` may hold a thousands separator; write a whole number or a fraction")
    if re.fullmatch(r"-?[0-9]{16,}\.0+", text):
        raise InputError(f"`{shorten(text)}` has passed through floating point, and may be rounded")
    if not text:
        raise InputError("the cell is empty; write 0, or end the file before it")
    if "=" in text:
        raise InputError(f"{shorten(text)!r} is not a term")
    formula = read_formula(text, variables=variables)
    above, below = formula.value
    if formula.doubts:
        raise formula.doubts[0]
    if len(below) > 1:
        raise InputError(f"{shorten(text)!r} is not a polynomial")
    ((lowered, divisor),) = terms(below)
    letters = list(enumerate(formula.letters, MAX_CALLS))
    return [({v: k for i, v in letters if (k := powers[i] - lowered[i])}, c / divisor) for powers, c in terms(above)]


def _collected(parts: Iterable[tuple[int, Monomials]], first: int, last: int, size: str, *remarks: str) -> Terms:
    """The variables x and y keep their places, and other letters take those that are free."""
    parts = list(parts)
    if max(-first, last) > MAX_INDEX:
        raise InputError(f"the orders go past the limit of {MAX_INDEX:,}")
    letters = sorted({letter for _, monomials in parts for powers, _ in monomials for letter in powers})
    if len(letters) > 2:
        raise InputError(f"the coefficients are in {', '.join(letters)}, and at most two variables are read")
    others = iter(letter for letter in letters if letter not in ("x", "y"))
    slots = [usual if usual in letters else next(others, "") for usual in "xy"]
    coefficients: dict[tuple[int, ...], Any] = {}
    for n, monomials in parts:
        for powers, c in monomials:
            if min(powers.values(), default=0) < 0:
                raise InputError(f"the coefficient of order {n} is not a polynomial: it has a negative exponent")
            key = (n + max(-first, 0), *(powers.get(letter, 0) for letter in slots))
            coefficients[key] = coefficients.get(key, 0) + c
    names = ("" if letter in ("#0", "#1") else letter for letter in slots)
    return Terms(RING.from_dict(coefficients), first, last, (size, *names), tuple(filter(None, remarks)))


def _from_cells(cells: list[Cell], variables: Sequence[str], *remarks: str, last: int | None = None) -> Terms:
    def monomials(cell: Cell) -> Monomials:
        try:
            found = _monomials(cell.text, variables)
            if cell.powers and any(powers for powers, _ in found):
                raise InputError("a row of several cells holds numbers only; for one list, give --layout sequence")
        except InputError as error:
            cause = re.sub(r"^line 1, ", "", str(error))
            raise InputError(f"line {cell.line}, the coefficient of t^{cell.n}: {cause}") from None
        # A triangle's second variable has no name. A table's columns are those of x and y.
        names = ("#0",) if len(cell.powers) == 1 else "xy"
        return [({v: k for v, k in zip(names, cell.powers, strict=False) if k} | own, c) for own, c in found]

    orders = [cell.n for cell in cells]
    if last is not None and max(orders, default=0) > last:
        raise InputError(f"there is a term of order {max(orders)}, past the stated order {last}")
    first = min([*orders, 0]) if last is not None or len(cells[0].powers) == 2 else min(orders)
    return _collected(
        ((cell.n, monomials(cell)) for cell in cells),
        first,
        max(orders, default=0) if last is None else last,
        "",
        *remarks,
    )


def _from_json(record: dict[str, Any]) -> Terms:
    """What `series` and `derive` print, or `table` for a range of sizes."""
    rows, order, columns = record.get("terms"), record.get("order"), record.get("columns")
    width = 4
    if isinstance(columns, list) and columns[:1] == ["n"] and len(columns) in (3, 4):
        rows, width = record.get("rows"), len(columns)
    if not (isinstance(rows, list) and all(isinstance(row, list) for row in rows) and (rows or order)):
        raise InputError('there are no coefficients: JSON must hold "terms", a list of [n, i, j, coefficient]')
    if order is not None and not re.fullmatch("[0-9]{1,9}", str(order)):
        raise InputError('the "order" of the terms must be a whole number')
    cells = exponent_rows([Row(1, list(map(str, row))) for row in rows], width)
    return _from_cells(list(cells), (), last=None if order is None else int(order))


def _from_expansion(text: str, variables: Sequence[str]) -> Terms:
    """`1 + t + 2*t^2 + O(t^3)`. With no O-term, nothing is known past the greatest power."""
    text = re.sub(r"(?s)^series\((.*),\s*[a-z],\s*[0-9]+\)[;:]?$", r"\1", text)
    text, goes_on = re.subn(r"\+\s*(?:\.{3}|…|\\[lc]?dots)\s*\.?$", "", text)
    tail = _TAIL.search(text)
    if tail and (
        text.count("(", tail.end()) != text.count(")", tail.end()) or re.match(r"\s*[^-+;:\s]", text[tail.end() :])
    ):
        raise InputError(f"`{tail[0].lstrip('+ ')}` must be a term of the whole sum")
    monomials = _monomials((_TAIL.sub("", text, count=1) if tail else text).strip(" ;:") or "0", variables)
    letters = {letter for powers, _ in monomials for letter in powers}
    size = tail["letter"] if tail else variables[0] if variables else "t" if "t" in letters else min(letters or "t")
    if not tail and not variables and size != "t" and (len(letters) > 1 or (size in "xy" and not goes_on)):
        advice = "end it with a term such as O(x^10), or give --variables; a table needs a range of sizes"
        raise InputError(f"this one polynomial may be a series or one coefficient: {advice}")
    orders = [powers.pop(size, 0) for powers, _ in monomials]
    last = max(orders, default=0)
    if tail:
        raised = (tail["raised"] or "1").translate(str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹", "0123456789"))
        last = int(tail["inner"] or raised) * int(tail["outer"] or 1) - 1
        if last < 0 or any(n > last and c for n, (_, c) in zip(orders, monomials, strict=True)):
            raise InputError(f"the series has a term that its `{tail[0].lstrip('+ ')}` hides")
    return _collected(zip(orders, ([each] for each in monomials), strict=True), min([*orders, 0]), last, size)


def _from_series_data(found: re.Match[str], variables: Sequence[str]) -> Terms:
    """Mathematica's InputForm, which leaves out the zeros at both ends."""
    size, listed, first, stop = found.groups()
    cells = [Cell(1, cell.strip(), n) for n, cell in enumerate(" ".join(listed.split()).split(","), int(first))]
    read = _from_cells(cells, variables, last=int(stop) - 1)
    return Terms(read.polynomial, read.first, read.last, (size, *read.letters[1:]))


def read_terms(
    text: str,
    *,
    offset: int | None = None,
    layout: Layout | None = None,
    thousands: bool | None = None,
    variables: Sequence[str] = (),
) -> Terms:
    """Whatever can be read in two ways is refused, unless one of the options settles it.

    >>> read_terms("n,a(n)\\n1,1\\n2,2\\n3,5").polynomial
    5*t^3 + 2*t^2 + t
    """
    found = _self_describing(text, variables)
    if found is None:
        sheet = read_sheet(text, thousands)
        (line, cells, label), *more = sheet.rows
        if more or label is not None or len(cells) != 1 or not re.search(r"[A-Za-z]", cells[0]):
            placed, how = place(sheet, layout, offset, thousands)
            titles = (f"line {number} taken for a heading" for number, _ in sheet.titles if number < line)
            return _from_cells(placed, variables, how, *titles, last=None)
        found = _from_expansion(cells[0], variables)
    if offset is not None or layout:
        raise InputError("these terms carry their own exponents, so --offset and --layout do not apply")
    return found


def _self_describing(text: str, variables: Sequence[str]) -> Terms | None:
    if (record := json_object(text)) is not None:
        return _from_json(record)
    if found := _SERIES_DATA.fullmatch(text):
        return _from_series_data(found, variables)
    if found := _DERIVED.match(text):
        return _from_expansion(" ".join(found[1].replace("#", "").split()), variables)
    if re.search("[A-Za-z]", text):
        refuse_two_dimensions(text)
    return None

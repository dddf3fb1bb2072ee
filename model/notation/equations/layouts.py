"""Which power of which variable each cell of a sheet stands for."""

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import Literal, NamedTuple

from schett.model.errors import InputError, shorten
from schett.model.notation.equations.rows import Row, Sheet
from schett.model.notation.equations.thousands import refuse_hidden_thousands

Layout = Literal["sequence", "indexed", "triangle"]
_WHOLE = re.compile(r"[-−]?[0-9]{1,18}(?:\.0)?")


class Cell(NamedTuple):
    """The coefficient of tⁿ, or of tⁿ times the powers of the further variables."""

    line: int
    text: str
    n: int
    powers: tuple[int, ...] = ()


def _whole(text: str, line: int) -> int:
    if not _WHOLE.fullmatch(text):
        raise InputError(f"line {line}: {shorten(text)!r} is not an index or an exponent")
    return int(text.replace("−", "-").removesuffix(".0"))


def _steps(texts: Sequence[str]) -> list[int]:
    """The differences of a column of whole numbers; none if it is not one."""
    if not all(map(_WHOLE.fullmatch, texts)):
        return []
    return [b - a for a, b in pairwise(_whole(text, 0) for text in texts)]


def _counts(texts: Sequence[str]) -> bool:
    return set(_steps(texts)) == {1}


def _grows(rows: Sequence[Row]) -> bool:
    """Whether the cells are numbers that never fall in size, as a triangle's do at the end of each row."""
    cells = [cell.lstrip("-−") for row in rows for cell in row.cells]
    return all(map(str.isdigit, cells)) and all((len(a), a) <= (len(b), b) for a, b in pairwise(cells))


def _of_table(sheet: Sheet) -> Sheet | None:
    """The exponents and terms under a heading that names each column. pandas and R put row numbers first."""
    heading, rows = sheet.heading, sheet.rows
    if heading[:1] == ["n"] and all(len(row.cells) == 1 for row in rows) and _counts([row.cells[0] for row in rows]):
        raise InputError(f"line {rows[0].line}: there are indices, and no terms beside them")
    if len(heading) < 2 or len(rows) < 2 or len(rows[0].cells) != len(heading):
        return None
    columns = list(range(len(heading) > 2 and heading[0] in ("", "Unnamed: 0"), len(heading)))
    values = [i for i in columns if re.fullmatch(r"\w+\(n\)", heading[i])]
    if "n" in heading and len(values) == 1 and heading[values[0]] == "a(n)":
        columns = [heading.index("n"), *values]
    elif [heading[i] for i in columns[1:]] == ["n"]:
        columns.reverse()
    if ragged := [row for row in rows if not max(columns) < len(row.cells) <= len(heading)]:
        raise InputError(f"line {ragged[0].line}: the heading has {len(heading)} cells, and this row does not")
    return Sheet([row._replace(cells=[row.cells[i] for i in columns]) for row in rows], [heading[i] for i in columns])


def exponent_rows(rows: Sequence[Row], width: int) -> Iterator[Cell]:
    """Rows of `n, i, j, coefficient`, where what is left out is 0."""
    seen = set()
    for line, cells, _ in rows:
        if len(cells) != width:
            raise InputError(f"line {line}: there are {len(cells)} cells, where {width} are expected")
        n, *powers = (_whole(text, line) for text in cells[:-1])
        if (n, *powers) in seen or min(powers) < 0:
            raise InputError(f"line {line}: these exponents are negative, or have come before")
        seen.add((n, *powers))
        yield Cell(line, cells[-1], n, tuple(powers))


def _labelled(rows: Sequence[Row]) -> list[Row]:
    """The rows with their first cells as labels."""
    return [
        Row(line, cells[1:], _whole(cells[0], line)) if label is None else Row(line, cells, label)
        for line, cells, label in rows
    ]


def _by_rows(rows: Sequence[Row], first: int, triangle: bool) -> Iterator[Cell]:
    for n, (line, cells, label) in enumerate(rows, first):
        if rows[0].label is not None and label != n:
            raise InputError(f"line {line}: expected the term with index {n}; if no column is one, give --layout")
        if not triangle and len(cells) != 1:
            raise InputError(f"line {line}: expected an index and one term; for other forms give --layout")
        yield from (Cell(line, cell, n, (k,) * triangle) for k, cell in enumerate(cells or ["0"]))


def _layout(sheet: Sheet) -> Layout:
    rows, lengths = sheet.rows, [len(row.cells) for row in sheet.rows]
    if any(row.label is not None for row in rows):
        return "triangle" if max(lengths) > 1 else "indexed"
    if not sheet.nested and (len(rows) == 1 or max(lengths) == 1):
        return "sequence"
    pairs = [row.cells[0] for row in rows if len(row.cells) == 2]
    if 2 * len(pairs) > len(rows) and 2 * _steps(pairs).count(1) >= len(pairs) > 1 and lengths[0] == 2:
        return "indexed"  # a gap in the indices is then refused
    widens = lengths[0] < lengths[-1] and lengths == sorted(lengths) and lengths[0] <= 2
    numbered = len(rows) > 2 and min(lengths) > 0 and _counts([row.cells[0] for row in rows])
    if sheet.nested and len(set(lengths)) > 1:
        return "triangle"
    if not sheet.nested and not numbered:
        if widens and len(rows) > 2 and not _grows(rows):
            return "triangle"
        if sheet.one_list or (_grows(rows) and not widens):
            return "sequence"
    line = next((row.line for row in rows if len(row.cells) > 1), rows[0].line)
    choices = "--layout sequence to run them together, triangle for one row a power, or indexed if each starts with n"
    raise InputError(f"line {line}: these rows can be read in more than one way; give {choices}")


def _transposed(sheet: Sheet) -> Sheet:
    """A row `n, 0, 1, …` above a row `a(n), 1, 1, …`, as two columns."""
    rows = sheet.rows
    if len(rows) == 2 and len(rows[0].cells) == len(rows[1].cells) > 2 and rows[0].cells[0] == "n":
        pairs = list(zip(rows[0].cells, rows[1].cells, strict=True))
        return Sheet([Row(rows[1].line, list(pair)) for pair in pairs[1:]], list(pairs[0]))
    return sheet


def _stated_offset(sheet: Sheet) -> int:
    for line, title in sheet.titles:
        if (found := re.search(r"(?i)(?:\bn\s*(?:>=|≥|=|>|from)|offset:?)\s*(-?[0-9]+)", title)) and (
            int(found[1]) or ">" in found[0].replace(">=", "")
        ):
            raise InputError(f"line {line}: `{found[0]}` suggests that the first term is not of order 0; give --offset")
    return sheet.offset or 0


def place(sheet: Sheet, layout: Layout | None, offset: int | None, thousands: bool | None) -> tuple[list[Cell], str]:
    """The cells with their exponents, and in words how they were placed. An offset overrides the first index."""
    if layout is None and (table := _of_table(sheet := _transposed(sheet))):
        *exponents, last = table.heading
        if 1 < len(exponents) <= 3 and re.fullmatch(r"(?i)coeff\w*|count|value|c|\w+\(\w+(?:, ?\w+)+\)", last):
            return list(exponent_rows(table.rows, len(table.heading))), f"columns {', '.join(table.heading)}"
        if len(exponents) > 1 and not all(map(_WHOLE.fullmatch, table.heading[1:])):
            raise InputError(
                f"line {sheet.titles[-1][0]}: the columns must be n and a term, or n, i, j and coefficient"
            )
        if len(exponents) == 1:
            sheet, layout = table, "indexed"
    rows, layout = sheet.rows, layout or _layout(sheet)
    rows = _labelled(rows) if layout == "indexed" else rows
    first = rows[0].label if rows[0].label is not None else _stated_offset(sheet) if offset is None else 0
    if layout == "sequence":
        flat = [(row.line, cell) for row in rows for cell in row.cells]
        if thousands is not False:
            refuse_hidden_thousands(flat)
        cells, how = [Cell(line, cell, n) for n, (line, cell) in enumerate(flat, first)], ""
    else:
        wide = layout == "triangle" or (max(len(row.cells) for row in rows) > 1 and len(rows[-1].cells) > 1)
        cells = list(_by_rows(rows, first, wide))
        how = "rows of a triangle, each from the power 0 of its second variable" if wide else "each after its index"
    return [cell._replace(n=cell.n - first + offset) for cell in cells] if offset is not None else cells, how

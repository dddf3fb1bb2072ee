"""A table of objects and values of unknown kind, and how much its values can tell."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from fractions import Fraction
from functools import partial
from itertools import groupby
from math import lgamma, log
from os import PathLike, fspath
from typing import Any, NamedTuple

from schett.expressions.definitions import as_value
from schett.model import Family, InputError, Multiset, Object, from_data, show, to_data
from schett.model.errors import shorten
from schett.model.notation.data import noun
from schett.model.notation.files import read_text
from schett.model.notation.reading import Reader
from schett.model.notation.tables import UnclearColumns, read_rows

Table = str | PathLike[str] | Mapping[Any, Any] | Iterable[tuple[Any, Any]]
_LEAST_GROUP = 4


class Row(NamedTuple):
    """`cell` is the value as the file has it, or as it was given in Python."""

    place: str
    member: Any
    size: int
    cell: Any


def _given(family: Family[Any], place: int, given: Any, value: Any, reader: Reader) -> tuple[str, Any, Any]:
    try:
        if isinstance(given, str) and family.kind is not str:
            given = family.read(given, reader)
        member = given if type(given) is family.kind else from_data(family.form, given)
        return f"row {place}", member, as_value(value)
    except InputError as error:
        raise InputError(f"row {place}: {error}") from None


def rows_of(family: Family[Any], table: Table, reader: Reader, column: str | None) -> list[Row]:
    if isinstance(table, str | PathLike):
        read = partial(family.read, reader=reader)
        lines = read_rows(read_text(fspath(table)), family.form, reader, read=read, column=column)
        try:
            given = [(f"line {line}", member, cell) for line, member, cell in lines]
        except UnclearColumns as error:
            raise InputError(f"{error} Say --column HEADING") from None
    else:
        pairs = enumerate(table.items() if isinstance(table, Mapping) else table, 1)
        given = [_given(family, place, member, value, reader) for place, (member, value) in pairs]
    rows = []
    for place, member, cell in given:
        try:
            rows.append(Row(place, member, family.size_of(family.accepted(member)), cell))
        except InputError as error:
            raise InputError(f"{place}: {error}") from None
    if all(row.cell == "" for row in rows):
        raise InputError("the table has no rows with values; each is an object and then its value")
    return rows


def _number(text: str, reader: Reader) -> Any:
    for form in (int, bool):
        with suppress(InputError):
            return int(reader.read(form, text))
    if "/" in text or text.rstrip("0").endswith((".5", ".25", ".75")):
        with suppress(ValueError, ZeroDivisionError):
            return as_value(Fraction(text))
    return reader.read(int, text)


def _value(cell: Any, form: Any, reader: Reader) -> Any:
    if isinstance(cell, str):
        return _number(cell, reader) if form is int else reader.read(form, cell)
    if form is int and isinstance(cell, int | Fraction | float):
        return Fraction(cell) if cell % 1 else int(cell)
    if isinstance(cell, Object | frozenset) and isinstance(form, type) and not isinstance(cell, form):
        raise InputError(f"{shorten(show(cell))} is not a {noun(form)}")
    return from_data(form, to_data(cell))


def readings(rows: Sequence[Row], forms: Iterable[Any], reader: Reader) -> dict[Any, list[Any]]:
    """The values in each of the forms in which all can be read. A column with a few slips is refused."""
    found, slips = {}, []
    for form in forms:
        values, errors = [], []
        for row in rows:
            try:
                values.append(_value(row.cell, form, reader))
            except InputError as error:
                errors.append(f"{row.place}: {error}")
                if len(errors) > 20 + len(values):
                    break
        if errors and form is int and len(errors) < len(values):  # or an empty cell would make the numbers sets
            raise InputError(errors[0])
        if errors:
            slips.append((len(values), errors[0]))
        elif form is int and (max(map(abs, values)) < 10 or any(len(str(row.cell)) < row.size - 1 for row in rows)):
            return {int: values}  # too short to be words such as 312 or 1100, though many kinds would read them
        else:
            found[form] = values
    read, slip = max(slips, key=lambda each: each[0], default=(0, ""))
    if not found or (set(found) == {str} and 2 * read > len(rows)):
        raise InputError(slip)
    return found


def distinct(rows: Sequence[Row], read: Mapping[Any, list[Any]]) -> list[int]:
    """The first row of each object. A repeated row is no further evidence, and one that disagrees is refused."""
    firsts, values = dict[Any, int](), next(iter(read.values()))
    for i, row in enumerate(rows):
        if values[first := firsts.setdefault(row.member, i)] != values[i]:
            places = f"{rows[first].place} and {row.place}"
            raise InputError(f"{places} give different values for {shorten(show(row.member))}")
    return list(firsts.values())


def shuffles(values: Sequence[Any]) -> float:
    """The logarithm to base 2 of the number of different orders of the values."""
    return max(lgamma(len(values) + 1) - sum(lgamma(times + 1) for times in Counter(values).values()), 0) / log(2)


def information(sizes: Sequence[int], values: Sequence[Any]) -> float:
    """The bits that a match must get right, beyond knowing which values occur at each size.

    Sizes with few rows are pooled. An object of size n is one of at least 2ⁿ⁻¹, however few rows there are.
    """
    groups: list[list[Any]] = [[]]
    for _, pairs in groupby(sorted(zip(sizes, values, strict=True), key=lambda pair: pair[0]), lambda pair: pair[0]):
        same = [value for _, value in pairs]
        if max(len(groups[-1]), len(same)) >= _LEAST_GROUP:
            groups.append([])
        groups[-1] += same
    bits, different = sum(map(shuffles, groups)), dict(zip(values, sizes, strict=True))
    if len(different) > len(set(sizes)) and isinstance(values[0], Object) and not isinstance(values[0], Multiset):
        return max(bits, sum(n - 1 for n in different.values()))
    return bits

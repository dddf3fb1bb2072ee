"""Lists of objects, and tables of objects and values."""

import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from functools import partial
from typing import Any

from schett.model.errors import InputError, InvalidObjectError, shorten
from schett.model.notation.exports import ARROW, pair, record, table_lines
from schett.model.notation.lines import Line, cells, data_lines, is_wording
from schett.model.notation.reading import Reader

_SEPARATORS = (ARROW, "\t", ";", r"\|", ",", r"\s+")
_INDEX = re.compile(r"|Unnamed: ?[0-9]+(?:\.[0-9]+)?|index|level_0")
_OBJECT_KEYS, _VALUE_KEYS, _ASIDES = ("arg", "input", "object"), ("value", "output"), ("n", "size", "count")
_DATUM = re.compile(r"[-+−]?[0-9][0-9.,\s]*|[\[({][-0-9\s,.\[\](){}]*|true|false", re.IGNORECASE)
_SAMPLED = 50


class UnclearColumns(InputError):
    """A table has several columns that may hold the values. The caller knows which option settles it."""


@contextmanager
def _at_line(number: int) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise type(error)(f"line {number}: {error}") from None


def _reads(read: Callable[[str], Any], text: str) -> bool:
    try:
        read(text)
    except InputError:
        return False
    return True


def _row(line: str, separator: str) -> list[str]:
    """Without the frame of a Markdown table, and the semicolon that ends a statement."""
    framed = separator == r"\|" and line[0] == line[-1] == "|"
    return cells(line[1:-1] if framed else line.strip(" \t,;") if separator in (ARROW, r"\s+") else line, separator)


def _two_cells(line: str, first: str | None = None) -> list[str] | None:
    for separator in (first,) if first else _SEPARATORS:
        if len(found := cells(line.strip(" \t,;|"), separator)) == 2:
            return found
    return None if first else pair(line)


def _is_datum(line: str) -> bool:
    """Whether a line that opens with words goes on like a row. "Table 1" does not."""
    found = _two_cells(line)
    return bool(
        found and _DATUM.fullmatch(found[1]) and not re.fullmatch(r"[A-Z][a-z]{3,}\.? +[0-9.]+", line.strip(",;\t"))
    )


def _preamble(lines: list[Line], is_heading: Callable[[str], bool], reader: Reader) -> tuple[list[Line], list[Line]]:
    start = next((place for place, (_, line) in enumerate(lines) if not is_heading(line)), len(lines))
    for number, line in lines[:start]:
        reader.note(f"line {number} is taken for a heading: {shorten(line)!r}")
    return lines[:start], lines[start:]


def read_objects(text: str, kind: type, reader: Reader) -> Iterator[tuple[int, Any]]:
    """One object a line, each with the number of its line. pandas's index may stand before it."""
    lines, quiet = data_lines(text, kind), partial(Reader(reader.parentheses).read, kind)
    indexed = re.fullmatch(r'(?:"")?([,;\t])(?:"?[^\W\d][^,;\t]*|0)', lines[0][1]) if len(lines) > 1 else None
    rows = [cells(line, indexed[1]) for _, line in lines[1:]] if indexed else []
    if rows and all(len(row) == 2 and row[0].isdecimal() for row in rows):
        reader.note("the first column has no name, and is taken for an index")
        lines = [(number, row[1] or "ε") for (number, _), row in zip(lines[1:], rows, strict=True)]
    else:
        _, lines = _preamble(
            lines, lambda line: is_wording(line, kind) and not _reads(quiet, line.strip(" \t,;")), reader
        )
    for number, line in lines:
        with _at_line(number):
            bare = line.strip(" \t,;")
            member = reader.read(kind, cells(bare, "\n")[0] if '""' in bare[1:-1] else bare)
        yield number, member


def _named(heading: Sequence[str], name: str | None) -> list[int]:
    return [i for i, cell in enumerate(heading) if name and re.fullmatch(rf"{re.escape(name)}(?:\(\w+\))?", cell)]


def _columns(
    heading: Sequence[str], rows: Sequence[Sequence[str]], column: str | None, is_object: Callable[[str], bool]
) -> tuple[int, int]:
    """Which of several named columns holds the objects, and which the values."""
    kept = [i for i, name in enumerate(heading) if not _INDEX.fullmatch(name)]
    if len(kept) > 2:
        kept = [i for i in kept if heading[i] not in _ASIDES or i in _named(heading, column)] or kept
    values = _named(heading, column) or [i for i in kept if heading[i] in _VALUE_KEYS] or kept[1:]
    others = [i for i in kept if i not in values] or [i for i in range(len(heading)) if i not in values]
    if len(values) != 1 or not others:
        raise UnclearColumns(f"which column holds the values: {shorten(', '.join(map(repr, heading)), 200)}?")
    return max(others, key=lambda i: (heading[i] in _OBJECT_KEYS, sum(is_object(row[i]) for row in rows))), values[0]


class _Layout:
    """How the lines of one table fall into an object and a value."""

    def __init__(self, heading: str, lines: Sequence[str], kind: Any, column: str | None, read: Callable[[str], Any]):
        self._column, self._is_object, self.note = column, partial(_reads, read), ""
        self._blank_is_a_word = kind is str or bool(getattr(kind, "letters", ""))
        self._separator: str | None = None
        self._width, self._places = 0, (0, 1)
        self._keys: dict[tuple[str, ...], tuple[int, int]] = {}
        sample = lines[:_SAMPLED]
        if not sample or record(sample[0]) or self._by_heading(heading, sample):
            return
        self._separator = next((each for each in _SEPARATORS if all(_two_cells(line, each) for line in sample)), None)
        if self._separator is None and kind is not int:
            self._by_index(lines)

    def _by_heading(self, heading: str, sample: Sequence[str]) -> bool:
        for separator in _SEPARATORS if heading else ():
            names, rows = _row(heading, separator), [_row(line, separator) for line in sample]
            if len(names) < 2 or len(rows[0]) != len(names):
                continue
            rows = [row for row in rows if len(row) == len(names)]
            used = [i for i, name in enumerate(names) if name or any(row[i] for row in rows)]
            if len(used) == 2 and _named(names, self._column) == used[:1]:
                order = "the object goes in the first column, and the value second"
                raise InputError(f"the heading puts `{self._column}` first; {order}")
            if len(used) > 2:
                self._places = first, second = _columns(names, rows, self._column, self._is_object)
                self._separator, self._width = separator, len(names)
                self.note = f"the objects are in column {first + 1}, {names[first]!r}, and the values in column "
                self.note += f"{second + 1}, {names[second]!r}"
            return len(used) > 2
        return False

    def _by_index(self, lines: Sequence[str]) -> None:
        for separator in _SEPARATORS[1:]:
            if len(first := _row(lines[0], separator)) == 3 and first[0] in ("0", "1"):
                rows = [_row(line, separator) for line in lines]
                counting = [row[0] for row in rows] == [str(int(first[0]) + i) for i in range(len(rows))]
                if counting and (len(rows) > 2 or not first[1].isdecimal()):
                    self._separator, self._width, self._places = separator, 3, (1, 2)
                    self.note = "the first column counts the rows, and is taken for an index"
                    return

    def split(self, line: str) -> tuple[str, str]:
        if self._width:
            if len(row := _row(line, self._separator or "")) != self._width:
                raise InputError(f"this row has {len(row)} cells, not {self._width}; a list needs brackets or quotes")
            found, places = row, self._places
        elif self._is_list(line):
            raise InputError(f"{shorten(line)!r} is an object with no value")
        elif (keyed := record(line)) is not None:
            found, names = list(keyed.values()), tuple(keyed)
            if names not in self._keys:
                if len(names) < 2:
                    raise InputError('a JSON row needs the keys "arg" and "value"')
                self._keys[names] = _columns(names, [found], self._column, self._is_object)
            places = self._keys[names]
        else:
            found, places = _two_cells(line, self._separator) or _two_cells(line) or self._with_a_blank(line), (0, 1)
        if not found[places[0]] and self._width and not self._blank_is_a_word:
            raise InputError("the object's cell is empty; write [] for the empty object")
        return found[places[0]], found[places[1]]

    def _is_list(self, line: str) -> bool:
        """Whether it is the object [1,2], and not the row that gives 1 the value 2."""
        return bool(re.fullmatch(r"[\[{][0-9, ]*[\]}]", line)) and self._is_object(line)

    def _with_a_blank(self, line: str) -> list[str]:
        """The empty word leaves its cell empty."""
        for separator in _SEPARATORS[:5]:
            if len(found := cells(line, separator)) == 2 and (found[0] or self._blank_is_a_word):
                return found
        raise InputError(f"{shorten(line)!r} is not just an object and then its value; a list needs brackets or quotes")


def read_rows(
    text: str, kind: Any, reader: Reader, *, read: Callable[[str], Any] | None = None, column: str | None = None
) -> Iterator[tuple[int, Any, str]]:
    """The line, the object and the text of the value, for each row of a table in any layout that the manual lists.

    `read` reads an object in place of `reader`, as `family.read` does. `column` is the heading of the values, if known.
    """
    trial = read or partial(Reader(reader.parentheses).read, kind)
    lines = table_lines(text, kind, partial(_reads, trial))

    def is_heading(line: str) -> bool:
        found = _two_cells(line)
        return is_wording(line, kind) and not (found and found[0] != "n" and _reads(trial, found[0]))

    # pandas numbers the columns that have no names.
    unnamed = len(lines) > 1 and kind is not int and re.fullmatch(r"[,;\t]?0[,;\t]1", lines[0][1])
    if unnamed and (unnamed[0][0] != "0" or re.match(r'"?[^\d"]', lines[1][1])):
        lines[0] = lines[0][0], lines[0][1].replace("0", "object").replace("1", "value")
    headings, lines = _preamble(lines, is_heading, reader)
    number, heading = headings[-1] if headings else lines[0] if lines else (0, "")
    with _at_line(number):
        if headings and _is_datum(heading):
            raise InputError(f"{shorten(heading)!r} has a value, but no object; if it is a title, put # before it")
        layout = _Layout(heading * bool(headings), [line for _, line in lines], kind, column, trial)
    if layout.note:
        reader.note(layout.note)
    for number, line in lines:
        if not (headings and line == heading):  # files that were joined repeat their heading
            with _at_line(number):
                argument, value = layout.split(line)
                member = read(argument) if read else reader.read(kind, argument)
            yield number, member, value


def read_table(text: str, kind: type, value_kind: type, reader: Reader) -> Iterator[tuple[int, tuple[Any, Any]]]:
    """Like `read_rows`, with the values read. One that is legible but invalid comes as its error."""
    for number, member, cell in read_rows(text, kind, reader):
        with _at_line(number):
            try:
                value = reader.read(value_kind, cell)
            except InvalidObjectError as error:
                value = error
        yield number, (member, value)

"""The lines of a file that hold data: what is a comment, a rule or a heading, and where a cell ends."""

import json
import re
from collections.abc import Iterator
from contextlib import suppress
from typing import Any

from schett.model.errors import InputError

Line = tuple[int, str]
_COMMENT = re.compile(r'^\s*(?:%|```|"#|\(\*.*\*\)\s*$)|(?P<quoted>"[^"]*")|#|(?<!\S)//')
# What spreadsheets leave of a formula that failed, in English and in some other languages; and of a narrow column.
_ERRORS = "N/A|N/D|N/B|N/V|NV|NA|I/T|SAKNAS|Н/Д|GETTING_DATA"
_CRIES = r"DIV/0|VALUE|REF|NAME|NUM|NULL|SPILL|CALC|FIELD|ERROR|BLOCKED|BUSY|CONNECT|UNKNOWN|WERT|BEZUG|ZAHL|VALEUR|NOM"
_ERROR_CELL = re.compile(
    rf'#(?:(?:{_ERRORS}|(?:{_CRIES})[!?]|[¡¿]\S+[!?])(?=["\s,;|\]]|$)'
    r'|(?:[^\W\da-z][^\Wa-z]*(?:/0)?[!?]|##+)(?="? *(?:[,;\t|]|=>) *[^\s,;|#]))'
)
_RULE = re.compile(r"[\s|+:]*(?:[-=*_─━]{3}|:-|-+:)")
_COLUMN = re.compile(r"n$|Unnamed|index$")
_MISSING = re.compile(r"(?i:n/?a|nan|none|null|nil|<na>|missing|undefined|error|err:[0-9]+|inf)")


def _content(number: int, line: str) -> str:
    for mark in _COMMENT.finditer(line):
        if cell := _ERROR_CELL.match(line, mark.end() - 1 if not mark["quoted"] else mark.start() + 1):
            raise InputError(
                f"line {number}: {cell[0]} is a spreadsheet's error, not a value; mend the cell, or remove the row"
            )
        if not mark["quoted"]:
            return line[: mark.start()]
    return line


def content_lines(text: str) -> Iterator[Line]:
    """The numbered lines, without comments, blank lines and rows of empty cells. An error cell is no comment."""
    for number, line in enumerate(text.split("\n"), 1):
        if (content := _content(number, line)).strip(" \t,;|"):
            yield number, content.strip(" ")


def _is_ornament(line: str, kind: Any) -> bool:
    if re.fullmatch(r"\*\s(?:.*\s)?\*", line) or (_RULE.match(line) and not re.search(r"[^-=*_─━\s|+:,;┼]", line)):
        return kind is not str or "|" in line  # a word may be made of signs
    return False


def data_lines(text: str, kind: Any) -> list[Line]:
    """Like `content_lines`, but also without ruled lines and the lines of a box of stars."""
    return [(number, line) for number, line in content_lines(text) if not _is_ornament(line, kind)]


def is_wording(line: str, kind: Any) -> bool:
    """Whether the line opens with words, as opposed to a mistyped or missing object."""
    opening = re.split(r"[,;\t|]|=>", line.lstrip("\"' ,;\t|*"), maxsplit=1)[0].strip("\"' ")
    if not re.match(r"[^\W\d]|[0-9]+[- ][^\W\d]{4}", opening) or re.match(r"\w*\s*[\[({][\d\[({.]", opening):
        return False
    steps = sum(letter in getattr(kind, "letters", "") + "0123456789/" for letter in opening.upper())
    return (steps < 0.6 * len(opening) or bool(_COLUMN.match(opening))) and not _MISSING.fullmatch(opening)


def spans(line: str, separator: str) -> list[tuple[int, int]]:
    """Where the cells lie: between the separators that stand outside brackets and quotes."""
    found, start, depth, quoted = [], 0, 0, False
    for mark in re.finditer(r'["\[\](){}]|' + separator, line):
        if mark[0] == '"':
            quoted = not quoted
        elif mark[0] in "[](){}":
            depth += 0 if quoted else 1 if mark[0] in "[({" else -1
        elif not quoted and not depth:
            found.append((start, mark.start()))
            start = mark.end()
    return [*found, (start, len(line))]


def unquoted(cell: str) -> str:
    if formula := re.fullmatch(r'="([^"]*)"', cell):  # how a spreadsheet is kept from taking 0123 for a number
        return formula[1]
    if len(cell) < 2 or not cell[0] == cell[-1] == '"':
        return cell
    with suppress(ValueError):
        return str(json.loads(cell))
    inside = cell[1:-1]
    return cell if '"' in inside.replace('""', "") else inside.replace('""', '"')


def cells(line: str, separator: str) -> list[str]:
    return [unquoted(line[start:stop].strip()) for start, stop in spans(line, separator)]

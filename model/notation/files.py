"""Reading files as editors, spreadsheets and other systems save them."""

import codecs
import json
import re
import sys
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any

from schett.model.errors import InputError, InvalidObjectError, shorten
from schett.model.notation.reading import Reader
from schett.model.objects import DyckPath, LaguerreHistory, MotzkinPath, Walk, WalkPair, WalkTriple

MAX_BYTES = 1 << 30
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_STEP_LETTERS = {
    DyckPath: "ENUD",
    MotzkinPath: "UDHT",
    LaguerreHistory: "UDHT",
    Walk: "EN",
    WalkPair: "EN",
    WalkTriple: "EN",
}


def read_text(path: str | Path) -> str:
    """The text of a file, or of standard input for `-`, with `\\n` ending each line."""
    try:
        if path == "-":
            raw = sys.stdin.buffer.read(MAX_BYTES + 1)
        else:
            with Path(path).open("rb") as file:
                raw = file.read(MAX_BYTES + 1)
    except OSError as error:
        raise InputError(f"cannot read {path}: {error.strerror}") from None
    if len(raw) > MAX_BYTES:
        raise InputError(f"{path} is larger than the limit of 1 GiB")
    if raw.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0", b"\x1f\x8b")):
        raise InputError(f"{path} is a workbook or an archive; save it as text or CSV")
    encoding = next((name for mark, name in _MARKS if raw.startswith(mark)), "utf-8")
    if encoding == "utf-8" and b"\0" in raw[:2]:
        encoding = "utf-16-be" if raw[0] == 0 else "utf-16-le"
    # Data are ASCII in every code page. A stray byte in a comment is harmless, and one in the
    # data is reported with its line.
    text = raw.decode(encoding, "replace").rstrip("\x1a")
    return re.sub("[\ufeff\u200b]", "", re.sub(r"\r+\n?", "\n", text).replace("\xa0", " "))


def content_lines(text: str) -> Iterator[tuple[int, str]]:
    """The numbered lines, without comments, blank lines and rows of empty cells."""
    for number, line in enumerate(text.split("\n"), 1):
        content = re.split(r"#|(?<!\S)//|^\s*(?:%|```)|^\s*\(\*.*\*\)\s*$", line, maxsplit=1)[0]
        if content.strip(" \t,;|"):
            yield number, content.strip(" ")


def _is_heading(line: str, kind: type) -> bool:
    """Whether the line opens with words, as opposed to a mistyped object."""
    opening = re.split(r"[,;\t|]|=>", line.lstrip("\"' ,;\t|"), maxsplit=1)[0].strip("\"' ")
    if not re.match(r"[^\W\d]|[0-9]+[- ][^\W\d]{4}", opening) or re.match(r"\w*\s*[\[({][\d\[({.]", opening):
        return False
    steps = sum(letter in _STEP_LETTERS.get(kind, "") + "0123456789/" for letter in opening.upper())
    return steps < 0.6 * len(opening)


def _rows(lines: Iterable[tuple[int, str]], kind: type, reader: Reader, parse: Any) -> Iterator[tuple[int, Any]]:
    started = False
    for number, line in lines:
        try:
            row = parse(line)
        except InputError as error:
            if started or not _is_heading(line, kind):
                raise type(error)(f"line {number}: {error}") from None
            reader.note(f"line {number} is taken for a heading: {shorten(line)!r}")
        else:
            started = True
            yield number, row


def read_objects(text: str, kind: type, reader: Reader) -> Iterator[tuple[int, Any]]:
    """One object a line, each with the number of its line."""
    return _rows(content_lines(text), kind, reader, lambda line: reader.read(kind, line.strip(" \t,;")))


def _split(line: str, separator: str) -> list[str]:
    """The cells between the separators that stand outside brackets and quotes."""
    cells, start, depth, quoted = [], 0, 0, False
    for mark in re.finditer(r'["\[\](){}]|' + separator, line):
        if mark[0] == '"':
            quoted = not quoted
        elif mark[0] in "[](){}":
            depth += 0 if quoted else 1 if mark[0] in "[({" else -1
        elif not quoted and not depth:
            cells.append(line[start : mark.start()])
            start = mark.end()
    return [cell.strip() for cell in (*cells, line[start:])]


def _unquote(cell: str) -> str:
    return cell[1:-1].replace('""', '"') if len(cell) > 1 and cell[0] == cell[-1] == '"' else cell


def _json_cells(line: str) -> list[str]:
    try:
        record = json.loads(line)
        names = [next((key for key in keys if key in record), "") for keys in _JSON_KEYS]
        if not all(names):
            raise InputError('a JSON row needs the keys "arg" and "value"')
        return [json.dumps(record[name], ensure_ascii=False) for name in names]
    except (ValueError, RecursionError) as error:
        raise InputError(f"not a JSON row: {error}") from None


_JSON_KEYS = (("arg", "input", "object"), ("value", "output"))


def _two_cells(line: str) -> list[str]:
    if re.match(r'\{\s*"\w+"\s*:', line):
        return _json_cells(line.rstrip(","))
    for separator in ("=>|->|→", "\t", ";", r"\|", ",", r"\s+"):
        cells = _split(line.strip(" \t,;|"), separator)
        if len(cells) == 2:
            return list(map(_unquote, cells))
    bare = line.strip(" \t,;")
    if bare[:1] + bare[-1:] in ("[]", "{}") and len(cells := _split(bare[1:-1], ",")) == 2:
        return cells
    raise InputError(f"{shorten(line)!r} is not just an object and then its value; a list needs brackets or quotes")


def read_table(text: str, kind: type, value_kind: type, reader: Reader) -> Iterator[tuple[int, tuple[Any, Any]]]:
    """Rows of an object and its value: CSV, TSV, JSON Lines or FindStat's `object => value`."""

    def parse(line: str) -> tuple[Any, Any]:
        argument, value = _two_cells(line)
        member = reader.read(kind, argument)
        try:
            return member, reader.read(value_kind, value)
        except InvalidObjectError as error:
            return member, error  # legible, and wrong: a finding for the caller, not a fault of the file

    return _rows(content_lines(text), kind, reader, parse)

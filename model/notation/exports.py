"""Tables as other systems export them, brought to one row a line."""

import json
import re
from collections.abc import Callable
from contextlib import suppress
from typing import Any

from schett.model.errors import InputError
from schett.model.notation.lines import Line, cells, data_lines, spans

ARROW = "=+>|->|→|↦"
_BRACKETS = ("[]", "{}", "()")


def _findstat_values(text: str) -> str:
    """An entry of FindStat has fields, parted by rules. All but its values become blank lines."""
    if not re.search(r"^\W*(?:Statistic|Map) identifier:|^\s*\*.*FindStat", text, re.MULTILINE):
        return text
    fields = list(re.finditer(r"^[ \t]*(?:(?:Statistic|Map) (?:values|images)|Values|Images):", text, re.MULTILINE))
    if not fields:
        return text
    if len(fields) > 1:
        raise InputError(
            f"line {text.count(chr(10), 0, fields[1].start()) + 1}: a second entry begins; give one a file"
        )
    values = re.split(r"\n\s*-{5,}\s*\n[ \t]*[A-Z][A-Za-z ]+:", text[fields[0].end() :], maxsplit=1)[0]
    return "\n" * text.count("\n", 0, fields[0].end()) + values


def _without_latex(text: str) -> str:
    if "\\begin{tabular}" not in text:
        return text
    text = re.sub(r"(?m)^\s*?\\(?:begin|end)\{tab.*|\\(?:hline|toprule|midrule|bottomrule)|\\\\ *$", "", text)
    text = re.sub(r"\$?\\(?:text)?backslash(?:\{\})?\$?", r"\\", text.replace("{[}", "["))
    return re.sub(r"\\(?=[{}_])|\$", "", text).replace("&", "\t")


def _unpivoted(lines: list[Line]) -> list[Line]:
    """`schett table` ends with what it visited, and may run the values across, with a 1 under each object's."""
    lines = lines[:-1] if lines and re.match(r"Visited .* objects? of ", lines[-1][1]) else lines
    if not lines or not (heading := re.fullmatch(r".*\w +\\ +\S+((?:\s+-?[0-9]+)+)\s*", lines[0][1])):
        return lines
    values, rows = heading[1].split(), []
    for number, line in lines[1:]:
        row = cells(line.strip(), r"\s+")
        marks = row[-len(values) :]
        if len(row) <= len(values) or sorted(marks) != [*["."] * (len(values) - 1), "1"]:
            raise InputError(f"line {number}: in a grid, each object has a 1 under its value and dots elsewhere")
        rows.append((number, f"{row[-len(values) - 1]} => {values[marks.index('1')]}"))
    return rows


def _with_values(lines: list[Line]) -> list[Line]:
    """FindStat may put the arrow and the value on the line after the object, or several rows on one line."""
    joined: list[Line] = []
    for number, line in lines:
        if (
            joined
            and (re.match(ARROW, line) or re.search(f"(?:{ARROW})$", joined[-1][1]))
            and not (re.search(ARROW, line) and re.search(ARROW, joined[-1][1]))
        ):
            joined[-1] = joined[-1][0], f"{joined[-1][1]} {line}"
        elif len(re.findall(ARROW, line)) > 1 and all(re.search(ARROW, row) for row in cells(line.rstrip(";"), ";")):
            joined += [(number, row) for row in cells(line.rstrip(";"), ";")]
        else:
            joined.append((number, line))
    numbers = [bool(re.fullmatch(r"-?[0-9]+", line)) for _, line in joined]
    if numbers == [False, True] * (len(joined) // 2) and all(len(cells(line, r"[\s,;]")) == 1 for _, line in joined):
        return [
            (number, f"{line} => {value}") for (number, line), (_, value) in zip(joined[::2], joined[1::2], strict=True)
        ]
    return joined


def _cell(value: Any) -> str:
    return json.dumps(value, ensure_ascii=False, separators=(",", ":"))


def _frame(document: Any) -> list[list[Any]] | None:
    """The heading and rows of a JSON object that holds columns, as pandas and `schett table` write one."""
    if not isinstance(document, dict):
        return None
    if isinstance(rows := document.get("rows", document.get("data")), list) and "columns" in document:
        return [list(map(str, document["columns"])), *map(list, rows)]
    parts = rows if "schema" in document and isinstance(rows, list) else list(document.values())
    if not parts or not all(isinstance(each, dict) and each.keys() == parts[0].keys() for each in parts):
        return None
    if parts is rows or (all(map(str.isdecimal, document)) and not any(map(str.isdecimal, parts[0]))):
        return [list(parts[0]), *([each[key] for key in parts[0]] for each in parts)]
    return [list(document), *([each[key] for each in parts] for key in parts[0])] if len(parts) > 1 else None


def record(line: str) -> dict[str, str] | None:
    """The cells of a JSON row, by key."""
    if not re.match(r'\{\s*"[^\W\d][^"]*"\s*:', line):
        return None
    try:
        found = json.loads(line.rstrip(","))
    except (ValueError, RecursionError) as error:
        raise InputError(f"not a JSON row: {error}") from None
    return {key: value if isinstance(value, str) else _cell(value) for key, value in found.items()}


def pair(line: str) -> list[str] | None:
    """The cells of a row in brackets."""
    bare = line.strip(" \t,;")
    found = cells(bare[1:-1], ",") if bare[:1] + bare[-1:] in _BRACKETS else []
    return found if len(found) == 2 else None


def _entries(lines: list[Line], is_object: Callable[[str], bool], numbered: bool) -> list[Line] | None:
    """The entries of one list or dictionary that holds the whole table: in JSON, Python or Mathematica."""
    whole = re.sub(r"^[A-Za-z]\w* *:?= *", "", "\n".join(line for _, line in lines).rstrip(";:"))
    whole = re.sub(r"(?s)^<\|(.*)\|>$", r"{\1}", whole)
    if whole[:1] + whole[-1:] not in ("[]", "{}") or len(spans(whole, r"[\s,;]|[-=]>")) > 1:
        return None
    with suppress(ValueError, RecursionError, TypeError):
        if whole[0] == "{" and (frame := _frame(json.loads(whole))):
            return [(lines[0][0], "\t".join(map(_cell, row))) for row in frame]
    entries, place, seen = [], 0, 0
    for start, stop in spans(inside := whole[1:-1], ","):
        if entry := inside[start:stop].strip():
            begins = inside.index(entry[0], start)
            place, seen = place + inside.count("\n", seen, begins), begins
            keyed = (
                cells(entry := entry.replace("\n", " "), ":") if whole[0] == "{" and not re.search(ARROW, entry) else []
            )
            entries.append(
                (lines[place][0], "\t".join(map(_cell, keyed)) if len(keyed) == 2 else entry.replace("\n", " "))
            )
    if not entries or whole[1] == "\n":
        return entries
    # One row in brackets, or one JSON row, looks much the same.
    first = entries[0][1]
    if not first.startswith('{"') and not re.match(r"\{\s+\"", first):
        found = pair(first) or cells(first, f"\t|{ARROW}")
        if len(found) != 2 or not is_object(found[0]) or (pair(first) and found[0].isdecimal() and not numbered):
            return entries if len(entries) > 2 and whole[0] == "[" else None
    return entries


def _with_arrows(lines: list[Line], is_object: Callable[[str], bool]) -> list[Line]:
    """Rows such as `[2,1]: 1` and `21 = 1`, if every row is so."""
    rows = [cells(line, r":\s|\s=\s") for _, line in lines]
    if not rows or any(len(row) != 2 for row in rows) or not is_object(rows[-1][0]):
        return lines
    return [(number, " => ".join(row)) for (number, _), row in zip(lines, rows, strict=True)]


def table_lines(text: str, kind: Any, is_object: Callable[[str], bool]) -> list[Line]:
    lines = _unpivoted(data_lines(_without_latex(_findstat_values(text)), kind))
    entries = _entries(lines, is_object, numbered=kind is int) if lines else None
    if lines and re.fullmatch(r"(?:Name: [^,]*, )?dtype: \w+", lines[-1][1]):  # it ends a printed Series of pandas
        lines = lines[:-1]
    return _with_values(_with_arrows(lines, is_object)) if entries is None else entries

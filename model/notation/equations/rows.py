"""A file of terms as rows of cells, without its titles, brackets and marks of continuation."""

import re
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from attrs import define, field

from schett.model.errors import InputError, shorten
from schett.model.notation.equations.thousands import Lines, without_thousands
from schett.model.notation.lines import content_lines, spans

# What spreadsheets and data frames put where a value is missing. Taken for a comment, it would shift every later term.
_ERROR_CELL = re.compile(r"(?m)^[^#%\n]*(#(?:N/A|[A-Z/0_]+[!?]))|(?<=[0-9][,;\t\n])(#{3,})(?=\n-?[0-9])")
_MISSING = re.compile(r"(?i)(?:Err:[0-9]+|NaN|N/?A|<NA>|null|None|inf)(?![\w/])")
_LABEL = re.compile(
    r"""(?: [A-Za-z][^,;\[({]{0,80}? (?:\([\w ,]*\)|\[[0-9]+\])? (?:\s*:=|\s*=|\s*<-|:) | A[0-9]{6}\ ,? )
    \s*(?=[-0-9\[({]|(?:np\.)?array|Vec|[a-z]\b)""",
    re.VERBOSE,
)
_INDEX = re.compile(r"(?!Out\[)(?:[A-Za-z]\w*[(\[](-?[0-9]+)[)\]]\s*:?=|(?:n\s*=\s*)?(-?[0-9]+)\s*(?::(?!$)|=>|->))\s*")
_LATEX = re.compile(r"\\\\\s*$|\\hline|\\(?:begin|end)\{\w+\*?\}(?:\{[lcr| ]+\})?|\$|^\\\[|\\\]$")
_TERMS = re.compile(r"[0-9][,;\s]+-?[0-9]+[,;\s]+-?[0-9]|[:=]\s*-?[0-9]+\s*,\s*(?:-?[0-9]|$)|\^|\*\w|\bO[(\[]")
_ENDING = re.compile(r"(?:^|(?<=[^+\s]))[,\s]*(?:\.{3,}|…|\\[lc]?dots)(?=\s*\\?[\])}]?[;:.]?$)|(?<=[0-9])[.:]$")
_PROMPT = re.compile(r"(?m)^%[0-9]+ =|^\(%o[0-9]+\)|^(?:sage:|>>>|\(%i[0-9]+\)).*|\(list; graph; refs;[a-z; ]*\)")
_ROW_NUMBER = re.compile(r"(?m)^ *(?:\[ *([0-9]+)\]|([0-9]+) *\|(?!.*\|)) +(?=[-\[]?[0-9])")
_VECTOR = r"(?:np\.)?array|Vec(?:tor|small)?"
_PAIR = re.compile(r"(-?[0-9]+)[ \t]+(-?[0-9]+)")
_NUMBERS = re.compile(r'[-−+0-9/.,;"\s]*')


class Row(NamedTuple):
    line: int
    cells: list[str]
    label: int | None = None


@define
class Sheet:
    """`one_list` says that brackets, commas at the ends of lines or the OEIS's marks run the rows together."""

    rows: list[Row] = field(factory=list)
    heading: list[str] = field(factory=list)
    titles: Lines = field(factory=list)
    one_list: bool = False
    nested: bool = False
    offset: int | None = None


def _split(text: str, marks: str) -> list[str]:
    return [text[start:stop] for start, stop in spans(text, rf"(?<!\\)(?:{marks})")]


def _cells(line: str) -> list[str]:
    marks = r" *[,;\t] *| +" if _NUMBERS.fullmatch(line) and not re.search(r"[-+/] ", line) else r"[,;\t|&]"
    cells = [cell.strip() for cell in _split(line.strip(" |\n").rstrip(" \t,;"), marks)]
    return [cell[1:-1].strip() if re.fullmatch(r"""(?s)".*"|'.*'""", cell) else cell for cell in cells]


def _oeis_entry(text: str, sheet: Sheet) -> str:
    """The terms of an entry in the OEIS's internal format, each on its line, with the signs that %V gives."""
    marks = "VWX" if re.search(r"(?m)^%V ", text) else "STU"
    if second := list(re.finditer(rf"(?m)^%{marks[0]} ", text))[1:]:
        raise InputError(f"line {text.count(chr(10), 0, second[0].start()) + 1}: a second sequence starts here")
    if offset := re.search(r"(?m)^%O (?:A[0-9]+ )?(-?[0-9]+)", text):
        sheet.offset = int(offset[1])
    sheet.one_list = True
    if re.search(r"(?m)^%K .*\btab[lf]\b", text):
        raise InputError("this entry is a triangle read by rows; give its rows one a line, with --layout triangle")
    return "\n".join(
        found[1] if (found := re.match(rf"%[{marks}] (?:A[0-9]+ )?(.*)", line)) else "" for line in text.split("\n")
    )


def _logical_lines(text: str) -> Iterator[tuple[int, str]]:
    """A line goes on after Maple's backslash, and at either side of a sign."""
    number, parts = 0, list[str]()
    for following, line in content_lines(_PROMPT.sub("", text)):
        line = _LATEX.sub("", line).strip(" ")
        if re.fullmatch(r"[-=+|: \t]*", line) and len(line) != 1:
            continue  # a rule of a table
        if parts and parts[-1].endswith("\\"):
            parts[-1] = parts[-1][:-1] + line
        elif parts and (parts[-1].endswith((*"+-*/^=",)) or re.match(r"&?\s*(?:[*/^]|(?:\+|- ).*[A-Za-z.…])|&", line)):
            parts.append(line.lstrip("& "))
        else:
            yield from [(number, " ".join(parts))] * bool(parts)
            number, parts = following, [line]
    yield from [(number, " ".join(parts))] * bool(parts)


def _is_title(line: str) -> bool:
    """Words, or the names of columns, with no terms among them."""
    opens_list = (label := _LABEL.match(line)) and line[label.end()] in "[({"
    if opens_list or _INDEX.match(line) or _TERMS.search(line) or any(map(_MISSING.fullmatch, _cells(line))):
        return False
    if re.fullmatch(r'(?:"")?[,;\t]0', line):
        return True  # pandas's heading for a column with no name
    words = re.findall(r"[^\W\d_]+", re.sub(rf"\\[a-z]+|{_VECTOR}", "", line))
    opens_with_number = re.match(r'[-\[({"]*[0-9]+(?![0-9]*[- ][^\W\d]{3})', line)
    return not opens_with_number and any(set(word) - set("txyzqu") for word in words)


def _set_titles_aside(lines: Lines, sheet: Sheet) -> Lines:
    last = len(lines) - any(re.search("[0-9]", line) for _, line in lines[-1:])
    count = next((i for i, (_, line) in enumerate(lines[:last]) if not _is_title(line)), last)
    sheet.titles, rest = lines[:count], lines[count:]
    # A letter that the terms below use is one of them, and no heading.
    used = {letter for _, line in rest[:50] for letter in re.findall("[a-z]", line)}
    if count and (letters := set(re.findall("[A-Za-z]", lines[count - 1][1]))) and letters <= used:
        sheet.titles, rest = lines[: count - 1], lines[count - 1 :]
    sheet.heading = _cells(sheet.titles[-1][1]) if sheet.titles else []
    # Words, and then a number as in the rows below, are a spoiled row.
    cells = sheet.heading
    if rest and len(cells) == len(_cells(rest[0][1])) > 1 and cells[0] and re.fullmatch("-?[0-9]+", cells[-1]):
        raise InputError(f"line {sheet.titles[-1][0]}: {shorten(cells[0])!r} is neither a number nor a heading")
    return rest


def _without_brackets(lines: Lines, sheet: Sheet) -> Lines:
    """The inside of one list that holds everything."""
    body = "\n".join(line for _, line in lines)
    whole = re.fullmatch(
        rf"(?s)(?:(?:{_VECTOR})\()?(\\?[\[({{].*?[\])}}])(?:(?<=\])(?:,\s*dtype=object)?\))?\s*[;:.~]?", body
    )
    if not whole:
        return lines
    inside = re.sub(r"\A\\?.|\\?.\Z", "", whole[1])
    if len(_split(inside, r"[,;\s]")) < 2 or not _is_balanced(inside):
        return lines
    sheet.one_list = True
    return [(number, line) for (number, _), line in zip(lines, inside.split("\n"), strict=True)]


def _is_balanced(text: str) -> bool:
    depth = 0
    return all((depth := depth + (1 if mark in "[({" else -1)) >= 0 for mark in re.findall(r"[\[\](){}]", text))


def _rows(lines: Lines, sheet: Sheet) -> Iterator[Row]:
    body = "\n".join(line for _, line in lines)
    items = _split(body, r"[,;]|(?<=[\])}])\s+(?=[\[({])")
    if len(items) > 1 and all(re.fullmatch(r"(?s)\s*(?:[\[{].*[\]}]|\(.*,.*\))?\s*", item) for item in items):
        sheet.nested, sheet.one_list, place = True, False, 0
        for item in filter(str.strip, items):
            place = body.index(item.strip(), place)
            inside = item.strip()[1:-1].replace("\n", " ")
            yield Row(lines[body.count("\n", 0, place)][0], _cells(inside) if inside.strip() else [])
        return
    if sheet.one_list and "," in body and not _NUMBERS.fullmatch(body):
        lines = [(lines[0][0], body.replace("\n", " "))]  # formulas break anywhere
    sheet.one_list |= all(a.endswith(",") or b.startswith(",") for (_, a), (_, b) in pairwise(lines))
    for number, line in lines:
        index = _INDEX.match(line)
        line = line[index.end() :] if index else line.removeprefix(",") if sheet.one_list else line
        line = re.sub(r"^\[(.*)\],?$", r"\1", line) if index else line
        # The OEIS ends each row of a triangle with a semicolon.
        for part in filter(str.strip, line.split(";") if re.search(r";.*,|,.*;\s*\S", line) else [line]):
            yield Row(number, _cells(part), int(index[1] or index[2]) if index else None)


def _missing(line: int, cell: str) -> InputError:
    return InputError(
        f"line {line}: `{shorten(cell)}` stands for a missing value; supply it, or end the file before it"
    )


def read_sheet(text: str, thousands: bool | None) -> Sheet:
    sheet = Sheet()
    if "#" in text and (error := _ERROR_CELL.search(text)):
        raise _missing(text.count("\n", 0, error.end()) + 1, error[1] or error[2])
    if re.search(r"(?m)^%S ", text):
        text = _oeis_entry(text, sheet)
    if len(_ROW_NUMBER.findall(text)) > 1:  # one alone is R's mark for the start of a list
        text = _ROW_NUMBER.sub(r"\1\2: ", re.sub(r"(?m)^ *n ?[\\/] ?k\b[ |:]*0[ 0-9.]*$", "", text))
    pairs = [(number, _PAIR.fullmatch(line)) for number, line in content_lines(text)]
    if len(pairs) > 100 and all(pair for _, pair in pairs):  # a b-file may have millions of digits to pass over
        return Sheet([Row(number, list(pair.groups())) for number, pair in pairs if pair])
    lines = _set_titles_aside(list(_logical_lines(text)), sheet)
    if not lines:
        raise InputError("there are no coefficients")
    if not _INDEX.match(first := lines[0][1]) and (label := _LABEL.match(first)):
        sheet.titles.append((lines[0][0], label[0].strip()))
        lines[0] = lines[0][0], first[label.end() :]
    lines[-1] = lines[-1][0], _ENDING.sub("", lines[-1][1])
    for number, line in lines:
        if missing := _MISSING.search(line):
            raise _missing(number, missing[0])
    lines = without_thousands(_without_brackets([each for each in lines if each[1]], sheet), thousands)
    sheet.rows = list(_rows([(number, line.strip(" ")) for number, line in lines if line.strip()], sheet))
    if not any(row.cells for row in sheet.rows):
        raise InputError("there are no coefficients")
    sheet.one_list &= len(sheet.rows) == len({row.line for row in sheet.rows})
    return sheet

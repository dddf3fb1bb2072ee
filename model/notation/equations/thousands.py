"""Digits in groups of three, where a comma or a space may part the groups of one number, or two numbers."""

import re
from collections.abc import Sequence
from itertools import pairwise

from schett.model.errors import InputError

Lines = list[tuple[int, str]]
_ADVICE = "give --thousands yes if it is one number, or --thousands no if not"


def _grouped(mark: str) -> str:
    return rf"(?<![0-9.^/])[1-9][0-9]{{0,2}}(?:{mark}[0-9]{{3}})+(?![0-9])"


def _joined(match: re.Match[str]) -> str:
    return re.sub(r'[^-0-9"]', "", match[0])


def _rises(numbers: Sequence[str]) -> bool:
    return all((len(a), a) <= (len(b), b) for a, b in pairwise(number.lstrip("-") for number in numbers))


def _numbers(lines: Lines) -> list[str]:
    return [number for _, line in lines for number in re.findall("[0-9]+", line)]


def without_thousands(lines: Lines, thousands: bool | None) -> Lines:
    """Unless `thousands` says, groups are joined only if the mark does nothing else and the terms rise only so."""
    certain = "|".join([_grouped(r"(?:['’_\u2009\u202f]|\\,|\{,\})"), rf'"-?{_grouped("[, ]")}"'])
    lines = [(number, re.sub(certain, _joined, line)) for number, line in lines]
    for mark in ", " if thousands is not False else "":
        joined = [(number, re.sub(_grouped(mark), _joined, line)) for number, line in lines]
        # `1 100` above `2 200` is a b-file, and in `1,2,300` the comma parts terms.
        parts_terms = any(re.search(f"[0-9]{mark}[0-9]", line) for _, line in joined)
        parts_terms |= all(re.fullmatch(_grouped(mark), line) for _, line in lines)
        if joined == lines or (parts_terms and not thousands):
            continue
        if not (thousands or (_rises(_numbers(joined)) and not _rises(_numbers(lines)))):
            number, found = next((n, found) for n, line in lines if (found := re.search(_grouped(mark), line)))
            raise InputError(f"line {number}: `{found[0]}` may hold a thousands separator; {_ADVICE}")
        lines = joined
    return lines


def refuse_hidden_thousands(cells: Lines) -> None:
    """Terms that rise to three digits and go on as `1,430,4,862` look like groups, though every mark is the same."""
    texts = [cell.lstrip("-") for _, cell in cells]
    drop = next((i for i in range(1, len(texts)) if not _rises(texts[i - 1 : i + 1])), 0)
    if drop < 4 or not len(texts[drop]) < len(texts[drop - 1]) == 3 or max(map(len, texts)) > 3:
        return
    if re.fullmatch(
        r"(?:[1-9][0-9]{0,2},[0-9]{3},)(?:[0-9]{3},|[1-9][0-9]?,(?=[0-9]{3}))*", ",".join([*texts[drop:], ""])
    ):
        shown, advice = ",".join(texts[drop : drop + 2]), "write the terms without them, or give --thousands no"
        raise InputError(f"line {cells[drop][0]}: `{shown}` may hold a thousands separator; {advice}")

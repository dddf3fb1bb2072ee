"""The letters of a permutation, as people and other systems write them."""

import re
from collections.abc import Callable
from typing import Literal

from schett.model.errors import InputError

Parentheses = Literal["cycles", "one-line"] | None
Note = Callable[[str], None]
MAX_SIZE = 1_000_000
_NUMBER = r"[+-]?[0-9]{1,18}"


def numbers(text: str) -> list[int]:
    """Integers parted by commas, semicolons or spaces."""
    text = text.strip().removesuffix(",")
    words = re.split(r"\s*[,;]\s*|\s+", text.strip()) if text else []
    for place, word in enumerate(words, 1):
        if not re.fullmatch(_NUMBER, word):
            raise InputError(f"entry {place} is {word[:20]!r}, not an integer of at most 18 digits")
    return list(map(int, words))


def _letters(text: str) -> list[int]:
    """Like `numbers`, but digits with nothing between them are one letter each."""
    if not re.fullmatch(r"[0-9]+", text.strip()):
        return numbers(text)
    digits = list(map(int, text.strip()))
    if len(digits) > 9 + (0 in digits):
        raise InputError("with more than 9 letters, part them by commas or spaces")
    return digits


def collection(text: str) -> list[int]:
    """Integers in any brackets, or in none."""
    if text in ("∅", "set()"):
        return []
    return numbers(text[1:-1] if text[:1] + text[-1:] in ("[]", "{}", "()") else text)


def _raised(values: list[int], note: Note) -> list[int]:
    if values and sorted(values) == list(range(len(values))):
        note("a permutation that holds 0 is read as 0-based, and each letter is raised by 1")
        return [value + 1 for value in values]
    return values


def _from_cycles(cycles: list[list[int]], note: Note, first: int = 1) -> list[int]:
    letters = [letter for cycle in cycles for letter in cycle]
    if len(set(letters)) < len(letters):
        raise InputError("a letter stands twice in the cycles")
    if not all(0 <= letter <= MAX_SIZE for letter in letters):
        raise InputError(f"the letters of a cycle lie in 0..{MAX_SIZE:,}")
    image = {a: b for cycle in cycles for a, b in zip(cycle, cycle[1:] + cycle[:1], strict=True)}
    return _raised([image.get(i, i) for i in range(min([first, *letters]), max(letters, default=0) + 1)], note)


def _cycles(groups: list[str]) -> list[list[int]]:
    """Digits that run together are one letter each, if that can be told for certain."""
    whole = list(map(numbers, groups))
    if any(len(cycle) > 1 for cycle in whole):
        return whole
    split = [list(map(int, group.strip())) for group in groups if group.strip().isdecimal()]
    for cycles in (whole, split):
        letters = sorted(letter for cycle in cycles for letter in cycle)
        if letters in (list(range(len(letters))), list(range(1, len(letters) + 1))) and len(cycles) == len(groups):
            return cycles
    if all(len(cycle) == 1 for cycle in split):
        return whole
    if len(letters := [letter for cycle in split for letter in cycle]) > len(set(letters)) or 0 in letters:
        raise InputError("digits that run together may be one letter or several; part the letters by commas")
    return split


def _parenthesised(groups: list[str], name: str, parentheses: Parentheses, note: Note) -> list[int]:
    cycles = _cycles(groups) if len(groups) > 1 else [_letters(groups[0])]
    letters = [letter for cycle in cycles for letter in cycle]
    singletons = len(letters) == len(cycles)
    if len(cycles) > 1 and not singletons:
        return _from_cycles(cycles, note)
    # Permuta writes Perm((2, 0, 1)), and (2)(0)(1)… once a letter has two digits.
    permuta = 0 in letters and (name == "Perm" or singletons)
    agree = not letters or (singletons and letters == list(range(1, len(letters) + 1)))
    if parentheses is None and not permuta and not agree:
        raise InputError(
            "round brackets may mean cycles or one-line notation; "
            "say which with --parentheses cycles or --parentheses one-line"
        )
    return _from_cycles(cycles, note) if parentheses == "cycles" and not permuta else _raised(letters, note)


def _without_latex(text: str) -> str:
    if math := re.fullmatch(r"\$\$?([^$]*)\$\$?|\\\((.*)\\\)", text, re.DOTALL):
        text = math[1] or math[2] or ""
    return re.sub(r"\\[,;: ]|~|\\q?quad\b", " ", re.sub(r"\\(?:left|right)\b|\\(?=[{}])", "", text)).strip()


def permutation_letters(text: str, parentheses: Parentheses, note: Note) -> list[int]:
    """In one-line notation, from 1. Whether they are a permutation is for the class to say."""
    text, name = _without_latex(text), ""
    if wrapped := re.fullmatch(r"(Perm|Permutation)\s*(?:\((\s*(?:[\[({].*)?)\)|(\(.*\)))", text, re.DOTALL):
        text, name = (wrapped[3] or wrapped[2]).strip(), "" if wrapped[3] else wrapped[1]
        if wrapped[1] == "Permutation" and wrapped[3] and parentheses != "one-line":
            name = "SymPy"
    elif wrapped := re.fullmatch(r"Cycles\[(.*)\]", text, re.DOTALL):
        text = wrapped[1]
    if text[:1] + text[-1:] in ("[]", "{}"):
        inner = text[1:-1].strip()
        if not re.fullmatch(r"(?:[\[{(][^\[\]{}()]*[\]})][\s,]*)+", inner):
            return _raised(numbers(inner), note)
        return _from_cycles([numbers(cycle) for cycle in re.findall(r"[\[{(](.*?)[\]})]", inner, re.DOTALL)], note)
    if not re.fullmatch(r"(?:\([^()]*\)\s*)+", text):
        return _raised(_letters(text), note)
    groups = [group.split("(")[1] for group in text.split(")")[:-1]]
    if name == "SymPy":  # it writes cycles from 0, whether or not 0 is moved
        return _from_cycles(list(map(numbers, groups)), note, first=0)
    return _parenthesised(groups, name, parentheses, note)

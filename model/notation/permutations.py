"""Reading permutations as people and other systems write them."""

import re
from collections.abc import Callable
from typing import Literal

from schett.model.errors import InputError
from schett.model.objects import Permutation

Parentheses = Literal["cycles", "one-line"] | None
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


def _one_line(values: list[int], note: Callable[[str], None]) -> Permutation:
    if values and sorted(values) == list(range(len(values))):
        note("a permutation that holds 0 is read as 0-based, and each letter is raised by 1")
        return Permutation(value + 1 for value in values)
    return Permutation(values)


def _from_cycles(cycles: list[list[int]], note: Callable[[str], None]) -> Permutation:
    letters = [letter for cycle in cycles for letter in cycle]
    if len(set(letters)) < len(letters):
        raise InputError("a letter stands twice in the cycles")
    if not all(0 <= letter <= MAX_SIZE for letter in letters):
        raise InputError(f"the letters of a cycle lie in 0..{MAX_SIZE:,}")
    image = {a: b for cycle in cycles for a, b in zip(cycle, cycle[1:] + cycle[:1], strict=True)}
    return _one_line([image.get(i, i) for i in range(0 not in image, max(letters, default=0) + 1)], note)


def _parenthesised(text: str, named: bool, parentheses: Parentheses, note: Callable[[str], None]) -> Permutation:
    groups = [group.split("(")[1] for group in text.split(")")[:-1]]
    cycles = [numbers(group) if len(groups) > 1 else _letters(group) for group in groups]
    letters = [letter for cycle in cycles for letter in cycle]
    singletons = len(letters) == len(cycles)
    if len(cycles) > 1 and not singletons:
        return _from_cycles(cycles, note)
    # Permuta writes Perm((2, 0, 1)), and (2)(0)(1)… once a letter has two digits.
    permuta = 0 in letters and (named or singletons)
    agree = not letters or (singletons and letters == list(range(1, len(letters) + 1)))
    if parentheses is None and not permuta and not agree:
        raise InputError(
            "round brackets may mean cycles or one-line notation; "
            "say which with --parentheses cycles or --parentheses one-line"
        )
    return _from_cycles(cycles, note) if parentheses == "cycles" and not permuta else _one_line(letters, note)


def read_permutation(text: str, parentheses: Parentheses, note: Callable[[str], None]) -> Permutation:
    named = False
    if wrapped := re.fullmatch(r"(?:Perm|Permutation)\s*(?:\((\s*(?:[\[({].*)?)\)|(\(.*\)))", text, re.DOTALL):
        text, named = (wrapped[2] or wrapped[1]).strip(), wrapped[2] is None
    elif wrapped := re.fullmatch(r"Cycles\[(.*)\]", text, re.DOTALL):
        text = wrapped[1]
    if text[:1] + text[-1:] in ("[]", "{}"):
        inner = text[1:-1].strip()
        if not re.fullmatch(r"(?:[\[{(][^\[\]{}()]*[\]})][\s,]*)+", inner):
            return _one_line(numbers(inner), note)
        return _from_cycles([numbers(cycle) for cycle in re.findall(r"[\[{(](.*?)[\]})]", inner, re.DOTALL)], note)
    if re.fullmatch(r"(?:\([^()]*\)\s*)+", text):
        return _parenthesised(text, named, parentheses, note)
    return _one_line(_letters(text), note)

"""A pattern, and the ways to write one."""

import re
from collections.abc import Iterable
from contextlib import suppress
from functools import lru_cache
from itertools import accumulate
from typing import Any

from attrs import evolve, frozen

from schett.model.errors import InputError, shorten
from schett.model.notation.data import integers, show
from schett.model.notation.reading import read
from schett.model.objects import Permutation

_DASH = r"\s*[-‐‑–—]\s*"


@frozen
class Pattern:
    """`letters` use each of 1..m, and may repeat. If i is in `adjacent`, the letters at i and i + 1 are neighbours.

    The box (column, row) lies after `column` of the letters and above `row` of them. It must be empty.
    """

    noun = "pattern"
    letters: tuple[int, ...]
    adjacent: frozenset[int] = frozenset()
    boxes: frozenset[tuple[int, int]] = frozenset()

    @property
    def repeats(self) -> bool:
        return len(set(self.letters)) < len(self.letters)

    def __str__(self) -> str:
        shown = [letter - self.repeats for letter in self.letters]  # the custom is to count a sequence's from 0
        glue = "," * (max(shown, default=0) > 9)
        gaps = [glue if i in self.adjacent or not self.adjacent else "-" for i in range(len(shown) - 1)]
        word = "".join(f"{letter}{gap}" for letter, gap in zip(shown, [*gaps, ""], strict=False))
        text = f'consecutive("{word}")' if self.adjacent and "-" not in gaps else f'"{word}"'
        return f"mesh({text}, {sorted(self.boxes)})" if self.boxes else text


def _standard(letters: tuple[int, ...]) -> tuple[int, ...]:
    least, used = min(letters, default=1), set(letters)
    if least not in (0, 1):
        raise InputError(f"its least letter is {least}, and must be 0 or 1")
    if missing := set(range(least, least + len(used))) - used:
        raise InputError(f"it lacks the letter {min(missing)}")
    return tuple(letter + 1 - least for letter in letters)


def _of_blocks(blocks: list[list[str]]) -> Pattern:
    letters = _standard(tuple(int(letter) for block in blocks for letter in block))
    dashes = set(accumulate(map(len, blocks))) if len(blocks) > 1 else range(len(letters))
    return Pattern(letters, frozenset(i for i in range(len(letters) - 1) if i + 1 not in dashes))


def _of_text(text: str) -> Pattern:
    blocks = re.split(_DASH, text.strip())
    if not all(re.fullmatch(r"[0-9]+((\s*,\s*|\s+)[0-9]+)*", block) for block in blocks):
        if len(blocks) > 1:
            raise InputError("a dash stands between two letters, and letters are numbers")
        if listed := re.fullmatch(r"\[([0-9]+(\s*,\s*[0-9]+)+)\]", blocks[0]):
            return _of_text(listed[1])
        return Pattern(read(Permutation, text).values)
    numbers = [re.findall("[0-9]+", block) for block in blocks]
    if any(len(block) > 1 for block in numbers):
        return _of_blocks(numbers)
    if len(blocks) > 9 and "10" in blocks:
        with suppress(InputError):
            if not (found := _of_blocks(numbers)).repeats:
                return found
        raise InputError("10 may be one letter or two; put commas between letters that have no dash")
    return _of_blocks(list(map(list, blocks)))


@lru_cache(maxsize=4096, typed=True)
def _read(written: Any) -> Pattern:
    try:
        if isinstance(written, int) and not isinstance(written, bool):
            if written < 10:  # 000 and 0 are one number
                raise InputError('write it in quotes, as in "000"')
            return _of_text(str(written))
        if isinstance(written, str):
            return _of_text(written)
        return Pattern(_standard(integers(written)))
    except InputError as error:
        raise InputError(f"{shorten(show(written))} is not a pattern: {error}") from None


def pattern(written: Any) -> Pattern:
    """Without a dash it is classical. With dashes, letters that have none between them are adjacent.

    Letters count from 0 or from 1. Commas or spaces part them if any is above 9.

    >>> print(pattern("2-31"), pattern("1-2-3"), pattern([1, 0, 1]))
    "2-31" "123" "101"
    """
    if isinstance(written, Pattern):
        return written
    if isinstance(written, set | frozenset):
        raise InputError(f"{shorten(show(written))} is a set, which has no order, and so is not a pattern")
    return _read(written if isinstance(written, str) or not isinstance(written, Iterable) else integers(written))


def consecutive(written: Any) -> Pattern:
    """The pattern with all its letters adjacent."""
    found = pattern(written)
    if isinstance(written, str) and re.search(_DASH, written):
        raise InputError(f"a consecutive pattern has no dash, and {shorten(written)} has")
    return evolve(found, adjacent=frozenset(range(len(found.letters) - 1)))


def mesh(written: Any, boxes: Iterable[Iterable[int]]) -> Pattern:
    """The pattern with shaded boxes, each (column, row), counted from 0 at the bottom left."""
    found, shaded = pattern(written), set()
    if found.repeats:
        raise InputError(f"a mesh pattern is a permutation, and {found} repeats a letter")
    for box in boxes if isinstance(boxes, Iterable) else [boxes]:
        corner = integers(box) if isinstance(box, tuple | list) else ()
        if len(corner) != 2 or not all(0 <= place <= len(found.letters) for place in corner):
            raise InputError(
                f"the boxes are a list of pairs (column, row) from 0 to {len(found.letters)}, "
                f"and {shorten(show(box))} is not such a pair"
            )
        shaded.add((corner[0], corner[1]))
    return evolve(found, boxes=found.boxes | shaded)

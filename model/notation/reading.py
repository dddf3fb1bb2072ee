"""The one reader of objects and values from text."""

import re
from collections.abc import Callable
from typing import Any

from attrs import frozen

from schett.model.errors import InputError, shorten
from schett.model.notation.data import from_data, noun
from schett.model.notation.permutations import Parentheses, numbers, read_permutation
from schett.model.notation.trees import read_binary_tree, read_increasing_tree, read_plane_tree
from schett.model.objects import (
    BinaryTree,
    DyckPath,
    IncreasingTree,
    LaguerreHistory,
    MotzkinPath,
    Multiset,
    Permutation,
    PlaneTree,
    Walk,
    WalkPair,
    WalkTriple,
)

MAX_CHARACTERS = 20_000_000


def _word(text: str) -> str:
    """The letters of a path, without the brackets, quotes and commas of a list."""
    return re.sub(r"[\s,;'\"\[\]{}ε]", "", text).upper()


def _dyck_path(text: str) -> DyckPath:
    if wrapped := re.fullmatch(r"DyckWord\((.*)\)", text, re.DOTALL):
        text = wrapped[1]
    elif re.fullmatch(r"\([01,\s]+\)", text):
        text = text[1:-1]
    word = _word(text)
    if word.startswith("N") and set(word) == {"N", "E"} and word.endswith("E"):
        raise InputError("step 1 crosses the diagonal; paths start with E here, so swap N and E")
    for east, north in ("UD", "10", "()"):
        if word.startswith((east, north)) and (stray := word.lstrip(east + north)):
            raise InputError(f"step {len(word) - len(stray) + 1} is {stray[0]!r}, not {east} or {north}")
        if word.startswith((east, north)):
            return DyckPath(word.translate(str.maketrans(east + north, "EN")))
    return DyckPath(word)


def _motzkin_path(text: str) -> MotzkinPath:
    return MotzkinPath(re.sub("H[\u0303~]", "T", _word(text)))


def _walks(text: str, count: int) -> list[str]:
    inner = text[1:-1] if text[:1] + text[-1:] in ("[]", "{}", "()") else text
    words = [_word(word) for word in re.split(r"\s*[/,;|]\s*|\s+", inner.strip())]
    if len(words) != count:
        raise InputError(f"expected {count} walks, top first, as in {'/'.join(['NE', 'NE', 'EN'][-count:])}")
    return words


def _history(text: str) -> LaguerreHistory:
    start = re.search(r"[-0-9]", text)
    cut = start.start() if start else len(text)
    weights = text[cut:].rstrip("])} ")
    compact = weights.isascii() and weights.isdigit()
    path = _motzkin_path(re.sub(r"[:()]", "", text[:cut]))
    return LaguerreHistory(path, map(int, weights) if compact else numbers(weights))


def _collection(text: str) -> list[int]:
    if text in ("∅", "set()"):
        return []
    return numbers(text[1:-1] if text[:1] + text[-1:] in ("[]", "{}", "()") else text)


def _multiset(text: str) -> Multiset:
    def repeat(power: re.Match[str]) -> str:
        return ",".join([power[1]] * int(power[2]))

    return Multiset(_collection(re.sub(r"\b([0-9]{1,7})\^([0-9]{1,4})\b", repeat, text)))


def _integer(text: str) -> int:
    # Spreadsheets write 3 as 3.0 or 3,00; 3.000 may be three thousand, so it is not taken.
    if not (whole := re.fullmatch(r"([+-]?[0-9]{1,4000})(?:[.,]0{1,2})?", text.replace("−", "-"))):
        raise InputError("write an integer in plain digits")
    return int(whole[1])


def _truth(text: str) -> bool:
    if text.lower() not in ("true", "false", "1", "0"):
        raise InputError("write true or false")
    return text.lower() in ("true", "1")


_READERS: dict[type, Callable[[str], Any]] = {
    BinaryTree: read_binary_tree,
    IncreasingTree: read_increasing_tree,
    PlaneTree: read_plane_tree,
    DyckPath: _dyck_path,
    MotzkinPath: _motzkin_path,
    LaguerreHistory: _history,
    Walk: lambda text: Walk(_word(text)),
    WalkPair: lambda text: WalkPair(*_walks(text, 2)),
    WalkTriple: lambda text: WalkTriple(*_walks(text, 3)),
    Multiset: _multiset,
    frozenset: lambda text: from_data(frozenset, _collection(text)),
    tuple: lambda text: tuple(_collection(text)),
    int: _integer,
    bool: _truth,
}


@frozen
class Reader:
    """`parentheses` settles what (1,3,2) means. `note` is told of each assumption made."""

    parentheses: Parentheses = None
    note: Callable[[str], None] = lambda _: None

    def read(self, kind: type, text: str) -> Any:
        if len(text) > MAX_CHARACTERS:
            raise InputError(f"the text has {len(text):,} characters, and the limit is {MAX_CHARACTERS:,}")
        bare = text.strip()
        if len(bare) > 1 and bare[0] == bare[-1] and bare[0] in "'\"" and bare[0] not in bare[1:-1]:
            bare = bare[1:-1].strip()
        if bare in ("ε", "ϵ"):
            bare = ""
        try:
            if kind is Permutation:
                return read_permutation(bare, self.parentheses, self.note)
            return _READERS[kind](bare)
        except InputError as error:
            raise type(error)(f"{shorten(text.strip())!r} is not read as a {noun(kind)}: {error}") from None


def read(kind: type, text: str, *, parentheses: Parentheses = None) -> Any:
    """The object or value of this kind, in any notation that the manual lists.

    >>> print(read(Permutation, "{3, 1, 2}"), read(DyckPath, "(())"))
    [3,1,2] EENN
    """
    return Reader(parentheses).read(kind, text)

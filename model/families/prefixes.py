"""Listing depth first, along a tree of partial members such as the prefixes of words."""

from collections.abc import Callable, Iterable, Iterator
from typing import TypeVar

Prefix = tuple[int, ...]
State = TypeVar("State")


def descend(states: Iterable[State], depth: int, grow: Callable[[State, int], Iterable[State]]) -> Iterator[State]:
    """What lies so many levels below the states. `grow` is told how many levels will follow the one that it makes."""
    waiting = [iter(states)]
    while waiting:
        if len(waiting) > depth:
            yield from waiting.pop()
        elif (state := next(waiting[-1], None)) is None:
            waiting.pop()
        else:
            waiting.append(iter(grow(state, depth - len(waiting))))


def words(n: int, choices: Callable[[Prefix], Iterable[int]]) -> Iterator[Prefix]:
    """The words of length n in which each letter is one of the `choices` after its prefix, in their order."""
    empty: Prefix = ()
    return descend([empty], n, lambda word, _: ((*word, letter) for letter in choices(word)))

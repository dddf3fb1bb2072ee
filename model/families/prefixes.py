"""Words listed letter by letter."""

from collections.abc import Callable, Iterable, Iterator

Prefix = tuple[int, ...]


def words(n: int, choices: Callable[[Prefix], Iterable[int]]) -> Iterator[Prefix]:
    """The words of length n in which each letter is one of the `choices` after its prefix, in their order."""

    def longer(word: Prefix) -> Iterator[Prefix]:
        return ((*word, letter) for letter in choices(word))

    waiting: list[Iterator[Prefix]] = [iter([()])]
    while waiting:
        if len(waiting) > n:
            yield from waiting.pop()
        elif (word := next(waiting[-1], None)) is None:
            waiting.pop()
        else:
            waiting.append(longer(word))

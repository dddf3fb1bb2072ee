"""Words listed letter by letter."""

from collections.abc import Callable, Iterable, Iterator

Word = tuple[int, ...]


def words(n: int, choices: Callable[[Word], Iterable[int]]) -> Iterator[Word]:
    """The words of length n in which each letter is one of the `choices` after its prefix, in their order."""

    def longer(word: Word) -> Iterator[Word]:
        return ((*word, letter) for letter in choices(word))

    waiting: list[Iterator[Word]] = [iter([()])]
    while waiting:
        if len(waiting) > n:
            yield from waiting.pop()
        elif (word := next(waiting[-1], None)) is None:
            waiting.pop()
        else:
            waiting.append(longer(word))

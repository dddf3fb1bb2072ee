"""Finding patterns in permutations: in linear time for length 3 and for the Baxter patterns."""

from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from itertools import combinations, pairwise

from schett.model.objects.permutation import positions_by_value, standardise

Pattern = tuple[int, ...]
Match = tuple[int, ...]


def _find_231(values: Sequence[int]) -> Match | None:
    waiting: list[int] = []
    two = three = -1
    for i, value in enumerate(values):
        if two >= 0 and value < values[two]:
            return two, three, i
        while waiting and values[waiting[-1]] < value:
            two, three = waiting.pop(), i
        waiting.append(i)
    return None


def _find_321(values: Sequence[int]) -> Match | None:
    greatest, three, two = 0, -1, -1
    for i, value in enumerate(values):
        if value >= values[greatest]:
            greatest = i
        elif two >= 0 and value < values[two]:
            return three, two, i
        else:
            three, two = greatest, i
    return None


def find_pattern(values: Sequence[int], pattern: Pattern) -> Match | None:
    """The indices of one occurrence of the pattern, if there is any."""
    if len(pattern) == 3:
        if pattern in ((1, 2, 3), (1, 3, 2), (3, 1, 2)):
            found = find_pattern(values[::-1], pattern[::-1])
            return found and tuple(len(values) - 1 - i for i in found[::-1])
        if pattern == (2, 1, 3):
            return _find_231([-value for value in values])
        return _find_231(values) if pattern == (2, 3, 1) else _find_321(values)
    if not pattern:
        return ()
    if any(find_pattern(values, part) is None for part in triples(pattern)):
        return None
    match = next(occurrences(values, pattern, range(len(values))), None)
    return match and tuple(sorted(match[2:]))


@cache
def triples(pattern: Pattern) -> set[Pattern]:
    return {standardise(triple).values for triple in combinations(pattern, 3)}


@cache
def neighbours(pattern: Pattern) -> list[tuple[int, int]]:
    """For each letter, greatest first, where a match holds its nearest greater letters on each side."""
    places = [0, len(pattern) + 1, *positions_by_value(pattern)[::-1]]
    return [
        (
            places.index(max(other for other in places[:k] if other < place)),
            places.index(min(other for other in places[:k] if other > place)),
        )
        for k, place in enumerate(places[2:], 2)
    ]


def occurrences(values: Sequence[int], pattern: Pattern, tops: Iterable[int]) -> Iterator[Match]:
    """The occurrences whose greatest letter is at one of `tops`.

    A match is (-1, n), the two borders, and then the indices of its letters, greatest first.
    """
    matches: Iterator[Match] = ((-1, len(values), top) for top in tops)
    for left, right in neighbours(pattern)[1:]:
        matches = _extend(values, matches, left, right)
    return matches


def _extend(values: Sequence[int], matches: Iterator[Match], left: int, right: int) -> Iterator[Match]:
    for match in matches:
        ceiling = values[match[-1]]
        for i in range(match[left] + 1, match[right]):
            if values[i] < ceiling:
                yield (*match, i)


def _describe(name: str, match: Iterable[int]) -> str:
    return f"contains {name} at positions {', '.join(str(i + 1) for i in match)}"


def pattern_violation(values: Sequence[int], pattern: Pattern) -> str | None:
    match = find_pattern(values, pattern)
    return None if match is None else _describe("".join(map(str, pattern)), match)


def _find_2_41_3(values: Sequence[int]) -> Match | None:
    # If it occurs, it does with consecutive values as 2 and 3: then between those two a greater
    # letter comes before a smaller one.
    n = len(values)
    next_greater, previous_smaller = [n] * n, [-1] * n
    falling: list[int] = []
    rising: list[int] = []
    for i, value in enumerate(values):
        while falling and values[falling[-1]] < value:
            next_greater[falling.pop()] = i
        while rising and values[rising[-1]] > value:
            rising.pop()
        previous_smaller[i] = rising[-1] if rising else -1
        falling.append(i)
        rising.append(i)
    places = [position - 1 for position in positions_by_value(values)]
    for two, three in pairwise(places):
        if next_greater[two] < previous_smaller[three]:
            one = next(i for i in range(next_greater[two], three) if values[i] < values[two])
            return two, one - 1, one, three
    return None


def baxter_violation(values: Sequence[int]) -> str | None:
    if match := _find_2_41_3(values):
        return _describe("2-41-3", match)
    if match := _find_2_41_3([len(values) + 1 - value for value in values]):
        return _describe("3-14-2", match)
    return None

"""Dyck words: counting, ranking, listing and sampling, for all the Catalan families.

Words are ordered lexicographically with N before E, so the first is ENEN…EN.
"""

from collections.abc import Iterator, Sequence
from itertools import accumulate
from math import comb
from random import Random


def catalan(n: int) -> int:
    return comb(2 * n, n) // (n + 1)


def _closing_first(completions: int, easts: int, norths: int) -> int:
    """How many of the ways to place the remaining steps begin with N (a ratio of ballot numbers)."""
    height = norths - easts
    return completions * (height * (norths + 1)) // ((height + 1) * (norths + easts))


def rank(word: str) -> int:
    easts = norths = len(word) // 2
    completions, before = catalan(easts), 0
    for step in word:
        closing = _closing_first(completions, easts, norths)
        if step == "N":
            completions, norths = closing, norths - 1
        else:
            before, completions, easts = before + closing, completions - closing, easts - 1
    return before


def unrank(n: int, before: int) -> str:
    easts = norths = n
    completions, steps = catalan(n), []
    while norths:
        closing = _closing_first(completions, easts, norths)
        if before < closing:
            steps.append("N")
            completions, norths = closing, norths - 1
        else:
            steps.append("E")
            before, completions, easts = before - closing, completions - closing, easts - 1
    return "".join(steps)


def words_from(n: int, start: int) -> Iterator[str]:
    word = unrank(n, start) if start else "EN" * n
    yield word
    while (turn := word.rfind("NE")) >= 0:
        head = word[:turn] + "E"
        easts = head.count("E")
        word = head + "N" * (2 * easts - len(head)) + "EN" * (n - easts)
        yield word


def decode(code: Sequence[int]) -> str:
    """Each entry says how many optional E steps come before the next N."""
    pieces, height, easts = [], 0, len(code)
    for entry in code:
        forced = height == 0
        rise = forced + entry % (easts + 1 - forced)
        pieces.append("E" * rise + "N")
        height, easts = height + rise - 1, easts - rise
    return "".join(pieces)


def encode(word: str) -> list[int]:
    code, height = [], 0
    for platform in word.split("N")[:-1]:
        code.append(len(platform) - (height == 0))
        height += len(platform) - 1
    return code


def random_forest(trees: int, nodes: int, rng: Random) -> str:
    """A uniform sequence of binary trees in preorder, E for a node and N for an empty branch.

    By the cycle lemma, exactly `trees` rotations of any arrangement of the letters are forests.
    """
    letters = ["E"] * nodes + ["N"] * (nodes + trees)
    rng.shuffle(letters)
    levels = list(accumulate(1 if letter == "E" else -1 for letter in letters))
    cut = levels.index(min(levels) + rng.randrange(trees)) + 1
    return "".join(letters[cut:] + letters[:cut])

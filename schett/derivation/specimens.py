"""The Dyck words that a recurrence is attacked with. Uniform ones are shallow, so most of these are not uniform."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from itertools import chain, permutations, product
from random import Random

from attrs import frozen

from schett.derivation.automaton import Automaton
from schett.derivation.decompositions import Context, contexts, node, trees
from schett.model.families.words import random_forest
from schett.model.objects.paths import heights

_COMBS, _PAIRS, _TRIPLES = map(contexts, (1, 2, 3))
# These put a run in the middle of an object, at two heights, and then first and last. They do not change with
# the run's length, so that what they add to it cannot make a length be passed over.
_FRAMES = (
    (Context("EENNEEN", "NEENN"), "EENN"),
    (Context("ENEEENNE", "NENNEN"), "ENEENENN"),
    (Context("", "EENENN"), ""),
    (Context("EEENNENN", ""), ""),
)


@frozen
class Round:
    """Words by levels of rising cost. `covers` says what was tried, given the last level that was finished.

    A slow expression may not finish them all. There is no answer unless it finishes the level `least`.
    """

    covers: str
    levels: Sequence[int]
    least: int
    words: Callable[[int], Iterable[str]]


def _uniform(size: int, rng: Random) -> str:
    return random_forest(1, size, rng)[:-1]


def _context(size: int, rng: Random) -> Context:
    word = f"{_uniform(size, rng)}N"
    cut = word.index("N", rng.randrange(len(word)))
    return Context(word[:cut], word[cut:-1])


def _framed(context: Context, rng: Random) -> str:
    return _context(rng.randrange(8), rng).fill(context.fill(_uniform(rng.randrange(8), rng)))


def _stretched(unit: Context, size: int) -> Context:
    return unit.times(max(1, 2 * size // len(unit.fill(""))))


def _mixed(size: int, rng: Random) -> str:
    """Stretches of different shapes, each inside the next or beside it. Half the time they are equally long."""
    parts, even, word = rng.choice((1, 2, 2, 3, 4, 8, 24)), rng.random() < 0.5, ""
    for _ in range(parts):
        length = size // parts if even else rng.randint(1, 2 * size // parts + 1)
        unit = _context(min(rng.choice((1, 1, 1, 2, 2, 3, 4, 6, 9, 14, 30, size)), length) or 1, rng)
        stretch = _stretched(unit, length)
        word = stretch.fill(word) if rng.random() < 0.7 else rng.choice(_COMBS).fill(word) + stretch.fill("")
        word = _context(rng.randrange(3), rng).fill(word)
    return word


def _complete(size: int, copies: int) -> str:
    """The complete binary tree, for 1; else the complete plane tree of that degree."""
    word = ""
    while len(word) * max(copies, 2) < 2 * size:
        word = f"E{word}N" * copies + word * (copies == 1)
    return word


def _of_about(size: int, rng: Random, nodes: int) -> Iterator[str]:
    for unit in (*_COMBS, *_PAIRS, *_TRIPLES * (size < 2000)):
        yield _framed(_stretched(unit, size), rng)
    yield from (comb.times(size + 1).fill("") for comb in _COMBS)
    yield from (_complete(size, copies) for copies in (1, 2, 3))
    yield _uniform(size, rng)
    for _ in range(2 + nodes // (size + 100)):
        yield _mixed(size, rng)


def _joined(size: int, automaton: Automaton, rng: Random) -> Iterator[str]:
    """A recurrence with too few states goes wrong where two large branches meet, or where one meets its own trees."""

    def large(size: int) -> str:
        if rng.random() < 0.2:
            return _complete(size, rng.randint(1, 3))
        return _stretched(rng.choice(_COMBS * 3 + _PAIRS), size).fill(rng.choice(automaton.basis))

    def piece() -> str:
        return rng.choice(automaton.basis) if rng.random() < 0.4 else large(rng.randint(size // 4, size))

    for a, b in product(_COMBS, repeat=2):
        for i, j in ((size, size), (size, size // 2), (size // 2, size)):
            yield node(a.times(i).fill(""), b.times(j).fill(""))
            yield a.times(i).fill(b.times(j).fill("EENN"))
    for _ in range(4 + 6000 // (size + 20)):
        word = node(piece(), piece())
        while rng.random() < 0.4:
            word = node(word, piece()) if rng.random() < 0.5 else node(piece(), word)
        yield rng.choice(automaton.contexts).fill(word) if rng.random() < 0.5 else word


def _holding(steps: str, rng: Random) -> str:
    """A Dyck word with these steps in it, whatever they are."""
    levels, spare = heights(steps), rng.randrange(3)
    return "E" * (spare - min(levels)) + steps + "N" * (spare - min(levels) + levels[-1])


def _repeated(k: int, rng: Random) -> Iterator[str]:
    for unit in chain.from_iterable(map(contexts, range(1, 5))):
        yield _framed(unit.times(k), rng)
    for size, share in ((4, 1), (5, 1), (6, 3), (7, 8)):
        for tree in trees(size):
            yield _framed(Context().on_right_of(tree).times(k // share + 1), rng)
    for length, share in ((10, 1), (12, 3)):
        for steps in map("".join, product("EN", repeat=length)):
            if all(steps <= steps[i:] + steps[:i] for i in range(length)):  # one of its rotations holds them all
                yield _holding(steps * (k // share + 1), rng)


def _of_length(k: int, rng: Random) -> Iterator[str]:
    """A run of this length in several places. Random places, and longer periods, go a fraction as far."""
    for comb in _COMBS:
        yield from (comb.times(3 * k - less).fill("") for less in range(3))
        yield from (frame.fill(comb.times(k).fill(seed)) for frame, seed in _FRAMES)
        yield _context(rng.randrange(100), rng).fill(_framed(comb.times(k // 3), rng))
    for unit in _PAIRS:
        if unit not in [comb.times(2) for comb in _COMBS]:
            yield unit.times(k).fill("")
            if k % 2 == 0:
                frame, seed = _FRAMES[0]
                yield frame.fill(unit.times(k // 2).fill(seed))
    if k % 5 == 0:
        yield from (unit.times(k // 5).fill("") for unit in _TRIPLES)


def _middling(k: int, rng: Random) -> Iterator[str]:
    """Two runs that meet, the longer of this length; and some objects of three sizes, so that none is passed over."""
    for i, j in {pair for other in range(1, k + 1) for pair in ((k, other), (other, k))}:
        for a, b in permutations(_COMBS):
            yield a.times(i).fill(b.times(j).fill(""))
            yield a.times(i).fill(b.fill(a.times(j).fill("")))
            yield node(a.times(i).fill(""), a.times(j).fill(""))
    yield from (_uniform(3 * k - less, rng) for less in range(3) for _ in range(4 + 1200 // (k + 4)))


def lessons(automaton: Automaton, rng: Random) -> Iterator[str]:
    """Small words, which are enough to learn nearly every recurrence, and to show that most statistics have none."""
    yield from chain.from_iterable(map(trees, range(8)))
    for size in (6, 12, 24, 48):
        yield from _of_about(size, rng, 1000)
    yield from _joined(2 * automaton.rank + 4, automaton, rng)


def rounds(automaton: Automaton, repeats: int, rng: Random) -> list[Round]:
    sizes = [(32 * repeats) >> halvings for halvings in range(repeats.bit_length(), -1, -1)]
    return [
        Round("every object through size {}", range(9 if repeats < 100 else 11), 8, trees),
        Round(
            "pairs of runs of all lengths up to {}, and uniform objects of every size up to three times that",
            range(1, min(repeats // 10, 64) + 1),
            1,
            partial(_middling, rng=rng),
        ),
        Round(
            "combs and periodic, mixed, complete and uniform objects, of sizes up to about {}",
            sizes,
            256,
            partial(_of_about, rng=rng, nodes=100 * repeats),
        ),
        Round(
            "long branches, of up to {} nodes each, joined to one another and to the recurrence's own trees",
            sizes[:-3],
            64,
            partial(_joined, automaton=automaton, rng=rng),
        ),
        Round(
            "every subtree of up to 5 nodes, and every 10 steps of a Dyck word, repeated {} times; larger ones less",
            [repeats // share for share in (16, 4) if repeats // share >= 16] + [repeats],
            16,
            partial(_repeated, rng=rng),
        ),
        Round(
            "runs and zigzags of every length up to {}, and combs of every size up to three times that",
            range(1, repeats + 1),
            min(repeats, 64),
            partial(_of_length, rng=rng),
        ),
    ]


def shrunk(word: str, fails: Callable[[str], bool]) -> str:
    """A shorter word that still fails. A stretch is replaced by the fewest steps that rise or fall as far."""
    width = len(word)
    while (width := width // 2) >= max(2, len(word) // 16):
        start = 0
        while start < len(word):
            stretch = word[start : start + width]
            rise = 2 * stretch.count("E") - len(stretch)
            shorter = word[:start] + "E" * rise + "N" * -rise + word[start + width :]
            if len(word) - len(shorter) > width // 4 and fails(shorter):
                word = shorter
            else:
                start += width // 2
    return word

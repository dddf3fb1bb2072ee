"""The Catalan families, each through a plain encoding as Dyck words."""

from collections.abc import Callable, Iterator, Sequence
from random import Random

from schett.model.families import words
from schett.model.families.base import RankedFamily, T
from schett.model.families.containment import pattern_violation
from schett.model.objects import BinaryTree, DyckPath, MotzkinPath, Permutation, PlaneTree, WalkPair
from schett.model.objects.permutation import positions_by_value
from schett.model.objects.trees import contour, links_of_word, tree_of, tree_of_contour


class CatalanFamily(RankedFamily[T]):
    """A family whose members of size n match the Dyck words of order n + `shift`."""

    growth = "catalan"

    def __init__(
        self,
        name: str,
        kind: type[T],
        description: str,
        from_word: Callable[[str], T],
        to_word: Callable[[T], str],
        *,
        min_size: int = 0,
        shift: int = 0,
    ) -> None:
        super().__init__(name, kind, description)
        self.from_word, self.to_word, self.min_size, self._shift = from_word, to_word, min_size, shift

    def rank(self, member: T) -> int:
        self.require(member)
        return words.rank(self.to_word(member))

    def decode(self, code: Sequence[int]) -> T:
        # The last entry of a word's code has no choice, so it can be left out or added freely.
        return self.from_word(words.decode([*code, *[0] * (self.min_size + self._shift)]))

    def random_code(self, n: int, rng: Random) -> list[int]:
        return words.encode(words.random_forest(1, n + self._shift, rng)[:-1])[: n - self.min_size]

    def _count(self, n: int) -> int:
        return words.catalan(n + self._shift)

    def _members_from(self, n: int, rank: int) -> Iterator[T]:
        return map(self.from_word, words.words_from(n + self._shift, rank))


# Each class of length 3 is the class of 312 or of 321, perhaps inverted and then perhaps reversed.
SYMMETRY = {
    "312": ("312", False, False),
    "231": ("312", True, False),
    "213": ("312", False, True),
    "132": ("312", True, True),
    "321": ("321", False, False),
    "123": ("321", False, True),
}


class CatalanClass(CatalanFamily[Permutation]):
    """The permutations that avoid one pattern of length 3.

    E takes in the next value. N puts out the newest value waiting (312) or the oldest (321).
    """

    def __init__(self, pattern: str) -> None:
        description = f"permutations that avoid {pattern}"
        super().__init__(f"av{pattern}", Permutation, description, self._run, self._record)
        self._pattern = tuple(map(int, pattern))
        self._base, self._inverted, self._reversed = SYMMETRY[pattern]

    def _run(self, word: str) -> Permutation:
        values, waiting, taken, oldest = list[int](), list[int](), 0, 0
        for platform in word.split("N")[:-1]:
            if platform:
                waiting.extend(range(taken + 1, taken + len(platform) + 1))
                taken += len(platform)
            if platform or self._base == "312":
                values.append(waiting.pop())
            else:
                values.append(waiting[oldest])
                oldest += 1
        if self._inverted:
            values = positions_by_value(values)
        return Permutation(values[::-1] if self._reversed else values)

    def _record(self, p: Permutation) -> str:
        values = p[::-1] if self._reversed else p.values
        pieces, taken = [], 0
        for value in positions_by_value(values) if self._inverted else values:
            pieces.append("E" * (value - taken) + "N")
            taken = max(taken, value)
        return "".join(pieces)

    def _violation(self, candidate: Permutation) -> str | None:
        return pattern_violation(candidate.values, self._pattern)


def _binary_word(tree: BinaryTree) -> str:
    return str(tree).translate({ord("["): "E", ord(","): "N", ord("."): None, ord("]"): None})


_MOTZKIN_STEP = {"EE": "U", "NN": "D", "EN": "H", "NE": "T"}
_MOTZKIN_PAIR = {ord(step): pair for pair, step in _MOTZKIN_STEP.items()}
_SWAP = str.maketrans("EN", "NE")


def _motzkin_path(word: str) -> MotzkinPath:
    return MotzkinPath("".join([_MOTZKIN_STEP[word[i : i + 2]] for i in range(1, len(word) - 1, 2)]))


def _interleave(pair: WalkPair) -> str:
    return "E" + "".join(map(str.__add__, pair.top.steps.translate(_SWAP), pair.bottom.steps)) + "N"


av123, av132, av213, av231, av312, av321 = map(CatalanClass, sorted(SYMMETRY))
dyck = CatalanFamily("dyck", DyckPath, "Dyck paths, by order", DyckPath, lambda path: path.steps)
binary_tree = CatalanFamily(
    "binary_tree", BinaryTree, "binary trees, by nodes", lambda word: tree_of(links_of_word(word)), _binary_word
)
plane_tree = CatalanFamily("plane_tree", PlaneTree, "plane trees, by edges", tree_of_contour, contour)
motzkin = CatalanFamily(
    "motzkin",
    MotzkinPath,
    "two-coloured Motzkin paths, by steps",
    _motzkin_path,
    lambda path: f"E{path.steps.translate(_MOTZKIN_PAIR)}N",
    shift=1,
)
walk_pair = CatalanFamily(
    "walk_pair",
    WalkPair,
    "non-intersecting pairs of walks, by points",
    lambda word: WalkPair(word[1:-1:2].translate(_SWAP), word[2:-1:2]),
    _interleave,
    min_size=1,
)

"""Any class of permutations given by the classical patterns that it avoids.

Members grow by inserting a new maximum. A *site* is a gap between letters, kept as a bit; it is
open when a new maximum there makes no forbidden pattern.
"""

from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from random import Random
from typing import TYPE_CHECKING

from schett.model.families.base import GrownFamily
from schett.model.families.containment import Pattern, find_pattern, occurrences, pattern_violation
from schett.model.families.estimates import extrapolated
from schett.model.objects import Permutation
from schett.model.objects.permutation import positions_by_value

if TYPE_CHECKING:
    from schett.model.families.levels import Tree

State = tuple[tuple[int, ...], int]


def _tree(basis: tuple[Pattern, ...], n: int) -> "Tree":
    from schett.model.families.levels import Tree

    return Tree(basis, n)


@lru_cache(maxsize=256)
def _first_counts(basis: tuple[Pattern, ...], n: int) -> list[int]:
    """The counts up to size n, or as far as a few hundredths of a second go."""
    return _tree(basis, n).counts(work=300_000) if n else [1]


def _split_site(sites: int, site: int) -> int:
    """The sites after a letter is put in `site`, whose two halves inherit its state."""
    return (sites >> site << (site + 1)) | (sites & ((2 << site) - 1))


def _each(sites: int) -> list[int]:
    return [site for site in range(sites.bit_length() - 1, -1, -1) if sites >> site & 1]


class PatternClass(GrownFamily[Permutation]):
    growth = "baxter"
    uniform = False

    def __init__(self, patterns: Iterable[Pattern]) -> None:
        self._patterns = sorted(set(patterns))
        names = ["".join(map(str, pattern)) for pattern in self._patterns]
        super().__init__("av" + "_".join(names), Permutation, f"permutations that avoid {', '.join(names)}")
        # A pattern that contains another forbids nothing more.
        self.basis = tuple(
            p for p in self._patterns if not any(len(q) < len(p) and find_pattern(p, q) for q in self._patterns)
        )
        longest = max(map(len, self._patterns))
        self.comfortable_size = 48 if longest <= 4 else 24 if longest == 5 else 16
        self._seed = ((), int((1,) not in self._patterns))
        self._threats = [self._threat(pattern) for pattern in self._patterns if len(pattern) > 1]
        rising = [len(p) for p in self._patterns if list(p) == sorted(p)]
        falling = [len(p) for p in self._patterns if list(p) == sorted(p, reverse=True)]
        self._monotone = -1 if rising else 1
        if rising and falling:  # Erdős–Szekeres
            self.max_size = (min(rising) - 1) * (min(falling) - 1)

    @staticmethod
    def _threat(pattern: Pattern) -> tuple[Pattern, int, int]:
        """The pattern less its maximum, and where a match of that holds the maximum's two neighbours."""
        top = pattern.index(len(pattern))
        rest = pattern[:top] + pattern[top + 1 :]
        places = [0, len(pattern), *positions_by_value(rest)[::-1]]
        return rest, places.index(top), places.index(top + 1)

    def _insert(self, state: State, site: int, last: bool = False) -> State:
        old, sites = state
        values = (*old[:site], len(old) + 1, *old[site:])
        if last:
            return values, 0
        sites = _split_site(sites, site)
        for rest, left, right in self._threats:
            for match in occurrences(values, rest, [site]):
                sites &= ~((2 << match[right]) - (1 << (match[left] + 1)))
        return values, sites

    def decode(self, code: Sequence[int]) -> Permutation:
        """A code that runs into a dead end gives a monotone member or, in a finite class, that end."""
        state: State = self._seed
        for entry in code:
            if not (sites := _each(state[1])):
                if self.max_size is None:
                    return Permutation(range(1, len(code) + 1)[:: self._monotone])
                break
            # An entry counts letters to pass, and may overshoot: so deleting another entry keeps the shape.
            wanted = len(state[0]) - entry % (len(state[0]) + 3)
            state = self._insert(state, next((site for site in sites if site <= wanted), sites[-1]))
        return Permutation(state[0])

    def random_code(self, n: int, rng: Random) -> list[int]:
        return [rng.randrange(size + 1) for size in range(n)]

    def tree(self, n: int) -> "Tree":
        """The class up to size n ≥ 1, in NumPy. It is refused if growing it cannot fit in memory."""
        tree = _tree(self.basis, n)
        tree.require_room(self.name, self.estimate)
        return tree

    def estimate(self, n: int) -> int:
        return extrapolated(_first_counts(self.basis, min(n, 64)), n, self.max_size) if self._has_size(n) else 0

    def _count(self, n: int) -> int:
        known = _first_counts(self.basis, min(n, 64))
        return extrapolated(known, n) if n < len(known) or not known[-1] else self.tree(n).count()

    def _grow(self, state: State, remaining: int) -> Iterator[State]:
        return (self._insert(state, site, last=not remaining) for site in _each(state[1]))

    def _finish(self, state: State) -> Permutation:
        return Permutation(state[0])

    def _violation(self, candidate: Permutation) -> str | None:
        return next(filter(None, (pattern_violation(candidate.values, p) for p in self._patterns)), None)

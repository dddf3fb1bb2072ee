"""Any class of permutations given by the classical patterns that it avoids.

Members grow by inserting a new maximum. A *site* is a gap between letters, kept as a bit; it is
open when a new maximum there makes no forbidden pattern.
"""

from collections.abc import Iterable, Iterator, Sequence
from itertools import count
from random import Random

from schett.model.errors import InputError
from schett.model.families.base import GrownFamily
from schett.model.families.containment import Pattern, occurrences, pattern_violation
from schett.model.objects import Permutation
from schett.model.objects.permutation import positions_by_value

State = tuple[tuple[int, ...], int]
_LARGEST_COUNTED = 255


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
        self._longest = max(map(len, self._patterns))
        self.comfortable_size = 48 if self._longest <= 4 else 24 if self._longest == 5 else 16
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

    def _counts(self) -> Iterator[int]:
        """The count at each size in turn, without a search for patterns.

        An occurrence of a pattern of length k misses one of any k older letters. So a site is open
        exactly when it is open after each of the k greatest letters, in turn, is deleted.
        """
        yield 1
        k, level = self._longest, {b"": self._seed[1]}
        for n in count(1):
            yield sum(sites.bit_count() for sites in level.values())
            if n >= _LARGEST_COUNTED:
                raise InputError(f"pattern classes are counted up to size {_LARGEST_COUNTED}")
            top, older, level = bytes([n]), level, {}
            deletions = [
                (value, bytes(v - (v > value) for v in range(256)), bytes([value]))
                for value in range(max(n - k, 0) + 1, n)
            ]
            for parent, parent_sites in older.items():
                for site in _each(parent_sites):
                    child = parent[:site] + top + parent[site:]
                    if n < k:
                        level[child] = self._insert((tuple(parent), parent_sites), site)[1]
                        continue
                    sites = _split_site(parent_sites, site)
                    for value, lowered, deleted in deletions:
                        sites &= _split_site(older[child.translate(lowered, deleted)], child.index(value))
                    level[child] = sites

    def estimate(self, n: int) -> int:
        previous, work = 1, 0
        for size, found in enumerate(self._counts()):
            work += found
            if size >= n or not found:
                return found
            if work > 50_000:
                return int(found * found ** (n - size) // previous ** (n - size))
            previous = found
        raise AssertionError

    def _count(self, n: int) -> int:
        return next(found for size, found in enumerate(self._counts()) if size == n or not found)

    def _grow(self, state: State, remaining: int) -> Iterator[State]:
        return (self._insert(state, site, last=not remaining) for site in _each(state[1]))

    def _finish(self, state: State) -> Permutation:
        return Permutation(state[0])

    def _violation(self, candidate: Permutation) -> str | None:
        return next(filter(None, (pattern_violation(candidate.values, p) for p in self._patterns)), None)

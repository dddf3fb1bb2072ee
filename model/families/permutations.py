"""All permutations, and the Baxter permutations."""

from collections.abc import Iterator, Sequence
from itertools import accumulate, permutations
from math import factorial
from random import Random

from schett.model.families.base import GrownFamily, RankedFamily
from schett.model.families.containment import baxter_violation
from schett.model.families.walks import baxter_number, walk_triple
from schett.model.objects import Permutation


class AllPermutations(RankedFamily[Permutation]):
    """Listed in lexicographic order, and coded by the number of smaller letters after each."""

    growth = "factorial"

    def rank(self, member: Permutation) -> int:
        self.require(member)
        before = 0
        for i, value in enumerate(member):
            before = before * (member.size - i) + sum(later < value for later in member[i:])
        return before

    def decode(self, code: Sequence[int]) -> Permutation:
        unused = list(range(len(code), 0, -1))
        return Permutation([unused.pop(~(entry % len(unused))) for entry in code])

    def random_code(self, n: int, rng: Random) -> list[int]:
        return [rng.randrange(choices) for choices in range(n, 0, -1)]

    def sample(self, n: int, rng: Random | None = None) -> Permutation:
        # A shuffle is linear, and decoding is not.
        return Permutation((rng or Random()).sample(range(1, n + 1), n)) if n > 0 else super().sample(n, rng)

    def _count(self, n: int) -> int:
        return factorial(n)

    def _members_from(self, n: int, rank: int) -> Iterator[Permutation]:
        code = [0] * n
        for choices in range(1, n + 1):
            rank, code[-choices] = divmod(rank, choices)
        first = self.decode(code)
        yield first
        for kept in range(n - 2, -1, -1):
            unused = sorted(first[kept:])
            for k in range(code[kept] + 1, len(unused)):
                head = (*first[:kept], unused[k])
                yield from (Permutation(head + tail) for tail in permutations(unused[:k] + unused[k + 1 :]))


class BaxterPermutations(GrownFamily[Permutation]):
    """Listed without Γ: a new maximum goes before a left-to-right maximum or after a right-to-left one."""

    growth = "baxter"

    def decode(self, code: Sequence[int]) -> Permutation:
        # Γ is defined on this family, so it cannot be imported before the family exists.
        from schett.model.bijections.baxter import triple_to_baxter

        return triple_to_baxter(walk_triple.decode(code[:-1])) if code else Permutation(())

    def random_code(self, n: int, rng: Random) -> list[int]:
        return [*walk_triple.random_code(n, rng), 0] if n else []

    def _count(self, n: int) -> int:
        return baxter_number(n)

    def _grow(self, state: tuple[int, ...], remaining: int) -> Iterator[tuple[int, ...]]:
        n = len(state)
        after = [n - i for i, record in enumerate(accumulate(state[::-1], max)) if state[~i] == record]
        before = [i for i, record in enumerate(accumulate(state, max)) if state[i] == record]
        return ((*state[:site], n + 1, *state[site:]) for site in after + before[::-1] or [0])

    def _finish(self, state: tuple[int, ...]) -> Permutation:
        return Permutation(state)

    def _violation(self, candidate: Permutation) -> str | None:
        return baxter_violation(candidate.values)


perm = AllPermutations("perm", Permutation, "all permutations")
baxter = BaxterPermutations("baxter", Permutation, "permutations that avoid 2-41-3 and 3-14-2")

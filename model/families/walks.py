"""Single walks, and non-intersecting triples of walks."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import product
from math import prod
from random import Random

from schett.model.families.base import GrownFamily, weighted_choice
from schett.model.objects import Walk, WalkTriple

Move = tuple[int, ...]  # for the top, middle and bottom walk: 1 to go east, 0 to go north
Gaps = tuple[int, int]


class Walks(GrownFamily[Walk]):
    growth = "catalan"
    min_size = 1
    _seed = ""

    def decode(self, code: Sequence[int]) -> Walk:
        return Walk("".join(["NE"[entry % 2] for entry in code]))

    def random_code(self, n: int, rng: Random) -> list[int]:
        return [rng.getrandbits(1) for _ in range(n - 1)]

    def _count(self, n: int) -> int:
        return 1 << (n - 1)

    def _grow(self, state: str, remaining: int) -> tuple[str, str]:
        return state + "N", state + "E"

    def _finish(self, state: str) -> Walk:
        return Walk(state)


def baxter_number(n: int) -> int:
    older, newer = 1, 1
    for k in range(2, n + 1):
        total = (7 * k * k + 7 * k - 2) * newer + 8 * (k - 1) * (k - 2) * older
        older, newer = newer, total // ((k + 2) * (k + 3))
    return newer


def _moves(gaps: Gaps, remaining: int) -> list[tuple[Move, Gaps]]:
    """The steps after which the walks are still in order, and can still meet."""
    return _moves_within(gaps, min(remaining, sum(gaps) + 2))


@lru_cache(maxsize=1 << 14)
def _moves_within(gaps: Gaps, remaining: int) -> list[tuple[Move, Gaps]]:
    moves: list[tuple[Move, Gaps]] = []
    for top, middle, bottom in product((0, 1), repeat=3):
        upper, lower = gaps[0] + middle - top, gaps[1] + bottom - middle
        if upper >= 0 and lower >= 0 and upper + lower <= remaining:
            moves.append(((top, middle, bottom), (upper, lower)))
    return moves


def _triple(moves: Sequence[Move]) -> WalkTriple:
    return WalkTriple(*("".join(["NE"[move[walk]] for move in moves]) for walk in range(3)))


def _east_steps(n: int, rng: Random) -> int:
    """k, with odds C(n+1, k)·C(n+1, k+1)·C(n+1, k+2): the middle factor proposes, the others veto."""
    m = n + 1

    def accepts(j: int) -> bool:  # with chance C(m, j) / C(m, m // 2)
        return all(rng.randrange(i + 1) < m - i for i in range((m + 1) // 2, max(j, m - j)))

    while True:
        k = rng.getrandbits(m).bit_count() - 1
        if 0 <= k < n and accepts(k) and accepts(k + 2):
            return k


class WalkTriples(GrownFamily[WalkTriple]):
    growth = "baxter"
    min_size = 1
    _seed = ((), (0, 0))

    def decode(self, code: Sequence[int]) -> WalkTriple:
        gaps, taken = (0, 0), []
        for done, entry in enumerate(code, 1):
            moves = _moves(gaps, len(code) - done)
            move, gaps = moves[entry % len(moves)]
            taken.append(move)
        return _triple(taken)

    def random_code(self, n: int, rng: Random) -> list[int]:
        # By the Lindström–Gessel–Viennot lemma, with m steps left and a = (2, 1, 0) + east steps
        # left, the number of ways to finish is proportional to Δ(a) / ∏ aᵢ!·(m + 2 − aᵢ)!.
        k = _east_steps(n, rng)
        left, gaps, code = [k + 2, k + 1, k], (0, 0), []
        for m in range(n - 1, 0, -1):
            moves = _moves(gaps, m - 1)
            odds = [
                (upper + 1)
                * (lower + 1)
                * (upper + lower + 2)
                * prod(a if east else m + 2 - a for a, east in zip(left, move, strict=True))
                for move, (upper, lower) in moves
            ]
            code.append(weighted_choice(odds, rng))
            move, gaps = moves[code[-1]]
            left = [a - east for a, east in zip(left, move, strict=True)]
        return code

    def _count(self, n: int) -> int:
        return baxter_number(n)

    def _grow(self, state: tuple[tuple[Move, ...], Gaps], remaining: int) -> Iterator[object]:
        return (((*state[0], move), gaps) for move, gaps in _moves(state[1], remaining))

    def _finish(self, state: tuple[tuple[Move, ...], Gaps]) -> WalkTriple:
        return _triple(state[0])


walk = Walks("walk", Walk, "walks of north and east steps, by points")
walk_triple = WalkTriples("walk_triple", WalkTriple, "non-intersecting triples of walks, by points")

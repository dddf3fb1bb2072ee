"""Restricted Laguerre histories."""

from collections.abc import Iterator, Sequence
from math import factorial
from random import Random

from schett.model.families.base import GrownFamily, weighted_choice
from schett.model.objects import LaguerreHistory
from schett.model.objects.paths import RISE

State = tuple[str, tuple[int, ...], int]


def _weight_counts(height: int, remaining: int) -> dict[str, int]:
    """How many weights each step may carry; none, if the path could not then return in time."""
    return {step: height + (step in "UH") if height + RISE[step] <= remaining else 0 for step in "HDTU"}


class Histories(GrownFamily[LaguerreHistory]):
    growth = "factorial"
    _seed = ("", (), 0)

    def decode(self, code: Sequence[int]) -> LaguerreHistory:
        steps, weights, height = [], [], 0
        for done, entry in enumerate(code, 1):
            counts = _weight_counts(height, len(code) - done)
            weight = entry % sum(counts.values())
            for step, count in counts.items():
                if weight < count:
                    steps.append(step)
                    break
                weight -= count
            weights.append(weight)
            height += RISE[steps[-1]]
        return LaguerreHistory("".join(steps), weights)

    def random_code(self, n: int, rng: Random) -> list[int]:
        # From height h, m more steps can be taken in m!·C(m, h) ways.
        code, h = [], 0
        for m in range(n, 0, -1):
            counts = list(_weight_counts(h, m - 1).values())
            step = weighted_choice([(h + 1) * (m - h), h * h, h * (m - h), (m - h) * (m - h - 1)], rng)
            code.append(sum(counts[:step]) + rng.randrange(counts[step]))
            h += RISE["HDTU"[step]]
        return code

    def _count(self, n: int) -> int:
        return factorial(n)

    def _grow(self, state: State, remaining: int) -> Iterator[State]:
        steps, weights, height = state
        for step, count in _weight_counts(height, remaining).items():
            for weight in range(count):
                yield steps + step, (*weights, weight), height + RISE[step]

    def _finish(self, state: State) -> LaguerreHistory:
        return LaguerreHistory(state[0], state[1])


laguerre = Histories("laguerre", LaguerreHistory, "restricted Laguerre histories, by steps")

"""Draws by rejection have exactly the right odds."""

from collections import Counter
from contextlib import suppress
from fractions import Fraction
from itertools import product
from math import comb, log
from random import Random

import pytest

from schett.model.families.draws import log_concave_draw


def draw(weights, rng):
    return log_concave_draw(range(len(weights)), lambda k: log(weights[k]), lambda a, b: (weights[a], weights[b]), rng)


class OneRound:
    """Chance that makes the given choices in the first round, and notes how likely they are to be accepted."""

    def __init__(self, halvings, offset, side):
        self.bits, self.offset, self.ranges = [0] * halvings + [1, side], offset, []

    def getrandbits(self, _):
        return self.bits.pop(0)

    def randrange(self, stop):
        self.ranges.append(stop)
        return self if len(self.ranges) > 1 else self.offset

    def __lt__(self, winners):
        self.acceptance = Fraction(winners, self.ranges[1])
        return True


BINOMIALS = [
    [comb(n, k) * up**k * down ** (n - k) for k in range(n + 1)]
    for n, up, down in [(3, 1, 1), (40, 1, 1), (40, 1, 49), (40, 49, 1)]
]


@pytest.mark.parametrize("weights", [*BINOMIALS, [5], [1] * 6])
def test_each_value_has_its_weight(weights):
    draw(weights, first := OneRound(0, 0, 1))
    chances = Counter()
    for halvings, offset, side in product(range(len(weights)), range(first.ranges[0]), (0, 1)):
        with suppress(IndexError):  # it fell outside, and asks for a second round
            value = draw(weights, rng := OneRound(halvings, offset, side))
            assert rng.acceptance <= 1
            chances[value] += rng.acceptance / 2**halvings
    assert [chances[k] / chances.total() for k in range(len(weights))] == [Fraction(w, sum(weights)) for w in weights]


@pytest.mark.parametrize(
    ("weights", "drawn"),
    [
        (BINOMIALS[0], [3, 0, 2, 3, 2, 2, 2, 2, 2, 2, 1, 1]),
        (BINOMIALS[1], [21, 25, 23, 21, 17, 19, 19, 23, 25, 19, 13, 17]),
        ([1, 2, 3, 4, 5], [2, 1, 1, 2, 3, 3, 3, 3, 4, 4, 3, 4]),
        ([1, 4, 1], [1, 1, 2, 1, 1, 1, 1, 1, 1, 2, 1, 1]),
        ([5, 4, 3, 2, 1], [3, 4, 1, 1, 0, 1, 0, 0, 0, 0, 0, 1]),
    ],
)
def test_a_seed_keeps_its_draws(weights, drawn):
    rng = Random(0)
    assert [draw(weights, rng) for _ in drawn] == drawn

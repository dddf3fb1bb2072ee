"""What the codes of the textbook's families give, and the exact odds of their samplers."""

from collections import Counter
from contextlib import suppress
from fractions import Fraction
from math import exp
from random import Random
from types import SimpleNamespace

import pytest

from schett.model import InputError
from schett.model.textbook import permutation_families, sequence_families, set_partitions
from schett.model.textbook.permutation_families import derangement, involution
from schett.model.textbook.sequence_families import ascent_sequence, inversion_sequence, parking_function
from schett.model.textbook.sequence_statistics import sequence_ascent_count
from schett.model.textbook.set_partitions import set_partition

any_sequence = sequence_ascent_count.domain


def odds_of(family, n, draws):
    """The chance of each sample, over every way for at most so many calls of `randrange` to go."""
    chances, waiting = Counter(), [((), Fraction(1))]
    while waiting:
        choices, chance = waiting.pop()
        left = list(choices[::-1])

        def randrange(*ends, choices=choices, chance=chance, left=left):
            if not left and len(choices) < draws:
                waiting.extend(((*choices, each), chance / len(range(*ends))) for each in range(*ends))
            return left.pop()

        with suppress(IndexError):
            code = family.random_code(n, SimpleNamespace(randrange=randrange))
            chances[family.decode(code)] += chance
    return chances


@pytest.mark.parametrize(
    ("family", "n"),
    [(derangement, 4), (ascent_sequence, 4), (inversion_sequence, 4), (parking_function, 3), (any_sequence, 2)],
    ids=str,
)
def test_a_sampler_is_exactly_uniform(family, n):
    chances = odds_of(family, n, n)
    assert (set(chances), len(set(chances.values()))) == (set(family.members(n)), 1)
    assert (family.uniform, family.counts_quickly, family.comfortable_size) == (True, True, 1200)


@pytest.mark.parametrize("pairs", range(3))
def test_involutions_with_so_many_pairs_are_equally_likely(pairs, monkeypatch):
    monkeypatch.setattr(permutation_families, "log_concave_draw", lambda *_: pairs)
    expected = [p for p in involution.members(5) if sum(value > i for i, value in enumerate(p, 1)) == pairs]
    assert odds_of(involution, 5, 5) == dict.fromkeys(expected, Fraction(1, len(expected)))


@pytest.mark.parametrize(
    ("module", "family", "n", "first", "weights"),
    [
        (permutation_families, involution, 7, 0, [1, 21, 105, 105]),
        (set_partitions, set_partition, 3, 1, [1, 4, Fraction(27, 6), Fraction(64, 24)]),
    ],
)
def test_the_first_draw_of_a_sampler_has_the_right_weights(module, family, n, first, weights, monkeypatch):
    asked = []
    monkeypatch.setattr(module, "log_concave_draw", lambda *arguments: asked.append(arguments) or 1)
    family.sample(n)
    ((values, log_weight, odds, _),) = asked
    assert (values[0], values[-1] > 10**18) == (first, family is set_partition)
    for k, weight in enumerate(weights, first):
        assert exp(log_weight(k) - log_weight(first)) == pytest.approx(weight)
        assert 1 / Fraction(*odds(first, k)) == weight


@pytest.mark.parametrize(
    ("family", "code", "member"),
    [
        (involution, [0, 2, 5, 0, 0], "[1,4,3,2,5]"),
        (derangement, [0] * 5, "[2,1,4,5,3]"),
        (derangement, [4], "[]"),
        (ascent_sequence, [-1] * 5, "[0,1,2,3,4]"),
        (ascent_sequence, [3, 3, 3, 3, -1, -1], "[0,1,0,0,2,3]"),
        (inversion_sequence, [5, -1, 7, 2], "[0,1,1,2]"),
        (parking_function, [3, 3, 0], "[1,1,2]"),
        (set_partition, [9, -1, 3, 1], "{{1,3},{2,4}}"),
    ],
    ids=str,
)
def test_what_a_code_gives(family, code, member):
    assert str(family.decode(code)) == member


@pytest.mark.parametrize(("limit", "ask"), [("LARGEST_COUNTED", "count"), ("LARGEST_UNIFORM", "sample")])
def test_a_limit_is_itself_allowed(limit, ask, monkeypatch):
    monkeypatch.setattr(sequence_families, limit, 5)
    assert getattr(ascent_sequence, ask)(5)
    with pytest.raises(InputError, match=r"up to size 5$"):
        getattr(ascent_sequence, ask)(6)


def test_a_seed_keeps_its_code():
    assert ascent_sequence.random_code(12, Random(0)) == [0, 1, 0, 1, 3, 4, 2, 3, 4, 5, 8, 3]
    assert involution.random_code(12, Random(0)) == [0, 6, 0, 0, 3, 0, 3, 0, 3, 0, 0, 0]

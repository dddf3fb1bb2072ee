"""The laws that every family inherits."""

from collections import Counter
from itertools import chain, permutations
from random import Random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.stats import chisquare

from schett import model as m
from schett.kit import load
from schett.properties.literal import contains

CLASSES = ["av1324", "av2413_3142", "av1342", "av12", "av1", "av123_321", "av132_4321", "av25314"]
BUILT_IN = [*m.FAMILIES.values(), *load("classics").own_families.values()]
FAMILIES = [*BUILT_IN, *map(m.family, CLASSES), m.increasing_trees_on([1, 1, 2, 2, 2])]
each_family = pytest.mark.parametrize("family", FAMILIES, ids=str)


@each_family
def test_members_are_counted_and_never_repeat(family):
    for n in range(7):
        listed = list(family.members(n))
        assert len(set(listed)) == len(listed) == family.count(n)
        assert all(member in family and member.size == n for member in listed)


@each_family
def test_branches_part_the_members(family):
    count = family.branches(6)
    parts = (family.branch_members(6, start, min(start + 7, count)) for start in range(0, count, 7))
    assert list(chain(*parts)) == list(family.members(6))


@each_family
@settings(derandomize=True, max_examples=30, deadline=None)
@given(st.lists(st.integers(-3, 300), max_size=20))
def test_every_code_is_a_member(family, code):
    assert family.decode(code) in family


@pytest.mark.parametrize("family", [each for each in FAMILIES if isinstance(each, m.RankedFamily)], ids=str)
def test_rank_undoes_unrank(family):
    for rank, member in enumerate(family.members(5)):
        assert (family.rank(member), family.unrank(5, rank)) == (rank, member)
    far = family.count(200) * 2 // 3
    assert family.rank(family.unrank(200, far)) == far
    with pytest.raises(m.InputError):
        family.unrank(5, family.count(5))


@pytest.mark.parametrize("family", [each for each in FAMILIES if each.uniform], ids=str)
def test_sampling_is_uniform(family):
    rng = Random(1)
    n = 5 if family.count(5) < 1000 else 4
    seen = Counter(family.sample(n, rng) for _ in range(60 * family.count(n)))
    assert set(seen) == set(family.members(n))
    assert chisquare(list(seen.values())).pvalue > 0.001


def test_the_test_of_uniformity_can_fail():
    rng = Random(1)
    seen = Counter(m.dyck.decode([rng.randrange(256) for _ in range(5)]) for _ in range(60 * 42))
    assert chisquare(list(seen.values())).pvalue < 0.001


@pytest.mark.parametrize("name", CLASSES)
def test_a_pattern_class_is_what_filtering_gives(name):
    everything = [m.Permutation(p) for p in permutations(range(1, 8))]
    avoiders = {p for p in everything if not any(contains(p, pattern) for pattern in name[2:].split("_"))}
    assert avoiders == set(m.family(name).members(7)) == {p for p in everything if p in m.family(name)}


def test_known_counts():
    assert m.family("av1324").count(10) == 591950
    assert [m.baxter.count(n) for n in range(9)] == [1, 1, 2, 6, 22, 92, 422, 2074, 10754]


def test_listing_is_lazy():
    assert [next(family.members(300)).size for family in BUILT_IN] == [300] * len(BUILT_IN)

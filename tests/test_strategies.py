"""A seed does not fix what Hypothesis draws: it also takes constants from whichever modules are loaded.

So each test here must pass with any seeds, and those that rest on luck have several.
"""

from random import Random

import pytest
from hypothesis import HealthCheck, Phase, find, given, seed, settings
from hypothesis import strategies as st
from hypothesis.errors import InvalidArgument

from schett import model as m
from schett import strategies
from schett.kit import load
from schett.model import statistics as s

SEARCH = settings(max_examples=3000, database=None, deadline=None)
BUILT_IN = [*m.FAMILIES.values(), *load("classics").own_families.values()]
FAMILIES = [*BUILT_IN, m.family("av1324")]


def smallest(strategy, condition, attempt=0):
    return find(strategy, condition, settings=SEARCH, random=Random(attempt))


def examples(strategy, count, enough=bool):
    """So many examples, and so many more, at most four times over, while they are not enough."""
    drawn = []

    @settings(SEARCH, max_examples=count, phases=[Phase.generate], suppress_health_check=[HealthCheck.too_slow])
    @given(strategy)
    def collect(example):
        drawn.append(example)

    for attempt in range(5):
        seed(attempt)(collect)()
        if enough(drawn):
            break
    return drawn


@pytest.mark.parametrize("family", FAMILIES, ids=str)
def test_each_member_of_a_small_size_is_reached(family):
    n = 4 if family.count(4) < 100 else 3
    listed = set(family.members(n))
    assert set(examples(strategies.members(family, min_size=n, max_size=n), 500, listed.issubset)) == listed


@pytest.mark.parametrize("family", BUILT_IN, ids=str)
def test_examples_are_members_both_small_and_large(family):
    drawn = examples(strategies.members(family), 100, lambda drawn: max(member.size for member in drawn) >= 1000)
    assert all(member in family for member in drawn)
    assert min(member.size for member in drawn) <= 1
    assert max(member.size for member in drawn) >= 1000


def test_extreme_shapes_are_drawn():
    def has_a_long_arm(trees):
        return max(map(s.left_arm, trees)) > 100

    assert has_a_long_arm(examples(strategies.binary_trees(), 300, has_a_long_arm))


@pytest.mark.parametrize(
    ("strategy", "condition", "size"),
    [
        (strategies.permutations(), lambda p: p not in m.av231, 3),
        (strategies.avoiders("231"), lambda p: s.nonoverlapping_descents(p) >= 2, 4),
        (strategies.avoiders("321"), lambda p: s.left_peaks(p) != s.descents(p), 2),
        (strategies.avoiders("1324"), lambda p: p not in m.av321, 3),
        (strategies.baxter_permutations(), lambda p: p not in m.av231, 3),
        (strategies.binary_trees(), lambda tree: s.left_chain_pairs(tree) >= 2, 4),
        (strategies.plane_trees(), lambda tree: s.marked_node_count(tree) >= 2, 4),
        (strategies.dyck_paths(), lambda path: "EEE" in path.steps, 3),
        (strategies.motzkin_paths(), lambda path: "UU" in path.steps, 4),
        (strategies.laguerre_histories(), lambda history: any(history.weights), 3),
        (strategies.walk_pairs(), lambda pair: pair.top != pair.bottom, 3),
        (strategies.walk_triples(), lambda triple: triple.middle != triple.bottom, 3),
        (strategies.involutions(), lambda p: p not in m.av321, 3),
        (strategies.derangements(), lambda p: s.cycle_count(p) >= 2, 4),
        (strategies.derangements(min_size=1), lambda p: True, 2),
        (strategies.inversion_sequences(), lambda e: 3 in e, 4),
        (strategies.ascent_sequences(), lambda e: list(e) != sorted(e), 3),
        (strategies.parking_functions(), lambda e: len(set(e)) >= 3, 3),
        (strategies.set_partitions(), lambda partition: len(partition) >= 3, 3),
    ],
)
def test_find_shrinks_to_the_smallest_size(strategy, condition, size):
    sizes = [smallest(strategy, condition, attempt).size for attempt in (0, 1)]
    assert sizes == [size, size] or (size in sizes and smallest(strategy, condition, 2).size == size)


@pytest.mark.parametrize(
    ("strategy", "condition"),
    [
        (strategies.inversion_sequences(max_size=300), lambda e: 3 in e),
        (strategies.motzkin_paths(max_size=300), lambda path: "UU" in path.steps),
    ],
)
def test_an_entry_that_wraps_around_does_not_stop_the_shrinking(strategy, condition):
    assert sum(smallest(strategy, condition, attempt).size == 4 for attempt in range(20)) >= 18


@pytest.mark.parametrize(
    ("strategy", "text"),
    [
        (strategies.permutations, "[1,2,3]"),
        (strategies.baxter_permutations, "[1,2,3]"),
        (strategies.binary_trees, "[.,[.,[.,.]]]"),
        (strategies.plane_trees, "[[],[],[]]"),
        (strategies.increasing_trees, "1[2[3[.,.],.],.]"),
        (strategies.weakly_increasing_trees, "1[1[1[.,.],.],.]"),
        (strategies.dyck_paths, "ENENEN"),
        (strategies.motzkin_paths, "TTT"),
        (strategies.laguerre_histories, "HHH:[0,0,0]"),
        (strategies.walks, "NN"),
        (strategies.walk_pairs, "EE/EE"),
        (strategies.walk_triples, "NN/NN/NN"),
        (strategies.multisets, "{1,1,1}"),
        (strategies.involutions, "[1,2,3]"),
        (strategies.derangements, "[2,3,1]"),
        (strategies.inversion_sequences, "[0,0,0]"),
        (strategies.ascent_sequences, "[0,0,0]"),
        (strategies.parking_functions, "[1,1,1]"),
        (strategies.set_partitions, "{{1,2,3}}"),
    ],
)
def test_each_shrinks_towards_what_its_docstring_says(strategy, text):
    assert str(smallest(strategy(), lambda member: member.size >= 3)) == text


@pytest.mark.parametrize("kind", [*dict.fromkeys(each.kind for each in FAMILIES), m.Multiset])
def test_classes_are_registered(kind):
    assert all(isinstance(example, kind) for example in examples(st.from_type(kind), 5))


@pytest.mark.parametrize(
    "sizes", [{"min_size": -1}, {"min_size": 3, "max_size": 2}, {"max_size": 1.5}, {"max_size": 0}]
)
def test_impossible_sizes_are_invalid_arguments(sizes):
    with pytest.raises(InvalidArgument):
        strategies.walk_pairs(**sizes)


def test_an_empty_size_is_an_invalid_argument():
    with pytest.raises(InvalidArgument, match="derangement has no member"):
        strategies.derangements(min_size=1, max_size=1)

from random import Random

import pytest
from hypothesis import Phase, find, given, settings
from hypothesis import strategies as st
from hypothesis.errors import InvalidArgument

from schett import model as m
from schett import strategies
from schett.model import statistics as s

SEARCH = settings(max_examples=3000, database=None, deadline=None)
FAMILIES = [*m.FAMILIES.values(), m.family("av1324")]


def smallest(strategy, condition):
    return find(strategy, condition, settings=SEARCH, random=Random(0))


def examples(strategy, count):
    drawn = []

    @settings(max_examples=count, derandomize=True, deadline=None, phases=[Phase.generate])
    @given(strategy)
    def collect(example):
        drawn.append(example)

    collect()
    return drawn


@pytest.mark.parametrize("family", FAMILIES, ids=str)
def test_each_member_of_size_four_is_reached(family):
    assert set(examples(strategies.members(family, min_size=4, max_size=4), 500)) == set(family.members(4))


@pytest.mark.parametrize("family", m.FAMILIES.values(), ids=str)
def test_examples_are_members_both_small_and_large(family):
    drawn = examples(strategies.members(family), 100)
    assert all(member in family for member in drawn)
    assert min(member.size for member in drawn) <= 1
    assert max(member.size for member in drawn) >= 1000


def test_extreme_shapes_are_drawn():
    assert any(s.left_arm(tree) > 100 for tree in examples(strategies.binary_trees(), 300))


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
    ],
)
def test_find_shrinks_to_the_smallest_size(strategy, condition, size):
    assert smallest(strategy, condition).size == size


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

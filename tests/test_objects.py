import pickle
from random import Random

import attrs
import pytest

from schett import model as m
from schett.model import bijections
from schett.model.catalogue import BIJECTIONS
from schett.model.families.shapes import extreme_code
from schett.model.notation.data import to_json
from schett.model.operations import Bijection

LARGE = 100_000


@pytest.mark.parametrize(
    ("kind", "arguments", "message"),
    [
        (m.Permutation, [[1, 3]], "position 2 holds 3"),
        (m.Permutation, [[2, 1, 2]], "positions 1 and 3 both hold 2"),
        (m.Permutation, [[1.0]], "entry 1 is 1.0, not an integer"),
        (m.Permutation, [[True]], "entry 1 is True"),
        (m.BinaryTree, ["OO"], "node 2 has no parent"),
        (m.BinaryTree, ["BO"], "1 of its nodes missing"),
        (m.PlaneTree, [[1, -1]], "node 2 has -1 children"),
        (m.IncreasingTree, ["LO", [2, 1]], "node 2 has label 1, below its parent's 2"),
        (m.DyckPath, ["ENNE"], "step 3 crosses the diagonal"),
        (m.DyckPath, ["EEN"], "ends 1 away from the diagonal"),
        (m.Walk, ["ENX"], "step 3 is 'X'"),
        (m.WalkPair, ["EN", "NE"], "step 1 takes the top walk below the bottom walk"),
        (m.WalkPair, ["N", "E"], "end at different points"),
        (m.WalkTriple, ["NE", "EN", "NE"], "middle walk below the bottom walk"),
        (m.WalkTriple, ["EN", "NE", "EN"], "top walk below the middle walk"),
        (m.LaguerreHistory, ["H", [-1]], "step 1 has weight -1"),
        (m.IncreasingTree, ["RO", [2, 1]], "node 2 has label 1, below its parent's 2"),
        (m.IncreasingTree, ["RO", [1]], "there are 2 nodes and 1 labels"),
        (m.MotzkinPath, ["HDU"], "step 2 goes below the axis"),
        (m.LaguerreHistory, ["UD", [0, 1]], "step 2 has weight 1"),
        (m.LaguerreHistory, ["T", [0]], "T on the axis"),
        (m.Multiset, [[2, 0]], "entry 2 is 0"),
    ],
)
def test_an_invalid_object_names_the_invariant_and_the_place(kind, arguments, message):
    with pytest.raises(m.InvalidObjectError, match=message):
        kind(*arguments)


@pytest.mark.parametrize("family", m.FAMILIES.values(), ids=str)
def test_objects_are_frozen_and_slotted(family):
    member = next(family.members(2))
    assert not hasattr(member, "__dict__")
    with pytest.raises(attrs.exceptions.FrozenInstanceError):
        setattr(member, attrs.fields(type(member))[0].name, None)


@pytest.mark.parametrize(
    ("function", "argument", "message"),
    [
        (m.lookup("Upsilon"), [2, 3, 1, 4], "contains 231 at positions 1, 2, 3"),
        (m.lookup("Gamma"), [2, 4, 1, 3], "2-41-3"),
        (m.lookup("Theta"), [], "starts at size 1"),
        (m.lookup("mark"), m.Permutation([1]), "takes a plane tree, not a permutation"),
        (bijections.first_letter_decomposition, m.Permutation([]), "size 0 has no decomposition"),
        (bijections.first_letter_decomposition, m.Permutation([2, 3, 1]), "contains 231"),
        (bijections.lift_right_branch, m.BinaryTree("RO"), "needs a root that has a left child"),
    ],
)
def test_a_map_says_why_an_object_is_outside_its_domain(function, argument, message):
    with pytest.raises(m.DomainError, match=message):
        function(argument)


def large_members(family):
    """The two deepest shapes, and a random one."""
    rng, length = Random(0), family.code_length(LARGE)
    random = family.random_code(LARGE, rng) if family.growth == "catalan" else rng.choices(range(99), k=length)
    return map(family.decode, [extreme_code(0, length), extreme_code(1, length), random])


@pytest.mark.parametrize("family", m.FAMILIES.values(), ids=str)
def test_nothing_recurses_on_large_objects(family):
    for member in large_members(family):
        assert member.size == LARGE
        assert member in family
        copies = pickle.loads(pickle.dumps(member)), m.read(family.kind, str(member))
        assert copies == (member, member)
        assert hash(copies[0]) == hash(member)
        assert m.read(family.kind, to_json(member)) == member


@pytest.mark.parametrize("family", [m.perm, m.binary_tree, m.plane_tree, m.dyck, m.walk], ids=str)
def test_statistics_work_on_large_objects(family):
    for member in large_members(family):
        for operation in m.OPERATIONS.values():
            if operation.domain is family and not isinstance(operation, Bijection):
                assert isinstance(operation(member), operation.returns)


@pytest.mark.parametrize("bijection", BIJECTIONS, ids=lambda each: each.symbol)
def test_round_trips_work_on_large_objects(bijection):
    for member in large_members(bijection.domain):
        assert bijection.inverse(bijection(member)) == member

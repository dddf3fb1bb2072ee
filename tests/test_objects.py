import pickle
from random import Random

import attrs
import pytest

from schett import model as m
from schett.model import bijections
from schett.model.catalogue import BIJECTIONS
from schett.model.families.shapes import extreme_code
from schett.model.notation.data import to_json
from schett.model.objects import slots
from schett.model.objects.links import Links
from schett.model.objects.permutation import standardise
from schett.model.operations import Bijection

LARGE = 100_000


def message(error, function, *arguments):
    with pytest.raises(error) as raised:
        function(*arguments)
    return str(raised.value)


@pytest.mark.parametrize(
    ("kind", "arguments", "cause"),
    [
        (m.Permutation, [[1, 3]], "position 2 holds 3, which is outside 1..2"),
        (m.Permutation, [[2, 0]], "position 2 holds 0, which is outside 1..2"),
        (m.Permutation, [[2, 1, 2]], "positions 1 and 3 both hold 2"),
        (m.Permutation, [[1.0]], "entry 1 is 1.0, not an integer"),
        (m.Permutation, [[True]], "entry 1 is True, not an integer"),
        (m.BinaryTree, ["OO"], "node 2 has no parent: the tree is complete before it"),
        (m.BinaryTree, ["BO"], "the tree ends with 1 of its nodes missing"),
        (m.BinaryTree, ["LX"], "node 2 is 'X', not one of B, L, R, O"),
        (m.PlaneTree, [[1, -1]], "node 2 has -1 children"),
        (m.IncreasingTree, ["LO", [2, 1]], "node 2 has label 1, below its parent's 2"),
        (m.IncreasingTree, ["RO", [2, 1]], "node 2 has label 1, below its parent's 2"),
        (m.IncreasingTree, ["RO", [1]], "there are 2 nodes and 1 labels"),
        (m.IncreasingTree, ["L", [1]], "the tree ends with 1 of its nodes missing"),
        (m.DyckPath, ["ENNE"], "step 3 crosses the diagonal"),
        (m.DyckPath, ["EEEN"], "step 4, the last, ends 2 away from the diagonal"),
        (m.DyckPath, ["UD"], "step 1 is 'U', not one of E, N"),
        (m.MotzkinPath, ["HDU"], "step 2 goes below the axis"),
        (m.MotzkinPath, ["HXY"], "step 2 is 'X', not one of U, D, H, T"),
        (m.Walk, ["ENX"], "step 3 is 'X', not one of E, N"),
        (m.Walk, [["E"]], "expected a word in E, N, not ['E']"),
        (m.WalkPair, ["EN", "NE"], "step 1 takes the top walk below the bottom walk"),
        (m.WalkPair, ["NEE", "ENN"], "step 3 takes the top walk below the bottom walk"),
        (m.WalkPair, ["N", "E"], "the top and bottom walks end at different points"),
        (m.WalkPair, ["N", "EN"], "the top walk has 1 steps and the bottom walk 2"),
        (m.WalkTriple, ["NE", "EN", "NE"], "step 1 takes the middle walk below the bottom walk"),
        (m.WalkTriple, ["EN", "NE", "EN"], "step 1 takes the top walk below the middle walk"),
        (m.LaguerreHistory, ["H", [-1]], "step 1 has weight -1, which is outside 0..0"),
        (m.LaguerreHistory, ["UD", [0, 1]], "step 2 has weight 1, which is outside 0..0"),
        (m.LaguerreHistory, ["UD", [0]], "there are 2 steps and 1 weights"),
        (m.LaguerreHistory, ["T", [0]], "step 1 is T on the axis, where it can carry no weight"),
        (m.Multiset, [[2, 0]], "entry 2 is 0, and lengths are positive"),
    ],
)
def test_an_invalid_object_names_the_invariant_and_the_place(kind, arguments, cause):
    assert message(m.InvalidObjectError, kind, *arguments) == cause


@pytest.mark.parametrize(
    ("kind", "data", "wanted"),
    [
        (m.BinaryTree, [None], "null or [left, right]"),
        (m.IncreasingTree, [None, None], "null or [label, left, right]"),
        (m.PlaneTree, 3, "a list of children"),
    ],
)
def test_data_of_the_wrong_shape_name_the_right_one(kind, data, wanted):
    assert message(m.InvalidObjectError, kind.from_data, data) == f"expected {wanted}, not {data}"


def test_positions_count_from_one():
    p = m.Permutation([3, 1, 2])
    assert ([p(1), p(3), p[1], len(p)], standardise(iter([9, 0, 4]))) == ([3, 2, 1, 3], p)
    assert [message(IndexError, p, i) for i in (0, 4)] == [f"position {i} is outside 1..3" for i in (0, 4)]


def test_multisets_add_and_subtract():
    whole = m.Multiset([1, 3]) + m.Multiset([1])
    assert (str(whole), whole.size, len(whole), whole - m.Multiset([1, 3])) == ("{3,1,1}", 5, 3, m.Multiset([1]))
    assert m.Multiset() - m.Multiset() == whole - whole == m.Multiset()
    assert message(m.DomainError, whole.__sub__, m.Multiset([2])) == "{2} is not contained in {3,1,1}"


@pytest.mark.parametrize(
    ("member", "convention", "data"),
    [
        (m.Permutation([2, 3, 1]), "replaced by its inverse", [3, 1, 2]),
        (m.DyckPath("ENEENN"), "mirrored", "EENNEN"),
        (m.MotzkinPath("UHDT"), "with the steps H and T swapped", "UTDH"),
        (m.BinaryTree("LRO"), "mirrored", [None, [[None, None], None]]),
        (m.PlaneTree([2, 0, 1, 0]), "mirrored", [[[]], []]),
    ],
)
def test_how_others_write_an_object(member, convention, data):
    assert member.conventions[convention](m.to_data(member)) == data


@pytest.mark.parametrize("seed", range(3))
def test_slots_fill_as_in_a_plain_list_however_often_they_split(monkeypatch, seed):
    monkeypatch.setattr(slots, "_LEAF_CAPACITY", 3)
    monkeypatch.setattr(slots, "_FAN_OUT", 3)
    rng, links = Random(seed), Links.unlinked(300)
    steps, choices, vacant = "U" * 20 + "".join(rng.choices("UUUHTD", k=280)), [], [([0], 0)]
    for node, step in enumerate(steps):
        choices.append(place := rng.randrange(len(vacant)))
        side, parent = vacant[place]
        side[parent] = node
        vacant[place : place + 1] = [(links.left, node)] * (step in "UT") + [(links.right, node)] * (step in "UH")
    assert slots.fill_slots(steps, choices) == links
    with pytest.raises(ValueError, match="shorter"):
        slots.fill_slots(steps, choices[:-1])


@pytest.mark.parametrize("family", m.FAMILIES.values(), ids=str)
def test_objects_are_frozen_and_slotted(family):
    member = next(family.members(2))
    assert not hasattr(member, "__dict__")
    with pytest.raises(attrs.exceptions.FrozenInstanceError):
        setattr(member, attrs.fields(type(member))[0].name, None)


@pytest.mark.parametrize(
    ("function", "argument", "cause"),
    [
        (m.lookup("Upsilon"), [2, 3, 1, 4], "contains 231 at positions 1, 2, 3"),
        (m.lookup("Gamma"), [2, 4, 1, 3], "2-41-3"),
        (m.lookup("Theta"), [], "starts at size 1"),
        (m.lookup("mark"), m.Permutation([1]), "takes a plane tree, not a permutation"),
        (bijections.first_letter_decomposition, m.Permutation([]), "^an object of size 0 has no decomposition$"),
        (bijections.first_letter_decomposition, m.Permutation([2, 3, 1]), "contains 231"),
        (
            bijections.lift_right_branch,
            m.BinaryTree("RO"),
            r"^T\* needs a root that has a left child and no right child$",
        ),
        (m.BinaryTree.branches, m.BinaryTree(), "^the empty tree has no branches$"),
    ],
)
def test_a_map_says_why_an_object_is_outside_its_domain(function, argument, cause):
    with pytest.raises(m.DomainError, match=cause):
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

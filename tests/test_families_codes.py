"""What stays from release to release: checkpoints rest on orders and branches, and saved failures on codes."""

import pickle
from random import Random
from zlib import crc32

import pytest

from schett import model as m
from schett.kit import vocabulary
from schett.model.families import whole_family
from schett.model.families.base import GrownFamily, weighted_choice
from schett.model.families.estimates import how_many
from schett.model.families.prefixes import words
from schett.model.notation.reading import Reader

TEXTBOOK = ["involution", "derangement", "inversion_sequence", "ascent_sequence", "parking_function", "set_partition"]
ON_MULTISET = m.increasing_trees_on([2, 1, 2, 1, 2, 4, 4])
# As the first release gives them: the member with one code, the branches at sizes 7 and 12, and the checksums of a
# listing and of seeded draws.
RELEASED = {
    "perm": ("[3,5,4,1,2]", 5040, 479001600, 3075472212, 1195439105),
    "av123": ("[4,2,1,5,3]", 429, 208012, 1752177731, 970711231),
    "av132": ("[2,3,1,4,5]", 429, 208012, 1741194385, 814316442),
    "av213": ("[1,2,4,5,3]", 429, 208012, 530157666, 2920618248),
    "av231": ("[5,4,1,3,2]", 429, 208012, 374462433, 2694107510),
    "av312": ("[3,5,4,2,1]", 429, 208012, 1222847725, 172991173),
    "av321": ("[3,5,1,2,4]", 429, 208012, 3241865210, 967817820),
    "baxter": ("[5,4,3,1,2]", 2074, 2074, 2176755561, 375132512),
    "binary_tree": ("[[[.,[[.,.],.]],.],.]", 429, 208012, 422378613, 615006487),
    "plane_tree": ("[[[[],[[]]]]]", 429, 208012, 2283904950, 3325790104),
    "increasing_tree": ("1[4[5[.,.],.],2[.,3[.,.]]]", 720, 720, 3531935841, 2946031079),
    "dyck": ("EEENEENNNN", 429, 208012, 1080839536, 119408385),
    "motzkin": ("HUUDD", 1430, 742900, 1503188520, 124481066),
    "laguerre": ("UUHDD:[0,1,2,0,0]", 1920, 3840, 2326273496, 2968322539),
    "walk": ("EENNE", 64, 512, 2929341101, 2510513464),
    "walk_pair": ("NNNEE/NEENN", 429, 208012, 601366020, 2781942248),
    "walk_triple": ("EENNE/EEENN/EEENN", 558, 672, 3867389568, 175118347),
    "av1324": ("[5,3,2,1,4]", 513, 513, 2154063036, 3110743996),
    "av2413_3142": ("[5,3,2,1,4]", 1806, 1806, 3100592733, 2960808792),
    "av123_321": ("[2,3,1]", 0, 0, 2010279962, 763786605),
    "av25314": ("[5,3,2,1,4]", 694, 694, 1291683643, 3942752755),
    "av132_4321": ("[3,2,1,4,5]", 127, 586, 4251133594, 858162816),
    ON_MULTISET.name: ("1[4[4[.,.],.],1[.,2[2[.,.],2[.,.]]]]", 1512, 0, 3224720437, 3113107358),
}
each_name = pytest.mark.parametrize("name", RELEASED)


def named(name):
    return ON_MULTISET if name == ON_MULTISET.name else m.family(name)


def checksum(members):
    return crc32(" ".join(map(str, members)).encode())


@each_name
def test_a_code_keeps_its_member(name):
    assert str(named(name).decode([7, -1, 2, 12, 5])) == RELEASED[name][0]


@each_name
def test_a_listing_keeps_its_order_and_branches(name):
    family = named(name)
    assert (family.branches(7), family.branches(12), checksum(family.members(family.max_size or 6))) == RELEASED[name][
        1:4
    ]


@each_name
def test_a_seed_keeps_its_members(name):
    family, rng = named(name), Random(0)
    assert checksum(family.decode(family.random_code(n, rng)) for n in [*range(1, 13), *[30] * 4]) == RELEASED[name][4]


def test_samples_follow_their_seed_or_else_vary():
    assert str(m.perm.sample(8, Random(0))) == "[7,8,4,1,3,6,2,5]"
    assert m.dyck.sample(30, Random(0)) == m.dyck.decode(m.dyck.random_code(30, Random(0)))
    assert m.baxter.random_code(9, Random(0)) == [*m.walk_triple.random_code(9, Random(0)), 0]
    assert all(family.sample(40) != family.sample(40) for family in (m.perm, m.dyck))
    assert [family.sample(n).size for family in (m.perm, m.baxter) for n in (0, 1)] == [0, 1, 0, 1]


def test_each_ticket_has_its_index():
    class Ticket(int):
        def randrange(self, total):
            assert total == 6
            return self

    assert [weighted_choice([2, 0, 3, 1], Ticket(ticket)) for ticket in range(6)] == [0, 0, 2, 2, 2, 3]


@pytest.mark.parametrize("family", [m.perm, m.dyck, m.motzkin, m.walk_pair, m.av132], ids=str)
def test_a_ranked_listing_starts_and_stops_anywhere(family):
    listed = list(family.members(4))
    assert list(map(family.rank, listed)) == list(range(family.count(4)))
    for start in range(len(listed) + 2):
        assert list(family.branch_members(4, start, None)) == listed[start:]
        assert list(family.branch_members(4, start, start + 2)) == listed[start : start + 2]


@pytest.mark.parametrize(("width", "branches"), [(499, 499 * 2), (500, 500)])
def test_the_branches_are_the_first_level_with_500_members(width, branches):
    class Forks(GrownFamily):
        decode = random_code = _count = _finish = None

        def _grow(self, state, remaining):
            return range(width if remaining == 2 else 2)

    assert Forks("forks", int, "").branches(3) == branches


def test_a_catalan_family_is_listed_as_its_dyck_words_are():
    paths = [path.steps for path in m.dyck.members(4)]
    for family in (type(m.av231)("231"), m.binary_tree, m.walk_pair):
        assert list(map(family.to_word, family.members(4))) == paths


def test_words_are_listed_in_the_order_of_their_choices():
    assert list(words(3, lambda word: [] if word == (1, 1) else [1, 0][: len(word) + 1])) == [(1, 0, 1), (1, 0, 0)]
    assert list(words(0, lambda _: [1])) == [()]


@pytest.mark.parametrize(
    ("attempt", "message"),
    [
        (lambda: m.family("dick"), "there is no family `dick`; did you mean `dyck`?"),
        (
            lambda: m.family("q"),
            f"there is no family `q`; the families are {', '.join([*m.FAMILIES, *TEXTBOOK])} and any av1324_2143",
        ),
        (lambda: m.family("av12_13"), "the pattern 13 is not a permutation: position 2 holds 3, which is outside 1..2"),
        (lambda: m.perm.count(-1), "a size cannot be negative, and -1 is"),
        (lambda: m.perm.sample(-1), "a size cannot be negative, and -1 is"),
        (lambda: m.family("av1324").estimate(-1), "a size cannot be negative, and -1 is"),
        (lambda: m.walk.sample(0), "walk has no member of size 0"),
        (
            lambda: m.family("av1324").sample(3),
            "uniform sampling is not on offer for av1324; its members can be listed",
        ),
        (lambda: m.dyck.unrank(3, 5), "dyck has no member of size 3 with that rank"),
        (lambda: m.dyck.unrank(3, -1), "dyck has no member of size 3 with that rank"),
        (lambda: m.dyck.rank(m.Permutation([2, 1])), "[2,1] is a permutation, not a Dyck path"),
        (lambda: m.perm.rank(m.DyckPath("EN")), "EN is a Dyck path, not a permutation"),
        (lambda: m.av231.read("13524"), "[1,3,5,2,4] is not in av231: it contains 231 at positions 2, 3, 4"),
        (
            lambda: m.family("av4321_2143").read("21543"),
            "[2,1,5,4,3] is not in av2143_4321: it contains 2143 at positions 1, 2, 3, 4",
        ),
        (lambda: m.baxter.read("24513"), "[2,4,5,1,3] is not in baxter: it contains 2-41-3 at positions 1, 3, 4, 5"),
        (lambda: m.baxter.read("3142"), "[3,1,4,2] is not in baxter: it contains 3-14-2 at positions 1, 2, 3, 4"),
        (lambda: m.increasing_tree.read("1[3[.,.],.]"), "1[3[.,.],.] is not in increasing_tree: it lacks the label 2"),
        (
            lambda: m.increasing_trees_on([1]).read("1[3[.,.],2[.,.]]"),
            "1[3[.,.],2[.,.]] is not in increasing_trees_on([1]): it has a spare label 2",
        ),
    ],
)
def test_a_refusal_gives_its_reason(attempt, message):
    with pytest.raises(m.InputError) as refusal:
        attempt()
    assert str(refusal.value) == message


@pytest.mark.parametrize(
    ("build", "name", "description"),
    [
        (lambda: type(m.av231)("231"), "av231", "permutations that avoid 231"),
        (lambda: m.family("av4321_132_132"), "av132_4321", "permutations that avoid 132, 4321"),
        (
            lambda: m.increasing_trees_on([2, 1]),
            "increasing_trees_on([1, 2])",
            "weakly increasing binary trees on one multiset",
        ),
    ],
)
def test_a_family_describes_itself(build, name, description):
    family = build()
    assert (repr(family), family.description) == (name, description)
    listed = list(family.members(2))
    assert [family.read(family.text(member)) for member in listed] == listed != []
    assert [family.has(listed[0], n) for n in (1, 2)] == [False, True]
    assert not family.has(m.DyckPath("ENEN"), 2)
    assert family.order_digest() == ""


def test_a_reader_settles_what_parentheses_mean():
    assert str(m.perm.read("(1,3,2)", Reader("cycles"))) == "[3,1,2]"


def test_a_family_pickles_as_itself_or_as_its_like():
    assert all(pickle.loads(pickle.dumps(family)) is family for family in (m.dyck, m.family("av51234_4321")))
    assert pickle.loads(pickle.dumps(ON_MULTISET)).count(7) == ON_MULTISET.count(7) == 1512


def test_every_built_in_family_is_found_by_its_name():
    assert all(m.family(name) is family for name, family in vocabulary().families.items())


def test_each_kind_has_its_whole_family():
    assert [whole_family(kind) for kind in (m.Permutation, m.DyckPath)] == [m.perm, m.dyck]


@pytest.mark.parametrize(
    ("family", "objects", "size"),
    [
        (m.dyck, 22, 3),
        (m.dyck, 23, 4),
        (m.walk, 2, 1),
        (m.walk, 3, 2),
        (m.walk, 2**40, 31),
        (m.family("av123_321"), 1000, 4),
        (ON_MULTISET, 1, 7),
    ],
    ids=str,
)
def test_reach_is_the_last_size_within_a_budget(family, objects, size):
    assert family.reach(objects) == size


def test_only_a_formula_is_worded_as_exact():
    assert how_many(m.dyck, 10) == "dyck has 16796 members of size 10"
    assert how_many(m.family("av1324"), 7) == "av1324 has about 2,800 members of size 7 (an estimate)"

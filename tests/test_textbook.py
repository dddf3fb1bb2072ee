"""The textbook's objects, families and conventions. Its theorems are the specification `classics`."""

import pickle
from collections import Counter
from itertools import pairwise, product
from math import comb, factorial, log
from random import Random

import numpy as np
import pytest
from attrs import evolve
from commands import refusal, schett
from scipy.stats import binom, chisquare

from schett.drawing import draw
from schett.kit import Model, load
from schett.kit.profiles import Profile
from schett.kit.runner import run
from schett.model import InputError, Permutation, from_data, read, to_data
from schett.model.families.draws import log_concave_draw
from schett.model.families.shapes import SHAPES, extreme_code
from schett.model.pictures.geometry import Line
from schett.model.pictures.layouts import grid
from schett.model.textbook.foata import _rotate_array, _rotate_list
from schett.model.textbook.marks import MARKS
from schett.model.textbook.sequence import IntegerSequence
from schett.model.textbook.set_partitions import SetPartition
from schett.properties.classics.formulas import stirling

CLASSICS = load("classics")
FAMILIES = CLASSICS.own_families
THEOREMS = [claim for claim in CLASSICS.claims if not claim.law_of and not claim.label.startswith("Definitions")]
each_family = pytest.mark.parametrize("family", FAMILIES.values(), ids=str)
each_operation = pytest.mark.parametrize("operation", CLASSICS.own_operations, ids=lambda each: each.__name__)


@pytest.mark.parametrize(
    ("member", "values"),
    [
        ("EEENENNENNEN", {"area": "6", "dinv": "7", "bounce": "8", "height": "3", "zeta": "EEENNEENNENN"}),
        ("[1,4,2,5,3]", {"foata": "[4,5,1,2,3]", "fundamental": "[1,5,3,2,4]"}),
        ("[3,5,1,4,2]", {"den": "4", "depth": "5", "stack_sort": "[3,1,2,4,5]", "simion_schmidt": "[3,4,1,2,5]"}),
        ("[0,1,1,0,2]", {"asc": "2", "des": "1", "invcode_inv": "[4,1,2,5,3]"}),
    ],
)
def test_conventions(member, values):
    assert {name: schett("apply", name, member).out.strip() for name in values} == values


@each_operation
def test_a_published_theorem_notices_a_wrong_value(operation):
    first, *_, last = operation.domain.members(4)

    def wrong(member):
        if operation.onto:
            return operation({first: last}.get(member, member)) if operation.symbol != "stack_sort" else member
        return operation(member) + (member.size == 3)

    # That a map has an inverse is part of its theorem.
    claims = THEOREMS if getattr(operation, "forward", True) else [c for c in CLASSICS.claims if c.law_of]
    small = Profile("small", 4, 4, 4, examples=0)
    outcomes = (run(claim, Model({operation: wrong}, spec=CLASSICS), small) for claim in claims)
    assert any(outcome.verdict == "failed" for outcome in outcomes)


@each_family
def test_a_published_theorem_notices_a_missing_member(family, monkeypatch):
    generate, small = family.generate, Profile("small", 5, 4, 4, examples=0)
    monkeypatch.setattr(family, "generate", lambda n: list(generate(n))[n == 3 :])
    monkeypatch.setattr(family, "_kept", {})
    claims = [evolve(claim, max_size=4) for claim in THEOREMS if claim.sizes is family]
    assert any(run(claim, Model(spec=CLASSICS), small).verdict == "failed" for claim in claims)


@each_operation
def test_long_objects_need_no_recursion(operation):
    for shape in (0, 1, 5):
        value = operation(member := operation.domain.decode(extreme_code(shape, 1500)))
        if undoing := getattr(operation, "undoing", None):
            assert undoing(value) == member
        assert value in operation.onto if operation.onto else 0 <= value < 1500**2


def test_foata_on_long_words_of_every_shape():
    m, perm = Model(), CLASSICS.family("perm")
    for p in [perm.sample(260, Random(0)), *(perm.decode(extreme_code(shape, 260)) for shape in range(SHAPES))]:
        image = m.foata(p)
        assert (m.inv(image), m.DES(m.inverse(image)), m.foata_inv(image)) == (m.maj(p), m.DES(m.inverse(p)), p)


def test_a_step_of_foata_is_the_same_on_arrays_whichever_letters_are_chosen():
    for sides in product((0, 100), repeat=12):
        word = [*(place + side for place, side in enumerate(sides)), 50]
        array = np.array(word)
        _rotate_list(word, 0, 12)
        _rotate_array(array, 0, 12)
        assert array.tolist() == word


def test_names_pickle_as_themselves():
    named = [*FAMILIES.values(), *CLASSICS.own_operations, *(each.domain for each in CLASSICS.own_operations)]
    assert all(pickle.loads(pickle.dumps(each)) is each for each in named)


def test_any_sequence_has_ascents():
    (asc,) = [each for each in CLASSICS.named("asc") if each.domain.kind is IntegerSequence]
    assert schett("apply", "asc", "--family", "parking_function", "5 0 900 3 4").out == "2\n"
    assert [str(e) for e in asc.domain.members(1)] == ["[0]", "[1]"]
    assert {asc.domain.sample(2, Random(seed)) for seed in range(80)} == set(asc.domain.members(2))
    assert (asc.domain.count(2), str(asc.domain.decode([5, -1, 2])), str(asc.domain)) == (9, "[1,3,2]", "sequence")


@pytest.mark.parametrize(
    ("name", "counts"),
    [
        ("involution", [1, 1, 2, 4, 10, 26, 76, 232]),
        ("derangement", [1, 0, 1, 2, 9, 44, 265, 1854]),
        ("ascent_sequence", [1, 1, 2, 5, 15, 53, 217, 1014]),
        ("parking_function", [1, 1, 3, 16, 125, 1296, 16807, 262144]),
        ("set_partition", [1, 1, 2, 5, 15, 52, 203, 877]),
    ],
)
def test_known_counts(name, counts):
    assert list(map(FAMILIES[name].count, range(8))) == counts


def test_large_counts_agree_with_other_formulas():
    n, count = 61, {name: family.count(61) for name, family in FAMILIES.items()}
    assert count["derangement"] == sum((-1) ** k * (factorial(n) // factorial(k)) for k in range(n + 1))
    assert count["involution"] == sum(factorial(n) // factorial(n - 2 * k) // factorial(k) >> k for k in range(31))
    assert count["set_partition"] == sum(stirling(n, k) for k in range(n + 1))
    ends = Counter({(0, 0): 1})
    for _ in range(24):
        before, ends = ends, Counter()
        for (ascents, last), ways in before.items():
            ends.update({(ascents + (entry > last), entry): ways for entry in range(ascents + 2)})
    assert FAMILIES["ascent_sequence"].count(25) == ends.total()


@pytest.mark.parametrize(("n", "chance"), [(3, 0.5), (60, 0.5), (60, 0.02), (60, 0.98)])
def test_a_log_concave_draw_has_the_right_odds(n, chance):
    rng, up, down = Random(0), round(100 * chance), 100 - round(100 * chance)
    weights = [comb(n, k) * up**k * down ** (n - k) for k in range(n + 1)]
    logs = list(map(log, weights))
    seen = Counter(
        log_concave_draw(range(n + 1), logs.__getitem__, lambda a, b: (weights[a], weights[b]), rng)
        for _ in range(4000)
    )
    cuts = sorted({-1, *(int(binom.ppf(level, n, chance)) for level in (0.01, 0.1, 0.3, 0.5, 0.7, 0.9, 0.99)), n})
    observed = [sum(seen[k] for k in range(low + 1, high + 1)) for low, high in pairwise(cuts)]
    expected = [4000 * (binom.cdf(high, n, chance) - binom.cdf(low, n, chance)) for low, high in pairwise(cuts)]
    assert chisquare(observed, expected).pvalue > 0.001


@pytest.mark.parametrize(("name", "symbol"), [("involution", "fix"), ("set_partition", "blocks")])
def test_large_samples_have_the_exact_mean(name, symbol):
    family, rng, n = FAMILIES[name], Random(0), 150
    ratio = family.count(n + 1) / family.count(n)
    mean = ratio - 1 if symbol == "blocks" else n * family.count(n - 1) / family.count(n)
    assert abs(sum(CLASSICS.lookup(symbol)(family.sample(n, rng)) for _ in range(400)) / 400 - mean) < 0.7


@pytest.mark.parametrize(
    ("kind", "shown", "texts"),
    [
        (IntegerSequence, "[0,1,0]", ["010", "0 1 0", "(0, 1, 0)", "[0, 1, 0]", "ParkingFunction( [0,1,0] )"]),
        (IntegerSequence, "[0,1,2,3,4,5,6,7,8,9]", ["0123456789", "ParkingFunction([0,1,2,3,4,\n5,6,7,8,9])"]),
        (IntegerSequence, "[]", ["", "ε", "[]"]),
        (SetPartition, "{{1,3},{2}}", ["2|31", "13 / 2", "1,3/2", "1 3|2", "[[2],[1,3]]", "{1,3}{2}", "{{2}, {1, 3}}"]),
        (SetPartition, "{{1,3},{2}}", [r"$\{\{1,3\},\{2\}\}$", "SetPartition([[1,3],[2]])", "[{1, 3}, {2}]"]),
        (SetPartition, "{{1,2}}", ["12", "1,2", "{{1,2}}", "[[1,2]]", "SetPartition([[1,\n2]])"]),
        (SetPartition, "{{1,2,3,4,5},{6,7,8,9}}", ["12345/6789"]),
        (SetPartition, "{{1},{2},{3},{4},{5},{6},{7},{8},{9},{10}}", ["1/2/3/4/5/6/7/8/9/10"]),
        (SetPartition, "{}", ["", "{}", "[]", "∅"]),
    ],
)
def test_notations(kind, shown, texts):
    assert {str(read(kind, text)) for text in texts} == {shown}
    assert from_data(kind, to_data(read(kind, shown))) == read(kind, shown)


@pytest.mark.parametrize(
    ("name", "text", "message"),
    [
        ("involution", "1342", "is not in involution: it sends 2 to 3 but 3 to 4"),
        ("derangement", "321", "it fixes 2"),
        ("inversion_sequence", "013", "it has 3 at position 3, where the most allowed is 2"),
        ("ascent_sequence", "0113", "it has 3 at position 4, where the most allowed is 2"),
        ("parking_function", "133", "it has fewer than 2 of its entries in 1..2"),
        ("parking_function", "01", "it holds 0, and the spaces are numbered from 1"),
        ("inversion_sequence", "0 1 -1 2", "entry 3 is -1, which is negative"),
        ("inversion_sequence", "01234567890", "with more than 10 entries, part them by commas or spaces"),
        ("set_partition", "12345/67891", "with more than 9 elements, part them by commas or spaces"),
        ("set_partition", "1/2/3/4/5/6/7/8/91", "with more than 9 elements, part them by commas or spaces"),
        ("set_partition", "{{1},{}}", "a block is empty"),
        ("set_partition", "{{}}", "a block is empty"),
        ("set_partition", "1||2", "a block is empty"),
        ("set_partition", "01/2", "it holds 0, and the elements start at 1"),
        ("set_partition", "12/1", "it holds 1 twice"),
        ("set_partition", "1/3", "it holds 3 but not 2"),
        ("set_partition", "[1,2]", "expected a sequence of integers, not 1"),
        ("set_partition", "{{1,a}}", "entry 2 is 'a', not an integer"),
    ],
)
def test_a_stranger_is_refused_with_the_reason(name, text, message):
    assert refusal("draw", name, text).endswith(f" {message}\n")


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("sample derangement 1", "derangement has no member of size 1"),
        ("sample ascent_sequence 201", "sampled uniformly up to size 200"),
        ("count ascent_sequence 1001", "counted up to size 1,000"),
        ("apply invcode_inv 02", "is not in inversion_sequence"),
    ],
)
def test_limits_are_named(arguments, message):
    assert message in refusal(*arguments.split())


def test_objects_are_sequences_of_their_parts():
    e, s = IntegerSequence([0, 2, 1]), SetPartition([{2}, (3, 1)])
    assert (list(e), len(e), e[1], e[1:], e.size) == ([0, 2, 1], 3, 2, (2, 1), 3)
    assert (list(s), len(s), s[1], s.size) == ([(1, 3), (2,)], 2, (2,), 3)
    assert e != Permutation([1, 3, 2]) != IntegerSequence([1, 3, 2])
    assert [change([1, 2]) for change in e.conventions.values()] == [[2, 3], [0, 1], [2, 1]]
    with pytest.raises(InputError, match=r"^expected a list of blocks, not 3$"):
        SetPartition(3)


@each_family
def test_different_members_get_different_pictures(family):
    members = [member for n in range(5) for member in family.members(n)]
    assert len({draw(member).text().rsplit("\n", 1)[0] for member in members}) == len(members)


@pytest.mark.parametrize(
    ("member", "highlight", "rows"),
    [
        (IntegerSequence([1, 3, 1]), "asc", ["· ◆ ·", "· · ·", "◆ · ●", "1 3 1"]),
        (IntegerSequence([900, 0]), None, ["  ●   ·", "  ·   ●", "900   0"]),
        (SetPartition([[1, 3], [2], [4]]), None, ["┌───┐", "● ● ● ●", "1 2 3 4"]),
    ],
)
def test_pictures(member, highlight, rows):
    assert draw(member, highlight=highlight).text().split("\n")[: len(rows)] == rows


@pytest.mark.parametrize("mark", MARKS, ids=lambda mark: mark.value.__name__)
def test_a_mark_for_each_thing_counted(mark):
    for member in mark.value.domain.members(4):
        assert len(mark.find(member)) == mark.value(member)


@pytest.mark.parametrize(
    ("symbol", "member", "groups"),
    [
        ("pk", Permutation([1, 2, 4, 3]), [(0, [1, 2, 3])]),
        ("rlmin", Permutation([3, 1, 2]), [(0, [1]), (0, [2])]),
        ("returns", CLASSICS.family("dyck").read("EENNEN"), [(1, [4, 5]), (2, [0, 1, 2, 3])]),
        ("blocks", SetPartition([[1, 2, 5], [3, 4]]), [(2, [2]), (3, [0, 1])]),
    ],
)
def test_what_is_marked(symbol, member, groups):
    assert repr(sorted(CLASSICS.highlight(symbol, type(member)).find(member))) == repr(groups)


def test_a_picture_carries_its_marks():
    lines = IntegerSequence([0, 1]).layout([(3, [0, 1])]).lines
    assert lines == [*grid(range(1, 3), range(1, 3), 0.4), Line((1, 1), (2, 2), "link", 3)]
    assert [line.mark for line in SetPartition([[1, 2]]).layout([(3, [0])]).lines if line.style == "arc"] == [3]

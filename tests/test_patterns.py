from itertools import combinations, count, permutations, product
from math import comb
from random import Random
from types import SimpleNamespace

import pytest

from schett.model import InputError, Permutation
from schett.model.patterns import Pattern, avoids, consecutive, contains, mesh, occurrences, pattern, search


def literally(word, sought):
    def sign(a, b):
        return (a > b) - (a < b)

    def occurs_at(places):
        held = [word[i] for i in places]
        pairs = combinations(zip(held, sought.letters, strict=True), 2)
        others = [(i, value) for i, value in enumerate(word) if i not in places]
        cells = {(sum(j < i for j in places), sum(v < value for v in held)) for i, value in others}
        return (
            all(sign(a, b) == sign(c, d) for (a, c), (b, d) in pairs)
            and all(places[i] + 1 == places[i + 1] for i in sought.adjacent)
            and not cells & sought.boxes
        )

    return sum(map(occurs_at, combinations(range(len(word)), len(sought.letters))))


def random_pattern(rng, repeats):
    k = rng.randrange(5)
    letters = rng.choices(range(k), k=k) if repeats else rng.sample(range(k), k)
    adjacent = frozenset(i for i in range(k - 1) if rng.random() < 0.3)
    shade = 0 if repeats else rng.choice([0, 0.1, 0.4])
    boxes = frozenset(box for box in product(range(k + 1), repeat=2) if rng.random() < shade)
    return Pattern(tuple(sorted(set(letters)).index(letter) + 1 for letter in letters), adjacent, boxes)


@pytest.mark.parametrize("most_masks", [4096, 3])
@pytest.mark.parametrize("repeats", [False, True])
def test_counts_agree_with_the_definition(repeats, most_masks, monkeypatch):
    monkeypatch.setattr(search, "_MOST_MASKS", most_masks)
    rng, found = Random(most_masks), 0
    for _ in range(1200):
        n, sought = rng.randrange(10), random_pattern(rng, repeats)
        word = rng.choices(range(-1, 4), k=n) if repeats else Permutation(rng.sample(range(1, n + 1), n))
        times = literally(word, sought)
        assert (occurrences(word, sought), contains(word, sought)) == (times, times > 0), (word, sought)
        found += times > 0
    assert 300 < found < 1000


def test_long_permutations_that_lack_a_triple():
    word = Permutation([*range(12, 23), *range(1, 12)])
    for letters in permutations(range(1, 4)):
        assert occurrences(word, letters) == literally(word, Pattern(letters))
    assert (occurrences(word, "3412"), occurrences(word, "4312"), occurrences(word, "11")) == (comb(11, 2) ** 2, 0, 0)


def test_mesh_patterns_agree_with_permuta():
    permuta, rng = pytest.importorskip("permuta"), Random(1)
    for _ in range(400):
        letters, word = (rng.sample(range(n), n) for n in (rng.randrange(1, 4), rng.randrange(8)))
        boxes = [box for box in product(range(len(letters) + 1), repeat=2) if rng.random() < 0.2]
        theirs = permuta.MeshPatt(permuta.Perm(letters), boxes).count_occurrences_in(permuta.Perm(word))
        assert occurrences(word, mesh(letters, boxes)) == theirs


def test_vincular_patterns_of_length_three_suit_long_permutations():
    word = Permutation(Random(0).sample(range(1, 5001), 5000))
    descents = [i for i in range(1, 5000) if word[i - 1] > word[i]]
    assert sum(occurrences(word, each) for each in ("1-32", "2-31", "3-21", consecutive("21"))) == sum(descents)


@pytest.mark.parametrize(
    ("written", "letters", "adjacent"),
    [
        ("231", (2, 3, 1), []),
        ("2-3-1", (2, 3, 1), []),
        ("2 – 31", (2, 3, 1), [1]),
        ("[2, 3, 1]", (2, 3, 1), []),
        ("120", (2, 3, 1), []),
        ("10-1", (2, 1, 2), [0]),
        (212, (2, 1, 2), []),
        ("1-2-3-4-5-6-7-8-9-10", tuple(range(1, 11)), []),
        ("10,1-2-3-4-5-6-7-8 9", (10, *range(1, 10)), [0, 8]),
        ("", (), []),
        ([], (), []),
        (10, (2, 1), []),
        ("[1, 0, 1]", (2, 1, 2), []),
        ("1 2-3", (1, 2, 3), [0]),
        ("10-2-3-4-5-6-7-8-9", (2, 1, *range(3, 11)), [0]),
        ("0-0-0-0-0-0-0-0-0-01", (*[1] * 10, 2), [9]),
    ],
)
def test_how_patterns_are_written(written, letters, adjacent):
    assert pattern(written) == Pattern(letters, frozenset(adjacent))


def test_a_printed_pattern_reads_back():
    rng = Random(2)
    for sought in (random_pattern(rng, repeats) for repeats in [False, True] * 200):
        assert pattern(eval(str(sought), {"mesh": mesh, "consecutive": consecutive})) == sought


@pytest.mark.parametrize(
    ("sought", "text"),
    [
        (pattern("1-2-3"), '"123"'),
        (pattern("21-2"), '"10-1"'),
        (pattern(range(1, 10)), '"123456789"'),
        (pattern(range(10)), '"1,2,3,4,5,6,7,8,9,10"'),
        (pattern("10,1-2-3-4-5-6-7-8 9"), '"10,1-2-3-4-5-6-7-8,9"'),
        (consecutive(21), 'consecutive("21")'),
        (mesh(mesh("1-32", [[3, 0]]), [(0, 1)]), 'mesh("1-32", [(0, 1), (3, 0)])'),
    ],
)
def test_how_patterns_are_printed(sought, text):
    assert str(sought) == text


DASHES = "a dash stands between two letters, and letters are numbers"
TEN = "10 may be one letter or two; put commas between letters that have no dash"


@pytest.mark.parametrize(
    ("written", "reason"),
    [
        ("13", "it lacks the letter 2"),
        ("23", "its least letter is 2, and must be 0 or 1"),
        *[(written, DASHES) for written in ("1--2", "-12", "12-", "a-b", "[2-31)")],
        ("1-1-2-3-4-5-6-7-8-9-10", TEN),
        ("1-1-2-3-4-5-6-7-8-10", TEN),
        (0, 'write it in quotes, as in "000"'),
        (True, "expected a sequence of integers, not True"),
    ],
)
def test_bad_patterns_are_refused(written, reason):
    with pytest.raises(InputError) as refusal:
        pattern(written)
    assert str(refusal.value) == f"{written} is not a pattern: {reason}"


BOXES = "the boxes are a list of pairs (column, row) from 0 to 2, and {} is not such a pair"


@pytest.mark.parametrize(
    ("attempt", "message"),
    [
        (lambda: pattern({1, 2}), "{1,2} is a set, which has no order, and so is not a pattern"),
        (lambda: pattern([1.5]), "entry 1 is 1.5, not an integer"),
        (lambda: consecutive("1-23"), "a consecutive pattern has no dash, and 1-23 has"),
        (lambda: mesh("12", [(0, 3)]), BOXES.format("(0,3)")),
        (lambda: mesh("12", (0, 1)), BOXES.format(0)),
        (lambda: mesh("12", 5), BOXES.format(5)),
        (lambda: mesh("11", []), 'a mesh pattern is a permutation, and "00" repeats a letter'),
        (
            lambda: avoids([0, 0], mesh("1", [(0, 0)])),
            "mesh patterns occur in permutations, and [0,0] repeats an entry",
        ),
        (lambda: avoids({1, 2}, "12"), "patterns occur in sequences of integers, not in the set {1,2}"),
        (lambda: avoids([0.5], "12"), "patterns occur in sequences of integers, not in the list [0.5]"),
        (lambda: avoids(3, "12"), "patterns occur in sequences of integers, not in the number 3"),
    ],
)
def test_bad_uses_are_refused(attempt, message):
    with pytest.raises(InputError) as refusal:
        attempt()
    assert str(refusal.value) == message


def test_round_brackets_are_not_guessed_at():
    with pytest.raises(InputError):
        pattern("(231)")


def test_any_word_is_a_host():
    assert (occurrences("banana", "101"), avoids("abc", "21", "11"), avoids("abc", "21", "12")) == (1, True, False)
    assert (occurrences([0, 1] * 15, "11"), contains([0, 1] * 15, "212")) == (2 * comb(15, 2), True)


def test_a_search_stops_at_its_time_limit(monkeypatch):
    monkeypatch.setattr(search, "time", SimpleNamespace(monotonic=count(100).__next__))
    with search.time_limit(5):
        assert occurrences(range(5), "12") == 10
    with pytest.raises(search.TooSlow), search.time_limit(4):
        occurrences(range(5), "12")
    assert occurrences(range(6), "12") == 15


@pytest.mark.parametrize(("written", "found"), [("2143", False), ("1-21", False), ("321", False), ("123", True)])
def test_a_long_permutation_needs_no_search_if_a_triple_settles_it(written, found):
    with search.time_limit(-1):
        assert contains(Permutation(range(1, 100)), written) == found

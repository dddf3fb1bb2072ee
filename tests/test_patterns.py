from itertools import combinations, permutations, product
from math import comb
from random import Random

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
        count = literally(word, sought)
        assert (occurrences(word, sought), contains(word, sought)) == (count, count > 0), (word, sought)
        found += count > 0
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
    ],
)
def test_how_patterns_are_written(written, letters, adjacent):
    assert pattern(written) == Pattern(letters, frozenset(adjacent))


def test_a_printed_pattern_reads_back():
    rng = Random(2)
    for sought in (random_pattern(rng, repeats) for repeats in [False, True] * 200):
        assert pattern(eval(str(sought), {"mesh": mesh, "consecutive": consecutive})) == sought


@pytest.mark.parametrize(
    "written", ["13", "23", "1--2", "-12", "12-", "a-b", "[2-31)", 0, True, {1, 2}, [1.5], "(231)"]
)
def test_bad_patterns_are_refused(written):
    with pytest.raises(InputError):
        pattern(written)


@pytest.mark.parametrize(
    ("attempt", "message"),
    [
        (lambda: consecutive("1-23"), "no dash"),
        (lambda: mesh("12", [(0, 3)]), "from 0 to 2"),
        (lambda: mesh("12", (0, 1)), "not such a pair"),
        (lambda: mesh("11", []), "repeats a letter"),
        (lambda: avoids([0, 0], mesh("1", [(0, 0)])), "repeats an entry"),
        (lambda: avoids({1, 2}, "12"), "not in the set"),
    ],
)
def test_bad_uses_are_refused(attempt, message):
    with pytest.raises(InputError, match=message):
        attempt()

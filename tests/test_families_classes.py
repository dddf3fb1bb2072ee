"""Pattern classes: the search for a pattern, the levels grown in NumPy, and the estimates."""

from collections import Counter
from itertools import combinations, pairwise, permutations
from math import comb, factorial
from types import SimpleNamespace

import numpy as np
import pytest
from flint import fmpz

from schett import model as m
from schett.model.families import levels, strata
from schett.model.families.classes import PatternClass
from schett.model.families.containment import baxter_violation, find_pattern
from schett.model.families.estimates import counted, extrapolated, extrapolated_slowly
from schett.model.families.levels import Tree
from schett.model.families.sites import cuts
from schett.model.families.words import catalan
from schett.model.objects.permutation import standardise


def basis(text):
    return tuple(tuple(map(int, digits)) for digits in text.split())


def listed(tree, start=0, stop=None):
    return [tuple(column) for brood in tree.broods(start, stop, 50) for column in brood.letters().T.tolist()]


def few_inversions(most):
    def keeps(brood):
        return sum((a > b for a, b in combinations(brood.letters(), 2)), np.zeros(len(brood))) <= most

    return keeps


@pytest.mark.parametrize("pattern", [*permutations((1, 2, 3)), *basis("1 21 2413 1243")], ids=str)
def test_a_pattern_is_found_where_it_is(pattern):
    for p in permutations(range(1, 6)):
        places = [at for at in combinations(range(5), len(pattern)) if standardise(p[i] for i in at).values == pattern]
        assert find_pattern(p, pattern) in (places or [None])
    assert find_pattern((1,), ()) == ()


def test_a_baxter_pattern_is_found_where_it_is():
    for p in permutations(range(1, 7)):
        found = [
            f"contains {name} at positions {a + 1}, {b + 1}, {b + 2}, {d + 1}"
            for a, b, d in combinations(range(6), 3)
            for name, order in (("2-41-3", (b + 1, a, d, b)), ("3-14-2", (b, d, a, b + 1)))
            if p[order[0]] < p[order[1]] < p[order[2]] < p[order[3]]
        ]
        assert baxter_violation(p) in (found or [None])


@pytest.mark.parametrize(
    ("patterns", "least", "max_size", "comfortable_size"),
    [
        ("1", "1", 0, 48),
        ("1324 132 2143", "132", None, 48),
        ("12345 1234 321 54321", "1234 321", 6, 24),
        ("123456 213", "123456 213", None, 16),
    ],
)
def test_what_follows_from_the_patterns(patterns, least, max_size, comfortable_size):
    found = PatternClass(basis(patterns))
    assert (found.basis, found.max_size, found.comfortable_size) == (basis(least), max_size, comfortable_size)


@pytest.mark.parametrize(
    ("patterns", "code", "member"),
    [
        ("123 132 312", [0] * 4, "[4,3,2,1]"),
        ("321 213 231", [1, 0, 0, 0], "[1,2,3,4]"),
        ("321 213 231 1423", [1] * 4, "[1,2,3,4]"),
        ("123 321", [0] * 6, "[1,3,2]"),
        ("1", [0], "[]"),
    ],
)
def test_a_dead_end_still_gives_a_member(patterns, code, member):
    assert str(PatternClass(basis(patterns)).decode(code)) == member


@pytest.mark.parametrize(
    ("patterns", "n"),
    [("1", 2), ("12", 1), ("21", 5), ("132", 8), ("2413 321", 9), ("25314 123 4321", 7), ("1324", 6), ("2143", 3)],
)
@pytest.mark.parametrize("trunk", [1, 5, 20])
def test_levels_hold_the_members_in_their_order(patterns, n, trunk, monkeypatch):
    monkeypatch.setattr(levels, "PART", 60)
    monkeypatch.setattr(levels, "TRUNK", trunk)
    family, tree = PatternClass(basis(patterns)), Tree(basis(patterns), n)
    expected, branches = [p.values for p in family.members(n)], tree.trunk()[1]
    ends = list(pairwise([0, 1, branches // 3 + 1, branches // 3 + 1, branches // 2 + 2, None]))
    parts = [listed(tree, *each) for each in ends]
    assert [p for part in parts for p in part] == expected
    assert [tree.count(*each) for each in ends] == list(map(len, parts))
    assert tree.count() == len(expected)


@pytest.mark.parametrize(("name", "n"), [("baxter", 1), ("baxter", 5), ("baxter", 9), ("av1324", 7), ("av1324", 9)])
def test_levels_have_the_branches_of_their_family(name, n):
    family = m.family(name)
    tree = Tree(getattr(family, "basis", None), n)
    assert (tree.trunk()[1], tree.count()) == (family.branches(n), family.count(n))
    for start in (0, 7, 300):
        assert listed(tree, start, start + 9) == [p.values for p in family.branch_members(n, start, start + 9)]


@pytest.mark.parametrize("n", [16, 17, 32, 33, 64, 65, 126, 127, 128, 129])
def test_levels_pass_the_widths_of_integers(n):
    tree = Tree(basis("132 213 321"), n)
    assert sorted(listed(tree)) == [(*range(k, n + 1), *range(1, k)) for k in range(1, n + 1)]


def test_a_brood_gives_its_inverses():
    for brood in Tree(basis("1324"), 5).broods(0, None, 40):
        assert (brood.places() == brood.letters().argsort(axis=0) + 1).all()
        assert brood.places().dtype == brood.letters().dtype == np.int8
        assert 20 <= len(brood) < 45


def test_offsets_are_cut_into_steps():
    assert cuts(np.array([10, 12, 14, 20, 21, 23]), 4) == [0, 2, 3, 5]
    assert cuts(np.array([0, 0, 3]), 4) == [0, 2]


@pytest.mark.parametrize("patterns", [(), basis("1324"), None], ids=str)
def test_only_what_is_kept_is_grown(patterns, monkeypatch):
    monkeypatch.setattr(levels, "PART", 8)
    expected = [p for p in listed(Tree(patterns, 6)) if sum(a > b for a, b in combinations(p, 2)) <= 4]
    tree = Tree(patterns, 6, few_inversions(4))
    assert (listed(tree), tree.count()) == (expected, len(expected))


@pytest.mark.parametrize(
    ("n", "work", "last"), [(6, 10**6, 6), (30, 1002, 2), (30, 1003, 3), (70, 20059, 2), (70, 20060, 3)]
)
def test_counts_go_as_far_as_the_work_allows(n, work, last):
    assert Tree(basis("132"), n).counts(work) == list(map(catalan, range(last + 1)))


def test_counts_end_with_a_finite_class():
    assert Tree(basis("123 321"), 9).counts(10**6) == [1, 1, 2, 4, 4, 0]


def first_letter(rows):
    return rows[0]


@pytest.mark.parametrize(("patterns", "exact"), [("132", catalan(12)), ("1324", 25431452), ("", factorial(12))])
def test_a_thinned_level_stands_for_the_whole(patterns, exact, monkeypatch):
    monkeypatch.setattr(strata, "_MEMBERS", 2000)
    tree = Tree(basis(patterns), 12, lambda brood: np.ones(len(brood), bool))
    *_, count = counts = tree.counts(2 * 10**5, score=first_letter)
    assert counts[:7] == Tree(basis(patterns), 6).counts(10**5)
    assert (len(counts), count) == (13, pytest.approx(exact, rel=0.35))


def test_thinning_keeps_whole_clans_by_their_weight(monkeypatch):
    asked = []
    monkeypatch.setattr(levels, "odds", lambda *lots: asked.extend(lots) or np.array([0.5, 0, 1]))
    rows, kin = np.array([[4, 2, 3, 5, 1]]), [np.array([0, 2, 2, 3, 5])]
    level = levels.Level(1, np.array([1, 3, 3, 7, 1], "<u2"), rows, kin=kin)
    thin, weights = level.thinned(np.array([1, 1, 2, 6, 6]), first_letter)
    assert [each.tolist() for each in asked] == [[3, 4, 24], [3, 2, 4], [2, 3, 1]]
    assert (thin.masks.tolist(), thin.clans().tolist()) == ([1, 3, 7, 1], [0, 2, 2, 2, 4])
    assert weights.tolist() == [2, 2, 6, 6]


@pytest.mark.parametrize(
    ("lots", "drawn"),
    [
        ([(5, 4, 0)] * 9 + [(0, 0, 0)], {1: 10}),  # a level that fits is taken whole
        ([(1, 1, 0)] * 72, {0.5: 36}),
        ([(1, 1, 7)] * 72 + [(1, 1, 9)] * 2, {0.25: 18, 1: 2}),  # each stratum has an equal share
        ([(4, 2, 0)] * 36 + [(0, 0, 1)] * 3, {0.25: 9}),
        ([(90, 90, 0)] * 12, {0.25: 3}),  # however large the lots, a few are drawn
        ([(30, 1, 0)] + [(1, 1, 0)] * 42, {1: 1, 0.5: 21}),
    ],
)
def test_the_chances_in_a_stratified_sample(lots, drawn, monkeypatch):
    monkeypatch.setattr(strata, "_MEMBERS", 36)
    chances, again = (strata.odds(*np.array(lots).T) for _ in range(2))
    assert Counter(chances[chances > 0].round(9).tolist()) == drawn
    assert chances.tolist() == again.tolist()


@pytest.mark.parametrize(
    ("length", "n", "free", "needed"),
    [
        (9, 13, 10**9, "3"),
        (9, 13, 3326400000, None),
        (9, 12, 1, "1"),
        (9, 10, 1, None),
        (6, 23, 1, "1"),
        (5, 99, 1, None),
    ],
)
def test_a_clan_must_fit_in_memory(length, n, free, needed, monkeypatch):
    monkeypatch.setattr("psutil.virtual_memory", lambda: SimpleNamespace(available=free))
    tree, reasons = Tree((tuple(range(1, length + 1)),), n), []
    try:
        tree.require_room("f", factorial)
    except m.InputError as error:
        reasons.append(str(error))
    assert reasons == [
        f"{counted('f', n, factorial(n), exact=False)}. With a pattern of length {length} that takes about "
        f"{needed} GB of memory; only {free / 10**9:.1f} GB is free"
    ] * bool(needed)


@pytest.mark.parametrize(("n", "counts", "clan"), [(8, {6: 7, 1: 2}, 3), (8, {6: 7, 1: 0}, 7), (7, {}, 0)])
def test_a_clan_is_the_share_of_one_ancestor(n, counts, clan):
    assert Tree(basis("123456"), n).clan(counts.get) == clan


def test_memory_is_looked_at_from_256_megabytes(monkeypatch):
    monkeypatch.setattr("psutil.virtual_memory", lambda: SimpleNamespace(available=1))
    tree, clan = Tree(basis("123456"), 8), 2**28 // 350
    tree.require_room("f", {6: clan, 1: 1}.get)
    with pytest.raises(m.InputError):
        tree.require_room("f", {6: clan + 1, 1: 1, 8: 10**9}.get)


def test_the_trunk_ends_at_the_first_level_that_is_wide_enough(monkeypatch):
    monkeypatch.setattr(levels, "TRUNK", 5)
    assert Tree(basis("132"), 9).trunk()[1] == 5


def test_a_class_too_large_for_memory_is_named(monkeypatch):
    monkeypatch.setattr("psutil.virtual_memory", lambda: SimpleNamespace(available=1))
    with pytest.raises(m.InputError, match=r"^av123456789 has about"):
        m.family("av123456789").count(14)


@pytest.mark.parametrize(
    ("patterns", "counts"),
    [
        ("1324", {0: 1, 1: 1, 9: 94776, 10: 591950, 11: 3824112}),
        ("132 321", {64: 1 + comb(64, 2), 65: 1 + comb(65, 2)}),
        ("123 321", {4: 4, 5: 0}),
        ("12 21 1", {0: 1, 1: 0}),
    ],
)
def test_a_class_is_counted_exactly(patterns, counts):
    assert {n: PatternClass(basis(patterns)).count(n) for n in counts} == counts


@pytest.mark.parametrize(
    ("patterns", "n", "count", "error"),
    [
        ("132", 40, catalan(40), 1e-5),
        ("132 321", 90, 1 + comb(90, 2), 0.01),
        ("12345 54321", 16, 24024**2, 0.9),
        ("12345 54321", 17, 0, 0),
    ],
)
def test_a_class_is_estimated(patterns, n, count, error):
    assert PatternClass(basis(patterns)).estimate(n) == pytest.approx(count, rel=error)


@pytest.mark.parametrize(
    ("counts", "n", "last", "estimate"),
    [
        ([1, 2, 5], 1, None, 2),
        ([1, 2, 123456789], 2, None, 123456789),
        ([1, 2, 0], 9, None, 0),
        ([1, 3], 3, None, 27),
        ([1, 2, 4, 8], 30, None, 1073742000),
        ([1, 1, 2, 5, 14], 12, None, catalan(12)),
        ([1, 1, 2, 6], 9, None, factorial(9)),
        ([1, 1, 3, 18], 5, None, 18 * 9 * 12),
        ([1, 1, 2, 10], 5, None, 10 * 8 * 11),  # the ratios are taken to rise no faster than they last did
        ([1, 2, 18, 72], 5, None, 72 * 6 * 6),  # and if they go up and down, to keep their mean
        ([1, 2, 4, 32], 4, None, 32 * 4),
        ([8, 4, 2, 1], 6, None, 1),
        ([1, 256, 256**2], 3, 4, 256**2 * 128),  # growth slows towards the end of a finite family
        ([1, 256, 256**2], 4, 4, 256**2 * 128),
    ],
)
def test_counts_are_extrapolated(counts, n, last, estimate):
    assert extrapolated(counts, n, last) == estimate


@pytest.mark.parametrize(
    ("count", "n", "times"),
    [
        (lambda n: 7, 500, 1),
        (lambda n: n**3, 500, 1.02),
        (lambda n: 2**n, 100, 1),
        (lambda n: 2 ** (n * n // 64), 64, 2**-24),  # no growth is taken to be faster than an exponential
        (lambda n: 1 + (n > 20), 64, 4),
        (lambda n: max(40 - n, 8), 64, 1),
        (lambda n: int(fmpz(n).partitions_p()), 200, 4.13),
    ],
)
def test_slow_growth_is_extrapolated_by_doublings(count, n, times):
    assert extrapolated_slowly(list(map(count, range(33))), n) == pytest.approx(count(n) * times, rel=0.01)


@pytest.mark.parametrize(
    ("count", "shown"),
    [(0, "0"), (7, "7"), (87, "87"), (123, "120"), (123456, "120,000"), (1234567, "1.2×10^6"), (9990000, "1.0×10^7")],
)
def test_an_estimate_shows_two_digits(count, shown):
    assert counted("f", 3, count, exact=False) == f"f has about {shown} members of size 3 (an estimate)"

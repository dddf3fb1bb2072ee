"""`classify` against the published numbers of classes, and against counting by brute force."""

from collections import Counter
from itertools import combinations, permutations

import pytest
from commands import refusal, schett
from discovery_claims import verdicts

from schett.discovery import classify

deep = pytest.mark.deep


@pytest.mark.parametrize(
    ("length", "families", "symmetry", "wilf"),
    [
        ("3", 6, 2, 1),
        ("3,3", 15, 5, 3),
        ("4", 24, 7, 3),
        ("3,4", 84, 18, 9),
        pytest.param("4,4", 276, 56, 38, marks=deep),
        pytest.param("4,4,4", 2024, 317, 242, marks=deep),
        pytest.param("5", 120, 23, 16, marks=deep),
    ],
)
def test_the_known_numbers_of_classes(length, families, symmetry, wilf):
    found = schett("classify", "--length", length, "--json").json
    assert (len(found["symmetry_classes"]), len(found["classes"]), found["settled"]) == (symmetry, wilf, True)
    for parts in (found["symmetry_classes"], found["classes"]):
        assert len({name for part in parts for name in part}) == sum(map(len, parts)) == families


def test_each_split_has_its_size():
    found = classify(4)
    assert [("av1342" in names, "av1324" in names) for names in found.classes] == [(1, 0), (0, 0), (0, 1)]
    assert (found.splits, found.counts[2][-1]) == ([0, 6, 7], 2762)
    assert f"through size {found.through}: checked, not proved" in str(found)


def test_a_run_that_stops_early_says_so():
    for found in (classify(4, up_to=6), classify(4, seconds=1e-9)):
        assert not found.settled
        assert "Larger sizes may well split them" in str(found)


def test_a_distribution_cuts_across_symmetry_classes():
    def inversions(pattern, n):
        def occurs(p):
            return any(tuple(sorted(part).index(a) + 1 for a in part) == pattern for part in combinations(p, 3))

        avoiders = (p for p in permutations(range(n)) if not occurs(p))
        return frozenset(Counter(sum(a > b for a, b in combinations(p, 2)) for p in avoiders).items())

    expected = {}
    for pattern in permutations((1, 2, 3)):
        expected.setdefault(inversions(pattern, 5), []).append("av" + "".join(map(str, pattern)))
    assert sorted(classify(3, by="inv(p)").classes) == sorted(expected.values())
    assert len(expected) == 4


def test_finite_classes_and_named_families():
    assert len(classify("3,3", by="des(p)").classes) > 3
    assert sorted(classify(families=["dyck", "av231", "av1234", "binary_tree"]).classes) == [
        ["av1234"],
        ["av231", "binary_tree", "dyck"],
    ]


def test_the_claims_fail_where_the_search_stopped_too_soon(tmp_path):
    for up_to, verdict in ((5, "failed"), (7, "holds")):
        schett("classify", "av1234", "av1342", "av2413", "--up-to", up_to, "--as-claims", tmp_path / "c.py")
        assert verdicts(tmp_path / "c.py") == [verdict]


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ((), "give either --length"),
        (("--length", "4;4"), "lengths of patterns"),
        (("--length", "0"), "lengths of patterns"),
        (("--length", "1,3"), "contains another"),
        (("--length", "7,7"), "limit"),
        (("--length", "3", "--by", "dess(p)"), "des"),
    ],
)
def test_bad_usage(arguments, cause):
    assert cause in refusal("classify", *arguments)

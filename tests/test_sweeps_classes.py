"""Pattern classes: counts, estimates, bounds, and the commands that count and list."""

import re
from collections import Counter
from itertools import combinations, pairwise
from math import comb
from random import Random
from types import SimpleNamespace

import numpy as np
import pytest
from commands import refusal, schett

from schett import refute, table
from schett.kit import vocabulary
from schett.model import dyck, family, perm
from schett.model.families import levels
from schett.model.families.classes import PatternClass
from schett.model.families.containment import find_pattern
from schett.model.families.estimates import counted
from schett.model.objects.paths import heights
from schett.model.objects.permutation import standardise
from schett.sweeps import routes
from schett.sweeps.blocks import prefixes
from schett.sweeps.blocks.block import Block
from schett.sweeps.blocks.forms import RISING, RISING_AT_THE_END
from schett.sweeps.blocks.prefixes import Prefixes
from schett.sweeps.blocks.textbook_families import SPELLINGS
from schett.sweeps.bounds import bounds_of
from schett.sweeps.questions import Question
from schett.sweeps.shards import on_blocks


def gessel(n):
    return (
        sum(comb(2 * k, k) * comb(n + 1, k + 1) * comb(n + 2, k + 1) for k in range(n + 1)) // (n + 1) ** 2 // (n + 2)
    )


def schroder(n):
    return sum(comb(n - 1 + k, 2 * k) * comb(2 * k, k) // (k + 1) for k in range(n))


def few_inversions(p):
    return p[0] > 1 and sum(a > b for a, b in combinations(p, 2)) < 3


def test_random_classes_are_counted_as_by_a_search(monkeypatch):
    monkeypatch.setattr(levels, "PART", 20)
    rng, everything = Random(0), [p.values for p in perm.members(6)]
    for _ in range(25):
        patterns = [perm.sample(rng.randint(3, 7), rng).values for _ in range(rng.randint(1, 4))]
        expected = sum(not any(find_pattern(p, pattern) for pattern in patterns) for p in everything)
        assert PatternClass(patterns).count(6) == PatternClass(patterns).tree(6).count() == expected


@pytest.mark.parametrize(
    ("name", "n", "count"),
    [
        ("av1324", 12, 25431452),
        ("av1234", 11, gessel(11)),
        ("av2413_3142", 12, schroder(12)),
        ("av132_321", 70, 1 + comb(70, 2)),
        ("av123_132", 20, 2**19),
        ("av1234_4321", 9, 42**2),
        ("av1234_4321", 500, 0),
        ("av12", 300, 1),
    ],
)
def test_known_counts(name, n, count):
    assert schett("count", name, n, "--jobs", 1).out == f"{count}\n"


@pytest.mark.deep
def test_the_largest_known_counts():
    assert (family("av1324").count(13), family("av53241").count(13)) == (173453058, 1633997788)


@pytest.mark.parametrize(
    ("name", "n", "count"),
    [
        ("av53241", 13, 1633997788),
        ("av1234", 22, gessel(22)),
        ("av1234", 60, gessel(60)),
        ("av2413_3142", 40, schroder(40)),
        ("av132_321", 600, 1 + comb(600, 2)),
        ("av123_132", 200, 2**199),
        ("av12345_54321", 16, 24024**2),
    ],
)
def test_an_estimate_is_within_a_factor_of_2(name, n, count):
    assert count / 2 < family(name).estimate(n) < count * 2


@pytest.mark.parametrize(
    "command", [("table", "av1234", 22, "des(p)"), ("count", "av1234", 22), ("list", "av1234", 22)]
)
def test_an_estimate_is_marked_and_rounded(command):
    leading, power = re.search(
        r"about (\d\.\d)×10\^(\d+) members of size 22 \(an estimate\)", refusal(*command)
    ).groups()
    assert 0.9 < float(leading) * 10 ** int(power) / gessel(22) < 1.1


def test_a_count_is_worded_as_what_it_is():
    assert f"has {perm.count(22)} members of size 22," in refusal("table", "perm", 22, "des(p)")
    assert "about 1.0×10^7 " in counted("f", 1, 9_990_000, exact=False)
    assert "about 12,000 " in counted("f", 1, 12_345, exact=False)


def test_a_size_that_cannot_fit_is_refused_at_once(monkeypatch):
    monkeypatch.setattr("psutil.virtual_memory", lambda: SimpleNamespace(available=10**9))
    assert re.search(r"an estimate.* GB of memory; only 1.0 GB", refusal("count", "av123456789", 14))
    assert "up to size 255" in refusal("count", "av132_321", 4000)


def test_a_statistic_that_is_said_to_rise_never_falls():
    rng = Random(0)
    for p in [*(p for n in range(1, 7) for p in perm.members(n)), *(perm.sample(14, rng) for _ in range(20))]:
        smaller = set(map(standardise, combinations(p, p.size - 1)))
        assert all(max(map(statistic, smaller)) <= statistic(p) for statistic in RISING), p


@pytest.mark.parametrize("spelt", SPELLINGS, ids=str)
def test_a_statistic_that_is_said_to_rise_at_the_end_never_falls(spelt):
    moves, start, block = SPELLINGS[spelt]
    (rows,) = Prefixes(moves, start(5), 5, lambda rows: np.ones(rows.shape[1], bool)).rows(0, None)
    by_size = [list(Block(spelt, n, 0, block(rows[:n])).members(np.arange(rows.shape[1]))) for n in range(1, 6)]
    assert Counter(by_size[-1]) == Counter(spelt.members(5))
    assert (statistics := [each for each in RISING_AT_THE_END if each.domain.kind is spelt.kind])
    for smaller, larger in pairwise(by_size):
        assert all(each(a) <= each(b) for a, b in set(zip(smaller, larger, strict=True)) for each in statistics)


PERMUTATIONS = "perm av231 baxter av1324 av53241_2413 involution derangement"
SEQUENCES = "inversion_sequence ascent_sequence parking_function"


@pytest.mark.parametrize(
    ("names", "where"),
    [
        (PERMUTATIONS, "inv(p) <= 5"),
        (PERMUTATIONS, "n - 2 > maj(inverse(p)) and fix(p) != 1"),
        (PERMUTATIONS, "inv(p) + 2 * des(p) == n"),
        (PERMUTATIONS, "not depth(p) > 3 or max(lis(p), 2) - 1 < 2"),
        (PERMUTATIONS, "2 <= pk(p) + val(p) <= 2"),
        (PERMUTATIONS, "inv(p) * 10**30 // 4 < 10**30"),
        (PERMUTATIONS, 'avoids(p, "2143", "4321") and avoids(reverse(p), "1342") and des(p) < 3'),
        (PERMUTATIONS, 'occurrences(p, "21") + occurrences(p, "132") < 4'),
        ("perm", 'avoids(p, "1-23", consecutive("321")) and lrmax(p) < 4 and inv(inverse(p)) < 9'),
        (SEQUENCES, 'avoids(e, "021", "00-0") and asc(e) <= 3'),
        (SEQUENCES, "sum(e) + max(e) < 12 and des(e) == 1"),
        ("set_partition", "blocks(s) == 2"),
        ("dyck", "area(D) + dinv(D) < 12 and height(D) < 4 and returns(D) <= 5"),
    ],
)
def test_a_bound_changes_no_table(names, where, monkeypatch):
    monkeypatch.setattr(levels, "PART", 200)
    monkeypatch.setattr(prefixes, "_PARENTS", 100)
    for each in map(vocabulary().family, names.split()):
        question, n, found = Question(each, ("x" if each is not dyck else "PT(x)",), where), each.reach(8000), []
        for bound in ["", *(bound.text for bound in bounds_of(each, question.condition(), n))]:
            branches = routes.route_of(question, n, bound).source.branches
            first, second = (
                on_blocks(question, n, *half, bound=bound) for half in pairwise([0, branches // 2, branches])
            )
            first.absorb(second)
            found.append(first)
        whole, *pruned = found
        assert pruned
        assert all(part.counts == whole.counts and part.visited < whole.visited for part in pruned)


@pytest.mark.parametrize(
    "where",
    [
        "inv(p) >= 3",
        "inv(p) != 3",
        "fix(p) <= 2",
        "inv(p) - des(p) <= 2",
        "-inv(p) <= -3",
        "inv(p) * (3 - n) < 5",
        "inv(p) % 3 <= 1",
        "inv(foata(p)) <= 3",
        "inv(p) <= 3 or fix(p) == 0",
        "not (inv(p) <= 3 and des(p) <= 1)",
        "inv(p) <= maj(p)",
        'avoids(p, mesh("12", [(2, 2)]))',
        'avoids(reverse(p), "1-23")',
        "rlmax(p) < 3",
        'contains(p, "123")',
    ],
)
def test_what_is_no_bound_prunes_nothing(where):
    assert not list(bounds_of(perm, Question(perm, ("n",), where).condition(), 9))


@pytest.mark.parametrize(
    ("name", "n", "where", "count"),
    [
        ("av1324", 22, "inv(p) <= 28", 1197546),
        ("perm", 25, "des(p) <= 1", 2**25 - 25),
        ("set_partition", 30, "blocks(s) <= 2", 2**29),
    ],
)
def test_the_estimate_within_a_bound_is_within_a_factor_of_2(name, n, where, count):
    assert count / 2 < routes.route_of(Question(vocabulary().family(name), ("n",), where), n).estimate < count * 2


def test_a_bound_reaches_far_and_is_named():
    answer = table("av1324", 30, "inv(p)", where="inv(p) <= 12")
    assert [count for _, count in answer.rows] == [1, 2, 5, 10, 20, 36, 65, 110, 185, 300, 481, 752, 1165]
    assert answer.coverage.objects == 3132
    assert "inv(p) <= 12" in str(answer.coverage)
    assert schett("count", "perm", 70, "--where", "inv(p) == 2").out == f"{comb(70, 2) - 1}\n"
    witness = refute("baxter", "n < 20 or p[0] < 4", where="inv(p) < 4", min_size=19, up_to=25).witness
    assert witness.values == (4, 1, 2, 3, *range(5, 21))
    assert "(an estimate)" in refusal("table", "av1324", 30, "n", "--where", "inv(p) <= 200")
    assert "(an estimate)" in refusal("count", "perm", 60, "--where", "lis(p) <= 6 and lds(p) <= 6")
    assert schett("count", "av123456_654321", 26, "--where", "n > 0").out == "0\n"
    assert schett("count", "set_partition", 16, "--where", "blocks(s) == 2").out == f"{2**15 - 1}\n"


@pytest.mark.parametrize(
    ("name", "where", "meets"),
    [
        *[
            (name, "inv(p) < 3 and p[0] > 1", few_inversions)
            for name in ("av1324", "av231", "perm", "baxter", "involution")
        ],
        ("dyck", "height(D) < 3", lambda path: max(heights(path.steps)) < 3),
        ("motzkin", "n > 0", bool),
        ("set_partition", "blocks(s) == 2 and len(s[0]) > 1", lambda s: len(s) == 2 and len(s[0]) > 1),
    ],
)
def test_a_condition_keeps_the_order_of_list(name, where, meets, monkeypatch):
    monkeypatch.setattr(routes, "_WORTH_PRUNING", 0)
    expected = [str(member) for member in vocabulary().family(name).members(7) if meets(member)]
    assert schett("list", name, 7, "--where", where).out.splitlines() == expected
    assert schett("count", name, 7, "--where", where).out == f"{len(expected)}\n"


def test_a_condition_may_leave_nothing_but_must_have_a_value():
    assert schett("count", "av1324", 20, "--where", "inv(p) < 0").out == "0\n"
    assert schett("count", "perm", 0, "--where", "inv(p) == 0").out == "1\n"
    for command in ("count", "list"):
        assert "no value at [1,2,3]" in refusal(command, "perm", 3, "--where", "1 / des(p) > 0")

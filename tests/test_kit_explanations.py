"""What is said when a claim fails."""

from collections import Counter

import pytest
from claim_runs import SMALL, outcome, true, unary

from schett.kit import Model, claim, erratum
from schett.kit.claims import Failure, Outcome
from schett.kit.explanations import describe, explain, reproduction
from schett.kit.runner import first_failure, run
from schett.model import Permutation, perm

ZERO = 0


def sides(m, p):
    """It has `no` descent."""
    assert ZERO <= m.des(p) < 1, (
        "why\nand more"  # a message has a line of its own
    )


def tallies(m, n):
    assert m.distribution(perm, n, "des") == m.distribution(perm, n, "inv")


def sets(order):
    assert set(range(12 + order)) == {*range(11), 12 * order or 11}


def few():
    assert set(range(12)) == set(range(1, 3))


def cells():
    assert Counter([10, "a"]) == Counter([9])


def mixed():
    assert Counter("a") == set(range(13))


def three():
    assert Counter("a") == Counter("a") == Counter("b")


def consumed():
    letters = iter([0])
    assert next(letters) == 1


def bare(p):
    raise AssertionError


def wordy():
    raise AssertionError("a" * 401)


@pytest.mark.parametrize(
    ("function", "cases", "lines"),
    [
        (sides, {"over": perm}, ["fails at [2,1], of size 2", "assert ZERO <= m.des(p) < 1", "why", "  m.des(p) = 1"]),
        (
            tallies,
            {"sizes": perm},
            [
                "fails at size 3",
                "assert m.distribution(perm, n, 'des') == m.distribution(perm, n, 'inv')",
                "  m.distribution(perm, n, 'des') = (1) ↦ 4, (2) ↦ 1, (3) ↦ 0",
                "  m.distribution(perm, n, 'inv') = (1) ↦ 2, (2) ↦ 2, (3) ↦ 1",
            ],
        ),
        (
            sets,
            {"order": 1},
            [
                "fails at order 1 in t",
                "assert set(range(12 + order)) == {*range(11), 12 * order or 11}",
                "  set(range(12 + order)) = 13 members; only here: {11}",
                "  {*range(11), 12 * order or 11} = 12 members; only here: {}",
            ],
        ),
        (consumed, {}, ["fails at the example", "assert next(letters) == 1"]),
        (bare, {"over": unary(min_size=1)}, ["fails at a, of size 1", "assert …"]),
        (wordy, {}, ["fails at the example", f"assert {'a' * 399}…"]),
        (lambda p: p(1) > 0, {"over": perm}, ["crashes at [], of size 0", "IndexError: position 1 is outside 1..0"]),
        (lambda m: m.Theta([]), {}, ["crashes at the example", "`Theta` starts at size 1, and [] has size 0"]),
        (
            lambda word: [word],
            {"over": unary(min_size=2)},
            ["crashes at aa, of size 2", "it returned [aa]; a claim asserts, or returns True or False"],
        ),
    ],
)
def test_a_failure_is_described(function, cases, lines):
    stated = claim("X", name="f", statement="It `holds`.", **cases)(function).claim
    first, *middle, _ = describe(stated, run(stated, Model(), SMALL)).split("\n  ")
    assert (first, middle) == ("X: It holds.", lines)


@pytest.mark.parametrize(
    ("function", "values"),
    [
        (few, ["{0,1,2,3,4,5,6,7,8,9,10,11}", "{1,2}"]),
        (cells, ["10 ↦ 1, 9 ↦ 0, a ↦ 1", "10 ↦ 0, 9 ↦ 1, a ↦ 0"]),
        (mixed, ["Counter({'a': 1})", "{0,1,2,3,4,5,6,7,8,9,10,11,12}"]),
        (three, ["Counter({'a': 1})", "Counter({'a': 1})", "Counter({'b': 1})"]),
    ],
)
def test_other_values_are_shown_whole(function, values):
    assert [value for _, value in outcome(function).failure.values] == values


def test_a_long_value_is_cut_short():
    def repeats():
        word = "a" * 401
        assert word == "b"

    assert outcome(repeats).failure == Failure("", None, "word == 'b'", [("word", "a" * 399 + "…")], "")


def test_a_check_may_be_run_on_any_cases():
    assert first_failure(true, [1, 2]) is None
    assert first_failure(lambda word: False, ["aa"], unary()) == Failure("aa", 2, "that the claim returns True", [])
    assert explain(Permutation([1]), KeyError(1)) == Failure("[1]", 1, "", [], "KeyError: 1")
    assert [explain("aa", KeyError(1), family).size for family in (None, unary())] == [None, 2]


def test_only_the_message_of_an_assert_is_quoted():
    def denies(p):
        assert p.size < 0

    with pytest.raises(AssertionError) as raised:
        denies(Permutation([]))
    raised.value.args = ("what pytest adds",)
    assert explain(None, raised.value).error == ""


@pytest.mark.parametrize(
    ("witness", "where", "line"),
    [
        ("[1]", {}, "schett check true --on '[1]'"),
        ("-1", {"spec": "my paper"}, "schett check true --on=-1 --spec 'my paper'"),
        ("", {}, "schett check true"),
        ("[1]", {"test_id": "a.py::b[c]"}, "SCHETT_ON='[1]' pytest 'a.py::b[c]'"),
        ("", {"test_id": "a.py::b"}, "pytest a.py::b"),
    ],
)
def test_a_failure_comes_with_the_line_that_repeats_it(witness, where, line):
    stated, failure = claim("X", over=perm)(true).claim, Failure(witness, 1, "false", [])
    assert reproduction(stated, failure, **where) == line
    assert describe(stated, Outcome("true", "failed", failure=failure), **where).endswith(f"\n  reproduce: {line}")


def test_an_outcome_without_a_counterexample_is_described():
    stated = erratum("X", over=perm)(true).claim
    assert describe(stated, run(stated, Model(), SMALL)) == (
        "X: true\n  this is listed as an erratum, and no counterexample was found"
    )
    assert Outcome.lacking(stated, "why") == Outcome("true", "error", failure=Failure("", None, "", [], "why"))
    assert describe(stated, Outcome.lacking(stated, "why")) == "X: true\n  there is no verdict: why"

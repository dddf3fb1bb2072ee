"""A first specification, of plain tuples and strings, with a beginner's mistakes."""

import pytest
from commands import refusal, schett

SOURCE = """
from itertools import permutations, product
from schett.kit import family, statistic

@family
def arrangement(n):
    return permutations(range(1, n + 1))

@family
def two_rows(n):
    return [(tuple(range(1, k + 1)), tuple(range(k + 1, n + 1))) for k in range(1, n)]

@family
def steps(n):
    return map("".join, product("UDF", repeat=n))

@statistic(arrangement)
def forgotten(p):
    len(p)

@statistic(arrangement)
def first(p):
    print("at", p)
    return p[0] if p else None
"""


@pytest.fixture(scope="module")
def spec(tmp_path_factory):
    (path := tmp_path_factory.mktemp("plain") / "plain.py").write_text(SOURCE)
    return "--spec", path


def test_a_statistic_without_a_return_is_not_equidistributed_with_itself(spec):
    assert "lacks a `return`" in refusal("compare", *["arrangement", "forgotten(p)"] * 2, "--up-to", 3, *spec)


def test_what_a_statistic_prints_is_not_its_value(spec):
    assert schett("apply", "first", "2,1", "()", "--json", *spec).out == "2\nnull\n"


@pytest.mark.parametrize("digits", ["21", "012"])
def test_digits_that_run_together_are_not_taken_for_one_entry(spec, digits):
    assert "part them by commas" in refusal("apply", "first", digits, *spec)


def test_a_tuple_and_a_permutation_stand_for_each_other_in_a_family(spec):
    where = "p in av231 and inverse(p) in arrangement"
    assert schett("count", "arrangement", 4, "--where", where, *spec).out == "14\n"


@pytest.mark.parametrize(
    ("family", "member", "picture"),
    [
        ("two_rows", "((1,2),(3))", "1 2\n3\n"),
        ("two_rows", "((1,2),(3,4))", "1 2\n3 4\n"),
        ("steps", "DFU", "● · · ●\n ╲   ╱\n· ●─● ·\n"),
    ],
)
def test_rows_and_paths_are_drawn(spec, family, member, picture):
    assert schett("draw", family, member, *spec).out == f"{picture}{member}\n"

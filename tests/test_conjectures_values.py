"""What users' functions return is compared as the mathematics means it, on members of any kind."""

import json
import pickle
import shutil
import subprocess

import pytest
from commands import refusal, schett

from schett import compare, refute, table
from schett.conjectures.asking import ask
from schett.sweeps.sweeper import Sweeper

DEFINITIONS = """
from itertools import groupby, pairwise

def descents(p): return [i for i, (a, b) in enumerate(pairwise(p), 1) if a > b][::-1]
def descent_set(p): return set(descents(p))
def mixed(p): return descents(p) if sorted(p[:2]) == p[:2] else descent_set(p)
def twice(p): return descents(p) * 2
def runs(p): return sorted(b - a for a, b in pairwise([0, *sorted(descents(p)), len(p)]) if b > a)
def backwards(p): return p[::-1]
def third(p): return len(descents(p)) / 3
def half(p): return len(descents(p)) / 2
def tenths(p): return 0.1 * p[0] + 0.1 * p[1]
def thirds(p): return [third(p)]
def nan(p): return float("nan")
def infinite(p): return float("inf")
def forgetful(p): len(p)
def word(p): return str(len(descents(p)))
def truthy(p): return len(descents(p)) or True
def first_is_one(p): return p[0] == 1 or p[0]
def eulerian(n, k): return (k + 1) * eulerian(n - 1, k) + (n - k) * eulerian(n - 1, k - 1) if n else int(k == 0)
def greek(p): return "π_é ≤ 50% {漢} \\\\ [x]"
"""
SPECIFICATION = """
from itertools import combinations, product
from attrs import frozen
from schett.kit import family, statistic

@family
def composition(n):
    if not n:
        yield ()
    for first in range(1, n + 1):
        yield from ((first, *rest) for rest in composition(n - first))

@family
def word(n):
    return map("".join, product("ab", repeat=n))

@family
def subset(n):
    return (frozenset(c) for k in range(n + 1) for c in combinations(range(1, n + 1), k))

@frozen
class Graph:
    edges: frozenset[tuple[int, int]]

    @property
    def ends(self):
        return sorted({end for edge in self.edges for end in edge})

@family(max_size=4)
def graph(n):
    pairs = list(combinations(range(n), 2))
    return (Graph(frozenset(c)) for k in range(len(pairs) + 1) for c in combinations(pairs, k))

@statistic(composition, symbol="des")
def ones(c):
    return c.count(1)

@statistic(word, symbol="des")
def bs(w):
    return w.count("b")

@statistic(subset)
def evens(s) -> set[int]:
    return {i for i in s if i % 2 == 0}

@statistic(subset)
def ordered(s) -> list[int]:
    return sorted(s)

@statistic(graph)
def pairs(g) -> tuple:
    return sorted(g.edges)
"""


@pytest.fixture(scope="module")
def mine(tmp_path_factory):
    (path := tmp_path_factory.mktemp("values") / "mine.py").write_text(DEFINITIONS)
    return path


@pytest.fixture(scope="module")
def spec(tmp_path_factory):
    (path := tmp_path_factory.mktemp("values") / "paper.py").write_text(SPECIFICATION)
    return path


@pytest.mark.parametrize(
    "statement",
    [
        "descents(p) == DES(p) == descent_set(p)",
        "descents(p) == descent_set(p) and descents(p) <= descent_set(p) and not descents(p) < descent_set(p)",
        "(descents(p), runs(p)) == (DES(p), AR(p))",
        "descents(p) - descent_set(p) == set() and descents(p) in [DES(p), {0}]",
        "backwards(p) == reverse(p) == p[::-1] and backwards(backwards(p)) == p",
        "des(backwards(p)) == asc(p) and backwards(p) in perm",
        "half(p) == des(p) / 2 and 2 * half(p) == des(p) and third(p) < n + 0.5",
        "n == 0 or p[n / 2 + n / 2 - 1] == p(n)",
    ],
)
def test_values_that_mean_the_same_are_equal(statement, mine):
    assert refute("perm", statement, define=mine, up_to=5, max_size=0).holds


@pytest.mark.parametrize("statement", ["descents(p) == ASC(p)", "backwards(p) == p", "third(p) == des(p) / 4"])
def test_values_that_differ_are_not(statement, mine):
    assert refute("perm", statement, define=mine).size == 2


@pytest.mark.parametrize(
    ("statement", "message"),
    [
        ("third(p) == des(p) / 3", "floats"),
        ("third(p) >= des(p) / 3", "floats"),
        ("third(p) / 1 == des(p) / 3", "floats"),
        ("third(p) in {des(p) / 3}", "floats"),
        ("thirds(p) == [des(p) / 3]", "floats"),
        ("third(p) // (1 / 3) == des(p)", "floats"),
        ("nan(p) != 0", "NaN"),
        ("infinite(p) - infinite(p) != 0", "NaN"),
        ("twice(p) == DES(p)", "repeats an element"),
        ("descent_set(p) == v31_2(p)", "has no order"),
        ("forgetful(p) == des(p)", "is None"),
        ("word(p) == des(p)", "compared with a number"),
        ("word(p) == 0", "is compared with"),
        ("descents(p) == des(p)", "compared with a number"),
        ("len(descents(p)) * 2 == descents(p) * 2", "cannot join"),
        ("truthy(p)", "not true or false"),
        ("truthy(p) and n >= 0", "not true or false"),
        ("not forgetful(p)", "not true or false"),
        ("(1 if word(p) else 0) == 1", "not true or false"),
    ],
)
def test_what_cannot_be_told_is_refused(statement, message, mine):
    assert message in refusal("refute", "perm", statement, "--define", mine, "--up-to", 4)


@pytest.mark.parametrize(
    ("left", "right"),
    [
        ("descents(p)", "DES(p)"),
        ("descent_set(p)", "descents(p)"),
        ("mixed(p), runs(p)", "DES(p), AR(p)"),
        ("backwards(p)", "p"),
        ("half(p)", "des(p) / 2"),
    ],
)
def test_cells_that_mean_the_same_agree(left, right, mine):
    assert compare("perm", left, "perm", right, define=mine, up_to=5).holds


@pytest.mark.parametrize(
    ("left", "right", "message"),
    [
        ("third(p)", "des(p) / 3", "floats"),
        ("[descents(p), n]", "[DES(p), n]", "both sides have"),
        ("twice(p)", "DES(p)", "repeats an element"),
        ("forgetful(p)", "des(p)", "is None"),
        ("word(p)", "des(p)", "is the word 0"),
        ("descent_set(p)", "v31_2(p)", "has no order"),
    ],
)
def test_cells_that_cannot_be_compared_are_refused(left, right, message, mine):
    assert message in refusal("compare", "perm", left, "perm", right, "--define", mine, "--up-to", 4)


def test_a_table_has_one_row_for_one_value(mine):
    assert table("perm", 4, "mixed(p)", define=mine).rows == table("perm", 4, "DES(p)").rows
    assert (
        '"rows": [[1,2],[2,2],[3,2]]' in schett("table", "perm", 3, "first_is_one(p)", "--define", mine, "--json").out
    )
    assert "floats" in refusal("table", "perm", 7, "tenths(p)", "--define", mine)
    assert table("perm", 3, "des(p) / 2 + des(p) / 2").polynomial() == "1 + 4*x + x^2"


def test_definitions_serve_a_statement_about_a_distribution(mine):
    statement = "P[k] == eulerian(n, k) and backwards(P) == P and (n != 3 or P == [1, 4, 1])"
    assert refute("perm", statement, polynomial="2 * half(p)", define=mine, up_to=5).holds


def test_json_is_always_valid(mine):
    assert "NaN" in refusal("table", "perm", 3, "nan(p)", "--define", mine, "--json")
    printed = schett("table", "perm", 3, "infinite(p)", "--define", mine, "--json").out
    assert json.loads(printed, parse_constant=pytest.fail)["rows"] == [["inf", 6]]


def test_latex_compiles(mine, tmp_path):
    text = table("perm", range(2), "greek(π), π, DES(π), des(π) < 1", define=mine).latex()
    assert text.isascii()
    if shutil.which("pdflatex"):
        (tmp_path / "a.tex").write_text(rf"\documentclass{{article}}\begin{{document}}{text}\end{{document}}")
        subprocess.run(["pdflatex", "-halt-on-error", "a.tex"], cwd=tmp_path, check=True, capture_output=True)


def test_nothing_holds_when_nothing_was_checked(monkeypatch):
    def interrupt(*_, **__):
        raise KeyboardInterrupt

    monkeypatch.setattr(Sweeper, "sweep", interrupt)
    for found in (
        refute("perm", "n < 0"),
        compare("perm", "n", "perm", "0"),
        refute("perm", "P[0] < 0", polynomial="n"),
    ):
        assert (found.holds, found.as_json()["holds"], str(found)[:11]) == (None, None, "Nothing was")
    assert schett("refute", "perm", "n < 0").status == 130


def test_an_answer_says_what_it_left_out():
    assert "a smallest one from size 4 up" in str(refute("perm", "des(p) == 0", min_size=4))
    assert "sizes 1, 3, 5," in str(table("perm", range(1, 6, 2), "n"))
    assert "that inv(p) <= 1 did not rule out" in str(table("perm", 15, "des(p)", where="inv(p) <= 1"))
    assert "The time ran out before size" in str(compare("perm", "des(p)", "perm", "exc(p)", seconds=0.2))


@pytest.mark.parametrize(
    ("family", "statement", "size", "witness"),
    [
        ("composition", "sum(c) == n and (n == 0 or c[0] >= c[-1])", 3, (1, 2)),
        ("composition", "c[::-1] == c or des(c) > 0", 5, (2, 3)),
        ("composition", 'c != (1, 2) + (1,) and avoids(c, "000") or asc(c) == 0', 4, (1, 2, 1)),
        ("word", 'len(w) == n and ("ba" not in w or w[0] == "b")', 3, "aba"),
        ("word", 'des(w) < 2 or w[1:] == "b" or des("ab") != des([2, 1])', 3, "abb"),
        ("subset", "evens(S) <= S and ordered(S) != [2, 3]", 3, frozenset({2, 3})),
        ("subset", "n < 3 or len(S) > 0", 3, frozenset()),
        ("subset", "S != {1, 3} and S <= {1, 2, 3} and max(S, default=0) <= n", 3, frozenset({1, 3})),
    ],
)
def test_plain_members(family, statement, size, witness, spec):
    found = refute(family, statement, spec=spec)
    assert (found.size, found.witness) == (size, witness)


def test_a_users_class(spec):
    done = schett("refute", "graph", "(1, 2) not in g.edges or len(g.ends) < 3", "--spec", spec, "--json")
    assert (done.json["size"], done.json["witness"]) == (3, [[0, 1], [1, 2]])
    found = refute("graph", "g == [] or pairs(g)[0][1] > min(g.ends) and pairs(g)[0] in g.edges", spec=spec)
    assert (found.holds, found.coverage.sizes, found.untried) == (True, [0, 1, 2, 3, 4], "")
    assert "did you mean `edges`" in refusal("table", "graph", 3, "g.edge", "--spec", spec)
    assert "try `g.edges`" in refusal("table", "graph", 3, "len(g)", "--spec", spec)


def test_a_family_with_only_a_generator_is_not_tried_at_large_sizes(spec):
    done = schett("refute", "word", "len(w) == n", "--spec", spec, "--up-to", 5, "--max-size", 500, "--seconds", 1)
    assert (done.status, "Large sizes were not tried" in done.out) == (0, True)


def test_a_question_carries_its_specification(spec):
    question = ask("composition", "des(c)", None, {"spec": spec})
    assert pickle.loads(pickle.dumps(question)).identity() == question.identity()
    assert set(question.identity()) - set(ask("perm", "des(p)", None, {}).identity()) == {"spec", "order"}
    assert "no family `composition`" in refusal("table", "composition", 3, "n")

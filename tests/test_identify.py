"""`identify` names what it should, and never an accident."""

from random import Random

import pytest
from commands import refusal, schett
from discovery_claims import verdicts

from schett.discovery import Scope, identify
from schett.model import InputError, av231, family, perm, show

SCOPE = Scope()


def members(name, count, low=5, high=9):
    chosen, rng = family(name) if name.startswith("av") else SCOPE.family(name), Random(count)
    return list(dict.fromkeys(chosen.decode(chosen.random_code(rng.randint(low, high), rng)) for _ in range(count)))


def tabulated(name, expression, count=80, **sizes):
    return {member: SCOPE.function(name, expression)(member) for member in members(name, count, **sizes)}


def written(path, table):
    path.write_text("".join(f"{show(member)} => {show(value)}\n" for member, value in table.items()))
    return path


def test_the_papers_statistic_comes_first_and_is_claimed(tmp_path):
    table = dict(list(tabulated("av231", "mna(inverse(p))", 260).items())[:200])
    done = schett("identify", "av231", written(tmp_path / "t", table), "--json", "--as-claims", tmp_path / "c.py")
    (match,) = done.json["matches"]
    assert (done.status, done.json["rows"], match["expression"]) == (0, 200, "mna(inverse(p))")
    assert "Y(Upsilon(p))" in match["equal"]
    for other in match["equal"]:
        assert schett("table", "av231", 4, other).status == 0
    assert set(verdicts(tmp_path / "c.py")) == {"holds"}


@pytest.mark.parametrize(
    ("name", "expression"),
    [
        ("perm", "inv(p) - exc(p) + 2 * n"),
        ("perm", "3 * fix(p) - 1"),
        ("perm", "2 * n - 3"),
        ("perm", "lis(p) / 2"),
        ("perm", "DES(inverse(p))"),
        ("perm", "AR(p)"),
        ("perm", "inverse(reverse(p))"),
        ("av231", "tau(Upsilon(p))"),
        ("dyck", "area(w) + dinv(w)"),
        ("parking_function", "sum(w)"),
        ("walk_pair", "HOR(w.bottom)"),
        pytest.param("perm", "fix(p) + cycles(p) - lis(p)", marks=pytest.mark.deep),
        pytest.param("perm", "inv(p) + maj(p) + cycles(p) - 2 * lds(p)", marks=pytest.mark.deep),
        pytest.param("av231", "dinv(tau(Upsilon(p))) + fix(p)", marks=pytest.mark.deep),
        pytest.param("perm", "2 * cycles(foata(fundamental(foata(p)))) - n", marks=pytest.mark.deep),
    ],
)
def test_each_sort_of_expression_is_named_from_a_file(name, expression, tmp_path):
    first = identify(name, written(tmp_path / "t", tabulated(name, expression))).matches[0].expression
    assert first.count("(") <= expression.count("(")
    assert set(SCOPE.distribution(name, 6, f"({first}) == ({expression})")) == {(True,)}


def test_random_values_match_nothing(tmp_path):
    rng = Random(1)
    table = {member: rng.randrange(4) for member in members("av231", 260)}
    done = schett("identify", "av231", written(tmp_path / "t", table), "--json")
    assert (done.status, done.json["matches"], done.json["enough"]) == (1, [], True)


@pytest.mark.deep
@pytest.mark.parametrize("count", [8, 15, 25, 40, 60])
def test_shuffled_values_match_nothing_however_few(count):
    for seed in range(4):
        table = tabulated("av231", "des(p)", count + seed)
        assert not identify(
            av231, dict(zip(table, Random(seed).sample([*table.values()], len(table)), strict=True))
        ).matches


@pytest.mark.parametrize(
    "table",
    [
        tabulated("perm", "des(p)", 6),
        tabulated("perm", "inv(p) + 10", 7, low=9),
        dict.fromkeys(perm.members(5), 0),
        {p: int(p.values == (1, 2, 3, 4, 5)) for p in perm.members(5)},
        [([2, 1], 1)] * 200,
        [([], 0)],
    ],
)
def test_little_information_is_not_enough_to_tell(table):
    answer = identify(perm, table)
    assert (answer.matches, answer.enough) == ([], False)
    assert "Not enough to tell" in str(answer)


def test_a_search_that_runs_out_of_time_says_so():
    answer = identify(perm, tabulated("perm", "cycles(foata(p))"), seconds=1e-9)
    assert (answer.matches, "the search is not complete" in str(answer)) == ([], True)


def test_one_wrong_row_spoils_a_match():
    table = tabulated("dyck", "height(w)", 40)
    assert identify("dyck", table).matches[0].expression == "height(w)"
    table[min(table, key=lambda w: w.size)] += 1
    assert not identify("dyck", table).matches


def test_rivals_come_with_an_object_that_separates_them():
    first, second, *_ = identify(perm, tabulated("av321", "inv(p)")).matches
    assert {first.expression, second.expression} == {"inv(p)", "depth(p)"}
    assert second.remark == "it differs from the first at [3,2,1]"


def test_a_convention_on_the_empty_object_is_pointed_out():
    (match, *_) = identify(perm, [([], 7), *tabulated("perm", "cycles(p)").items()]).matches
    assert (match.expression, match.remark) == ("cycles(p)", "except on row 1, the object of size 0")


def test_plain_functions_serve_as_statistics_and_as_maps(tmp_path):
    (tmp_path / "a.py").write_text("from itertools import permutations\ndef rotate(p):\n    return p[1:] + p[:1]\n")
    (tmp_path / "b.py").write_text("def gap(p):\n    print(p)\n    return abs(p[0] - p[2])\n")
    table = written(tmp_path / "t", {p: abs(p[1] - p[3]) for p in members("perm", 60)})
    done = schett("identify", "perm", table, "--define", tmp_path / "a.py", "--define", tmp_path / "b.py", "--json")
    assert done.json["matches"][0]["expression"] == "gap(rotate(p))"
    assert done.json["matches"][0]["remark"] == "it has no value at [1]"


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "no rows"),
        ('p,v\n"[1,2]",0\n"[2,1]",\n"[1,2,3]",0\n"[1]",0\n', "line 3"),
        ("[1,2] => 0\n[2,3,1] => 1\n", "line 2"),
        ("[1,2] => 0\n[2,1] => 1\n[1,2] => 1\n", "line 1 and line 3 give different values"),
        ("[1,2] => 0\n[2,1] => 1\n[1,2,3] => o\n[1] => 0\n", "line 3"),
    ],
)
def test_a_bad_table_is_refused(text, cause):
    assert cause in refusal("identify", "av231", "-", stdin=text.encode())


def test_a_wide_table_needs_its_column_named():
    rows = "".join(f"{p};{p[0]};{''.join(map(str, p[::-1]))}\n" for p in members("perm", 40))
    stdin = f"p;a;b\n{rows}".encode()
    assert "--column" in refusal("identify", "perm", "-", stdin=stdin)
    for column, expression in (("a", "p[0]"), ("b", "reverse(p)")):
        assert schett("identify", "perm", "-", "--column", column, stdin=stdin).out.split()[0] == expression


def test_a_bad_row_in_python_is_refused():
    with pytest.raises(InputError, match="row 2"):
        identify(av231, [([1], 0), ([1, 1], 0)])

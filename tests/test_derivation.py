"""`schett derive`: right answers, no wrong ones, and what it prints."""

import os
import re
import shutil
import signal
import subprocess
from collections import Counter
from functools import cache
from itertools import groupby, pairwise

import pytest
from commands import ROOT, is_gone, refusal, schett, started, wait_for

from schett.derivation import derive, search
from schett.kit import vocabulary
from schett.model import family
from schett.model.notation.equations import parse
from schett.model.notation.equations.terms import read_terms
from schett.model.objects.paths import heights
from schett.model.objects.trees import contour
from schett.model.series import series
from schett.model.series.elimination import TooCostly
from schett.model.series.rings import T, coefficient_of, from_counts, substitute
from schett.properties.equations import corrected

QUICK = ("--repeats", 16)
lookup = cache(vocabulary().lookup)


@cache
def quickly(name, expressions, **settings):
    return derive(name, expressions, **{"repeats": 16, **settings})


def counted(name, n, *functions):
    return from_counts(Counter(tuple(int(f(each)) for f in functions) for each in family(name).members(n)))


def satisfies_its_equation(found):
    return substitute(found.equation, {"F": found.series}, found.order).is_zero()


@pytest.mark.parametrize(
    ("name", "expressions", "number"), [("G", "oar(p), ear(p)", "3.7"), ("M", "lpk_e(p), lpk_o(p)", "3.8")]
)
def test_the_papers_series_and_equations_come_out(name, expressions, number):
    found = derive("av321", expressions, order=30, min_size=1, repeats=16, equation_seconds=200)
    assert found.series == series(name, 30)
    assert found.standing == "derived"
    assert (corrected(number).compose(*found.equation.context().gens()) / found.equation).is_constant()


@pytest.mark.parametrize(
    ("name", "symbols"),
    [
        ("av123", ["des"]),
        ("av132", ["mna", "des"]),
        ("av213", ["idr"]),
        ("av231", ["mna"]),
        ("av312", ["des", "iar"]),
        ("av321", ["fix", "exc"]),
        ("binary_tree", ["X", "Y"]),
        ("plane_tree", ["mark"]),
        ("dyck", ["returns", "op"]),
    ],
)
def test_each_family_against_a_count(name, symbols):
    found = quickly(name, ", ".join(f"{symbol}(p)" for symbol in symbols), order=20)
    assert coefficient_of(found.series, 9) == counted(name, 9, *map(lookup, symbols))  # beyond what it has seen in full
    assert (found.standing, satisfies_its_equation(found)) == ("derived", True)


def test_both_sides_of_problem_2_18_have_one_equation():
    trees, permutations = quickly("plane_tree", "mark(T), st(T)"), quickly("av231", "mnd(p), mna(inverse(p))")
    printed = "t^4 x^2 y^2 (F^5 - F^4) - 2 t^2 x y F^3 + (2 - t) t^2 x y F^2 + (1 - t^2 x - t^2 y) F = 1 + t"
    assert trees.equation == permutations.equation == parse(printed, "F").numerator


def test_the_example_is_st():
    both = ("plane_tree", "pairs_in_pieces(T) == st(T)", "--define", ROOT / "examples" / "partner.py")
    assert schett("refute", *both, "--up-to", 8, "--max-size", 60, "--jobs", 1).status == 0


def test_a_recurrence_may_come_through_a_bijection():
    found = quickly("dyck", "returns(zeta(D))", max_rank=6)
    assert "zeta" in found.recurrence.decomposition
    assert found.series == quickly("dyck", "returns(D)").series


@pytest.mark.parametrize(("name", "expression"), [("av231", "inv(p)"), ("av321", "lis(p)"), ("dyck", "2 ** n")])
def test_no_recurrence_is_exit_1(name, expression):
    done = schett("derive", name, expression, "--json", "--max-rank", 8)
    assert (done.status, done.json["found"], done.json["terms"], done.json["equation"]) == (1, False, [], None)
    assert all("the limit of" in reason or "fails at size" in reason for reason in done.json["reasons"])


def test_height_is_not_taken_for_a_count_that_saturates():
    """An automaton that counts to 30 and then adds is wrong only where two deep branches meet."""
    assert not derive("plane_tree", lambda tree: max(heights(contour(tree))), repeats=16).found


def runs(truths):
    return [len(list(run)) for truth, run in groupby(truths) if truth]


def descents(p):
    return [a > b for a, b in pairwise(p)]


# For each family, a simple statistic and some of its own notions of length.
LENGTHS = {
    "av231": ("des", lambda p: runs(descents(p))),
    "av321": ("exc", lambda p: runs(not each for each in descents(p))[1:-1]),
    "av123": ("des", lambda p: runs(a != b for a, b in pairwise(descents(p)))),
    "av132": ("des", lambda p: [b - a for a, b in pairwise(p)]),
    "av213": ("des", lambda p: runs(descents(lookup("inverse")(p)))),
    "av312": ("des", lambda p: runs(value == i for i, value in enumerate(p, 1))),
    "binary_tree": ("X", lambda tree: list(lookup("RC")(tree))),
    "plane_tree": ("mark", lambda tree: tree.degrees[1:]),
    "dyck": ("returns", lambda d: [max(heights(d.steps))]),
}


def sly(name, is_special):
    symbol, lengths = LENGTHS[name]
    return lambda member: lookup(symbol)(member) + any(map(is_special, lengths(member)))


@pytest.mark.parametrize("name", LENGTHS)
def test_one_odd_length_is_noticed(name):
    assert not derive(name, sly(name, lambda k: k == 23), repeats=24, max_rank=6).found


def test_two_runs_that_meet_are_noticed():
    def statistic(tree):
        return any(pair == (9, 12) for pair in pairwise(degree for degree in tree.degrees if degree))

    assert not derive("plane_tree", statistic, repeats=130, max_rank=4).found


@pytest.mark.parametrize("name", ["av231", "plane_tree", "dyck"])
def test_a_low_threshold_gets_its_own_series(name):
    statistic = sly(name, lambda k: k >= 7)
    found = derive(name, statistic, repeats=16, equation_seconds=0)
    assert coefficient_of(found.series, 9) == counted(name, 9, statistic)


def test_a_bound_on_height_gives_a_chain_of_rational_series():
    found = quickly("av231", "min(lds(p), 9)", order=60)
    assert (found.standing, found.equation.degrees()[0], satisfies_its_equation(found)) == ("derived", 2, True)


def test_a_difference_at_large_sizes_is_noticed():
    found = derive("av321", "des(p) + (n > 400)", repeats=16)
    assert not found.found
    assert "fails at size 4" in str(found)


@pytest.mark.deep
def test_a_series_stops_making_sense_beyond_the_attack():
    assert "size 1001: the recurrence gives no polynomial" in str(quickly("dyck", "abs(1000 - n)", order=1001))


def test_size_0_is_in_unless_it_has_no_value():
    assert quickly("av321", "des(p)").terms[0] == [0, 0, 0, 1]
    for expression in ("p[0]", "n - 1 - des(p)"):
        found = quickly("av321", expression)
        assert (found.terms[0][0], found.as_json()["min_size"], satisfies_its_equation(found)) == (1, 1, True)
        assert "Size 0 is left out" in str(found)
    assert quickly("av321", "des(p)", min_size=2).series == quickly("av321", "des(p)").series - 1 - T


def test_a_system_with_denominators():
    """Neither decomposition of this one is free of them."""
    found = quickly("av321", "lpk_e(p), lpk_o(p)", max_rank=7, equation_seconds=0)
    assert any(line.startswith("(x - y)*") for line in found.system())
    assert found.series == 1 + series("M", 10)


def test_the_printed_system_holds():
    found = quickly("av231", "mnd(p), mna(inverse(p))")
    solved = found.recurrence.system.solution()
    values = {name: sum(each[n] * T**n for n in range(9)) for name, each in solved.items()}
    assert len(found.as_json()["system"]) == len(values)
    for line in found.as_json()["system"]:
        assert substitute(parse(f"0 + {line}", *values).numerator, values, 8).is_zero()


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (("av321", "des(p) - exc(p)"), "is -1 at [2,3,1], of size 3, and cannot be an exponent: it is negative"),
        (("av321", "n / 2"), "is 1/2 at [1], of size 1, and cannot be an exponent: it is not whole"),
        (("av321", "DES(p)"), "not a number"),
        (("av321", "p[1]"), "--min-size 2"),
        (("av321", "n, n, n"), "not 3"),
        (("av321", "mark(p)"), "mark"),
        (("av1324", "n"), "one of the built-in families av123"),
        (("av321", "n", "--max-rank", 0), "from 1 to 200"),
        (("av321", "n", "--repeats", 1), "from 16"),
        (("av321", "n", "--order", 10**9), "from 0 to 10,000"),
    ],
)
def test_bad_input(arguments, cause):
    assert cause in refusal("derive", *arguments)


def test_values_that_change_are_refused():
    calls = iter(range(10**9))
    with pytest.raises(ValueError, match="two different values"):
        derive("dyck", lambda d: d.size == 7 and next(calls) == 0, repeats=16)


def test_definitions_and_a_specification(tmp_path):
    (tmp_path / "a.py").write_text("def leaves(T):\n    print(1)\n    return sum(map(leaves, T)) if T else 1\n")
    (tmp_path / "b.py").write_text("def twice(k):\n    return 2 * k\n")
    (tmp_path / "spec.py").write_text(
        "from schett.kit import statistic\nfrom schett.model import plane_tree\n"
        "@statistic(plane_tree)\ndef mark(T) -> int:\n    return T.degrees[0]\n"
    )
    files = ("--define", tmp_path / "a.py", "--define", tmp_path / "b.py", "--spec", tmp_path / "spec.py")
    done = schett("derive", "plane_tree", "twice(leaves(T)), mark(T)", *files, *QUICK, "--order", 2, "--json")
    assert done.json["terms"] == [[0, 2, 0, 1], [1, 2, 1, 1], [2, 2, 1, 1], [2, 4, 2, 1]]


def test_objects_too_deep_for_a_definition_are_reported():
    def shallow(d):
        if "E" * 300 in d.steps:
            raise RecursionError
        return 0

    assert re.search(r"but not \d+ of these", str(derive("dyck", shallow, repeats=16)))


def test_recursion_through_sorted_does_not_overflow_the_stack(tmp_path):
    (tmp_path / "a.py").write_text("def f(T):\n    return len(sorted([T], key=f))\n")
    process = started("derive", "dyck", "f(D)", "--define", tmp_path / "a.py")
    assert ("RecursionError" in process.communicate()[1], process.returncode) == (True, 2)


def test_the_time_limit():
    done = schett("derive", "av321", "des(p)", "--seconds", 0.001)
    assert (done.status, "--seconds" in done.out) == (1, True)


@pytest.mark.parametrize(("size", "says"), [(1000, "up to about 640 (cut short of 1280"), (200, "too slow")])
def test_a_slow_expression_is_taken_less_far_but_not_much_less(size, says, monkeypatch):
    last = []
    monkeypatch.setattr(search.Limits, "share", lambda _: lambda: last[-1] > size * 1.25)
    assert says in str(derive("dyck", lambda d: last.append(d.size) or 0, repeats=40, equation_seconds=0))


def test_a_guess_is_not_called_derived(monkeypatch):
    def too_costly(*_):
        raise TooCostly("")

    monkeypatch.setattr(search.System, "minimal_polynomial", too_costly)
    found = derive("plane_tree", "mark(T)", repeats=16)
    assert (found.standing, found.as_json()["standing"], satisfies_its_equation(found)) == ("guessed", "guessed", True)
    assert "only guessed" in str(found) and "only guessed" in found.latex()


def test_without_an_equation_the_rest_is_still_given():
    done = schett("derive", "dyck", "returns(D)", *QUICK, "--equation-seconds", 0, "--json")
    assert (done.status, done.json["equation"], done.json["standing"]) == (0, None, None)
    assert done.json["system"] and done.json["terms"][-1] == [10, 10, 0, 1]


@pytest.mark.parametrize("form", ["text", "latex", "json"])
def test_the_command_equation_reads_each_form(form, tmp_path):
    path = tmp_path / "derived"
    path.write_text(schett("derive", "av321", "des(p)", *QUICK, "--min-size", 1, "--format", form).out)
    assert schett("equation", "A", path, "--symbol", "F", "--prove", "--json").json["proved"]
    assert read_terms(path.read_text()).polynomial == series("A", 10)


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="pdflatex is not installed")
def test_the_latex_compiles_within_the_margins(tmp_path):
    body = quickly("av231", "mnd(p) + 0 * len('}_$'), mna(inverse(p))", order=14).latex()
    (tmp_path / "a.tex").write_text(
        rf"\documentclass{{article}}\usepackage{{amsmath}}\begin{{document}}{body}" "\n\\end{document}"
    )
    done = subprocess.run(
        ["pdflatex", "-interaction=nonstopmode", "a.tex"], cwd=tmp_path, capture_output=True, text=True
    )
    assert (done.returncode, "Overfull" in done.stdout) == (0, False)


def test_ctrl_c_during_the_elimination_keeps_the_series():
    process = started("derive", "av321", "n // 2, n % 5", *QUICK, "--equation-seconds", 600, start_new_session=True)
    (child,) = wait_for(process.children)
    os.killpg(process.pid, signal.SIGINT)
    out, err = process.communicate(timeout=60)
    assert (process.returncode, "O(t^11)" in out, "Interrupted" in out, "Traceback" in err) == (130, True, True, False)
    assert is_gone(child.pid)


@pytest.mark.deep
@pytest.mark.parametrize(("name", "expressions"), [("G", "oar(p), ear(p)"), ("M", "lpk_e(p), lpk_o(p)")])
def test_the_papers_series_under_the_full_attack(name, expressions):
    assert derive("av321", expressions, order=30).series == 1 + series(name, 30)


@pytest.mark.deep
@pytest.mark.parametrize(
    ("name", "expressions"),
    [("av231", "mnd(p), mna(inverse(p))"), ("av321", "fix(p), exc(p)"), ("plane_tree", "mark(T)")],
)
def test_equations_under_the_full_attack(name, expressions):
    found = derive(name, expressions, order=30)
    assert (found.standing, satisfies_its_equation(found)) == ("derived", True)


@pytest.mark.deep
@pytest.mark.parametrize(("name", "expression"), [("av231", "inv(p)"), ("av231", "lds(p)"), ("av132", "fix(p)")])
def test_none_within_the_usual_limits(name, expression):
    assert schett("derive", name, expression).status == 1


@pytest.mark.deep
@pytest.mark.parametrize(
    ("name", "threshold", "length"),
    list(
        zip(
            LENGTHS, [40, 64, 100, 300, 40, 64, 100, 300, 1000], [301, 77, 149, 50, 64, 333, 100, 211, 999], strict=True
        )
    ),
)
def test_long_runs_and_deep_trees(name, threshold, length):
    assert not derive(name, sly(name, lambda k: k >= threshold)).found
    assert not derive(name, sly(name, lambda k: k == length)).found


@pytest.mark.deep
@pytest.mark.parametrize(
    "statistic",
    [
        lambda d: d.steps.count("EENENNNEEN") >= 300,
        lambda d: d.steps.count("EENEENNENENN") >= 100,
        lambda d: d.size > 10_000,
        lambda d: d.size == 777,
        lambda d: "E" * 60 in d.steps and "EN" * 60 in d.steps,
        lambda d: len(re.findall("E{20,}", d.steps)) >= 4,
    ],
)
def test_rare_shapes_and_large_sizes(statistic):
    assert not derive("dyck", statistic).found

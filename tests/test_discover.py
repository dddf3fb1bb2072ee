"""`discover` finds the known theorems, attacks what it finds, and writes claims that run."""

import ast

import numpy as np
import pytest
from commands import ROOT, refusal, schett
from discovery_claims import verdicts

from schett.discovery import Scope, discover
from schett.discovery.tuples import independent

deep = pytest.mark.deep
PAPER = """
from itertools import combinations, product

from schett.kit import bijection, family, statistic


@family(size=len, decode=lambda code: tuple(entry % 2 for entry in code))
def bits(n):
    return product((0, 1), repeat=n)


@family
def subsets(n):
    return (("of", n, part) for k in range(n + 1) for part in combinations(range(n), k))


@statistic(bits)
def ones(w):
    return sum(w)


@statistic(bits)
def falls(w):
    return sum(a > b for a, b in zip(w, w[1:]))


@statistic(bits)
def rises(w):
    return sum(a < b for a, b in zip(w, w[1:]))


@statistic(bits)
def zeros_while_short(w):
    return w.count(0) + (len(w) > 40)


@statistic(subsets)
def left_out(s):
    return s[1] - len(s[2])


@bijection(bits, involution=True)
def flip(w):
    return tuple(1 - bit for bit in w)
"""
# `late` is distributed as `height` on the sizes that find things, and not on the first that confirms.
DEFINED = """
def tall(w):
    levels = [w[:i].count("E") - w[:i].count("N") for i in range(len(w) + 1)]
    return max(levels)

def first_rise(w):
    return w.index("N")

def late(w):
    return len(w) - len(w.rstrip("N")) + (len(w) > 12)

def second_valley(w):
    return [i for i in range(len(w)) if w[i : i + 2] == "NE"][1]

def mirror(w):
    return w[::-1].translate(str.maketrans("EN", "NE"))
"""


def entries(finding):
    sides = (ast.parse(f"[{finding[side]}]", mode="eval").body.elts for side in ("left", "right"))
    return {(ast.unparse(a), ast.unparse(b)) for a, b in zip(*sides, strict=True)}


def found(*arguments):
    done = schett("discover", *arguments, "--json")
    assert done.status == 0, done.err
    return done.json["found"]


def pastes(finding, *names):
    left, right = (finding["family"], finding["left"]), (finding["other_family"], finding["right"])
    reach = ["--min-size", finding["found_on"][0], "--up-to", 6, *names]
    identity = finding.get("identity") or finding
    commands = [("compare", *left, *right, *reach), ("table", right[0], 4, right[1], *names)]
    if "statement" in identity:
        commands.append(("refute", identity["family"], identity["statement"], "--max-size", 8, *reach))
    return all(schett(*command).status == 0 for command in commands)


def checks(file):
    return schett("check", "--spec", file, "--profile", "quick", "--jobs", 2).status == 0


@pytest.fixture
def paper(tmp_path):
    (tmp_path / "paper.py").write_text(PAPER)
    return tmp_path / "paper.py"


@pytest.fixture
def defined(tmp_path):
    (tmp_path / "it's mine.py").write_text(DEFINED)
    return tmp_path / "it's mine.py"


@pytest.mark.parametrize("reach", [("--up-to", 7), pytest.param((), marks=deep)])
def test_upsilon_gives_theorem_1_3(reach):
    (finding,) = found("--map", "Upsilon", *reach)
    assert {("DR(p)", "LC(Upsilon(p))"), ("AR(inverse(p))", "RC(Upsilon(p))")} <= entries(finding)
    assert "mnd" not in finding["left"]
    assert finding["largest_random"] > 30
    assert pastes(finding)


@deep
def test_the_papers_equidistribution_is_found_and_explained(tmp_path):
    findings = found("av231", "av321", "--as-claims", tmp_path / "found.py")
    wanted = {("mnd(p)", "mne(p)"), ("mna(inverse(p))", "mnw(inverse(p))")}
    assert "Phi_inv(Theta(p))" in [finding["map"] for finding in findings if wanted <= entries(finding)]
    order = [(finding["map"] is not None, -len(entries(finding))) for finding in findings]
    assert order == sorted(order)
    assert all(map(pastes, findings))
    assert checks(tmp_path / "found.py")


@deep
@pytest.mark.parametrize("reach", [(), ("--up-to", 8)])
def test_fixed_points_and_excedances_but_not_cycles(reach):
    findings = found("av321", "av132", *reach)
    assert any({("fix(p)", "fix(p)"), ("exc(p)", "exc(p)")} <= entries(finding) for finding in findings)
    assert not any("cycles" in finding["left"] + finding["right"] for finding in findings)


def test_cycles_are_proposed_through_size_6_and_fall_at_7():
    answer = discover("av321", "av132", up_to=7, most=100)
    assert Scope().distribution("av321", 6, "cycles(p)") == Scope().distribution("av132", 6, "cycles(p)")
    assert any({"fix(p)", "exc(p)"} <= set(finding.left) for finding in answer.found)
    assert not any("cycles(p)" in finding.left for finding in answer.found)
    assert answer.rejected
    assert all(finding.confirmed > finding.found for finding in answer.found)


def test_one_family_has_its_own_equidistributions():
    findings = found("dyck", "dyck", "--up-to", 7)
    sides = [{frozenset(entry) for entry in entries(finding)} for finding in findings]
    assert any(frozenset({"area(w)", "dinv(w)"}) in each for each in sides)
    assert all(finding["left"] != finding["right"] and pastes(finding) for finding in findings)


def test_plain_functions_are_searched_attacked_and_claimed(defined, tmp_path):
    (tmp_path / "out").mkdir()
    names, claims = ("--define", defined), tmp_path / "out" / "found.py"
    answer = schett("discover", "dyck", "binary_tree", *names, "--up-to", 7, "--json", "--as-claims", claims).json
    text = " ".join(finding["left"] for finding in answer["found"])
    assert "first_rise" in text
    assert "late" not in text
    assert "`second_valley` is left out" in answer["notes"][0]
    assert all(pastes(finding, *names) for finding in answer["found"])
    assert checks(claims)


def test_a_plain_function_is_a_map(defined):
    (finding,) = found("--map", "mirror", "--define", defined, "--up-to", 7)
    assert {("tall(w)", "tall(mirror(w))"), ("returns(w)", "returns(mirror(w))")} <= entries(finding)
    assert "late" not in finding["statement"]


def test_an_identity_that_fails_only_on_large_objects_is_dropped(paper, tmp_path):
    (finding,) = found("--map", "flip", "--spec", paper, "--up-to", 8, "--as-claims", tmp_path / "found.py")
    assert ("falls(w)", "rises(flip(w))") in entries(finding)
    assert "zeros_while_short" not in finding["statement"]
    assert set(verdicts(tmp_path / "found.py")) == {"holds"}


def test_a_specifications_families_keep_their_own_statistics(paper):
    findings = found("bits", "subsets", "--spec", paper, "--up-to", 8)
    assert {finding["right"] for finding in findings} == {"left_out(w)"}
    assert all(pastes(finding, "--spec", paper) for finding in findings)


def test_a_users_involution_explains_a_symmetric_distribution(tmp_path):
    spec = "--spec", ROOT / "examples" / "matchings"
    findings = found("matching", "matching", *spec, "--up-to", 5, "--as-claims", tmp_path / "found.py")
    assert {("crossings(w)", "nestings(w)"), ("nestings(w)", "crossings(w)")} <= entries(findings[0])
    assert {finding["map"] for finding in findings} == {"swap(w)"}
    assert set(verdicts(tmp_path / "found.py")) == {"holds"}


def test_claims_replace_only_their_own_unchanged_file(tmp_path):
    command = "discover", "--map", "tau", "--up-to", 5, "--as-claims", (file := tmp_path / "found.py")
    assert [schett(*command).status for _ in range(2)] == [0, 0]
    for text in (file.read_text() + "# a thought\n", "x = 1\n"):
        file.write_text(text)
        assert "give another name" in refusal(*command)
        assert file.read_text() == text


def test_functions_of_other_entries_are_left_out():
    a, b = np.arange(400) % 5, np.arange(400) % 7
    assert independent(np.zeros(400, int), [a % 2, a, b, a + b, 2 * b]) == [1, 2]


def test_what_is_left_of_a_refuted_tuple_is_not_shown_if_it_is_trivial():
    answer = discover("av123_321", "av123_321")
    assert answer.rejected
    assert all(finding.left != finding.right for finding in answer.found)


def test_families_of_different_sizes_have_nothing():
    done = schett("discover", "av231", "av1234")
    assert (done.status, "At size 3, av231 has 5 members and av1234 has 6" in done.out) == (1, True)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (("av231",), "give two families"),
        (("av231", "av321", "--map", "Psi"), "give two families"),
        (("--map", "Upsilom"), "did you mean `Upsilon`"),
        (("--map", "des", "--up-to", 5), "a statistic, not a map"),
        (("perm", "--map", "Upsilon", "--up-to", 5), "is not in av231"),
        (("av231", "av321", "--up-to", 2), "need the sizes through 4"),
        (("av231", "av321", "--as-claims", "claims.txt"), "ends in .py"),
    ],
)
def test_bad_usage(arguments, cause):
    assert cause in refusal("discover", *arguments)

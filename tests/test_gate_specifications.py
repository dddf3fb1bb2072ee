"""The gate on other specifications than the paper, and on the built-in names beyond the paper's."""

from xml.etree import ElementTree

import pytest
from commands import ROOT, refusal, schett

from schett.gate import gate
from schett.kit import load
from schett.model import show

MATCHINGS = ROOT / "examples" / "matchings"
SHALLOW = {"up_to": 4, "max_size": 8}
SWAP = """
def swap(arcs):
    opener_of, before, after, image = {b: a for a, b in arcs}, [], [], []
    for point in range(1, 2 * len(arcs) + 1):
        if point not in opener_of:
            before.append(point)
            after.append(point)
            continue
        k = before.index(opener_of[point])
        del before[k]
        image.append([after.pop(INDEX), point])
    return image
"""
PLAIN = """
from itertools import product
from schett.kit import bijection, claim, family, statistic

@family
def composition(n):
    return [(k, *rest) for k in range(1, n + 1) for rest in composition(n - k)] if n else [()]

@family
def word(n):
    return map("".join, product("ab", repeat=n))

@statistic(composition)
def parts(c): return len(c)

@statistic(composition)
def first(c): return c[0]

@statistic(word)
def letters(w): return set(w)

@bijection(composition, involution=True)
def turn(c): return c[::-1]

@bijection(word, involution=True)
def flip(w): return w[::-1]

@claim("Kept", over=composition)
def test_kept(m, c): assert m.parts(m.turn(c)) == m.parts(c)

@claim("Short", over=composition)
def test_short(m, c): assert m.parts(c) < 4
"""


@pytest.fixture
def write(tmp_path):
    def written(text, name="mine.py"):
        (tmp_path / name).write_text(text)
        return tmp_path / name

    return written


@pytest.fixture
def plain(write):
    return write(PLAIN, "plain.py")


@pytest.mark.parametrize("theorems_only", [False, True])
def test_a_fault_in_an_involution_is_shrunk_to_a_smallest_matching(write, theorems_only):
    options = {"spec": MATCHINGS, "theorems_only": theorems_only, "up_to": 3, "max_size": 9}
    verdict = gate(python=write(SWAP.replace("INDEX", "-1 - k")), **options)
    assert (verdict.passed, "bijective through size 3" in str(verdict), verdict.checked[0].claims) == (True, True, 3)
    (failure,) = gate(python=write(SWAP.replace("INDEX", "-1 - min(k, 3)")), **options).failures
    assert (failure.input.size, "Involution" in dict(failure.claims)) == (5, True)


def test_every_report_of_a_users_objects(write, tmp_path):
    files = ("--junit", tmp_path / "x.xml", "--html", tmp_path / "x.html", "--up-to", 3, "--max-size", 5)
    command = ("gate", "--spec", MATCHINGS, "--python", write("def crossings(arcs): return 0"), *files)
    done = schett(*command, "--json")
    assert (done.status, done.json["failures"][0]["input"]) == (1, [[1, 3], [2, 4]])
    assert (done.json["not_checked"], "<svg" in (tmp_path / "x.html").read_text()) == (
        ["openers", "nestings", "alignments", "swap"],
        True,
    )
    assert len(list(ElementTree.parse(tmp_path / "x.xml").iter("failure"))) == 1
    assert schett(*command, "--known-failures", write("crossings ((1,3),(2,4))", "known")).status == 0


def test_tuples_and_words_from_a_generator_alone(write, plain):
    mine = "def parts(c): return len(c)\ndef turn(c): return c[::-1]\ndef flip(w): return w[::-1]\n"
    mine += "def letters(w): return sorted(set(w), reverse=True)\ndef count_word(n): return 2**n\n"
    verdict = gate(python=write(mine + "def first(c): return c[0]"), spec=plain, up_to=4, max_size=30)
    assert (verdict.passed, len(verdict.checked)) == (True, 6)
    for words in ("large sizes of word were not tried", "`first` was not judged at ()", "Short fails with the ref"):
        assert words in str(verdict)
    mine = "def parts(c): return min(len(c), 6)\ndef flip(w): return w\ndef list_word(n): return ['a' * n]"
    failures = gate(python=write(mine), spec=plain, **SHALLOW).failures
    assert [failure.input for failure in failures] == [(1,) * 7, "ab", 1]


def test_another_involution_and_a_map_that_is_none(write, plain):
    verdict = gate(python=write("def turn(c): return c"), spec=plain, theorems_only=True, **SHALLOW)
    assert (verdict.passed, verdict.without_theorems) == (True, [])
    verdict = gate(python=write("def turn(c): return c[1:] + c[:1]"), spec=plain, theorems_only=True, **SHALLOW)
    assert verdict.failures[0].input == (1, 1, 2)


def test_a_table_of_a_users_objects(write, plain):
    spec = load(plain)
    rows = [f"{show(c)}\t{show(c[::-1])}" for n in range(4) for c in spec.family("composition").members(n)]
    verdict = gate(table=write("\n".join(["composition\tturn", *rows]), "t"), ops="turn", spec=plain)
    assert (verdict.passed, verdict.checked[0].full_sizes) == (True, [0, 1, 2, 3])
    verdict = gate(table=write("word,flip\n,\nab,ba\naab,aab", "t"), ops="flip", spec=plain)
    assert verdict.failures[0].input == "aab"


def test_names_beyond_the_papers_are_gated_on_request(write):
    path = write("def depth(p): return 0\ndef count_involution(n): return 0\ndef maj(p): return 0")
    verdict = gate(python=path, **SHALLOW)
    assert [each.op for each in verdict.checked] == ["maj"]
    assert "`depth`, `count_involution`; use --op" in verdict.notes[0]
    for request in ({"ops": ["depth"]}, {"names": {"depth": "depth"}}, {"spec": "classics"}):
        assert gate(python=path, **request, **SHALLOW).failure_of("depth")
    assert "use --op" in refusal("gate", "--python", write("def depth(p): return 0"))


def test_a_users_specification_gates_the_built_in_names_that_its_claims_use(write):
    spec = "from schett.kit import claim\nfrom schett.model import perm\n@claim('A', over=perm)\n"
    spec = write(spec + "def test_a(m, p): assert m.des(p) <= m.maj(p)", "spec.py")
    verdict = gate(python=write("def des(p): return 0\ndef inv(p): return 0"), spec=spec, **SHALLOW)
    assert ([each.op for each in verdict.failures], "`inv`" in verdict.notes[0]) == (["des"], True)


def test_the_family_picks_the_kind(write):
    path = write("def asc(s): return sum(a <= b for a, b in zip(s, s[1:]))")
    assert gate(python=path, ops="asc", **SHALLOW).passed
    assert "--family" in refusal("gate", "--table", "-", "--op", "asc", stdin=b"[0,1,0] => 1")
    assert list(gate(python=path, family="ascent_sequence", **SHALLOW).failures[0].input) == [0, 0]


@pytest.mark.parametrize("name", ["involution", "ascent_sequence", "set_partition", "parking_function"])
def test_tests_for_members_meet_strangers(write, name):
    assert not gate(python=write(f"def is_{name}(x): return True"), ops=f"is_{name}", **SHALLOW).passed

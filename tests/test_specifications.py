"""A user's own objects, statistics and claims get every tool."""

import pickle
import shutil
import subprocess
import sys

import pytest
from commands import ROOT, refusal, schett

from schett.kit import load, vocabulary
from schett.model import av231, lookup

MATCHINGS = ROOT / "examples" / "matchings"
HEAD = "from itertools import product\nfrom schett.kit import *\nfrom schett.model import av231, perm\n"
WORDS = """
@family
def word(n):
    return map("".join, product(LETTERS, repeat=n))

@statistic(word)
def des(w):
    return sum(a > b for a, b in zip(w, w[1:]))
"""


def written(folder, **files):
    folder.mkdir(exist_ok=True)
    for name, text in files.items():
        (folder / f"{name}.py").write_text(HEAD + text)
    return folder


@pytest.fixture(scope="module")
def demo(tmp_path_factory):
    folder = tmp_path_factory.mktemp("new") / "demo"
    assert schett("new", folder).status == 0
    return folder


def test_a_new_specification_passes_as_it_stands(demo):
    done = schett("check", "--spec", demo, "--profile", "quick", "--jobs", 1)
    assert (done.status, "5 hold, 1 refuted as printed" in done.out) == (0, True)
    assert "Large sizes were not tried on composition" in done.out
    assert "schett check --spec" in (demo / "ci.sh").read_text()


def test_new_overwrites_nothing(demo):
    assert "not a new or empty folder" in refusal("new", demo)


@pytest.mark.parametrize(
    ("arguments", "status", "shown"),
    [
        (["claims"], 0, "Lemma 1 (conjugation_trades_parts)"),
        (["refute", "composition", "largest(c) <= 3"], 1, "size 4, a smallest one: (4)"),
        (["refute", "av231", "mnd(p) == des(p)"], 1, "[3,2,1]"),
        (["table", "composition", 4, "parts(c)", "--format", "polynomial"], 0, "x + 3*x^2 + 3*x^3 + x^4"),
        (["compare", "composition", "parts(c)", "composition", "largest(c)"], 1, "differ at size 4"),
        (["apply", "conjugate", "2,2", "[3]"], 0, "(1,2,1)\n(1,1,1)\n"),
        (["count", "composition", 10], 0, "512\n"),
        (["list", "composition", 2, "--json"], 0, "[1,1]\n[2]\n"),
        (["sample", "composition", 1], 0, "(1)\n"),
        (["draw", "conjugate", "(2,1)"], 0, "(1,2)"),
        (["names"], 0, "The largest part."),
    ],
    ids=lambda value: value[0] if isinstance(value, list) else "",
)
def test_every_command_takes_it(demo, arguments, status, shown):
    done = schett(*arguments, "--spec", demo)
    assert (done.status, shown in done.out) == (status, True), done


def test_the_gate_takes_it(demo):
    assert schett("gate", "--python", demo / "implementation.py", "--spec", demo).status == 0


def test_its_claims_are_pytest_tests_under_xdist_too(demo):
    environment = {"SCHETT_PROFILE": "quick", "PYTHONPATH": str(ROOT)}
    command = [sys.executable, "-m", "pytest", "-n2", "-q"]
    assert "6 passed" in subprocess.run(command, cwd=demo, env=environment, capture_output=True, text=True).stdout


def test_the_report_draws_the_matchings(tmp_path):
    assert schett("report", "--spec", MATCHINGS, "--out", tmp_path, "--profile", "quick", "--jobs", 1).status == 0
    pages = {path.stem: path.read_text(encoding="utf-8") for path in tmp_path.iterdir()}
    assert pages["bijections"].count("<svg") == 7
    assert "crossings down, nestings across" in pages["distributions"]
    assert all("Kasraoui" in text and "Schett" not in text for text in pages.values())


def test_a_planted_fault_in_the_involution_is_found_at_a_smallest_matching(tmp_path):
    source = shutil.copytree(MATCHINGS, tmp_path / "faulty") / "matchings.py"
    source.write_text(source.read_text().replace("after.pop(-1 - k)", "after.pop(-1 - min(k, 1))"))
    done = schett("check", "Involution", "--spec", source.parent, "--profile", "quick", "--jobs", 1, "--json")
    assert (done.status, {each["failure"]["size"] for each in done.json["claims"]}) == (1, {3})


def test_two_specifications_do_not_see_each_other(tmp_path):
    one, two = (
        load(written(tmp_path / name, letters=f"LETTERS = {name!r}", words=f"from letters import LETTERS{WORDS}"))
        for name in ("ab", "abc")
    )
    assert [spec.family("word").count(2) for spec in (one, two)] == [4, 9]
    assert "letters" not in sys.modules
    assert "word" not in vocabulary().families | load().families
    assert pickle.loads(pickle.dumps((two, two.family("word")))) == (two, two.family("word"))


def test_a_users_name_serves_its_own_kind_and_leaves_the_built_in_one(tmp_path):
    spec = load(written(tmp_path, words=f"LETTERS = 'ab'{WORDS}"))
    assert (spec.lookup("des").domain, spec.lookup("des", av231.kind)) == (spec.family("word"), lookup("des"))
    assert schett("apply", "des", "ba", "--spec", tmp_path).out == "1\n"
    assert schett("apply", "des", "321", "--family", "perm", "--spec", tmp_path).out == "2\n"


def test_results_stand_where_their_claims_do_and_equal_names_lose_no_failure(tmp_path):
    stating = "@claim({!r}, over=av231)\ndef test_it(p):\n    assert p.size < {}\n".format
    written(tmp_path, test_10=stating("A", 9999), test_2=stating("B", 1))
    assert [(claim.label, claim.name) for claim in load(tmp_path).claims] == [("B", "it"), ("A", "it_2")]
    done = schett("check", "--spec", tmp_path, "--profile", "quick", "--jobs", 1)
    assert (done.status, f"reproduce: schett check it --on '[1]' --spec {tmp_path}" in done.out) == (1, True)


def test_a_dead_worker_gives_no_verdict(tmp_path):
    written(tmp_path, dying="import os\n@claim('A')\ndef test_it():\n    os._exit(0)\n")
    done = schett("check", "--spec", tmp_path, "--json")
    assert (done.status, done.json["passed"], done.json["claims"][0]["verdict"]) == (2, False, "error")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("x = 1", "declares no family, statistic, map or claim"),
        ("1 / 0", "mine.py, line 4, does not load: ZeroDivisionError"),
        ("@statistic(perm, 'a')\ndef one(p): return 1\n@statistic(av231, 'a')\ndef two(p): return 2", "`a` twice"),
        ("@statistic\ndef one(p): return 1", "takes a family in brackets"),
        ("@claim\ndef test_a(): return True", "takes its label in brackets"),
        ("@bijection(perm)\ndef same(p): return p", "has no inverse"),
        ("@claim('A', over=perm)\ndef test_a(): return True", "its parameters are"),
        ("@claim('A', uses='A')\ndef test_a(): return False", "use each other in a circle"),
    ],
)
def test_a_bad_specification_is_refused(tmp_path, text, message):
    assert message in refusal("claims", "--spec", written(tmp_path, mine=text))

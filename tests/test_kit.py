"""Does a false claim fail, and say why?"""

import os
import shlex
import subprocess
import sys

import pytest
from attrs import evolve
from commands import SCHETT, refusal, schett

from schett.check.plugin import sweep
from schett.kit.profiles import PROFILES
from schett.kit.runner import run
from schett.model import av231, perm
from schett.properties import Model, claim, erratum, paper_claims
from schett.properties.outline import RESULTS

QUICK = evolve(PROFILES["quick"], seed=0, examples=60)
USERS_FILE = '''
from schett.model import av231
from schett.properties import claim

@claim("Mine", over=av231)
def test_descents_never_overlap(m, p):
    """Descents never overlap."""
    assert m.mnd(p) == m.des(p)
'''


def outcome(decorator, function, profile=QUICK):
    return run(decorator(function).claim, Model(), profile)


def test_a_users_claim_fails_with_all_that_is_needed(tmp_path):
    (tmp_path / "test_mine.py").write_text(USERS_FILE)
    done = subprocess.run([sys.executable, "-m", "pytest"], cwd=tmp_path, capture_output=True, text=True)
    for expected in ("Mine: Descents never overlap.", "[3,2,1], of size 3", "m.mnd(p) = 1", "m.des(p) = 2"):
        assert expected in done.stdout
    assert "by result" not in done.stdout
    setting, *command = shlex.split(done.stdout.split("reproduce: ")[1].split("\n")[0])
    environment = os.environ | dict([setting.split("=")])
    again = subprocess.run(
        [sys.executable, "-m", *command], cwd=tmp_path, env=environment, capture_output=True, text=True
    )
    assert (again.returncode, "m.des(p) = 2" in again.stdout) == (1, True)


def test_a_failure_beyond_the_listed_sizes_is_found_shrunk_and_repeatable():
    def short(p):
        assert p.size < 20

    first, second = (outcome(claim("X", over=perm), short) for _ in range(2))
    assert (first.verdict, first.failure.size) == ("failed", 20)
    assert first == second


def test_an_erratum_needs_a_counterexample_and_a_crash_is_none():
    def true(p):
        assert p in av231

    assert outcome(erratum("X", over=av231, max_size=5), true).verdict == "failed"
    assert outcome(erratum("X", over=perm), true).verdict == "refuted"
    assert outcome(erratum("X", over=perm), lambda p: 1 / 0).verdict == "failed"


def test_the_correction_of_theorem_2_4_can_fail():
    (corrected,) = paper_claims(["north_steps_of_the_top_walk"])
    assert run(corrected, Model({"Theta": lambda p: Model().V(Model().Upsilon(p))}), QUICK).verdict == "failed"


def test_the_claims_notice_a_wrong_operation():
    wrong = Model({"mnd": Model().des})
    assert {run(each, wrong, QUICK).verdict for each in paper_claims(["Proposition 2.12"])} == {"failed"}


def test_the_outline_and_the_claims_name_the_same_results():
    assert {each.label for each in paper_claims()} == set(RESULTS)
    assert {used for result in RESULTS.values() for used in result.uses} <= set(RESULTS)
    assert len({each.name for each in paper_claims()}) == len(paper_claims())
    assert all(each.corrected for each in paper_claims(["errata"]))


def test_the_deep_profile_sweeps_on_the_fast_path():
    (stated,) = paper_claims(["descents_and_excedances_are_equidistributed"])
    found = run(stated, Model(sweep=sweep), evolve(PROFILES["deep"], swept=14))
    assert (found.verdict, found.exhaustive) == ("holds", (0, 14))


def test_check_ignores_the_folder_and_the_settings_of_its_user(tmp_path):
    for name in ("conftest.py", "model.py"):
        (tmp_path / name).write_text("raise SystemExit(9)")
    environment = os.environ | {"PYTEST_ADDOPTS": "--collect-only", "PYTHONOPTIMIZE": "1"}
    command = [*SCHETT, "check", "lemma 2.8", "3.7", "--profile", "quick"]
    done = subprocess.run(command, cwd=tmp_path, env=environment, capture_output=True, text=True)
    assert done.returncode == 0
    assert "4 hold, 1 refuted as printed" in done.stdout
    assert sorted(path.name for path in tmp_path.iterdir()) == ["conftest.py", "model.py"]


def test_a_run_that_ends_without_outcomes_fails(monkeypatch):
    monkeypatch.setattr(sys, "executable", "true")
    done = schett("check", "Lemma 2.8", "--json")
    assert (done.status, done.json["passed"]) == (2, False)
    assert "ended without an outcome" in done.err


@pytest.mark.parametrize("command", ["check", "claims"])
def test_an_unknown_label_is_an_error(command):
    assert "no claim has the label `Lemma 2.99`" in refusal(command, "Lemma 2.99")


def test_claims_as_json():
    listed = schett("claims", "--json").json
    assert {each["kind"] for each in listed} == {"holds", "erratum", "open"}
    assert [each["label"] for each in listed if each["kind"] == "open"] == ["Problem 2.18"]

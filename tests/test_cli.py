import json
import os
import re
import shlex
import shutil
import signal
import subprocess
import sys
from unittest import mock

import pytest
from commands import ROOT, SCHETT, refusal, schett, started

from schett.cli import main, parser
from schett.model import FAMILIES, OPERATIONS


def test_values_as_text_and_json():
    assert schett("apply", "Upsilon", "143295768").out == "[.,[[[.,.],[[.,.],[[.,[.,.]],.]]],.]]\n"
    assert schett("apply", "Upsilon", "12", "--json").json == [None, [None, None]]
    assert schett("apply", "DR", "318972456").out == "{3,2,1,1,1,1}\n"
    assert schett("apply", "Psi_FZ", "132", "--json").json == ["HUD", [0, 0, 0]]
    assert schett("list", "dyck", 2, "--json").out.split() == ['"ENEN"', '"EENN"']
    assert len(schett("count", "perm", 2000).out) > 5000


def test_a_seed_repeats_a_sample():
    first, again, other = (schett("sample", "av321", 30, "--count", 3, "--seed", seed).out for seed in (1, 1, 2))
    assert first == again != other
    assert len(set(first.split())) == 3


def test_names_defines_everything():
    listed = {each["name"]: each["definition"] for each in schett("names", "--json").json if each["kind"] != "series"}
    assert all(listed[name] for name in (*FAMILIES, *OPERATIONS))


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("apply upsilon 12", "did you mean `Upsilon`?"),
        ("apply Upsilon 2314", "contains 231 at positions 1, 2, 3"),
        ("apply PT ENNE", "step 3 crosses the diagonal"),
        ("count dyk 3", "did you mean `dyck`?"),
        ("count av1224 3", "not a permutation"),
        ("count dyck -1", "not a whole number"),
        ("count dyck 999999999999", "above the limit"),
        ("count av1324 40", "counted up to 10^12"),
        ("list perm 50", "30414093201713378043612608166064768844377641568960512000000000000 members"),
        ("sample av1324 5", "uniform sampling is not on offer"),
        ("sample walk_pair 0", "no member of size 0"),
        ("check Sun --jobs 0", "from 1 to 1024"),
        ("check Sun --on 29", "cannot be checked as far as 29"),
        ("table perm 3 n --scheduler tcp://127.0.0.1:x", "no Dask scheduler"),
        ("check 2.8 --on 231", "contains 231"),
    ],
)
def test_bad_input_names_its_cause(arguments, message):
    assert message in refusal(*arguments.split())


def test_a_closed_pipe_is_quiet():
    with started("list", "perm", 11) as process:
        process.stdout.readline()
        process.stdout.close()
        assert (process.stderr.read(), process.wait()) == ("", 0)


@pytest.mark.parametrize(("unbuffered", "status"), [("", 1), ("1", 141)])
def test_a_closed_pipe_never_turns_a_counterexample_into_success(unbuffered, status):
    with started("refute", "perm", "n < 2", env=os.environ | {"PYTHONUNBUFFERED": unbuffered}) as process:
        process.stdout.close()
        assert (process.stderr.read(), process.wait()) == ("", status)


@pytest.mark.parametrize(
    ("redirection", "message"), [(">&-", "standard output is closed"), (">/dev/full", "No space left on device")]
)
def test_output_that_cannot_be_written_gets_one_line(redirection, message):
    done = subprocess.run(
        f"{shlex.join(SCHETT)} count dyck 3 {redirection}", shell=True, capture_output=True, text=True
    )
    assert (done.returncode, done.stderr.count("\n"), message in done.stderr) == (2, 1, True)


@pytest.mark.parametrize("error", [RuntimeError("why"), SystemExit(0)])
def test_a_crash_is_neither_holds_nor_a_counterexample(monkeypatch, capsys, error):
    monkeypatch.setattr("schett.cli.claims.claims", mock.Mock(side_effect=error))
    assert (main(["claims"]), capsys.readouterr().err.count("\n")) == (2, 1)


def test_it_starts_where_there_is_no_sighup(monkeypatch):
    monkeypatch.delattr(signal, "SIGHUP")
    assert schett("table", "av231", 3, "n", "--json").json["rows"] == [[3, 5]]


def test_check_runs_the_copy_that_it_names(tmp_path):
    shutil.copytree(ROOT / "schett", tmp_path / "schett", ignore=shutil.ignore_patterns("__pycache__"))
    runs = tmp_path / "schett" / "model" / "statistics" / "runs.py"
    runs.write_text(runs.read_text().replace("return len(descents(p))", "return 0"))
    command = [*SCHETT, "check", "Problem 1.2", "--profile", "quick"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert (done.returncode, f"with the package in {tmp_path / 'schett'}" in done.stderr) == (1, True)


def test_help_names_every_command_under_a_purpose():
    (commands,) = (action.choices for action in parser()._actions if action.choices)
    assert set(re.findall(r"^  ([a-z]+) ", schett("--help").out, re.MULTILINE)) == set(commands)


def test_help_imports_nothing_heavy():
    code = "import json, sys; from schett.cli import parser; parser(); print(json.dumps(list(sys.modules)))"
    loaded = set(json.loads(subprocess.check_output([sys.executable, "-c", code])))
    assert not loaded & {"numpy", "flint", "hypothesis", "pytest", "schett.model"}

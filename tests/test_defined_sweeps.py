"""A user's function in a sweep: each way of running it gives the table that the function itself does."""

import json
import subprocess
import sys

import pytest
from commands import ROOT, SCHETT, refusal, schett, started, wait_for

from schett.sweeps.blocks.values import NeedsModel
from schett.sweeps.users import calls, kernel

NASTY = "--define", ROOT / "tests/user_functions.py"
MORE = """
from itertools import pairwise
from schett.model import Permutation
from helpers import above

def tall(p, k):
    return sum(above(v, k) for v in p)

def fixed(p: Permutation):
    return sum(p(i) == i for i in range(1, p.size + 1))

def rises(word: tuple):
    return sum(a < b for a, b in pairwise(word))

def odd(p):
    return p[0] % 2

def worded(p):
    return len(str(p[0] * 5))
"""


@pytest.fixture
def mine(tmp_path):
    (tmp_path / "helpers.py").write_text("def above(v, k):\n    return v > k\n")
    (tmp_path / "mine.py").write_text(MORE)
    return "--define", tmp_path / "mine.py"


@pytest.fixture
def eager(monkeypatch):
    """Every job counts as long. It gives the kernels that have run."""
    used, call = set(), kernel.Kernel.__call__
    monkeypatch.setattr(kernel.Kernel, "__call__", lambda self, *given: used.add(type(self)) or call(self, *given))
    for name in ("WORTH_TRANSLATING", "WORTH_COMPILING", "FEWEST_LANES"):
        monkeypatch.setattr(calls, name, 0)
    monkeypatch.setenv(calls.SWITCH, "1")
    calls.mention_the_extra.cache_clear()
    return used


def on_the_model(monkeypatch, *command):
    def never(*_):
        raise NeedsModel

    with monkeypatch.context() as patch:
        patch.setattr(calls._Ways, "values", never)
        answer = schett(*command).json
    assert answer["covered"]["paths"] == ["model"]
    return answer["rows"]


@pytest.mark.parametrize(
    "job",
    [
        ("av231", "0..7", "depth(inverse(p)), tall(p, des(p)), fixed(reverse(p))"),
        ("av1324", 6, "sets(p), halves(p), equal_lists(p)", "--where", "odd(p) and peaks(p) < 2"),
        ("perm", 5, "negative_powers(p), falls_off(p), wraps_at_64_bits(p), stack_sort(p)"),
        ("ascent_sequence", 6, "rises(e), tall(e, 0) + odd(e)"),
    ],
)
def test_lanes_give_the_models_table(job, mine, eager, monkeypatch):
    command = "table", *job, *NASTY, *mine, "--json"
    done = schett(*command)
    assert (done.json["rows"], eager) == (on_the_model(monkeypatch, *command), {kernel.LaneKernel})
    assert done.err.count("catalan-schett[fast]") == 1


def test_machine_code_gives_the_models_table(mine, eager, monkeypatch):
    pytest.importorskip("numba")
    monkeypatch.delenv(calls.SWITCH)
    monkeypatch.setattr(calls, "FEWEST_LANES", 10**9)
    command = "table", "av321", 7, "negative_powers(p), tall(inverse(p), n - 3)", *NASTY, *mine, "--json"
    done = schett(*command)
    assert (done.json["rows"], done.err, eager) == (on_the_model(monkeypatch, *command), "", {kernel.NativeKernel})


def test_a_failure_names_its_object(eager):
    assert "at [3,1,2]: IndexError" in refusal("table", "perm", 3, "indices(p)", "--where", "p[0] > 2", *NASTY)
    assert schett("refute", "av231", "inversions(p) < 7", "--json", *NASTY).json["size"] == 5


def test_one_line_says_what_is_not_compiled(mine, eager):
    done = schett("table", "perm", "1..5", "worded(p)", *mine)
    assert done.err == "schett: `worded` is not compiled: mine.py, line 19, calls `str`.\n"


def test_a_kernel_that_disagrees_stops_the_sweep(eager, monkeypatch):
    results = kernel.LaneKernel._results
    monkeypatch.setattr(kernel.LaneKernel, "_results", lambda *given: (results(*given)[0] + 1, []))
    assert "when compiled, so there is no answer" in refusal("table", "perm", 4, "depth(p)", *NASTY)


def test_a_small_job_is_quiet_and_starts_no_compiler():
    code = f"import schett, sys; schett.table('av231', 11, 'depth(p)', define={str(NASTY[1])!r}, jobs=1); "
    done = subprocess.run([sys.executable, "-c", code + "print('numba' in sys.modules)"], capture_output=True)
    assert (done.stdout, done.stderr) == (b"False\n", b"")


@pytest.mark.deep
def test_two_processes_and_a_resumed_sweep_give_one_table(mine, tmp_path):
    job = "table", "av231", 15, "patience(p), worded(p)", "--where", "p[0] > 9", *NASTY, *mine, "--json"
    expected = schett("table", "av231", 15, "lis(p), 2", "--where", "p[0] > 9", "--json").json["rows"]
    checkpoint = tmp_path / "progress"
    with started(*job, "--jobs", 1, "--checkpoint", checkpoint) as process:
        wait_for(lambda: checkpoint.exists() and '"done"' in checkpoint.read_text())
        process.kill()
    resumed = subprocess.run([*SCHETT, *map(str, job), "--jobs=2", f"--checkpoint={checkpoint}"], capture_output=True)
    assert json.loads(resumed.stdout)["rows"] == expected
    assert resumed.stderr.count(b"is not compiled") == 1

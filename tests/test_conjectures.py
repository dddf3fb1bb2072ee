import json
import os
import pty
import re
import select
import signal
import subprocess

import pytest
from commands import SCHETT, refusal, schett, started, wait_for

from schett import compare, refute, table
from schett.model import statistics

DEFINITIONS = """
from schett.model import Permutation

def first(p):
    print("noise")
    return p[0] if p else 0

def rotated(p: Permutation) -> Permutation:
    return Permutation(p[1:] + p[:1])
"""


def test_the_witness_is_smallest_and_comes_with_values():
    done = schett("refute", "av321", "LPK(p) == DES(p)", "--json")
    assert (done.status, done.json["holds"], done.json["size"], done.json["witness"]) == (1, False, 2, [2, 1])
    assert done.json["values"] == {"LPK(p)": "{2}", "DES(p)": "{1}"}


def test_a_large_counterexample_is_found_and_shrunk():
    found = refute("av231", "idr(p) < 40", up_to=6)
    assert (list(found.witness), found.smallest) == (list(range(40, 0, -1)), False)


def test_what_was_covered_is_said_and_nothing_is_called_proved():
    done = schett("refute", "av231", "DB(inverse(p)) == DES(p)", "--seconds", 0.5, "--max-size", 60)
    assert done.status == 0
    assert "objects of sizes 0 to" in done.out
    assert "prove" not in done.out


def test_where_restricts_and_an_empty_condition_is_reported():
    assert refute("perm", "mnd(p) == des(p)", where="avoids(p, 321)", up_to=6, max_size=20).holds
    assert table("perm", 4, "des(p)", where="fix(p) == 2").rows == [(1, 3), (2, 3)]
    assert "no object meets the condition" in refusal("refute", "dyck", "n < 0", "--where", "n < 0", "--up-to", 4)


def test_compare_gives_the_first_size_and_the_cells():
    done = schett("compare", "av231", "des(p)", "av321", "des(p)", "--json")
    assert (done.status, done.json["size"], done.json["cells"]) == (1, 3, [[1, 3, 4], [2, 1, 0]])
    assert compare("av231", "mnd(p), mna(inverse(p))", "av321", "mne(p), mnw(inverse(p))", up_to=11).holds
    assert "one side has 2 expressions" in refusal("compare", "perm", "n, n", "perm", "n")


def test_table_formats():
    def printed(*options):
        return schett("table", "av231", *options).out.strip()

    assert json.loads(printed(3, "mnd(p), DES(p)", "--json"))["rows"][:2] == [[0, [], 1], [1, [1], 2]]
    assert printed("2..3", "des(p)", "--format", "polynomial") == "2: 1 + x\n3: 1 + 3*x + x^2"
    assert printed(2, "DES(p)", "--format", "csv") == "DES(p),count\n{},1\n{1},1"
    assert r"lpk\_o(p) & count" in printed(2, "lpk_o(p)", "--format", "latex")


def test_a_users_definitions(tmp_path):
    (path := tmp_path / "mine.py").write_text(DEFINITIONS)
    done = schett("table", "perm", 3, "first(rotated(p)), des(rotated(p))", "--define", path, "--json")
    assert done.json["rows"] == [[1, 0, 1], [1, 1, 1], [2, 1, 2], [3, 1, 1], [3, 2, 1]]
    assert done.json["covered"]["paths"] == ["model"]
    path.write_text("def broken(:")
    assert "does not load: SyntaxError" in refusal("table", "perm", 3, "n", "--define", path)


def test_any_callable_and_notebooks():
    found = table("dyck", 2, [lambda path: "<b>", statistics.platforms])
    assert found.rows[0][0] == "<b>"
    assert "&lt;b&gt;" in found._repr_html_()
    assert "<svg" in refute("perm", lambda p: p.size < 2)._repr_html_()
    with pytest.raises(TypeError, match="holds"):
        bool(refute("perm", "n < 2"))


def test_ctrl_c_reports_the_sizes_finished(tmp_path):
    checkpoint = tmp_path / "progress"
    with started("table", "av231", "1..22", "mnd(p)", "--json", "--checkpoint", checkpoint) as process:
        wait_for(lambda: checkpoint.exists() and '"0:15"' in checkpoint.read_text())
        process.send_signal(signal.SIGINT)
        out, err = process.communicate()
    covered = json.loads(out)["covered"]
    assert (process.returncode, err, covered["interrupted"], covered["sizes"][:14]) == (130, "", True, [*range(1, 15)])


def test_a_terminal_shows_progress_and_time_left():
    ours, theirs = pty.openpty()
    with subprocess.Popen(
        [*SCHETT, "table", "av231", "22", "mnd(p)"], stdout=subprocess.DEVNULL, stderr=theirs
    ) as process:
        select.select([ours], [], [], 60)
        process.terminate()
        try:
            assert process.wait(60) == 130
        finally:
            process.kill()
    os.set_blocking(ours, False)
    assert re.search(r"av231, size 22: .*<[0-9:]+", os.read(ours, 9999).decode(errors="replace"))

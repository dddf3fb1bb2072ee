"""Shards, checkpoints, and workers that die."""

import json
import re
import shlex
import shutil
import socket
import subprocess
import sys
from contextlib import ExitStack
from pathlib import Path

import pytest
from commands import ROOT, is_gone, refusal, schett, started, wait_for

from schett import refute, table
from schett.model import av231
from schett.model.series import coefficient
from schett.model.series.rings import from_counts
from schett.sweeps import sweeper, workers

JOB = "mnd(p), mna(inverse(p))"
DYING = """
import multiprocessing, os, pathlib

def size(p):
    marker = pathlib.Path(__file__).with_name("died")
    if p[0] == 11 and multiprocessing.parent_process() and not (ONCE and marker.exists()):
        marker.touch()
        os._exit(1)
    return len(p)
"""


def assert_exact(rows, n):
    assert from_counts({(n - 2 * i, n - 2 * j): count for i, j, count in rows}) == coefficient("C", n)


def progress(checkpoint, n):
    return checkpoint.exists() and json.loads(checkpoint.read_text())["sweeps"].get(f"0:{n}", {}).get("visited")


@pytest.fixture
def eager_pool(monkeypatch):
    monkeypatch.setattr(workers, "_WORTH_A_POOL", 0)


def test_the_answer_does_not_depend_on_the_workers(eager_pool, monkeypatch):
    monkeypatch.setattr(sweeper, "_ON_BLOCKS", 10_000)
    assert_exact(table("av231", 12, JOB, jobs=3).rows, 12)
    statement = "n < 11 or X(Upsilon(p)) < 5 or p[0] < 9"
    assert (
        len({refute("av231", statement, min_size=11, up_to=11, jobs=jobs).witness for jobs in (1, 2, 3)} - {None}) == 1
    )


def test_a_small_job_starts_no_process(monkeypatch):
    monkeypatch.setattr(workers.Workers, "_open", None)
    assert_exact(table("av231", 12, JOB, jobs=8).rows, 12)


def test_a_dead_workers_shard_is_run_again_or_reported(eager_pool, tmp_path, monkeypatch):
    monkeypatch.setattr(sweeper, "_ON_BLOCKS", 4096)
    arguments = "table", "av231", 11, "size(p)", "--jobs", 2, "--define", tmp_path / "dying.py", "--json"
    (tmp_path / "dying.py").write_text(f"ONCE = True{DYING}")
    assert schett(*arguments).json["rows"] == [[11, av231.count(11)]]
    assert (tmp_path / "died").exists()
    (tmp_path / "dying.py").write_text(f"ONCE = False{DYING}")
    assert "workers died 3 times" in refusal(*arguments)


def test_a_lost_object_is_noticed(monkeypatch):
    monkeypatch.setattr(sweeper, "on_blocks", lambda *_, **__: sweeper.Findings(1, 1))
    with pytest.raises(RuntimeError, match="1 objects were visited"):
        table("av231", 3, JOB)


def test_a_killed_sweep_resumes_to_the_same_answer(tmp_path):
    arguments = "table", "av231", 17, JOB, "--json", "--jobs", 2, "--checkpoint", (checkpoint := tmp_path / "sweep")
    with started(*arguments) as process:
        wait_for(lambda: (progress(checkpoint, 17) or 0) > 10**7)
        children = process.children(recursive=True)
        process.kill()
    assert 0 < progress(checkpoint, 17) < av231.count(17)
    wait_for(lambda: all(is_gone(child.pid) for child in children))
    assert_exact(schett(*arguments).json["rows"], 17)


def test_a_checkpoint_of_version_1_resumes_where_it_stopped(tmp_path):
    checkpoint = shutil.copy(ROOT / "tests" / "checkpoint_version_1.json", tmp_path)
    assert 0 < progress(Path(checkpoint), 9) < av231.count(9)
    query = "av231", 9, "DES(p) & {1}, max(DR(p)) / 2, DR(p) - DR(p), X(Upsilon(p)) > 3"
    assert table(*query, checkpoint=checkpoint).rows == table(*query).rows


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (lambda text: text[:-9], "damaged"),
        (lambda text: text.replace('"visited": 42', '"visited": 41'), "damaged"),
        (lambda text: "", "damaged"),
        (lambda text: text.replace('"version": 2', '"version": 3'), "has format version 3"),
        (lambda text: text, "another query"),
    ],
)
def test_a_wrong_checkpoint_is_refused_and_left_alone(tmp_path, change, message):
    table("av231", 5, "des(p)", checkpoint=(path := tmp_path / "sweep"))
    path.write_text(text := change(path.read_text()))
    assert message in refusal("table", "av231", 5, "mnd(p)", "--checkpoint", path)
    assert path.read_text() == text


def test_the_manuals_cluster_survives_the_death_of_a_worker(tmp_path):
    distributed = pytest.importorskip("distributed")
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = str(probe.getsockname()[1])
    manual = (ROOT / "docs" / "conjectures.md").read_text(encoding="utf-8").replace("8786", port)
    scheduler, worker, sweep = map(shlex.split, re.search(r"```sh\n(dask .*?)\n```", manual, re.DOTALL)[1].split("\n"))
    with ExitStack() as stack:

        def start(command):
            quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
            process = stack.enter_context(subprocess.Popen([sys.executable, "-m", *command], cwd=tmp_path, **quiet))
            stack.callback(process.kill)
            return process

        _, victim, _ = map(start, (scheduler, worker, worker))
        with distributed.Client(f"tcp://127.0.0.1:{port}", timeout=90, set_as_default=False) as client:
            client.wait_for_workers(2, timeout=90)
        process = stack.enter_context(started(*sweep[1:], "--json", cwd=tmp_path))
        stack.callback(lambda: process.poll() is None and process.kill())
        assert wait_for(lambda: progress(tmp_path / sweep[-1], 17)) < av231.count(17)
        victim.kill()
        assert_exact(json.loads(process.communicate(timeout=180)[0])["rows"], 17)

"""Shards, checkpoints, and workers that die."""

import json
import re
import shlex
import shutil
import signal
import socket
import subprocess
import sys
from contextlib import ExitStack
from itertools import islice
from pathlib import Path

import pytest
from commands import ROOT, is_gone, refusal, schett, started, wait_for

from schett import refute, table
from schett.conjectures.asking import ask
from schett.model import av231
from schett.model.series import coefficient
from schett.model.series.rings import from_counts
from schett.sweeps import routes, sweeper, workers

OLD = ROOT / "tests" / "checkpoints_version_1"
QUERIES = [
    ("table", "av1324", 9, "des(p), inv(p)"),
    ("table", "baxter", 8, "DES(p)"),
    ("table", "av1324", 14, "maj(p)", "--where", "inv(p) <= 11"),
    ("table", "involution", 10, "den(p)"),
    ("table", "set_partition", 9, "blocks(s)"),
    ("count", "av53241", 9),
]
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
    assert "no answer" in refusal("refute", "av231", "n > 0", "--min-size", 3)
    assert "1 of the 23 parts" in refusal("table", "av1324", 4, JOB)


def test_a_fault_in_a_sweep_is_no_counterexample(monkeypatch):
    monkeypatch.setattr(sweeper, "on_blocks", None)
    assert "so there is no answer: TypeError" in refusal("refute", "av231", "n >= 0")


def test_a_platform_without_unix_signals(monkeypatch):
    monkeypatch.delattr(signal, "SIGHUP")
    monkeypatch.delattr(signal, "pthread_sigmask")
    assert_exact(table("av231", 5, JOB).rows, 5)


def interrupted(monkeypatch, *arguments, shards=2):
    """Run a command that Ctrl-C ends after so many shards."""
    results = workers.Workers.results

    def some(*call):
        yield from islice(results(*call), shards)
        raise KeyboardInterrupt

    with monkeypatch.context() as patch:
        patch.setattr(workers.Workers, "results", some)
        assert schett(*arguments).status == 130


@pytest.fixture
def small_shards(monkeypatch, eager_pool):
    monkeypatch.setattr(sweeper, "_ON_BLOCKS", 2000)
    monkeypatch.setattr(sweeper, "_ON_MODEL", 100)
    monkeypatch.setattr(routes, "_WORTH_PRUNING", 0)


@pytest.mark.parametrize("query", QUERIES, ids=lambda query: f"{query[0]}-{query[1]}")
def test_each_path_resumes_to_the_same_answer(query, small_shards, monkeypatch, tmp_path):
    arguments = *query, "--json", "--jobs", 1, "--checkpoint", tmp_path / "sweep"
    interrupted(monkeypatch, *arguments)
    done, before = schett(*arguments), progress(tmp_path / "sweep", query[2])
    assert done.out == schett(*arguments[:-2]).out
    visited = re.search(rf"resumed from sweep at size {query[2]}, after ([0-9,]+) of its objects", done.err)[1]
    assert 0 < int(visited.replace(",", "")) < before


def test_each_path_gives_the_same_on_two_processes(small_shards):
    with sweeper.Sweeper(workers.Workers(2)) as pool:
        for _, name, n, *rest in QUERIES:
            question = ask(name, rest[0] if rest else "n", rest[2] if rest[1:] else None, {})
            assert pool.sweep(question, n) == sweeper.Sweeper(workers.Workers(1)).sweep(question, n)
        assert pool.workers._executor


@pytest.mark.parametrize(
    ("name", "query"),
    [
        ("class", ["table", "av1324", 8, "des(p), inv(p)"]),
        ("baxter", ["table", "baxter", "7..9", "DES(p) & {1, 2}", "--where", "inv(p) <= 12"]),
        ("bounded", ["table", "av1324", 11, "inv(p)", "--where", "inv(p) <= 12"]),
        ("define", ["table", "av2413_3142", 9, "spread(p)", "--where", "p[0] < 4", "--define", OLD / "mine.py"]),
        ("witness", ["refute", "av1342_4321", "n < 9 or p[-1] > 1 or p[0] < 3", "--up-to", 9]),
    ],
)
def test_the_first_releases_checkpoints_resume(name, query, tmp_path):
    """Each was written by that release, and interrupted within its last size."""
    done = schett(*query, "--json", "--checkpoint", shutil.copy(OLD / f"{name}.json", tmp_path))
    assert f"resumed from {name}.json" in done.err
    assert done.json["covered"]["paths"][-1] == "model"
    if name == "witness":
        assert done.json["witness"] == [9, 2, 3, 4, 5, 6, 7, 8, 1]
    else:
        assert done.json["rows"] == schett(*query, "--json").json["rows"]


def test_a_first_release_search_of_a_finite_class_resumes(tmp_path):
    done = schett("refute", "av1234_4321", "inv(p) < 24", "--checkpoint", shutil.copy(OLD / "finite.json", tmp_path))
    assert (done.status, "resumed from finite.json at size 6" in done.err) == (1, True)


def test_a_first_release_checkpoint_is_confirmed_if_it_rests_on_imports(tmp_path, monkeypatch):
    def resumed(gap):
        (tmp_path / "far.py").write_text(f"def gap(i, v): return {gap}")
        return schett(*query, "--checkpoint", shutil.copy(OLD / "importing.json", tmp_path))

    monkeypatch.syspath_prepend(tmp_path)
    query = "table", "av1324", "7..8", "spread(inverse(p))", "--json", "--define", OLD / "importing.py"
    rows = schett("table", "av1324", "7..8", "2 * depth(p)", "--json").json["rows"]
    assert resumed("abs(i - v)").json["rows"] == rows
    changed = resumed("abs(i - v) + (v == 8)")
    assert (changed.status, "has changed" in changed.err) == (2, True)
    assert (tmp_path / "importing.json").read_text() == (OLD / "importing.json").read_text()
    monkeypatch.setenv("SCHETT_TRUST_CHECKPOINT", "1")
    trusted = resumed("abs(i - v)")
    assert (trusted.json["rows"], "checked again" in trusted.err) == (rows, False)


SPEC = """
import enum, itertools, multiprocessing, os
from dataclasses import dataclass
from schett.kit import family, statistic

class Side(enum.Enum):
    LEFT, RIGHT = 1, 2

@dataclass(frozen=True)
class Word:
    letters: tuple
    weight: frozenset

@family
def word(n):
    words = list(itertools.product("ab", repeat=n))
    turned = n > 9 and (os.environ.get("TURNED") or (UNSTEADY and multiprocessing.parent_process()))
    return (Word(each, frozenset([each.count("a")])) for each in (words[::-1] if turned else words))

@statistic(word)
def head(w):
    return Word((w.letters[:1], Side.LEFT), w.weight)
"""


def own_family(tmp_path, unsteady=False):
    (file := tmp_path / "words.py").write_text(SPEC.replace("UNSTEADY", str(unsteady)))
    return "table", "word", 10, "head(w)", "--spec", file, "--json"


@pytest.mark.parametrize("unsteady", [False, True])
def test_a_generator_is_shared_out_only_if_its_order_is_steady(unsteady, small_shards, tmp_path):
    done = schett(*(arguments := own_family(tmp_path, unsteady)), "--jobs", 2)
    assert done.json == schett(*arguments, "--jobs", 1).json
    assert ("another order in each process" in done.err) == unsteady


def test_a_checkpoint_stores_a_users_objects(small_shards, monkeypatch, tmp_path):
    arguments = *own_family(tmp_path), "--jobs", 1, "--checkpoint", tmp_path / "sweep"
    interrupted(monkeypatch, *arguments)
    shutil.copy(tmp_path / "sweep", tmp_path / "copy")
    assert (done := schett(*arguments)).json == schett(*arguments[:-2]).json
    assert "after 200 of its objects" in done.err
    statement = "refute", "word", "n < 3 or head(w) == w", *arguments[4:-1], tmp_path / "witness"
    assert schett(*statement).json["witness"] == schett(*statement).json["witness"] is not None
    (tmp_path / "words.py").write_text((tmp_path / "words.py").read_text().replace("[:1]", "[:2]"))
    assert "another query" in refusal(*arguments[:-1], tmp_path / "copy")


def test_a_size_starts_again_if_the_order_has_changed(small_shards, monkeypatch, tmp_path):
    arguments = *own_family(tmp_path), "--jobs", 1, "--checkpoint", tmp_path / "sweep"
    interrupted(monkeypatch, *arguments)
    expected = schett(*arguments[:-2]).json
    monkeypatch.setenv("TURNED", "1")
    sweeper.order_of.cache_clear()
    assert (done := schett(*arguments)).json == expected
    assert "size 10 starts again" in done.err


def test_a_count_that_the_generator_misses_is_no_answer(tmp_path):
    for count, message in ((3, "2 objects were visited"), (1, "lists more than its count")):
        text = f"from schett.kit import family\n@family(count=lambda n: {count})\ndef f(n): return [(n, 0), (n, 1)]"
        (tmp_path / f"{count}.py").write_text(text)
        assert message in refusal("table", "f", 40, "n", "--spec", tmp_path / f"{count}.py")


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
    manual = (ROOT / "docs" / "sweeps.md").read_text(encoding="utf-8").replace("8786", port)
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


@pytest.mark.deep
@pytest.mark.parametrize(
    "query",
    [
        ("table", "av1324", 12, "des(p), inv(p)"),
        ("table", "baxter", 13, "des(p), inv(p)"),
        ("table", "av1324", 22, "des(p)", "--where", "inv(p) <= 28"),
        ("count", "av53241", 13),
    ],
    ids=lambda query: f"{query[1]}-{query[2]}",
)
def test_a_killed_sweep_of_a_class_resumes_to_the_same_answer(query, tmp_path):
    arguments = *query, "--json", "--jobs", 2, "--checkpoint", (checkpoint := tmp_path / "sweep")
    with started(*arguments) as process:
        wait_for(lambda: progress(checkpoint, query[2]))
        process.kill()
    killed_at, done = progress(checkpoint, query[2]), schett(*arguments)
    assert f"after {killed_at:,} of" in done.err
    assert killed_at < progress(checkpoint, query[2])
    assert done.json == schett(*query, "--json", "--jobs", 1).json


def test_a_failure_at_the_member_none_is_not_lost(tmp_path):
    (file := tmp_path / "trees.py").write_text(
        "from schett.kit import family\n@family\ndef comb(n): return [(next(iter(comb(n - 1))),) if n else None]"
    )
    for _ in ("fresh", "resumed"):
        done = schett("refute", "comb", "n > 0", "--up-to", 3, "--spec", file, "--checkpoint", tmp_path / "progress")
        assert (done.status, done.out.splitlines()[0]) == (1, "Counterexample of size 0, a smallest one: None")
    assert "no value at None" in refusal("table", "comb", 0, "1 // n", "--spec", file)

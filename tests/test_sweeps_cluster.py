"""Dask clusters that fail, are empty, or hold other code. Each runs in this process."""

import socket
import threading

import pytest
from commands import refusal, schett

from schett.sweeps import cluster, parcels, routes, shards, sweeper
from schett.sweeps.users import calls, kernel

distributed = pytest.importorskip("distributed")
TABLE = "table", "av1324", 9, "des(p), inv(p)", "--json"


@pytest.fixture
def local(monkeypatch):
    monkeypatch.setattr(sweeper, "_ON_BLOCKS", 20_000)
    options = {"protocol": "tcp://", "host": "127.0.0.1", "dashboard_address": "127.0.0.1:0", "silence_logs": 50}
    with distributed.LocalCluster(n_workers=1, threads_per_worker=2, processes=False, **options) as running:
        yield running


def on_a_worker():
    return threading.current_thread() is not threading.main_thread()


def test_each_path_gives_the_same_on_a_cluster(local, monkeypatch, tmp_path):
    monkeypatch.setattr(sweeper, "_ON_MODEL", 100)
    monkeypatch.setattr(routes, "_WORTH_PRUNING", 0)
    (file := tmp_path / "words.py").write_text(
        "from itertools import product\nfrom schett.kit import family\n"
        "@family\ndef word(n): return product(range(2), repeat=n)\n"
    )
    for query in (
        TABLE,
        ("table", "av1324", 14, "maj(p)", "--where", "inv(p) <= 11"),
        ("table", "word", 11, "sum(w), w[0]", "--spec", file),
        ("count", "av53241", 10),
    ):
        assert schett(*query, "--scheduler", local.scheduler_address)[:2] == (0, schett(*query).out)


def test_a_translated_function_gives_the_same_on_a_cluster(local, monkeypatch, tmp_path):
    used, call = [], kernel.Kernel.__call__
    monkeypatch.setattr(kernel.Kernel, "__call__", lambda *given: used.append(on_a_worker()) or call(*given))
    monkeypatch.setattr(calls, "WORTH_TRANSLATING", 0)
    (tmp_path / "near.py").write_text("def above(a, b): return max(a - b, 0)")
    (file := tmp_path / "mine.py").write_text(
        "from near import above\ndef own(p): return sum(above(v, i) for i, v in enumerate(p, 1))"
    )
    done = schett("table", "av231", 10, "own(p)", "--json", "--define", file, "--scheduler", local.scheduler_address)
    assert done.json["rows"] == schett("table", "av231", 10, "depth(p)", "--json").json["rows"]
    assert any(used)


def test_a_cluster_without_workers_says_what_it_waits_for(local, monkeypatch):
    local.sync(local.workers[0].close)
    monkeypatch.setattr(cluster, "PATIENCE", 1)
    message = refusal(*TABLE, "--scheduler", local.scheduler_address)
    assert "waiting up to 1 s for a worker" in message
    assert "has had no worker" in message


def test_a_worker_with_other_source_is_refused(local, monkeypatch):
    monkeypatch.setattr(parcels, "source_digest", on_a_worker)
    assert "another version of catalan-schett" in refusal(*TABLE, "--scheduler", local.scheduler_address)


def test_a_fault_on_a_worker_is_no_counterexample(local, monkeypatch):
    monkeypatch.setattr(shards, "Tally", None)
    message = refusal("refute", "av231", "n > 0", "--min-size", 1, "--scheduler", local.scheduler_address)
    assert "a worker failed with TypeError" in message


@pytest.mark.parametrize("lost", ["scheduler", "worker"])
def test_a_cluster_that_fails_on_the_way_gives_no_verdict(local, lost, monkeypatch):
    result = cluster.Cluster.result

    def then_fail(self, future):
        found = result(self, future)
        local.sync((local.scheduler if lost == "scheduler" else local.workers[0]).close)
        monkeypatch.setattr(cluster, "PATIENCE", 1)
        monkeypatch.setattr(cluster, "CONNECTING", 1)
        if lost == "scheduler":
            local.scheduler_comm = None  # or closing the cluster would wait for it
        return found

    monkeypatch.setattr(cluster.Cluster, "result", then_fail)
    arguments = "refute", "av1324", "inv(p) >= 0", "--min-size", 11, "--up-to", 11
    assert "Dask scheduler" in refusal(*arguments, "--scheduler", local.scheduler_address)


def test_a_scheduler_that_says_nothing_is_given_up(monkeypatch):
    monkeypatch.setattr(cluster, "CONNECTING", 0.3)
    with socket.create_server(("127.0.0.1", 0)) as silent:
        assert "no Dask scheduler" in refusal(*TABLE, "--scheduler", f"tcp://127.0.0.1:{silent.getsockname()[1]}")

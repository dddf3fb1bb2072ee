"""Tests as the judges of mutants. Each run has a forked process, so that no cache or mutant passes to the next."""

import mmap
import os
import pickle
import resource
import signal
import sys
import tempfile
import time
import traceback
from collections.abc import Callable, Sequence
from functools import partial
from importlib import import_module
from pathlib import Path
from typing import Any, NamedTuple

import coverage
import pytest
from _pytest.runner import runtestprotocol

SLOWEST_JUDGE = 1.5  # seconds of CPU time, while traced; leaving a judge out can only lower the score
Lines = dict[Path, set[int]]
Items = dict[str, pytest.Item]


class Judge(NamedTuple):
    test: str
    passed: bool
    seconds: float
    lines: Lines


class Objection(NamedTuple):
    """The place of the first judge that fails, or that is `endless`."""

    place: int
    endless: bool


def forked(work: Callable[[], Any]) -> Callable[[], Any]:
    """Start the work in a new process. The wait gives its value, or TimeoutError if `passes` ran out of time.

    Any other end is an error of this script, and is raised, so that it never counts against a mutant.
    """
    folder = tempfile.TemporaryDirectory(ignore_cleanup_errors=True)
    result = Path(folder.name, "result")
    if not (child := os.fork()):
        try:
            tempfile.tempdir = folder.name
            for stream in (0, 1, 2):
                os.dup2(os.open(os.devnull, os.O_RDWR), stream)
            resource.setrlimit(resource.RLIMIT_AS, (4 << 30, 4 << 30))
            result.write_bytes(pickle.dumps(work()))
        except BaseException:
            result.write_bytes(pickle.dumps(RuntimeError(traceback.format_exc())))
        finally:
            os._exit(0)

    def wait() -> Any:
        with folder:
            if (status := os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])) == -signal.SIGPROF:
                return TimeoutError
            value = pickle.loads(result.read_bytes()) if result.exists() else ChildProcessError(f"status {status}")
        if isinstance(value, Exception):
            raise value
        return value

    return wait


def in_parallel(work: Callable[[Any], Any], cases: Sequence[Any]) -> list[Any]:
    cores = int(os.environ.get("JOBS") or os.cpu_count() or 1)
    waits = [forked(partial(list, map(work, cases[first::cores]))) for first in range(cores)]
    shares = [wait() for wait in waits]
    return [shares[i % cores][i // cores] for i in range(len(cases))]


def in_session(files: Sequence[str], work: Callable[[Items], Any]) -> Any:
    """Have pytest collect the tests and hand them over. The value is None if they do not load."""
    found = []

    class Plugin:
        def pytest_runtestloop(self, session: pytest.Session) -> bool:
            try:
                import_module("schett.strategies")  # which each claim would import for itself
                found.append(None if session.testsfailed else work({item.nodeid: item for item in session.items}))
            except Exception:
                found.append(RuntimeError(traceback.format_exc()))
            return True

    options = "-n0 -p no:cacheprovider --capture=no --tb=no --assert=plain --hypothesis-seed=0"
    pytest.main([*files, *options.split(), "-k", "not large_objects"], [Plugin()])
    return found[0] if found else None


def passes(item: pytest.Item, seconds: float) -> bool:
    """The process ends when it has used these seconds of CPU time, however loaded the machine is."""
    signal.setitimer(signal.ITIMER_PROF, seconds)
    signal.alarm(300)
    item.repr_failure = item._repr_failure_py = lambda *_, **__: ""
    try:
        return not any(report.failed for report in runtestprotocol(item, log=False))
    except KeyboardInterrupt:  # one that a test raises, and that the mutant lets through
        return False
    finally:
        signal.setitimer(signal.ITIMER_PROF, 0)


def traced(folders: Sequence[Path], work: Callable[[], Any]) -> tuple[Any, Lines]:
    tracer = coverage.Coverage(data_file=None, config_file=False, include=[f"{folder}/*" for folder in folders])
    with tracer.collect():
        value = work()
    data = tracer.get_data()
    return value, {Path(name).resolve(): set(data.lines(name) or ()) for name in data.measured_files()}


def as_judge(folders: Sequence[Path], item: pytest.Item) -> Judge | None:
    """None for a test that is slow, or that starts a process, which no mutant would reach."""

    def give_up(event: str, _: object) -> None:
        if event in ("subprocess.Popen", "os.fork", "os.posix_spawn"):
            signal.raise_signal(signal.SIGPROF)

    def timed() -> tuple[bool, float]:
        sys.addaudithook(give_up)
        started = time.process_time()
        return passes(item, SLOWEST_JUDGE), time.process_time() - started

    found = forked(partial(traced, folders, timed))()
    return None if found is TimeoutError else Judge(item.nodeid, *found[0], found[1])


def objection(prepare: Callable[[], None], judges: Sequence[Judge], tests: Items | Sequence[str]) -> Objection | None:
    """Run the judges in turn. If `tests` are files, they are imported after `prepare`, and may fail to load."""
    place = memoryview(mmap.mmap(-1, 4)).cast("i")  # shared, since the process may be ended at any time

    def all_pass(items: Items) -> bool:
        for place[0], judge in enumerate(judges):
            if judge.test in items and not passes(items[judge.test], 1.5 + 12 * judge.seconds):
                return False
        return True

    def hearing() -> Any:
        prepare()
        signal.setitimer(signal.ITIMER_PROF, 15)
        return all_pass(tests) if isinstance(tests, dict) else in_session(tests, all_pass)

    passed = forked(hearing)()
    return None if passed is True else Objection(place[0], passed is TimeoutError)

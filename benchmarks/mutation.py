"""How many faults the claims and the tests find in the statistics, bijections, objects, families and kit.

Each mutant meets, in a forked process, the tests that run its line. Mutmut's own runner would pass over decorated
functions, which is most of these. Arguments narrow the run to the areas, or the files, whose names contain them.
With `--again`, only what survived the last run is tried.
"""

import gc
import json
import os
import pickle
import resource
import signal
import sys
import tempfile
import time
import tomllib
import zlib
from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

import coverage
import flint  # noqa: F401 - loaded once, before the forks
import hypothesis  # noqa: F401
import pytest
from _pytest.runner import runtestprotocol
from mutants import Mutant, live_functions, mutants, patch, substitute

ROOT = Path(__file__).resolve().parents[1]
AREAS = {
    "statistics": "model/statistics",
    "bijections": "model/bijections",
    "objects": "model/objects",
    "families": "model/families",
    "kit": "schett/kit",
    "textbook": "model/textbook",
    "patterns": "model/patterns",
}
SUBJECTS = "objects families declared notation drawing strategies kit specifications textbook patterns".split()  # noqa: SIM905
JUDGES = ["properties", *(str(path) for name in SUBJECTS for path in sorted(ROOT.glob(f"tests/test_{name}*.py")))]
SLOWEST_JUDGE, SECONDS_A_MUTANT = 2, 5  # of CPU time; leaving judges out can only lower the score
LAST_RUN, TRACES = (ROOT / ".mutation_cache" / name for name in ("killed.json", "traces.pickle"))
AGAIN = "--again" in sys.argv
Lines = dict[Path, set[int]]


class Judge(NamedTuple):
    test: str
    seconds: float
    lines: Lines


def forked(work: Callable[[], Any]) -> Callable[[], Any]:
    """Start the work in a new process, and return the wait for its value, which is None if it died."""
    result = tempfile.TemporaryFile()  # noqa: SIM115
    if not (child := os.fork()):
        with suppress(BaseException):
            for stream in (1, 2):
                os.dup2(os.open(os.devnull, os.O_WRONLY), stream)
            resource.setrlimit(resource.RLIMIT_AS, (3 << 30, 3 << 30))
            pickle.dump(work(), result)
            result.flush()
        os._exit(0)

    def wait() -> Any:
        os.waitpid(child, 0)
        with result, suppress(EOFError):
            result.seek(0)
            return pickle.load(result)

    return wait


def in_parallel(work: Callable[[Any], Any], cases: list[Any]) -> list[Any]:
    """Each case in a process of its own, so that no cache or mutant passes from one to the next."""
    cores = int(os.environ.get("JOBS") or os.cpu_count() or 1)

    def share(first: int) -> list[Any]:
        return [forked(partial(work, case))() for case in cases[first::cores]]

    shares = [wait() for wait in [forked(partial(share, first)) for first in range(cores)]]
    return [shares[i % cores][i // cores] for i in range(len(cases))]


def in_session(tests: list[str], work: Callable[[dict[str, pytest.Item]], Any]) -> Any:
    """Have pytest collect the tests and hand them over. The value is None if they do not load."""
    found = []

    class Plugin:
        def pytest_runtestloop(self, session: pytest.Session) -> bool:
            found.append(None if session.testsfailed else work({item.nodeid: item for item in session.items}))
            return True

    pytest.main([*tests, "-n0", "-p", "no:cacheprovider", "-p", "no:terminal", "--capture=no"], [Plugin()])
    return found[0] if found else None


def passes(item: pytest.Item, seconds: float) -> bool:
    signal.setitimer(signal.ITIMER_PROF, seconds)  # this kills the process
    signal.alarm(int(20 * seconds) + 30)
    item.repr_failure = item._repr_failure_py = lambda *_, **__: ""
    return not any(report.failed for report in runtestprotocol(item, log=False))


def traced(paths: set[Path], work: Callable[[], Any]) -> tuple[Any, Lines]:
    tracer = coverage.Coverage(data_file=None, config_file=False, include=list(map(str, paths)))
    with tracer.collect():
        value = work()
    data = tracer.get_data()
    return value, {Path(name).resolve(): set(data.lines(name) or ()) for name in data.measured_files()}


def as_judge(paths: set[Path], item: pytest.Item) -> Judge:
    started = time.process_time()
    passed, lines = traced(paths, partial(passes, item, SLOWEST_JUDGE))
    return Judge(item.nodeid, time.process_time() - started if passed else -1, lines)


def timed(paths: set[Path], items: dict[str, pytest.Item]) -> list[Judge | None]:
    """None for a test that is too slow. With --again, a test is traced anew only if it or these files have changed."""
    texts = {path: zlib.crc32(path.read_bytes()) for path in {*paths, *(item.path for item in items.values())}}
    known = pickle.loads(TRACES.read_bytes()) if AGAIN and TRACES.exists() else {}

    def state(item: pytest.Item) -> set[tuple[Path, int]]:
        return {(path, texts[path]) for path in (item.path, *paths)}

    new = [item for test, item in items.items() if test not in known or not state(item) <= known[test][0]]
    for item, judge in zip(new, in_parallel(partial(as_judge, paths), new), strict=True):
        known[item.nodeid] = state(item), judge
    TRACES.write_bytes(pickle.dumps(known))
    return [known[test][1] for test in items]


def judges_of(mutant: Mutant, judges: list[Judge], lines: range) -> Iterator[Judge]:
    """The quick ones first, with a start for the tests of the mutant's own subject."""
    running = [judge for judge in judges if not judge.lines.get(mutant.path, set()).isdisjoint(lines)]
    own = mutant.path.parent.name, mutant.path.stem
    seconds = 0.0
    for judge in sorted(running, key=lambda j: j.seconds * (1 if any(word in j.test for word in own) else 4)):
        if (seconds := seconds + judge.seconds) < 3 * SECONDS_A_MUTANT:  # they were timed while traced
            yield judge


def survives(judges: list[Judge], items: dict[str, pytest.Item]) -> bool:
    return all(passes(items[judge.test], 1 + 2 * judge.seconds) for judge in judges if judge.test in items)


def first_round(every: list[Mutant], items: dict[str, pytest.Item]) -> tuple[list[Judge], list[Any]]:
    paths = {mutant.path for mutant in every}
    functions = live_functions(paths)
    gc.freeze()
    judges = list(filter(None, timed(paths, items)))
    if any(judge.seconds < 0 for judge in judges):
        return judges, []

    def trial(mutant: Mutant) -> bool:
        with suppress(ValueError, IndexError):  # it cannot be patched in, and waits for the second round
            patch(mutant, functions[mutant.path])
        return survives(list(judges_of(mutant, judges, mutant.lines)), items)

    return judges, in_parallel(trial, every)


def second_round(judges: list[Judge], mutant: Mutant) -> bool:
    """For a function that runs while its file is imported. All that uses the file may notice."""
    substitute(mutant)
    chosen = list(judges_of(mutant, judges, range(10**4)))
    signal.setitimer(signal.ITIMER_PROF, 20)
    files = list(dict.fromkeys(judge.test.partition("::")[0] for judge in chosen))
    return bool(in_session(files or JUDGES, partial(survives, chosen)))


def survivors(every: list[Mutant]) -> list[Mutant]:
    paths = {mutant.path for mutant in every}
    _, imported = forked(partial(traced, paths, partial(in_session, JUDGES, len)))()

    if not (first := forked(partial(in_session, JUDGES, partial(first_round, every)))()):
        raise SystemExit("The tests do not load.")
    if failing := [judge.test for judge in first[0] if judge.seconds < 0]:
        raise SystemExit(f"These fail with no mutant in place: {failing}")
    left = [mutant for mutant, survived in zip(every, first[1], strict=True) if survived]
    early = [mutant for mutant in left if not imported.get(mutant.path, set()).isdisjoint(mutant.span[2:])]
    fates = dict(zip(early, in_parallel(partial(second_round, first[0]), early), strict=True))
    return [mutant for mutant in left if fates.get(mutant, True)]


def main() -> None:
    os.chdir(ROOT)
    LAST_RUN.parent.mkdir(exist_ok=True)
    os.environ.update(SCHETT_PROFILE="quick", SCHETT_SEED="0")
    words = [word for word in sys.argv[1:] if word != "--again"] or [""]
    files = {area: sorted((ROOT / folder).glob("*.py")) for area, folder in AREAS.items()}
    chosen = {a: [p for p in paths if any(w in f"{a}/{p.name}" for w in words)] for a, paths in files.items()}
    by_area = {area: [mutant for path in paths for mutant in mutants(path)] for area, paths in chosen.items() if paths}
    every = [mutant for own in by_area.values() for mutant in own]
    killed = set(json.loads(LAST_RUN.read_text())) if LAST_RUN.exists() else set()
    tried = [m for m in every if not AGAIN or m.name + m.text not in killed]
    left = set(survivors(tried))
    killed = (killed | {m.name + m.text for m in tried}) - {m.name + m.text for m in left}
    LAST_RUN.write_text(json.dumps(sorted(killed)))
    equivalent, missed = set(tomllib.loads((ROOT / "benchmarks/survivors.toml").read_text())["equivalent"]), False
    for area, own in by_area.items():
        fates = ["killed" if m not in left else "equivalent" if m.name in equivalent else "survived" for m in own]
        sys.stdout.writelines(f"survived  {m.name}\n" for m in own if m in left and m.name not in equivalent)
        tally = Counter(fates)
        share = tally["killed"] / (len(own) - tally["equivalent"] or 1)
        print(f"{area}: {len(own)} mutants, {dict(tally)}. Killed {share:.1%} of those that are not equivalent.\n")
        missed |= share < 0.98
    raise SystemExit(missed)


if __name__ == "__main__":
    main()

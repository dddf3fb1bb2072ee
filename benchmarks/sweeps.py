"""The joint distribution of (mnd(π), mna(π⁻¹)): beside the peers, on two cores, and at size 18.

An optional argument names the Python that has Sage.
"""

import json
import subprocess
import sys
import time
from contextlib import suppress
from functools import partial
from pathlib import Path

import psutil
from measuring import finish, in_turns, report, schett

from schett.model import av231
from schett.model.series import coefficient
from schett.model.series.rings import from_counts

JOB = "mnd(p), mna(inverse(p))"
# A new process each time, so that the time includes building the tables; imports are left out on every side.
OURS = f"""
import json, sys, time
from schett import table
start = time.perf_counter()
rows = table(sys.argv[1], int(sys.argv[2]), {JOB!r}, jobs=1).rows
print(json.dumps([time.perf_counter() - start, rows]))
"""


def best(repeats: int, *command: str) -> tuple[float, list[list[int]]]:
    return min(json.loads(subprocess.check_output(command, stderr=subprocess.DEVNULL)) for _ in range(repeats))


def arguments(n: int, jobs: int) -> list[str]:
    return ["table", "av231", str(n), JOB, "--jobs", str(jobs), "--json"]


def watched(n: int, jobs: int) -> tuple[float, list[list[int]]]:
    """The most megabytes that one process held, and the table."""
    peak, process = 0, psutil.Popen([sys.executable, "-m", "schett", *arguments(n, jobs)], stdout=subprocess.PIPE)
    while process.poll() is None:
        with suppress(psutil.Error):
            peak = max(peak, *(each.memory_info().rss for each in (process, *process.children())))
        time.sleep(0.02)
    return peak / 2**20, json.load(process.stdout)["rows"]


for pattern in ("231", "321"):
    ours, rows = best(5, sys.executable, "-c", OURS, f"av{pattern}", "12")
    report(f"av{pattern}, size 12, one core", av231.count(12) / ours / 1e6, "million/s")
    for peer, python in (("Permuta", sys.executable), ("Sage", [sys.executable, *sys.argv[1:]][-1])):
        try:
            theirs, their_rows = best(2, python, str(Path(__file__).with_name("peers.py")), peer, pattern, "12")
        except subprocess.CalledProcessError:
            print(f"{peer} is not installed")
            continue
        assert their_rows == rows
        report(f"av{pattern}, size 12: {peer}", av231.count(12) / theirs, "objects/s")
        report(f"av{pattern}, size 12: against {peer}", theirs / ours, "times", at_least=100)
for size in (14, 16, 18):
    memory, rows = watched(size, jobs=2)
    assert from_counts({(size - 2 * i, size - 2 * j): count for i, j, count in rows}) == coefficient("C", size)
    report(f"av231, size {size}, equal to Cₙ(x, y): largest process", memory, "MB", at_most=500)
# Size 19, so that starting counts for little.
one, two = in_turns(*(partial(schett, *arguments(19, jobs)) for jobs in (1, 2)))
report("av231, size 19: one core", av231.count(19) / one / 1e6, "million/s")
report("av231, size 19: two cores against one", one / two, "times", at_least=1.7)
finish()

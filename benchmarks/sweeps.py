"""The joint distribution of (mnd(π), mna(π⁻¹)): beside the peers, on two cores, and at size 18.

An optional argument names the Python that has Sage.
"""

import json
import subprocess
import sys
import time
from contextlib import suppress
from pathlib import Path

import psutil
from measuring import finish, report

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


def watched(n: int, jobs: int) -> tuple[float, float, list[list[int]]]:
    """The seconds, the most megabytes that one process held, and the table."""
    command = [sys.executable, "-m", "schett", "table", "av231", str(n), JOB, "--jobs", str(jobs), "--json"]
    start, peak, process = time.perf_counter(), 0, psutil.Popen(command, stdout=subprocess.PIPE)
    while process.poll() is None:
        with suppress(psutil.Error):
            peak = max(peak, *(each.memory_info().rss for each in (process, *process.children())))
        time.sleep(0.05)
    return time.perf_counter() - start, peak / 2**20, json.load(process.stdout)["rows"]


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
for n in (14, 16):
    report(f"av231, size {n}: memory", watched(n, 1)[1], "MB")
(one, memory, _), (two, shared, rows) = (min(watched(18, jobs) for _ in range(2)) for jobs in (1, 2))
assert from_counts({(18 - 2 * i, 18 - 2 * j): count for i, j, count in rows}) == coefficient("C", 18)
report("av231, size 18: memory of the largest process", max(memory, shared), "MB", at_most=500)
report("av231, size 18, equal to C₁₈(x, y): one core", one, "s")
report("av231, size 18: one core", av231.count(18) / one / 1e6, "million/s")
report("av231, size 18: two cores against one", one / two, "times", at_least=1.7)
finish()

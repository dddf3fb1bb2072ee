"""Any pattern class, beside Permuta. Each side is a whole process on one core, with its start-up."""

import json
import resource
import subprocess
import sys
from functools import partial
from typing import Any

from measuring import finish, report, schett, seconds

JOB = "des(p), inv(p)"
PERMUTA = """
import json, sys
from collections import Counter
from permuta import Av
job, patterns, n = sys.argv[1], Av.from_string(sys.argv[2]), int(sys.argv[3])
if job == "count":
    print(patterns.count(n))
else:
    counts = Counter((p.count_descents(), p.count_inversions()) for p in patterns.of_length(n))
    print(json.dumps({"rows": sorted([*cell, count] for cell, count in counts.items())}))
"""


def ours(job: str, name: str, n: int) -> str:
    return schett(job, name, str(n), *[JOB] * (job == "table"), "--jobs", "1", "--json")


def permuta(job: str, name: str, n: int) -> str:
    return subprocess.check_output([sys.executable, "-c", PERMUTA, job, name.removeprefix("av"), str(n)], text=True)


def content(output: str) -> Any:
    found = json.loads(output)
    return found if isinstance(found, int) else found["rows"]


def rate(side: partial[str], repeats: int) -> tuple[float, Any]:
    """Objects a second, and the count or the table."""
    outputs: list[str] = []
    taken, found = seconds(lambda: outputs.append(side()), repeats), content(outputs[0])
    return (found if isinstance(found, int) else sum(row[-1] for row in found)) / taken, found


def beside_permuta(job: str, name: str, n: int, its_size: int, at_least: int) -> tuple[float, Any]:
    (speed, found), (theirs, expected) = (
        rate(partial(ours, job, name, n), 3),
        rate(partial(permuta, job, name, its_size), 1),
    )
    assert content(ours(job, name, its_size)) == expected
    report(f"{job} {name} {n}", speed / 1e6, "million/s")
    report(f"{job} {name} {its_size}: Permuta", theirs, "objects/s")
    report(f"{job} {name} {n}: against Permuta", speed / theirs, "times", at_least=at_least)
    return speed, found


# First, so that the largest child so far is this one.
speed, count = rate(partial(ours, "count", "av53241", 13), 1)
assert count == 1633997788
peak = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss * (1 if sys.platform == "darwin" else 1024)
report("count av53241 13", speed / 1e6, "million/s")
report("count av53241 13: memory", peak / 1e6, "MB", at_most=4000)
assert beside_permuta("count", "av1324", 13, 10, 800)[1] == 173453058

speed, _ = beside_permuta("table", "av1324", 12, 10, 100)
beside_permuta("table", "av2413_3142", 13, 10, 100)
beside_permuta("table", "av53241", 11, 9, 100)
baxter, _ = rate(partial(ours, "table", "baxter", 12), 3)
report("table baxter 12", baxter / 1e6, "million/s")
report("table av1324 12: against baxter 12", speed / baxter, "times", at_most=3)

bounded = partial(schett, "table", "av1324", "30", "inv(p)", "--where", "inv(p) <= 12", "--jobs", "1", "--json")
assert [count for _, count in content(bounded())] == [1, 2, 5, 10, 20, 36, 65, 110, 185, 300, 481, 752, 1165]
report("table av1324 30 with inv(p) <= 12", seconds(bounded), "s", at_most=10)
finish()

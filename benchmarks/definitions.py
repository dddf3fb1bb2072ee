"""A user's own statistic, beside Permuta with the same function. Each side is a whole process on one core."""

import json
import os
import subprocess
import sys
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory

from measuring import finish, report, schett, seconds

from schett.model import av231

FUNCTIONS = """
from bisect import bisect_left

def depth(p):
    return sum(v - i for i, v in enumerate(p, 1) if v > i)

def peaks(p):
    return sum(1 for i in range(1, len(p) - 1) if p[i - 1] < p[i] > p[i + 1])

def inversions(p):
    return sum(1 for i in range(len(p)) for j in range(i + 1, len(p)) if p[i] > p[j])

def patience(p):
    tops = [len(p) + 1] * len(p)
    for v in p:
        tops[bisect_left(tops, v)] = v
    return bisect_left(tops, len(p) + 1)
"""
# Permuta's letters count from 0, which matters only to depth.
PERMUTA = """
import json, sys
from collections import Counter
from permuta import Av
members, f = Av.from_string("231").of_length(12), globals()[sys.argv[1]]
counts = Counter(f([v + 1 for v in p]) for p in members) if f is depth else Counter(map(f, members))
print(json.dumps(sorted(counts.items())))
"""


def ours(path: Path, name: str, n: int) -> list[list[int]]:
    return json.loads(schett("table", "av231", str(n), f"{name}(p)", "--define", str(path), "--jobs=1", "--json"))[
        "rows"
    ]


def permuta(name: str, tables: list[object]) -> None:
    tables.append(json.loads(subprocess.check_output([sys.executable, "-c", FUNCTIONS + PERMUTA, name])))


with TemporaryDirectory() as folder:
    (path := Path(folder, "mine.py")).write_text(FUNCTIONS)
    for name in ("depth", "peaks", "inversions", "patience"):
        theirs = av231.count(12) / seconds(partial(permuta, name, tables := []), 2)
        assert ours(path, name, 12) == tables[0]
        report(f"{name}, av231 12: Permuta", theirs, "objects/s")
        is_generator = name != "patience"  # which has no target, and needs Numba
        for how, switch, target in [("with Numba", "0", 60), ("without", "1", 3)][: 1 + is_generator]:
            os.environ["SCHETT_NO_NUMBA"] = switch
            speed = av231.count(16) / seconds(partial(ours, path, name, 16), 2)
            report(f"{name}, av231 16, {how}", speed / 1e6, "million/s")
            report(f"{name}, {how}: against Permuta", speed / theirs, "times", at_least=target * is_generator or None)
finish()

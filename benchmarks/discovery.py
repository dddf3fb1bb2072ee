"""Whole commands that search: `identify`, `discover` and `classify`. Each answer is checked as well as timed."""

import json
import time
from pathlib import Path
from random import Random
from tempfile import TemporaryDirectory
from typing import Any

from measuring import finish, report, schett

from schett.discovery import Scope
from schett.model import av231


def timed(name: str, limit: float | None, *arguments: str, status: int = 0) -> Any:
    start = time.perf_counter()
    answer = json.loads(schett(*arguments, "--json", status=status))
    report(name or " ".join(arguments), time.perf_counter() - start, "s", at_most=limit)
    return answer


def has(answer: Any, *entries: tuple[str, str]) -> bool:
    tuples = (zip(each["left"].split(", "), each["right"].split(", "), strict=False) for each in answer["found"])
    return any(set(entries) <= set(each) for each in tuples)


rng = Random(0)
members = rng.sample([p for n in range(4, 10) for p in av231.members(n)], 200)
with TemporaryDirectory() as folder:
    table, statistic = Path(folder, "table.txt"), Scope().function(av231, "mna(inverse(p))")
    table.write_text("".join(f"{p} => {statistic(p)}\n" for p in members))
    answer = timed("identify: 200 rows of mna(inverse(p))", 10, "identify", "av231", str(table))
    assert answer["matches"][0]["expression"] == "mna(inverse(p))"
    table.write_text("".join(f"{p} => {rng.randrange(5)}\n" for p in members))
    assert not timed("identify: 200 random values", None, "identify", "av231", str(table), status=1)["matches"]

answer = timed("", 60, "discover", "av231", "av321")
assert has(answer, ("mnd(p)", "mne(p)"), ("mna(inverse(p))", "mnw(inverse(p))"))
answer = timed("", None, "discover", "--map", "Upsilon")
assert has(answer, ("DR(p)", "LC(Upsilon(p))"), ("AR(inverse(p))", "RC(Upsilon(p))"))
answer = timed("", None, "discover", "av321", "av132")
assert has(answer, ("fix(p)", "fix(p)"), ("exc(p)", "exc(p)")) and "cycles" not in json.dumps(answer["found"])
timed("", None, "discover", "perm", "perm")
for length, expected in (("4", (7, 3)), ("5", (23, 16)), ("4,4", (56, 38))):
    answer = timed("", None, "classify", "--length", length)
    assert (len(answer["symmetry_classes"]), len(answer["classes"])) == expected
finish()

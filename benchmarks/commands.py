"""Whole commands, start-up included: checking, series, equations, conjectures and the gate."""

import subprocess
import sys
from functools import partial
from importlib.util import find_spec
from pathlib import Path

from measuring import finish, report, schett, seconds

from schett.model import OPERATIONS

EVERYTHING = str(Path(__file__).parents[1] / "examples" / "every_operation.py")


def timed(limit: float, *arguments: str, status: int = 0, repeats: int = 1) -> None:
    took = seconds(partial(schett, *arguments, status=status), repeats)
    report(" ".join(arguments).replace(EVERYTHING, "every_operation.py"), took, "s", at_most=limit)


def count_with_permuta() -> None:
    code = "from permuta import Av; assert Av.from_string('1324').count(10) == 591950"
    subprocess.run([sys.executable, "-c", code], check=True)


timed(0.5, "--help", repeats=3)
timed(1, "refute", "av321", "LPK(p) == DES(p)", status=1, repeats=3)
for name in "GMC":
    timed(10, "series", name, "--order", "60")
    timed(20, "series", name, "--order", "200", "--at", "y=1")
for name, number in (("G", "3.7"), ("M", "3.8")):
    timed(60, "equation", name, "--printed", number, status=1)
assert schett("count", "av1324", "10") == "591950\n"
report("count av1324 10", ours := seconds(partial(schett, "count", "av1324", "10")), "s")
if find_spec("permuta"):
    report("count av1324 10: Permuta's time over ours", seconds(count_with_permuta) / ours, "times", at_least=1)
for op in ("mnd", "Upsilon", "Gamma_inv"):
    timed(5, "gate", "--python", EVERYTHING, "--op", op, repeats=3)
gate_all = partial(schett, "gate", "--python", EVERYTHING)
report(
    "gate: every statistic and map",
    seconds(partial(gate_all, *(f"--op={op}" for op in OPERATIONS)), 1),
    "s",
    at_most=60,
)
report("gate: those, and every family's list, count and test", seconds(gate_all, 1), "s")
timed(15, "check", "--profile", "quick")
timed(90, "check")
finish()

"""`schett check` beside another release. The argument names the Python in which that one is installed."""

import subprocess
import sys
from functools import partial
from tempfile import TemporaryDirectory

from measuring import finish, report, seconds


def checking(python: str) -> float:
    with TemporaryDirectory() as folder:
        command = [python, "-m", "schett", "check", "--seed", "1"]
        return seconds(partial(subprocess.run, command, cwd=folder, capture_output=True, check=True), 1)


if len(sys.argv) != 2:
    raise SystemExit(__doc__)
# In turns, so that a slow spell of the machine falls on both.
times = [checking(python) for python in (sys.executable, sys.argv[1], sys.argv[1], sys.executable)]
ours, theirs = (times[0] + times[3]) / 2, (times[1] + times[2]) / 2
report("check", ours, "s")
report("check: against the other release", ours / theirs, "times", at_most=1)
finish()

"""`schett check` beside another release. The argument names the Python in which that one is installed."""

import subprocess
import sys
from functools import partial
from tempfile import TemporaryDirectory

from measuring import finish, in_turns, report


def checking(python: str) -> None:
    with TemporaryDirectory() as folder:
        command = [python, "-m", "schett", "check", "--seed", "1"]
        subprocess.run(command, cwd=folder, capture_output=True, check=True)


if len(sys.argv) != 2:
    raise SystemExit(__doc__)
ours, theirs = in_turns(partial(checking, sys.executable), partial(checking, sys.argv[1]))
report("check", ours, "s")
report("check: against the other release", ours / theirs, "times", at_most=1)
finish()

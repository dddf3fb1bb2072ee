"""Running the command line from a test."""

import io
import json
import subprocess
import sys
import time
from contextlib import redirect_stderr, redirect_stdout
from pathlib import Path
from typing import NamedTuple
from unittest import mock

import psutil

from schett.cli import main

ROOT = Path(__file__).resolve().parents[1]
SCHETT = [sys.executable, "-m", "schett"]


class Done(NamedTuple):
    status: int
    out: str
    err: str

    @property
    def json(self):
        return json.loads(self.out)


def schett(*arguments, stdin=b""):
    """In this process, so that a traceback fails the test."""
    out, err = io.StringIO(), io.StringIO()
    given = mock.patch("sys.stdin", io.TextIOWrapper(io.BytesIO(stdin)))
    traceback = mock.patch.dict("os.environ", SCHETT_TRACEBACK="1")
    with redirect_stdout(out), redirect_stderr(err), given, traceback:
        try:
            status = main(list(map(str, arguments)))
        except SystemExit as end:
            status = end.code
    return Done(status, out.getvalue(), err.getvalue())


def refusal(*arguments, **options):
    done = schett(*arguments, **options)
    assert (done.status, done.out) == (2, "")
    return done.err


def started(*arguments, **options):
    return psutil.Popen(
        [*SCHETT, *map(str, arguments)], stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True, **options
    )


def wait_for(condition, seconds=90):
    deadline = time.monotonic() + seconds
    while not (found := condition()):
        assert time.monotonic() < deadline, "waited in vain"
        time.sleep(0.02)
    return found


def is_gone(pid):
    try:
        return psutil.Process(pid).status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True

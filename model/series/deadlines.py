"""A time limit on a computation, which holds even inside one long call of FLINT."""

import os
import pickle
import signal
import warnings
from collections.abc import Callable
from typing import NoReturn

from schett.model.errors import InputError
from schett.model.series.elimination import TooCostly
from schett.model.series.rings import Polynomial, ring, terms


def _answer(job: Callable[[], Polynomial], seconds: float, pipe: int) -> NoReturn:
    try:
        signal.signal(signal.SIGALRM, signal.SIG_DFL)  # the system ends this process, even if its parent is gone
        signal.setitimer(signal.ITIMER_REAL, min(seconds, 1e8))
        try:
            found = job()
            outcome: object = found.context().names()[:-3], dict(terms(found))
        except InputError as error:
            outcome = error
        except Exception as error:
            outcome = InputError(f"the elimination failed: {error!r}")
        with os.fdopen(pipe, "wb") as stream:
            pickle.dump(outcome, stream)
        os._exit(0)
    finally:
        os._exit(1)


def within(seconds: float | None, job: Callable[[], Polynomial]) -> Polynomial:
    """The job's polynomial, or TooCostly. FLINT does not look for Ctrl-C, so it works in a child while this waits.

    With no limit, or on a system that cannot fork, the job runs in this process.
    """
    if seconds is None or not hasattr(os, "fork"):
        return job()
    reading, writing = os.pipe()
    with warnings.catch_warnings(action="ignore", category=DeprecationWarning):  # the child needs no other thread
        if not (child := os.fork()):
            _answer(job, seconds, writing)
    try:
        os.close(writing)
        with os.fdopen(reading, "rb") as stream:
            sent = stream.read()
    except BaseException:
        os.kill(child, signal.SIGKILL)
        raise
    finally:
        status = os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])
    if status == -signal.SIGALRM:
        raise TooCostly(f"the elimination did not end within {seconds:g} seconds")
    if status:
        raise TooCostly("the elimination was stopped from outside, perhaps for want of memory")
    if isinstance(outcome := pickle.loads(sent), InputError):
        raise outcome
    unknowns, coefficients = outcome
    return ring(*unknowns).from_dict(coefficients)

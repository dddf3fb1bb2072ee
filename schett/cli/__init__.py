"""The `schett` command. Each command's module is imported only when it runs, so that starting is quick."""

import io
import os
import signal
import sys
from argparse import Namespace
from collections.abc import Sequence
from contextlib import suppress
from importlib import import_module

from schett.cli.parser import parser

# These give no verdict, so a reader that has seen enough of them takes nothing away.
_LISTINGS = ("members.", "names.", "objects.", "claims.claims", "series.series")
_CUT_OFF = 141  # as a shell reports SIGPIPE


def _complain(message: str, status: int = 2) -> int:
    with suppress(OSError):
        print(f"schett: {message}", file=sys.stderr, flush=True)
    return status


def _run(chosen: Namespace) -> int:
    from schett.model import InputError

    module, name = chosen.run.split(".")
    try:
        status: int = getattr(import_module(f"schett.cli.{module}"), name)(chosen)
    except InputError as error:
        with suppress(OSError):
            sys.stdout.flush()
        return _complain(str(error))
    except BrokenPipeError:
        return 0 if chosen.run.startswith(_LISTINGS) else _CUT_OFF
    except (OSError, MemoryError) as error:
        return _complain(str(error) or "out of memory")
    except (Exception, SystemExit) as error:
        # Python would exit with 1, which says that there is a counterexample.
        if os.environ.get("SCHETT_TRACEBACK"):
            raise
        return _complain(f"stopped by {type(error).__name__}: {error} (SCHETT_TRACEBACK=1 shows where)")
    return status


def _flushed(status: int) -> int:
    try:
        sys.stdout.flush()
    except OSError as error:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())  # or Python tries again as it exits
        if not isinstance(error, BrokenPipeError) and status != 2:
            return _complain(f"cannot write to standard output: {error.strerror}")
    return status


def main(arguments: Sequence[str] | None = None) -> int:
    """Exit 0: it holds, or done. 1: a counterexample or a failed check. 2: bad input or no verdict. 130: Ctrl-C."""
    sys.stderr = sys.stderr or open(os.devnull, "w")  # noqa: PTH123, SIM115
    if not sys.stdout:
        return _complain("standard output is closed")
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    sys.set_int_max_str_digits(0)
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # nothing here uses its threads, which are slow to start
    # A request to end is taken like Ctrl-C, so that checkpoints are saved and no child is left.
    known = [getattr(signal, name) for name in ("SIGTERM", "SIGHUP") if hasattr(signal, name)]
    endings = [number for number in known if signal.getsignal(number) == signal.SIG_DFL]
    for number in endings:
        signal.signal(number, signal.default_int_handler)
    try:
        return _flushed(_run(parser().parse_args(arguments)))
    except KeyboardInterrupt:
        return _complain("interrupted", 130)
    finally:
        for number in endings:
            signal.signal(number, signal.SIG_DFL)

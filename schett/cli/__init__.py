"""The `schett` command. Each command's module is imported only when it runs, so that starting is quick."""

import io
import os
import signal
import sys
from collections.abc import Sequence
from importlib import import_module

from schett.cli.parser import parser


def _run(arguments: Sequence[str] | None) -> int:
    chosen = parser().parse_args(arguments)
    from schett.model import InputError

    module, name = chosen.run.split(".")
    try:
        status: int = getattr(import_module(f"schett.cli.{module}"), name)(chosen)
    except InputError as error:
        sys.stdout.flush()
        print(f"schett: {error}", file=sys.stderr)
        return 2
    sys.stdout.flush()
    return status


def main(arguments: Sequence[str] | None = None) -> int:
    """Exit 0: it holds, or done. 1: a counterexample or a failed check. 2: bad input. 130: interrupted."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    sys.set_int_max_str_digits(0)
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # nothing here uses its threads, which are slow to start
    # A request to end is taken like Ctrl-C, so that checkpoints are saved and no child is left.
    endings = [number for number in (signal.SIGTERM, signal.SIGHUP) if signal.getsignal(number) == signal.SIG_DFL]
    for number in endings:
        signal.signal(number, signal.default_int_handler)
    try:
        return _run(arguments)
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0
    except KeyboardInterrupt:
        print("schett: interrupted", file=sys.stderr)
        return 130
    except (OSError, MemoryError) as error:
        print(f"schett: {str(error) or 'out of memory'}", file=sys.stderr)
        return 2
    finally:
        for number in endings:
            signal.signal(number, signal.SIG_DFL)

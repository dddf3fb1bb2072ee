"""A task as it is sent to a worker, which runs it only if it has the same source of this package."""

import hashlib
import pickle
import platform
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any

import schett.model
from schett.model import InputError


@cache
def source_digest() -> str:
    """Of the code that a worker runs, wherever it is installed."""
    digest, top = hashlib.sha256(), Path(__file__).parents[1]
    for folder in (Path(schett.model.__path__[0]), top / "kit", top / "expressions", top / "sweeps"):
        for name in sorted(file.relative_to(folder).as_posix() for file in folder.rglob("[!.]*.py")):
            digest.update(name.encode() + (folder / name).read_bytes().replace(b"\r\n", b"\n"))
    return digest.hexdigest()


def parcel(task: Callable[[int, int], Any]) -> Callable[[int, int], tuple[str, Any]]:
    """A function that gives what `opened` takes.

    It travels by value and holds only bytes, so that it loads, and can refuse, where this package is another or absent.
    """
    import cloudpickle

    try:
        ours, payload = source_digest(), cloudpickle.dumps(task)
    except Exception as error:
        raise InputError(f"the question cannot be sent to other processes ({error}); --jobs 1 keeps it here") from None

    def run(start: int, stop: int) -> tuple[str, Any]:
        try:
            import cloudpickle

            from schett.model import InputError
            from schett.sweeps import parcels

            same = parcels.source_digest() == ours
        except ImportError:
            same = False
        if not same:
            return "another", platform.node()
        try:
            return "found", cloudpickle.dumps(pickle.loads(payload)(start, stop))
        except (Exception, SystemExit) as error:  # its class may be a user's, or be taken for the cluster's failure
            kind = "" if isinstance(error, InputError) else f"a worker failed with {type(error).__name__}: "
            return "failed", f"{kind}{error}"

    return run


def opened(answer: tuple[str, Any]) -> Any:
    outcome, content = answer
    if outcome == "another":
        raise InputError(
            f"a worker on {content} has another version of catalan-schett, or none; "
            "install this one on each machine, and restart the workers"
        )
    if outcome == "failed":
        raise InputError(content)
    return pickle.loads(content)

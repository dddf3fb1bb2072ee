"""A file that records how far each size of a query has come."""

import hashlib
import json
import os
import time
from collections import Counter
from fractions import Fraction
from pathlib import Path
from typing import Any

from attrs import evolve

from schett.model import InputError, Object, objects, read
from schett.sweeps.shards import Findings

FORMAT, VERSION = "catalan-schett checkpoint", 1


def _encode(value: Any) -> Any:
    if isinstance(value, tuple):
        return list(map(_encode, value))
    if isinstance(value, frozenset):
        return {"set": list(map(_encode, value))}
    return {type(value).__name__: str(value)} if isinstance(value, Object | Fraction) else value


def _decode(data: Any) -> Any:
    if isinstance(data, list):
        return tuple(map(_decode, data))
    if not isinstance(data, dict):
        return data
    ((kind, content),) = data.items()
    if kind == "set":
        return frozenset(map(_decode, content))
    return Fraction(content) if kind == "Fraction" else read(getattr(objects, kind), content)


def _stored(found: Findings) -> dict[str, Any]:
    return {
        "done": found.done,
        "visited": found.visited,
        "matched": found.matched,
        "counts": [[_encode(cell), count] for cell, count in found.counts.items()],
        "paths": sorted(found.paths),
        "witness": _encode(found.witness),
        "error": found.error,
    }


def _restored(data: dict[str, Any]) -> Findings:
    counts = Counter({_decode(cell): count for cell, count in data["counts"]})
    return evolve(Findings(**data), counts=counts, paths=set(data["paths"]), witness=_decode(data["witness"]))


def _digest(content: Any) -> str:
    return hashlib.sha256(json.dumps(content, sort_keys=True).encode()).hexdigest()


class Checkpoint:
    """`sweeps` holds the findings so far, which are always those of the first branches."""

    def __init__(self, path: str | Path, query: dict[str, Any]) -> None:
        self.path, self._query, self._next_save = Path(path).resolve(), query, 0.0
        self.sweeps: dict[str, Findings] = {}
        if self.path.exists():
            self._load()
        else:
            self.save()
            self._next_save = 0.0

    def _refusal(self, reason: str) -> InputError:
        return InputError(f"{self.path.name} {reason}; it is left as it is, so name another file or remove it")

    def _load(self) -> None:
        try:
            data = json.loads(self.path.read_bytes() if self.path.is_file() else b"")
            if data["format"] != FORMAT:
                raise ValueError
            if data["version"] == VERSION:
                if data["sha256"] != _digest([data["query"], data["sweeps"]]):
                    raise ValueError
                self.sweeps = {key: _restored(found) for key, found in data["sweeps"].items()}
        except OSError as error:
            raise InputError(f"cannot read {self.path.name}: {error.strerror}") from None
        except (ValueError, LookupError, TypeError, AttributeError, RecursionError):
            raise self._refusal("is damaged, or is not a checkpoint") from None
        if data["version"] != VERSION:
            raise self._refusal(f"has format version {data['version']!r}, and this release reads version {VERSION}")
        if data["query"] != self._query:
            raise self._refusal("is the checkpoint of another query")

    def save(self) -> None:
        started, sweeps = time.monotonic(), {key: _stored(found) for key, found in self.sweeps.items()}
        data = {"format": FORMAT, "version": VERSION, "query": self._query, "sweeps": sweeps}
        draft = self.path.with_name(f".{self.path.name}.{os.getpid()}.tmp")
        try:
            with draft.open("w", encoding="utf-8") as file:
                json.dump(data | {"sha256": _digest([self._query, sweeps])}, file)
                file.flush()
                os.fsync(file.fileno())
            draft.replace(self.path)
        except OSError as error:
            raise InputError(f"cannot write the checkpoint {self.path.name}: {error.strerror}") from None
        finally:
            if draft.exists():
                draft.unlink()
        # A large table is saved less often, so that saving takes a twentieth of the time at most.
        self._next_save = started + max(0.25, 20 * (time.monotonic() - started))

    def save_if_due(self) -> None:
        if time.monotonic() >= self._next_save:
            self.save()

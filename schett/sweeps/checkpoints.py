"""A file that records how far each size of a query has come."""

import hashlib
import json
import os
import time
from collections import Counter
from pathlib import Path
from typing import Any

from attrs import evolve

from schett.model import InputError
from schett.sweeps.routes import MAX_SIZE
from schett.sweeps.shards import Findings
from schett.sweeps.stored import decoded, encoded

# Version 2 adds `imports` to a question, `bound`, `order` and `at_none` to a sweep, and users' classes to the values.
FORMAT, VERSION = "catalan-schett checkpoint", 2
_READ = (1, 2)
TRUST = "SCHETT_TRUST_CHECKPOINT"
_CODE = ("definitions", "imports", "spec", "order")


def _stored(found: Findings) -> dict[str, Any]:
    return {
        "done": found.done,
        "visited": found.visited,
        "matched": found.matched,
        "counts": [[encoded(cell), count] for cell, count in found.counts.items()],
        "paths": sorted(found.paths),
        "witness": encoded(found.witness),
        "error": found.error,
        "bound": found.bound,
        "order": found.order,
        "at_none": found.at_none,
    }


def _restored(data: dict[str, Any]) -> Findings:
    counts = Counter({decoded(cell): count for cell, count in data["counts"]})
    return evolve(Findings(**data), counts=counts, paths=set(data["paths"]), witness=decoded(data["witness"]))


def _digest(content: Any) -> str:
    return hashlib.sha256(json.dumps(content, sort_keys=True).encode()).hexdigest()


def _without(query: Any, *keys: str) -> Any:
    if isinstance(query, dict):
        return {key: _without(part, *keys) for key, part in query.items() if key not in keys}
    return [_without(part, *keys) for part in query] if isinstance(query, list) else query


def _in_version_1(query: dict[str, Any]) -> list[Any]:
    """The ways in which the first release wrote it. With no last size given, it went past a finite class's end."""
    query = _without(query, "imports")
    return [query, query | {"sizes": [*query.get("sizes", ())[:1], MAX_SIZE]}]


class Checkpoint:
    """`sweeps` holds the findings so far, which are always those of the first branches.

    Those of version 1 are `doubted` if they rest on imports. Nothing is saved until each has been confirmed.
    """

    def __init__(self, path: str | Path, query: dict[str, Any]) -> None:
        self.path, self._query, self._next_save = Path(path).resolve(), query, 0.0
        self.sweeps: dict[str, Findings] = {}
        self.doubted: set[str] = set()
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
            if data["version"] in _READ:
                if data["sha256"] != _digest([data["query"], data["sweeps"]]):
                    raise ValueError
                if fits := data["query"] in (_in_version_1(self._query) if data["version"] == 1 else [self._query]):
                    self.sweeps = {key: _restored(found) for key, found in data["sweeps"].items()}
        except OSError as error:
            raise InputError(f"cannot read {self.path.name}: {error.strerror}") from None
        except (ValueError, LookupError, TypeError, AttributeError, RecursionError):
            raise self._refusal("is damaged, or is not a checkpoint") from None
        if data["version"] not in _READ:
            raise self._refusal(f"has format version {data['version']!r}, and this release reads 1 and {VERSION}")
        if not fits:
            same = _without(data["query"], *_CODE) == _without(self._query, *_CODE)
            cause = ": your definitions, what they import, your specification or its order has changed" * same
            raise self._refusal(f"is the checkpoint of another query{cause}")
        if data["version"] == 1 and _without(self._query, "imports") != self._query and os.environ.get(TRUST) != "1":
            self.doubted = {key for key, found in self.sweeps.items() if found.done}

    def confirm(self, key: str, again: Findings) -> None:
        """`again` is what the same branches give today."""
        if any(getattr(again, name) != getattr(self.sweeps[key], name) for name in ("matched", "counts", "witness")):
            raise self._refusal("does not hold what your definitions now give: what they import or read has changed")
        self.doubted.remove(key)

    def resumption(self) -> str:
        """From where the work goes on, if any was done."""
        begun = [(key.partition(":")[2], found) for key, found in self.sweeps.items() if found.done]
        if not begun:
            return ""
        size, latest, total = *begun[-1], sum(found.visited for _, found in begun)
        in_all = f" and {total:,} in all" if total != latest.visited else ""
        doubt = (
            ". Its version does not record what your definitions import, so these objects are checked again; "
            f"if you know that nothing has changed, {TRUST}=1 skips that"
        ) * bool(self.doubted)
        return f"resumed from {self.path.name} at size {size}, after {latest.visited:,} of its objects{in_all}{doubt}"

    def save(self) -> None:
        if self.doubted:
            return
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

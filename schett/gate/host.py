"""Serves a Python module's functions over the line protocol.

This is run as a script and needs only the standard library, so any interpreter can host a module.
"""

from __future__ import annotations

import importlib
import importlib.util
import io
import json
import os
import sys
from itertools import islice
from pathlib import Path
from types import ModuleType
from typing import Any


class StrayPrint(BaseException):
    pass


class Unprintable(io.TextIOBase):
    """Standard output while a function runs, so that nothing it prints can pass for an answer."""

    def write(self, text: str) -> int:
        if text:
            raise StrayPrint(f"it printed {text[:70]!r}; print to standard error instead")
        return 0


def load(target: str) -> ModuleType:
    path = Path(target)
    if path.suffix != ".py" and not path.is_file():
        sys.path[0] = str(Path.cwd())
        return importlib.import_module(target)
    sys.path[:1] = [str(path.resolve().parent), str(Path.cwd())]
    name = path.stem if importlib.util.find_spec(path.stem.partition(".")[0]) is None else "gated_module"
    module = sys.modules[name] = ModuleType(name)
    module.__file__ = target
    exec(compile(path.read_bytes(), target, "exec"), vars(module))
    return module


def plain(value: Any) -> Any:
    """Sets, generators, and the numbers and arrays of NumPy or Sage."""
    if hasattr(value, "tolist"):
        return value.tolist()
    if hasattr(value, "__index__"):
        return value.__index__()
    if hasattr(value, "__iter__"):
        return list(islice(value, 5_000_000))
    raise TypeError(f"it returned a {type(value).__name__}, which is not plain data")


def answer(module: ModuleType, line: str) -> str:
    request = json.loads(line)
    if request["op"] == "ops":
        return json.dumps(
            {"value": [name for name, value in vars(module).items() if callable(value) and not isinstance(value, type)]}
        )
    try:
        reply = json.dumps({"value": getattr(module, request["op"])(request["arg"])}, default=plain)
    except BaseException as error:
        return json.dumps({"error": f"{type(error).__name__}: {error}"})
    return reply if request == json.loads(line) else json.dumps({"error": "it changed its argument"})


def serve(target: str) -> None:
    # The module must not read the requests, and what it prints while it loads is no answer.
    requests, answers = os.fdopen(os.dup(0)), os.dup(1)
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)
    out = sys.stdout
    try:
        module = load(target)
    except BaseException as error:
        sys.exit(f"{type(error).__name__}: {error}")
    out.flush()
    os.dup2(answers, 1)
    sys.stdout = Unprintable()
    for line in requests:
        out.write(answer(module, line) + "\n")
        out.flush()


if __name__ == "__main__":
    sys.dont_write_bytecode = True
    getattr(sys, "set_int_max_str_digits", int)(0)
    serve(sys.argv[1])

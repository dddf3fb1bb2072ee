"""Serves a Python module's functions over the line protocol.

This is run as a script and needs only the standard library, so any interpreter can host a module.
"""

from __future__ import annotations

import importlib
import importlib.util
import inspect
import io
import json
import os
import sys
from collections import Counter
from collections.abc import Set
from itertools import islice
from pathlib import Path
from types import ModuleType
from typing import Any

SET = "$set"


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
    """Sets, generators, fractions, records, and the numbers and arrays of NumPy or Sage."""
    for method in ("to_data", "tolist"):
        if hasattr(value, method):
            return getattr(value, method)()
    if hasattr(value, "denominator"):
        top, bottom = (int(part() if callable(part) else part) for part in (value.numerator, value.denominator))
        return top if bottom == 1 else f"{top}/{bottom}"
    if hasattr(value, "__index__"):
        return value.__index__()
    fields = getattr(value, "__attrs_attrs__", None) or getattr(value, "__dataclass_fields__", {}).values()
    if entries := [getattr(value, field.name) for field in fields if field.init]:
        return entries[0] if len(entries) == 1 else entries
    if hasattr(value, "__iter__"):
        return list(islice(value, 5_000_000))
    raise TypeError(f"it returned a {type(value).__name__}, which is not plain data")


def marked(value: Any) -> Any:
    """Like `plain`, but a set stays one: for values whose kind the gate does not know."""
    unordered = isinstance(value, Set) or type(value).__name__.startswith(("Set_", "FiniteSet", "Multiset"))
    return {SET: list(value)} if unordered else plain(value)


def keyed(value: Any) -> Any:
    """A dictionary with keys that JSON takes."""
    if not isinstance(value, dict):
        return value
    entries = (entry for entry in value.items() if entry[1] or not isinstance(value, Counter))
    return {key if isinstance(key, str) else json.dumps(key, default=sorted): keyed(item) for key, item in entries}


def described(function: Any) -> dict[str, Any]:
    """Whether it takes one argument, the file that it is from, and what tells it from any other function."""
    try:
        inspect.signature(function).bind(None)
        unary = True
    except (TypeError, ValueError) as error:
        unary = isinstance(error, ValueError)  # compiled code may have no signature
    inner = inspect.unwrap(function)
    code = getattr(inner, "__code__", None)
    file = os.path.realpath(code.co_filename) if code else None
    if code:
        alike = inner is function and (inner.__closure__ or inner.__name__ == "<lambda>")  # one text may make many
        origin = None if alike else [file, code.co_firstlineno]
    else:
        origin = [inner.__module__, inner.__qualname__] if inspect.isbuiltin(inner) else None
    return {"unary": unary, "file": file, "origin": origin}


def answer(module: ModuleType, line: str, part: str = "") -> str:
    """Its `part` is "reference", or "rival" if it is compared with one."""
    request = json.loads(line)
    if request["op"] in ("ops", "ops?"):
        found = {name: value for name, value in vars(module).items() if callable(value) and not isinstance(value, type)}
        return json.dumps({"value": list(found) if request["op"] == "ops" else {n: described(found[n]) for n in found}})
    try:
        value = getattr(module, request["op"])(request["arg"])
        reply = json.dumps({"value": keyed(value)}, default=marked if part else plain)
    except BaseException as error:
        return json.dumps({"error": f"{type(error).__name__}: {error}"})
    unchanged = part == "reference" or request == json.loads(line)
    return reply if unchanged else json.dumps({"error": "it changed its argument"})


def serve(target: str, part: str = "") -> None:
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
    sys.stdout = sys.stderr if part == "reference" else Unprintable()
    for line in requests:
        out.write(answer(module, line, part) + "\n")
        out.flush()


if __name__ == "__main__":
    sys.dont_write_bytecode = True
    getattr(sys, "set_int_max_str_digits", int)(0)
    serve(*sys.argv[1:])

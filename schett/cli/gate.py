"""The command `gate`."""

from argparse import Namespace
from pathlib import Path

from schett.gate import entry_points
from schett.model import InputError
from schett.model.errors import shorten
from schett.model.notation.data import to_json

_PASSED_ON = (
    "python command table theorems_only zero_based interpreter up_to max_size timeout seed known_failures parentheses"
    " spec family reference"
)


def _names(mappings: list[str]) -> dict[str, str]:
    pairs = [mapping.split("=", 1) for each in mappings for mapping in each.split(",")]
    for pair in pairs:
        if len(pair) != 2:
            raise InputError(f"--map takes NAME=YOURS, as in mnd=count_pairs, not {shorten(pair[0])!r}")
    return {symbol.strip(): own.strip() for symbol, own in pairs}


def _require_writable(options: Namespace) -> None:
    given = (options.python, options.table, options.known_failures, options.reference, options.spec)
    inputs = [Path(name).resolve() for name in given if name]
    for path in (Path(name).resolve() for name in (options.junit, options.html) if name):
        if path in inputs:
            raise InputError(f"{path.name} is already in use for this run, and would be overwritten")
        if path.is_dir() or not path.parent.is_dir():
            raise InputError(f"cannot write {path.name}: it is a folder, or its folder does not exist")
        inputs.append(path)


def gate(options: Namespace) -> int:
    _require_writable(options)
    settings = {name: getattr(options, name) for name in _PASSED_ON.split()}
    verdict = entry_points.gate(ops=options.op, names=_names(options.map), **settings)
    if options.junit:
        Path(options.junit).write_text(verdict.junit(), encoding="utf-8")
    if options.html:
        from schett.report.site import gate_page

        Path(options.html).write_text(gate_page(verdict), encoding="utf-8", errors="replace")
    print(to_json(verdict.as_json()) if options.json else verdict)
    return 0 if verdict.passed else 1

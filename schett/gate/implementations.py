"""The ways in: a Python module, a program, or a table of recorded values."""

import json
import shlex
import sys
from collections.abc import Mapping, Sequence
from contextlib import suppress
from functools import cached_property, lru_cache
from pathlib import Path
from types import ModuleType
from typing import Any

from schett.gate.programs import LONGEST_LIST, Fault, Program, Unknown
from schett.gate.recorded import Recorded
from schett.gate.targets import Scope, Target, is_one_based
from schett.kit.loader import Spec
from schett.model import InputError, to_data
from schett.model.errors import shorten, suggestion
from schett.model.notation.data import to_json

__all__ = [
    "Implementation",
    "Recorded",
    "Running",
    "Unknown",
    "python_command",
    "require_target",
    "shifted",
    "size_of",
    "split_command",
]
_HOST = str(Path(__file__).with_name("host.py"))


def require_target(name: str, *, spec: Spec = None) -> Target:
    return Scope(spec).require(name)


def shifted(data: Any, by: int) -> Any:
    """Letters moved between 0-based and 1-based. Whatever is not a letter is left for the judge to refuse."""
    return [shifted(item, by) for item in data] if isinstance(data, list) else data + by if type(data) is int else data


# Every operation on a family is sent the same members.
_json_of_member = lru_cache(maxsize=1 << 15, typed=True)(to_json)


def encoded(argument: Any, zero_based: bool) -> str:
    if zero_based:
        return json.dumps(shifted(to_data(argument), -1))
    return json.dumps(argument) if isinstance(argument, list) else _json_of_member(argument)


class Running:
    """A program that speaks the line protocol. `names` maps the specification's symbols to its own."""

    rows: Sequence[Any] | None = None

    def __init__(
        self, command: Sequence[str], title: str, names: Mapping[str, str], zero_based: bool, timeout: float
    ) -> None:
        self.title, self.zero_based, self.program = title, zero_based, Program(command, timeout)
        self.mapped, self.names, self.notes = dict(names), dict(names), list[str]()
        self.hosted, self.offered = _HOST in command, list[str]()

    def start(self) -> None:
        try:
            offered = self.program.names()
        except Fault as fault:
            raise InputError(f"{self.title} did not say which operations it offers: {fault}") from None
        if not isinstance(offered, list) or not all(isinstance(name, str) for name in offered):
            raise InputError(f"{self.title} answered `ops` with {shorten(repr(offered))}, not a list of names")
        self.offered = offered

    @cached_property
    def functions(self) -> dict[str, dict[str, Any]]:
        """What `host.described` says of each function. Of another program only the names are known."""
        with suppress(Fault):
            if self.hosted:
                return dict(self.program.ask("ops?", "null", None, LONGEST_LIST))
        return {name: {"unary": True, "file": None, "origin": None} for name in self.offered}

    def targets(self, *, scope: Scope | None = None) -> list[Target]:
        scope = scope or Scope()
        for symbol in self.mapped:
            scope.require(symbol)
        self.start()
        for own in self.mapped.values():
            if own not in self.offered:
                raise InputError(f"{self.title} has no `{shorten(own)}`{suggestion(own, self.offered)}")
        unmapped = [name for name in self.offered if name not in self.mapped.values() and not name.startswith("_")]
        found = {name: scope.target(name) for name in (*unmapped, *self.mapped)}
        self.names = {name: name for name in unmapped if found[name]} | self.mapped
        free = set(scope.names) - set(self.names)
        hints = {name: suggestion(name, free) for name in unmapped if not found[name]}
        self.notes = [f"`{shorten(name)}` is not an operation{hint}" for name, hint in hints.items() if hint]
        return [each for each in found.values() if each]

    def answer(self, asked: Target, argument: Any, following: Any = None, other_base: bool = False) -> Any:
        """Plain data, 1-based. An argument is an object, a size or plain data; `following` is the likely next one."""
        shift = self.zero_based != other_base
        lower = shift and is_one_based(asked.takes)
        after = None if following is None else encoded(following, lower)
        data = self.program.ask(self.names[asked.name], encoded(argument, lower), after, asked.longest_answer)
        return shifted(data, 1) if shift and is_one_based(asked.returns) else data

    def stop(self) -> None:
        self.program.stop()


def python_command(module: str | Path | ModuleType, interpreter: str | None) -> list[str]:
    name = module.__file__ if isinstance(module, ModuleType) else module
    return [interpreter or sys.executable, _HOST, str(name)]


def split_command(command: str | Sequence[str]) -> list[str]:
    try:
        words = shlex.split(command) if isinstance(command, str) else list(map(str, command))
    except ValueError as error:
        raise InputError(f"the command cannot be split into words: {error}") from None
    if not words:
        raise InputError("the command is empty")
    return words


def size_of(argument: Any) -> int:
    """As released. `Target.size_of` serves any kind of member."""
    return int(getattr(argument, "size", argument))


Implementation = Running | Recorded

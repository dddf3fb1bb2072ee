"""The ways in: a Python module, a program, or a table of recorded values."""

import json
import re
import shlex
import sys
from collections import Counter
from collections.abc import Mapping, Sequence
from functools import lru_cache
from pathlib import Path
from types import ModuleType
from typing import Any

from schett.gate.programs import LONGEST_LIST, LONGEST_VALUE, Fault, Program
from schett.gate.targets import NAMES, Target, target
from schett.model import InputError, Object, Permutation, show, to_data
from schett.model.errors import shorten, suggestion
from schett.model.notation.data import to_json
from schett.model.notation.files import read_table, read_text
from schett.model.notation.reading import Reader


class Unknown(BaseException):
    """There is no value to judge here. It is no Exception, so that it passes through a claim."""


def require_target(name: str) -> Target:
    if found := target(name):
        return found
    raise InputError(f"there is no operation `{shorten(name)}`{suggestion(name, NAMES) or '; see `schett names`'}")


def shifted(data: Any, by: int) -> Any:
    """Letters moved between 0-based and 1-based. Whatever is not a letter is left for the judge to refuse."""
    return [shifted(item, by) for item in data] if isinstance(data, list) else data + by if type(data) is int else data


# Every operation on a family is sent the same members.
_json_of_member = lru_cache(maxsize=1 << 15)(to_json)


def _encoded(argument: Any, zero_based: bool) -> str:
    if zero_based:
        return json.dumps(shifted(to_data(argument), -1))
    return _json_of_member(argument) if isinstance(argument, Object) else json.dumps(argument)


class Running:
    """A program that speaks the line protocol. `names` maps the paper's symbols to its own."""

    rows: Sequence[Any] | None = None

    def __init__(
        self, command: Sequence[str], title: str, names: Mapping[str, str], zero_based: bool, timeout: float
    ) -> None:
        self.title, self.zero_based, self._program = title, zero_based, Program(command, timeout)
        self._names, self.notes = dict(names), list[str]()

    def targets(self) -> list[Target]:
        for symbol in self._names:
            require_target(symbol)
        try:
            offered = self._program.names()
        except Fault as fault:
            raise InputError(f"{self.title} did not say which operations it offers: {fault}") from None
        if not isinstance(offered, list) or not all(isinstance(name, str) for name in offered):
            raise InputError(f"{self.title} answered `ops` with {shorten(repr(offered))}, not a list of names")
        for own in self._names.values():
            if own not in offered:
                raise InputError(f"{self.title} has no `{shorten(own)}`{suggestion(own, offered)}")
        unmapped = [name for name in offered if name not in self._names.values() and not name.startswith("_")]
        self._names = {name: name for name in unmapped if target(name)} | self._names
        free = set(NAMES) - set(self._names)
        hints = {name: suggestion(name, free) for name in unmapped if name not in self._names and not target(name)}
        self.notes = [f"`{shorten(name)}` is not an operation{hint}" for name, hint in hints.items() if hint]
        if not self._names:
            advice = (
                " ".join(self.notes[:5]) or "`schett names` lists them, and --map NAME=YOURS maps a name of your own."
            )
            raise InputError(f"{self.title} offers no known operation. {advice}")
        return list(map(require_target, self._names))

    def answer(self, asked: Target, argument: Any, following: Any = None, other_base: bool = False) -> Any:
        """Plain data, 1-based. An argument is an object, a size or plain data; `following` is the likely next one."""
        shift = self.zero_based != other_base
        lower = shift and asked.takes is Permutation
        after = None if following is None else _encoded(following, lower)
        longest = LONGEST_LIST if asked.role == "list" else LONGEST_VALUE
        data = self._program.ask(self._names[asked.name], _encoded(argument, lower), after, longest)
        return shifted(data, 1) if shift and asked.returns is Permutation else data

    def stop(self) -> None:
        self._program.stop()


def python_command(module: str | Path | ModuleType, interpreter: str | None) -> list[str]:
    name = module.__file__ if isinstance(module, ModuleType) else module
    return [interpreter or sys.executable, str(Path(__file__).with_name("host.py")), str(name)]


def split_command(command: str | Sequence[str]) -> list[str]:
    try:
        words = shlex.split(command) if isinstance(command, str) else list(map(str, command))
    except ValueError as error:
        raise InputError(f"the command cannot be split into words: {error}") from None
    if not words:
        raise InputError("the command is empty")
    return words


def size_of(argument: Any) -> int:
    return argument.size if isinstance(argument, Object) else int(argument)


class Recorded:
    """One operation's values, from a file."""

    def __init__(self, path: str | Path, name: str, parentheses: Any) -> None:
        self.title, self._target, self._values = str(path), require_target(name), dict[Any, Any]()
        asked, notes = self._target, dict[str, None]()
        if asked.role == "list":
            raise InputError(f"a table cannot hold `{name}`; gate an enumerator with --python or --command")
        text = read_text(path)
        if re.search(rf'^"?{name}"? *[,;\t|] *"?[^\W\d]', text, re.MULTILINE):
            raise InputError(
                f"the heading puts `{name}` first; the object goes in the first column, and the value second"
            )
        for line, (argument, value) in read_table(
            text, asked.takes, asked.returns, Reader(parentheses, notes.setdefault)
        ):
            try:
                if asked.role == "count" and not 0 <= argument <= 1000:
                    raise InputError("a size must be from 0 to 1000")
                asked.reference(argument)
            except InputError as error:
                raise InputError(f"line {line}: {error}") from None
            if isinstance(value, InputError):
                value = Fault(f"line {line}: {value}")
            if (earlier := self._values.setdefault(argument, value)) != value and not isinstance(earlier, Fault):
                self._values[argument] = Fault(f"two values: {show(earlier)}, and {show(value)} on line {line}")
        if not self._values:
            raise InputError(f"{path} has no rows")
        self.rows, self.notes = sorted(self._values, key=size_of), list(notes)

    def full_sizes(self) -> list[int]:
        """The sizes at which every member has a row."""
        asked = self._target
        rows = Counter(size_of(row) for row in self.rows if asked.role == "count" or row in asked.family)
        return [
            n for n, found in rows.items() if asked.role == "count" or (n < 30 and found == asked.family.estimate(n))
        ]

    def targets(self) -> list[Target]:
        return [self._target]

    def answer(self, asked: Target, argument: Any, following: Any = None, other_base: bool = False) -> Any:
        if other_base or argument not in self._values:
            raise Unknown
        if isinstance(value := self._values[argument], Fault):
            raise value
        return value if isinstance(value, Object) else to_data(value)

    def stop(self) -> None:
        pass


Implementation = Running | Recorded

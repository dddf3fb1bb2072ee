"""One operation's values, from a table."""

from collections import Counter
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from schett.gate.programs import Fault, Unknown
from schett.gate.search import holds
from schett.gate.targets import Scope, Target, is_one_based
from schett.model import InputError, InvalidObjectError, show, to_data
from schett.model.families.estimates import how_many
from schett.model.notation.files import read_text
from schett.model.notation.letters import Parentheses
from schett.model.notation.reading import Reader
from schett.model.notation.tables import UnclearColumns, read_rows

_GREATEST_SIZE = 1000
# The most members that are listed to check a count: by a built-in family, and by a user's generator.
_MOST_COUNTED = (2 * 10**9, 2 * 10**6)


class Recorded:
    """`names` may give the heading of the operation's column."""

    def __init__(
        self,
        path: str | Path,
        name: str,
        parentheses: Parentheses,
        *,
        scope: Scope | None = None,
        zero_based: bool = False,
        names: Mapping[str, str] = {},
    ) -> None:
        scope = scope or Scope()
        self.title, self._target, self._values = str(path), scope.require(name), dict[Any, Any]()
        self.mapped, self._parentheses, self._zero_based, self.notes = names, parentheses, zero_based, list[str]()
        if self._target.takes_size and self._target.role != "count":
            raise InputError(f"a table cannot hold `{name}`; gate an enumerator with --python or --command")
        asked, reader = self._target, Reader(parentheses, self._note)
        rows = read_rows(read_text(path), asked.takes, reader, read=self._argument, column=names.get(name, name))
        try:
            self._fill([(line, argument, *self._value(line, cell)) for line, argument, cell in rows])
        except UnclearColumns as error:
            raise InputError(f"{error} Name it `{name}`, or say --map {name}=COLUMN") from None
        except InvalidObjectError as error:
            several = not scope.family and len(scope.spec.named(name)) > 1
            raise InvalidObjectError(f"{error}{'; --family picks another kind of object' * several}") from None
        if not self._values:
            raise InputError(f"{path} has no rows")
        self.rows = sorted(self._values, key=asked.size_of)

    def _note(self, note: str) -> None:
        self.notes += [note] * (note not in self.notes)

    def _read(self, form: Any, text: str) -> tuple[Any, bool | None]:
        """With whether it was written from 0, if that can be told."""
        notes: list[str] = []
        reader = Reader(self._parentheses, notes.append)
        found = self._target.read(text, reader) if form is self._target.takes else reader.read(form, text)
        for note in [] if self._zero_based else notes:
            self._note(note)
        return found, any("0-based" in note for note in notes) if is_one_based(form) and to_data(found) else None

    def _argument(self, text: str) -> Any:
        asked = self._target
        argument, from_zero = self._read(asked.takes, text)
        if self._zero_based and from_zero is False:
            raise InputError(f"{text!r} does not hold 0; write it in one-line notation on 0..n-1, or drop --zero-based")
        if asked.role == "operation":
            size = asked.size_of(getattr(asked.reference, "domain", asked.family).accepted(argument))
            if size < asked.min_size:
                raise InputError(
                    f"`{asked.name}` starts at size {asked.min_size}, and {show(argument)} has size {size}"
                )
        elif asked.role == "count":
            if not 0 <= argument <= _GREATEST_SIZE:
                raise InputError(f"a size must be from 0 to {_GREATEST_SIZE}")
            family = asked.family
            if not family.counts_quickly and family.estimate(argument) > _MOST_COUNTED[not family.growth]:
                raise InputError(f"{how_many(family, argument)}, too many to count; leave the row out")
        return argument

    def _value(self, line: int, text: str) -> tuple[Any, bool | None]:
        try:
            return self._read(self._target.returns, text)
        except InvalidObjectError as error:
            return Fault(f"line {line}: {error}"), None  # legible, and wrong: a finding, not a fault of the file
        except InputError as error:
            raise InputError(f"line {line}: {error}") from None

    def _fill(self, rows: Sequence[tuple[int, Any, Any, bool | None]]) -> None:
        bases = Counter(from_zero for *_, from_zero in rows)
        usual = self._zero_based or bases[True] > bases[False]
        for line, argument, written, from_zero in rows:
            odd = from_zero not in (None, usual)
            value = Fault(f"line {line}: the letters start from {int(usual)}, not from {1 - usual}") if odd else written
            if (earlier := self._values.setdefault(argument, value)) != value and not isinstance(earlier, Fault):
                self._values[argument] = Fault(f"two values: {show(earlier)}, and {show(value)} on line {line}")

    def full_sizes(self, *, rows: Sequence[Any] | None = None) -> list[int]:
        """The sizes at which every member has a row, or is among these `rows`."""
        asked, family = self._target, self._target.family
        if asked.takes_size:
            return list(self.rows if rows is None else rows)
        found = Counter(asked.size_of(row) for row in (self.rows if rows is None else rows) if holds(family, row))
        return [n for n, k in found.items() if n < 30 and family.estimate(n) <= 10 * k and family.count(n) == k]

    def targets(self, *, scope: Scope | None = None) -> list[Target]:
        return [self._target]

    def answer(self, asked: Target, argument: Any, following: Any = None, other_base: bool = False) -> Any:
        if other_base or argument not in self._values:
            raise Unknown
        if isinstance(value := self._values[argument], Fault):
            raise value
        return value if type(value) is asked.returns else to_data(value)

    def stop(self) -> None:
        pass

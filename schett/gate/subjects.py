"""One operation of an implementation, as a function on the model's objects."""

from collections import deque
from contextlib import suppress
from typing import Any

from schett.gate.implementations import Implementation
from schett.gate.programs import Fault, Hang, Unknown
from schett.gate.targets import Target
from schett.model import InputError, from_data
from schett.model.errors import shorten
from schett.model.families.declared import Undecided
from schett.model.notation.data import fields_of, noun, to_json
from schett.model.operations import Map

# Of the answers, the first so many and then one in so many are kept, to be asked for again.
_FIRST_KEPT, _ONE_KEPT_IN = 24, 53


def quoted(data: Any) -> str:
    try:
        return shorten(to_json(data), 120)
    except RecursionError:
        return "a deeply nested list"


class Subject:
    """It raises Fault where there is no valid value. It remembers its values, and asks nothing after a hang."""

    def __init__(self, implementation: Implementation, target: Target) -> None:
        self.implementation, self.target, self.hung = implementation, target, False
        self.values: dict[Any, Any] = {}
        self.plan: deque[Any] = deque()  # the arguments to come, unless something fails
        self.answered: list[tuple[Any, Any]] = []
        self.unjudged: list[tuple[Any, str]] = []  # the arguments at which the reference has no value, and why
        self._answers = 0

    def data(self, argument: Any, other_base: bool = False) -> Any:
        if self.hung:
            raise Unknown
        if self.plan and self.plan.popleft() != argument:
            self.plan.clear()
        try:
            data = self.implementation.answer(self.target, argument, self.plan[0] if self.plan else None, other_base)
        except Hang:
            self.hung = True
            raise
        self._answers += 1
        if self._answers <= _FIRST_KEPT or not self._answers % _ONE_KEPT_IN:
            self.answered.append((argument, data))
        return data

    def value(self, data: Any) -> Any:
        try:
            return from_data(self.target.returns, data)
        except InputError as error:
            raise Fault(f"{quoted(data)}, which is not a {noun(self.target.returns)}: {error}") from None

    def expected(self, argument: Any) -> Any:
        """The reference's value, at an argument that is known to lie in the domain."""
        reference = self.target.reference
        try:
            return getattr(reference, "at", reference)(argument)
        except (Exception, SystemExit) as error:
            cause = str(error) if isinstance(error, Fault | InputError) else f"{type(error).__name__}: {error}"
            self.unjudged.append((argument, shorten(cause, 300)))
            raise Unknown from None

    def _value_at(self, argument: Any) -> Any:
        data = self.data(argument)
        try:
            return self.value(data)
        except Fault:
            # The form of a user's values is learnt from small members, and a larger one may show another.
            with suppress(Unknown, RecursionError):
                if to_json(expected := self.expected(argument)) == to_json(data):
                    return expected
            raise

    def _member(self, argument: Any) -> Any:
        """A claim may pass plain data, or an object of a richer kind, such as a tree with labels."""
        kind = self.target.family.kind
        if self.target.role != "operation" or type(argument) is kind or kind is object:
            return argument
        if isinstance(argument, kind) and (fields := fields_of(kind)):  # type: ignore[arg-type]
            return kind(*(getattr(argument, name) for name in fields))
        return from_data(self.target.takes, argument)

    def __call__(self, argument: Any) -> Any:
        if (argument := self._member(argument)) not in self.values:
            if isinstance(reference := self.target.reference, Map) and not self.plan:
                with suppress(Undecided):
                    reference.domain.require(argument)
            try:
                self.values[argument] = self._value_at(argument)
            except Fault as fault:
                self.values[argument] = fault
        if isinstance(value := self.values[argument], Fault):
            raise value.with_traceback(None)
        return value

    def got(self, argument: Any) -> Any:
        """The value, or the fault in its place."""
        try:
            return self(argument)
        except Fault as fault:
            return fault


class RecordedInverse:
    """The inverse of a subject, read off its own answers. It stands in for the reference's in an existence theorem."""

    def __init__(self, subject: Subject) -> None:
        self._subject, self._sources, self._seen = subject, dict[Any, Any](), 0

    def __call__(self, image: Any) -> Any:
        if image not in self._sources and self._seen < len(values := self._subject.values):
            for source in list(values)[self._seen :]:
                self._sources.setdefault(values[source], source)
            self._seen = len(values)
        if image not in self._sources:
            raise Unknown
        return self._sources[image]

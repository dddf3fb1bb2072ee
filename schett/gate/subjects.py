"""One operation of an implementation, as a function on the model's objects."""

from collections import deque
from typing import Any

from schett.gate.implementations import Implementation, Unknown
from schett.gate.programs import Fault, Hang
from schett.gate.targets import Target
from schett.model import BinaryTree, IncreasingTree, InputError, from_data
from schett.model.errors import shorten
from schett.model.notation.data import noun, to_json
from schett.model.operations import Bijection


def quoted(data: Any) -> str:
    try:
        return shorten(to_json(data), 120)
    except RecursionError:
        return "a deeply nested list"


class Subject:
    """It raises Fault where there is no valid value. Each input is asked once, and nothing after a hang."""

    def __init__(self, implementation: Implementation, target: Target) -> None:
        self.implementation, self.target, self.hung = implementation, target, False
        self.values: dict[Any, Any] = {}
        self.plan: deque[Any] = deque()  # the arguments to come, unless something fails

    def data(self, argument: Any, other_base: bool = False) -> Any:
        if self.hung:
            raise Unknown
        if self.plan and self.plan.popleft() != argument:
            self.plan.clear()
        try:
            return self.implementation.answer(self.target, argument, self.plan[0] if self.plan else None, other_base)
        except Hang:
            self.hung = True
            raise

    def value(self, data: Any) -> Any:
        try:
            return from_data(self.target.returns, data)
        except InputError as error:
            raise Fault(f"{quoted(data)}, which is not a {noun(self.target.returns)}: {error}") from None

    def __call__(self, argument: Any) -> Any:
        if type(argument) is IncreasingTree and self.target.takes is BinaryTree:
            argument = BinaryTree(argument.nodes)
        if argument not in self.values:
            if isinstance(self.target.reference, Bijection) and not self.plan:
                self.target.family.require(argument)
            try:
                self.values[argument] = self.value(self.data(argument))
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

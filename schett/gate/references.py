"""A user's own reference: a file of slow definitions, run in a process of its own."""

import time
from collections.abc import Sequence
from contextlib import suppress
from functools import cached_property
from pathlib import Path
from typing import Any

from schett.gate.host import SET
from schett.gate.implementations import Implementation, Running, encoded
from schett.gate.programs import LONGEST_LIST, Fault, Hang, Unknown
from schett.gate.search import size_in, smallest
from schett.gate.targets import Scope, Target, is_one_based
from schett.gate.values import Plain
from schett.gate.verdicts import Failure
from schett.kit import Specification, vocabulary
from schett.kit.loader import Spec
from schett.model import Family, InputError, from_data, show
from schett.model.errors import shorten, suggestion
from schett.model.notation.data import noun

# In timeouts: how long one answer, and how long all of them, may take before larger inputs are given up.
_SLOW_ANSWER, _SLOW_IN_ALL = 0.4, 2
_QUICK = 0.005  # in seconds: answers as quick as this cost no more than asking does
_MOST_CRASHES = 5


class Definition:
    """One function of the file. It raises Fault where it has no value, and Unknown where it would take too long."""

    def __init__(self, scope: "ReferenceScope", name: str, family: Family[Any], role: str) -> None:
        self._scope, self._name, self._family, self._role = scope, name, family, role
        self._values: dict[Any, Plain] = {}
        self._spent, self._crashes, self._beyond = 0.0, 0, float("inf")

    def _give_up(self, size: int, why: str) -> None:
        if self._beyond == float("inf"):
            self._scope.notes.append(f"`{self._name}` was given up at size {size}, where the reference {why}")
        self._beyond, self._spent = size, self._scope.timeout * (_SLOW_IN_ALL - 1)

    def _unordered(self, argument: Any, data: Any) -> bool:
        """Whether this list is a listing, or the value of a known operation whose values have no order."""
        if not isinstance(data, list) or self._role != "operation" or data == data[::-1]:
            return isinstance(data, list) and self._role == "list"
        for known in self._scope.spec.named(self._name):
            with suppress(Exception):
                if from_data(known.form, data) == from_data(known.form, data[::-1]) == known(argument):
                    note = f"`{self._name}` is compared as a {noun(known.form)}, like the operation of that name"
                    self._scope.notes += [note] * (note not in self._scope.notes)
                    return True
        return False

    def afresh(self, argument: Any) -> Plain:
        file = self._scope.file
        lower = file.zero_based and self._role == "operation" and is_one_based(self._family.form)
        data = file.program.ask(self._name, encoded(argument, lower), None, LONGEST_LIST)
        try:
            return Plain.from_data({SET: data} if self._unordered(argument, data) else data)
        except ValueError:
            raise Fault("it returned a float that is no number") from None

    def __call__(self, argument: Any) -> Plain:
        if argument in self._values:
            return self._values[argument]
        size, timeout = size_in(self._family, argument) if self._role == "operation" else argument, self._scope.timeout
        if size >= self._beyond:
            raise Unknown
        self._scope.file.program.wake()  # starting is no part of an answer
        started = time.monotonic()
        try:
            self._values[argument] = self.afresh(argument)
        except Hang:
            self._give_up(size, f"has no answer within {timeout:g} s; --timeout gives it longer")
            raise Unknown from None
        except Fault as fault:
            self._crashes += not str(fault).startswith("error")
            if self._crashes >= _MOST_CRASHES:
                self._give_up(size, f"keeps failing: {fault}")
            raise
        finally:
            self._spent += max((took := time.monotonic() - started) - _QUICK, 0)
            if size < self._beyond and (took > timeout * _SLOW_ANSWER or self._spent > timeout * _SLOW_IN_ALL):
                self._give_up(size, "grows slow; --timeout gives it longer")
        return self._values[argument]


class ReferenceScope(Scope):
    """Each name means the function of that name in `file`, on the members of one family."""

    def __init__(self, file: Running, timeout: float, spec: Spec, family: Family[Any] | str | None) -> None:
        super().__init__(spec, family)
        if not self.family and (spec is None or len(self.spec.own_families) != 1):
            raise InputError("--reference needs --family, to say which objects its functions take")
        self._members = self.family = self.family or next(iter(self.spec.own_families.values()))
        self.file, self.timeout, self._targets = file, timeout, dict[str, Target]()
        file.start()
        self._functions = file.functions
        if file.zero_based and is_one_based(self._members.form):
            self.notes.append(f"with --zero-based, {file.title} is given permutations on 0..n-1 too")

    @cached_property
    def spec(self) -> Specification:
        return vocabulary(self._spec)

    @property
    def title(self) -> str:
        return self.file.title

    def _own(self, functions: dict[str, dict[str, Any]], title: str) -> list[str]:
        """The public functions of one argument that are written in that file or beside it."""
        folder = Path(title).resolve().parent
        near = {name for name, each in functions.items() if each["file"] and Path(each["file"]).parent == folder}
        return [name for name, each in functions.items() if each["unary"] and name in near and name[0] != "_"]

    @property
    def symbols(self) -> list[str]:
        return self._own(self._functions, self.title)

    @property
    def names(self) -> list[str]:
        return self.symbols

    def target(self, name: str) -> Target | None:
        if name in self._functions and name not in self._targets:
            usual = Scope.target(self, name)
            role, family = (usual.role, usual.family) if usual and usual.takes_size else ("operation", self._members)
            definition = Definition(self, name, family, role)
            if role == "operation":
                self._targets[name] = Target(name, "operation", family, family.form, Plain, definition)
            else:
                self._targets[name] = Target(
                    name, "count" if role == "count" else "sized", family, int, Plain, definition
                )
        return self._targets.get(name)

    def require(self, name: str) -> Target:
        if found := self.target(name):
            return found
        raise InputError(f"{self.title} has no function `{shorten(name)}`{suggestion(name, self.symbols)}")

    def _is_helper(self, program: Running, asked: Target) -> bool:
        """Whether neither side has a value on any of the smallest members."""
        for argument in range(5) if asked.takes_size else smallest(asked.family)[:40]:
            for ask in (lambda x: asked.reference(x).data, lambda x: program.answer(asked, x)):
                try:
                    if ask(argument) is not None:  # type: ignore[no-untyped-call]
                        return False
                except (Hang, Unknown):
                    return False
                except Fault:
                    continue
        return True

    def is_the_reference(self, implementation: Implementation, name: str) -> bool:
        if not isinstance(implementation, Running) or not implementation.hosted:
            return False
        origin, own = self._functions[name]["origin"], implementation.names[name]
        one_file = Path(implementation.title).resolve() == Path(self.title).resolve()
        return (one_file and own == name) or bool(origin and origin == implementation.functions[own]["origin"])

    def chosen(self, implementation: Implementation, offered: Sequence[Target]) -> list[Target]:
        assert isinstance(implementation, Running)
        theirs, meant = implementation.functions, []
        alone = self._own(theirs, implementation.title) if implementation.hosted else list(theirs)
        left: dict[str, list[str]] = {
            f"only in {self.title}": [name for name in self.symbols if name not in implementation.names],
            f"only in {implementation.title}": [name for name in alone if name not in implementation.names.values()],
        }
        for each in offered:
            ours = self._functions[each.name]
            if self.is_the_reference(implementation, each.name):
                left.setdefault("the same function on both sides", []).extend({each.name} & {*self.symbols})
            elif each.name in implementation.mapped or (ours["unary"] and not self._is_helper(implementation, each)):
                meant.append(each)
            elif ours["unary"]:
                left.setdefault(f"helpers, with no value on {each.family} on either side", []).append(each.name)
        self.notes += [f"left out, as {why}: `{'`, `'.join(names)}`" for why, names in left.items() if names]
        return meant

    def explanation(self, asked: Target, failure: Failure) -> str:
        assert isinstance(asked.reference, Definition)
        self.file.stop()
        with suppress(Fault):
            if (again := asked.reference.afresh(failure.input)) != failure.expected:
                values = f"{shorten(show(failure.expected))} at first, and {shorten(show(again))} in a fresh process"
                raise InputError(
                    f"`{asked.name}` of {self.title} keeps state: at {show(failure.input)} it gave {values}"
                )
        if isinstance(failure.got, Plain) and failure.expected.reordered(failure.got):
            return "the entries are the reference's, in another order; if order does not count, have it return a set"
        return ""

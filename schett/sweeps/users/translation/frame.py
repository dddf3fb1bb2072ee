"""The listing of one function as it is written: its lines, blocks and variables."""

import ast
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from itertools import count
from typing import Any

from attrs import define

from schett.sweeps.users.translation.kinds import (
    BOOL,
    CONTAINERS,
    FLOATS,
    INT,
    INTEGERS,
    MAYBE,
    NONE,
    UNKNOWN,
    Kind,
    Unreachable,
    Unsupported,
    Value,
)
from schett.sweeps.users.translation.program import NOTHING, Program
from schett.sweeps.users.translation.source import Source

Body = Callable[[Value], object]


class Held(ast.expr):
    """A value that is already computed, where an expression is expected."""

    def __init__(self, value: Value) -> None:
        self.held = value


@define
class Exit:
    """A way out of all the loops that were opened below `depth`."""

    flag: str
    depth: int
    used: bool = False


class Frame(ABC):
    """Every step is stored under a name of its own at once, so that steps happen in Python's order.

    A container is the index `s` of its header in the array `h`: its length is h[s], and its items start at h[s + 1].
    """

    def __init__(self, program: Program, name: str, source: Source) -> None:
        self.program, self.knowledge, self.name, self.source = program, program.knowledge, name, source
        self.site: ast.AST = source.node
        self.scope: dict[str, str] = {}
        self.effects = 0  # changes to containers so far
        self.assigned: set[str] = set()
        self.settled: set[str] = set()  # variables that cannot be assigned while a value read from them is in use
        self.exits: list[Exit] = []
        self._places: dict[str, object] = {}
        self._lines: list[str] = []
        self._numbers, self._indent, self._depth = count(), 1, 0

    @abstractmethod
    def loose(self, node: ast.expr) -> Value:
        """The value of an expression, which may be a tuple that is not stored."""

    @abstractmethod
    def invoke(self, function: Callable[..., Any], *arguments: Value) -> Value:
        """Call one of the stand-ins."""

    def value(self, node: ast.expr) -> Value:
        return self.stored(self.loose(node))

    def lines(self) -> list[str]:
        start = [f"    {name} = {'0.0' if self.kind_of(name) in FLOATS else 0}" for name in self._places]
        return [*start, *(f"    {name}_set = False" for name in self._places if self._is_unsure(name)), *self._lines]

    def emit(self, line: str) -> None:
        self._lines.append("    " * self._indent + line)

    def let(self, code: str) -> str:
        self.emit(f"{(name := f't{next(self._numbers)}')} = {code}")
        return name

    def made(self, kind: Kind, code: str) -> Value:
        return Value(kind, self.let(code))

    def require(self, condition: str = "False") -> None:
        self.emit(f"require({condition})")

    @contextmanager
    def block(self, header: str) -> Iterator[None]:
        self.emit(f"{header}:")
        self._indent, assigned, before = self._indent + 1, set(self.assigned), len(self._lines)
        try:
            with self.attempt():
                yield
        finally:
            if len(self._lines) == before:
                self.emit("pass")
            self._indent, self.assigned = self._indent - 1, assigned

    @contextmanager
    def attempt(self) -> Iterator[None]:
        try:
            yield
        except Unreachable:
            self.require()

    @contextmanager
    def loop(self, condition: str) -> Iterator[None]:
        self._depth += 1
        with self.block(f"while {condition}"):
            yield
        self._depth -= 1
        for way in self.exits:
            if way.used and way.depth < self._depth:
                self.emit(f"if {way.flag}: break")

    @contextmanager
    def escapable(self) -> Iterator[Exit]:
        self.exits.append(way := Exit(self.let("False"), self._depth))
        try:
            yield way
        finally:
            self.exits.pop()

    def escape(self, way: Exit) -> None:
        way.used = True
        self.emit(f"{way.flag} = True; break")

    @contextmanager
    def scoped(self, scope: dict[str, str]) -> Iterator[None]:
        outer, self.scope = self.scope, scope
        try:
            yield
        finally:
            self.scope = outer

    @contextmanager
    def effectless(self) -> Iterator[None]:
        """For steps that are not taken in Python's order."""
        before = self.effects
        yield
        if self.effects != before:
            raise Unsupported("changes a container in the middle of an expression")

    def variable(self, role: object, node: ast.AST | None = None) -> str:
        """A new variable. Its kind is remembered from pass to pass by its role at this node."""
        self._places[name := f"v{next(self._numbers)}"] = self.name, id(node or self.site), role
        return name

    def kind_of(self, variable: str) -> Kind:
        return self.knowledge.kinds.get(self._places[variable], UNKNOWN)

    def _is_unsure(self, variable: str) -> bool:
        return ("unsure", self._places[variable]) in self.knowledge.facts

    def store(self, variable: str, value: Value) -> None:
        self.emit(f"{variable} = {self.passed(self._places[variable], value)}")
        self.assigned.add(variable)
        if self._is_unsure(variable):
            self.emit(f"{variable}_set = True")

    def passed(self, place: object, value: Value) -> str:
        """The value, in the form in which that place holds it."""
        value = self.stored(value)
        return self.real(value) if self.knowledge.widen(place, value.kind) in FLOATS else value.code

    def current(self, variable: str) -> Value:
        return self.made(self.kind_of(variable), variable)

    def load(self, variable: str) -> Value:
        """One of the user's variables, which may have no value yet."""
        if variable not in self.assigned:
            self.knowledge.learn(("unsure", self._places[variable]))
            self.require(f"{variable}_set")
        return Value(self.kind_of(variable), variable) if variable in self.settled else self.current(variable)

    def integer(self, value: Value) -> str:
        if value.kind in (UNKNOWN, NONE):
            raise Unreachable
        if value.kind not in (*INTEGERS, MAYBE):
            raise Unsupported(f"uses {value.kind} where only an integer is compiled")
        if value.kind == MAYBE:
            self.require(f"{value.code} != {NOTHING}")
        return value.code if value.kind in (INT, MAYBE) else f"int({value.code})"

    def real(self, value: Value) -> str:
        return value.code if value.kind in FLOATS else self.exactly(f"float({self.integer(value)})")

    def exactly(self, code: str) -> str:
        """Below this bound a float is neither NaN nor a rounded integer."""
        self.require(f"abs({(name := self.let(code))}) < {2.0**53}")
        return name

    def truth(self, value: Value) -> str:
        value = self.stored(value)
        if value.kind == BOOL:
            return value.code
        if value.kind.name in CONTAINERS:
            return self.let(f"h[{value.code}] != 0")
        return self.let(f"({value.code} != 0)" + f" & ({value.code} != {NOTHING})" * (value.kind in (NONE, MAYBE)))

    def container(self, value: Value, *names: str) -> Value:
        if value.kind == UNKNOWN:
            raise Unreachable
        if value.kind.name not in (names or CONTAINERS):
            raise Unsupported(f"uses {value.kind} where only a {' or '.join(names[:2]) or 'container'} is compiled")
        return self.stored(value)

    def kind_here(self, name: str, role: object = None) -> Kind:
        return self.program.container(name, (self.name, id(self.site), name, role))

    def new(self, name: str, role: object = None) -> Value:
        made = self.made(self.kind_here(name, role), "new(h, 28)")
        if name == "dict":
            self.emit(f"h[{made.code} + 3] = new(h, 28)")
        return made

    def append(self, container: Value, item: Value) -> None:
        item = self.stored(item)
        self.knowledge.admit(container.kind, item.kind)
        self.emit(f"append(h, {container.code}, {item.code})")

    def item(self, container: Value, place: str) -> Value:
        return self.made(container.kind.contents.item, f"h[h[{container.code} + 1] + {place}]")

    def group(self, *parts: Value) -> Value:
        return Value(self.kind_here("tuple", tuple(part.kind.name for part in parts)), parts=parts)

    def stored(self, value: Value) -> Value:
        if value.parts is None:
            return value
        whole = self.made(value.kind, f"new(h, {len(value.parts)})")
        for part in value.parts:
            self.append(whole, part)
        return whole

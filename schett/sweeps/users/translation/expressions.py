"""Each form of expression."""

import ast
from abc import abstractmethod
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from typing import Any

from schett.model.errors import shorten
from schett.sweeps.users.translation import standins
from schett.sweeps.users.translation.frame import Held
from schett.sweeps.users.translation.kinds import BOOL, INT, SEQUENCES, UNKNOWN, Kind, Unreachable, Unsupported, Value
from schett.sweeps.users.translation.library import Library
from schett.sweeps.users.translation.loops import MISSING, bound
from schett.sweeps.users.translation.operators import SYMBOLS, require_hashable
from schett.sweeps.users.translation.source import Source, plain_signature, source_of

_DISPLAYS: dict[type, str] = {
    ast.List: "list",
    ast.Tuple: "tuple",
    ast.Set: "set",
    ast.ListComp: "list",
    ast.SetComp: "set",
}


def cannot(node: ast.AST) -> Unsupported:
    return Unsupported(f"has `{shorten(ast.unparse(node).splitlines()[0], 40)}`")


class Expressions(Library):
    @abstractmethod
    def enter(self, source: Source, arguments: Sequence[Value], keywords: dict[str, Value]) -> Value:
        """Call a function whose text is known."""

    @contextmanager
    def at(self, node: ast.AST) -> Iterator[None]:
        outer, self.site = self.site, node if hasattr(node, "lineno") else self.site
        try:
            with self.attempt():
                yield
        except Unsupported as error:
            if not error.place and hasattr(node, "lineno") and self.source.file not in ("", standins.__file__):
                error.place = f"{Path(self.source.file).name}, line {node.lineno},"
            raise
        finally:
            self.site = outer

    def loose(self, node: ast.expr) -> Value:
        with self.at(node):
            return self._expression(node)
        return Value(UNKNOWN)

    def _expression(self, node: ast.expr) -> Value:
        if (found := self.static(node)) is not MISSING:
            return self.program.constant(found)
        match node:
            case Held():
                return node.held
            case ast.Constant(value):
                return self.program.constant(value)
            case ast.Name(name) if name in self.scope:
                return self.load(self.scope[name])
            case ast.BinOp(left, op, right):
                return self.binary(SYMBOLS[type(op)], self.value(left), self.value(right))
            case ast.Compare() | ast.UnaryOp(ast.Not()):
                return Value(BOOL, self.test(node))
            case ast.UnaryOp(sign, operand):
                return self.unary(sign, self.value(operand))
            case ast.BoolOp(connective, operands):
                self._connect(result := self.variable("result"), connective, operands, whole=True)
                return self.current(result)
            case ast.IfExp(test, body, otherwise):
                result = self.variable("result")
                for header, branch in ((f"if {self.test(test)}", body), ("else", otherwise)):
                    with self.block(header):
                        self.store(result, self.value(branch))
                return self.current(result)
            case ast.Subscript(whole, index):
                return self.subscript(self.container(self.value(whole), *SEQUENCES, "dict"), index)
            case ast.Attribute(owner, "size" | "values" as name):
                p = self.container(self.value(owner), "permutation")
                return (
                    self.made(INT, f"h[{p.code}]") if name == "size" else Value(Kind("tuple", p.kind.contents), p.code)
                )
            case ast.Call():
                return self._call(node)
        return self._display(node)

    def _display(self, node: ast.expr) -> Value:
        match node:
            case ast.Tuple(items) if not any(isinstance(item, ast.Starred) for item in items):
                return self.group(*map(self.loose, items))
            case ast.Tuple(items) | ast.List(items) | ast.Set(items):
                made = self.new(_DISPLAYS[type(node)])
                for item in items:
                    if isinstance(item, ast.Starred):
                        self.each(item.value, partial(self.include, made))
                    else:
                        self.include(made, self.value(item))
            case ast.ListComp(element) | ast.SetComp(element):
                made = self.new(name := _DISPLAYS[type(node)])
                with self.consuming():
                    self.comprehend(node, lambda: self.value(element), partial(self.include, made), name == "set")
            case ast.Dict(keys, values) if all(keys):
                made = self.new("dict")
                for key, value in zip(filter(None, keys), values, strict=True):
                    self.invoke(standins.put, made, self.value(key), self.value(value))
            case ast.DictComp(key, value):
                made = self.new("dict")
                self.comprehend(
                    node,
                    lambda: self.group(self.value(key), self.value(value)),
                    lambda pair: self.invoke(standins.put, made, *pair.parts or ()),
                )
            case _:
                raise cannot(node)
        return made

    def subscript(self, container: Value, index: ast.expr) -> Value:
        name = container.kind.name
        if name == "dict":
            require_hashable((key := self.value(index)).kind)
            return self.invoke(standins.look_up, container, key)
        if not isinstance(index, ast.Slice):
            return self.item(container, self.place(container, self.value(index)))
        stream, part = self.sliced(container, index), self.new("tuple" if name == "permutation" else name)
        self.run(stream, partial(self.append, part))
        return part

    def place(self, container: Value, index: Value) -> str:
        return self.let(f"position({self.integer(index)}, h[{container.code}])")

    def test(self, node: ast.expr) -> str:
        """Whether the expression is true. Its parts need not be of one kind."""
        with self.at(node):
            match node:
                case ast.UnaryOp(ast.Not(), operand):
                    return self.let(f"not {self.test(operand)}")
                case ast.BoolOp(connective, operands):
                    self._connect(result := self.let("False"), connective, operands, whole=False)
                case ast.Compare(left, [op], [right]) if not isinstance(op, ast.In | ast.NotIn):
                    return self.compare(SYMBOLS[type(op)], self.value(left), self.value(right))
                case ast.Compare(left, ops, rest):
                    self._chain(result := self.let("False"), self.value(left), ops, rest)
                case _:
                    return self.truth(self.value(node))
            return result
        return "False"

    def _connect(self, result: str, connective: ast.boolop, operands: list[ast.expr], whole: bool) -> None:
        if whole:
            self.store(result, value := self.value(operands[0]))
        else:
            self.emit(f"{result} = {self.test(operands[0])}")
        if operands[1:]:
            holds = self.truth(value) if whole else result
            with self.block(f"if {holds}" if isinstance(connective, ast.And) else f"if not {holds}"):
                self._connect(result, connective, operands[1:], whole)

    def _chain(self, result: str, left: Value, ops: list[ast.cmpop], rest: list[ast.expr]) -> None:
        op = SYMBOLS[type(ops[0])]
        if op in ("in", "not in") and len(ops) == 1:
            self.emit(f"{result} = {op.removesuffix('in')}{self.contains(left, rest[0])}")
            return
        if op in ("in", "not in"):
            raise cannot(self.site)
        self.emit(f"{result} = {self.compare(op, left, right := self.value(rest[0]))}")
        if ops[1:]:
            with self.block(f"if {result}"):
                self._chain(result, right, ops[1:], rest[1:])

    def apply(self, function: ast.expr, *arguments: Value) -> Value:
        return self.loose(ast.Call(function, list(map(Held, arguments)), []))

    def _call(self, call: ast.Call) -> Value:
        function = self.static(call.func)
        if any(keyword.arg is None for keyword in call.keywords):
            raise cannot(self.site)
        if handler := self.handler(call, self.functions()):
            found: Value = bound(handler, call)
            return found
        match call.func:
            case _ if function is not MISSING:
                return self._call_static(function, *self._arguments(call))
            case ast.Lambda() as inline if not call.keywords:
                return self._inline(inline, list(map(self.loose, call.args)))
            case ast.Name(name) if name not in self.scope and name in self.source.inner:
                return self.enter(self.source.inner[name], *self._arguments(call))
            case ast.Attribute(owner, name):
                return self._method(self.value(owner), name, call)
            case ast.Name(name) if name in self.scope and len(call.args) == 1 and not call.keywords:
                p = self.container(self.value(call.func), "permutation")
                self.require(f"{(position := self.integer(self.value(call.args[0])))} > 0")
                return self.item(p, self.place(p, self.made(INT, f"{position} - 1")))
        raise cannot(call.func)

    def _arguments(self, call: ast.Call) -> tuple[list[Value], dict[str, Value]]:
        return list(map(self.value, call.args)), {word.arg or "": self.value(word.value) for word in call.keywords}

    def _call_static(self, function: Any, arguments: list[Value], keywords: dict[str, Value]) -> Value:
        if type(function) is partial:
            fixed = {name: self.program.constant(value) for name, value in function.keywords.items()}
            return self._call_static(
                function.func, [*map(self.program.constant, function.args), *arguments], fixed | keywords
            )
        function = next((ours for theirs, ours in standins.FUNCTIONS.items() if theirs is function), function)
        return self.enter(self.source_of(function), arguments, keywords)

    def source_of(self, function: Any) -> Source:
        if id(function) not in self.program.sources:
            is_standin = getattr(function, "__globals__", None) is vars(standins)
            self.program.sources[id(function)] = function, source_of(function, trusted=is_standin)
        return self.program.sources[id(function)][1]

    def invoke(self, function: Any, *arguments: Value) -> Value:
        return self.enter(self.source_of(function), arguments, {})

    def _inline(self, function: ast.Lambda, arguments: list[Value]) -> Value:
        if len(names := plain_signature(function).parameters) != len(arguments):
            raise Unreachable
        with self.scoped(self.scope | {name: self.variable(name, function) for name in names}):
            for name, argument in zip(names, arguments, strict=True):
                self.store(self.scope[name], argument)
            return self.loose(function.body)

    def _method(self, owner: Value, name: str, call: ast.Call) -> Value:
        if owner.kind == UNKNOWN:
            raise Unreachable
        if owner.kind.name == "list" and (handler := self.list_methods(owner).get(name)):
            found: Value = bound(handler, call)
            return found
        if not (method := standins.METHODS.get(owner.kind.name, {}).get(name)):
            raise Unsupported(f"calls `.{name}` of {owner.kind}")
        arguments, keywords = self._arguments(call)
        return self.call_method(method, owner, arguments, keywords)

    def call_method(self, method: Any, owner: Value, arguments: list[Value], keywords: dict[str, Value]) -> Value:
        for argument in arguments[:1]:
            if method is standins.extend:
                self.container(argument, *SEQUENCES)
            elif method is standins.remove and owner.kind.name == "set":
                require_hashable(argument.kind)
        if method in standins.MUTATORS:
            if owner.kind.name == "set" and "frozenset" in self.knowledge.facts:
                raise Unsupported("changes a set, and has frozensets too")
            self.changing(owner)
        return self.enter(self.source_of(method), [owner, *arguments], keywords)

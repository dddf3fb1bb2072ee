"""Each form of statement, and whole functions."""

import ast
from collections.abc import Sequence

from schett.sweeps.users.translation import standins
from schett.sweeps.users.translation.expressions import Expressions, cannot
from schett.sweeps.users.translation.frame import Exit, Held
from schett.sweeps.users.translation.kinds import BOOL, FLOATS, INT, SEQUENCES, UNKNOWN, Unreachable, Unsupported, Value
from schett.sweeps.users.translation.operators import SYMBOLS
from schett.sweeps.users.translation.program import Routine
from schett.sweeps.users.translation.source import Definition, Source, in_scope, plain_signature

_DEEPEST = 100  # calls; Python's own limit is well beyond
_LONGEST = 1 << 24  # turns of a `while`, since compiled code does not hear Ctrl-C


class Statements(Expressions):
    _breaks: tuple[Exit, ...] = ()

    def enter(self, source: Source, arguments: Sequence[Value], keywords: dict[str, Value]) -> Value:
        try:
            given = source.signature.bind(*arguments, **keywords).arguments
        except TypeError:
            raise Unsupported(f"calls `{getattr(source.node, 'name', 'lambda')}` with such arguments") from None
        values = {
            name: self.stored(given[name]) if name in given else self.program.constant(parameter.default)
            for name, parameter in source.signature.parameters.items()
        }
        values |= {name: self.load(self.scope[name]) for name in self._captured(source)}
        if any(value.kind == UNKNOWN for value in values.values()):
            raise Unreachable
        is_standin = source.file == standins.__file__
        site = (self.name, id(self.site)) if is_standin else None  # so that two lists are not taken for one
        identity = id(source.node) if source.outer else id(source)
        name = self.program.name_of((identity, site, *(value.kind.name for value in values.values())))
        codes = [self.passed((name, parameter), value) for parameter, value in values.items()]
        if name in self.program.unfinished[:-1]:
            raise Unsupported("has functions that call each other")
        if name == self.name:
            self.require(f"depth < {_DEEPEST}")
        elif name not in self.program.routines:
            Statements(self.program, name, source).translate(list(values))
        self.effects += not is_standin and ("effects", name) in self.knowledge.facts
        return self.made(self.knowledge.kinds.get(name, UNKNOWN), f"{name}({', '.join(['h', 'depth + 1', *codes])})")

    def _captured(self, source: Source) -> list[str]:
        """The outer function's variables that an inner one needs, itself or for those that it calls."""
        if not source.outer:
            return []
        names, waiting = set[str](), [source]
        for function in waiting:
            names |= function.free_names()
            waiting += [other for name, other in source.inner.items() if name in names and other not in waiting]
        return [f"^{name}" for name in sorted(names & set(source.outer.bound_names()) - set(source.inner))]

    def translate(self, parameters: list[str]) -> None:
        """Add this function to the program. A parameter `^x` is the outer function's `x`."""
        self.program.unfinished.append(self.name)
        own = {name: self.variable(name) for name in dict.fromkeys(self.source.bound_names())}
        outer = {name: self.variable(name) for name in parameters if name not in own}
        if not self.source.outer:
            self.source.inner.clear()
            outer = {f"^{name}": variable for name, variable in own.items()}
        self.scope = {name[1:]: variable for name, variable in outer.items()} | outer | own
        kinds = [self.knowledge.kinds[self.name, parameter] for parameter in parameters]
        for i, (parameter, kind) in enumerate(zip(parameters, kinds, strict=True)):
            self.store(self.scope[parameter], Value(kind, f"a{i}"))
        self.settled |= {self.scope[name] for name in parameters if self.source.bound_names().count(name) < 2}
        for statement in self.source.body:
            if not self._define(statement):
                self._statements([statement])
        nodes = (node for statement in self.source.body for node in in_scope(statement))
        if any(isinstance(node, ast.Return) and node.value for node in nodes):
            self.require()  # it gives None here and a value elsewhere, which Python can see to
        else:
            self.knowledge.widen(self.name, self.program.constant(None).kind)
        result = self.knowledge.kinds.get(self.name, UNKNOWN)
        self.emit(f"return {'0.0' if result in FLOATS else self.program.constant(None).code}")
        if self.effects:
            self.knowledge.learn(("effects", self.name))
        header = f"def {self.name}({', '.join(['h', 'depth', *(f'a{i}' for i in range(len(kinds)))])}):"
        floats = tuple(kind in FLOATS for kind in (result, *kinds))
        self.program.routines[self.name] = Routine(self.name, floats, "\n".join([header, *self.lines()]))
        self.program.unfinished.pop()

    def _define(self, statement: ast.stmt) -> bool:
        node: Definition
        match statement:
            case ast.FunctionDef(name, decorator_list=[]):
                node = statement
            case ast.Assign([ast.Name(name)], ast.Lambda() as node):
                pass
            case _:
                return False
        source = self.source
        if source.outer or source.bound_names().count(name) > 1:
            return False
        source.inner[name] = Source(node, source.file, source.names, plain_signature(node), source.inner, source)
        del self.scope[name]
        return True

    def _statements(self, statements: list[ast.stmt]) -> None:
        for statement in statements:
            with self.at(statement):
                self._statement(statement)

    def _statement(self, statement: ast.stmt) -> None:
        match statement:
            case ast.Pass() | ast.Expr(ast.Constant()) | ast.AnnAssign(ast.Name(), value=None):
                pass
            case ast.Expr(value):
                self.value(value)
            case ast.Assign(targets, value):
                result = self.loose(value)
                for target in targets:
                    self.assign(target, result)
            case ast.AnnAssign(ast.Name() as target, value=ast.expr() as value):
                self.assign(target, self.loose(value))
            case ast.AugAssign(target, op, value):
                self._augment(target, SYMBOLS[type(op)], value)
            case ast.Return(value):
                self.emit(f"return {self.passed(self.name, self.value(value or ast.Constant(None)))}")
            case ast.If(test, [ast.AugAssign(ast.Name(name), ast.Add(), ast.Constant(int(1)))], []) if (
                self.kind_of(counter := self.scope[name]) == INT and counter in self.assigned
            ):  # counting, with no branch
                self.store(counter, self.binary("+", Value(BOOL, self.test(test)), self.load(counter)))
            case ast.If(test, body, otherwise):
                assigned = []
                for header, branch in ((f"if {self.test(test)}", body), ("else", otherwise)):
                    with self.block(header):
                        self._statements(branch)
                        assigned.append(self.assigned)
                self.assigned |= assigned[0] & assigned[1]
            case ast.For() | ast.While():
                self._loop(statement)
            case ast.Break():
                self.escape(self._breaks[-1])
            case ast.Continue():
                self.emit("continue")
            case ast.Assert(test):
                self.require(self.test(test))
            case ast.Raise():
                self.require()
            case ast.Delete([ast.Subscript(whole, index)]):
                self.call_method(standins.pop, self.container(self.value(whole), "list"), [self.value(index)], {})
            case _:
                raise cannot(statement)

    def _loop(self, loop: ast.For | ast.While) -> None:
        outer = self._breaks

        def body(item: Value | None = None) -> None:
            if isinstance(loop, ast.For) and item:
                self.assign(loop.target, item)
            self._breaks = (*outer, way)
            self._statements(loop.body)
            self._breaks = outer

        with self.escapable() as way:
            if isinstance(loop, ast.For):
                self.each(loop.iter, body)
            else:
                turns = self.let("0")
                with self.loop("True"):
                    self.emit(f"{turns} += 1")
                    self.require(f"{turns} < {_LONGEST}")
                    self.emit(f"if not {self.test(loop.test)}: break")
                    body()
        if loop.orelse:
            with self.block(f"if not {way.flag}"):
                self._statements(loop.orelse)

    def assign(self, target: ast.expr, value: Value) -> None:
        match target:
            case ast.Name(name):
                self.store(self.scope[name], value)
            case ast.Tuple(targets) | ast.List(targets):
                for each, part in zip(targets, self._unpacked(value, len(targets)), strict=True):
                    self.assign(each, part)
            case ast.Subscript(whole, index):
                container, value = self.container(self.value(whole), "list", "dict"), self.stored(value)
                if container.kind.name == "dict":
                    self.call_method(standins.put, container, [self.value(index), value], {})
                    return
                self.changing(container)
                self.knowledge.admit(container.kind, value.kind)
                place = self.place(container, self.value(index))
                self.emit(f"h[h[{container.code} + 1] + {place}] = {value.code}")
            case _:
                raise cannot(target)

    def _unpacked(self, value: Value, count: int) -> Sequence[Value]:
        if value.parts is not None and len(value.parts) == count:
            return value.parts
        value = self.container(value, *SEQUENCES)
        self.require(f"h[{value.code}] == {count}")
        return [self.item(value, str(i)) for i in range(count)]

    def _augment(self, target: ast.expr, op: str, node: ast.expr) -> None:
        if isinstance(target, ast.Subscript):
            target = ast.Subscript(Held(self.value(target.value)), Held(self.value(target.slice)))
        old, change = self.value(target), self.value(node)
        method = {("list", "+"): standins.extend, ("set", "|"): standins.update}.get((old.kind.name, op))
        if method:  # in place
            self.call_method(method, old, [self.container(change, "set") if op == "|" else change], {})
        elif old.kind.name in ("list", "set", "sequence"):
            raise cannot(self.site)
        self.assign(target, old if method else self.binary(op, old, change))

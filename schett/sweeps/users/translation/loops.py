"""Whatever can be looped over. Nothing is built for a generator, a zip or a slice: the loop is written out."""

import ast
import inspect
import itertools
from abc import abstractmethod
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from schett.sweeps.users.translation import standins
from schett.sweeps.users.translation.frame import Body, Held
from schett.sweeps.users.translation.kinds import INT, SEQUENCES, Unsupported, Value
from schett.sweeps.users.translation.operators import Operators
from schett.sweeps.users.translation.source import in_scope, stored_names

MISSING = object()


class Stream(NamedTuple):
    """Items that can be had by their place. `steady` says that the containers behind them have kept their lengths."""

    length: str
    item: Callable[[str], Value]
    steady: tuple[str, ...] = ()


def bound(handler: Callable[..., Any], call: ast.Call, *first: Any) -> Any:
    """Hand the arguments of a call to a handler, which has the signature of the function that it translates."""
    keywords = {keyword.arg or "**": keyword.value for keyword in call.keywords}
    try:
        inspect.signature(handler).bind(*first, *call.args, **keywords)
    except TypeError:
        raise Unsupported(f"calls `{ast.unparse(call.func)}` with such arguments") from None
    return handler(*first, *call.args, **keywords)


class Loops(Operators):
    unordered = 0  # loops over sets so far

    @abstractmethod
    def assign(self, target: ast.expr, value: Value) -> None: ...

    @abstractmethod
    def test(self, node: ast.expr) -> str: ...

    @abstractmethod
    def apply(self, function: ast.expr, *arguments: Value) -> Value: ...

    def static(self, node: ast.expr | None) -> Any:
        """What a name stands for in the user's module, or MISSING."""
        if isinstance(node, ast.Name) and node.id not in self.scope and self.source.is_global(node.id):
            return self.source.names.get(node.id, MISSING)
        if isinstance(node, ast.Attribute) and inspect.ismodule(module := self.static(node.value)):
            return getattr(module, node.attr, MISSING)
        return MISSING

    def handler(self, node: ast.expr, table: dict[Any, Any]) -> Any:
        called = self.static(node.func) if isinstance(node, ast.Call) else MISSING
        return next((handler for function, handler in table.items() if function is called), None)

    def fixed(self, node: ast.expr) -> int:
        if (known := self.value(node).known) is None:
            raise Unsupported(f"has `{ast.unparse(node)}` where only a fixed number is compiled")
        return known

    def _pusher(self, node: ast.expr) -> Any:
        pushers = {enumerate: self._enumerate, map: self._map, filter: self._filter}
        more = {itertools.pairwise: self._pairwise, itertools.accumulate: self._accumulate}
        tuples = {itertools.combinations: self._combinations, itertools.product: self._product}
        return self.handler(node, pushers | more | tuples)

    def _streamer(self, node: ast.expr) -> Any:
        return self.handler(node, {range: self._range, reversed: self._reversed, zip: self._zip})

    def is_lazy(self, node: ast.expr) -> bool:
        """Whether `each` goes through it with no container being made."""
        match node:
            case ast.GeneratorExp() | ast.Subscript(_, ast.Slice()) | ast.Call(ast.Attribute(_, "values")):
                return True
        return bool(self._pusher(node) or self._streamer(node))

    def each(self, node: ast.expr, body: Body, any_order: bool = False) -> None:
        """Write the body once, in the innermost of the loops, and last in it: so `continue` needs no translation."""
        if isinstance(node, ast.GeneratorExp):
            self.comprehend(node, lambda: self.loose(node.elt), body, any_order)
        elif pusher := self._pusher(node):
            bound(pusher, node, body)  # type: ignore[arg-type]
        else:
            self.run(self.stream(node, any_order), body)

    def run(self, stream: Stream, body: Body) -> None:
        counter = self.let("0")
        with self.loop("True" if stream.steady else f"{counter} < {stream.length}"):
            if stream.steady:
                self.require(" & ".join(stream.steady))
                self.emit(f"if {counter} >= {stream.length}: break")
            item = stream.item(counter)
            self.emit(f"{counter} += 1")
            body(item)

    def comprehend(
        self, node: Any, element: Callable[[], Value], body: Body, any_order: bool = False, loops: Any = None
    ) -> None:
        loops = loops or node.generators
        names = stored_names(part for clause in loops for part in in_scope(clause.target))
        outer, inner = self.scope, self.scope | {name: self.variable(name, node) for name in names}
        self.settled |= {inner[name] for name in names if names.count(name) == 1}

        def clauses(rest: Sequence[Any], item: Value | None = None) -> None:
            with self.scoped(inner):
                if item is not None:
                    self.assign(rest[0].target, item)
                    clauses([*rest[0].ifs, *rest[1:]])
                elif not rest:
                    value = element()
                    with self.scoped(outer):
                        body(value)
                elif isinstance(rest[0], ast.comprehension):
                    self.each(rest[0].iter, lambda item: clauses(rest, item), any_order)
                else:
                    with self.block(f"if {self.test(rest[0])}"):
                        clauses(rest[1:])

        self.each(loops[0].iter, lambda item: clauses(loops, item), any_order)

    def stream(self, node: ast.expr, any_order: bool = False) -> Stream:
        if handler := self._streamer(node):
            found: Stream = bound(handler, node)  # type: ignore[arg-type]
            return found
        match node:
            case ast.Subscript(whole, ast.Slice() as bounds):
                part = self.sliced(container := self.container(self.value(whole), *SEQUENCES), bounds)
                return self._copied(part) if container.kind.contents.mutated else part
            case ast.Call(ast.Attribute(owner, "keys" | "values" | "items" as view), [], []):
                keys = self.items(mapping := self.container(self.value(owner), "dict"))
                values = self.values_of(mapping)
                views: dict[str, Callable[[str], Value]] = {
                    "keys": keys.item,
                    "values": lambda i: self.item(values, i),
                    "items": lambda i: self.group(keys.item(i), self.item(values, i)),
                }
                return keys._replace(item=views[view])
        container = self.container(self.value(node))
        if container.kind.name == "set":
            if not any_order:
                raise Unsupported("depends on the order of a set")
            self.unordered += 1
        return self.items(container)

    def items(self, container: Value) -> Stream:
        length = self.let(f"h[{container.code}]")
        steady = (f"(h[{container.code}] == {length})",) * container.kind.contents.mutated
        return Stream(length, lambda i: self.item(container, i), steady)

    def values_of(self, mapping: Value) -> Value:
        assert mapping.kind.contents.values
        return self.made(mapping.kind.contents.values, f"h[{mapping.code} + 3]")

    def _copied(self, stream: Stream) -> Stream:
        copy = self.new("list", "copy")
        self.run(stream, lambda item: self.append(copy, item))
        return self.items(copy)

    def collected(self, name: str, node: ast.expr, any_order: bool = False) -> Value:
        container = self.new(name, "collected")
        self.each(node, lambda item: self.include(container, item), any_order)
        return container

    def include(self, container: Value, item: Value) -> None:
        if container.kind.name == "set":
            self.invoke(standins.add, container, item)
        else:
            self.append(container, item)

    def _steps(self, start: str, stop: str, step: Value, item: Callable[[str], Value]) -> Stream:
        by = self.integer(step)
        if step.known in (1, -1):
            length = f"{stop} - {start}" if step.known == 1 else f"{start} - {stop}"
        else:
            self.require(f"{by} != 0")
            length = f"-(({start} - {stop}) // {by})"
        return Stream(self.let(length), lambda i: item(f"{start} + {i}" + f" * {by}" * (step.known != 1)))

    def _range(self, first: ast.expr, second: ast.expr | None = None, third: ast.expr | None = None, /) -> Stream:
        ends = [self.integer(self.value(end)) for end in (first, second) if end]
        step = self.value(third) if third else Value(INT, "1")
        return self._steps(ends[0] if second else "0", ends[-1], step, lambda code: self.made(INT, code))

    def sliced(self, container: Value, bounds: ast.Slice) -> Stream:
        given = [self.integer(self.value(end)) if end else None for end in (bounds.lower, bounds.upper)]
        step, length = self.fixed(bounds.step) if bounds.step else 1, self.let(f"h[{container.code}]")
        low, high = ("0", length) if step > 0 else ("-1", self.let(f"{length} - 1"))
        ends = [low, high] if step > 0 else [high, low]
        for side, end in enumerate(given):
            if end:
                end = self.let(f"select({end} < 0, {end} + {length}, {end})")
                ends[side] = self.let(f"select({end} < {low}, {low}, select({end} > {high}, {high}, {end}))")
        return self._steps(ends[0], ends[1], Value(INT, str(step)), lambda code: self.item(container, code))

    def _reversed(self, node: ast.expr, /) -> Stream:
        if self.handler(node, {reversed: True, zip: True}):
            raise Unsupported("reverses an iterator")
        forward = self.stream(node)
        return forward._replace(item=lambda i: forward.item(self.let(f"{forward.length} - 1 - {i}")))

    def _zip(self, first: ast.expr, /, *rest: ast.expr, strict: ast.expr | None = None) -> Stream:
        streams = list(map(self.stream, (first, *rest)))
        length, alike = streams[0].length, self.test(strict) if strict else ""
        for other in (stream.length for stream in streams[1:]):
            if strict:
                self.require(f"({length} == {other}) | (not {alike})")
            length = self.let(f"select({other} < {length}, {other}, {length})")
        steady = tuple(check for stream in streams for check in stream.steady)
        return Stream(length, lambda i: self.group(*(stream.item(i) for stream in streams)), steady)

    def _enumerate(self, body: Body, iterable: ast.expr, start: ast.expr | None = None) -> None:
        if start and any(isinstance(part, ast.Call | ast.Subscript) for part in ast.walk(start)):
            raise Unsupported("computes the start of `enumerate`")
        counter = self.let(self.integer(self.value(start)) if start else "0")

        def numbered(item: Value) -> None:
            number = self.made(INT, counter)
            self.emit(f"{counter} += 1")
            body(self.group(number, item))

        self.each(iterable, numbered)

    def _map(self, body: Body, function: ast.expr, first: ast.expr, /, *rest: ast.expr) -> None:
        if rest:
            self.run(self._zip(first, *rest), lambda row: body(self.apply(function, *row.parts or ())))
        else:
            self.each(first, lambda item: body(self.apply(function, item)))

    def _filter(self, body: Body, function: ast.expr, iterable: ast.expr, /) -> None:
        def kept(item: Value) -> None:
            is_none = isinstance(function, ast.Constant) and function.value is None
            with self.block(f"if {self.truth(item if is_none else self.apply(function, item))}"):
                body(item)

        self.each(iterable, kept)

    def _pairwise(self, body: Body, iterable: ast.expr, /) -> None:
        last, started = self.variable("last"), self.let("False")

        def paired(item: Value) -> None:
            before, ready = self.current(last), self.let(started)
            self.store(last, item)
            self.emit(f"{started} = True")
            with self.block(f"if {ready}"):
                body(self.group(before, item))

        self.each(iterable, paired)

    def _accumulate(self, body: Body, iterable: ast.expr, func: ast.expr | None = None) -> None:
        total, started = self.variable("total"), self.let("False")

        def added(item: Value) -> None:
            with self.block(f"if {started}"):
                before = self.current(total)
                self.store(total, self.apply(func, before, item) if func else self.binary("+", before, item))
            with self.block("else"):
                self.store(total, item)
            self.emit(f"{started} = True")
            body(self.current(total))

        self.each(iterable, added)

    def _pool(self, node: ast.expr) -> Stream:
        """The items as they are now, which is how itertools takes them."""
        with self.effectless():
            lazy = isinstance(node, ast.GeneratorExp) or self._pusher(node)
            stream = self.stream(Held(self.collected("list", node)) if lazy else node)
        return self._copied(stream) if stream.steady else stream

    def _nested(self, body: Body, pools: Sequence[Stream], rising: bool, start: str = "0", *chosen: Value) -> None:
        if not pools:
            body(self.group(*chosen))
            return
        counter = self.let(start)
        with self.loop(f"{counter} < {pools[0].length}"):
            item = pools[0].item(counter)
            self.emit(f"{counter} += 1")
            self._nested(body, pools[1:], rising, counter if rising else "0", *chosen, item)

    def _how_many(self, node: ast.expr) -> int:
        if not 1 <= (count := self.fixed(node)) <= 8:
            raise Unsupported(f"takes items {count} at a time")
        return count

    def _combinations(self, body: Body, iterable: ast.expr, r: ast.expr) -> None:
        self._nested(body, [self._pool(iterable)] * self._how_many(r), True)

    def _product(self, body: Body, first: ast.expr, /, *rest: ast.expr, repeat: ast.expr | None = None) -> None:
        self._nested(body, list(map(self._pool, (first, *rest))) * (self._how_many(repeat) if repeat else 1), False)

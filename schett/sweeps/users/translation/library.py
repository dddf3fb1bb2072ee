"""The built-in functions and methods that take iterables or any kind of number. The others have stand-ins."""

import ast
import math
from collections.abc import Callable, Iterator
from contextlib import contextmanager, nullcontext
from functools import partial
from typing import Any

from schett.sweeps.users.translation import standins
from schett.sweeps.users.translation.frame import Held
from schett.sweeps.users.translation.kinds import BOOL, FLOAT, FLOATS, INT, Kind, Unreachable, Unsupported, Value
from schett.sweeps.users.translation.loops import Loops
from schett.sweeps.users.translation.operators import require_hashable

Node = ast.expr | None


class Library(Loops):
    def functions(self) -> dict[Any, Callable[..., Value]]:
        return {
            len: self._len,
            abs: self._abs,
            int: partial(self._rounded, ""),
            math.floor: partial(self._rounded, "<"),
            math.ceil: partial(self._rounded, ">"),
            bool: lambda node, /: Value(BOOL, self.test(node)),
            float: self._float,
            pow: lambda base, exp: self.binary("**", self.value(base), self.value(exp)),
            sum: partial(self._fold, "+"),
            math.prod: lambda iterable, /: self._fold("*", iterable),
            any: partial(self._any, True),
            all: partial(self._any, False),
            min: partial(self._extreme, "<"),
            max: partial(self._extreme, ">"),
            next: self._next,
            sorted: self._sorted,
            list: partial(self._made_of, "list"),
            tuple: partial(self._made_of, "tuple"),
            set: partial(self._made_of, "set"),
            frozenset: self._frozenset,
            dict: lambda: self.new("dict"),
            standins.members: lambda node: self._members(self.container(self.value(node))),
            standins.values: lambda node: self.values_of(self.value(node)),
            standins.drop_last: self._drop_last,
        }

    @contextmanager
    def consuming(self, *early: Node) -> Iterator[None]:
        """A set may be gone through in any order, and some arguments computed early, if nothing changes meanwhile."""
        unordered, effects = self.unordered, self.effects
        with self.effectless() if any(node and not isinstance(node, ast.Constant) for node in early) else nullcontext():
            yield
        if self.unordered != unordered and self.effects != effects:
            raise Unsupported("depends on the order of a set")

    def changing(self, container: Value) -> None:
        self.knowledge.mutate(container.kind)
        self.effects += 1

    def contains(self, item: Value, node: ast.expr) -> str:
        item = self.stored(item)
        if not self.is_lazy(node):
            container = self.container(self.value(node))
            if container.kind.name in ("set", "dict"):
                require_hashable(item.kind)
            node = Held(self._members(container))
        return self._search(node, lambda other: self.compare("==", other, item))

    def _search(self, node: ast.expr, found: Callable[[Value], str]) -> str:
        unordered = self.unordered

        def examine(item: Value) -> None:
            with self.block(f"if {found(item)}"):
                if self.unordered == unordered:
                    self.escape(way)
                else:  # Python might meet an error first, so every element is tried
                    self.emit(f"{way.flag} = True")

        with self.consuming(), self.escapable() as way:
            self.each(node, examine, any_order=True)
        return self.let(way.flag)

    def _members(self, container: Value) -> Value:
        return Value(Kind("list", container.kind.contents), container.code)

    def _drop_last(self, node: ast.expr) -> Value:
        self.changing(items := self.value(node))
        self.emit(f"h[{items.code}] -= 1")
        return self.program.constant(None)

    def _len(self, node: ast.expr, /) -> Value:
        return self.made(INT, f"h[{self.container(self.value(node)).code}]")

    def _abs(self, node: ast.expr, /) -> Value:
        if (number := self.value(node)).kind in FLOATS:
            return self.made(number.kind, f"abs({number.code})")
        return self.made(INT, f"abs({self.integer(number)})")

    def _rounded(self, side: str, node: ast.expr, /) -> Value:
        if (number := self.value(node)).kind not in FLOATS:
            return self.made(INT, self.integer(number))
        whole = self.let(f"int({self.exactly(number.code)})")
        correction = f" {'-' if side == '<' else '+'} int({number.code} {side} {whole})" if side else ""
        return self.made(INT, whole + correction)

    def _float(self, node: ast.expr, /) -> Value:
        if isinstance(node, ast.Constant) and node.value in ("inf", "+inf", "-inf"):
            return self.program.constant(float(node.value))
        return self.made(FLOAT, self.real(self.value(node)))

    def _fold(self, op: str, iterable: ast.expr, /, start: Node = None) -> Value:
        def take(item: Value) -> None:
            if item.kind in FLOATS:
                raise Unsupported("sums floats, which each version of Python rounds in its own way")
            self.integer(item)
            self.emit(f"{total} = {self.binary(op, Value(INT, total), item).code}")

        with self.consuming(start):
            if (first := self.value(start) if start else Value(INT, str(int(op == "*")))).kind != INT:
                raise Unreachable if first.kind.name == "unknown" else Unsupported(f"starts a sum from {first.kind}")
            total = self.let(first.code)
            match iterable:
                case ast.GeneratorExp(ast.Constant(int(1)), [*outer, last]) if op == "+" and last.ifs:
                    # Adding the last condition takes no branch.
                    clauses = [*outer, ast.comprehension(last.target, last.iter, last.ifs[:-1], 0)]
                    self.comprehend(iterable, lambda: Value(BOOL, self.test(last.ifs[-1])), take, True, clauses)
                case _:
                    self.each(iterable, take, any_order=True)
        return self.made(INT, total)

    def _any(self, sought: bool, iterable: ast.expr, /) -> Value:
        sign = "" if sought else "not "
        return self.made(BOOL, sign + self._search(iterable, lambda item: sign + self.truth(item)))

    def _or_default(self, result: str, default: Value | None, found: str) -> Value:
        if default is None:
            self.require(found)
        else:
            with self.block(f"if not {found}"):
                self.store(result, default)
        return self.current(result)

    def _extreme(self, op: str, first: ast.expr, /, *rest: ast.expr, key: Node = None, default: Node = None) -> Value:
        best, least, started = self.variable("best"), self.variable("key"), self.let("False")

        def keep(item: Value, measure: Value) -> None:
            self.store(best, item)
            self.store(least, measure)

        def consider(item: Value) -> None:
            item = self.stored(item)
            measure = self.stored(self.apply(key, item)) if key else item
            if measure.kind.name == "set":
                raise Unsupported("takes the least or greatest of sets")
            with self.block(f"if not {started}"):
                keep(item, measure)
            with self.block("else"), self.block(f"if {self.compare(op, measure, self.current(least))}"):
                keep(item, measure)
            self.emit(f"{started} = True")

        if rest and default:
            raise Unreachable
        if not rest:
            with self.consuming(default):
                otherwise = self.value(default) if default else None
                self.each(first, consider, any_order=not key)
            return self._or_default(best, otherwise, started)
        items = list(map(self.value, (first, *rest)))
        if not key and len(items) == 2 and {item.kind for item in items} == {INT}:
            return self.made(INT, f"select({items[1].code} {op} {items[0].code}, {items[1].code}, {items[0].code})")
        for item in items:
            consider(item)
        return self.current(best)

    def _next(self, iterator: ast.expr, default: Node = None, /) -> Value:
        if not isinstance(iterator, ast.GeneratorExp):
            raise Unsupported("calls `next` on something other than a generator expression")
        result = self.variable("next")

        def first(item: Value) -> None:
            self.store(result, item)
            self.escape(way)

        with self.consuming(default), self.escapable() as way:
            otherwise = self.value(default) if default else None
            self.each(iterator, first)
        return self._or_default(result, otherwise, way.flag)

    def _made_of(self, name: str, iterable: Node = None, /) -> Value:
        with self.consuming():
            return self.collected(name, iterable, any_order=name == "set") if iterable else self.new(name)

    def _frozenset(self, iterable: Node = None, /) -> Value:
        self.knowledge.learn("frozenset")
        return self._made_of("set", iterable)

    def _sorted(self, iterable: ast.expr, /, *, key: Node = None, reverse: Node = None) -> Value:
        with self.consuming(reverse):
            self._order(items := self.collected("list", iterable, any_order=not key), key, reverse)
        return items

    def _order(self, items: Value, key: Node, reverse: Node) -> None:
        descending, keys = self.value(reverse) if reverse else self.program.constant(False), self.new("list", "keys")
        with self.effectless():
            self.run(self.items(items), lambda item: self.append(keys, self.apply(key, item) if key else item))
        # Two ways of sorting compare different pairs, so they agree only if no pair fails, or is in no order.
        kind, depth = keys.kind.contents.item, 0
        while kind.name in ("list", "tuple") and (depth := depth + 1) < 8:
            kind = kind.contents.item
        if kind.name not in ("unknown", "int", "bool", "whole"):
            raise Unsupported(f"sorts by {kind}")
        self.invoke(standins.sort, items, keys, self.made(BOOL, f"{self.integer(descending)} != 0"))

    def list_methods(self, items: Value) -> dict[str, Callable[..., Value]]:
        def append(node: ast.expr, /) -> Value:
            self.append(items, self.value(node))
            self.changing(items)
            return self.program.constant(None)

        def sort(*, key: Node = None, reverse: Node = None) -> Value:
            if key:  # a list looks empty to its own key
                raise Unsupported("sorts a list in place by a key")
            self._order(items, None, reverse)
            self.changing(items)
            return self.program.constant(None)

        return {"append": append, "sort": sort, "copy": lambda: self.collected("list", Held(items))}

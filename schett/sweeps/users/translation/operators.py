"""Arithmetic and comparisons, with Python's meaning."""

import ast

from schett.sweeps.users.runtime import SMALL
from schett.sweeps.users.translation import standins
from schett.sweeps.users.translation.frame import Frame
from schett.sweeps.users.translation.kinds import (
    BOOL,
    FLOAT,
    FLOATS,
    INT,
    INTEGERS,
    OPTIONALS,
    REAL,
    SEQUENCES,
    UNKNOWN,
    WHOLE,
    Kind,
    Unreachable,
    Unsupported,
    Value,
)
from schett.sweeps.users.translation.program import NOTHING

SYMBOLS: dict[type, str] = {
    ast.Add: "+", ast.Sub: "-", ast.Mult: "*", ast.Div: "/", ast.FloorDiv: "//", ast.Mod: "%", ast.Pow: "**",
    ast.LShift: "<<", ast.RShift: ">>", ast.BitOr: "|", ast.BitAnd: "&", ast.BitXor: "^", ast.MatMult: "@",
    ast.Eq: "==", ast.NotEq: "!=", ast.Lt: "<", ast.LtE: "<=", ast.Gt: ">", ast.GtE: ">=",
    ast.Is: "is", ast.IsNot: "is not", ast.In: "in", ast.NotIn: "not in",
}  # fmt: skip
_ON_SETS = {"|": standins.union, "&": standins.intersection, "-": standins.difference, "^": standins.either}
_NUMBERS = (*INTEGERS, *FLOATS, *OPTIONALS)


def _is_small(value: Value) -> bool:
    return value.kind == BOOL or (value.known is not None and abs(value.known) <= SMALL)


def require_hashable(kind: Kind, depth: int = 0) -> None:
    if kind.name == "tuple" and depth < 8:
        require_hashable(kind.contents.item, depth + 1)
    elif kind not in (UNKNOWN, *INTEGERS, *OPTIONALS):
        raise Unsupported(f"uses {kind} as an element of a set or the key of a dict")


class Operators(Frame):
    def binary(self, op: str, a: Value, b: Value) -> Value:
        if UNKNOWN in (a.kind, b.kind):
            raise Unreachable
        if a.kind not in _NUMBERS or b.kind not in _NUMBERS:
            return self._on_containers(op, self.stored(a), self.stored(b))
        if op == "/" or (op in ("+", "-", "*") and (a.kind in FLOATS or b.kind in FLOATS)):
            x, y = self.real(a), self.real(b)
            if op == "/":
                self.require(f"{y} != 0")
            return Value(FLOAT if op == "/" or FLOAT in (a.kind, b.kind) else REAL, self.exactly(f"{x} {op} {y}"))
        x, y = self.integer(a), self.integer(b)
        match op:
            case "+" | "-":
                return self.made(INT, f"{x} {op} {y}" if _is_small(a) or _is_small(b) else f"fits({x} {op} {y})")
            case "*":
                return self.made(INT, f"product({x}, {y})")
            case "**":
                return self.binary("*", a, a) if b.known == 2 else self.invoke(standins.power, *self._ints(x, y))
            case "//" | "%":
                self.require(f"{y} != 0")
                return self.made(INT, f"{x} {op} {y}")
            case "<<":
                self.require(f"(0 <= {y}) & ({y} < 61)")
                return self.made(INT, f"product({x}, 1 << {y})")
            case ">>":
                self.require(f"{y} >= 0")
                return self.made(INT, f"{x} >> select({y} < 63, {y}, 63)")
            case "&" | "|" | "^":
                kinds = {a.kind, b.kind}
                return self.made(
                    BOOL if kinds == {BOOL} else WHOLE if kinds <= {BOOL, WHOLE} else INT, f"fits({x} {op} {y})"
                )
        raise Unsupported(f"uses `{op}`")

    def _ints(self, *codes: str) -> list[Value]:
        return [self.made(INT, code) for code in codes]

    def _on_containers(self, op: str, a: Value, b: Value) -> Value:
        name = a.kind.name
        if op == "*" and a.kind in INTEGERS:
            return self._on_containers(op, b, a)
        if name in ("list", "tuple") and (op == "*" or (op == "+" and name == b.kind.name)):
            b = self.made(INT, self.integer(b)) if op == "*" else b
            items = self.container(self.invoke(standins.repeated if op == "*" else standins.joined, a, b))
            return Value(Kind(name, items.kind.contents), items.code)
        if op in _ON_SETS and name == b.kind.name == "set":
            return self.invoke(_ON_SETS[op], a, b)
        raise Unsupported(f"uses `{op}` on {a.kind} and {b.kind}")

    def unary(self, op: ast.unaryop, a: Value) -> Value:
        sign = "-" * (not isinstance(op, ast.UAdd))
        if a.kind in FLOATS and not isinstance(op, ast.Invert):
            return self.made(a.kind, sign + a.code)
        if isinstance(op, ast.Invert):
            return self.made(INT, f"-1 - {self.integer(a)}")
        return self.program.constant(-a.known) if sign and a.known else self.made(INT, sign + self.integer(a))

    def compare(self, op: str, a: Value, b: Value) -> str:
        a, b = self.stored(a), self.stored(b)
        if UNKNOWN in (a.kind, b.kind):
            raise Unreachable
        if op in ("is", "is not"):
            if b.kind.name != "none":
                raise Unsupported("uses `is` with something other than None")
            return self.let(f"{a.code if a.kind in OPTIONALS else 0} {'==' if op == 'is' else '!='} {NOTHING}")
        if a.kind not in _NUMBERS or b.kind not in _NUMBERS:
            return self._compare_containers(op, a, b)
        if a.kind in FLOATS or b.kind in FLOATS:
            return self.let(f"{self.real(a)} {op} {self.real(b)}")
        x, y = (v.code if v.kind in OPTIONALS and op in ("==", "!=") else self.integer(v) for v in (a, b))
        return self.let(f"{x} {op} {y}")

    def _compare_containers(self, op: str, a: Value, b: Value) -> str:
        names = {a.kind.name, b.kind.name}
        if op in (">", ">="):
            return self._compare_containers(op.replace(">", "<"), b, a)
        if op == "!=":
            return self.let(f"not {self._compare_containers('==', a, b)}")
        if names & {"sequence", "permutation", "dict"} or (len(names) > 1 and op != "=="):
            raise Unsupported(f"compares {a.kind} with {b.kind}")
        if len(names) > 1:
            return self.let("False")
        ordered = a.kind.name in SEQUENCES
        if op == "==":
            return self.truth(self.invoke(standins.equal if ordered else standins.same_set, a, b))
        return self.truth(
            self.invoke(standins.less if ordered else standins.subset, a, b, self.program.constant(op == "<="))
        )

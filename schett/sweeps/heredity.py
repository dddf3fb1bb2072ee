"""The part of a condition that is hereditary: once an object breaks it, so does each one grown from that."""

from attrs import evolve, frozen

from schett.expressions.evaluating import evaluator
from schett.expressions.nodes import Node
from schett.model.operations import Operation
from schett.model.patterns import Pattern, contains, occurrences
from schett.model.textbook.sequence import IntegerSequence
from schett.sweeps.blocks.forms import RISING, RISING_AT_THE_END, SYMMETRIES

_MIRRORED = {">=": "<=", ">": "<", "==": "=="}
_NEGATED = {">": "<=", ">=": "<", "<": ">=", "<=": ">", "!=": "=="}


def conjuncts(condition: Node) -> list[Node]:
    return [part for each in condition.args for part in conjuncts(each)] if condition.op == "and" else [condition]


def fixed(node: Node, n: int) -> Node:
    """With n as a constant, since it stays the final size while smaller objects are judged."""
    if node.op == "size":
        return evolve(node, op="constant", value=n)
    node = evolve(node, args=tuple(fixed(part, n) for part in node.args))
    if node.kind is int and node.args and all(part.op == "constant" for part in node.args):
        try:
            return evolve(node, op="constant", args=(), value=evaluator(node)(None))
        except Exception:
            return node  # the sweep itself will say where it has no value
    return node


@frozen
class Growth:
    """Objects grow by a letter `anywhere`, or else by one at the end."""

    anywhere: bool

    def _grows(self, node: Node) -> bool:
        match node:
            case Node("call", args=(inner,), value=Operation() as operation):
                return self.anywhere and operation in SYMMETRIES and self._grows(inner)
        return node.op == "object"

    def _stays_found(self, node: Node, test: object) -> bool:
        """Whether it is this test, for a pattern whose occurrences no new letter spoils."""
        match node:
            case Node("call", args=(host, Node("constant", value=Pattern() as sought))) if node.value is test:
                spoilt = sought.boxes or (self.anywhere and (sought.adjacent or sought.repeats))
                return bool(sought.letters) and not spoilt and self._grows(host)
        return False

    def _rises(self, node: Node) -> bool:
        """Whether the number is sure never to fall."""
        match node:
            case Node("constant"):
                return node.kind is int
            case Node("call", args=(argument,), value=Operation() as operation):
                return operation in (RISING if self.anywhere else RISING_AT_THE_END) and self._grows(argument)
            case Node("sum" | "max", args=(Node("object", kind),)):
                return kind is IntegerSequence
            case Node("+", args=parts) | Node("min" | "max", args=(Node("tuple", args=parts),)):
                return bool(parts) and all(map(self._rises, parts))
            case Node("-", args=(part, Node("constant"))):
                return self._rises(part)
            case Node("*", args=(Node("constant") as factor, part)) if part.op != "constant":
                return self._rises(evolve(node, args=(part, factor)))
            case Node("*" | "/" | "//", args=(part, Node("constant") as factor)):
                return factor.kind is int and factor.value > 0 and self._rises(part)
        return self._stays_found(node, occurrences)

    def inherited(self, node: Node) -> Node | None:
        """A condition that follows from this one, and that holds of whatever an object that meets it grew from."""
        match node:
            case Node("not", args=(inner,)) if self._stays_found(inner, contains):
                return evolve(node, text=f"avoids({inner.args[0].text}, {inner.args[1].value})")
            case Node("not", args=(Node("or", args=parts),)):
                return self.inherited(evolve(node, op="and", args=tuple(Node("not", bool, (part,)) for part in parts)))
            case Node("not", args=(Node(op) as inner,)) if op in _NEGATED:
                return self.inherited(evolve(inner, op=_NEGATED[op]))
            case Node(op, args=(Node("constant") as limit, number)) if op in _MIRRORED and number.op != "constant":
                return self.inherited(evolve(node, op=_MIRRORED[op], args=(number, limit)))
            case Node("<=" | "<" | "==" as op, args=(number, Node("constant") as limit)) if limit.kind is int:
                op = op.replace("==", "<=")
                return evolve(node, op=op, text=f"{number.text} {op} {limit.text}") if self._rises(number) else None
            case Node("and" | "or" as op, args=parts):
                kept = tuple(filter(None, map(self.inherited, parts)))
                if len(kept) == len(parts) or (kept and op == "and"):
                    texts = [f"({part.text})" if part.op in ("and", "or") else part.text for part in kept]
                    return evolve(node, args=kept, text=f" {op} ".join(texts)) if kept[1:] else kept[0]
        return None

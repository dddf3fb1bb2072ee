"""What a sweep asks of each member of a family."""

from collections.abc import Callable
from typing import Any

from attrs import Factory, frozen

from schett.expressions.checking import check
from schett.expressions.definitions import Definitions, as_value
from schett.expressions.nodes import Node
from schett.model import Family, InputError
from schett.model.notation.data import noun
from schett.model.operations import Operation

Expression = str | Callable[[Any], Any]


@frozen
class Question:
    """The joint values of `expressions` or, if it is a `statement`, the first member at which it is false."""

    family: Family[Any]
    expressions: tuple[Expression, ...]
    where: Expression | None = None
    definitions: Definitions = Factory(Definitions)
    statement: bool = False

    def columns(self) -> tuple[Node, ...]:
        nodes = tuple(node for expression in self.expressions for node in self._checked(expression))
        if not nodes:
            raise InputError("there is no expression")
        return (_truth(nodes, "a statement"),) if self.statement else nodes

    def condition(self) -> Node | None:
        return None if self.where is None else _truth(self._checked(self.where), "a condition")

    def identity(self) -> dict[str, Any]:
        """What a checkpoint must share with this question."""
        if any(map(callable, (*self.expressions, self.where))):
            raise InputError("a checkpoint cannot tell if a Python function has changed; put it in a file for `define`")
        where = self.condition()
        return {
            "family": self.family.name,
            "expressions": [node.text for node in self.columns()],
            "where": where.text if where else None,
            "definitions": self.definitions.source,
            "statement": self.statement,
        }

    def _checked(self, expression: Expression) -> tuple[Node, ...]:
        if isinstance(expression, Operation):
            expression = f"{expression.symbol}(p)"
        if isinstance(expression, str):
            return check(expression, self.family.kind, self.definitions.functions())
        if not callable(expression):
            raise InputError(f"expected an expression as text, or a function, not {expression!r}")
        name = getattr(expression, "__name__", "function").strip("<>")
        return (Node("call", object, (Node("object", self.family.kind),), lambda o: as_value(expression(o)), name),)


def _truth(nodes: tuple[Node, ...], role: str) -> Node:
    if len(nodes) > 1:
        raise InputError(f"{role} is one expression; join its parts with `and`, or put tuples in brackets")
    (node,) = nodes
    if node.kind not in (bool, object):
        raise InputError(f"{role} must be true or false, and `{node.text}` is a {noun(node.kind)}")
    return node

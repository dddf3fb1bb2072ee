"""What a sweep asks of each member of a family."""

from collections.abc import Callable
from typing import Any

from attrs import Factory, evolve, frozen

from schett.expressions.checking import check, subject_of
from schett.expressions.definitions import Defined, Definitions, as_value
from schett.expressions.nodes import Node
from schett.expressions.typing_rules import application
from schett.kit import Specification, vocabulary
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
    spec: Specification = Factory(vocabulary)

    def __reduce__(self) -> tuple[Any, ...]:
        # The specification goes first: loading it makes the modules in which the rest is found.
        return _unpickled, (self.spec, self.definitions, self.family, self.expressions, self.where, self.statement)

    def columns(self) -> tuple[Node, ...]:
        nodes = tuple(node for expression in self.expressions for node in self._checked(expression))
        if not nodes:
            raise InputError("there is no expression")
        return (one_truth(nodes, "a statement"),) if self.statement else nodes

    def condition(self) -> Node | None:
        return None if self.where is None else one_truth(self._checked(self.where), "a condition")

    def functions(self) -> dict[str, Defined]:
        return self.definitions.functions({each.symbol for each in self.spec.operations})

    def identity(self) -> dict[str, Any]:
        """What a checkpoint must share with this question."""
        if any(map(callable, (*self.expressions, self.where))):
            raise InputError("a checkpoint cannot tell if a Python function has changed; put it in a file for `define`")
        where, own = self.condition(), {"spec": self.spec.digest, "order": self.family.order_digest()}
        texts = [node.text for node in self.columns()]
        return {
            "family": self.family.name,
            "expressions": texts,
            "where": where.text if where else None,
            **self.definitions.identity(*texts, where.text if where else None),
            "statement": self.statement,
        } | {key: digest for key, digest in own.items() if digest}

    def _checked(self, expression: Expression) -> tuple[Node, ...]:
        subject = evolve(subject_of(self.family), text="p")
        if isinstance(expression, Operation):
            return (evolve(application([expression], subject), text=f"{expression.symbol}(p)"),)
        if isinstance(expression, str):
            return check(expression, self.family.kind, self.functions(), spec=self.spec, family=self.family)
        if not callable(expression):
            raise InputError(f"expected an expression as text, or a function, not {expression!r}")
        name = getattr(expression, "__name__", "function").strip("<>")
        return (Node("call", object, (subject,), lambda o: as_value(expression(o)), name),)


def _unpickled(
    spec: Specification,
    definitions: Definitions,
    family: Family[Any],
    expressions: tuple[Expression, ...],
    where: Expression | None,
    statement: bool,
) -> Question:
    return Question(family, expressions, where, definitions, statement, spec)


def one_truth(nodes: tuple[Node, ...], role: str) -> Node:
    if len(nodes) > 1:
        raise InputError(f"{role} is one expression; join its parts with `and`, or put tuples in brackets")
    (node,) = nodes
    if node.kind not in (bool, object):
        raise InputError(f"{role} must be true or false, and `{node.text}` is a {noun(node.kind)}")
    return node

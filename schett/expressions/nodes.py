"""A checked expression, which the model and the block code can both evaluate."""

from collections.abc import Iterator
from typing import Any

from attrs import frozen


@frozen
class Node:
    """`kind` is the type of the value: `int` for any number, and `object` where only running it will tell.

    `value` holds a constant, or the function that a call makes.
    """

    op: str
    kind: type
    args: tuple["Node", ...] = ()
    value: Any = None
    text: str = ""

    def walk(self) -> Iterator["Node"]:
        """Every node, inner ones first."""
        for argument in self.args:
            yield from argument.walk()
        yield self

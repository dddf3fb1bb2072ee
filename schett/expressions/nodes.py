"""A checked expression, which the model and the block code can both evaluate."""

from collections.abc import Iterator
from typing import Any

from attrs import frozen


@frozen
class Node:
    """`kind` is the type of the value: `int` for any number, and `object` where only running it will tell.

    `value` holds a constant, the function that a call makes, or the family of the object and its size. `form` is an
    annotation such as `tuple[int, ...]`, if more is known than the kind.
    """

    op: str
    kind: type
    args: tuple["Node", ...] = ()
    value: Any = None
    text: str = ""
    form: Any = None

    @property
    def is_fixed(self) -> bool:
        """Whether it depends on neither the object nor its size."""
        return all(part.op not in ("object", "size") for part in self.walk())

    def walk(self) -> Iterator["Node"]:
        """Every node, inner ones first."""
        for argument in self.args:
            yield from argument.walk()
        yield self

"""The names that a search may use, and the meaning of the expressions that it prints."""

import os
from collections import Counter
from collections.abc import Callable
from functools import lru_cache
from pathlib import Path
from typing import Any

from attrs import evolve

from schett.expressions.definitions import Defined, Definitions, Paths
from schett.expressions.evaluating import evaluator
from schett.expressions.nodes import Node
from schett.kit.loader import Spec, vocabulary
from schett.model import Family, InputError
from schett.sweeps.questions import Question
from schett.sweeps.sweeper import Sweeper
from schett.sweeps.workers import Workers


def _sharing(node: Node, remembering: dict[int, Callable[..., Any]]) -> Node:
    """An identity may apply one slow map to a member a dozen times. This makes it once."""
    if node.op == "call" and (isinstance(node.value, Defined) or getattr(node.value, "codomain", None)):
        node = evolve(node, value=remembering.setdefault(id(node.value), lru_cache(4, typed=True)(node.value)))
    return evolve(node, args=tuple(_sharing(part, remembering) for part in node.args))


class Scope:
    """The built-in names, a specification's, and those in files of definitions. Paths start from the file `beside`.

    >>> Scope().distribution("av231", 3, "mnd(p)") == {(0,): 1, (1,): 4}
    True
    """

    def __init__(self, spec: Spec = None, define: Paths = None, *, beside: str | None = None) -> None:
        folder = Path(beside).parent if beside else Path()
        files = [define] if isinstance(define, str | os.PathLike) else define or []
        self.spec = vocabulary(folder / spec if beside and isinstance(spec, str) and spec != "classics" else spec)
        self.files = [folder / file for file in files]
        self.definitions = Definitions.read(self.files)
        self._functions: dict[tuple[Any, str], Callable[[Any], Any]] = {}

    def family(self, family: Family[Any] | str) -> Family[Any]:
        if not isinstance(family, Family | str):
            raise InputError(f"expected a family or its name, not {family!r}")
        return self.spec.family(family) if isinstance(family, str) else family

    def question(self, family: Family[Any] | str, text: str) -> Question:
        return Question(self.family(family), (text,), definitions=self.definitions, spec=self.spec)

    def function(self, family: Family[Any] | str, expression: str) -> Callable[[Any], Any]:
        """One expression, as a function of a member."""
        if (family, expression) not in self._functions:
            (node,) = self.question(family, expression).columns()
            self._functions[family, expression] = evaluator(_sharing(node, {}))
        return self._functions[family, expression]

    def distribution(self, family: Family[Any] | str, n: int, expressions: str) -> Counter[tuple[Any, ...]]:
        """How many members of size n take each tuple of values."""
        with Sweeper(Workers(1, None)) as sweeper:
            return sweeper.sweep(self.question(family, expressions), n).counts

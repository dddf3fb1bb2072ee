"""The names that a search may use, and the meaning of the expressions that it prints."""

import os
from collections import Counter
from collections.abc import Callable
from pathlib import Path
from typing import Any

from schett.expressions.definitions import Definitions, Paths
from schett.expressions.evaluating import evaluator
from schett.kit.loader import Spec, vocabulary
from schett.model import Family, InputError
from schett.sweeps.questions import Question
from schett.sweeps.shards import Findings
from schett.sweeps.sweeper import Sweeper
from schett.sweeps.workers import Workers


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

    def question(self, family: Family[Any] | str, text: str, statement: bool = False) -> Question:
        return Question(self.family(family), (text,), None, self.definitions, statement, self.spec)

    def function(self, family: Family[Any] | str, expression: str) -> Callable[[Any], Any]:
        """One expression, as a function of a member."""
        if (family, expression) not in self._functions:
            (node,) = self.question(family, expression).columns()
            self._functions[family, expression] = evaluator(node)
        return self._functions[family, expression]

    def _swept(self, question: Question, n: int) -> Findings:
        with Sweeper(Workers(1, None)) as sweeper:
            return sweeper.sweep(question, n)

    def distribution(self, family: Family[Any] | str, n: int, expressions: str) -> Counter[tuple[Any, ...]]:
        """How many members of size n take each tuple of values."""
        return self._swept(self.question(family, expressions), n).counts

    def holds(self, family: Family[Any] | str, n: int, statement: str) -> bool:
        """Whether it is true of every member of size n."""
        return self._swept(self.question(family, statement, statement=True), n).witness is None

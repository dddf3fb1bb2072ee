"""Telling whether a claim can fail, from its source and from the lines that it runs."""

import ast
import inspect
import linecache
import sys
from collections.abc import Callable, Iterator
from functools import lru_cache
from types import CodeType, FrameType
from typing import Any

_FUNCTIONS = (ast.FunctionDef, ast.AsyncFunctionDef)
# Each of these builds a thing that is true whatever it holds.
_ALWAYS_TRUE = (ast.GeneratorExp, ast.Lambda)


@lru_cache(maxsize=8)
def parsed(source: str) -> ast.Module:
    return ast.parse(source)


def source_of(code: CodeType) -> ast.Module:
    """The whole file, which is empty if it cannot be read."""
    return parsed("".join(linecache.getlines(code.co_filename)))


def _definition(function: Callable[..., object]) -> ast.FunctionDef | None:
    if not (code := getattr(function, "__code__", None)):
        return None
    return _definitions(source_of(code)).get((code.co_name, code.co_firstlineno))


@lru_cache(maxsize=8)
def _definitions(file: ast.Module) -> dict[tuple[str, int], ast.FunctionDef]:
    functions = (node for node in ast.walk(file) if isinstance(node, ast.FunctionDef))
    return {(node.name, min([node.lineno, *(each.lineno for each in node.decorator_list)])): node for node in functions}


def _is_trivial(test: ast.expr) -> bool:
    match test:
        case ast.Constant(value):
            return bool(value)
        case ast.Tuple(items) | ast.List(items):
            return bool(items)
        case ast.Compare(ast.Name(left), [ast.Eq()], [ast.Name(right)]):
            return left == right
    return isinstance(test, (*_ALWAYS_TRUE, ast.ListComp))


def _delegates(node: ast.AST) -> bool:
    """Whether a statement other than an assert may be what makes the claim fail."""
    match node:
        case ast.Expr(ast.Call(ast.Name("print" | "assume") | ast.Attribute(_, "assume"))):
            return False
        case ast.Expr(ast.Call()) | ast.Raise() | ast.With():
            return True
    return isinstance(node, ast.Return) and node.value is not None


def flaws(function: Callable[..., object]) -> Iterator[str]:
    """The reasons why the function, or a line of it, cannot fail."""
    kinds = inspect.isgeneratorfunction, inspect.iscoroutinefunction, inspect.isasyncgenfunction
    if any(is_lazy(inspect.unwrap(function)) for is_lazy in kinds):
        yield "it is a generator or is async, so its body would never run"
    if not (definition := _definition(function)):
        return
    nodes = list(ast.walk(definition))
    for node in nodes:
        if isinstance(node, ast.Expr) and isinstance(node.value, ast.Compare):
            yield f"line {node.lineno} compares and forgets the answer; put `assert` before it"
        if isinstance(node, ast.Assert) and _is_trivial(node.test):
            yield f"the assert on line {node.lineno} is true whatever is true of the case"
    if not any(isinstance(node, ast.Assert) or _delegates(node) for node in nodes):
        yield "it asserts nothing"


def replaced_claims(file: ast.Module) -> Iterator[str]:
    """The names of decorated functions that a later one of the same name hides."""
    seen = set()
    for node in file.body:
        if isinstance(node, _FUNCTIONS):
            if node.name in seen and node.name != "_":
                yield node.name
            calls = [each.func for each in node.decorator_list if isinstance(each, ast.Call)]
            if {ast.unparse(call).rpartition(".")[2] for call in calls} & {"claim", "erratum", "open_problem"}:
                seen.add(node.name)


class Watch:
    """Whether any assert of a claim has run. It is `reached` from the start if the claim has other ways to fail."""

    def __init__(self, function: Callable[..., object]) -> None:
        nodes = list(ast.walk(definition)) if (definition := _definition(function)) else []
        asserts = [node for node in nodes if isinstance(node, ast.Assert)]
        self._lines = {line for node in asserts for line in range(node.lineno, (node.end_lineno or 0) + 1)}
        self._file = function.__code__.co_filename if asserts else ""
        self.reached = not asserts or any(map(_delegates, nodes))

    def _trace(self, frame: FrameType, event: str, _: object) -> Any:
        if frame.f_code.co_filename != self._file:
            return None
        self.reached |= event == "line" and frame.f_lineno in self._lines
        return self._trace

    def call(self, check: Callable[[Any], object], case: Any) -> object:
        if self.reached:
            return check(case)
        earlier = sys.gettrace()
        sys.settrace(self._trace)
        try:
            return check(case)
        finally:
            sys.settrace(earlier)

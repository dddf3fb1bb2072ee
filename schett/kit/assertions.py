"""Telling whether a claim can fail, from its source and from the lines that it runs."""

import ast
import inspect
import linecache
import sys
from collections.abc import Callable, Iterator
from functools import lru_cache
from itertools import islice
from types import CodeType, FrameType, FunctionType
from typing import Any, cast

from schett.model.operations import Operation

# Calls that a statement makes for their effect, or whose answer it must not drop. None is a way for a claim to fail.
_EFFECTS = {"print", "assume", "append", "add", "extend", "update", "sort", "reverse", "setdefault"}
_QUESTIONS = {"all", "any", "isinstance", "issubset", "issuperset", "isdisjoint"}


@lru_cache(maxsize=8)
def _parsed(source: str) -> ast.Module:
    return ast.parse(source)


def source_of(code: CodeType) -> ast.Module:
    """The whole file, which is empty if it cannot be read."""
    return _parsed("".join(linecache.getlines(code.co_filename)))


def _definition(function: Callable[..., object]) -> ast.FunctionDef | None:
    if not (code := getattr(function, "__code__", None)):
        return None
    return _definitions(source_of(code)).get((code.co_name, code.co_firstlineno))


@lru_cache(maxsize=8)
def _definitions(file: ast.Module) -> dict[tuple[str, int], ast.FunctionDef]:
    functions = (node for node in ast.walk(file) if isinstance(node, ast.FunctionDef))
    return {(node.name, min([node.lineno, *(each.lineno for each in node.decorator_list)])): node for node in functions}


def _called(value: ast.expr) -> str | None:
    match value:
        case ast.Call(ast.Name(name) | ast.Attribute(_, name)):
            return name
    return None


def _is_trivial(test: ast.expr) -> bool:
    match test:
        case ast.Constant(value):
            return bool(value)
        case ast.Tuple(items) | ast.List(items):
            return not all(isinstance(item, ast.Starred) for item in items)
        case ast.Compare(ast.Name(left), [ast.Eq()], [ast.Name(right)]):
            return left == right
        case ast.BoolOp(ast.Or(), options):
            return any(map(_is_trivial, options))
        case ast.ListComp(_, loops):  # with a condition, it says that something exists
            return not any(loop.ifs for loop in loops)
        case ast.Call(ast.Name("all"), [ast.GeneratorExp(each) | ast.ListComp(each)]):
            return _is_trivial(each)
    return isinstance(test, ast.GeneratorExp | ast.Lambda) or _called(test) in ("map", "filter", "zip")


def _uncalled(test: ast.expr, function: Any) -> ast.expr | None:
    """The function in `assert m.des` or `assert des != 3`, which are true of the function itself."""
    match test:
        case ast.Compare(left, [ast.NotEq()], [right]):
            return _uncalled(left, function) or _uncalled(right, function)
        case ast.Attribute(ast.Name("m")) if function.__code__.co_argcount > 1:
            return test if function.__code__.co_varnames[0] == "m" else None
        case ast.Name(name) if name in function.__code__.co_names:
            return test if isinstance(function.__globals__.get(name), FunctionType | Operation) else None
    return None


def _is_question(value: ast.expr) -> bool:
    match value:
        case ast.BoolOp(_, [*_, last]):
            return _is_question(last)
        case ast.Compare() | ast.UnaryOp(ast.Not()):
            return True
    return _called(value) in _QUESTIONS


def _outside(node: ast.AST, *kinds: type) -> Iterator[ast.AST]:
    """What lies in the node, without what lies in a statement of these kinds."""
    for child in ast.iter_child_nodes(node):
        if not isinstance(child, kinds):
            yield child
            yield from _outside(child, *kinds)


def _delegates(definition: ast.FunctionDef) -> bool:
    """Whether a statement other than an assert may be what makes the claim fail."""
    for node in ast.walk(definition):
        match node:
            case ast.Raise() | ast.With():
                return True
            case ast.Expr(value) if not isinstance(value, ast.Constant) and _called(value) not in _EFFECTS:
                return True
    answers = (node.value for node in _outside(definition, ast.FunctionDef) if isinstance(node, ast.Return))
    return any(answer and ast.unparse(answer) not in ("None", "True") for answer in answers)


def _asserts(node: ast.AST) -> list[ast.Assert]:
    return [each for each in ast.walk(node) if isinstance(each, ast.Assert)]


def asserts_by_line(node: ast.AST) -> dict[int, ast.Assert]:
    return {line: each for each in _asserts(node) for line in range(each.lineno, cast(int, each.end_lineno) + 1)}


def flaws(function: Callable[..., object]) -> Iterator[str]:
    """The reasons why the function, or a line of it, cannot fail."""
    kinds = inspect.isgeneratorfunction, inspect.iscoroutinefunction, inspect.isasyncgenfunction
    if any(is_lazy(inspect.unwrap(function)) for is_lazy in kinds):
        yield "it is a generator or is async, so its body would never run"
    if not (definition := _definition(function)):
        return
    # Under `with` or `try`, a bare comparison may be there to raise.
    for node in _outside(definition, ast.With, ast.Try):
        if isinstance(node, ast.Expr) and _is_question(node.value):
            yield f"line {node.lineno} compares and forgets the answer; put `assert` before it"
    for node in _asserts(definition):
        if _is_trivial(node.test):
            yield f"the assert on line {node.lineno} is true whatever is true of the case"
        if named := _uncalled(node.test, function):
            yield f"the assert on line {node.lineno} names `{ast.unparse(named)}` and does not call it"
    if not _asserts(definition) and not _delegates(definition):
        yield "it asserts nothing"


def _place(frame: FrameType) -> tuple[int, int]:
    """The line and column of the instruction that is about to run. With no column, it is at the end of its line."""
    column = next(islice(frame.f_code.co_positions(), frame.f_lasti // 2, None))[2]
    return frame.f_lineno, sys.maxsize if column is None else column


class Watch:
    """Whether any assert of a claim has run. It is `reached` from the start if the claim has other ways to fail."""

    def __init__(self, function: Callable[..., object]) -> None:
        definition = _definition(function)
        self._function = function
        self._lines = asserts_by_line(definition) if definition and not _delegates(definition) else {}
        self.reached = not self._lines

    def _trace(self, frame: FrameType, *_: object) -> Any:
        if self.reached or frame.f_code.co_filename != self._function.__code__.co_filename:
            return None
        if node := self._lines.get(frame.f_lineno):
            # In `if a: assert b` the line runs whether or not the assert does, so each instruction is looked at.
            frame.f_trace_opcodes = True
            self.reached |= _place(frame) >= (node.lineno, node.col_offset)
        return self._trace

    def call(self, check: Callable[[Any], object], case: Any) -> object:
        if self.reached:
            return check(case)
        earlier = sys.gettrace()
        sys._getframe().f_trace_opcodes = True  # Python 3.12 traces no instruction unless some frame has asked before
        sys.settrace(self._trace)
        try:
            return check(case)
        finally:
            sys.settrace(earlier)

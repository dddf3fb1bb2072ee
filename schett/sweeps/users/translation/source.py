"""The text of a function, and the names that it sees."""

import ast
import builtins
import inspect
import linecache
import warnings
from collections import ChainMap
from collections.abc import Iterator, Mapping
from contextlib import suppress
from functools import cached_property, lru_cache
from types import CodeType, FunctionType
from typing import Any

from attrs import Factory, define

from schett.model.dependencies import is_library
from schett.sweeps.users.translation.kinds import Unsupported

Definition = ast.FunctionDef | ast.Lambda
_SCOPES = (ast.FunctionDef, ast.Lambda, ast.ListComp, ast.SetComp, ast.DictComp, ast.GeneratorExp)


@define(eq=False)
class Source:
    """`inner` are the functions defined within it or beside it, and `outer` the one that it is defined in."""

    node: Definition
    file: str
    names: Mapping[str, Any]
    signature: inspect.Signature
    inner: "dict[str, Source]" = Factory(dict)
    outer: "Source | None" = None

    @cached_property
    def body(self) -> list[ast.stmt]:
        node = self.node
        return node.body if isinstance(node, ast.FunctionDef) else [ast.Return(node.body, lineno=node.lineno)]

    def bound_names(self) -> list[str]:
        """The local names, each as often as it is bound."""
        nodes = [node for statement in self.body for node in in_scope(statement)]
        defined = [node.name for node in nodes if isinstance(node, ast.FunctionDef)]
        return [*self.signature.parameters, *defined, *stored_names(nodes)]

    def free_names(self) -> set[str]:
        """Those that it reads and never binds."""
        names = {node.id for node in ast.walk(self.node) if isinstance(node, ast.Name)}
        return names - {*self.bound_names(), *stored_names(ast.walk(self.node))}

    def is_global(self, name: str) -> bool:
        return name not in (self.outer or self).bound_names()


def in_scope(node: ast.AST) -> Iterator[ast.AST]:
    yield node
    if not isinstance(node, _SCOPES):
        for child in ast.iter_child_nodes(node):
            yield from in_scope(child)


def stored_names(nodes: Any) -> list[str]:
    return [node.id for node in nodes if isinstance(node, ast.Name) and not isinstance(node.ctx, ast.Load)]


def plain_signature(node: Definition) -> inspect.Signature:
    given = node.args
    if given.vararg or given.kwarg or given.kwonlyargs or given.defaults or given.posonlyargs:
        raise Unsupported("has an inner function whose parameters are not plain")
    return inspect.Signature([inspect.Parameter(a.arg, inspect.Parameter.POSITIONAL_OR_KEYWORD) for a in given.args])


def _codes(code: CodeType) -> Iterator[CodeType]:
    yield code
    for inner in code.co_consts:
        if isinstance(inner, CodeType):
            yield from _codes(inner)


@lru_cache(maxsize=32)
def _parsed(text: str) -> tuple[ast.Module, list[CodeType]]:
    with warnings.catch_warnings(action="ignore"):
        return ast.parse(text), list(_codes(compile(text, "", "exec", dont_inherit=True)))


def _is_text_of(node: ast.AST, code: CodeType) -> bool:
    if isinstance(node, ast.FunctionDef):
        line = node.decorator_list[0].lineno if node.decorator_list else node.lineno
        return (node.name, line) == (code.co_name, code.co_firstlineno)
    if not isinstance(node, ast.Lambda) or (code.co_name, code.co_firstlineno) != ("<lambda>", node.lineno):
        return False
    first, last = (node.lineno, node.col_offset), (node.end_lineno, node.end_col_offset)
    spans = [((line, start), (end_line, end)) for line, end_line, start, end in code.co_positions() if end]
    return bool(spans) and all(first <= start and end <= last for start, end in spans)


def source_of(function: Any, trusted: bool = False) -> Source:
    """The text that compiles to this very function. A decorator's wrapper is a function like any other."""
    name = getattr(function, "__name__", type(function).__name__)
    if not isinstance(function, FunctionType) or (is_library(function.__code__.co_filename) and not trusted):
        raise Unsupported(f"calls `{name}`" + ", which has a cache" * hasattr(function, "cache_info"))
    code, nodes = function.__code__, list[Any]()
    with suppress(SyntaxError, ValueError):
        tree, codes = _parsed("".join(linecache.getlines(code.co_filename)))
        nodes = [node for node in ast.walk(tree) if _is_text_of(node, code)] if code in codes else []
    if len(nodes) != 1:
        raise Unsupported(f"calls `{name}`, whose text cannot be told")
    if code.co_flags & (inspect.CO_VARARGS | inspect.CO_VARKEYWORDS | inspect.CO_GENERATOR):
        raise Unsupported(
            f"calls `{name}`, which {'yields' if inspect.isgeneratorfunction(function) else 'takes *args'}"
        )
    cells = {free: cell.cell_contents for free, cell in zip(code.co_freevars, function.__closure__ or (), strict=True)}
    bare = FunctionType(code, {}, None, function.__defaults__, function.__closure__)  # with no borrowed signature
    bare.__kwdefaults__ = function.__kwdefaults__
    names = ChainMap(cells, function.__globals__, vars(builtins))
    return Source(nodes[0], code.co_filename, names, inspect.signature(bare))

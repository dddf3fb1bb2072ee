"""The mutants that mutmut's operators make of every function body, and how one is put in place."""

import ast
import gc
import inspect
import re
import textwrap
from collections import Counter
from collections.abc import Iterator
from importlib.machinery import SourceFileLoader
from itertools import takewhile
from operator import eq
from pathlib import Path
from types import CodeType, FunctionType
from typing import NamedTuple

import libcst
from libcst.metadata import MetadataWrapper, PositionProvider
from mutmut.mutation.mutators import mutation_operators


class Mutant(NamedTuple):
    """`text` replaces the `span` of lines of an outermost function. `lines` are those of the changed statement."""

    path: Path
    span: range
    text: str
    lines: range
    name: str

    def source(self) -> str:
        lines = self.path.read_text().splitlines(keepends=True)
        padding = "\n" * (len(self.span) - self.text.count("\n"))  # what follows keeps its line numbers
        return "".join([*lines[: self.span.start - 1], self.text, padding, *lines[self.span.stop - 1 :]])


class Function(NamedTuple):
    """`unchanged` is a mutant that changes nothing, and whose `lines` are the whole body."""

    unchanged: Mutant
    mutants: list[Mutant]


def _definitions(node: libcst.CSTNode, owner: str) -> Iterator[tuple[str, libcst.FunctionDef]]:
    for child in node.children:
        if isinstance(child, libcst.FunctionDef):
            yield f"{owner}.{child.name.value}", child
        else:
            yield from _definitions(child, owner + f".{child.name.value}" if type(child) is libcst.ClassDef else owner)


def _running(node: libcst.CSTNode, statement: libcst.CSTNode) -> Iterator[tuple[libcst.CSTNode, libcst.CSTNode]]:
    """The nodes that run when a function is called, each with its statement: no docstring, annotation or decorator."""
    if isinstance(node, libcst.FunctionDef):
        for inner in node.body.body[node.get_docstring() is not None :]:
            yield from _running(inner, inner)
    elif not isinstance(node, libcst.Annotation):
        statement = node if isinstance(node, libcst.BaseStatement) else statement
        yield node, statement
        for child in node.children:
            yield from _running(child, statement)


def _difference(old: list[str], new: list[str]) -> tuple[list[str], list[str], list[str], list[str]]:
    """What both start with, the middle of each, and what both end with."""
    start = sum(takewhile(bool, map(eq, old, new)))
    end = sum(takewhile(bool, map(eq, old[start:][::-1], new[start:][::-1])))
    return old[:start], old[start : len(old) - end], new[start : len(new) - end], old[len(old) - end :]


def _change(before: str, after: str) -> str:
    """The changed line, as in `if a ⟦< → <=⟧ b:`."""
    _, *lines, _ = _difference(before.splitlines(), after.splitlines())
    words = (re.findall(r"\w+|[<>=!]+|.", " ".join(line.split("  #")[0].strip() for line in side)) for side in lines)
    return "{}⟦{} → {}⟧{}".format(*map("".join, _difference(*words)))


def functions(path: Path) -> list[Function]:
    wrapper = MetadataWrapper(libcst.parse_module(path.read_text()))
    module, places = wrapper.module, wrapper.resolve(PositionProvider)
    names: Counter[str] = Counter()

    def code(function: libcst.CSTNode) -> str:
        return module.code_for_node(function.with_changes(decorators=[], leading_lines=[], lines_after_decorators=[]))

    def lines(node: libcst.CSTNode) -> range:
        return range(places[node].start.line, places[node].end.line + 1)

    def mutants(title: str, function: libcst.FunctionDef) -> Iterator[Mutant]:
        def mutant(text: str, changed: libcst.CSTNode, name: str) -> Mutant:
            names[name] += 1
            indented = textwrap.indent(text, " " * places[function].start.column)
            return Mutant(
                path, lines(function), indented, lines(changed), name + f" #{names[name]}" * (names[name] > 1)
            )

        yield mutant(before := code(function), function.body, title)
        seen = {ast.dump(ast.parse(before))}
        for node, statement in _running(function, function):
            for new in (new for kind, _, make in mutation_operators if isinstance(node, kind) for new in make(node)):
                if (tree := ast.dump(ast.parse(after := code(function.deep_replace(node, new))))) not in seen:
                    seen.add(tree)
                    yield mutant(after, statement, f"{title}: {_change(before, after)}")

    found = (mutants(title, function) for title, function in _definitions(module, path.stem))
    return [Function(unchanged, others) for unchanged, *others in found]


def _outermost(code: CodeType) -> Iterator[CodeType]:
    for inner in code.co_consts:
        if isinstance(inner, CodeType):
            yield from [inner] if inner.co_flags & inspect.CO_OPTIMIZED else _outermost(inner)


def live_functions(paths: set[Path]) -> dict[Path, list[FunctionType]]:
    found: dict[Path, list[FunctionType]] = {path: [] for path in paths}
    for each in gc.get_objects():
        if type(each) is FunctionType and "schett" in (each.__module__ or ""):
            found.get(Path(each.__code__.co_filename).resolve(), []).append(each)
    return found


def patch(mutant: Mutant, live: list[FunctionType]) -> None:
    """In a process that has imported the file already. It is quick, but misses what ran during the import."""
    if not live:
        return
    module = compile(mutant.source(), live[0].__code__.co_filename, "exec")
    for after in (code for code in _outermost(module) if any(line in mutant.span for *_, line in code.co_lines())):
        for function in live:
            before = function.__code__
            if (before.co_qualname, before.co_firstlineno) == (after.co_qualname, after.co_firstlineno):
                function.__code__ = after


def substitute(mutant: Mutant) -> None:
    """In a process that has yet to import the file."""
    read = SourceFileLoader.get_code

    def get_code(loader: SourceFileLoader, name: str) -> CodeType | None:
        own = Path(loader.path).resolve() == mutant.path
        return compile(mutant.source(), loader.path, "exec") if own else read(loader, name)

    SourceFileLoader.get_code = get_code

"""The mutants that mutmut's operators make of every function body, and how one is put in place."""

import ast
import gc
import inspect
from collections.abc import Iterator
from importlib.machinery import SourceFileLoader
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
        return "".join([*lines[: self.span.start - 1], self.text, *lines[self.span.stop - 1 :]])


def _functions(node: libcst.CSTNode) -> Iterator[libcst.FunctionDef]:
    for child in node.children:
        yield from [child] if isinstance(child, libcst.FunctionDef) else _functions(child)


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


def mutants(path: Path) -> Iterator[Mutant]:
    wrapper = MetadataWrapper(libcst.parse_module(path.read_text()))
    module, places = wrapper.module, wrapper.resolve(PositionProvider)
    for function in _functions(module):
        start, end = places[function].start, places[function].end

        def code(changed: libcst.CSTNode) -> str:
            return module.code_for_node(
                changed.with_changes(decorators=[], leading_lines=[], lines_after_decorators=[])
            )

        seen, before = {ast.dump(ast.parse(code(function)))}, code(function).splitlines()
        for node, statement in _running(function, function):
            for new in (
                new for kind, _, mutate in mutation_operators if isinstance(node, kind) for new in mutate(node)
            ):
                if (tree := ast.dump(ast.parse(text := code(function.deep_replace(node, new))))) in seen:
                    continue
                seen.add(tree)
                after = text.splitlines()
                old, line = next(pair for pair in zip([*before, ""], [*after, ""], strict=False) if pair[0] != pair[1])
                shown = line.split("  #")[0].strip() if len(after) == len(before) else f"without {old.strip()}"
                indented = "".join(" " * start.column * bool(each) + each + "\n" for each in after)
                lines = range(places[statement].start.line, places[statement].end.line + 1)
                name = f"{path.stem}.{function.name.value}: {shown}"
                yield Mutant(path, range(start.line, end.line + 1), indented, lines, name)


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


def patch(mutant: Mutant, functions: list[FunctionType]) -> None:
    """In a process that has imported the file already. It is quick, but misses what ran during the import."""
    name = functions[0].__code__.co_filename
    old, new = (_outermost(compile(text, name, "exec")) for text in (mutant.path.read_text(), mutant.source()))
    for before, after in zip(old, new, strict=True):
        if any(line in mutant.span for _, _, line in before.co_lines() if line):
            for function in (each for each in functions if each.__code__ == before):
                function.__code__ = after


def substitute(mutant: Mutant) -> None:
    """In a process that has yet to import the file."""
    read = SourceFileLoader.get_code

    def get_code(loader: SourceFileLoader, name: str) -> CodeType | None:
        own = Path(loader.path).resolve() == mutant.path
        return compile(mutant.source(), loader.path, "exec") if own else read(loader, name)

    SourceFileLoader.get_code = get_code

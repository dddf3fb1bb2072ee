"""A user's Python files as a value, so that the code that was read is the code that runs, in every process.

They load as a private package. They import each other by plain names, as scripts do, yet leave no such
name in `sys.modules`, so two users' `helpers.py` never meet.
"""

import ast
import builtins
import hashlib
import json
import linecache
import sys
from collections.abc import Iterable, Iterator
from contextlib import suppress
from importlib import import_module
from importlib.abc import Loader
from importlib.machinery import ModuleSpec
from pathlib import Path
from traceback import walk_tb
from types import ModuleType
from typing import Any

from attrs import frozen

from schett.model.errors import InputError
from schett.model.notation.files import read_text


def _imported_names(text: str) -> Iterator[str]:
    with suppress(SyntaxError, ValueError):  # loading reports it, with its line
        for node in ast.walk(ast.parse(text)):
            if isinstance(node, ast.Import | ast.ImportFrom):
                module = getattr(node, "module", None)
                yield from (name.partition(".")[0] for name in ([module] if module else [a.name for a in node.names]))


def _files_of(name: str, root: Path) -> list[Path]:
    if name == "schett":
        return []
    if (root / name / "__init__.py").is_file():
        return sorted((root / name).rglob("*.py"))
    return [path for path in [root / f"{name}.py"] if path.is_file()]


@frozen
class Sources:
    """`files` pairs each path below `root` with its text."""

    root: str
    files: tuple[tuple[str, str], ...]

    @staticmethod
    def read(root: Path, paths: Iterable[Path]) -> "Sources":
        """These files of one folder, and all that they import from it."""
        texts, waiting = dict[str, str](), list(paths)
        for path in waiting:
            if (relative := path.relative_to(root).as_posix()) not in texts:
                texts[relative] = read_text(path)
                waiting += [file for name in _imported_names(texts[relative]) for file in _files_of(name, root)]
        return Sources(str(root.resolve()), tuple(sorted(texts.items())))

    @property
    def digest(self) -> str:
        """It does not depend on where the folder is."""
        return hashlib.sha256(json.dumps(self.files).encode()).hexdigest()

    @property
    def package(self) -> str:
        return "schett_user_" + hashlib.sha256(f"{self.root}{self.digest}".encode(errors="replace")).hexdigest()[:16]

    def module(self, file: str) -> ModuleType:
        """The module of one of the `files`. It is run once in each process."""
        if self.package not in sys.modules:
            sys.meta_path.insert(0, _Importer(self))
        try:
            return import_module(_module_name(self.package, file))
        except (Exception, SystemExit) as error:
            raise InputError(f"{self.place_of(error) or file} does not load: {_cause(error)}") from None

    def place_of(self, error: BaseException) -> str:
        """The last line of these files that the error passed through."""
        own = {str(Path(self.root, name)): name for name, _ in self.files}
        places = [(frame.f_code.co_filename, line) for frame, line in walk_tb(error.__traceback__)]
        return next((f"{own[path]}, line {line}," for path, line in reversed(places) if path in own), "")


def _cause(error: BaseException) -> str:
    return str(error) if isinstance(error, InputError) else f"{type(error).__name__}: {error}"


def _module_name(package: str, file: str) -> str:
    *folders, stem = file.removesuffix(".py").split("/")
    return ".".join([package, *folders, *[stem.replace(".", "·")] * (stem != "__init__")])


class _Importer(Loader):
    def __init__(self, sources: Sources) -> None:
        self._root, self._package, self._texts = sources.root, sources.package, dict(sources.files)
        self._files = {_module_name(self._package, file): file for file in self._texts}

    def _is_package(self, name: str) -> bool:
        return name == self._package or any(other.startswith(f"{name}.") for other in self._files)

    def find_spec(self, name: str, *_: object) -> ModuleSpec | None:
        found = name in self._files or (name.startswith(self._package) and self._is_package(name))
        return ModuleSpec(name, self, is_package=self._is_package(name)) if found else None

    def exec_module(self, module: ModuleType) -> None:
        if file := self._files.get(module.__name__):
            path, text = str(Path(self._root, file)), self._texts[file]
            linecache.cache[path] = (len(text), None, text.splitlines(keepends=True), path)
            vars(module).update(__file__=path, __builtins__=vars(builtins) | {"__import__": self._import})
            exec(compile(text, path, "exec", dont_inherit=True), vars(module))

    def _import(self, name: str, outer: Any = None, inner: Any = None, wanted: Any = (), level: int = 0) -> Any:
        if level or (top := f"{self._package}.{name.partition('.')[0]}") not in self._files:
            return builtins.__import__(name, outer, inner, wanted, level)
        module = builtins.__import__(f"{self._package}.{name}", outer, inner, wanted)
        return module if wanted else sys.modules[top]

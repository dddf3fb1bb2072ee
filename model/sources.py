"""A user's Python files as a value, so that the code that was read is the code that runs, in every process.

They load as a private package. They import each other by plain names, as scripts do, yet leave no such
name in `sys.modules`, so two users' `helpers.py` never meet.
"""

import ast
import builtins
import hashlib
import importlib
import json
import linecache
import sys
import warnings
from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from functools import partial
from importlib import import_module
from importlib.abc import Loader
from importlib.machinery import ModuleSpec, PathFinder
from itertools import takewhile
from pathlib import Path
from traceback import walk_tb
from types import ModuleType
from typing import Any

from attrs import frozen

from schett.model.errors import InputError
from schett.model.notation.files import read_text

ANY_NAME = "*"
_IMPORTERS = ("import_module", "__import__")


def imported_names(text: str) -> Iterator[str]:
    """The top-level modules that the text may import. ANY_NAME stands for a name that it computes."""
    with suppress(SyntaxError, ValueError), warnings.catch_warnings(action="ignore"):  # loading reports these
        for node in ast.walk(ast.parse(text)):
            match node:
                case ast.ImportFrom(str() as module):
                    yield module.partition(".")[0]
                case ast.Import(names) | ast.ImportFrom(None, names):
                    yield from (alias.name.partition(".")[0] for alias in names)
                case ast.Call(ast.Name(called) | ast.Attribute(attr=called), [first, *_]) if called in _IMPORTERS:
                    is_literal = isinstance(first, ast.Constant)
                    yield str(getattr(first, "value", "")).lstrip(".").partition(".")[0] if is_literal else ANY_NAME


def files_of(name: str, root: Path) -> list[Path]:
    """What `import name` may run from this folder, in a script that lies there."""
    if name == ANY_NAME:
        names = {path.stem for path in (*root.glob("*.py"), *(file.parent for file in root.glob("*/*.py")))}
        return [file for each in sorted(names) for file in files_of(each, root)]
    if name in ("schett", *sys.builtin_module_names) or not name.isidentifier():
        return []
    if not (root / name / "__init__.py").is_file():
        if (root / f"{name}.py").is_file():
            return [root / f"{name}.py"]
        # A folder with no __init__.py is a package only if no module has its name.
        if not (root / name).is_dir() or getattr(sys.modules.get(name), "__file__", None):
            return []
        if getattr(PathFinder.find_spec(name), "origin", None):
            return []
    return sorted(path for path in (root / name).rglob("*.py") if path.is_file() and not path.name.startswith("."))


@frozen
class Sources:
    """`files` pairs each path below `root` with its text."""

    root: str
    files: tuple[tuple[str, str], ...]

    @staticmethod
    def read(root: Path, paths: Iterable[Path]) -> "Sources":
        """These files of one folder, and all that they import from it."""
        return Sources.of(root, {path.relative_to(root).as_posix(): read_text(path) for path in paths})

    @staticmethod
    def of(root: Path, given: Mapping[str, str]) -> "Sources":
        """These texts, by their paths below the folder, and all that they import from it."""
        texts, waiting = dict(given), list(given.values())
        for text in waiting:
            for path in (file for name in set(imported_names(text)) for file in files_of(name, root)):
                if (relative := path.relative_to(root).as_posix()) not in texts:
                    texts[relative] = read_text(path)
                    waiting.append(texts[relative])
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

    def forget(self) -> None:
        """Let `module` run the files afresh."""
        package = self.package
        for name in [name for name in sys.modules if name.partition(".")[0] == package]:
            del sys.modules[name]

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
        self._first_path = set(sys.path)
        self._importlib = ModuleType("importlib")
        vars(self._importlib).update(__getattr__=partial(getattr, importlib), import_module=self._import_module)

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

    def _is_beside(self, name: str, importer: str = "") -> bool:
        top = name.partition(".")[0]
        private = f"{self._package}.{top}"
        if not (private in self._files or self._is_package(private)):
            return False
        if private == importer and top in sys.stdlib_module_names:  # a `statistics.py` that imports `statistics`
            return False
        put_first = list(takewhile(lambda entry: entry not in self._first_path, sys.path))
        rival = getattr(PathFinder.find_spec(top, put_first), "origin", None) if put_first else None
        return not rival or Path(rival.removesuffix("__init__.py")).resolve().parent == Path(self._root)

    def _import_module(self, name: str, package: str | None = None) -> ModuleType:
        return import_module(f"{self._package}.{name}" if self._is_beside(name) else name, package)

    def _import(self, name: str, globals: Any = None, locals: Any = None, fromlist: Any = (), level: int = 0) -> Any:
        if level or not self._is_beside(name, (globals or {}).get("__name__", "")):
            module = builtins.__import__(name, globals, locals, fromlist, level)
            return self._importlib if module is importlib else module
        module = builtins.__import__(f"{self._package}.{name}", globals, locals, fromlist)
        return module if fromlist else sys.modules[f"{self._package}.{name.partition('.')[0]}"]

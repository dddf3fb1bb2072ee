"""Users' own statistics and maps, from the files that --define names."""

import ast
import inspect
import os
import re
import sys
import threading
from collections.abc import Container, Iterable, Iterator
from contextlib import redirect_stdout
from pathlib import Path
from types import ModuleType
from typing import Any

from attrs import evolve, frozen

from schett.expressions.defined import Defined, as_value
from schett.expressions.typing_rules import BUILT_IN
from schett.model import OPERATIONS, InputError, Object
from schett.model.dependencies import fingerprints, is_library, watching
from schett.model.notation.files import read_text
from schett.model.sources import Sources

__all__ = ["Defined", "Definitions", "as_value"]
Paths = str | os.PathLike[str] | Iterable[str | os.PathLike[str]] | None


@frozen
class _Entry:
    """A function of the file `origin`. It is `written` there, or else `unasked` if a library's `*` brought it."""

    defined: Defined
    origin: str
    written: bool
    unasked: bool


@frozen
class _Loaded:
    entries: list[_Entry]
    fingerprints: tuple[tuple[str, str], ...]


@frozen
class _Folder:
    """The files `named` in one folder. `others` are the fingerprints of what they read from elsewhere."""

    sources: Sources
    named: tuple[str, ...]
    others: tuple[tuple[str, str], ...] = ()

    @staticmethod
    def read(root: Path, texts: dict[str, str]) -> "_Folder":
        folder = _Folder(Sources.of(root, texts), tuple(sorted(texts)))
        return evolve(folder, others=_load(folder, afresh=True).fingerprints)

    def entries(self) -> list[_Entry]:
        loaded = _load(self)
        if loaded.fingerprints != self.others:
            loaded = _load(self, afresh=True)
        if changed := set(loaded.fingerprints) ^ set(self.others):
            raise InputError(f"{min(changed)[0]}, which {self.named[0]} reads, is not the same in every process")
        return loaded.entries


_loaded: dict[tuple[Sources, tuple[str, ...]], _Loaded] = {}
_loading = threading.RLock()  # a Dask worker has threads


def _load(folder: _Folder, afresh: bool = False) -> _Loaded:
    key = folder.sources, folder.named
    with _loading:
        if afresh or key not in _loaded:
            folder.sources.forget()
            with watching(folder.sources) as others, redirect_stdout(sys.stderr):
                modules = {file: folder.sources.module(file) for file in folder.named}
            texts = [*dict(folder.sources.files).values(), *(read_text(m) for m in others if m.suffix == ".py")]
            unasked = _unasked(texts)
            entries = [entry for file in modules for entry in _entries(folder.sources, file, modules[file], unasked)]
            _loaded[key] = _Loaded(entries, fingerprints(others))
        return _loaded[key]


def _unasked(texts: Iterable[str]) -> dict[str, Any]:
    """What `from library import *` brings into the texts, and none of them imports by name."""
    found, named = dict[str, Any](), set[str]()
    for node in (node for text in texts for node in _nodes(text) if isinstance(node, ast.ImportFrom)):
        named |= {alias.asname or alias.name for alias in node.names}
        module = sys.modules.get(node.module or "")
        if node.names[0].name == "*" and module and is_library(getattr(module, "__file__", None) or os.__file__):
            found |= vars(module)
    return {name: value for name, value in found.items() if name not in named}


def _nodes(text: str) -> Iterator[ast.AST]:
    try:
        return ast.walk(ast.parse(text))
    except (SyntaxError, ValueError):  # in a file that was never imported
        return iter(())


def _entries(sources: Sources, file: str, module: ModuleType, unasked: dict[str, Any]) -> list[_Entry]:
    texts, entries = dict(sources.files), []
    if file.endswith(".sage") and any(isinstance(node, ast.BitXor) for node in _nodes(texts[file])):
        raise InputError(f"{file} would run as plain Python, in which `^` is not a power; write `**`")
    for name, value in vars(module).items():
        if not callable(value) or name.startswith("_") or isinstance(value, Object):
            continue
        written, starred = getattr(value, "__module__", "") == module.__name__, unasked.get(name) is value
        # Sage's permutations and variables can be called, and `p(1)` must still be about the object.
        if written or len(name) > 1 or (not starred and not hasattr(value, "parent") and not hasattr(value, "__len__")):
            entries.append(_Entry(Defined.of(name, value), str(Path(sources.root, file)), written, starred))
    if not entries:
        raise InputError(f"{file} defines no function")
    return entries


def _same(first: Any, second: Any) -> bool:
    """A module that two folders import is run for each."""
    if inspect.isfunction(first) and inspect.isfunction(second) and not first.__closure__:
        return (first.__code__, inspect.getfile(first)) == (second.__code__, inspect.getfile(second))
    return first is second


@frozen
class Definitions:
    """Files of functions. Their text travels with them, so that a worker on another machine needs no copy.

    `path` and `source` are those of the first file.
    """

    path: str = ""
    source: str = ""
    _folders: tuple[_Folder, ...] = ()

    @staticmethod
    def read(path: Paths) -> "Definitions":
        """One file or several. They are run, and refused if two give different functions one name."""
        paths = [os.fspath(each) for each in ([path] if isinstance(path, str | os.PathLike) else path or []) if each]
        texts, folders = {each: read_text(each) for each in dict.fromkeys(paths)}, dict[Path, dict[str, str]]()
        for each, text in texts.items():
            file = Path(each).resolve() if Path(each).is_file() else Path.cwd() / f"<{Path(each).name}>"
            folders.setdefault(file.parent, {})[file.name] = text
        if not paths:
            return Definitions()
        found = Definitions(paths[0], texts[paths[0]], tuple(map(_Folder.read, folders, folders.values())))
        found._entries()
        return found

    def _entries(self) -> dict[str, _Entry]:
        folders, found = self._folders, dict[str, _Entry]()
        if self.path and not folders:
            folders = (_Folder.read(Path(self.path).resolve().parent, {Path(self.path).name: self.source}),)
        for entry in sorted((entry for folder in folders for entry in folder.entries()), key=lambda e: e.unasked):
            first = found.setdefault(name := entry.defined.name, entry)
            if not entry.unasked and not _same(first.defined.function, entry.defined.function):
                raise InputError(
                    f"`{name}` is defined in both {first.origin} and {entry.origin}; rename one, or call it `_{name}`"
                )
        return found

    def functions(self, built_in: Container[str] = ()) -> dict[str, Defined]:
        """By name. They hide built-in names, except that what `from library import *` brings in hides none."""
        return {
            name: entry.defined
            for name, entry in self._entries().items()
            if not (entry.unasked and (name in built_in or name in OPERATIONS or name in BUILT_IN))
        }

    def _digests(self) -> list[list[str]]:
        """Of the files, and of all that they import or read."""
        return sorted([each.sources.digest, *each.named, *map(":".join, each.others)] for each in self._folders)

    def identity(self, *texts: str | None) -> dict[str, Any]:
        """What a checkpoint of these expressions must share. Version 1 has only `definitions`, the text of one file."""
        called, entries = set(re.findall(r"(\w+)\(", " ".join(filter(None, texts)))), self._entries()
        # The first release passed over imported functions, so its checkpoints hold a built-in's values instead.
        imported = any(
            name in called and not entries[name].written and own.function is not OPERATIONS.get(name)
            for name, own in self.functions().items()
        )
        if imported or sum(len(folder.named) for folder in self._folders) > 1:
            return {"definitions": self._digests()}
        alone = all(len(folder.sources.files) + len(folder.others) == 1 for folder in self._folders)
        return {"definitions": self.source} | ({} if alone else {"imports": self._digests()})

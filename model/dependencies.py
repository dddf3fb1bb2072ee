"""What a user's files rest on and do not carry: their modules elsewhere on the path, and the data that they load."""

import hashlib
import os
import sys
import sysconfig
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from functools import cache
from importlib.util import find_spec, source_from_cache
from pathlib import Path
from traceback import walk_stack
from typing import Any

from schett.model.sources import ANY_NAME, Sources, files_of, imported_names

_opened: ContextVar[set[Path] | None] = ContextVar("opened", default=None)  # other threads open files too
_left_behind: set[str] = set()


@cache
def is_library(file: str) -> bool:
    """Whether the file belongs to Python, to an installed package or to the system."""
    model, path = Path(__file__).resolve().parent, Path(file).resolve()
    ours: list[str | Path] = [
        model,
        model.with_name("properties"),
        model.with_name("strategies"),
        *sys.modules["schett"].__path__,
    ]
    system = [sysconfig.get_path("stdlib"), "/proc", "/sys", "/etc", "/usr/share"]
    installed = not {"site-packages", "dist-packages"}.isdisjoint(path.parts)
    return (
        installed
        or file.startswith("<frozen")
        or any(path.is_relative_to(Path(top).resolve()) for top in [*ours, *system])
    )


def _notice(event: str, arguments: tuple[Any, ...]) -> None:
    if event != "open" or (opened := _opened.get()) is None:
        return
    if isinstance(arguments[0], int) or arguments[2] & (os.O_WRONLY | os.O_RDWR):
        return
    # What a library reads as it is imported, such as its cache, is not the user's.
    running = (frame.f_code for frame, _ in walk_stack(sys._getframe()) if frame.f_code.co_name == "<module>")
    if not is_library(next((code.co_filename for code in running), __file__)):
        path = os.fsdecode(arguments[0])
        with suppress(ValueError):
            path = source_from_cache(path)
        opened.add(Path(path).resolve())


@cache
def _listen() -> None:
    sys.addaudithook(_notice)  # it can never be removed


def _files_on_the_path(name: str, added: list[str]) -> list[Path]:
    if name == ANY_NAME:
        return [file for folder in added for file in files_of(name, Path(folder))]
    with suppress(ImportError, ValueError):
        if spec := find_spec(name):
            places = spec.submodule_search_locations or ([spec.origin] if spec.origin and spec.has_location else [])
            own = [Path(place) for place in places if not is_library(place)]
            return [file for place in own for file in (place.rglob("*.py") if place.is_dir() else [place])]
    return []


def _importable(names: Iterable[str], added: list[str]) -> dict[Path, str]:
    """The user's files behind these names, and behind the names in those. A function may import them only later."""
    found, waiting = dict[Path, str](), list(set(names))
    for name in waiting:
        for file in _files_on_the_path(name, added):
            found[file.resolve()] = name
            with suppress(OSError):
                waiting += set(imported_names(file.read_text("utf-8", "replace"))) - set(waiting)
    return found


def _evict() -> None:
    """Drop the user's modules that earlier loads brought in: they may be stale, or another folder's."""
    modules = {name: module for name, module in sys.modules.copy().items() if name.partition(".")[0] in _left_behind}
    files = {name: str(getattr(module, "__file__", None) or "") for name, module in modules.items()}
    own = {name.partition(".")[0] for name, file in files.items() if file and not is_library(file)}
    compiled = {name.partition(".")[0] for name, file in files.items() if file and not file.endswith(".py")}
    for name in modules:
        if name.partition(".")[0] in own - compiled:  # an extension cannot be imported twice
            del sys.modules[name]
    _left_behind.clear()


@contextmanager
def watching(sources: Sources) -> Iterator[set[Path]]:
    """Load the sources within this. Afterwards the set holds the user's other files that they read or may import."""
    _listen()
    _evict()
    modules, path, caching = set(sys.modules), list(sys.path), sys.dont_write_bytecode
    token = _opened.set(files := set[Path]())
    sys.path.append(sources.root)
    sys.dont_write_bytecode = True  # a cached copy can outlive an edit made within the same second
    try:
        yield files
    finally:
        _opened.reset(token)
        sys.dont_write_bytecode = caching
        if sources.root in sys.path:
            sys.path.remove(sources.root)
        _left_behind.update(name for name in set(sys.modules) - modules if not name.startswith("schett"))
    carried = {file.partition("/")[0].removesuffix(".py") for file, _ in sources.files}
    names = {name for _, text in sources.files for name in imported_names(text)} - carried
    later = _importable(names, [entry for entry in sys.path if entry not in path and not is_library(entry)])
    _left_behind.update(set(later.values()) - modules)
    files.update(later)
    files -= {Path(sources.root, name) for name, _ in sources.files}
    files -= {file for file in files if is_library(str(file)) or not file.is_file()}


def fingerprints(files: Iterable[Path]) -> tuple[tuple[str, str], ...]:
    """The name and digest of each file that is still there. They do not depend on where it is."""
    found = []
    for path in files:
        with suppress(OSError), path.open("rb") as file:
            found.append((path.name, hashlib.file_digest(file, "sha256").hexdigest()))
    return tuple(sorted(found))

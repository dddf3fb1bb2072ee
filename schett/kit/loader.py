"""From what --spec names to a specification."""

import hashlib
import re
from functools import cache
from importlib import import_module
from pathlib import Path

from schett.kit.collection import collect
from schett.kit.specification import Specification, built_in, modules_of
from schett.model import InputError
from schett.model.dependencies import fingerprints, watching
from schett.model.sources import Sources

Spec = Specification | str | Path | None
_SHIPPED = {"": "schett.properties", "classics": "schett.properties.classics"}


@cache
def _shipped(name: str) -> Specification:
    return collect(modules_of(import_module(_SHIPPED[name])), name, reference=(_shipped, (name,)), argument=name)


def files_in(folder: Path) -> list[Path]:
    """The Python files of a specification, with `test_2` before `test_10`."""

    def order(path: Path) -> list[int | str]:
        return [int(part) if i % 2 else part for i, part in enumerate(re.split("([0-9]+)", path.name))]

    found = (path for path in folder.glob("[!.]*.py") if path.name not in ("conftest.py", "setup.py", "__main__.py"))
    return sorted(sorted(found), key=order)


@cache
def _from_sources(sources: Sources, files: tuple[str, ...], title: str, argument: str) -> Specification:
    with watching(sources) as elsewhere:
        modules = [sources.module(file) for file in files]
    digest = hashlib.sha256(repr((sources.digest, fingerprints(elsewhere))).encode()).hexdigest()
    reference = _from_sources, (sources, files, title, argument)
    spec = collect(modules, title, reference=reference, argument=argument, digest=digest)
    if not (spec.claims or spec.own_operations or spec.own_series):
        raise InputError(f"{argument} declares no family, statistic, map or claim; `schett new DIR` writes an example")
    return spec


def load(spec: Spec = None) -> Specification:
    """The specification in a Python file or a folder of them, or `"classics"`. Without an argument, the paper's."""
    if isinstance(spec, Specification):
        return spec
    if spec is None or spec == "classics":
        return _shipped(spec or "")
    if not str(spec) or not (path := Path(spec)).exists():
        raise InputError(f"there is no specification {str(spec)!r}; give a Python file, a folder of them, or classics")
    if not path.is_dir() and path.suffix != ".py":
        raise InputError(f"{spec} is not a Python file; give one, a folder of them, or classics")
    root, paths = (path, files_in(path)) if path.is_dir() else (path.parent, [path])
    names = tuple(each.name for each in paths)
    return _from_sources(Sources.read(root, paths), names, path.resolve().stem, str(spec))


def vocabulary(spec: Spec = None) -> Specification:
    """Like `load`, for a tool that needs only names: without an argument it imports no claims."""
    return built_in() if spec is None else load(spec)

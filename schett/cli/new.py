"""The command `new`."""

import shlex
from argparse import Namespace
from importlib.resources import files
from pathlib import Path

from schett.model import InputError


def new(options: Namespace) -> int:
    if options.spec:
        raise InputError("`new` writes a specification and reads none, so leave out --spec")
    folder = Path(options.folder)
    if not options.folder or (folder.exists() and (not folder.is_dir() or any(folder.glob("[!.]*")))):
        raise InputError(f"{options.folder!r} is not a new or empty folder; nothing was written")
    folder.mkdir(parents=True, exist_ok=True)
    spec = shlex.quote(f"./{folder}" if str(folder) == "classics" or str(folder).startswith("-") else str(folder))
    for template in files("schett.cli").joinpath("starter").iterdir():
        text = template.read_text(encoding="utf-8").replace("DIR", spec)
        (folder / template.name.removesuffix(".txt")).write_text(text, encoding="utf-8")
    print(f"Wrote a specification in {folder}. Its README.md has more to try after\n  schett check --spec {spec}")
    return 0

"""The parser of the whole command line."""

import argparse
from argparse import ArgumentParser
from importlib import import_module
from pkgutil import iter_modules
from typing import Any

from schett.cli import options


class _Version(argparse.Action):
    def __call__(self, parser: ArgumentParser, *_: Any) -> None:
        from importlib.metadata import version

        print(f"catalan-schett {version('catalan-schett')}")
        parser.exit()


class _Intermixed(ArgumentParser):
    """A command whose options may stand between its arguments."""

    _parsing = False

    def parse_known_args(self, args: Any = None, namespace: Any = None) -> Any:
        if self._parsing:
            return super().parse_known_args(args, namespace)
        self._parsing = True
        return self.parse_known_intermixed_args(args, namespace)


def parser() -> ArgumentParser:
    about = "An executable specification of Lin, Liu and Yan's paper on the Catalan–Schett polynomials."
    statuses = "Exit status: 0 it holds, or done; 1 a counterexample or a failed check; 2 bad usage or input."
    top = ArgumentParser(prog="schett", description=about, epilog=statuses, allow_abbrev=False)
    top.add_argument("--version", action=_Version, nargs=0, help="show the version and exit")
    commands = top.add_subparsers(metavar="COMMAND", required=True, parser_class=_Intermixed)

    def command(name: str, run: str, does: str, json: bool = True) -> ArgumentParser:
        added = commands.add_parser(name, help=does, description=f"{does[0].upper()}{does[1:]}.", allow_abbrev=False)
        added.set_defaults(run=run)
        added.add_argument("--spec", metavar="PATH", help="a specification's file or folder, or classics")
        if json:
            added.add_argument("--json", action="store_true", help="print JSON alone")
        return added

    for module in sorted(name for _, name, _ in iter_modules(options.__path__) if name != "shared"):
        import_module(f"schett.cli.options.{module}").add(command)
    return top

"""The parser of the whole command line."""

import argparse
from argparse import ArgumentParser
from importlib import import_module
from pkgutil import iter_modules
from typing import Any

from schett.cli import options

_PURPOSES = {
    "Try a conjecture": "refute compare table",
    "Find one": "identify discover classify",
    "Generating functions": "derive series equation",
    "A paper as claims that run": "check claims report new",
    "Check an implementation": "gate",
    "Objects": "names apply count list sample draw",
}
_EPILOG = """\
Without --spec the claims are those of Lin, Liu and Yan's paper on the Catalan–Schett polynomials.
Exit status: 0 it holds, or done; 1 a counterexample, a failed check, or nothing found; 2 bad input, or no verdict."""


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


def _overview(summaries: dict[str, str]) -> str:
    lines = []
    for purpose, names in _PURPOSES.items():
        lines += ["", f"{purpose}:", *(f"  {name:<10}{summaries[name]}" for name in names.split() if name in summaries)]
    return "\n".join(lines)


def parser() -> ArgumentParser:
    top = ArgumentParser(
        prog="schett",
        usage="schett COMMAND …    (schett COMMAND --help says more)",
        epilog=_EPILOG,
        formatter_class=argparse.RawDescriptionHelpFormatter,
        allow_abbrev=False,
    )
    top.add_argument("--version", action=_Version, nargs=0, help="show the version and exit")
    commands = top.add_subparsers(
        prog="schett", metavar="COMMAND", required=True, parser_class=_Intermixed, help=argparse.SUPPRESS
    )
    summaries: dict[str, str] = {}

    def command(name: str, run: str, does: str, json: bool = True) -> ArgumentParser:
        summaries[name] = does
        added = commands.add_parser(name, description=f"{does[0].upper()}{does[1:]}.", allow_abbrev=False)
        added.set_defaults(run=run)
        added.add_argument("--spec", metavar="PATH", help="a specification's file or folder, or classics")
        if json:
            added.add_argument("--json", action="store_true", help="print JSON alone")
        return added

    for module in sorted(name for _, name, _ in iter_modules(options.__path__) if name != "shared"):
        import_module(f"schett.cli.options.{module}").add(command)
    top.description = f"Check, refute and discover claims of enumerative combinatorics.\n{_overview(summaries)}"
    return top

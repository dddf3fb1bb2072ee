"""`names`."""

from schett.cli.options.shared import Command


def add(command: Command) -> None:
    names = command("names", "names.names", "list or search the families, statistics, maps and series")
    names.add_argument("words", nargs="*", metavar="WORD", help="what to look for in names, definitions and sources")

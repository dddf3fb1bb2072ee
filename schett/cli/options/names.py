"""`names`."""

from schett.cli.options.shared import Command


def add(command: Command) -> None:
    command("names", "names.names", "list the families, statistics, maps and series")

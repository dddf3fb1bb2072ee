"""`count`, `list` and `sample`."""

from schett.cli.options.shared import Command, natural


def add(command: Command) -> None:
    for name, does in (("count", "count"), ("list", "list"), ("sample", "draw uniformly from")):
        each = command(name, f"members.{name}_members", f"{does} the members of a family")
        each.add_argument("family", metavar="FAMILY")
        each.add_argument("size", type=natural, metavar="N")
    each.add_argument("--count", type=natural, default=1, metavar="K")
    each.add_argument("--seed", type=int, metavar="S")

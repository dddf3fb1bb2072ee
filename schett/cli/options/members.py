"""`count`, `list` and `sample`."""

from schett.cli.options.shared import Command, natural


def add(command: Command) -> None:
    count, listing, sample = (
        command(name, f"members.{name}_members", f"{does} the members of a family")
        for name, does in (("count", "count"), ("list", "list"), ("sample", "draw uniformly from"))
    )
    for each in (count, listing, sample):
        each.add_argument("family", metavar="FAMILY")
        each.add_argument("size", type=natural, metavar="N")
    for each in (count, listing):
        each.add_argument("--where", action="append", default=[], metavar="CONDITION", help="restricts the family")
        each.add_argument("--define", action="append", metavar="FILE.py", help="your own functions, for --where")
    count.add_argument("--jobs", type=natural, metavar="J", help="default: one for each core")
    count.add_argument("--scheduler", metavar="ADDRESS", help="run on this Dask cluster")
    count.add_argument("--checkpoint", metavar="FILE", help="record progress here, and resume from it")
    sample.add_argument("--count", type=natural, default=1, metavar="K")
    sample.add_argument("--seed", type=int, metavar="S")

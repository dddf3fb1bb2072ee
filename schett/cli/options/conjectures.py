"""`refute`, `table` and `compare`."""

from schett.cli.options.shared import Command, formats, natural, seconds, sizes


def add(command: Command) -> None:
    refute = command("refute", "conjectures.refute", "find the smallest counterexample to a statement")
    table = command("table", "conjectures.table", "tabulate a joint distribution")
    compare = command("compare", "conjectures.compare", "find the first size at which two distributions differ")
    for each in (refute, table, compare):
        each.add_argument("family", metavar="FAMILY")
    refute.add_argument("statement", metavar="STATEMENT")
    refute.add_argument("--max-size", type=natural, metavar="N", help="of random objects; default: 1000")
    refute.add_argument(
        "--polynomial", metavar="'EXPR'", help="the statement is about P, the distribution of EXPR at each size"
    )
    refute.add_argument("--seed", type=int, default=0)
    table.add_argument("sizes", type=sizes, metavar="N", help="a size, or a range such as 1..8")
    table.add_argument("expressions", metavar="'EXPR, …'")
    formats(table, "grid", "polynomial", "latex", "csv", "json")
    compare.add_argument("expressions", metavar="'EXPR, …'")
    compare.add_argument("other_family", metavar="FAMILY")
    compare.add_argument("other_expressions", metavar="'EXPR, …'")
    refute.add_argument("--min-size", type=natural, metavar="N", help="default: 0, or 1 with --polynomial")
    compare.add_argument("--min-size", type=natural, default=0, metavar="N")
    for each in (refute, compare):
        each.add_argument("--up-to", type=natural, metavar="N", help="the last size to visit in full")
        each.add_argument("--seconds", type=seconds, default=10, help="the time budget without --up-to; default: 10")
    for each in (refute, table, compare):
        twice = "; give it twice for one on each side" * (each is compare)
        each.add_argument(
            "--where", action="append", default=[], metavar="CONDITION", help=f"restricts the family{twice}"
        )
        each.add_argument(
            "--define", action="append", metavar="FILE.py", help="your own statistics and maps; may be repeated"
        )
        each.add_argument("--jobs", type=natural, metavar="J", help="default: one for each core")
        each.add_argument("--scheduler", metavar="ADDRESS", help="run on this Dask cluster")
        each.add_argument("--checkpoint", metavar="FILE", help="record progress here, and resume from it")

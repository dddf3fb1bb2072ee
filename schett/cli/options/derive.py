"""`derive`."""

from schett.cli.options.shared import Command, formats, natural, seconds


def add(command: Command) -> None:
    derive = command("derive", "derive.derive", "find the generating function of one or two statistics")
    derive.add_argument("family", metavar="FAMILY", help="av123 to av321, binary_tree, plane_tree or dyck")
    derive.add_argument("expressions", metavar="'EXPR[, EXPR]'", help="the exponent of x, and that of y")
    derive.add_argument("--define", action="append", metavar="FILE.py", help="your own statistics; may be repeated")
    formats(derive, "text", "latex", "json")
    for flag, default, says in (
        ("--order", 10, "the last power of t"),
        ("--min-size", 0, "the first size in the series; the paper's G and M start at 1"),
        ("--max-rank", 32, "give up on a recurrence of higher rank"),
        ("--repeats", 350, "the recurrence is checked on runs this long, and on objects 32 times as large"),
        ("--equation-seconds", 20, "the time for elimination, and again for a guess; 0 asks for no equation"),
        ("--seed", 0, "for the random objects"),
    ):
        derive.add_argument(flag, type=natural, default=default, metavar="N", help=f"{says}; default: {default}")
    derive.add_argument("--seconds", type=seconds, default=120, help="the time for all but the equation; default: 120")

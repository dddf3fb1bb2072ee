"""`identify`, `discover` and `classify`."""

from schett.cli.options.shared import Command, natural, parentheses, seconds


def add(command: Command) -> None:
    identify = command("identify", "discover.identify", "name the statistic or map behind a table of values")
    identify.add_argument("family", metavar="FAMILY")
    identify.add_argument("file", metavar="FILE", help="rows of an object and its value; - is standard input")
    identify.add_argument("--column", metavar="HEADING", help="of the values, in a table with more than two")
    parentheses(identify)
    discover = command("discover", "discover.discover", "find equidistributions, or what a map carries to what")
    discover.add_argument("families", nargs="*", metavar="FAMILY", help="two; or with --map, the one that it acts on")
    discover.add_argument("--map", metavar="NAME", help="a map, or a composite such as 'Upsilon(inverse(p))'")
    discover.add_argument("--most", type=natural, default=12, metavar="K", help="findings to show; default: 12")
    classify = command("classify", "discover.classify", "sort pattern classes into symmetry classes and Wilf classes")
    classify.add_argument("families", nargs="*", metavar="FAMILY", help="these, in place of --length")
    classify.add_argument("--length", metavar="K[,K…]", help="of the patterns that each class avoids")
    classify.add_argument("--by", metavar="'EXPR, …'", help="sort by this distribution, and not by number")
    for each in (discover, classify):
        each.add_argument("--up-to", type=natural, metavar="N", help="the last size to visit in full")
    for each, budget in ((identify, 60), (discover, 15), (classify, 30)):
        each.add_argument("--seconds", type=seconds, default=budget, help=f"the time budget; default: {budget}")
        each.add_argument("--define", action="append", metavar="FILE.py", help="your own statistics and maps")
        each.add_argument("--as-claims", metavar="FILE.py", help="write the findings as a specification")

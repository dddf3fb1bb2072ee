"""`series` and `equation`."""

from schett.cli.options.shared import Command, formats, natural


def add(command: Command) -> None:
    series = command("series", "series.series", "expand a generating function")
    series.add_argument("name", metavar="NAME", help="G, M, C, S, or another from `schett names`")
    series.add_argument("--order", type=natural, default=10, metavar="N", help="the last power of t; default: 10")
    formats(series, "text", "latex", "csv", "json", "oeis")
    equation = command("equation", "series.equation", "check, repair or guess an algebraic equation")
    equation.add_argument("name", metavar="NAME", help="a series; with --terms, any letter for yours")
    equation.add_argument(
        "file", nargs="?", metavar="FILE", help="the equation, or - for standard input; default: guess one"
    )
    equation.add_argument("--printed", choices=["1.1", "3.7", "3.8"], help="in place of FILE, the paper's equation")
    equation.add_argument("--terms", metavar="FILE", help="your own coefficients, from t^0 on")
    equation.add_argument("--symbol", help="what the equation calls the series; default: NAME")
    equation.add_argument("--order", type=natural, metavar="N", help="default: 40 exactly, and 300 at random points")
    for each in (series, equation):
        each.add_argument(
            "--at", action="append", default=[], metavar="y=VALUE", help="substitute first, as in y=1 or y=x"
        )

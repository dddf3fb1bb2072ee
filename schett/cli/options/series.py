"""`series` and `equation`."""

import re
from argparse import ArgumentTypeError

from schett.cli.options.shared import Command, formats, natural, seconds


def _variables(text: str) -> tuple[str, ...]:
    names = tuple(name.strip() for name in text.split(","))
    if len(set(names)) < len(names) or len(names) > 3 or not all(re.fullmatch(r"[^\W\d_]\w{0,19}", n) for n in names):
        raise ArgumentTypeError(f"{text[:40]!r} is not up to three different names, as in z,q")
    return names


def _index(text: str) -> int:
    return -natural(text[1:]) if text.startswith("-") else natural(text)


def add(command: Command) -> None:
    series = command("series", "series.series", "expand a generating function")
    series.add_argument("name", metavar="NAME", help="G, M, C, S, or another from `schett names`")
    series.add_argument("--order", type=natural, metavar="N", help="the last power of t; default: 10")
    formats(series, "text", "latex", "csv", "json", "oeis")
    equation = command("equation", "series.equation", "check, prove, repair or guess an algebraic equation")
    equation.add_argument("name", metavar="NAME", help="a series; with --terms, any letter for yours")
    equation.add_argument(
        "file", nargs="?", metavar="FILE", help="the equation, or - for standard input; default: guess one"
    )
    equation.add_argument("--printed", choices=["1.1", "3.7", "3.8"], help="in place of FILE, the paper's equation")
    equation.add_argument("--terms", metavar="FILE", help="your own series: a list, b-file, triangle or expansion")
    equation.add_argument(
        "--offset", type=_index, metavar="N", help="the order of the first term; default: its index, or 0"
    )
    equation.add_argument("--layout", choices=["sequence", "indexed", "triangle"], help="what the lines of terms are")
    equation.add_argument("--thousands", choices=["yes", "no"], help="whether 1,430 and 1 430 are one term")
    equation.add_argument(
        "--variables", type=_variables, default=(), metavar="z,q,u", help="what the equation calls t, x and y"
    )
    equation.add_argument("--prove", action="store_true", help="decide every order, from the system of the series")
    equation.add_argument("--seconds", type=seconds, default=120.0, metavar="S", help="limit on a proof; default: 120")
    equation.add_argument("--symbol", help="what the equation calls the series; default: NAME")
    equation.add_argument("--order", type=natural, metavar="N", help="default: 40 exactly, and 300 at random points")
    for each in (series, equation):
        each.add_argument(
            "--at", action="append", default=[], metavar="y=VALUE", help="substitute first, as in y=1 or y=x"
        )

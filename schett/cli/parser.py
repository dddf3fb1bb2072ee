"""The commands and their options."""

import argparse
import re
from argparse import ArgumentParser, ArgumentTypeError
from collections.abc import Callable
from typing import Any

Command = Callable[..., ArgumentParser]


def _natural(text: str) -> int:
    if not re.fullmatch(r"[0-9]{1,18}", text):
        raise ArgumentTypeError(f"{text[:40]!r} is not a whole number from 0 up, of at most 18 digits")
    return int(text)


def _sizes(text: str) -> int | range:
    first, *rest = map(_natural, re.split(r"(?<=.)(?:\.\.|-|:)", text, maxsplit=1))
    return range(first, rest[0] + 1) if rest else first


def _seconds(text: str) -> float:
    if not re.fullmatch(r"[0-9]{0,9}\.?[0-9]{1,9}", text) or not float(text):
        raise ArgumentTypeError(f"{text[:40]!r} is not a number of seconds above 0")
    return float(text)


def _parentheses(command: ArgumentParser) -> None:
    command.add_argument("--parentheses", choices=["cycles", "one-line"], help="what (1,3,2) means")


def _formats(command: ArgumentParser, *names: str) -> None:
    command.add_argument("--format", choices=names, default=names[0], help=f"default: {names[0]}")
    for name in set(names[1:]) - {"json"}:
        command.add_argument(f"--{name}", dest="format", action="store_const", const=name, help=argparse.SUPPRESS)


def _claims(command: Command) -> None:
    check = command("check", "claims.check", "run the paper's claims, in parallel")
    report = command("report", "claims.report", "run the claims, and write the specification as web pages", json=False)
    for each in (check, command("claims", "claims.claims", "list the claims"), report):
        each.add_argument("labels", nargs="*", metavar="LABEL", help="'Lemma 2.8', 2.8, a claim's name, or errata")
    for each in (check, report):
        each.add_argument("--profile", choices=["quick", "standard", "deep"], default="standard")
        each.add_argument("--seed", type=int, help="makes the run repeatable")
        each.add_argument("--jobs", type=_natural, metavar="J", help="default: one for each core")
    check.add_argument("--on", metavar="OBJECT", help="check only this object, or size")
    report.add_argument("--out", required=True, metavar="DIR")


def _objects(command: Command) -> None:
    apply = command("apply", "objects.apply", "apply a statistic or map")
    apply.add_argument("name", metavar="NAME")
    apply.add_argument("objects", nargs="*", metavar="OBJECT", help="default: one a line from standard input")
    _parentheses(apply)
    for name, does in (("count", "count"), ("list", "list"), ("sample", "draw uniformly from")):
        each = command(name, f"objects.{name}_members", f"{does} the members of a family")
        each.add_argument("family", metavar="FAMILY")
        each.add_argument("size", type=_natural, metavar="N")
    each.add_argument("--count", type=_natural, default=1, metavar="K")
    each.add_argument("--seed", type=int, metavar="S")
    command("names", "objects.names", "list the families, statistics, maps and series")
    draw = command("draw", "objects.draw", "draw an object, or an object and its image", json=False)
    draw.add_argument("name", metavar="NAME", help="the object's family, a map to apply, or a statistic to highlight")
    draw.add_argument("object", metavar="OBJECT")
    draw.add_argument("--highlight", metavar="STATISTIC")
    _formats(draw, "text", "svg", "tikz")
    _parentheses(draw)


def _series(command: Command) -> None:
    series = command("series", "series.series", "expand a generating function")
    series.add_argument("name", metavar="NAME", help="G, M, C, S, or another from `schett names`")
    series.add_argument("--order", type=_natural, default=10, metavar="N", help="the last power of t; default: 10")
    _formats(series, "text", "latex", "csv", "json", "oeis")
    equation = command("equation", "series.equation", "check, repair or guess an algebraic equation")
    equation.add_argument("name", metavar="NAME", help="a series; with --terms, any letter for yours")
    equation.add_argument(
        "file", nargs="?", metavar="FILE", help="the equation, or - for standard input; default: guess one"
    )
    equation.add_argument("--printed", choices=["1.1", "3.7", "3.8"], help="in place of FILE, the paper's equation")
    equation.add_argument("--terms", metavar="FILE", help="your own coefficients, from t^0 on")
    equation.add_argument("--symbol", help="what the equation calls the series; default: NAME")
    equation.add_argument("--order", type=_natural, metavar="N", help="default: 40 exactly, and 300 at random points")
    for each in (series, equation):
        each.add_argument(
            "--at", action="append", default=[], metavar="y=VALUE", help="substitute first, as in y=1 or y=x"
        )


def _gate(command: Command) -> None:
    gate = command("gate", "gate.gate", "check your implementation against the paper; this runs your code")
    way = gate.add_mutually_exclusive_group(required=True)
    way.add_argument("--python", metavar="TARGET", help="a module's name or file")
    way.add_argument("--command", metavar="'PROGRAM ARGS'", help="a program that speaks the line protocol")
    way.add_argument("--table", metavar="FILE", help="recorded values of one operation")
    gate.add_argument(
        "--op", action="append", default=[], metavar="NAME", help="the table's operation; or check only this"
    )
    gate.add_argument("--theorems-only", action="store_true", help="allow another bijection than the paper's")
    gate.add_argument("--map", action="append", default=[], metavar="NAME=YOURS", help="your name for an operation")
    gate.add_argument("--zero-based", action="store_true", help="your permutations are on 0..n-1")
    gate.add_argument("--interpreter", metavar="PYTHON", help="the Python that loads TARGET")
    gate.add_argument("--up-to", type=_natural, metavar="N", help="try every object to this size; default: 6 to 8")
    gate.add_argument("--max-size", type=_natural, default=300, metavar="N", help="and some to this size; default: 300")
    gate.add_argument("--timeout", type=_seconds, default=5, metavar="SECONDS", help="for one answer; default: 5")
    gate.add_argument("--seed", type=int, default=0)
    gate.add_argument("--known-failures", metavar="FILE")
    gate.add_argument("--junit", metavar="FILE", help="also write JUnit XML")
    gate.add_argument("--html", metavar="FILE", help="also write a web page")
    _parentheses(gate)


def _conjectures(command: Command) -> None:
    refute = command("refute", "conjectures.refute", "find the smallest counterexample to a statement")
    table = command("table", "conjectures.table", "tabulate a joint distribution")
    compare = command("compare", "conjectures.compare", "find the first size at which two distributions differ")
    for each in (refute, table, compare):
        each.add_argument("family", metavar="FAMILY")
    refute.add_argument("statement", metavar="STATEMENT")
    refute.add_argument("--max-size", type=_natural, metavar="N", help="of random objects; default: 1000")
    refute.add_argument("--seed", type=int, default=0)
    table.add_argument("sizes", type=_sizes, metavar="N", help="a size, or a range such as 1..8")
    table.add_argument("expressions", metavar="'EXPR, …'")
    _formats(table, "grid", "polynomial", "latex", "csv", "json")
    compare.add_argument("expressions", metavar="'EXPR, …'")
    compare.add_argument("other_family", metavar="FAMILY")
    compare.add_argument("other_expressions", metavar="'EXPR, …'")
    for each in (refute, compare):
        each.add_argument("--up-to", type=_natural, metavar="N", help="the last size to visit in full")
        each.add_argument("--min-size", type=_natural, default=0, metavar="N")
        each.add_argument("--seconds", type=_seconds, default=10, help="the time budget without --up-to; default: 10")
    for each in (refute, table, compare):
        twice = "; give it twice for one on each side" * (each is compare)
        each.add_argument(
            "--where", action="append", default=[], metavar="CONDITION", help=f"restricts the family{twice}"
        )
        each.add_argument("--define", metavar="FILE.py", help="your own statistics and maps")
        each.add_argument("--jobs", type=_natural, metavar="J", help="default: one for each core")
        each.add_argument("--scheduler", metavar="ADDRESS", help="run on this Dask cluster")
        each.add_argument("--checkpoint", metavar="FILE", help="record progress here, and resume from it")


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


def parser() -> ArgumentParser:
    about = "An executable specification of Lin, Liu and Yan's paper on the Catalan–Schett polynomials."
    statuses = "Exit status: 0 it holds, or done; 1 a counterexample or a failed check; 2 bad usage or input."
    top = ArgumentParser(prog="schett", description=about, epilog=statuses, allow_abbrev=False)
    top.add_argument("--version", action=_Version, nargs=0, help="show the version and exit")
    commands = top.add_subparsers(metavar="COMMAND", required=True, parser_class=_Intermixed)

    def command(name: str, run: str, does: str, json: bool = True) -> ArgumentParser:
        added = commands.add_parser(name, help=does, description=f"{does[0].upper()}{does[1:]}.", allow_abbrev=False)
        added.set_defaults(run=run)
        if json:
            added.add_argument("--json", action="store_true", help="print JSON alone")
        return added

    for add in (_claims, _gate, _conjectures, _series, _objects):
        add(command)
    return top

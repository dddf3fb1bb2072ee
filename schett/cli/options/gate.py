"""`gate`."""

from schett.cli.options.shared import Command, natural, parentheses, seconds


def add(command: Command) -> None:
    gate = command(
        "gate", "gate.gate", "check your implementation against the paper or your own definitions; this runs your code"
    )
    way = gate.add_mutually_exclusive_group(required=True)
    way.add_argument("--python", metavar="TARGET", help="a module's name or file")
    way.add_argument("--command", metavar="'PROGRAM ARGS'", help="a program that speaks the line protocol")
    way.add_argument("--table", metavar="FILE", help="recorded values of one operation")
    gate.add_argument(
        "--op", action="append", default=[], metavar="NAME", help="the table's operation; or check only this"
    )
    gate.add_argument("--reference", metavar="FILE.py", help="compare with this file's functions of the same names")
    gate.add_argument("--family", help="the objects to try; it also picks the kind for a name such as des")
    gate.add_argument("--theorems-only", action="store_true", help="allow another bijection than the paper's")
    gate.add_argument("--map", action="append", default=[], metavar="NAME=YOURS", help="your name for an operation")
    gate.add_argument("--zero-based", action="store_true", help="your permutations are on 0..n-1")
    gate.add_argument("--interpreter", metavar="PYTHON", help="the Python that loads TARGET")
    gate.add_argument("--up-to", type=natural, metavar="N", help="try every object to this size; default: 6 to 8")
    gate.add_argument("--max-size", type=natural, default=300, metavar="N", help="and some to this size; default: 300")
    gate.add_argument("--timeout", type=seconds, default=5, metavar="SECONDS", help="for one answer; default: 5")
    gate.add_argument("--seed", type=int, default=0)
    gate.add_argument("--known-failures", metavar="FILE")
    gate.add_argument("--junit", metavar="FILE", help="also write JUnit XML")
    gate.add_argument("--html", metavar="FILE", help="also write a web page")
    parentheses(gate)

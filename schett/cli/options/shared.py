"""Types and options that several commands share."""

import argparse
import re
from argparse import ArgumentParser, ArgumentTypeError
from collections.abc import Callable

Command = Callable[..., ArgumentParser]


def natural(text: str) -> int:
    if not re.fullmatch(r"[0-9]{1,18}", text):
        raise ArgumentTypeError(f"{text[:40]!r} is not a whole number from 0 up, of at most 18 digits")
    return int(text)


def sizes(text: str) -> int | range:
    first, *rest = map(natural, re.split(r"(?<=.)(?:\.\.|-|:)", text, maxsplit=1))
    return range(first, rest[0] + 1) if rest else first


def seconds(text: str) -> float:
    if not re.fullmatch(r"[0-9]{0,9}\.?[0-9]{1,9}", text) or not float(text):
        raise ArgumentTypeError(f"{text[:40]!r} is not a number of seconds above 0")
    return float(text)


def parentheses(command: ArgumentParser) -> None:
    command.add_argument("--parentheses", choices=["cycles", "one-line"], help="what (1,3,2) means")


def formats(command: ArgumentParser, *names: str) -> None:
    command.add_argument("--format", choices=names, default=names[0], help=f"default: {names[0]}")
    for name in set(names[1:]) - {"json"}:
        command.add_argument(f"--{name}", dest="format", action="store_const", const=name, help=argparse.SUPPRESS)

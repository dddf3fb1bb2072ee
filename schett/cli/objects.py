"""The commands `apply` and `draw`."""

import re
import sys
from argparse import Namespace
from collections.abc import Callable, Iterable, Sequence
from contextlib import redirect_stdout, suppress
from functools import cache, partial
from importlib import import_module
from typing import Any

from schett.kit import Specification, vocabulary
from schett.model import Family, InputError, show
from schett.model.errors import shorten, suggestion
from schett.model.notation.data import noun, to_json
from schett.model.notation.files import read_objects, read_text
from schett.model.notation.reading import Reader
from schett.model.operations import Operation

Row = tuple[int, Any]  # an object, with the number of its line


def _note(text: str) -> None:
    print(f"schett: note: {text}", file=sys.stderr)


def _reader(options: Namespace) -> Reader:
    return Reader(options.parentheses, cache(_note))


def print_values(values: Iterable[Any], options: Namespace) -> int:
    sys.stdout.writelines(f"{(to_json if options.json else show)(value)}\n" for value in values)
    return 0


def _value(operation: Operation[Any, Any], member: Any) -> Any:
    try:
        with redirect_stdout(sys.stderr):  # what a user's function prints is not part of the answer
            return operation(member)
    except InputError:
        raise
    except (Exception, SystemExit) as error:
        cause = f"{type(error).__name__}: {error}"
        raise InputError(f"`{operation.symbol}` has no value at {shorten(show(member))}: {cause}") from None


def _reading(
    names: Specification, choices: Sequence[Operation[Any, Any]], text: str, read: Callable[[Family[Any]], list[Row]]
) -> tuple[Operation[Any, Any], list[Row]]:
    """Of the operations that share a symbol, the first that takes the objects.

    A mistyped object must not pass for one of another kind. So a later operation takes only members of a family,
    written as they print.
    """
    first, *others = choices
    try:
        return first, read(first.domain)
    except InputError:
        printed = re.sub(r"\s", "", text)
        for other in others:
            families = [each for each in names.families.values() if each.kind is other.domain.kind]
            with suppress(InputError):
                rows = read(other.domain)
                if all(show(member) in printed and any(member in each for each in families) for _, member in rows):
                    _note(
                        f"`{other.symbol}` is applied to the kind {noun(other.domain.kind)}; --family chooses another"
                    )
                    return other, rows
        raise


def _one(text: str, reader: Reader) -> Callable[[Family[Any]], list[Row]]:
    return lambda family: [(0, family.read(text, reader))]


def _lines(text: str, reader: Reader, family: Family[Any]) -> list[Row]:
    rows = list(read_objects(text, family.form, reader))
    for line, member in rows:
        try:
            family.accepted(member)
        except InputError as error:
            raise InputError(f"line {line}: {error}") from None
    return rows


def apply(options: Namespace) -> int:
    names, reader = vocabulary(options.spec), _reader(options)
    first = names.lookup(options.name, names.family(options.family).kind if options.family else None)
    choices = [first] if options.family else names.named(options.name)
    if options.objects:
        found = [_reading(names, choices, text, _one(text, reader)) for text in options.objects]
        return print_values([_value(operation, member) for operation, [(_, member)] in found], options)
    operation, rows = _reading(names, choices, text := read_text("-"), partial(_lines, text, reader))
    if not rows:
        raise InputError("no object came: give some as arguments, or one a line on standard input")
    for line, member in rows:
        try:
            print_values([_value(operation, member)], options)
        except InputError as error:
            raise InputError(f"line {line}: {error}") from None
    return 0


def draw(options: Namespace) -> int:
    from schett import drawing

    names, name, reader = vocabulary(options.spec), options.name, _reader(options)
    under, highlight = None, options.highlight
    if choices := names.named(name):
        operation, [(_, member)] = _reading(names, choices, options.object, _one(options.object, reader))
        under, highlight = (name, highlight) if operation.onto else (None, name)
    elif name in names.families or name.startswith("av"):
        member = names.family(name).read(options.object, reader)
    else:
        hint = suggestion(name, [*names.families, *(each.symbol for each in names.operations)])
        raise InputError(
            f"there is no family, map or statistic `{shorten(name)}`{hint or '; `schett names` lists them'}"
        )
    with redirect_stdout(sys.stderr):
        drawn = drawing.draw(member, under=under, highlight=highlight, spec=names)
    print(getattr(drawn, options.format)())
    return 0


def __getattr__(name: str) -> Any:
    """The commands that were released at this path."""
    if name in ("count_members", "list_members", "sample_members", "names"):
        return getattr(import_module(f"schett.cli.{name.rpartition('_')[2]}"), name)
    raise AttributeError(name)

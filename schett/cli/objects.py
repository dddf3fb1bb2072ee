"""The commands `apply` and `draw`."""

import sys
from argparse import Namespace
from collections.abc import Iterable, Sequence
from functools import cache
from typing import Any

from schett.kit import vocabulary
from schett.model import InputError, show
from schett.model.errors import shorten, suggestion
from schett.model.notation.data import to_json
from schett.model.notation.files import read_objects, read_text
from schett.model.notation.reading import Reader
from schett.model.operations import Operation


def _reader(options: Namespace) -> Reader:
    return Reader(options.parentheses, cache(lambda note: print(f"schett: note: {note}", file=sys.stderr)))


def print_values(values: Iterable[Any], options: Namespace) -> int:
    sys.stdout.writelines(f"{(to_json if options.json else show)(value)}\n" for value in values)
    return 0


def _value(operation: Operation[Any, Any], member: Any) -> Any:
    try:
        return operation(member)
    except InputError:
        raise
    except (Exception, SystemExit) as error:
        cause = f"{type(error).__name__}: {error}"
        raise InputError(f"`{operation.symbol}` has no value at {shorten(show(member))}: {cause}") from None


def _reading(choices: Sequence[Operation[Any, Any]], text: str, reader: Reader) -> tuple[Operation[Any, Any], Any]:
    """Of the operations that share a symbol, the first whose domain holds the object."""
    refusals = []
    for operation in choices:
        try:
            return operation, operation.domain.read(text, reader)
        except InputError as error:
            refusals.append(error)
    raise refusals[0]


def _choices(options: Namespace) -> list[Operation[Any, Any]]:
    names = vocabulary(options.spec)
    first = names.lookup(options.name, names.family(options.family).kind if options.family else None)
    return [first] if options.family else names.named(options.name)


def apply(options: Namespace) -> int:
    choices, reader = _choices(options), _reader(options)
    if options.objects:
        return print_values([_value(*_reading(choices, text, reader)) for text in options.objects], options)
    text, refusals = read_text("-"), []
    for operation in choices:
        try:
            rows = list(read_objects(text, operation.domain.form, reader))
            break
        except InputError as error:
            refusals.append(error)
    else:
        raise refusals[0]
    if not rows:
        raise InputError("no object came: give some as arguments, or one a line on standard input")
    for line, member in rows:
        try:
            print_values([_value(operation, operation.domain.accepted(member))], options)
        except InputError as error:
            raise InputError(f"line {line}: {error}") from None
    return 0


def draw(options: Namespace) -> int:
    from schett import drawing

    names, name, reader = vocabulary(options.spec), options.name, _reader(options)
    under, highlight = None, options.highlight
    if choices := names.named(name):
        operation, member = _reading(choices, options.object, reader)
        under, highlight = (name, highlight) if operation.codomain else (None, name)
    elif name in names.families or name.startswith("av"):
        member = names.family(name).read(options.object, reader)
    else:
        hint = suggestion(name, [*names.families, *(each.symbol for each in names.operations)])
        raise InputError(
            f"there is no family, map or statistic `{shorten(name)}`{hint or '; `schett names` lists them'}"
        )
    print(getattr(drawing.draw(member, under=under, highlight=highlight, spec=names), options.format)())
    return 0

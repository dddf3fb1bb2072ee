"""The commands `apply` and `draw`."""

import sys
from argparse import Namespace
from collections.abc import Iterable
from functools import cache
from typing import Any

from schett.model import FAMILIES, OPERATIONS, InputError, Object, family, lookup, show
from schett.model.errors import shorten, suggestion
from schett.model.notation.data import to_json
from schett.model.notation.files import read_objects, read_text
from schett.model.notation.reading import Reader
from schett.model.operations import Bijection


def _reader(options: Namespace) -> Reader:
    return Reader(options.parentheses, cache(lambda note: print(f"schett: note: {note}", file=sys.stderr)))


def print_values(values: Iterable[Any], options: Namespace) -> int:
    sys.stdout.writelines(f"{(to_json if options.json else show)(value)}\n" for value in values)
    return 0


def apply(options: Namespace) -> int:
    operation, reader = lookup(options.name), _reader(options)
    kind = operation.domain.kind
    if options.objects:
        return print_values([operation(reader.read(kind, text)) for text in options.objects], options)
    for line, member in read_objects(read_text("-"), kind, reader):
        try:
            print_values([operation(member)], options)
        except InputError as error:
            raise InputError(f"line {line}: {error}") from None
    return 0


def draw(options: Namespace) -> int:
    from schett import drawing

    name, reader = options.name, _reader(options)
    if operation := OPERATIONS.get(name):
        member = reader.read(operation.domain.kind, options.object)
        is_map = isinstance(operation, Bijection) or operation.returns is operation.domain.kind
        drawn = drawing.draw(member, under=name if is_map else None, highlight=options.highlight if is_map else name)
    else:
        if name not in FAMILIES and not name.startswith("av"):
            hint = suggestion(name, [*FAMILIES, *OPERATIONS]) or "; `schett names` lists them"
            raise InputError(f"there is no family, map or statistic `{shorten(name)}`{hint}")
        found: Object = reader.read(family(name).kind, options.object)
        family(name).require(found)
        drawn = drawing.draw(found, highlight=options.highlight)
    print(getattr(drawn, options.format)())
    return 0

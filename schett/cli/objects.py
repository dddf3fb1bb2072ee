"""The commands about single objects and families."""

import sys
from argparse import Namespace
from collections.abc import Iterable
from functools import cache
from random import Random
from typing import Any

from schett.model import FAMILIES, OPERATIONS, Family, InputError, Object, family, lookup, show
from schett.model.errors import roughly, shorten, suggestion
from schett.model.notation.data import noun, to_json
from schett.model.notation.files import read_objects, read_text
from schett.model.notation.reading import Reader
from schett.model.operations import Bijection

_LARGEST_COUNTED, _LARGEST_MADE, _MOST_LISTED, _MOST_GROWN = 100_000, 1_000_000, 10**12, 10**8
_LARGEST_BAXTER = 10_000


def _reader(options: Namespace) -> Reader:
    return Reader(options.parentheses, cache(lambda note: print(f"schett: note: {note}", file=sys.stderr)))


def _print(values: Iterable[Any], options: Namespace) -> int:
    sys.stdout.writelines(f"{(to_json if options.json else show)(value)}\n" for value in values)
    return 0


def apply(options: Namespace) -> int:
    operation, reader = lookup(options.name), _reader(options)
    kind = operation.domain.kind
    if options.objects:
        return _print([operation(reader.read(kind, text)) for text in options.objects], options)
    for line, member in read_objects(read_text("-"), kind, reader):
        try:
            _print([operation(member)], options)
        except InputError as error:
            raise InputError(f"line {line}: {error}") from None
    return 0


def _family(options: Namespace, largest: int) -> Family[Any]:
    chosen = family(options.family)
    if options.size > (limit := _LARGEST_BAXTER if chosen.growth == "baxter" else largest):
        raise InputError(f"size {options.size:,} is above the limit of {limit:,} for {chosen}")
    return chosen


def count_members(options: Namespace) -> int:
    chosen = _family(options, _LARGEST_COUNTED)
    if not chosen.uniform and (estimate := chosen.estimate(options.size)) > _MOST_GROWN:
        raise InputError(
            f"{chosen} has about 10^{len(str(estimate)) - 1} members of that size, and is counted up to 10^8"
        )
    return _print([chosen.count(options.size)], options)


def list_members(options: Namespace) -> int:
    chosen = _family(options, _LARGEST_COUNTED)
    if (count := chosen.estimate(options.size)) > _MOST_LISTED:
        number = roughly(count) if chosen.uniform else f"about 10^{len(str(count)) - 1}"
        raise InputError(f"{chosen} has {number} members of size {options.size}, and at most 10^12 are listed")
    return _print(chosen.members(options.size), options)


def sample_members(options: Namespace) -> int:
    chosen, rng = _family(options, _LARGEST_MADE), Random(options.seed)
    return _print((chosen.sample(options.size, rng) for _ in range(options.count)), options)


def names(options: Namespace) -> int:
    from schett.expressions.typing_rules import BUILT_IN
    from schett.model.series import SERIES

    rows = [(name, "families", each.description) for name, each in FAMILIES.items()]
    rows.append(("av…", "families", "permutations that avoid any patterns, as in av1324 or av2413_3142"))
    for symbol, each in OPERATIONS.items():
        group = "maps" if each.returns is each.domain.kind else f"statistics of a {noun(each.domain.kind)}"
        if isinstance(each, Bijection):
            rows.append((symbol, "maps", f"{each.domain} → {each.codomain}. {each.definition}"))
        else:
            rows.append((symbol, group, each.definition))
    rows += [(name, "in expressions", definition) for name, definition in BUILT_IN.items()]
    rows += [(name, "series", each.description) for name, each in SERIES.items()]
    if options.json:
        print(to_json([{"name": name, "kind": kind, "definition": text.replace("`", "")} for name, kind, text in rows]))
        return 0
    for group in dict.fromkeys(kind for _, kind, _ in rows):
        print(group[0].upper() + group[1:])
        print("".join(f"  {name:<16}{text.replace('`', '')}\n" for name, kind, text in rows if kind == group))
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

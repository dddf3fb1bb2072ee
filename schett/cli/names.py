"""The command `names`."""

import re
import shutil
import sys
import textwrap
import unicodedata
from argparse import Namespace
from collections.abc import Iterator
from typing import Any, NamedTuple

from schett.kit import Specification, vocabulary
from schett.model import Family
from schett.model.errors import shorten, suggestion
from schett.model.notation.data import noun, to_json
from schett.model.operations import Bijection, Operation

_ORDER = ("families", "statistics", "maps", "in", "series")
_ANY_CLASS = "permutations that avoid any patterns, as in av1324 or av2413_3142"


class Entry(NamedTuple):
    """`more` is searched but not shown, and `own` says that the chosen specification defines it."""

    name: str
    kind: str
    heading: str
    definition: str
    more: str = ""
    own: bool = False


def _prose(subject: Family[Any] | Operation[Any, Any]) -> str:
    """The Python name and docstring of a declared function, without its examples."""
    return f"{vars(subject).get('__name__', '')} {(vars(subject).get('__doc__') or '').partition('>>>')[0]}"


def _operation(each: Operation[Any, Any], own: bool) -> Entry:
    # An inverse is listed beside its bijection.
    domain = each.codomain if isinstance(each, Bijection) and not each.forward else each.domain
    of = noun(domain.kind) if domain.kind.__module__ != "builtins" else f"member of {domain}"
    of = f"of a{'n' * (of[0] in 'aeio')} {of}"
    if each.onto:
        definition = f"{each.domain} → {each.onto}. {each.definition}".strip()
        return Entry(each.symbol, "maps", f"maps {of}", definition, _prose(each), own)
    return Entry(each.symbol, f"statistics {of}", f"statistics {of}", each.definition, _prose(each), own)


def _entries(spec: Specification) -> Iterator[Entry]:
    from schett.expressions.typing_rules import BUILT_IN

    own = set(
        map(id, (*spec.own_families.values(), *spec.own_operations, *spec.own_series.values()) if spec.base else ())
    )
    for name, family in spec.families.items():
        yield Entry(name, "families", "families", family.description, _prose(family), id(family) in own)
    yield Entry("av…", "families", "families", _ANY_CLASS)
    yield from (_operation(each, id(each) in own) for each in spec.operations)
    yield from (Entry(name, "in expressions", "in expressions", text) for name, text in BUILT_IN.items())
    yield from (Entry(name, "series", "series", s.description, own=id(s) in own) for name, s in spec.series.items())


def _plain(text: str) -> str:
    """Without case, accents and punctuation, so that `Renyi` finds Rényi and `simion-schmidt` its map."""
    letters = "".join(sign for sign in unicodedata.normalize("NFKD", text) if not unicodedata.combining(sign))
    return " " + " ".join(re.findall(r"[^\W_]+", letters.casefold()))


def _matches(entry: Entry, word: str) -> bool:
    if entry.name == "av…" and re.fullmatch(r"av[0-9_]+", word):
        return True
    if not (sought := _plain(word)).strip():
        return word in entry.name + entry.definition
    if len(word) < 3:  # so short a word is a symbol, and would be found in any sentence
        return sought.strip() in _plain(entry.name).split() or (len(word) > 1 and word in entry.name)
    stem = sought.removesuffix("s") if len(word) > 4 else sought
    prose = _plain(f"{entry.heading} {entry.definition} {entry.more}")
    return sought.strip() in _plain(entry.name) or stem in prose


def _listing(entries: list[Entry], title: str) -> Iterator[str]:
    width = max(shutil.get_terminal_size().columns, 60) if sys.stdout.isatty() else sys.maxsize
    groups = dict.fromkeys((entry.own, entry.heading) for entry in entries)
    for own, heading in sorted(groups, key=lambda group: (not group[0], _ORDER.index(group[1].split()[0]))):
        yield heading[0].upper() + heading[1:] + f", from {title}" * own
        for entry in entries:
            if (entry.own, entry.heading) == (own, heading):
                yield textwrap.fill(f"  {entry.name:<18} {entry.definition}", width, subsequent_indent=" " * 21)
        yield ""


def names(options: Namespace) -> int:
    spec, words = vocabulary(options.spec), " ".join(options.words).split()
    entries = [entry._replace(definition=entry.definition.replace("`", "")) for entry in _entries(spec)]
    found = [entry for entry in entries if all(_matches(entry, word) for word in words)]
    found.sort(key=lambda entry: not entry.own)
    if options.json:
        print(to_json([{"name": each.name, "kind": each.kind, "definition": each.definition} for each in found]))
    elif found:
        print(*_listing(found, spec.argument), sep="\n")
    if not found:
        known = {word for entry in entries for word in (entry.name, *_plain(entry.definition).split())}
        hint = suggestion(words[0], known) if len(words) == 1 else ""
        print(f"schett: no name or definition matches `{shorten(' '.join(words))}`{hint}", file=sys.stderr)
    return int(not found)

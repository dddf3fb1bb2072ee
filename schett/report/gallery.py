"""The objects that a report draws: some members of each family, and an example of each bijection."""

from contextlib import suppress
from itertools import islice
from typing import Any, NamedTuple

from schett.drawing import Drawing, draw
from schett.kit import Specification
from schett.model import Family
from schett.model.operations import Bijection

_MOST_DRAWN = 6


class Exhibit(NamedTuple):
    """`counts` are those of the `sizes`, and the pictures are of members of one `size`."""

    family: Family[Any]
    sizes: range
    counts: list[int]
    size: int
    pictures: list[Drawing]


def _spread(family: Family[Any], n: int) -> list[Any]:
    listed = list(islice(family.members(n), 1000))
    return listed[:: -(-len(listed) // _MOST_DRAWN) or 1]


def _size_to_draw(family: Family[Any], least: int) -> int:
    """The first with enough members to show their variety."""
    sizes = range(family.min_size, family.reach(1000) + 1)
    return next((n for n in sizes if family.count(n) >= least), max(sizes, key=family.count))


def exhibit(family: Family[Any], spec: Specification) -> Exhibit:
    first, size = max(family.min_size, 1), _size_to_draw(family, 5)
    sizes = range(first, first + 7 if family.counts_quickly else min(first + 7, family.reach(10**5) + 1))
    pictures = [draw(member, spec=spec) for member in _spread(family, size)]
    return Exhibit(family, sizes, list(map(family.count, sizes)), size, pictures)


def example(bijection: Bijection[Any, Any], spec: Specification) -> tuple[str, Drawing | None]:
    """Its own example, or else a small member that it moves. A map that crashes has failed its laws, and no picture."""
    family, text = bijection.domain, bijection.example
    with suppress(Exception):
        if not text:
            members = _spread(family, _size_to_draw(family, 40))[::-1]
            text = family.text(next((member for member in members if bijection(member) != member), members[0]))
        return text, draw(family.read(text), under=bijection.symbol, spec=spec)
    return text, None

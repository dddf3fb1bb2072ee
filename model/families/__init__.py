"""The families, by name."""

import re
from functools import cache
from importlib import import_module
from typing import Any

from schett.model.errors import InputError, InvalidObjectError, shorten, suggestion
from schett.model.families.base import Family, RankedFamily
from schett.model.families.catalan import (
    av123,
    av132,
    av213,
    av231,
    av312,
    av321,
    binary_tree,
    dyck,
    motzkin,
    plane_tree,
    walk_pair,
)
from schett.model.families.classes import PatternClass
from schett.model.families.histories import laguerre
from schett.model.families.increasing import increasing_tree, increasing_trees_on
from schett.model.families.permutations import baxter, perm
from schett.model.families.walks import walk, walk_triple
from schett.model.objects import Permutation

__all__ = [
    "FAMILIES", "Family", "RankedFamily", "av123", "av132", "av213", "av231", "av312", "av321", "baxter",
    "binary_tree", "dyck", "family", "increasing_tree", "increasing_trees_on", "laguerre", "motzkin", "perm",
    "plane_tree", "walk", "walk_pair", "walk_triple",
]  # fmt: skip

# The first family of each kind of object holds all of that kind.
_NAMED: list[Family[Any]] = [
    perm, av123, av132, av213, av231, av312, av321, baxter, binary_tree, plane_tree, increasing_tree,
    dyck, motzkin, laguerre, walk, walk_pair, walk_triple,
]  # fmt: skip
FAMILIES = {each.name: each for each in _NAMED}
# Their modules build on this one, so each is imported only when it is asked for.
_IN_THE_TEXTBOOK = {
    **dict.fromkeys(["involution", "derangement"], "permutation_families"),
    **dict.fromkeys(["inversion_sequence", "ascent_sequence", "parking_function"], "sequence_families"),
    "set_partition": "set_partitions",
}


def whole_family(kind: type) -> Family[Any]:
    return next(each for each in _NAMED if each.kind is kind)


@cache
def family(name: str) -> Family[Any]:
    """The family with this name; `av2413_3142` is the class that avoids both patterns.

    >>> family("av2413_3142").count(5)
    90
    """
    if name in FAMILIES:
        return FAMILIES[name]
    if module := _IN_THE_TEXTBOOK.get(name):
        declared: Family[Any] = getattr(import_module(f"schett.model.textbook.{module}"), name)
        return declared
    if not re.fullmatch(r"av[0-9]+(_[0-9]+)*", name):
        names = [*FAMILIES, *_IN_THE_TEXTBOOK]
        hint = suggestion(name, names) or f"; the families are {', '.join(names)} and any av1324_2143"
        raise InputError(f"there is no family `{shorten(name)}`{hint}")
    patterns = []
    for digits in name[2:].split("_"):
        try:
            patterns.append(Permutation(map(int, digits)).values)
        except InvalidObjectError as error:
            raise InputError(f"the pattern {shorten(digits)} is not a permutation: {error}") from None
    found = PatternClass(patterns)
    found.reference = family, (name,)
    return found


for _each in _NAMED:
    _each.reference = family, (_each.name,)

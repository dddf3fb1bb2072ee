"""Where the blocks of each family come from."""

from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

from attrs import frozen

from schett.model import FAMILIES, Family, baxter
from schett.model.families.catalan import SYMMETRY
from schett.model.families.classes import PatternClass
from schett.model.families.levels import Tree
from schett.sweeps.blocks.tables import block
from schett.sweeps.blocks.textbook_families import MAKERS
from schett.sweeps.blocks.values import MAX_SIZE, Permutations

BLOCK = 1 << 16
_RANKED = ("perm", "dyck", "binary_tree", "plane_tree", *(f"av{pattern}" for pattern in SYMMETRY))
_MAKERS = MAKERS | {FAMILIES[name]: partial(block, name) for name in _RANKED}


@frozen
class Source:
    """The members of one size, cut into branches.

    `blocks` gives the width and value of each block from one branch up to another, in order. `count` counts their
    members, where that is quicker than making them. `set_up` members are grown for any range, however short.
    """

    branches: int
    blocks: Callable[[int, int], Iterator[tuple[int, Any]]]
    count: Callable[[int, int], int] | None = None
    set_up: int = 0


def _ranked(make: Callable[[int, int], Any], start: int, stop: int) -> Iterator[tuple[int, Any]]:
    for low in range(start, stop, BLOCK):
        high = min(low + BLOCK, stop)
        yield high - low, make(low, high)


def _grown(tree: Tree, start: int, stop: int) -> Iterator[tuple[int, Any]]:
    for brood in tree.broods(start, stop, BLOCK):
        yield len(brood), Permutations.born(brood)


def source_of_tree(tree: Tree, estimate: Callable[[int], int]) -> Source:
    return Source(tree.trunk()[1], partial(_grown, tree), tree.count, tree.clan(estimate))


def source_of(family: Family[Any], n: int) -> Source | None:
    """None if the family has no blocks at this size."""
    if n < 1 or (family.max_size is not None and n > family.max_size):
        return None
    if isinstance(family, PatternClass) or family is baxter:
        return source_of_tree(family.tree(n) if isinstance(family, PatternClass) else Tree(None, n), family.estimate)
    if family in _MAKERS and n <= MAX_SIZE:
        return Source(family.count(n), partial(_ranked, partial(_MAKERS[family], n)))
    return None

"""Which parts of an object a statistic counts: letters, nodes in preorder, or steps, all numbered from 0."""

import re
from collections.abc import Callable, Iterable
from itertools import accumulate, pairwise
from typing import Any

from schett.model.catalogue import lookup
from schett.model.declaring import Highlight
from schett.model.objects import (
    BinaryTree,
    DyckPath,
    LaguerreHistory,
    MotzkinPath,
    Permutation,
    PlaneTree,
    Walk,
    WalkPair,
    WalkTriple,
)
from schett.model.objects.links import NONE
from schett.model.objects.trees import links_of
from schett.model.pictures.geometry import Groups
from schett.model.statistics.trees import chains, marked_nodes

Finder = Callable[[Any], Groups]


def _by_length(groups: Iterable[list[int]]) -> Groups:
    return [(len(group), group) for group in groups]


def _runs(cuts: str) -> Finder:
    def find(p: Permutation) -> Groups:
        return _by_length(list(range(a, b)) for a, b in pairwise(sorted({0, *lookup(cuts)(p), p.size})))

    return find


def _positions(symbol: str, width: int = 1) -> Finder:
    return lambda member: [(0, list(range(i - 1, i - 1 + width))) for i in lookup(symbol)(member)]


def _left_peaks(*parities: int) -> Finder:
    return lambda p: [(0, [p.values.index(value)]) for value in lookup("LPK")(p) if value % 2 in parities]


def _of_parity(find: Finder, parity: int) -> Finder:
    return lambda member: [(length, group) for length, group in find(member) if length % 2 == parity]


def _in_pairs(find: Finder) -> Finder:
    return lambda member: [(0, group[i : i + 2]) for _, group in find(member) for i in range(0, len(group) - 1, 2)]


def _left_chains(tree: BinaryTree) -> Groups:
    return _by_length(chains(links_of(tree).left))


def _right_chains(tree: BinaryTree) -> Groups:
    return _by_length(chains(links_of(tree).right))


def _segments(path: DyckPath) -> Groups:
    easts = [i for i, step in enumerate(path.steps) if step == "E"]
    return _by_length(easts[a:b] for a, b in pairwise(accumulate(lookup("Comp")(path), initial=0)))


def _steps(letter: str, walk: int) -> Finder:
    """The steps of one walk of several, which are numbered on from the top walk's."""

    def find(walks: WalkPair | WalkTriple) -> Groups:
        steps = list(walks)[walk].steps
        return [(0, [walk * len(steps) + i]) for i, step in enumerate(steps) if step == letter]

    return find


_falling, _rising = _runs("ASC"), _runs("DES")
HIGHLIGHTS: dict[type, dict[str, Finder]] = {
    Permutation: {
        "DR": _falling,
        "AR": _rising,
        "odr": _of_parity(_falling, 1),
        "edr": _of_parity(_falling, 0),
        "oar": _of_parity(_rising, 1),
        "ear": _of_parity(_rising, 0),
        "mnd": _in_pairs(_falling),
        "mna": _in_pairs(_rising),
        "DES": _positions("DES", 2),
        "ASC": _positions("ASC", 2),
        "EXC": _positions("EXC"),
        "LPK": _left_peaks(0, 1),
        "lpk_o": _left_peaks(1),
        "lpk_e": _left_peaks(0),
    },
    BinaryTree: {
        "LC": _left_chains,
        "RC": _right_chains,
        "olc": _of_parity(_left_chains, 1),
        "orc": _of_parity(_right_chains, 1),
        "X": _in_pairs(_left_chains),
        "Y": _in_pairs(_right_chains),
        "DES": lambda tree: [(0, [node, child]) for node, child in enumerate(links_of(tree).right) if child != NONE],
    },
    PlaneTree: {"mark": lambda tree: [(0, [node]) for node in marked_nodes(tree)]},
    DyckPath: {
        "PT": lambda path: _by_length(list(range(*run.span())) for run in re.finditer("E+", path.steps)),
        "Comp": _segments,
        "op": _of_parity(_segments, 1),
        "ep": _of_parity(_segments, 0),
    },
    MotzkinPath: {"EXC": lambda path: [(0, [i]) for i, step in enumerate(path.steps) if step in "UT"]},
    LaguerreHistory: {"LPK": lambda h: [(0, [i]) for i, step in enumerate(h.path.steps) if step == "D"]},
    Walk: {"HOR": _positions("HOR"), "VER": _positions("VER")},
    # Of several walks, these are the ones that Theorems 2.4 and 2.7 speak of.
    WalkPair: {"HOR": _steps("E", 1), "VER": _steps("N", 0)},
    WalkTriple: {"HOR": _steps("E", 1)},
}


def _value(kind: type, symbol: str, find: Finder) -> Callable[[Any], Any]:
    """The statistic, also where it belongs to one walk of several, or to the permutation that the object encodes."""

    def read_off(member: Any) -> frozenset[int]:
        firsts = [group[0] for _, group in find(member)]
        if kind is BinaryTree:
            return frozenset(i for i, node in enumerate(links_of(member).inorder(), 1) if node in firsts)
        return frozenset(step % (member.size - (kind in (WalkPair, WalkTriple))) + 1 for step in firsts)

    return lookup(symbol) if lookup(symbol).domain.kind is kind else read_off


ALL = [
    Highlight(kind, s, find, _value(kind, s, find)) for kind, table in HIGHLIGHTS.items() for s, find in table.items()
]

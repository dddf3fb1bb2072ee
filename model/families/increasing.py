"""Increasing binary trees on 1..n, and weakly increasing ones on any multiset.

Nodes are placed in order of their labels, each in an open slot. Equal labels are placed in
preorder, so each takes a slot no further left than the one before: that makes a code unique.
"""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from math import comb, prod
from random import Random

from schett.model.families.base import GrownFamily
from schett.model.families.words import random_forest
from schett.model.objects import IncreasingTree
from schett.model.objects.base import integers
from schett.model.objects.slots import fill_slots
from schett.model.objects.trees import tree_of


class IncreasingTrees(GrownFamily[IncreasingTree]):
    growth = "factorial"

    def _labels(self, n: int) -> Sequence[int]:
        return range(1, n + 1)

    def decode(self, code: Sequence[int]) -> IncreasingTree:
        slots: list[int] = []
        for entry in code:
            choices = self._choices(slots, len(code))
            slots.append(choices[entry % len(choices)])
        return self._finish(slots)

    def random_code(self, n: int, rng: Random) -> list[int]:
        code: list[int] = []
        for copies in Counter(self._labels(n)).values():
            if copies == 1:
                code.append(rng.randrange(len(code) + 1))
            else:
                code += map(len, random_forest(len(code) + 1, copies, rng).split("E")[:-1])
        return code

    def _choices(self, slots: Sequence[int], n: int) -> range:
        labels, placed = self._labels(n), len(slots)
        return range(slots[-1] if placed and labels[placed] == labels[placed - 1] else 0, placed + 1)

    def _count(self, n: int) -> int:
        forests, slots = [], 1
        for copies in Counter(self._labels(n)).values():
            forests.append(slots * comb(2 * copies + slots, copies) // (2 * copies + slots))
            slots += copies
        return prod(forests)

    def _grow(self, state: tuple[int, ...], remaining: int) -> Iterator[tuple[int, ...]]:
        return ((*state, slot) for slot in self._choices(state, len(state) + 1 + remaining))

    def _finish(self, state: Sequence[int]) -> IncreasingTree:
        labels, links = self._labels(len(state)), fill_slots("U" * len(state), state)
        return IncreasingTree(tree_of(links).nodes, [labels[node] for node in links.preorder()])

    def _violation(self, candidate: IncreasingTree) -> str | None:
        expected, found = Counter(self._labels(candidate.size)), Counter(candidate.labels)
        if missing := expected - found:
            return f"lacks the label {min(missing)}"
        return f"has a spare label {min(found - expected)}" if found != expected else None


class _OnMultiset(IncreasingTrees):
    def __init__(self, labels: Iterable[int]) -> None:
        self._sorted = sorted(integers(labels))
        self.min_size = self.max_size = len(self._sorted)
        name = f"increasing_trees_on({self._sorted})"
        super().__init__(name, IncreasingTree, "weakly increasing binary trees on one multiset")

    def _labels(self, n: int) -> Sequence[int]:
        return self._sorted

    def decode(self, code: Sequence[int]) -> IncreasingTree:
        return super().decode([*code, *[0] * self.min_size][: self.min_size])

    def code_length(self, n: int) -> int:
        return n


def increasing_trees_on(labels: Iterable[int]) -> IncreasingTrees:
    """The weakly increasing binary trees on a multiset: a family with one size.

    >>> increasing_trees_on([1, 1, 2, 2]).count(4)
    18
    """
    return _OnMultiset(labels)


increasing_tree = IncreasingTrees("increasing_tree", IncreasingTree, "increasing binary trees on 1..n")

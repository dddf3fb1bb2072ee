"""Growing a binary tree by filling its open slots, in O(log n) a node."""

from collections.abc import Sequence
from typing import Any

from schett.model.objects.links import Links

_LEAF_CAPACITY = 512
_FAN_OUT = 16


class _Slots:
    """A list kept as a counted B-tree, because a Python list inserts in linear time."""

    def __init__(self, first: int) -> None:
        self.root: list[Any] = [first]  # a leaf holds items; a branch holds [count, node] entries
        self.height = 0

    def replace(self, index: int, items: list[int]) -> int:
        """Put up to two items in the place of the one at `index`, and return that one."""
        node, path = self.root, []
        for _ in range(self.height):
            place = 0
            while index >= node[place][0]:
                index -= node[place][0]
                place += 1
            node[place][0] += len(items) - 1
            path.append((node, place))
            node = node[place][1]
        taken: int = node[index]
        node[index : index + 1] = items
        if len(node) > _LEAF_CAPACITY:
            self._split(node, path)
        return taken

    def _split(self, node: list[Any], path: list[tuple[list[Any], int]]) -> None:
        halves = [[len(half), half] for half in _halve(node)]
        while path:
            node, place = path.pop()
            node[place : place + 1] = halves
            if len(node) <= _FAN_OUT:
                return
            halves = [[sum(count for count, _ in half), half] for half in _halve(node)]
        self.root = halves
        self.height += 1


def _halve(node: list[Any]) -> tuple[list[Any], list[Any]]:
    return node[: len(node) // 2], node[len(node) // 2 :]


def fill_slots(steps: str, choices: Sequence[int]) -> Links:
    """Put node i in the open slot numbered `choices[i]`, counting from 0 on the left.

    The node leaves a slot on its left if its step is U or T, and on its right if it is U or H.
    """
    links = Links.unlinked(len(steps))
    slots = _Slots(-1)
    for node, (step, choice) in enumerate(zip(steps, choices, strict=True)):
        opened = [2 * node] * (step in "UT") + [2 * node + 1] * (step in "UH")
        parent, is_right = divmod(slots.replace(choice, opened), 2)
        if node:
            (links.right if is_right else links.left)[parent] = node
    return links

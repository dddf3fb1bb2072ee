"""Binary trees as two arrays of child indices: the working form of the tree algorithms."""

from typing import NamedTuple

NONE = -1


class Links(NamedTuple):
    """`left[i]` and `right[i]` are the children of node i, or NONE."""

    root: int
    left: list[int]
    right: list[int]

    @classmethod
    def unlinked(cls, size: int) -> "Links":
        """`size` nodes with no edges yet, rooted at node 0."""
        return cls(0 if size else NONE, [NONE] * size, [NONE] * size)

    def preorder(self) -> list[int]:
        node, left, right = self
        order: list[int] = []
        waiting = [node]
        while waiting:
            node = waiting.pop()
            while node != NONE:
                order.append(node)
                waiting.append(right[node])
                node = left[node]
        return order

    def inorder(self) -> list[int]:
        node, left, right = self
        order: list[int] = []
        waiting: list[int] = []
        while waiting or node != NONE:
            while node != NONE:
                waiting.append(node)
                node = left[node]
            order.append(waiting.pop())
            node = right[order[-1]]
        return order

    def postorder(self) -> list[int]:
        return Links(self.root, self.right, self.left).preorder()[::-1]


def relabel(numbered_in: list[int], read_in: list[int]) -> list[int]:
    """Number the nodes 1, 2, … in one order, and read the numbers in another."""
    number = [0] * len(numbered_in)
    for label, node in enumerate(numbered_in, 1):
        number[node] = label
    return [number[node] for node in read_in]

"""Trees, stored flat so that equality, hashing, pickling and printing never recurse."""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import accumulate
from typing import Any, ClassVar

from attrs import field, frozen

from schett.model.errors import DomainError, InvalidObjectError
from schett.model.notation.brackets import binary_nodes, labelled_nodes, plane_degrees
from schett.model.notation.data import items
from schett.model.objects.base import Conventions, Object, check_letters, integers
from schett.model.objects.links import NONE, Links
from schett.model.pictures.geometry import Groups, Picture
from schett.model.pictures.layouts import empty, tree_picture

_DEGREE = {"O": 0, "L": 1, "R": 1, "B": 2}


def _check_preorder(degrees: Iterable[int]) -> None:
    vacant = 1
    for node, degree in enumerate(degrees, 1):
        if not vacant:
            raise InvalidObjectError(f"node {node} has no parent: the tree is complete before it")
        if degree < 0:
            raise InvalidObjectError(f"node {node} has {degree} children")
        vacant += degree - 1
    if vacant:
        raise InvalidObjectError(f"the tree ends with {vacant} of its nodes missing")


def _subtree_ends(degrees: Iterable[int]) -> Iterator[int]:
    """Where each tree ends, in the preorder degrees of a forest."""
    finished = 0
    for end, balance in enumerate(accumulate(1 - degree for degree in degrees), 1):
        if balance > finished:
            finished += 1
            yield end


def _mirrored(tree: Any) -> Any:
    return tree and [_mirrored(child) for child in tree[::-1]]


def _nodes_of_data(data: object, labelled: bool) -> tuple[str, list[Any]]:
    letters, labels = [], []
    wanted = "null or [label, left, right]" if labelled else "null or [left, right]"
    waiting = [] if data is None else [data]
    while waiting:
        *label, left, right = items(waiting.pop(), wanted, 2 + labelled)
        letters.append("OLRB"[(left is not None) + 2 * (right is not None)])
        labels += label
        waiting += [branch for branch in (right, left) if branch is not None]
    return "".join(letters), labels


@frozen
class BinaryTree(Object):
    """A binary tree, as its nodes in preorder: B has both children, L or R only that one, O none.

    >>> print(BinaryTree("LO"))
    [[.,.],.]
    """

    noun = "binary tree"
    conventions: ClassVar[Conventions] = {"mirrored": _mirrored}
    nodes: str = ""

    def __attrs_post_init__(self) -> None:
        check_letters(self.nodes, "BLRO", "node")
        if self.nodes:
            _check_preorder(map(_DEGREE.__getitem__, self.nodes))

    @property
    def size(self) -> int:
        return len(self.nodes)

    @staticmethod
    def join(left: "BinaryTree", right: "BinaryTree") -> "BinaryTree":
        """A new root with these two branches."""
        return BinaryTree("OLRB"[bool(left.nodes) + 2 * bool(right.nodes)] + left.nodes + right.nodes)

    def branches(self) -> tuple["BinaryTree", "BinaryTree"]:
        """The left and right branches of the root."""
        if not self.nodes:
            raise DomainError("the empty tree has no branches")
        rest = self.nodes[1:]
        cut = next(_subtree_ends(map(_DEGREE.__getitem__, rest))) if self.nodes[0] in "BL" else 0
        return BinaryTree(rest[:cut]), BinaryTree(rest[cut:])

    def _labels(self) -> list[list[int]]:
        """For each node, a list of its label if it has one."""
        return [[] for _ in self.nodes]

    def _texts(self) -> list[str]:
        return [""] * self.size

    def __str__(self) -> str:
        return _brackets(self.nodes, self._texts())

    @staticmethod
    def from_text(text: str) -> "BinaryTree":
        return BinaryTree(binary_nodes(text)[0])

    def to_data(self) -> Any:
        _, left, right = links_of(self)
        nodes: list[Any] = self._labels()
        for node, *children in zip(nodes, left, right, strict=True):
            node += [None if child == NONE else nodes[child] for child in children]
        return nodes[0] if nodes else None

    @staticmethod
    def from_data(data: object) -> "BinaryTree":
        return BinaryTree(_nodes_of_data(data, labelled=False)[0])

    def to_json(self) -> str:
        return re.sub(r"(-?\d+)\[", r"[\1,", str(self)).replace(".", "null")

    def layout(self, groups: Groups) -> Picture:
        if not self.size:
            return empty()
        links = links_of(self)
        above = {child: node for side in (links.left, links.right) for node, child in enumerate(side)}
        across: dict[int, float] = {node: i for i, node in enumerate(links.inorder())}
        return tree_picture([above.get(node, NONE) for node in range(self.size)], across, self._texts(), groups, rows=1)


@frozen
class IncreasingTree(BinaryTree):
    """A binary tree with labels, in preorder, that never decrease from parent to child.

    >>> print(IncreasingTree("LO", [1, 1]))
    1[1[.,.],.]
    """

    noun = "weakly increasing binary tree"
    conventions: ClassVar[Conventions] = {}
    labels: tuple[int, ...] = field(default=(), converter=integers)

    def __attrs_post_init__(self) -> None:
        BinaryTree.__attrs_post_init__(self)
        labels = self.labels
        if len(labels) != self.size:
            raise InvalidObjectError(f"there are {self.size} nodes and {len(labels)} labels")
        _, left, right = links_of(self)
        for parent, children in enumerate(zip(left, right, strict=True)):
            for child in children:
                if child != NONE and labels[child] < labels[parent]:
                    raise InvalidObjectError(
                        f"node {child + 1} has label {labels[child]}, below its parent's {labels[parent]}"
                    )

    def _labels(self) -> list[list[int]]:
        return [[label] for label in self.labels]

    def _texts(self) -> list[str]:
        return list(map(str, self.labels))

    @staticmethod
    def from_text(text: str) -> "IncreasingTree":
        return IncreasingTree(*labelled_nodes(text))

    @staticmethod
    def from_data(data: object) -> "IncreasingTree":
        return IncreasingTree(*_nodes_of_data(data, labelled=True))


def _brackets(nodes: str, labels: Sequence[str]) -> str:
    text: list[str] = []
    waiting = ["?" if nodes else "."]
    described = zip(nodes, labels, strict=True)
    while waiting:
        piece = waiting.pop()
        if piece == "?":
            node, label = next(described)
            waiting += ("]", "?" if node in "BR" else ".", ",", "?" if node in "BL" else ".")
            piece = label + "["
        text.append(piece)
    return "".join(text)


def links_of(tree: BinaryTree) -> Links:
    """The tree's child arrays, with nodes numbered in preorder."""
    links = _, left, right = Links.unlinked(tree.size)
    waiting = []
    for i, node in enumerate(tree.nodes):
        if node in "BR":
            waiting.append(i)
        if node in "BL":
            left[i] = i + 1
        elif waiting:
            right[waiting.pop()] = i + 1
    return links


def tree_of(links: Links) -> BinaryTree:
    _, left, right = links
    return BinaryTree("".join(["OLRB"[(left[i] != NONE) + 2 * (right[i] != NONE)] for i in links.preorder()]))


def links_of_word(word: str) -> Links:
    """The tree whose Dyck word is E, its left branch's word, N, its right branch's word."""
    links = _, left, right = Links.unlinked(len(word) // 2)
    waiting: list[int] = []
    node, parent, side = 0, NONE, left
    for step in word:
        if step == "E":
            if parent != NONE:
                side[parent] = node
            waiting.append(node)
            node, parent, side = node + 1, node, left
        else:
            parent, side = waiting.pop(), right
    return links


@frozen
class PlaneTree(Object):
    """A plane tree, as the numbers of children of its nodes in preorder. Its size counts edges.

    >>> print(PlaneTree([2, 0, 1, 0]))
    [[],[[]]]
    """

    noun = "plane tree"
    conventions: ClassVar[Conventions] = {"mirrored": _mirrored}
    degrees: tuple[int, ...] = field(default=(0,), converter=integers)

    def __attrs_post_init__(self) -> None:
        _check_preorder(self.degrees)

    @property
    def size(self) -> int:
        return len(self.degrees) - 1

    @staticmethod
    def join(subtrees: Sequence["PlaneTree"]) -> "PlaneTree":
        """A new root with these children."""
        return PlaneTree([len(subtrees), *(degree for tree in subtrees for degree in tree.degrees)])

    def subtrees(self) -> list["PlaneTree"]:
        """The trees rooted at the root's children, from left to right."""
        rest = self.degrees[1:]
        ends = list(_subtree_ends(rest))
        return [PlaneTree(rest[start:end]) for start, end in zip([0, *ends], ends, strict=False)]

    def __str__(self) -> str:
        return "[" + contour(self).replace("NE", "N,E").replace("E", "[").replace("N", "]") + "]"

    to_json = __str__

    @staticmethod
    def from_text(text: str) -> "PlaneTree":
        return PlaneTree(plane_degrees(text))

    def to_data(self) -> list[Any]:
        nodes: list[list[Any]] = [[] for _ in self.degrees]
        for node, parent in enumerate(parents(self)[1:], 1):
            nodes[parent].append(nodes[node])
        return nodes[0]

    @staticmethod
    def from_data(data: object) -> "PlaneTree":
        degrees, waiting = [], [data]
        while waiting:
            children = items(waiting.pop(), "a list of children")
            degrees.append(len(children))
            waiting += children[::-1]
        return PlaneTree(degrees)

    def layout(self, groups: Groups) -> Picture:
        above = parents(self)
        leaves = [node for node, degree in enumerate(self.degrees) if not degree]
        across: dict[int, float] = {leaf: i for i, leaf in enumerate(leaves)}
        for node in reversed(range(len(above))):
            if children := [across[child] for child, parent in enumerate(above) if parent == node]:
                across[node] = round(2 * (children[0] + children[-1])) / 4  # a whole number of columns
        return tree_picture(above, across, [""] * len(above), groups, rows=2)


def parents(tree: PlaneTree) -> list[int]:
    """Each node's parent, with nodes numbered in preorder."""
    found, waiting = [], [NONE]
    for node, degree in enumerate(tree.degrees):
        found.append(waiting.pop())
        waiting += [node] * degree
    return found


def contour(tree: PlaneTree) -> str:
    """The walk around the tree: E down an edge, N back up."""
    steps, path = [], [0]
    for node, parent in enumerate(parents(tree)[1:], 1):
        while path[-1] != parent:
            path.pop()
            steps.append("N")
        path.append(node)
        steps.append("E")
    return "".join(steps) + "N" * (len(path) - 1)


def tree_of_contour(word: str) -> PlaneTree:
    degrees, path = [0], [0]
    for step in word:
        if step == "E":
            degrees[path[-1]] += 1
            path.append(len(degrees))
            degrees.append(0)
        else:
            path.pop()
    return PlaneTree(degrees)

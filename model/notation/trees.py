"""Reading trees as nested brackets: Sage's, FindStat's, JSON's and Mathematica's."""

import re

from schett.model.errors import InputError
from schett.model.objects import BinaryTree, IncreasingTree, PlaneTree

_TOKEN = re.compile(r"\s*(?:(?P<open>[\w'\"-]*\s*[\[{(])|(?P<close>[\]})])|(?P<comma>[,;])|(?P<atom>[\w-]+|\S))")
_EMPTY = (".", "null", "None", "Null")


class _Node:
    """Its label, and for each item between its brackets whether that is a node."""

    def __init__(self, label: str, column: int) -> None:
        self.label, self.column = label, column
        self.items: list[bool] = []


def _preorder(text: str) -> list[_Node]:
    nodes: list[_Node] = []
    path: list[_Node] = []
    for token in _TOKEN.finditer(text):
        part = token.lastgroup or ""
        word, column = token[part], token.start(part) + 1
        if not path and (nodes or part != "open"):
            raise InputError(f"column {column}: {word[:20]!r} stands outside the tree's brackets")
        if part == "open":
            if path:
                path[-1].items.append(True)
            nodes.append(_Node(word[:-1].strip(), column))
            path.append(nodes[-1])
        elif part == "close":
            path.pop()
        elif word in _EMPTY:
            path[-1].items.append(False)
        elif re.fullmatch(r"-?[0-9]+", word) and not path[-1].items and not path[-1].label:
            path[-1].label = word  # JSON has the label inside: [label, left, right]
        elif part == "atom":
            raise InputError(f"column {column}: {word[:20]!r} has no place in a tree")
    if path:
        raise InputError(f"column {path[-1].column}: this bracket is never closed")
    return nodes


def _binary_nodes(text: str) -> tuple[str, list[_Node]]:
    nodes = [] if text in _EMPTY else _preorder(text)
    for node in nodes:
        if len(node.items) != 2:
            raise InputError(
                f"column {node.column}: a node has two branches, with . for an empty one; this has {len(node.items)}"
            )
    return "".join(["OLRB"[node.items[0] + 2 * node.items[1]] for node in nodes]), nodes


def read_binary_tree(text: str) -> BinaryTree:
    return BinaryTree(_binary_nodes(text)[0])


def read_increasing_tree(text: str) -> IncreasingTree:
    letters, nodes = _binary_nodes(text)
    for node in nodes:
        if not re.fullmatch(r"-?[0-9]{1,18}", node.label):
            raise InputError(f"column {node.column}: this node needs an integer label")
    return IncreasingTree(letters, [int(node.label) for node in nodes])


def read_plane_tree(text: str) -> PlaneTree:
    nodes = _preorder(text := text or "[]")
    for node in nodes:
        if not all(node.items):
            raise InputError(f"column {node.column}: a plane tree has no empty branches; a leaf is []")
        if not text[node.column - 1].isalnum() and node.label and text[node.column - 1] not in "'\"-_":
            raise InputError(f"column {node.column}: a plane tree holds lists of children, not numbers")
    return PlaneTree([len(node.items) for node in nodes])

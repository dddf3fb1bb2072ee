"""Nested brackets: Sage's, FindStat's, JSON's and Mathematica's."""

import json
import re
from typing import Any

from schett.model.errors import InputError

_TOKEN = re.compile(r"\s*(?:(?P<open>[\w'\"-]*\s*[\[{(])|(?P<close>[\]})])|(?P<comma>[,;])|(?P<atom>[\w-]+|\S))")
_CLOSING = {"[": "]", "{": "}", "(": ")"}
_EMPTY = (".", "null", "None", "Null")


class _Node:
    """Its label, and for each item between its brackets whether that is a node."""

    def __init__(self, label: str, opening: str, column: int) -> None:
        self.label, self.opening, self.column = label, opening, column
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
            nodes.append(_Node(word[:-1].strip(), word[-1], column))
            path.append(nodes[-1])
        elif part == "close":
            node = path.pop()
            if word != _CLOSING[node.opening]:
                raise InputError(f"column {column}: {word!r} does not close the bracket at column {node.column}")
        elif word in _EMPTY:
            path[-1].items.append(False)
        elif re.fullmatch(r"-?[0-9]+", word) and not path[-1].items and not path[-1].label:
            path[-1].label = word  # JSON has the label inside: [label, left, right]
        elif part == "atom":
            raise InputError(f"column {column}: {word[:20]!r} has no place in a tree")
    if path:
        raise InputError(f"column {path[-1].column}: this bracket is never closed")
    return nodes


def binary_nodes(text: str) -> tuple[str, list[_Node]]:
    nodes = [] if text in _EMPTY else _preorder(text)
    for node in nodes:
        if len(node.items) != 2:
            raise InputError(
                f"column {node.column}: a node has two branches, with . for an empty one; this has {len(node.items)}"
            )
    return "".join(["OLRB"[node.items[0] + 2 * node.items[1]] for node in nodes]), nodes


def labelled_nodes(text: str) -> tuple[str, list[int]]:
    letters, nodes = binary_nodes(text)
    for node in nodes:
        if not re.fullmatch(r"-?[0-9]{1,18}", node.label):
            raise InputError(f"column {node.column}: this node needs an integer label")
    return letters, [int(node.label) for node in nodes]


def plane_degrees(text: str) -> list[int]:
    nodes = _preorder(text := text or "[]")
    for node in nodes:
        if not all(node.items):
            raise InputError(f"column {node.column}: a plane tree has no empty branches; a leaf is []")
        if not text[node.column - 1].isalnum() and node.label and text[node.column - 1] not in "'\"-_":
            raise InputError(f"column {node.column}: a plane tree holds lists of children, not numbers")
    return [len(node.items) for node in nodes]


def _atom(word: str) -> Any:
    if re.fullmatch(r"-?(?:0|[1-9][0-9]{0,4000})", word):
        return int(word)
    if word[0] == word[-1] == '"':
        return json.loads(word)
    constants = dict.fromkeys(_EMPTY) | {"true": True, "True": True, "false": False, "False": False}
    return constants.get(word, word[1:-1] if word[0] == word[-1] == "'" else word)


def nested(text: str) -> list[Any]:
    """The plain data that stand side by side in the text. Brackets of any shape make a list."""
    path: list[tuple[str, list[Any]]] = [("", [])]
    last = ","
    for token in re.finditer(
        r""""(?:[^"\\\x00-\x1f]|\\["\\/bfnrt]|\\u[0-9a-f]{4})*"|'[^']*'|[^\s\[\]{}(),;]+|\S""", text
    ):
        if (word := token[0]) in _CLOSING:
            path.append((_CLOSING[word], []))
        elif word == path[-1][0]:
            _, closed = path.pop()
            path[-1][1].append(closed)
        elif word in _CLOSING.values() or (word in ",;" and last in ",;[{("):
            raise InputError(f"column {token.start() + 1}: {word!r} is not expected here")
        elif word not in ",;":
            path[-1][1].append(_atom(word))
        last = word
    if len(path) > 1:
        raise InputError(f"a {path[-1][0]!r} is missing")
    return path[0][1]

"""The released path of `expressions`, whose functions took a block's value and its size."""

from typing import Any

from schett.expressions.nodes import Node
from schett.model import perm
from schett.sweeps.blocks import expressions
from schett.sweeps.blocks.block import Block
from schett.sweeps.blocks.values import Array, Permutations, Words


def numbers(node: Node, block: Permutations | Words, n: int, live: Array) -> Array:
    return expressions.numbers(node, Block(perm, n, len(live), block), live)


def evaluate(node: Node, block: Permutations | Words, n: int, live: Array) -> Any:
    return expressions.evaluate(node, Block(perm, n, len(live), block), live)

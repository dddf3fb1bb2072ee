"""Evaluating a checked expression on a block."""

from functools import reduce
from typing import Any

import numpy as np

from schett.expressions.nodes import Node
from schett.model import Permutation
from schett.model.operations import Operation
from schett.sweeps.blocks.operators import binary, number, of_collection, set_literal
from schett.sweeps.blocks.statistics import STATISTICS
from schett.sweeps.blocks.values import Array, NeedsModel, Permutations, Words, magnitude, widened


def numbers(node: Node, block: Permutations | Words, n: int, live: Array) -> Array:
    if not isinstance(value := evaluate(node, block, n, live), np.ndarray):
        raise NeedsModel
    return value


def evaluate(node: Node, block: Permutations | Words, n: int, live: Array) -> Any:
    """The value at each object. Only the `live` ones matter: `and`, `or`, `if` and --where rule others out."""
    match node:
        case Node("constant", value=bool() as value):
            return np.array([value])
        case Node("constant", value=int() as value):
            return number(value)
        case Node("size"):
            return number(n)
        case Node("object"):
            return block
        case Node("and" | "or" as op, args=parts):
            undecided = live
            for part in parts:
                holds = numbers(part, block, n, undecided)
                undecided = undecided & (holds if op == "and" else ~holds)
            return undecided if op == "and" else ~undecided
        case Node("not", args=(part,)):
            return ~numbers(part, block, n, live)
        case Node("if", args=(test, body, otherwise)) if body.kind is otherwise.kind:
            holds = numbers(test, block, n, live)
            return np.where(holds, numbers(body, block, n, live & holds), numbers(otherwise, block, n, live & ~holds))
        case Node("abs", args=(part,)):
            signed = numbers(part, block, n, live)
            return abs(widened(magnitude(signed), signed)[0])
        case Node("min" | "max" as op, args=(Node("tuple", args=parts),)) if {part.kind for part in parts} == {int}:
            return reduce(np.minimum if op == "min" else np.maximum, [numbers(part, block, n, live) for part in parts])
        case Node("call", args=(argument,), value=Operation(symbol=symbol)) if symbol in STATISTICS:
            return STATISTICS[symbol](evaluate(argument, block, n, live))
        case Node("call", args=(p, position), value=Permutation.__call__):
            if ((place := numbers(position, block, n, live)) < 1).any():
                raise NeedsModel
            return of_collection("index", evaluate(p, block, n, live), [place - 1], n, live)
        case Node("constant" | "call" | "if" | "tuple" | "slice"):
            raise NeedsModel
    values = [evaluate(argument, block, n, live) for argument in node.args]
    if node.op == "set":
        return set_literal(values)
    if node.op in ("in", "len", "sum", "min", "max", "index"):
        collection, *rest = values[::-1] if node.op == "in" else values
        return of_collection(node.op, collection, rest, n, live)
    return binary(node.op, values[0], values[1], live)

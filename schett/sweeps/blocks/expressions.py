"""The value of a checked expression at each object of a block."""

from functools import reduce
from typing import Any

import numpy as np

from schett.expressions.defined import Defined
from schett.expressions.nodes import Node
from schett.model import Permutation, dyck
from schett.model.operations import Operation
from schett.model.patterns import Pattern, contains, occurrences
from schett.sweeps.blocks.block import Block
from schett.sweeps.blocks.forms import FORMS
from schett.sweeps.blocks.operators import BINARY, binary, number, of_collection, set_literal
from schett.sweeps.blocks.patterns import containing, occurrence_counts
from schett.sweeps.blocks.values import LONGEST, Array, NeedsModel, Values, Words, magnitude, widened
from schett.sweeps.users import on_block

_TESTS: dict[Any, Any] = {contains: containing, occurrences: occurrence_counts}


def numbers(node: Node, block: Block, live: Array) -> Array:
    if not isinstance(value := evaluate(node, block, live), np.ndarray):
        raise NeedsModel
    return value


def truths(node: Node, block: Block, live: Array) -> Array:
    if (value := numbers(node, block, live)).dtype != bool and (live & (value != 0) & (value != 1)).any():
        raise NeedsModel
    return value.astype(bool, copy=False)


def _argument(node: Node, block: Block, live: Array) -> Any:
    """As `on_block` takes it."""
    value = evaluate(node, block, live)
    if isinstance(value, Words) and node.op == "object":
        chosen, each = np.flatnonzero(live), np.empty(block.width, object)
        # A path's plain data is its word, so no object need be built.
        each[chosen] = np.fromiter(value.steps(chosen) if block.family is dyck else block.members(chosen), object)
        return each
    return value.each if isinstance(value, Values) else value


def evaluate(node: Node, block: Block, live: Array) -> Any:
    """The value at each object. Only the `live` ones matter: `and`, `or`, `if` and --where rule others out."""
    match node:
        case Node("constant", value=bool() as value):
            return np.array([value])
        case Node("constant", value=int() as value):
            return number(value)
        case Node("size"):
            return number(block.n)
        case Node("object") if block.n <= LONGEST:
            return block.value
        case Node("and" | "or" as op, args=parts):
            undecided = live
            for part in parts:
                holds = truths(part, block, undecided)
                undecided = undecided & (holds if op == "and" else ~holds)
            return undecided if op == "and" else ~undecided
        case Node("not", args=(part,)):
            return ~truths(part, block, live)
        case Node("if", args=(test, body, otherwise)) if body.kind is otherwise.kind:
            holds = truths(test, block, live)
            return np.where(holds, numbers(body, block, live & holds), numbers(otherwise, block, live & ~holds))
        case Node("abs", args=(part,)):
            signed = numbers(part, block, live)
            return abs(widened(magnitude(signed), signed)[0])
        case Node("min" | "max" as op, args=(Node("tuple", args=parts),)) if {part.kind for part in parts} == {int}:
            return reduce(np.minimum if op == "min" else np.maximum, [numbers(part, block, live) for part in parts])
        case Node("call", args=(argument,), value=Operation() as operation) if operation in FORMS:
            return FORMS[operation](evaluate(argument, block, live))
        case Node("call", args=(host, Node("constant", value=Pattern() as sought)), value=test) if test in _TESTS:
            return _TESTS[test](evaluate(host, block, live), sought)
        case Node("call", args=parts, value=Defined() as own) if parts:
            found = on_block(own, [_argument(part, block, live) for part in parts], live, block.sweep)
            return Values(found) if found.dtype == object else found
        case Node("call", args=(p, position), value=Permutation.__call__):
            if ((place := numbers(position, block, live)) < 1).any():
                raise NeedsModel
            return of_collection("index", evaluate(p, block, live), [place - 1], block.n, live)
        case Node("set", args=parts):
            return set_literal([evaluate(part, block, live) for part in parts])
        case Node("in" | "len" | "sum" | "min" | "max" | "index" as op, args=parts):
            collection, *rest = (evaluate(part, block, live) for part in (parts[::-1] if op == "in" else parts))
            return of_collection(op, collection, rest, block.n, live)
        case Node(op, args=(left, right)) if op in BINARY:
            return binary(op, evaluate(left, block, live), evaluate(right, block, live), live)
    raise NeedsModel

"""The part of a condition that prunes a search: once a permutation breaks it, so does each one grown from that."""

from functools import lru_cache
from typing import Any

import numpy as np
from attrs import evolve, frozen

from schett.expressions.evaluating import evaluator
from schett.expressions.nodes import Node
from schett.model import FAMILIES, Family, baxter, perm
from schett.model.families.catalan import SYMMETRY
from schett.model.families.classes import PatternClass
from schett.model.families.estimates import extrapolated
from schett.model.families.levels import Tree
from schett.model.families.sites import Array, Brood
from schett.model.operations import Operation
from schett.model.patterns import Pattern, contains, occurrences
from schett.sweeps.blocks.block import Block
from schett.sweeps.blocks.evaluating import truths
from schett.sweeps.blocks.forms import RISING, SYMMETRIES
from schett.sweeps.blocks.values import LONGEST, NeedsModel, Permutations

_BASES: dict[Family[Any], Any] = {perm: (), baxter: None} | {
    FAMILIES[f"av{pattern}"]: (tuple(map(int, pattern)),) for pattern in SYMMETRY
}
_MIRRORED = {">=": "<=", ">": "<", "==": "=="}
_NEGATED = {">": "<=", ">=": "<", "<": ">=", "<=": ">", "!=": "=="}


def conjuncts(condition: Node) -> list[Node]:
    return [part for each in condition.args for part in conjuncts(each)] if condition.op == "and" else [condition]


def _fixed(node: Node, n: int) -> Node:
    """With n as a constant, since it stays the final size while smaller permutations are judged."""
    if node.op == "size":
        return evolve(node, op="constant", value=n)
    node = evolve(node, args=tuple(_fixed(part, n) for part in node.args))
    if node.kind is int and node.args and all(part.op == "constant" for part in node.args):
        try:
            return evolve(node, op="constant", args=(), value=evaluator(node)(None))
        except Exception:
            return node  # the sweep itself will say where it has no value
    return node


def _is_symmetric_image(node: Node) -> bool:
    match node:
        case Node("call", args=(inner,), value=Operation() as operation):
            return operation in SYMMETRIES and _is_symmetric_image(inner)
    return node.op == "object"


def _classical(node: Node, test: object) -> tuple[int, ...]:
    """The pattern, if this is that test for a classical one."""
    match node:
        case Node("call", args=(host, Node("constant", value=Pattern() as sought))) if node.value is test:
            if _is_symmetric_image(host) and not (sought.adjacent or sought.boxes or sought.repeats):
                return sought.letters
    return ()


def _rises(node: Node) -> bool:
    """Whether the number is sure never to fall when a letter is inserted."""
    match node:
        case Node("constant"):
            return node.kind is int
        case Node("call", args=(argument,), value=Operation() as operation):
            return operation in RISING and _is_symmetric_image(argument)
        case Node("+", args=parts) | Node("min" | "max", args=(Node("tuple", args=parts),)):
            return bool(parts) and all(map(_rises, parts))
        case Node("-", args=(part, Node("constant"))):
            return _rises(part)
        case Node("*" | "/" | "//", args=(part, Node("constant") as k)) | Node("*", args=(Node("constant") as k, part)):
            return k.kind is int and k.value > 0 and _rises(part)
    return bool(_classical(node, occurrences))


def _inherited(node: Node) -> Node | None:
    """A condition that follows from this one, and that survives the deletion of any letter."""
    match node:
        case Node("not", args=(inner,)) if _classical(inner, contains):
            return evolve(node, text=f"avoids({inner.args[0].text}, {inner.args[1].value})")
        case Node("not", args=(Node("or", args=parts),)):
            return _inherited(evolve(node, op="and", args=tuple(Node("not", bool, (part,)) for part in parts)))
        case Node("not", args=(Node(op) as inner,)) if op in _NEGATED:
            return _inherited(evolve(inner, op=_NEGATED[op]))
        case Node(op, args=(Node("constant") as limit, number)) if op in _MIRRORED and number.op != "constant":
            return _inherited(evolve(node, op=_MIRRORED[op], args=(number, limit)))
        case Node("<=" | "<" | "==" as op, args=(number, Node("constant") as limit)) if _rises(number) and _rises(
            limit
        ):
            op = op.replace("==", "<=")
            return evolve(node, op=op, text=f"{number.text} {op} {limit.text}")
        case Node("and" | "or" as op, args=parts):
            kept = tuple(filter(None, map(_inherited, parts)))
            if len(kept) == len(parts) or (kept and op == "and"):
                texts = [f"({part.text})" if part.op in ("and", "or") else part.text for part in kept]
                return evolve(node, args=kept, text=f" {op} ".join(texts)) if kept[1:] else kept[0]
    return None


@frozen
class Bound:
    """The permutations of size n that avoid the patterns, or else are Baxter, and that meet the condition.

    `text` is all that the question asked of them, with any patterns that it added to the family's.
    """

    patterns: tuple[tuple[int, ...], ...] | None
    n: int
    condition: Node
    text: str

    def _keeps(self, brood: Brood) -> Array:
        block, live = Block(perm, len(brood.rows) + 1, len(brood), Permutations.born(brood)), np.ones(len(brood), bool)
        try:
            return np.asarray(live & truths(self.condition, block, live))
        except NeedsModel:
            return np.fromiter(map(evaluator(self.condition), block.members(live)), bool)

    @property
    def tree(self) -> Tree:
        return Tree(self.patterns, self.n, self._keeps if self.condition.args else None)

    def estimate(self, n: int) -> int:
        return extrapolated(_rough_counts(self), n)


@lru_cache(maxsize=16)
def _rough_counts(bound: Bound) -> list[int]:
    if not bound.condition.args:
        return bound.tree.counts(work=300_000)
    return bound.tree.counts(work=60_000 * bound.n, widest=2000)


def bound_of(family: Family[Any], condition: Node | None, n: int) -> Bound | None:
    if not 0 < n <= LONGEST or condition is None or not (family in _BASES or isinstance(family, PatternClass)):
        return None
    if (inherited := _inherited(_fixed(condition, n))) is None:
        return None
    patterns, rest = family.basis if isinstance(family, PatternClass) else _BASES[family], []
    for part in conjuncts(inherited):
        test = part.args[0]
        if patterns is not None and (avoided := _classical(test, contains)) and test.args[0].op == "object":
            patterns += (avoided,)
        else:
            rest.append(part)
    return Bound(patterns, n, Node("and", bool, tuple(rest)), inherited.text)

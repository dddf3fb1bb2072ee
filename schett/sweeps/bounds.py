"""The members of a size that meet a hereditary condition, grown without the others."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import lru_cache
from typing import Any

import numpy as np
from attrs import evolve, frozen

from schett.expressions.evaluating import evaluator
from schett.expressions.nodes import Node
from schett.model import FAMILIES, Family, baxter, dyck, perm
from schett.model.families.catalan import SYMMETRY
from schett.model.families.classes import PatternClass
from schett.model.families.estimates import extrapolated
from schett.model.families.levels import Tree
from schett.model.families.sites import Array, Brood
from schett.model.textbook.permutation_families import derangement, involution
from schett.sweeps.blocks.block import Block
from schett.sweeps.blocks.expressions import numbers, truths
from schett.sweeps.blocks.prefixes import Prefixes
from schett.sweeps.blocks.sources import Source, source_of_tree
from schett.sweeps.blocks.textbook_families import SPELLINGS
from schett.sweeps.blocks.values import LONGEST, NeedsModel, Permutations, positions
from schett.sweeps.heredity import Growth, conjuncts, fixed

Basis = tuple[tuple[int, ...], ...] | None
_BASES: dict[Family[Any], Basis] = {perm: (), involution: (), derangement: (), baxter: None}
_BASES |= {FAMILIES[f"av{pattern}"]: (tuple(map(int, pattern)),) for pattern in SYMMETRY}
# These are no classes, so they are sifted from the permutations within the bound.
_SIEVES: dict[Family[Any], Callable[[Permutations], Array]] = {
    involution: lambda p: p.rows == p.inverse.rows,
    derangement: lambda p: p.rows != positions(p.rows),
}


@frozen
class Bound(ABC):
    """`text` says what the members meet. They are grown while they meet `condition`."""

    family: Family[Any]
    n: int
    text: str
    condition: Node

    def _keeps(self, size: int, width: int, value: Any) -> Array:
        block, live = Block(self.family, size, width, value), np.ones(width, bool)
        try:
            return np.asarray(live & truths(self.condition, block, live))
        except NeedsModel:
            return np.fromiter(map(evaluator(self.condition), block.members(live)), bool)

    def _score(self, value: Any) -> Array:
        """The sum of the numbers that are bounded."""
        size, width = value.rows.shape
        block, live, score = Block(self.family, size, width, value), np.ones(width, bool), np.zeros(width)
        for node in self.condition.walk():
            with suppress(NeedsModel):
                score += numbers(node.args[0], block, live) if node.op in ("<", "<=") else 0
        return score

    @abstractmethod
    def source(self) -> Source: ...

    @abstractmethod
    def rough_counts(self) -> list[int]: ...

    @property
    def grown(self) -> Family[Any]:
        """The family whose members `estimate` counts."""
        return perm if self.family in _SIEVES else self.family

    @property
    def in_order(self) -> bool:
        """Whether the members come in the order of the family's own."""
        return self.family not in (*_BASES, dyck) or self.family is baxter

    def estimate(self, n: int) -> int:
        return extrapolated(_rough_counts(self), n)

    def widest(self) -> int:
        """The size on the way to n with the most members."""
        return max([self.n, *range(len(_rough_counts(self)))], key=self.estimate)


@lru_cache(maxsize=16)
def _rough_counts(bound: Bound) -> list[int]:
    return bound.rough_counts()


@frozen
class _ByMaxima(Bound):
    patterns: Basis

    def _tree(self) -> Tree:
        def keeps(brood: Brood) -> Array:
            return self._keeps(len(brood.rows) + 1, len(brood), Permutations.born(brood))

        return Tree(self.patterns, self.n, keeps if self.condition.args else None)

    def source(self) -> Source:
        self._tree().require_room(f"{self.grown} with {self.text}", self.estimate)
        whole = source_of_tree(self._tree(), self.estimate)

        def sifted(start: int, stop: int) -> Iterator[tuple[int, Any]]:
            for _, p in whole.blocks(start, stop):
                if (rows := p.rows.compress(_SIEVES[self.family](p).all(axis=0), axis=1)).size:
                    yield rows.shape[1], Permutations.of(rows)

        return Source(whole.branches, sifted) if self.family in _SIEVES else whole

    def rough_counts(self) -> list[int]:
        if not self.condition.args:
            return self._tree().counts(work=300_000)
        return self._tree().counts(
            work=max(100_000, 4000 * self.n) * self.n, score=lambda rows: self._score(Permutations.of(rows))
        )


@frozen
class _ByPrefixes(Bound):
    def _prefixes(self) -> Prefixes:
        moves, start, block = SPELLINGS[self.family]
        return Prefixes(moves, start(self.n), self.n, lambda rows: self._keeps(len(rows), rows.shape[1], block(rows)))

    def source(self) -> Source:
        prefixes, block = self._prefixes(), SPELLINGS[self.family].block
        return Source(
            len(prefixes.trunk()), lambda *branches: ((rows.shape[1], block(rows)) for rows in prefixes.rows(*branches))
        )

    def rough_counts(self) -> list[int]:
        return self._prefixes().counts(lambda rows: self._score(SPELLINGS[self.family].block(rows)))


def _by_maxima(family: Family[Any], n: int, inherited: Node) -> Bound:
    """A pattern to avoid joins the family's own, and so is never searched for."""
    patterns, rest = family.basis if isinstance(family, PatternClass) else _BASES[family], []
    for part in conjuncts(inherited):
        if patterns is not None and part.op == "not" and part.args[0].args[0].op == "object":
            patterns += (part.args[0].args[1].value.letters,)
        else:
            rest.append(part)
    return _ByMaxima(family, n, inherited.text, evolve(inherited, op="and", args=tuple(rest)), patterns)


def bounds_of(family: Family[Any], condition: Node | None, n: int) -> Iterator[Bound]:
    """The ways to prune this size by the condition. Their texts differ."""
    if condition is None or not 0 < n <= LONGEST:
        return
    condition, anywhere = fixed(condition, n), None
    if (family in _BASES or isinstance(family, PatternClass)) and (anywhere := Growth(True).inherited(condition)):
        yield _by_maxima(family, n, anywhere)
    at_the_end = Growth(False).inherited(condition) if family in SPELLINGS else None
    if at_the_end and not (anywhere and anywhere.text == at_the_end.text):
        yield _ByPrefixes(family, n, at_the_end.text, at_the_end)

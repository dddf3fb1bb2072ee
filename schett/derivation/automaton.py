"""A multiplicity tree automaton for the weights, at one point (x, y) modulo a prime.

The learner keeps r trees and r contexts whose matrix of weights is invertible. Every tree is taken to
behave, in every context, as the one combination of those r trees that matches it in those r contexts.
"""

from collections.abc import Callable
from functools import cache

from flint import nmod_mat

from schett.derivation.decompositions import Context, branches, node
from schett.model.series.rings import PRIME

Vector = tuple[tuple[int, int], ...]  # the index and value of each entry that is not 0
_MOST_KEPT = 100_000


class Automaton:
    """`basis[0]` is the empty tree, and each other is a node on two earlier ones."""

    def __init__(self, weight: Callable[[str], int], basis: list[str], contexts: list[Context]) -> None:
        self.weight, self.basis, self.contexts = weight, basis, contexts
        self._inverse = nmod_mat([self._row(tree) for tree in basis], PRIME).inv()
        self.product = cache(self._product)
        self._forget()

    @property
    def rank(self) -> int:
        return len(self.basis)

    def _row(self, tree: str) -> list[int]:
        return [self.weight(context.fill(tree)) for context in self.contexts]

    def _product(self, i: int, j: int) -> Vector:
        """The vector of the node on two trees of the basis."""
        row = nmod_mat([self._row(node(self.basis[i], self.basis[j]))], PRIME) * self._inverse
        return tuple((k, c) for k, c in enumerate(map(int, row.entries())) if c)

    def _forget(self) -> None:
        # Up to a factor, few vectors occur. They are numbered, so that most nodes cost one look-up.
        self._directions: list[Vector] = [((0, 1),)]
        self._numbers = {self._directions[0]: 0}
        self._joins: dict[tuple[int, int], tuple[int, int]] = {}

    def _join(self, left: int, right: int) -> tuple[int, int]:
        total = [0] * self.rank
        for i, a in self._directions[left]:
            for j, b in self._directions[right]:
                both = a * b % PRIME
                for k, c in self.product(i, j):
                    total[k] += both * c
        entries = [(k, c % PRIME) for k, c in enumerate(total) if c % PRIME]
        factor = entries[0][1] if entries else 1
        inverse = pow(factor, -1, PRIME)
        direction = tuple([(k, c * inverse % PRIME) for k, c in entries])
        if direction not in self._numbers:
            self._numbers[direction] = len(self._directions)
            self._directions.append(direction)
        found = self._joins[left, right] = self._numbers[direction], factor
        return found

    def vector(self, word: str) -> Vector:
        if len(self._joins) > _MOST_KEPT:
            self._forget()
        known, waiting, current, scale = self._joins, list[int](), 0, 1
        for step in reversed(word):
            if step == "N":
                waiting.append(current)
                current = 0
            else:
                pair = current, waiting.pop()
                current, factor = known.get(pair) or self._join(*pair)
                if factor != 1:
                    scale = scale * factor % PRIME
        return tuple([(k, c * scale % PRIME) for k, c in self._directions[current]])

    def predict(self, word: str, context: Context = Context()) -> int:  # noqa: B008
        return sum([c * self.weight(context.fill(self.basis[k])) for k, c in self.vector(word)]) % PRIME

    def is_wrong(self, word: str, context: Context = Context()) -> bool:  # noqa: B008
        return self.predict(word, context) != self.weight(context.fill(word))

    def refined(self, word: str) -> "Automaton":
        """One of the next rank, from a tree on which this one is wrong.

        If it is wrong on a node in a context, then by linearity it is wrong on the left branch; or on the right
        branch, beside a tree of the basis; or on a node on two such trees, which is then independent of them all.
        """
        context = Context()
        while True:
            left, right = branches(word)
            if self.is_wrong(left, inner := context.on_left_of(right)):
                word, context = left, inner
                continue
            lefts = [self.basis[i] for i, _ in self.vector(left)]
            if deeper := next((c for c in map(context.on_right_of, lefts) if self.is_wrong(right, c)), None):
                word, context = right, deeper
                continue
            pairs = (node(a, self.basis[j]) for a in lefts for j, _ in self.vector(right))
            new = next(tree for tree in pairs if self.is_wrong(tree, context))
            return Automaton(self.weight, [*self.basis, new], [*self.contexts, context])

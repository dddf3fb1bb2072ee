"""Words grown by a letter at the end, many at a time, for as long as a test accepts them."""

from collections.abc import Callable, Iterator
from typing import Any

import numpy as np
from attrs import frozen

from schett.model.families.levels import TRUNK
from schett.model.families.strata import Score, odds
from schett.sweeps.blocks.automata import Moves
from schett.sweeps.blocks.values import Array

_PARENTS = 1 << 13  # words grown at a time


@frozen
class _Words:
    """Column i of `rows` is in the state `states[numbers[i]]`."""

    rows: Array
    numbers: Array
    states: list[Any]

    def __len__(self) -> int:
        return len(self.numbers)

    def __getitem__(self, chosen: slice | Array) -> "_Words":
        return _Words(self.rows[:, chosen], self.numbers[chosen], self.states)


@frozen
class Prefixes:
    """The words of n letters, from the state `start`, all of whose prefixes `keeps` accepts."""

    moves: Moves
    start: Any
    n: int
    keeps: Callable[[Array], Array]

    def _root(self) -> _Words:
        return _Words(np.empty((0, 1), np.int8), np.zeros(1, np.intp), [self.start])

    def _grown(self, words: _Words) -> tuple[_Words, Array]:
        """The next level, and the parent of each of its words."""
        used, numbers = np.unique(words.numbers, return_inverse=True)
        options, states = [self.moves(words.states[number]) for number in used], dict[Any, int]()
        letters = np.array([letter for moves in options for letter, _ in moves], np.int8)
        afters = np.array([states.setdefault(after, len(states)) for moves in options for _, after in moves], np.intp)
        ways = np.array(list(map(len, options)))
        children = ways[numbers]
        taken = np.arange(children.sum()) + (ways.cumsum()[numbers] - children.cumsum()).repeat(children)
        parents = np.arange(len(words)).repeat(children)
        rows = np.vstack([words.rows.take(parents, axis=1), letters[taken]])
        kept = self.keeps(rows)
        return _Words(rows.compress(kept, axis=1), afters[taken[kept]], list(states)), parents[kept]

    def trunk(self) -> _Words:
        """The branches."""
        words = self._root()
        while 0 < len(words) < TRUNK and len(words.rows) < self.n:
            words, _ = self._grown(words)
        return words

    def rows(self, start: int, stop: int) -> Iterator[Array]:
        """The words in these branches, in order, some at a time."""
        waiting = [self.trunk()[start:stop]]
        while waiting:
            if not len(words := waiting.pop()):
                continue
            if len(words.rows) == self.n:
                yield words.rows
            elif len(words) > _PARENTS:
                waiting += words[len(words) // 2 :], words[: len(words) // 2]
            else:
                waiting.append(self._grown(words)[0])

    def counts(self, score: Score) -> list[int]:
        """An estimate at each size from 0: a wide level is thinned to a sample, which stands for the rest."""
        words, weights, counts = self._root(), np.ones(1), [1]
        while counts[-1] and len(words.rows) < self.n:
            if len(words.rows):
                chance = odds(weights, np.ones(len(words)), score(words.rows))
                words, weights = words[chance > 0], weights[chance > 0] / chance[chance > 0]
            words, parents = self._grown(words)
            weights = weights[parents]
            counts.append(round(weights.sum()))
        return counts

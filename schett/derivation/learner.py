"""A recurrence under one decomposition: learned from its failures, and attacked until it has none."""

from collections.abc import Iterable
from functools import cache, lru_cache
from math import prod
from random import Random
from typing import Any

from attrs import frozen

from schett.derivation.automaton import Automaton
from schett.derivation.decompositions import Context, Decomposition
from schett.derivation.lifting import exact_system
from schett.derivation.limits import NoRecurrence, OutOfTime
from schett.derivation.specimens import Round, lessons, rounds, shrunk
from schett.derivation.systems import System
from schett.derivation.weights import Exponents, TooDeep, Weights
from schett.model import InputError
from schett.model.series.rings import PRIME

_SIZE_PER_RANK = 6  # a failure that cannot be shrunk to this many times the rank limit is not learned from


class _Failure(Exception):
    def __init__(self, word: str) -> None:
        self.word = word


@frozen
class Recurrence:
    """A system, and what its recurrence was `checked` on: that many `objects`, the `largest` of that size."""

    system: System
    decomposition: str
    rank: int
    checked: list[str]
    objects: int
    largest: int


class Learner:
    """`witnesses` are the members that have broken a recurrence. Learners share them, so that none is forgotten."""

    def __init__(self, weights: Weights, way: Decomposition, witnesses: dict[Any, None], rng: Random) -> None:
        self.weights, self.limits, self.way, self.witnesses, self.rng = weights, weights.limits, way, witnesses, rng
        self.point = [rng.randrange(2, PRIME) for _ in weights.subject.expressions]
        self.exponents, self.monomial = cache(self._exponents), lru_cache(1 << 14)(self._monomial)
        self.automaton = Automaton(self.weight, [""], [Context("EN" * weights.subject.min_size)])
        self.objects = self.largest = self.too_deep = 0
        self.system = self._learned()

    def _exponents(self, word: str) -> Exponents | None:
        self.limits.tick()
        return self.weights.exponents(self.way.member(word), len(word) // 2)

    def _monomial(self, exponents: Exponents | None) -> int:
        return prod(map(pow, self.point, exponents, [PRIME] * 2)) % PRIME if exponents else 0

    def weight(self, word: str) -> int:
        return self.monomial(self.exponents(word))

    def _fails(self, word: str) -> bool:
        """Nothing is remembered here, since the words may be long."""
        try:
            true = self.monomial(self._exponents(word))
        except TooDeep:
            if len(word) < 200:
                raise
            self.too_deep += 1
            return False
        self.objects, self.largest = self.objects + 1, max(self.largest, len(word) // 2)
        return self.automaton.predict(word) != true

    def _mend(self, word: str) -> None:
        self.witnesses[self.way.member(word)] = None
        word = shrunk(word, self._fails) if len(word) > 40 else word
        self.witnesses[self.way.member(word)] = None
        if (size := len(word) // 2) > _SIZE_PER_RANK * self.limits.rank:
            raise NoRecurrence(f"one of rank {self.automaton.rank} fits the small objects, but fails at size {size}")
        if not self.automaton.is_wrong(word):
            raise InputError(f"the expressions gave two different values at one object, of size {size}")
        while self.automaton.is_wrong(word):
            if self.automaton.rank >= self.limits.rank:
                raise NoRecurrence(f"the rank passes the limit of {self.limits.rank}; --max-rank raises it")
            self.automaton = self.automaton.refined(word)

    def _agreed(self, word: str) -> Exponents | None:
        if self.automaton.is_wrong(word):
            raise _Failure(word)
        return self.exponents(word)

    def _learned(self) -> System:
        """The system, once the recurrence is right on the lessons and on every witness."""
        while True:
            before = self.automaton
            for word in (*lessons(before, self.rng), *map(self.way.word, self.witnesses)):
                if self._fails(word):
                    self._mend(word)
            try:
                if self.automaton is before:
                    return exact_system(before, self._agreed, self.limits)
            except _Failure as failure:
                self._mend(failure.word)

    def _words(self, words: Iterable[str], also: Decomposition | None) -> Iterable[str]:
        for word in words:
            yield word
            if also:
                yield self.way.word(also.member(word))

    def _survive(self, attack: Round, also: Decomposition | None) -> str:
        """What was covered, which for a slow expression may be less than the whole round."""
        is_spent, reached = self.limits.share(), 0
        for level in attack.levels:
            for word in self._words(attack.words(level), also):
                if self._fails(word):
                    raise _Failure(word)
                if is_spent():
                    if reached < attack.least:
                        raise OutOfTime("the expressions are too slow for the attack; --seconds gives it more time")
                    return f"{attack.covers.format(reached)} (cut short of {attack.levels[-1]}: --seconds goes further)"
            reached = level
        return attack.covers.format(reached)

    def attacked(self, also: Decomposition | None) -> Recurrence:
        """The recurrence, once nothing breaks it. The shapes are `also` tried as another decomposition reads them."""
        while True:
            self.system = self._learned()  # another learner may have found witnesses since
            self.objects = self.largest = self.too_deep = 0
            try:
                checked = [self._survive(each, also) for each in rounds(self.automaton, self.limits.repeats, self.rng)]
            except _Failure as failure:
                self._mend(failure.word)
            else:
                if self.too_deep:
                    checked.append(f"but not {self.too_deep} of these, on which the expressions recurse too deeply")
                return Recurrence(self.system, self.way.name, self.automaton.rank, checked, self.objects, self.largest)

"""The search for expressions that give a table's values, simplest first, as far as its information can support."""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import islice
from math import comb, inf, log2, nan
from random import Random
from typing import Any

import numpy as np
from attrs import Factory, define

from schett.discovery import combinations
from schett.discovery.combinations import Array
from schett.discovery.lexicon import Lexicon, letter
from schett.discovery.rows import information, shuffles
from schett.discovery.terms import MISSING, Term
from schett.model import Family

# A match is shown only if chance would give one like it less than once in 2¹⁴ tables.
MARGIN = 14
_SCREEN = 32  # rows on which candidates are tried first
_MOST_PROPOSED = 300
_CHOICES = 2 * combinations.GREATEST_COEFFICIENT


@define
class Match:
    """An expression that gives every value of the table, read in this `form`.

    The values hold `bits` of information, and `candidates` were tried that are no more complex. The `equal`
    expressions agreed with it on all other objects that were tried. A `remark` says what else a reader must know.
    """

    expression: str
    form: Any
    bits: float
    candidates: int
    cost: float
    equal: list[str] = Factory(list)
    remark: str = ""

    @property
    def surplus(self) -> float:
        """The evidence that is left, in bits, once the number of candidates is paid for."""
        return self.bits - log2(self.candidates)


def _screen(sizes: Sequence[int], values: Sequence[Any]) -> list[int]:
    """Rows that are quick to work on and yet tell candidates apart: of middling size, with different values."""
    rows, seen = list(range(len(sizes))), Counter[Any]()
    Random(0).shuffle(rows)
    rank = {}
    for row in sorted(rows, key=lambda row: abs(sizes[row] - 8)):
        rank[row] = max(sizes[row] - 12, 0) + 8 * max(6 - sizes[row], 0) + seen[values[row]]
        seen[values[row]] += 1
    return sorted(rank, key=rank.__getitem__)[:_SCREEN]


class Search:
    """`read` has the values in each form. `needed` is the least information that a search left undone would take."""

    def __init__(
        self, lexicon: Lexicon, family: Family[Any], members: list[Any], sizes: list[int], read: dict[Any, list[Any]]
    ) -> None:
        self._lexicon, self._family, self._sizes, self._read = lexicon, family, sizes, read
        self._members = lexicon.values.numbers(members)
        self._wanted = {form: lexicon.values.numbers(values) for form, values in read.items()}
        self._rows = _screen(sizes, next(iter(read.values())))
        self._numeric: list[list[Term]] = []
        self.bits = {form: information(sizes, values) for form, values in read.items()}
        self.candidates, self.needed, self.maps = 0, inf, -1

    def _affords(self, candidates: int, bits: float) -> bool:
        if (needed := log2(self.candidates + candidates + 1) + MARGIN) > bits:
            self.needed = min(self.needed, needed)
            return False
        self.candidates += candidates
        return True

    def levels(self) -> Iterator[list[Match]]:
        """Level d has one statistic after d maps, two after d − 1, and so on."""
        bits = shuffles(self._read.get(int, ()))
        if len(set(self._sizes)) > 2 and bits > MARGIN + log2(_CHOICES) and (found := self._fitted([], _CHOICES, bits)):
            yield [found]
        probes = [self._members[row] for row in self._rows]
        for depth, images in enumerate(self._lexicon.images(self._family, probes)):
            after = (term for image in images for term in (image, *self._lexicon.after(image, self._family)))
            terms = [term for term in after if term.form in self._read]
            self._numeric.append([term for term in terms if term.form is int])
            if not self._affords(len(terms), max(self.bits.values())):
                return
            found_here = list(self._exact(terms))
            for count in range(1, depth + 2) if int in self._read else ():
                if depth < 2 or not found_here:
                    found_here += self._combined(count, depth + 1 - count)
            self.maps = depth
            yield found_here

    def _exact(self, terms: list[Term]) -> Iterator[Match]:
        trials = [self._rows[:1], self._rows[1:3], self._rows[3:], range(len(self._members))]
        members = [[self._members[row] for row in rows] for rows in trials]
        for form, wanted in self._wanted.items():
            alive = [term for term in terms if term.form == form]
            for rows, given in zip(trials, members, strict=True):
                expected = [wanted[row] for row in rows]
                alive = [term for term in alive if term.at(given) == expected]
            if self.bits[form] >= log2(self.candidates + 1) + MARGIN:
                for term in alive:
                    yield Match(term.text(letter(self._family)), form, self.bits[form], self.candidates, term.cost)

    def _arrays(self, terms: Sequence[Term], rows: Sequence[int]) -> tuple[Array, Array, Array]:
        """The columns of the terms, the values and the sizes. What is not a number of a workable size is NaN."""

        def real(value: Any) -> float:
            return float(value) if hasattr(value, "real") and abs(value) < 1e12 else nan

        members = [self._members[row] for row in rows]
        numbers = np.array([term.at(members) for term in terms], int).reshape(len(terms), len(rows))
        known, places = np.unique(numbers, return_inverse=True)
        columns = np.array([real(self._lexicon.values.items[number]) for number in known])[places]
        target = np.array([real(self._read[int][row]) for row in rows])
        return columns, target, np.array([self._sizes[row] for row in rows], float)

    def _proposed(self, pool: list[Term], count: int) -> Iterator[list[Term]]:
        for length in (4, 6, 10, len(self._rows)) if count == 1 else (len(self._rows),):
            columns, target, sizes = self._arrays(pool, self._rows[:length])
            kept: Any = ~np.isnan(columns).any(axis=1) & ~np.isnan(target).any()
            if count == 1:
                kept[kept] = combinations.could_give(columns[kept], target, sizes)
            pool, columns = [pool[i] for i in np.flatnonzero(kept)], columns[kept]
        if count == 1:
            yield from ([term] for term, column in zip(pool, columns, strict=True) if np.ptp(column))
        elif pool:
            yield from ([pool[i] for i in places] for places in combinations.spanning(columns, target, sizes, count))

    def _combined(self, count: int, depth: int) -> list[Match]:
        pool = self._numeric[depth] if count == 1 else [term for level in self._numeric[: depth + 1] for term in level]
        choices = _CHOICES**count * combinations.GREATEST_DIVISOR
        if not self._affords(comb(len(pool), count) * choices, self.bits[int]):
            return []
        pool = sorted(pool, key=lambda term: term.cost)
        while True:
            screened = len(self._rows)
            proposed = islice(self._proposed(pool, count), _MOST_PROPOSED)
            found = list(filter(None, (self._fitted(terms, self.candidates, self.bits[int]) for terms in proposed)))
            # A row that refutes a proposal joins the screen, where it may show what that one hid.
            if found or len(self._rows) in (screened, 2 * _SCREEN):
                return found

    def _fitted(self, terms: list[Term], candidates: int, bits: float) -> Match | None:
        arrays = self._arrays(terms, self._rows if terms else range(len(self._sizes)))
        if np.isnan(np.vstack(arrays)).any() or not (combination := combinations.fit(*arrays)):
            return None
        items, values = self._lexicon.values.items, self._read[int]
        for row, (member, n) in enumerate(zip(self._members, self._sizes, strict=True)):
            numbers = [term.at([member])[0] for term in terms]
            entries = [items[number] for number in numbers]
            is_number = MISSING not in numbers and all(hasattr(entry, "real") for entry in entries)
            if not is_number or combination.value(entries, n) != values[row]:
                self._rows += [row] * (bool(terms) and row not in self._rows and len(self._rows) < 2 * _SCREEN)
                return None
        names = [term.text(letter(self._family)) for term in terms]
        text = combination.text(names, all(type(value) is int for value in values))
        return Match(text, int, bits, candidates, sum(term.cost for term in terms) + combination.cost)

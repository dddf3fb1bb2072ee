"""How often each value occurs in some blocks, and the model's value for each."""

from collections import Counter
from collections.abc import Callable, Sequence
from itertools import accumulate, pairwise
from math import prod
from operator import mul
from typing import Any

import numpy as np

from schett.model import Multiset, Permutation
from schett.model.textbook.sequence import IntegerSequence
from schett.model.textbook.set_partitions import SetPartition, set_partition
from schett.sweeps.blocks.values import (
    MAX_SIZE,
    Array,
    IntegerSequences,
    NeedsModel,
    Partitions,
    Parts,
    Permutations,
    Sequences,
    Sets,
    Values,
    set_of,
    widened,
)

Decoder = Callable[..., Any]
_GATHERED = 1 << 18  # objects that are counted together
# A multiset's code has a digit for each length k, which can occur up to MAX_SIZE // k times.
_RADICES = [MAX_SIZE // k + 1 for k in range(1, MAX_SIZE + 1)]
_PLACE_VALUES = [0, *accumulate(_RADICES[:-1], mul, initial=1)]


def _elements(mask: int) -> list[int]:
    return [i for i in range(mask.bit_length()) if mask >> i & 1]


def _multiset(code: int) -> Multiset:
    return Multiset([k for k, radix in enumerate(_RADICES, 1) for _ in range(code // _PLACE_VALUES[k] % radix)])


def _set(mask: int) -> frozenset[int]:
    return frozenset(_elements(mask))


def _composition(ends: int) -> tuple[int, ...]:
    return tuple(b - a for a, b in pairwise([0, *_elements(ends)]))


def _tuple(*entries: int) -> tuple[int, ...]:
    return entries


def _permutation(*letters: int) -> Permutation:
    return Permutation(letters)


def _sequence(*entries: int) -> IntegerSequence:
    return IntegerSequence(entries)


def _partition(*blocks: int) -> SetPartition:
    return set_partition.decode(blocks)


def keys_of(value: Any) -> tuple[list[Array], Decoder]:
    """Integer arrays that tell the values apart, and the model's value as a function of their entries."""
    match value:
        case np.ndarray():
            return [value], bool if value.dtype == bool else int
        case Sets(masks):
            return [masks], _set
        case Parts(rows, ordered=False) if len(rows) <= MAX_SIZE:
            return [np.sum([np.take(_PLACE_VALUES, row) for row in rows], axis=0)], _multiset
        case Parts(rows, ordered=True):
            return [set_of(accumulate(rows), rows > 0).masks], _composition
        case IntegerSequences(rows):
            return list(rows), _sequence
        case Partitions(rows):
            return list(rows), _partition
        case Sequences(rows):
            return list(rows), _tuple
        case Permutations():
            return list(value.rows), _permutation
        case Values(each):
            numbers = {value: number for number, value in enumerate(dict.fromkeys(each))}
            return [np.fromiter(map(numbers.__getitem__, each), np.int32, len(each))], list(numbers).__getitem__
    raise NeedsModel


def _distinct(keys: list[Array]) -> tuple[list[Array], Array]:
    """The distinct columns of the keys, and how often each occurs."""
    lows = [int(key.min()) for key in keys]
    spans = [int(key.max()) - low + 1 for key, low in zip(keys, lows, strict=True)]
    bound = prod(spans) + max(map(abs, lows))
    if bound >= 1 << 62:
        columns, counts = np.unique(np.array(keys, np.int64), axis=1, return_counts=True)
        return list(columns), counts
    combined, *rest = (key - low for key, low in zip(widened(bound, *keys), lows, strict=True))
    for key, span in zip(rest, spans[1:], strict=True):
        combined = combined * span + key
    if prod(spans) <= len(combined):
        counts = np.bincount(combined)
        codes = np.flatnonzero(counts)
        counts = counts[codes]
    else:
        codes, counts = np.unique(combined, return_counts=True)
    digits = [codes.astype(np.int64) // prod(spans[i + 1 :]) % span for i, span in enumerate(spans)]
    return [digit + low for digit, low in zip(digits, lows, strict=True)], counts


class Tally:
    """The joint values over many blocks. Each distinct one is decoded once, at the end."""

    def __init__(self) -> None:
        self._decoded: Counter[tuple[Any, ...]] = Counter()
        self._counts: Counter[tuple[int, ...]] = Counter()
        self._decoders: list[tuple[slice, Decoder]] = []
        self._waiting: list[list[Array]] = []

    def add(self, values: Sequence[Any], live: Array) -> None:
        keys: list[Array] = []
        decoders = []
        for own, decode in map(keys_of, values):
            decoders.append((slice(len(keys), len(keys) + len(own)), decode))
            keys += [np.broadcast_to(key, live.shape) for key in own]
        if decoders != self._decoders:
            self.decoded()
            self._decoders = decoders
        self._waiting.append(keys if live.all() else [key[live] for key in keys])
        if sum(len(keys[0]) for keys in self._waiting) >= _GATHERED:
            self._count()

    def _count(self) -> None:
        if self._waiting:
            columns, counts = _distinct(list(map(np.concatenate, zip(*self._waiting, strict=True))))
            cells = zip(*(column.tolist() for column in columns), strict=True)
            self._counts.update(dict(zip(cells, counts.tolist(), strict=True)))
            self._waiting = []

    def decoded(self) -> Counter[tuple[Any, ...]]:
        self._count()
        for cell, count in self._counts.items():
            self._decoded[tuple(decode(*cell[own]) for own, decode in self._decoders)] += count
        self._counts.clear()
        return self._decoded

"""A listing at work on a block, as machine code or on NumPy's lanes."""

import time
from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from functools import cache
from math import inf

import numpy as np

from schett.sweeps.blocks.values import Array
from schett.sweeps.users.lanes.lane import lane_of, raw
from schett.sweeps.users.lanes.machine import Cells, Machine, functions_of
from schett.sweeps.users.runtime import HEAP, ROW, Tripped
from schett.sweeps.users.translation.listing import Listing

_PADDING = 64  # rows that lie a power of two apart would fight over one set of the cache
_BETWEEN_BREAKS = 0.1  # seconds; compiled code does not hear Ctrl-C


class Kernel(ABC):
    def __init__(self, listing: Listing) -> None:
        self.listing = listing

    def __call__(self, tables: Sequence[Array], count: int, patience: float = inf) -> tuple[Array, list[int]]:
        """The results, and the places at which a guard tripped. A table has a column for each of `count` objects."""
        kind, lengths = self.listing.result, [len(table) * (table.ndim - 1) for table in tables]
        width = max(lengths) + 8 if kind in (tuple, frozenset) else 1
        results, tripped = self._results(tables, lengths, (count, width), patience)
        if kind in (tuple, frozenset):
            return _containers(kind, results), tripped
        numbers = results[:, 0]
        return numbers if kind is int else numbers != 0 if kind is bool else (numbers + 0.0).astype(object), tripped

    @abstractmethod
    def _results(
        self, tables: Sequence[Array], lengths: list[int], shape: tuple[int, int], patience: float
    ) -> tuple[Array, list[int]]: ...


def _containers(kind: type, results: Array) -> Array:
    """Each row holds a length and then the items."""
    narrow = np.ascontiguousarray(results, np.int8 if -128 <= results.min() <= results.max() < 128 else np.int64)

    @cache
    def container(row: bytes) -> object:
        length, *items = memoryview(row).cast("b" if narrow.itemsize == 1 else "q")
        return kind(items[:length])

    rows = narrow.view(f"V{narrow[0].nbytes}").ravel().tolist()
    return np.fromiter(map(container, rows), object, len(rows))


class NativeKernel(Kernel):
    """`run` is the listing's function of that name."""

    def __init__(self, listing: Listing, run: Callable[..., None]) -> None:
        super().__init__(listing)
        self._run, self._step = run, 256

    def _results(
        self, tables: Sequence[Array], lengths: list[int], shape: tuple[int, int], patience: float
    ) -> tuple[Array, list[int]]:
        count, width = shape
        stride = count + _PADDING
        letters, numbers = np.empty((sum(lengths), stride), np.int8), np.empty((len(tables), stride), np.int64)
        for i, table in enumerate(tables):
            (letters[sum(lengths[:i]) :][: lengths[i]] if table.ndim == 2 else numbers[i])[..., :count] = table
        results, heap = (
            np.zeros(shape, np.float64 if self.listing.result is float else np.int64),
            np.empty(HEAP, np.int64),
        )
        heap[: len(self.listing.image)] = self.listing.image
        arrays = heap, letters.ravel(), numbers.ravel(), np.array(lengths, np.int64), results.ravel()
        tripped, row = [], 0
        while row < count:
            stop, started = min(row + self._step, count), time.monotonic()
            try:
                self._run(*arrays, stride, width, row, stop)
            except Tripped:
                tripped.append(int(heap[ROW]))
                stop = tripped[-1] + 1
            else:
                slow = time.monotonic() - started > _BETWEEN_BREAKS
                self._step = max(self._step // 2, 1) if slow else max(self._step, 2 * (stop - row))
            row = stop
        return results, tripped


class LaneKernel(Kernel):
    """To the listing, the whole block is one row. It raises OutOfStep if its patience, in seconds, runs out."""

    def __init__(self, listing: Listing) -> None:
        super().__init__(listing)
        self._functions = functions_of(listing.text)

    def _results(
        self, tables: Sequence[Array], lengths: list[int], shape: tuple[int, int], patience: float
    ) -> tuple[Array, list[int]]:
        count, width = shape
        letters = [lane_of(row) for table in tables if table.ndim == 2 for row in table]
        numbers = [lane_of(np.broadcast_to(table, count)) if table.ndim == 1 else 0 for table in tables]
        machine, cells = Machine(self._functions, time.monotonic() + patience), Cells()
        with np.errstate(all="ignore"):
            machine.names["run"](Cells(enumerate(self.listing.image)), letters, numbers, lengths, cells, 1, width, 0, 1)
        machine.names.clear()  # or the lanes would wait for the garbage collector
        columns = [np.broadcast_to(raw(cells[place]), count) for place in range(width)]
        results = np.stack(columns, axis=1)
        tripped = [] if machine.tripped is False else np.flatnonzero(np.broadcast_to(machine.tripped, count)).tolist()
        return results.astype(np.int8) if results.dtype == bool else results, tripped

"""A listing at work on a block."""

import time
from collections.abc import Callable, Sequence
from functools import cache

import numpy as np
from attrs import define, field

from schett.sweeps.blocks.values import Array
from schett.sweeps.users.runtime import HEAP, ROW, Tripped
from schett.sweeps.users.translation.listing import Listing

_PADDING = 64  # rows that lie a power of two apart would fight over one set of the cache
_BETWEEN_BREAKS = 0.1  # seconds; compiled code does not hear Ctrl-C


@define
class Kernel:
    """`run` is the listing's function of that name. It holds the interpreter's lock, but a row must not be shared."""

    listing: Listing
    run: Callable[..., None]
    _step: int = field(default=256, init=False)

    def __call__(self, tables: Sequence[Array], count: int) -> tuple[Array, list[int]]:
        """The results, and the places at which a guard tripped. A table has a column for each of `count` objects."""
        stride, lengths = count + _PADDING, [len(table) * (table.ndim - 1) for table in tables]
        letters, numbers = np.empty((sum(lengths), stride), np.int8), np.empty((len(tables), stride), np.int64)
        for i, table in enumerate(tables):
            (letters[sum(lengths[:i]) :][: lengths[i]] if table.ndim == 2 else numbers[i])[..., :count] = table
        kind = self.listing.result
        width = max(lengths) + 8 if kind in (tuple, frozenset) else 1
        results = np.zeros(count * width, np.float64 if kind is float else np.int64)
        heap = np.empty(HEAP, np.int64)
        heap[: len(self.listing.image)] = self.listing.image
        arrays = heap, letters.ravel(), numbers.ravel(), np.array(lengths, np.int64), results
        tripped, row = [], 0
        while row < count:
            stop, started = min(row + self._step, count), time.monotonic()
            try:
                self.run(*arrays, stride, width, row, stop)
            except Tripped:
                tripped.append(int(heap[ROW]))
                stop = tripped[-1] + 1
            else:
                slow = time.monotonic() - started > _BETWEEN_BREAKS
                self._step = max(self._step // 2, 1) if slow else max(self._step, 2 * (stop - row))
            row = stop
        return self._decoded(results, width), tripped

    def _decoded(self, results: Array, width: int) -> Array:
        kind = self.listing.result
        if kind in (int, bool):
            return results if kind is int else results != 0
        if kind is float:
            return (results + 0.0).astype(object)
        narrow = results.astype(np.int8) if max(results.max(), -results.min()) < 128 else results

        @cache
        def container(words: bytes) -> object:
            length, *items = memoryview(words).cast("b" if narrow.itemsize == 1 else "q")
            return kind(items[:length])

        rows = narrow.view(f"V{width * narrow.itemsize}").tolist()
        return np.fromiter(map(container, rows), object, len(rows))

"""The call of a user's function on a block: the choice of a way to run it, and the watch that is kept on the result."""

import gc
import multiprocessing
import os
import random
import threading
import time
from collections import Counter, defaultdict
from collections.abc import Sequence
from functools import cache, lru_cache
from importlib.util import find_spec
from math import inf
from typing import TYPE_CHECKING, Any
from weakref import WeakKeyDictionary

import numpy as np

from schett.expressions.defined import Defined
from schett.model import InputError, Object, Permutation, show
from schett.model.errors import shorten
from schett.sweeps.blocks.values import Array, NeedsModel, Permutations, Sequences
from schett.sweeps.notices import notice
from schett.sweeps.users.plain import as_array, at, model_arguments, plain_values
from schett.sweeps.users.runtime import LIMIT

if TYPE_CHECKING:
    from schett.sweeps.users.kernel import Kernel
    from schett.sweeps.users.translation.listing import Listing

SWITCH = "SCHETT_NO_NUMBA"
# The seconds of work, spent or in sight, that repay translating a function, and then starting Numba.
WORTH_TRANSLATING, WORTH_COMPILING = 0.1, 2.0
FEWEST_LANES = 500
_GUESS = 3e-6  # seconds for a plain call, until it is measured
_FIRST_SAMPLE, _SAMPLE = 256, 4  # objects that Python also answers: in a kernel's first block of a size, and later
_sampler = random.Random()


def has_numba() -> bool:
    try:
        return os.environ.get(SWITCH, "") in ("", "0") and find_spec("numba") is not None
    except (ImportError, ValueError):
        return False


def _say(line: str) -> None:
    if multiprocessing.parent_process() is None:
        notice(line)


@cache
def mention_the_extra() -> None:
    _say("the extra catalan-schett[fast] compiles functions like yours; `pip install '.[fast]'` in a clone adds it")


class _Ways:
    """The ways to run one function on one list of kinds of argument. The quickest so far at this size is taken.

    The way None is the function as it was written.
    """

    def __init__(self, shapes: tuple[str, ...]) -> None:
        self.shapes, self.lock = shapes, threading.Lock()
        self.listing: Listing | None = None
        self.kernels: dict[str, Kernel] = {}
        self._reason, self._told, self._spent, self._size = "", False, 0.0, [0]
        self._seconds: dict[str | None, float] = defaultdict(float)
        self._objects: Counter[str | None] = Counter()
        self._share, self._plain_rate = 1.0, _GUESS  # the share of objects that are live

    def _rate(self, way: str | None) -> float:
        return self._seconds[way] / self._objects[way] if self._objects[way] else 0 if way else self._plain_rate

    def _ranked(self) -> list[str | None]:
        return sorted([*self.kernels, None], key=self._rate)

    def prepare(self, defined: Defined, objects: int) -> None:
        def cost(way: str | None) -> float:
            return self._spent + self._rate(way) * self._share * objects

        if not self.listing and not self._reason and cost(None) >= WORTH_TRANSLATING:
            self._translate(defined)
        if self._told or cost(None) < WORTH_COMPILING:
            return
        if self.listing and has_numba():
            # Machine code is seldom more than a few times as fast as the lanes.
            if (best := self._ranked()[0]) and cost(best) < 3 * WORTH_COMPILING:
                return
            self._compile(self.listing)
        elif self.listing:
            mention_the_extra()
        if self._reason:
            _say(f"`{defined.name}` is not compiled: {self._reason}.")
        self._told = True

    def _translate(self, defined: Defined) -> None:
        from schett.sweeps.users.kernel import LaneKernel
        from schett.sweeps.users.translation.kinds import Unsupported
        from schett.sweeps.users.translation.listing import listing_of

        try:
            if not all(self.shapes):
                raise Unsupported("is given something other than numbers and sequences of them")
            self.kernels["lanes"] = LaneKernel(listing := listing_of(defined.function, self.shapes))
            self.listing = listing
        except Unsupported as reason:
            self._reason = f"{reason.place or 'it'} {reason}"
        except Exception as error:
            self._fail("translating it", error)

    def _compile(self, listing: "Listing") -> None:
        from schett.sweeps.users.kernel import NativeKernel

        collecting = gc.isenabled()
        gc.disable()  # which saves a fifth of the time that Numba takes to start
        try:
            from schett.sweeps.users.native import compiled

            self.kernels["native"] = NativeKernel(listing, compiled(listing))
        except Exception as error:
            self._fail("Numba, of the extra catalan-schett[fast],", error)
        finally:
            if collecting:
                gc.enable()

    def _fail(self, what: str, error: Exception) -> None:
        self._reason = f"{what} failed with {shorten(f'{type(error).__name__}: {error}'.splitlines()[0], 100)}"

    def values(self, defined: Defined, arguments: Sequence[Any], chosen: Array, width: int) -> Array:
        tables = [getattr(argument, "rows", argument) for argument in arguments] if self.kernels else []
        if (size := [len(table) for table in tables if table.ndim == 2]) != self._size:
            self._size, self._plain_rate = size, self._rate(None)
            self._seconds.clear()
            self._objects.clear()
        self._share, count = len(chosen) / width, len(chosen)
        ways = [way for way in self._ranked() if way != "lanes" or count >= FEWEST_LANES]
        if ways[0] is None or not all(map(_fits, tables)):
            return self._plain(defined, arguments, chosen)
        way, started = ways[0], time.process_time()
        tables = tables if count == width else [at(table, chosen) for table in tables]
        try:
            found, tripped = self.kernels[way](tables, count, 0.1 + self._rate(ways[1]) * count / 2)
        except Exception:  # most often, the lanes are out of step
            self._seconds[way], self._objects[way] = inf, 1
            return self.values(defined, arguments, chosen, width)
        if tripped:
            rest = self._plain(defined, arguments, chosen[tripped])
            found = found.astype(rest.dtype if rest.dtype.kind == found.dtype.kind else object)
            found[tripped] = rest
        sample = _SAMPLE if self._objects[way] else _FIRST_SAMPLE
        self._record(way, started, count)
        self._compare(defined, arguments, chosen, found, sample)
        return found

    def _record(self, way: str | None, started: float, count: int) -> None:
        self._spent += (seconds := time.process_time() - started)
        self._seconds[way] += seconds
        self._objects[way] += count

    def _plain(self, defined: Defined, arguments: Sequence[Any], chosen: Array) -> Array:
        started = time.process_time()
        try:
            found = as_array(plain_values(defined, arguments, chosen))
        except (Exception, SystemExit):
            raise NeedsModel from None
        if len(chosen) >= _FIRST_SAMPLE:
            self._record(None, started, len(chosen))
        return found

    def _compare(self, defined: Defined, arguments: Sequence[Any], chosen: Array, found: Array, count: int) -> None:
        """Some objects at random, and those with the extreme values."""
        places = _sampler.sample(range(len(chosen)), min(count, len(chosen)))
        places += [] if found.dtype == object else [int(found.argmin()), int(found.argmax())]
        expected = self._plain(defined, arguments, chosen[places]).tolist()
        for place, ours, theirs in zip(places, found[places].tolist(), expected, strict=True):
            if (type(ours), ours) != (type(theirs), theirs):
                (asked,) = model_arguments(arguments, chosen[[place]])
                raise InputError(
                    f"`{defined.name}({shorten(', '.join(map(show, asked)))})` is {shorten(show(theirs))} in Python "
                    f"and {shorten(show(ours))} when compiled, so there is no answer. Either a value that it reads has "
                    "changed, or this is a fault to report; `try: … finally: pass` round its body keeps it uncompiled"
                )


_ways: WeakKeyDictionary[Defined, dict[tuple[str, ...], _Ways]] = WeakKeyDictionary()


def _fits(table: Array) -> bool:
    return bool(table.dtype == np.int8 if table.ndim == 2 else table.min() > -LIMIT and table.max() < LIMIT)


def _shape(defined: Defined, place: int, argument: Any) -> str:
    """The kind of an argument as the function gets it, or "" if a listing has no such kind."""
    wanted = defined.wants(place)
    if isinstance(argument, np.ndarray) and argument.dtype.kind in "bi" and wanted in (object, Object):
        return "bool" if argument.dtype == bool else "int"
    if isinstance(argument, Permutations) and wanted in (Permutation, Object):
        return "permutation"
    if isinstance(argument, Permutations | Sequences) and wanted is object:
        return "sequence" if defined.tuples else "list"
    return ""


def is_slow(defined: Defined) -> bool:
    """Whether it may have to run as plain Python. Ask after `on_block` has been told the size of the sweep."""
    return not has_numba() or not all(ways.listing for ways in _ways.get(defined, {}).values())


def on_block(defined: Defined, arguments: Sequence[Any], live: Array, objects: int = 0) -> Array:
    """The function's value at each object: integers, truth values, or else the model's values with dtype object.

    An argument is a value of the blocks, or a list with the model's value at each object. The function is called
    only where `live`. `objects` is about how many the whole sweep has, which tells whether compiling will pay.
    """
    shapes = tuple(_shape(defined, place, argument) for place, argument in enumerate(arguments))
    ways = _ways.setdefault(defined, {}).setdefault(shapes, _Ways(shapes))
    with ways.lock:
        ways.prepare(defined, objects)
        if not len(chosen := _indices(len(live)) if live.all() else np.flatnonzero(live)):
            return np.zeros(len(live), bool)
        found = ways.values(defined, arguments, chosen, len(live))
    if len(chosen) == len(live):
        return found
    values = np.repeat(found[:1], len(live))
    values[chosen] = found
    return values


_indices = lru_cache(maxsize=1)(np.arange)

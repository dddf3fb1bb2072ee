"""The call of a user's function on a block: the choice to compile it, and the watch that is kept on the result."""

import gc
import multiprocessing
import os
import random
import sys
import threading
import time
from collections.abc import Sequence
from importlib.util import find_spec
from typing import Any
from weakref import WeakKeyDictionary

import numpy as np
from attrs import Factory, define

from schett.expressions.defined import Defined
from schett.model import InputError, Object, Permutation, show
from schett.model.errors import shorten
from schett.sweeps.blocks.values import Array, NeedsModel, Permutations, Sequences
from schett.sweeps.users.kernel import Kernel
from schett.sweeps.users.plain import as_array, at, model_arguments, plain_values
from schett.sweeps.users.runtime import LIMIT
from schett.sweeps.users.translation.kinds import Unsupported

SWITCH = "SCHETT_NO_NUMBA"
WORTH_COMPILING = 1.5  # seconds of plain calls, spent or in sight
_FIRST_SAMPLE, _SAMPLE = 256, 4  # objects of the first block of a size, and of each other, that Python also answers
_compiling = threading.Lock()


@define
class _History:
    """One function in this process. A kernel serves one list of kinds of argument; None is for Python."""

    calls: int = 100
    seconds: float = 100 * 2e-6  # a guess, until there are measurements
    kernels: dict[tuple[str, ...], Kernel | None] = Factory(dict)
    sizes: set[tuple[int, ...]] = Factory(set)


_histories: WeakKeyDictionary[Defined, _History] = WeakKeyDictionary()
_sampler = random.Random()


def has_numba() -> bool:
    try:
        return os.environ.get(SWITCH, "") in ("", "0") and find_spec("numba") is not None
    except (ImportError, ValueError):
        return False


def is_slow(defined: Defined) -> bool:
    """Whether the function is to run as plain Python, as far as this process knows."""
    kernels = _histories.setdefault(defined, _History()).kernels
    return not kernels or not all(kernels.values())


def _say(line: str) -> None:
    if multiprocessing.parent_process() is None:
        print(line, file=sys.stderr)


def _shape(defined: Defined, place: int, argument: Any) -> str:
    """The kind of an argument, as the function gets it."""
    wanted = defined.wants(place)
    if isinstance(argument, np.ndarray) and argument.dtype.kind in "bi" and wanted in (object, Object):
        return "bool" if argument.dtype == bool else "int"
    if isinstance(argument, Permutations) and wanted in (Permutation, Object):
        return "permutation"
    if isinstance(argument, Permutations | Sequences) and wanted is object:
        return "sequence" if defined.tuples else "list"
    return ""


def _kernel(defined: Defined, shapes: tuple[str, ...]) -> Kernel | None:
    from schett.sweeps.users.translation.listing import listing_of

    collecting = gc.isenabled()
    try:
        if not all(shapes):
            raise Unsupported("is given something other than numbers and sequences of them")
        listing = listing_of(defined.function, shapes)
        if not has_numba():
            raise ImportError
        gc.disable()  # which saves a fifth of the time that Numba takes to start
        from schett.sweeps.users.native import compiled

        return Kernel(listing, compiled(listing))
    except Unsupported as reason:
        extra = "" if has_numba() else ", even with the extra catalan-schett[fast]"
        _say(f"`{defined.name}` runs as plain Python{extra}: {reason.place or 'it'} {reason}.")
    except ImportError:
        _say(f"`{defined.name}` runs as plain Python. Install catalan-schett[fast], and Numba will compile it.")
    except Exception as error:
        cause = shorten(f"{type(error).__name__}: {error}".splitlines()[0])
        _say(f"`{defined.name}` runs as plain Python: compiling it failed with {cause}")
    finally:
        if collecting:
            gc.enable()
    return None


def _plain(defined: Defined, arguments: Sequence[Any], chosen: Array) -> Array:
    history, started = _histories[defined], time.process_time()
    try:
        return as_array(plain_values(defined, arguments, chosen))
    except (Exception, SystemExit):
        raise NeedsModel from None
    finally:
        history.calls += len(chosen)
        history.seconds += time.process_time() - started


def _compare(defined: Defined, arguments: Sequence[Any], chosen: Array, found: Array, count: int) -> None:
    """Some objects at random, and those with the extreme values."""
    places = _sampler.sample(range(len(chosen)), min(count, len(chosen)))
    places += [] if found.dtype == object else [int(found.argmin()), int(found.argmax())]
    for value, asked in zip(found[places].tolist(), model_arguments(arguments, chosen[places]), strict=True):
        try:
            expected = defined(*asked)
        except (Exception, SystemExit):
            raise NeedsModel from None
        if (type(value), value) != (type(expected), expected):
            raise InputError(
                f"`{defined.name}({shorten(', '.join(map(show, asked)))})` is {shorten(show(expected))} in Python and "
                f"{shorten(show(value))} when compiled, so there is no answer. If the function keeps no state, "
                f"please report this, and run it afresh with {SWITCH}=1"
            )


def _compiled(defined: Defined, shapes: tuple[str, ...], arguments: Sequence[Any], chosen: Array, whole: bool) -> Array:
    history = _histories[defined]
    kernel, tables = history.kernels[shapes], [getattr(argument, "rows", argument) for argument in arguments]
    if not kernel or not all(
        table.dtype == np.int8 if table.ndim == 2 else table.min() > -LIMIT and table.max() < LIMIT for table in tables
    ):
        return _plain(defined, arguments, chosen)
    found, tripped = kernel(tables if whole else [at(table, chosen) for table in tables], len(chosen))
    if tripped:
        rest = _plain(defined, arguments, chosen[tripped])
        found = found.astype(found.dtype if rest.dtype == found.dtype else object)
        found[tripped] = rest
    if len(tripped) > max(len(chosen) // 2, 1000):
        history.kernels[shapes] = None
        _say(
            f"`{defined.name}` runs as plain Python: most of its calls leave what is compiled, such as 61-bit integers."
        )
    size = tuple(len(table) for table in tables if table.ndim == 2)
    _compare(defined, arguments, chosen, found, _SAMPLE if size in history.sizes else _FIRST_SAMPLE)
    history.sizes.add(size)
    return found


def on_block(defined: Defined, arguments: Sequence[Any], live: Array, objects: int = 0) -> Array:
    """The function's value at each object: integers, truth values, or else the model's values with dtype object.

    An argument is a value of the blocks, or a list with the model's value at each object. The function is called
    only where `live`. `objects` is about how many the whole sweep has, which tells whether compiling will pay.
    """
    history, chosen = _histories.setdefault(defined, _History()), np.flatnonzero(live)
    shapes = tuple(_shape(defined, place, argument) for place, argument in enumerate(arguments))
    with _compiling:
        if shapes not in history.kernels and history.seconds * (1 + objects / history.calls) >= WORTH_COMPILING:
            history.kernels[shapes] = _kernel(defined, shapes)
    if not len(chosen):
        return np.zeros(len(live), bool)
    whole = len(chosen) == len(live)
    if shapes in history.kernels and all(shapes):
        found = _compiled(defined, shapes, arguments, chosen, whole)
    else:
        found = _plain(defined, arguments, chosen)
    if whole:
        return found
    values = np.repeat(found[:1], len(live))
    values[chosen] = found
    return values

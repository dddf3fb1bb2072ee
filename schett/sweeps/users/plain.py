"""A user's function as it was written, on each object of a block."""

from collections.abc import Iterable, Sequence
from types import NoneType
from typing import Any

import numpy as np

from schett.expressions.defined import Defined
from schett.sweeps.blocks.tally import keys_of
from schett.sweeps.blocks.values import Array, Permutations, Sequences

# Lists are made a few at a time, so that they stay in the cache and never wake the garbage collector.
_AT_ONCE = 512
_ASK_AGAIN = 1021  # objects from one test for state to the next


def at(array: Array, chosen: Array) -> Array:
    """A value that all objects share is stored once."""
    found: Array = array[..., chosen if array.shape[-1] > 1 else chosen * 0]
    return found


def _model_values(argument: Any, chosen: Array) -> Iterable[Any]:
    if isinstance(argument, list):
        return map(argument.__getitem__, chosen.tolist())
    if isinstance(argument, np.ndarray):
        return list(at(argument, chosen).tolist())
    keys, decode = keys_of(argument)
    return map(decode, *(at(key, chosen).tolist() for key in keys))


def model_arguments(arguments: Sequence[Any], chosen: Array) -> list[tuple[Any, ...]]:
    """The arguments at each chosen object, as the reference model would pass them."""
    return list(zip(*(_model_values(argument, chosen) for argument in arguments), strict=True))


def _is_flat(argument: Any) -> bool:
    """Whether it is a number, a word or a sequence of numbers at each object."""
    if isinstance(argument, np.ndarray):
        return argument.dtype != object or set(map(type, argument)) <= {str, NoneType}
    return isinstance(argument, Permutations | Sequences)


def as_array(values: list[Any]) -> Array:
    """Of integers, of truth values, or else of the values themselves."""
    kinds = set(map(type, values))
    if kinds == {bool}:
        return np.array(values, bool)
    if kinds == {int} and max(max(values), -min(values)) < 1 << 62:
        return np.array(values, np.int64)
    return np.fromiter(values, object, len(values))


def plain_values(defined: Defined, arguments: Sequence[Any], chosen: Array) -> list[Any]:
    """The function's value at each of the chosen objects."""
    if not defined.takes_lists or not all(map(_is_flat, arguments)):
        return [defined(*each) for each in model_arguments(arguments, chosen)]
    values: list[Any] = []
    tables = [at(getattr(argument, "rows", argument), chosen).T for argument in arguments]
    for start in range(0, len(chosen), _AT_ONCE):
        values += map(defined.function, *(table[start : start + _AT_ONCE].tolist() for table in tables))
        if not set(map(type, values[start:])) <= {bool, bool if defined.returns is bool else int}:
            values[start:] = map(defined.result, values[start:])
    again = list(range(0, len(chosen), _ASK_AGAIN))
    for place, asked in zip(again, model_arguments(arguments, chosen[again]), strict=True):
        defined.confirm(asked, values[place])
    return values

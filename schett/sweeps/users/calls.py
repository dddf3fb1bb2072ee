"""The call of a user's function on a block."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from schett.expressions.defined import Defined
from schett.sweeps.blocks.values import Array, NeedsModel
from schett.sweeps.users.plain import as_array, plain_values


def on_block(defined: Defined, arguments: Sequence[Any], live: Array, objects: int = 0) -> Array:
    """The function's value at each object: integers, truth values, or else the model's values with dtype object.

    An argument is a value of the blocks, or a list with the model's value at each object. The function is called
    only where `live`. `objects` is about how many the whole sweep has, which tells whether compiling will pay.
    """
    if not len(chosen := np.flatnonzero(live)):
        return np.zeros(len(live), bool)
    try:
        found = as_array(plain_values(defined, arguments, chosen))
    except (Exception, SystemExit):
        raise NeedsModel from None
    values = np.repeat(found[:1], len(live))
    values[chosen] = found
    return values

"""Compiled code against Python itself. A listing is also Python, so most are run without the wait for Numba."""

import random
from itertools import permutations

import numpy as np
import pytest
import user_functions

from schett.expressions.defined import as_value
from schett.sweeps.users import runtime
from schett.sweeps.users.kernel import Kernel
from schett.sweeps.users.translation.listing import listing_of

NASTY = {
    name: function
    for name, function in vars(user_functions).items()
    if getattr(getattr(function, "func", function), "__module__", "") == "user_functions" and name[0] != "_"
}


def interpreted(listing):
    names = dict(vars(runtime))
    exec("\n".join([*(routine.text for routine in listing.routines), listing.run]), names)
    return names["run"]


def native(listing):
    from schett.sweeps.users.native import compiled

    return compiled(listing)


def words(n, rng):
    some = list(permutations(range(1, n + 1))) if n < 4 else [rng.sample(range(1, n + 1), n) for _ in range(14)]
    return [*map(list, some), *([rng.randint(-1, 4) for _ in range(n)] for _ in range(4))]


def answered(function, build, sizes=range(7)):
    """How many rows the listing answered. Each of them is as in Python, type and all."""
    listing, rng, count = listing_of(function, ["list"]), random.Random(1), 0
    kernel = Kernel(listing, build(listing))
    for n in sizes:
        rows = words(n, rng)
        found, tripped = kernel([np.array(rows, np.int8).reshape(len(rows), n).T], len(rows))
        for place, value in enumerate(found.tolist()):
            if place not in tripped:
                expected = as_value(function(list(rows[place])))
                assert (rows[place], type(value), value) == (rows[place], type(expected), expected)
                assert not isinstance(value, tuple | frozenset) or set(map(type, expected)) <= {int}
                count += 1
    return count


@pytest.mark.parametrize("name", NASTY)
def test_a_listing_agrees_with_python(name):
    assert answered(NASTY[name], interpreted, [0, 1, 2] if name == "fills_the_heap" else range(7))


@pytest.mark.deep
@pytest.mark.parametrize("name", NASTY)
def test_machine_code_agrees_with_python(name):
    assert answered(NASTY[name], native)

"""Compiled code against Python itself. A listing is also Python, so most are run without the wait for Numba."""

import random
import runpy
from collections import Counter
from contextlib import suppress
from itertools import permutations

import numpy as np
import pytest
import user_functions
from random_functions import module_text

from schett.expressions.defined import as_value
from schett.sweeps.users import runtime
from schett.sweeps.users.kernel import LaneKernel, NativeKernel
from schett.sweeps.users.lanes.lane import OutOfStep
from schett.sweeps.users.translation.kinds import Unsupported
from schett.sweeps.users.translation.listing import listing_of

NASTY = {
    name: function
    for name, function in vars(user_functions).items()
    if getattr(getattr(function, "func", function), "__module__", "") == "user_functions" and name[0] != "_"
}
OUT_OF_STEP = {"wraps_at_64_bits", "wraps_and_returns", "sums_past_the_limit", "powers", "numbers", "stack_sort"}
OUT_OF_STEP |= {"fills_the_heap"}


def interpreted(listing):
    names = dict(vars(runtime))
    exec(listing.text, names)
    return NativeKernel(listing, names["run"])


def native(listing):
    pytest.importorskip("numba")
    from schett.sweeps.users.native import compiled

    return NativeKernel(listing, compiled(listing))


def words(n, rng):
    some = list(permutations(range(1, n + 1))) if n < 4 else [rng.sample(range(1, n + 1), n) for _ in range(14)]
    return [*map(list, some), *([rng.randint(-1, 4) for _ in range(n)] for _ in range(4))]


def answered(function, build, sizes=range(7)):
    """How many rows the listing answered. Each of them is as in Python, type and all."""
    listing, rng, count = listing_of(function, ["list"]), random.Random(1), 0
    kernel = build(listing)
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


def agrees(function, builds, sizes=range(7)):
    """The number of rows that were answered in each way. Lanes may give up."""
    counts = Counter()
    for build in builds:
        with suppress(OutOfStep):
            counts[build] = answered(function, build, sizes)
    return counts


def drawn(seed, folder):
    (path := folder / f"drawn{seed}.py").write_text(module_text(random.Random(seed)))
    return runpy.run_path(str(path))["f"]


@pytest.mark.parametrize("name", NASTY)
def test_a_listing_agrees_with_python(name):
    counts = agrees(NASTY[name], [interpreted, LaneKernel], [0, 1, 2] if name == "fills_the_heap" else [0, 1, 3, 6])
    assert counts[interpreted]
    assert counts[LaneKernel] or name in OUT_OF_STEP


def test_random_functions_agree_with_python(tmp_path):
    counts = sum((agrees(drawn(seed, tmp_path), [interpreted, LaneKernel], [5]) for seed in range(25)), Counter())
    assert min(counts[interpreted], counts[LaneKernel]) > 200


@pytest.mark.parametrize("name", ["powers", "floors", "indices", "halves", "joins"])
def test_machine_code_has_each_guard(name):
    assert answered(NASTY[name], native)


@pytest.mark.deep
@pytest.mark.parametrize("name", NASTY)
def test_machine_code_agrees_with_python(name):
    assert answered(NASTY[name], native)


@pytest.mark.deep
@pytest.mark.parametrize("seed", range(1000, 1400, 40))
def test_more_random_functions(seed, tmp_path):
    counts = sum((agrees(drawn(seed + i, tmp_path), [interpreted, LaneKernel], [2, 5]) for i in range(20)), Counter())
    counts += agrees(drawn(seed, tmp_path), [native]) + agrees(drawn(seed + 1, tmp_path), [native])
    assert len(+counts) == 3


@pytest.mark.parametrize(
    ("body", "reason"),
    [
        ("return len(str(p))", "calls `str`"),
        ("print(p)", "calls `print`"),
        ("return next(v for v in set(p))", "order of a set"),
        ("return max(set(p), key=lambda v: v % 2)", "order of a set"),
        ("return sum(p.pop() * v for v in {9, 1, 17})", "order of a set"),
        ("return max(p[:], default=p.pop())", "changes a container"),
        ("return sum(v / 10 for v in p)", "sums floats"),
        ("return p[0] > 1 if p else 0", "returns a truth value or an integer"),
        ("return p[0] / 2 if p[0] % 2 else p[0] // 2", "returns an integer or a float"),
        ("return [v > 1 for v in p]", "other things than integers"),
        ("return p[0] * 2**64 + 10**20 * 0 + 99999999999999999999", "above 2"),
        ("SEEN.append(p[0]); return len(SEEN)", "outlives the call"),
        ("seen.append(p[0]); return len(seen)", "outlives the call"),
        ("global SEEN; SEEN = p", "has `global SEEN`"),
        ("return {p}", "element of a set"),
        ("s = frozenset(p); t = s; s |= {0}; return len(t)", "frozensets"),
        ("return abs(p[0])", "calls `absolute`"),
        ("return f(p[:1]) is p", "`is`"),
        ("return sorted([{1}, {2}, set(p)])[0]", "sorts by a set"),
        ("g = (v for v in p); return sum(g) + sum(g)", "has `"),
    ],
)
def test_what_is_not_translated_is_named(body, reason, tmp_path):
    (path := tmp_path / "mine.py").write_text(f"from numpy import abs\nSEEN = []\ndef f(p, seen=[]):\n    {body}\n")
    with pytest.raises(Unsupported, match=reason):
        listing_of(runpy.run_path(str(path))["f"], ["list"])


def test_a_text_that_has_changed_is_not_translated(tmp_path):
    (path := tmp_path / "mine.py").write_text("def f(p):\n    return 1\n")
    function = runpy.run_path(str(path))["f"]
    path.write_text("def f(p):\n    return 2\n")
    with pytest.raises(Unsupported, match="text"):
        listing_of(function, ["list"])

"""The sizes and objects on which a finding is attacked."""

import time
from collections.abc import Iterator
from random import Random
from typing import Any

from schett.model import Family
from schett.model.families.shapes import probe_codes

_MOST_FURTHER = 4
_LARGE = (24, 29, 34, 42, 52, 66, 82, 100, 130, 160, 200)


def further_sizes(family: Family[Any], first: int, up_to: int | None, seconds: float) -> Iterator[int]:
    """The sizes with members from `first`: up to `up_to`, or one, and then more while time allows."""
    deadline, done, pace = time.process_time() + seconds, 0, 0.0
    for n in range(first, (first + 2 * _MOST_FURTHER if up_to is None else up_to) + 1):
        if not (members := family.estimate(n)):
            continue
        started = time.process_time()
        if done and up_to is None and (done == _MOST_FURTHER or started + pace * members > deadline):
            return
        yield n
        done, pace = done + 1, (time.process_time() - started) / members


def large_members(family: Family[Any], first: int, seconds: float) -> Iterator[Any]:
    """Random and extreme members of rising size, for as long as their user takes no more than `seconds` in all."""
    if not family.large:
        return
    sizes = [n for n in sorted({*range(first, first + 8), *_LARGE}) if first <= n <= family.comfortable_size]
    deadline = time.process_time() + seconds
    # Small sizes are the likeliest to hold a rare counterexample, so they get more tries.
    for code in probe_codes(family, [*sizes, *sizes[:8] * 12], Random(0)):
        if time.process_time() > deadline:
            return
        if family.size_of(member := family.decode(code)) >= first:
            yield member

"""The commands `count`, `list` and `sample`."""

from argparse import Namespace
from random import Random
from typing import Any

from schett.cli.objects import print_values
from schett.model import Family, InputError, family
from schett.model.errors import roughly

_LARGEST_COUNTED, _LARGEST_MADE, _MOST_LISTED, _MOST_GROWN = 100_000, 1_000_000, 10**12, 10**8
_LARGEST_BAXTER = 10_000


def _family(options: Namespace, largest: int) -> Family[Any]:
    chosen = family(options.family)
    if options.size > (limit := _LARGEST_BAXTER if chosen.growth == "baxter" else largest):
        raise InputError(f"size {options.size:,} is above the limit of {limit:,} for {chosen}")
    return chosen


def count_members(options: Namespace) -> int:
    chosen = _family(options, _LARGEST_COUNTED)
    if not chosen.uniform and (estimate := chosen.estimate(options.size)) > _MOST_GROWN:
        raise InputError(
            f"{chosen} has about 10^{len(str(estimate)) - 1} members of that size, and is counted up to 10^8"
        )
    return print_values([chosen.count(options.size)], options)


def list_members(options: Namespace) -> int:
    chosen = _family(options, _LARGEST_COUNTED)
    if (count := chosen.estimate(options.size)) > _MOST_LISTED:
        number = roughly(count) if chosen.uniform else f"about 10^{len(str(count)) - 1}"
        raise InputError(f"{chosen} has {number} members of size {options.size}, and at most 10^12 are listed")
    return print_values(chosen.members(options.size), options)


def sample_members(options: Namespace) -> int:
    chosen, rng = _family(options, _LARGEST_MADE), Random(options.seed)
    return print_values((chosen.sample(options.size, rng) for _ in range(options.count)), options)

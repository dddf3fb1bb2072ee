"""The commands `count`, `list` and `sample`."""

import sys
from argparse import Namespace
from collections.abc import Iterator
from contextlib import redirect_stdout
from random import Random
from typing import TYPE_CHECKING, Any

from schett.cli.objects import print_values
from schett.kit import vocabulary
from schett.model import Family, InputError, RankedFamily, show
from schett.model.families.classes import PatternClass
from schett.model.families.estimates import how_many
from schett.model.notation.data import to_json

if TYPE_CHECKING:
    from schett.sweeps.questions import Question

_LARGEST_COUNTED, _LARGEST_MADE, _LARGEST_BAXTER, _LARGEST_GROWN = 100_000, 1_000_000, 10_000, 255
_MOST_LISTED, _MOST_GENERATED, _MOST_SORTED = 10**12, 10**9, 10**6
_FEW = 10**7  # a class of this many is counted before a sweep could start


def _family(options: Namespace, largest: int) -> Family[Any]:
    chosen = vocabulary(options.spec).family(options.family)
    if options.size > (limit := _LARGEST_BAXTER if chosen.growth == "baxter" else largest):
        raise InputError(f"size {options.size:,} is above the limit of {limit:,} for {chosen}")
    return chosen


def _question(chosen: Family[Any], options: Namespace) -> "Question":
    from schett.cli.conjectures import condition_of
    from schett.conjectures.asking import ask

    return ask(chosen, "n", condition_of(options), {"spec": options.spec, "define": options.define})


def _swept(chosen: Family[Any], options: Namespace) -> int:
    from schett.sweeps.checkpoints import Checkpoint
    from schett.sweeps.routes import require_within_reach, route_of
    from schett.sweeps.sweeper import Sweeper
    from schett.sweeps.workers import Workers

    question, n = _question(chosen, options), options.size
    if (route := route_of(question, n)).load > _MOST_LISTED and not (options.scheduler or options.checkpoint):
        raise InputError(f"{route}; they are counted up to 10^12, or to 10^14 with --checkpoint or --scheduler")
    require_within_reach(question, n)
    workers, path = Workers(options.jobs, options.scheduler), options.checkpoint
    with Sweeper(workers, path and Checkpoint(path, {"questions": [question.identity()], "sizes": [n, n]})) as sweeper:
        return sweeper.sweep(question, n).matched


def _count(chosen: Family[Any], options: Namespace) -> int:
    if options.where:
        return _swept(chosen, options)
    if isinstance(chosen, PatternClass):
        # Every smaller size is grown on the way, and past 64 in Python's own integers.
        if options.size > _LARGEST_GROWN and chosen.estimate(options.size) * options.size > _FEW:
            raise InputError(f"{how_many(chosen, options.size)}; such a class is counted up to size {_LARGEST_GROWN}")
        if chosen.estimate(options.size) > _FEW or options.scheduler or options.checkpoint:
            return _swept(chosen, options)
    elif not chosen.counts_quickly and chosen.estimate(options.size) > _MOST_GENERATED:
        raise InputError(f"{how_many(chosen, options.size)}; without count= a family is counted up to 10^9")
    return chosen.count(options.size)


def count_members(options: Namespace) -> int:
    with redirect_stdout(sys.stderr):  # what a user's function prints is not part of the answer
        count = _count(_family(options, _LARGEST_COUNTED), options)
    return print_values([count], options)


def _listed(options: Namespace) -> Iterator[Any]:
    chosen, n = _family(options, _LARGEST_COUNTED), options.size
    if not options.where:
        if chosen.estimate(n) > _MOST_LISTED:
            raise InputError(f"{how_many(chosen, n)}, and at most 10^12 are listed")
        yield from chosen.members(n)
        return
    from schett.sweeps.routes import route_of
    from schett.sweeps.shards import matching

    route = route_of(question := _question(chosen, options), n)
    if route.bound and not route.bound.in_order:
        if route.estimate <= _MOST_SORTED:
            yield from sorted(matching(question, route), key=chosen.rank if isinstance(chosen, RankedFamily) else tuple)
            return
        route = route_of(question, n, bound="")
    if route.load > _MOST_LISTED:
        raise InputError(f"{route}, and at most 10^12 are looked through")
    yield from matching(question, route)


def _print_aside(members: Iterator[Any], options: Namespace) -> int:
    """What a user's code prints on the way goes to standard error."""
    answer = sys.stdout
    with redirect_stdout(sys.stderr):
        answer.writelines(f"{(to_json if options.json else show)(member)}\n" for member in members)
    return 0


def list_members(options: Namespace) -> int:
    return _print_aside(_listed(options), options)


def sample_members(options: Namespace) -> int:
    chosen, rng = _family(options, _LARGEST_MADE), Random(options.seed)
    return _print_aside((chosen.sample(options.size, rng) for _ in range(options.count)), options)

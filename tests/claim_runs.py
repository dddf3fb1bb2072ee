"""Small claims and families, and a run of one, for the tests of the kit."""

import pytest

from schett.kit import Model, claim, family
from schett.kit.profiles import Profile
from schett.kit.runner import run
from schett.model import InputError, perm

SMALL = Profile("standard", 10, 4, 3, examples=0, greatest_order=20)
SHALLOW = Profile("mine", 3, 3, 3, examples=0)


def unary(**extras):
    """A family with one member of each size."""
    return family(name="unary", size=len, contains=lambda word: set(word) <= {"a"}, **extras)(lambda n: ["a" * n])


def true(case):
    return case is not None


def outcome(function=true, decorator=claim, profile=SMALL, on=None, model=None, **cases):
    return run(decorator("X", **cases)(function).claim, model or Model(), profile, on)


def refused(function, *arguments, **options):
    with pytest.raises(InputError) as raised:
        function(*arguments, **options)
    return str(raised.value)


def on_permutations(function, decorator=claim, profile=SMALL, on=None, **cases):
    return outcome(function, decorator, profile, on, **cases or {"over": perm})

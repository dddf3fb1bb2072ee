"""A claim that cannot fail is an error, and a failure is never lost or invented."""

import sys

import numpy as np
import pytest
from attrs import evolve
from hypothesis import assume

from schett.kit import Model, claim, erratum, open_problem
from schett.kit.claims import Failure, Outcome
from schett.kit.profiles import PROFILES, Profile
from schett.kit.runner import run
from schett.model import InputError, av231, dyck, perm, walk

SMALL = Profile("standard", 10, 4, 3, examples=0)


def outcome(function, decorator=claim, profile=SMALL, on=None, **cases):
    return run(decorator("X", **cases or {"over": perm})(function).claim, Model(), profile, on)


@pytest.mark.parametrize("truth", [bool, np.bool_])
def test_a_returned_false_fails(truth):
    def short(p):
        return truth(p.size < 2)

    assert outcome(short).failure == Failure("[1,2]", 2, "that the claim returns True", [])
    assert outcome(short, erratum).verdict == "refuted"
    assert outcome(short, over=perm, max_size=1) == Outcome("short", "holds", (0, 1), 2)


@pytest.mark.parametrize("value", [0, 3, [False], (False for _ in "a")], ids=lambda value: type(value).__name__)
def test_any_other_value_is_no_verdict_of_truth(value):
    found = outcome(lambda p: value)
    assert (found.verdict, found.failure.assertion) == ("failed", "")
    assert found.failure.error.endswith("; a claim asserts, or returns True or False")
    assert outcome(lambda p: value, erratum).verdict == "failed"


def generator(p):
    assert p
    yield


async def coroutine(p):
    assert p


async def async_generator(p):
    assert p
    yield


def forgetful(p):
    assert p
    p.size == 3  # noqa: B015


def bracketed(p):
    assert (p.size == 3, "why")  # noqa: F631


def lazy(p):
    assert (letter > 9 for letter in p)


def constant(p):
    assert True


def reflexive(p):
    assert p == p


def silent(p):
    assume(p)
    print(p)


@pytest.mark.parametrize(
    ("function", "flaw"),
    [
        *(
            (each, "it is a generator or is async, so its body would never run")
            for each in (generator, coroutine, async_generator)
        ),
        (forgetful, r"line \d+ compares and forgets the answer; put `assert` before it"),
        *(
            (each, r"the assert on line \d+ is true whatever is true of the case")
            for each in (bracketed, lazy, constant, reflexive)
        ),
        (silent, "it asserts nothing"),
    ],
)
def test_a_claim_that_cannot_fail_is_refused_where_it_is_defined(function, flaw):
    with pytest.raises(InputError, match=rf"^X \({function.__name__}\): it cannot fail: {flaw}$"):
        claim("X", over=perm)(function)


def test_assume_passes_over_a_case():
    def avoiders_only(p):
        assume(p in av231)
        assert list(p) != [2, 3, 1]

    assert outcome(avoiders_only) == Outcome("avoiders_only", "holds", (0, 3), 10, skipped=1)
    assert outcome(avoiders_only, profile=evolve(SMALL, examples=20, seed=0)).verdict == "holds"
    with pytest.raises(InputError, match=r"^avoiders_only passes over 231, which is not what it assumes$"):
        outcome(avoiders_only, on="231")


@pytest.mark.parametrize("decorator", [claim, erratum, open_problem])
def test_a_claim_that_no_case_puts_to_the_test_is_an_error(decorator):
    def assumes_too_much(p):
        assume(p.size < 0)
        assert p

    def never_gets_there(p):
        if p.size < 0:
            assert p

    with pytest.raises(InputError, match=r"^it passes over every case$"):
        outcome(assumes_too_much, decorator, evolve(SMALL, examples=5))
    with pytest.raises(InputError, match=r"^no case reaches an assert$"):
        outcome(never_gets_there, decorator)


def test_a_shallow_profile_goes_on_until_a_case_reaches_the_assert():
    def from_size_nine(mu):
        if mu.size == 9:
            assert "E" in mu.steps

    assert outcome(from_size_nine, profile=evolve(PROFILES["quick"], examples=0), over=walk).failure.size == 9


@pytest.mark.parametrize(
    ("end", "assertion", "error"),
    [(sys.exit, "", "SystemExit: why"), (pytest.fail, "why", ""), (lambda text: {}[text], "", "KeyError: 'why'")],
)
def test_no_way_out_of_a_claim_is_a_pass(end, assertion, error):
    assert outcome(lambda p: end("why")).failure == Failure("[]", 0, assertion, [], error)


@pytest.mark.parametrize("size", range(4))
def test_every_size_is_visited_the_least_and_the_greatest_too(size):
    assert outcome(lambda p: p.size != size).failure.size == size
    assert outcome(lambda n: n != size, sizes=perm).failure.size == size
    assert outcome(lambda order: order < size, order=3).failure.size == size


def test_a_lone_parameter_called_m_is_the_case():
    assert outcome(lambda m: m.size < 2, over=dyck).failure.witness == "ENEN"

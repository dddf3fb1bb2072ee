"""A claim that cannot fail is an error, and a failure is never lost or invented."""

import sys
import warnings
from functools import wraps
from types import SimpleNamespace

import numpy as np
import pytest
from attrs import evolve
from hypothesis import assume

from schett.kit import Model, claim, erratum, open_problem, statistic
from schett.kit.claims import Failure, Outcome
from schett.kit.profiles import PROFILES, Profile
from schett.kit.runner import run
from schett.model import InputError, av231, dyck, lookup, perm, walk

SMALL = Profile("standard", 10, 4, 3, examples=0)


def outcome(function, decorator=claim, profile=SMALL, on=None, **cases):
    return run(decorator("X", **cases or {"over": perm})(function).claim, Model(), profile, on)


@pytest.mark.parametrize("truth", [bool, np.bool_, type("bool_", (int,), {})], ids=["bool", "NumPy", "NumPy 1"])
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


def hedged(p):
    assert p.size == 3 or "why"  # noqa: SIM222


def unread(p):
    assert map(bool, p)


def unsifted(p):
    assert filter(None, p)


def unpaired(p):
    assert zip(p, p, strict=True)


def unfiltered(p):
    assert [letter > 9 for letter in p]


def nested(p):
    assert all([b > 9 for b in p] for a in p)


def nested_in_a_list(p):
    assert all([(a > 9,) for a in p])  # noqa: C419


def negated(p):
    assert p
    for letter in p:
        p and not letter  # noqa: B018


def unasked(p):
    all(letter > 9 for letter in p)


def silent(p):
    """It only looks."""
    assume(p)
    if not p:
        return None  # noqa: RET501
    print(p)
    return


def busy(p):
    def twice(letter):
        return 2 * letter

    found = []
    found.append(twice(p.size))
    return True


descents = lookup("des")


def bare(m, p):
    assert m.des


def unequal(p):
    assert 3 != descents  # noqa: SIM300


def unequal_on_the_left(p):
    assert silent != 3


@wraps(generator)
def wrapped(p):
    return None


@pytest.mark.parametrize(
    ("function", "flaw"),
    [
        *(
            (each, "it is a generator or is async, so its body would never run")
            for each in (generator, coroutine, async_generator, wrapped)
        ),
        *(
            (each, r"line \d+ compares and forgets the answer; put `assert` before it")
            for each in (forgetful, negated, unasked)
        ),
        *(
            (each, r"the assert on line \d+ is true whatever is true of the case")
            for each in (bracketed, lazy, constant, reflexive, hedged, unread, unsifted, unpaired, unfiltered)
        ),
        *(
            (each, r"the assert on line \d+ is true whatever is true of the case")
            for each in (nested, nested_in_a_list)
        ),
        (bare, r"the assert on line \d+ names `m.des` and does not call it"),
        (unequal, r"the assert on line \d+ names `descents` and does not call it"),
        (unequal_on_the_left, r"the assert on line \d+ names `silent` and does not call it"),
        *((each, "it asserts nothing") for each in (silent, busy)),
    ],
)
def test_a_claim_that_cannot_fail_is_refused_where_it_is_defined(function, flaw):
    with pytest.raises(InputError, match=rf"^X \({function.__name__}\): it cannot fail: {flaw}$"):
        claim("X", over=perm)(function)


def has_a_two(p):
    assert [letter for letter in p if letter == 2]


def starred(p):
    assert [*p]


def false(p):
    assert 0


def compares_two(p):
    size, one = p.size, 1
    assert size == one or size > 1


def lone_m(m):
    assert m.size


def second_m(p, m=SimpleNamespace(size=0)):  # noqa: B008
    assert m.size


def shadows(p):
    descents = p.size
    assert descents


def raises(p):
    if not p.size:
        raise AssertionError


def expects_an_error(p):
    if not p.size:
        with pytest.raises(TypeError):
            p.size < 1  # noqa: B015


def catches_an_error(p):
    try:
        p.size < 1  # noqa: B015
    except TypeError:
        return None
    return False


def calls(p):
    if p.size < 0:
        assert p
    starred(p)


@pytest.mark.parametrize(
    "function",
    [
        has_a_two,
        starred,
        false,
        compares_two,
        lone_m,
        second_m,
        shadows,
        raises,
        expects_an_error,
        catches_an_error,
        calls,
    ],
)
def test_every_other_way_to_fail_is_taken(function):
    failure = outcome(function).failure
    assert (failure.witness, bool(failure.assertion)) == ("[]", True)


def test_a_claim_that_may_raise_needs_no_assert_to_be_reached():
    def never_negative(p):
        if p.size < 0:
            assert p
            raise AssertionError

    assert outcome(never_negative).verdict == "holds"


def test_an_assert_inside_a_statistic_is_a_crash_and_refutes_nothing():
    @statistic(perm)
    def first(p):
        assert p.size, "empty"

    found = outcome(lambda p: first(p) != 0, erratum)
    assert (found.verdict, found.failure.assertion, found.failure.error[:21]) == ("failed", "", "AssertionError: empty")


def test_an_assert_is_reached_wherever_it_stands():
    def early(p):
        assert p.size < 9
        return True

    assert outcome(early).verdict == "holds"


def test_an_assert_that_shares_the_line_of_its_condition_must_still_be_reached():
    def beyond(least):
        def small(p):
            if p.size >= least: assert p.size < 99  # noqa: E701  # fmt: skip
            return True

        return small

    assert outcome(beyond(2)).verdict == "holds"
    with pytest.raises(InputError, match=r"^no case reaches an assert$"):
        outcome(beyond(99))


def test_asserts_that_python_would_skip_give_no_verdict(monkeypatch):
    monkeypatch.setattr("schett.kit.runner.sys", SimpleNamespace(flags=SimpleNamespace(optimize=1)))
    with pytest.raises(InputError, match=r"^claims are asserts, which Python skips under -O or PYTHONOPTIMIZE$"):
        outcome(starred)


def test_a_claims_own_warnings_are_shown_and_assume_gives_none(recwarn):
    outcome(lambda: assume(True) and warnings.warn("mine", stacklevel=1), title="")
    assert [str(each.message) for each in recwarn] == ["mine"]


def test_an_interrupt_is_no_verdict():
    def interrupted(p):
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        outcome(interrupted)


def test_watching_for_an_assert_leaves_a_debugger_in_place():
    stated, earlier, debugger = claim("X", over=perm)(starred).claim, sys.gettrace(), lambda *_: None
    sys.settrace(debugger)
    try:
        assert (run(stated, Model(), SMALL).verdict, sys.gettrace()) == ("failed", debugger)
    finally:
        sys.settrace(earlier)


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
        return True

    with pytest.raises(InputError, match=r"^it passes over every case$"):
        outcome(assumes_too_much, decorator, evolve(SMALL, examples=5))
    with pytest.raises(InputError, match=r"^it passes over every case$"):
        outcome(lambda n: assume(False), decorator, sizes=perm)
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

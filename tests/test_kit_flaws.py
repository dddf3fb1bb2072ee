"""A claim that cannot fail is an error, and any other is taken."""

import sys
from functools import wraps
from types import SimpleNamespace

import pytest
from claim_runs import SMALL, on_permutations
from hypothesis import assume

from schett.kit import Model, claim
from schett.kit.runner import run
from schett.model import InputError, lookup, perm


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
    failure = on_permutations(function).failure
    assert (failure.witness, bool(failure.assertion)) == ("[]", True)


def test_a_claim_that_may_raise_needs_no_assert_to_be_reached():
    def never_negative(p):
        if p.size < 0:
            assert p
            raise AssertionError

    assert on_permutations(never_negative).verdict == "holds"


def test_an_assert_is_reached_wherever_it_stands():
    def early(p):
        assert p.size < 9
        return True

    assert on_permutations(early).verdict == "holds"


@pytest.mark.parametrize("is_last", [True, False])
def test_an_assert_that_shares_the_line_of_its_condition_must_still_be_reached(is_last):
    def beyond(least):
        def ending(p):
            if p.size >= least: assert p.size < 99  # noqa: E701  # fmt: skip

        def going_on(p):
            if p.size >= least: assert p.size < 99  # noqa: E701  # fmt: skip
            return True

        return ending if is_last else going_on

    assert on_permutations(beyond(2)).verdict == "holds"
    with pytest.raises(InputError, match=r"^no case reaches an assert$"):
        on_permutations(beyond(99))


def test_asserts_that_python_would_skip_give_no_verdict(monkeypatch):
    monkeypatch.setattr("schett.kit.runner.sys", SimpleNamespace(flags=SimpleNamespace(optimize=1)))
    with pytest.raises(InputError, match=r"^claims are asserts, which Python skips under -O or PYTHONOPTIMIZE$"):
        on_permutations(starred)


def test_watching_for_an_assert_leaves_a_debugger_in_place():
    stated, earlier, debugger = claim("X", over=perm)(starred).claim, sys.gettrace(), lambda *_: None
    sys.settrace(debugger)
    try:
        assert (run(stated, Model(), SMALL).verdict, sys.gettrace()) == ("failed", debugger)
    finally:
        sys.settrace(earlier)

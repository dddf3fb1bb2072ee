"""A failure is never lost or invented."""

import sys
import warnings

import numpy as np
import pytest
from attrs import evolve
from claim_runs import SMALL, on_permutations
from hypothesis import assume

from schett.kit import claim, erratum, open_problem, statistic
from schett.kit.claims import Failure, Outcome
from schett.kit.profiles import PROFILES
from schett.model import InputError, av231, dyck, perm, walk


@pytest.mark.parametrize("truth", [bool, np.bool_, type("bool_", (int,), {})], ids=["bool", "NumPy", "NumPy 1"])
def test_a_returned_false_fails(truth):
    def short(p):
        return truth(p.size < 2)

    assert on_permutations(short).failure == Failure("[1,2]", 2, "that the claim returns True", [])
    assert on_permutations(short, erratum).verdict == "refuted"
    assert on_permutations(short, over=perm, max_size=1) == Outcome("short", "holds", (0, 1), 2)


@pytest.mark.parametrize("value", [0, 3, [False], (False for _ in "a")], ids=lambda value: type(value).__name__)
def test_any_other_value_is_no_verdict_of_truth(value):
    found = on_permutations(lambda p: value)
    assert (found.verdict, found.failure.assertion) == ("failed", "")
    assert found.failure.error.endswith("; a claim asserts, or returns True or False")
    assert on_permutations(lambda p: value, erratum).verdict == "failed"


def test_an_assert_inside_a_statistic_is_a_crash_and_refutes_nothing():
    @statistic(perm)
    def first(p):
        assert p.size, "empty"

    found = on_permutations(lambda p: first(p) != 0, erratum)
    assert (found.verdict, found.failure.assertion, found.failure.error[:21]) == ("failed", "", "AssertionError: empty")


def test_a_claims_own_warnings_are_shown_and_assume_gives_none(recwarn):
    on_permutations(lambda: assume(True) and warnings.warn("mine", stacklevel=1), title="")
    assert [str(each.message) for each in recwarn] == ["mine"]


def test_an_interrupt_is_no_verdict():
    def interrupted(p):
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        on_permutations(interrupted)


def test_assume_passes_over_a_case():
    def avoiders_only(p):
        assume(p in av231)
        assert list(p) != [2, 3, 1]

    assert on_permutations(avoiders_only) == Outcome("avoiders_only", "holds", (0, 3), 10, skipped=1)
    assert on_permutations(avoiders_only, profile=evolve(SMALL, examples=20, seed=0)).verdict == "holds"
    with pytest.raises(InputError, match=r"^avoiders_only passes over 231, which is not what it assumes$"):
        on_permutations(avoiders_only, on="231")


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
        on_permutations(assumes_too_much, decorator, evolve(SMALL, examples=5))
    with pytest.raises(InputError, match=r"^it passes over every case$"):
        on_permutations(lambda n: assume(False), decorator, sizes=perm)
    with pytest.raises(InputError, match=r"^no case reaches an assert$"):
        on_permutations(never_gets_there, decorator)


def test_a_shallow_profile_goes_on_until_a_case_reaches_the_assert():
    def from_size_nine(mu):
        if mu.size == 9:
            assert "E" in mu.steps

    assert on_permutations(from_size_nine, profile=evolve(PROFILES["quick"], examples=0), over=walk).failure.size == 9


@pytest.mark.parametrize(
    ("end", "assertion", "error"),
    [(sys.exit, "", "SystemExit: why"), (pytest.fail, "why", ""), (lambda text: {}[text], "", "KeyError: 'why'")],
)
def test_no_way_out_of_a_claim_is_a_pass(end, assertion, error):
    assert on_permutations(lambda p: end("why")).failure == Failure("[]", 0, assertion, [], error)


@pytest.mark.parametrize("size", range(4))
def test_every_size_is_visited_the_least_and_the_greatest_too(size):
    assert on_permutations(lambda p: p.size != size).failure.size == size
    assert on_permutations(lambda n: n != size, sizes=perm).failure.size == size
    assert on_permutations(lambda order: order < size, order=3).failure.size == size


def test_a_lone_parameter_called_m_is_the_case():
    assert on_permutations(lambda m: m.size < 2, over=dyck).failure.witness == "ENEN"

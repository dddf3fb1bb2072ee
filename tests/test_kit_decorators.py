"""What the decorators take, and the claims that they make."""

import pytest
from claim_runs import SMALL, refused, true

from schett.kit import Model, claim, equidistributed, erratum, laws, open_problem
from schett.kit.claims import Outcome
from schett.kit.runner import run
from schett.model import av231, av321, lookup, perm, walk


@pytest.mark.parametrize(
    ("function", "cases", "cause"),
    [
        (true, {"over": perm, "order": 0}, "give only one of over=, sizes= and order="),
        (true, {"over": "perm"}, "over= and sizes= take a family, such as schett.model.av231"),
        (true, {"order": -1}, "order= cannot be negative"),
        (true, {"order": 1, "grade": "bad"}, "grade= is one of statement, step, misprint"),
        (true, {"order": 1, "standing": "true"}, "standing= is one of checked, derived, proved"),
        *(
            (true, {"standing": "proved"} | more, "what is proved names its premises=, and is not checked case by case")
            for more in ({}, {"order": 1, "premises": "Lemma 1"})
        ),
        (true, {}, "its parameters are `m`, if it needs the operations"),
        (lambda p, m: False, {"over": perm}, "its parameters are `m`, if it needs the operations, and then the case"),
        (claim("Y", over=perm)(true), {"over": av231}, "it is a claim already; let two claims call one function"),
    ],
)
def test_a_misused_decorator_says_what_it_takes(function, cases, cause):
    assert refused(claim("X", name="f", **cases), function) == f"X (f): {cause}"


def test_a_label_a_correction_and_the_subject_of_laws_are_of_their_kinds():
    assert refused(claim, true) == 'a claim takes its label in brackets, as in @claim("Lemma 1", over=av231)'
    assert refused(erratum, "X", corrected=true) == "X: corrected= takes a claim"
    assert refused(erratum, "X", corrected=laws(perm, av231)) == "X: corrected= takes a claim"
    assert refused(laws, lookup("des")) == "<des: descent_count> has no laws: it is neither a family nor a bijection"


def test_a_claim_takes_its_words_from_its_function():
    def test_one_is_small(m):
        assert m.des([1]) == 0

    def documented():
        """One is
        `small`."""
        return False

    right = claim("A", standing="proved", premises="Lemma 1", uses=["B", "C"])(test_one_is_small)
    wrong = erratum("B", corrected=right, uses="")(documented).claim
    assert (right.__name__, right.__doc__, right.__test__) == ("test_one_is_small", "one is small", True)
    assert (right.claim.premises, right.claim.uses, wrong.uses) == (("Lemma 1",), ("B", "C"), ())
    assert (wrong.label, wrong.plain_statement, wrong.corrected) == ("B", "One is small.", right.claim)
    assert (run(right.claim, Model(), SMALL), open_problem("C")(documented).claim.label) == (
        Outcome("one_is_small", "holds"),
        "C",
    )


@pytest.mark.parametrize(
    ("sides", "name", "statement", "sweep", "size"),
    [
        (
            (av231, "des", av321, "des"),
            "des_on_av231_as_des_on_av321",
            "`des` on av231 is distributed as `des` on av321.",
            True,
            3,
        ),
        (
            (perm, "inv,maj", perm, " maj , inv∘inverse"),
            "inv_maj_on_perm_as_maj_inv_inverse_on_perm",
            "`(inv, maj)` on perm is distributed as `(maj, inv∘inverse)` on perm.",
            False,
            None,
        ),
    ],
)
def test_equidistributed(sides, name, statement, sweep, size):
    stated = equidistributed("X", *sides, max_size=3).claim
    assert (stated.label, stated.name, stated.statement, stated.sweep) == ("X", name, statement, sweep)
    assert getattr(run(stated, Model(), SMALL).failure, "size", None) == size


def test_equidistributed_starts_where_both_families_do_and_needs_two_sides():
    assert equidistributed("X", perm, "des", walk, "HOR").claim.min_size == 1
    for others in ("des", "des, inv"):
        cause = refused(equidistributed, "X", perm, "des", perm, others)
        assert cause == "X: the two sides must differ, and have the same number of statistics"

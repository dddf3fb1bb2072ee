"""The laws that a family or a bijection inherits."""

from itertools import product

import pytest
from attrs import evolve
from claim_runs import SHALLOW, SMALL, unary

from schett.kit import Model, bijection, family, laws
from schett.kit.runner import run
from schett.model import perm
from schett.model.families.shapes import extreme_code


def words(n):
    return map("".join, product("ab", repeat=n))


WORD, NONEMPTY = family(name="word", size=len)(words), family(name="nonempty", size=len, min_size=1)(words)
FROM_A = family(name="from_a", size=len, min_size=1)(lambda n: ("a" + word for word in words(n - 1)))


def checked_laws(there, back, domain=WORD, codomain=WORD, **facts):
    forward = bijection(domain, codomain, "f", **facts)(there)
    model = Model({"f": forward, "f_inv": forward.undone_by(back)})
    return {law: run(law, model, SHALLOW) for law in laws(forward).claims}


@pytest.mark.parametrize(
    ("there", "back", "families", "failures"),
    [
        (lambda w: "a" + w, lambda w: w[1:], {"codomain": FROM_A, "shift": 1}, [None, None, None]),
        (lambda w: w[::-1], lambda w: w, {}, [None, (2, ""), (2, "")]),
        (lambda w: w[:1], lambda w: w, {}, [(2, ""), (2, "a is not in word at size 2"), (2, "")]),
        (lambda w: "a" * len(w), lambda w: w, {"domain": NONEMPTY, "codomain": unary()}, [(1, ""), (1, ""), None]),
    ],
)
def test_the_laws_catch_a_wrong_bijection(there, back, families, failures):
    found = [each.failure for each in checked_laws(there, back, **families).values()]
    assert [failure and (failure.size, failure.error) for failure in found] == failures


def test_the_laws_of_a_bijection_are_named_and_start_where_it_does():
    found = checked_laws(lambda w: w, lambda w: w, codomain=NONEMPTY, letter="φ", result="Lemma 1")
    assert [(law.label, law.name, law.statement, law.law_of.symbol, found[law].exhaustive) for law in found] == [
        ("Lemma 1", "f_is_a_bijection", "`φ` is one-to-one from word onto nonempty.", "f", (1, 3)),
        ("Lemma 1", "f_round_trip", "`φ` lands in nonempty, and `φ⁻¹` undoes it.", "f", (1, 3)),
        ("Lemma 1", "f_inv_round_trip", "`φ⁻¹` lands in word, and `φ` undoes it.", "f", (1, 3)),
    ]


def test_an_image_too_large_to_look_up_is_judged_by_its_way_back():
    same = bijection(family(size=len, count=lambda n: 2**n)(words), symbol="f", involution=True)(lambda w: w)
    _, round_trip = laws(same).claims
    assert run(round_trip, Model({"f": same}), SHALLOW, "ab" * 30).verdict == "holds"


def family_failure(generate=words, **extras):
    return run(laws(family(**extras)(generate)).claims[0], Model(), SHALLOW).failure


def unranked(n, rank):
    return list(words(n))[-1 - rank]


@pytest.mark.parametrize(
    ("extras", "values", "error"),
    [
        ({"generate": lambda n: ["a", "b"] * 2}, ["[a]"], ""),
        ({"generate": lambda n: ["a", "b"]}, ["[a]"], ""),
        (
            {"size": len, "contains": lambda word: word != "ab"},
            ["False"],
            "ab is listed, but its size or the test for members disagrees",
        ),
        ({"decode": lambda code: "a" * len(code) if len(code) < 3 or code != extreme_code(1, 3) else "c"}, ["{c}"], ""),
    ],
)
def test_the_laws_of_a_family_show_one_offender(extras, values, error):
    failure = family_failure(**extras)
    assert ([value for _, value in failure.values][:1], failure.error) == (values, error)


def test_the_laws_accept_any_right_ranking_and_decode_the_same_codes_each_time():
    ranks = {unranked(n, rank): rank for n in range(9) for rank in range(2**n)}
    assert family_failure(count=lambda n: 2**n, unrank=unranked, rank=ranks.get) is None
    first, second = [], []
    for codes in (first, second):
        assert family_failure(decode=lambda code, codes=codes: codes.append(code) or "a" * len(code)) is None
    assert first == second
    assert family_failure(lambda n: words(n) if n != 1 else [], decode=lambda code: "a" * len(code)) is None


def test_the_laws_of_a_family_go_deep_only_in_a_deep_profile():
    (law,) = laws(perm, note="N").claims
    assert (law.label, law.name, law.title, law.note) == (
        "Families",
        "perm_is_a_family",
        "The laws of every family",
        "N",
    )
    assert law.statement == (
        "The family perm lists each member once, at its own size, and as many as it counts. What it prints reads back, "
        "and what it decodes or ranks agrees with the listing."
    )
    profiles = SMALL, evolve(SMALL, factorial=6), evolve(SMALL, factorial=6, swept=9)
    assert [run(law, Model(), profile).exhaustive for profile in profiles] == [(0, 3), (0, 5), (0, 6)]

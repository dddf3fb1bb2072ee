"""How far a claim is checked, and on which model."""

from collections import Counter

import pytest
from attrs import evolve
from claim_runs import SHALLOW, SMALL, outcome, refused, true, unary
from hypothesis import assume

from schett.kit import Model, claim, erratum, family, open_problem
from schett.kit.claims import Outcome
from schett.kit.profiles import PROFILES, profile_from_environment
from schett.model import av231, baxter, binary_tree, lookup, perm, walk

LONG = unary(decode=lambda code: "a" * len(code), comfortable_size=40)
VARIED = family(size=len, decode=tuple, comfortable_size=40)(lambda n: [(0,) * n])


@pytest.mark.parametrize(
    ("cases", "sizes", "objects"),
    [
        ({"over": perm}, (0, 3), 10),
        ({"sizes": perm}, (0, 3), 10),
        ({"over": baxter}, (0, 4), 32),
        ({"sizes": walk}, (1, 10), 1023),
        ({"over": perm, "min_size": 2, "max_size": 2}, (2, 2), 2),
        ({"over": perm, "min_size": 4}, (4, 4), 24),
        ({"over": unary(min_size=1, max_size=2), "max_size": 5}, (1, 2), 2),
        ({"sizes": family(count=lambda n: 10**8, max_size=0)(lambda n: [""])}, (0, 0), 10**8),
        ({"over": family(count=lambda n: 5, max_size=0)(lambda n: [""])}, (0, 0), 1),
        ({"sizes": perm, "profile": evolve(SMALL, factorial=0)}, (0, 0), 1),
        ({"order": 0}, (0, 0), 0),
        ({"order": 99}, (0, 20), 0),
    ],
)
def test_an_outcome_says_how_far_it_went(cases, sizes, objects):
    assert outcome(**cases) == Outcome("true", "holds", sizes, objects)


@pytest.mark.parametrize(
    ("function", "cases", "sizes", "objects", "size"),
    [
        (lambda p: p.size < 3, {"over": perm, "min_size": 1}, (1, 2), 3, 3),
        (lambda n: n < 1, {"sizes": perm}, (0, 0), 1, 1),
        (lambda n: n < 1, {"sizes": walk}, None, 0, 1),
        (lambda order: 1 < order < 4, {"order": 9, "min_size": 2}, None, 0, 4),
        (lambda: False, {}, None, 0, None),
        (lambda word: False, {"over": family(lambda n: ["a" * n, "b" * n]), "min_size": 400}, None, 0, 400),
    ],
)
def test_a_failure_is_a_smallest_one_and_says_what_held_before_it(function, cases, sizes, objects, size):
    failure = (found := outcome(function, name="f", **cases)).failure
    assert (found, failure.size) == (Outcome("f", "failed", sizes, objects, failure=failure), size)


@pytest.mark.parametrize(
    ("cases", "cause"),
    [
        ({"over": perm, "min_size": 13, "max_size": 12}, "perm has no member of the sizes that this claim covers"),
        ({"over": perm, "min_size": 2, "on": "1"}, "true starts at size 2"),
        ({"sizes": walk, "on": "0"}, "true starts at size 1"),
        ({"over": perm, "max_size": 2, "on": "123"}, "true stops at size 2"),
        ({"sizes": unary(count=lambda n: 10**8 + 1)}, "unary is too large to list at size 0, where the claim starts"),
        ({"sizes": unary(count=lambda n: 10**8 + 1), "on": "2"}, "true cannot be checked as far as 2"),
        ({"sizes": unary(), "on": "31"}, "true cannot be checked as far as 31"),
        ({"order": 5, "on": "6"}, "true cannot be checked as far as 6"),
        ({"order": 5, "on": "[1]"}, "true cannot be checked on '[1]'; it takes no object, and at most a size"),
    ],
)
def test_what_cannot_be_checked_has_no_verdict(cases, cause):
    assert refused(outcome, **cases) == cause


@pytest.mark.parametrize(
    ("decorator", "function", "cases", "verdict"),
    [
        (claim, lambda p: list(p) == [2, 1], {"over": perm, "min_size": 2, "max_size": 2, "on": "21"}, "holds"),
        (claim, lambda n: n != 5, {"order": 5, "on": "5"}, "failed"),
        (claim, lambda n: n == 30, {"sizes": unary(count=lambda n: 10**8), "on": "30"}, "holds"),
        (erratum, lambda n: n != 5, {"sizes": perm, "on": "5"}, "refuted"),
        (erratum, lambda n: n != 5, {"sizes": perm, "on": "4"}, "holds"),
        (open_problem, true, {"sizes": perm, "on": "4"}, "open"),
        (open_problem, lambda: True, {}, "open"),
        (erratum, lambda n: n < 7, {"sizes": perm, "profile": PROFILES["quick"]}, "refuted"),
        (erratum, lambda n: n < 7, {"sizes": perm, "profile": SHALLOW}, "failed"),
        (claim, lambda n: n < 7, {"sizes": perm, "profile": PROFILES["quick"]}, "holds"),
    ],
)
def test_verdicts(decorator, function, cases, verdict):
    found = outcome(function, decorator, name="f", **cases)
    assert (found.name, found.verdict) == ("f", verdict)


def test_random_objects_lie_beyond_the_listed_ones_and_follow_the_seed():
    def drawn(seed):
        sizes = []

        def even(word):
            assume(len(word) > 20 and len(word) % 2 == 0)
            sizes.append(len(word))
            assert word

        found = outcome(even, profile=evolve(SMALL, examples=12, seed=seed), over=LONG, max_size=36)
        large = [size for size in sizes if size > 30]
        assert (found.exhaustive, found.random_objects, found.largest_random) == ((0, 30), len(large), max(large))
        assert (found.random_objects + found.skipped, max(large) <= 36) == (12 + 26, True)
        return large

    assert drawn(1) == drawn(1) != drawn(2)


def test_a_deeper_search_keeps_the_model_the_seed_and_the_number_of_examples():
    def drawn(seed):
        words, profile = [], evolve(PROFILES["quick"], examples=6, seed=seed)
        model = Model({"des": words.append})
        found = outcome(lambda m, word: m.des(word), erratum, profile, model=model, over=VARIED)
        assert (found.objects, found.random_objects) == (31, 6)
        return words

    assert drawn(1) == drawn(1)
    assert drawn(1)[-6:] != drawn(2)[-6:]  # those of the deeper search


def test_a_random_failure_that_does_not_come_again_is_not_lost():
    answers = iter([True] * 31 + [False] + [True] * 999)
    assert outcome(lambda word: next(answers), profile=evolve(SMALL, examples=3), over=LONG).verdict == "failed"


@pytest.mark.parametrize(("greatest", "failing"), [(30, None), (31, 31), (None, 31)])
def test_random_objects_start_at_the_next_size_and_shrink(greatest, failing):
    profile = evolve(SMALL, examples=5, seed=0)
    failure = outcome(lambda word: len(word) < 31, profile=profile, over=LONG, max_size=greatest).failure
    assert (failure and failure.size) == failing


def test_only_a_claim_that_asks_for_it_is_swept():
    asked, profile = [], evolve(SHALLOW, swept=11)
    model = Model(sweep=lambda *question: asked.append(question) or Counter())
    assert outcome(sizes=av231, sweep=True, profile=profile, model=model).exhaustive == (0, 11)
    assert outcome(sizes=av231, sweep=True, profile=profile).exhaustive == (0, 3)
    assert outcome(sizes=av231, profile=profile, model=model).exhaustive == (0, 3)
    assert [model.distribution(av231, n, "des") for n in (2, 11)] == [{(0,): 1, (1,): 1}, {}]
    assert model.distribution(unary(count=lambda n: 20_000), 1) == {(): 1}
    assert asked == [(av231, 11, ("des",))]


def test_a_family_of_ones_own_is_listed_as_far_as_its_counts_allow():
    def limit(count):
        return SHALLOW.limit(family(count=count)(lambda n: [""]))

    assert [limit(lambda n, k=k: k) for k in (1, 2, 19)] == [17, 8, 0]


@pytest.mark.parametrize(
    ("name", "seed", "profile"),
    [
        ("", "", PROFILES["standard"]),
        ("deep", "-3", evolve(PROFILES["deep"], seed=-3)),
        ("Deep", "", "SCHETT_PROFILE is 'Deep', not one of quick, standard, deep"),
        ("", "3-", "SCHETT_SEED is '3-', not an integer"),
    ],
)
def test_the_environment_chooses_the_profile(monkeypatch, name, seed, profile):
    monkeypatch.setenv("SCHETT_PROFILE", name)
    monkeypatch.setenv("SCHETT_SEED", seed)
    assert (refused(profile_from_environment) if type(profile) is str else profile_from_environment()) == profile


def test_a_model_has_every_symbol_and_notes_those_that_are_used():
    model = Model({"des": len, lookup("inv"): sum})
    assert (model.des([9, 9]), model.inv([9, 9]), model.maj([1, 3, 2]), model.used) == (2, 18, 2, {"des", "inv", "maj"})
    assert {"mnd", "distribution"} <= set(dir(model))
    with pytest.raises(AttributeError, match=r"^_repr_html_$"):
        model._repr_html_  # noqa: B018
    assert Model().distribution(binary_tree, 1, "X") == {(0,): 1}
    for composite in ("X∘Upsilon", " X ( Upsilon ) ", "X(Upsilon(inverse(inverse)))"):
        assert Model().distribution(av231, 3, composite, "des") == {(0, 0): 1, (1, 1): 3, (1, 2): 1}

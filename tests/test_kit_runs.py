"""How far a claim is checked, and what is said when it fails."""

from collections import Counter
from itertools import product

import pytest
from attrs import evolve
from hypothesis import assume

from schett.kit import Model, bijection, claim, equidistributed, erratum, family, laws, open_problem
from schett.kit.claims import Failure, Outcome
from schett.kit.explanations import describe, explain, reproduction
from schett.kit.profiles import PROFILES, Profile, profile_from_environment
from schett.kit.runner import first_failure, run
from schett.model import InputError, Permutation, av231, av321, baxter, binary_tree, lookup, perm, walk
from schett.model.families.shapes import extreme_code

SMALL = Profile("standard", 10, 4, 3, examples=0, greatest_order=20)
SHALLOW = Profile("mine", 3, 3, 3, examples=0)
ZERO = 0


def unary(**extras):
    """A family with one member of each size."""
    return family(name="unary", size=len, contains=lambda word: set(word) <= {"a"}, **extras)(lambda n: ["a" * n])


LONG = unary(decode=lambda code: "a" * len(code), comfortable_size=40)
VARIED = family(size=len, decode=tuple, comfortable_size=40)(lambda n: [(0,) * n])


def true(case):
    return case is not None


def outcome(function=true, decorator=claim, profile=SMALL, on=None, model=None, **cases):
    return run(decorator("X", **cases)(function).claim, model or Model(), profile, on)


def refused(function, *arguments, **options):
    with pytest.raises(InputError) as raised:
        function(*arguments, **options)
    return str(raised.value)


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
        return words[-6:]

    assert drawn(1) == drawn(1) != drawn(2)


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


def sides(m, p):
    """It has `no` descent."""
    assert ZERO <= m.des(p) < 1, (
        "why\nand more"  # a message has a line of its own
    )


def tallies(m, n):
    assert m.distribution(perm, n, "des") == m.distribution(perm, n, "inv")


def sets(order):
    assert set(range(12 + order)) == {*range(11), 12 * order or 11}


def few():
    assert set(range(12)) == set(range(1, 3))


def cells():
    assert Counter([10, "a"]) == Counter([9])


def mixed():
    assert Counter("a") == set(range(13))


def three():
    assert Counter("a") == Counter("a") == Counter("b")


def consumed():
    letters = iter([0])
    assert next(letters) == 1


def bare(p):
    raise AssertionError


def wordy():
    raise AssertionError("a" * 401)


@pytest.mark.parametrize(
    ("function", "cases", "lines"),
    [
        (sides, {"over": perm}, ["fails at [2,1], of size 2", "assert ZERO <= m.des(p) < 1", "why", "  m.des(p) = 1"]),
        (
            tallies,
            {"sizes": perm},
            [
                "fails at size 3",
                "assert m.distribution(perm, n, 'des') == m.distribution(perm, n, 'inv')",
                "  m.distribution(perm, n, 'des') = (1) ↦ 4, (2) ↦ 1, (3) ↦ 0",
                "  m.distribution(perm, n, 'inv') = (1) ↦ 2, (2) ↦ 2, (3) ↦ 1",
            ],
        ),
        (
            sets,
            {"order": 1},
            [
                "fails at order 1 in t",
                "assert set(range(12 + order)) == {*range(11), 12 * order or 11}",
                "  set(range(12 + order)) = 13 members; only here: {11}",
                "  {*range(11), 12 * order or 11} = 12 members; only here: {}",
            ],
        ),
        (consumed, {}, ["fails at the example", "assert next(letters) == 1"]),
        (bare, {"over": unary(min_size=1)}, ["fails at a, of size 1", "assert …"]),
        (wordy, {}, ["fails at the example", f"assert {'a' * 399}…"]),
        (lambda p: p(1) > 0, {"over": perm}, ["crashes at [], of size 0", "IndexError: position 1 is outside 1..0"]),
        (lambda m: m.Theta([]), {}, ["crashes at the example", "`Theta` starts at size 1, and [] has size 0"]),
        (
            lambda word: [word],
            {"over": unary(min_size=2)},
            ["crashes at aa, of size 2", "it returned [aa]; a claim asserts, or returns True or False"],
        ),
    ],
)
def test_a_failure_is_described(function, cases, lines):
    stated = claim("X", name="f", statement="It `holds`.", **cases)(function).claim
    first, *middle, _ = describe(stated, run(stated, Model(), SMALL)).split("\n  ")
    assert (first, middle) == ("X: It holds.", lines)


@pytest.mark.parametrize(
    ("function", "values"),
    [
        (few, ["{0,1,2,3,4,5,6,7,8,9,10,11}", "{1,2}"]),
        (cells, ["10 ↦ 1, 9 ↦ 0, a ↦ 1", "10 ↦ 0, 9 ↦ 1, a ↦ 0"]),
        (mixed, ["Counter({'a': 1})", "{0,1,2,3,4,5,6,7,8,9,10,11,12}"]),
        (three, ["Counter({'a': 1})", "Counter({'a': 1})", "Counter({'b': 1})"]),
    ],
)
def test_other_values_are_shown_whole(function, values):
    assert [value for _, value in outcome(function).failure.values] == values


def test_a_long_value_is_cut_short():
    def repeats():
        word = "a" * 401
        assert word == "b"

    assert outcome(repeats).failure == Failure("", None, "word == 'b'", [("word", "a" * 399 + "…")], "")


def test_a_check_may_be_run_on_any_cases():
    assert first_failure(true, [1, 2]) is None
    assert first_failure(lambda word: False, ["aa"], unary()) == Failure("aa", 2, "that the claim returns True", [])
    assert explain(Permutation([1]), KeyError(1)) == Failure("[1]", 1, "", [], "KeyError: 1")
    assert [explain("aa", KeyError(1), family).size for family in (None, unary())] == [None, 2]


def test_only_the_message_of_an_assert_is_quoted():
    def denies(p):
        assert p.size < 0

    with pytest.raises(AssertionError) as raised:
        denies(Permutation([]))
    raised.value.args = ("what pytest adds",)
    assert explain(None, raised.value).error == ""


@pytest.mark.parametrize(
    ("witness", "where", "line"),
    [
        ("[1]", {}, "schett check true --on '[1]'"),
        ("-1", {"spec": "my paper"}, "schett check true --on=-1 --spec 'my paper'"),
        ("", {}, "schett check true"),
        ("[1]", {"test_id": "a.py::b[c]"}, "SCHETT_ON='[1]' pytest 'a.py::b[c]'"),
        ("", {"test_id": "a.py::b"}, "pytest a.py::b"),
    ],
)
def test_a_failure_comes_with_the_line_that_repeats_it(witness, where, line):
    stated, failure = claim("X", over=perm)(true).claim, Failure(witness, 1, "false", [])
    assert reproduction(stated, failure, **where) == line
    assert describe(stated, Outcome("true", "failed", failure=failure), **where).endswith(f"\n  reproduce: {line}")


def test_an_outcome_without_a_counterexample_is_described():
    stated = erratum("X", over=perm)(true).claim
    assert describe(stated, run(stated, Model(), SMALL)) == (
        "X: true\n  this is listed as an erratum, and no counterexample was found"
    )
    assert Outcome.lacking(stated, "why") == Outcome("true", "error", failure=Failure("", None, "", [], "why"))
    assert describe(stated, Outcome.lacking(stated, "why")) == "X: true\n  there is no verdict: why"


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


def test_a_model_has_every_symbol_and_notes_those_that_are_used():
    model = Model({"des": len, lookup("inv"): sum})
    assert (model.des([9, 9]), model.inv([9, 9]), model.maj([1, 3, 2]), model.used) == (2, 18, 2, {"des", "inv", "maj"})
    assert {"mnd", "distribution"} <= set(dir(model))
    with pytest.raises(AttributeError, match=r"^_repr_html_$"):
        model._repr_html_  # noqa: B018
    assert Model().distribution(binary_tree, 1, "X") == {(0,): 1}
    for composite in ("X∘Upsilon", " X ( Upsilon ) ", "X(Upsilon(inverse(inverse)))"):
        assert Model().distribution(av231, 3, composite, "des") == {(0, 0): 1, (1, 1): 3, (1, 2): 1}

"""A user's family answers rightly, or says what it lacks."""

import pickle
import sys
from functools import cache
from itertools import combinations, count, permutations, product
from math import factorial
from random import Random
from types import SimpleNamespace

import numpy as np
import pytest
from attrs import frozen

from schett import model as m
from schett.model.declaring import family
from schett.model.families import declared, generated
from schett.model.families.declared import Undecided
from schett.model.notation.reading import Reader
from schett.model.textbook.sequence import IntegerSequence


@pytest.fixture(autouse=True)
def _short_listings(monkeypatch):
    """Binary words are then surveyed to size 6, and kept to size 8."""
    monkeypatch.setattr(declared, "SURVEYED", 63)
    monkeypatch.setattr(generated, "SURVEYED", 63)
    monkeypatch.setattr(generated, "MOST_KEPT", 256)


def bits(n):
    return product((0, 1), repeat=n)


def even_bits(n):
    return () if n % 2 else bits(n)


def as_bits(code):
    return tuple(entry % 2 for entry in code)


def unranked(n, rank):
    return tuple(rank >> place & 1 for place in reversed(range(n)))


def flips(n, rng):
    return [rng.randrange(2) for _ in range(n)]


def binary(word):
    return set(word) <= {0, 1}


def refuse(*_):
    raise m.InputError("not today")


def fail(*_):
    raise KeyError(7)


def only(most):
    """A generator that must not be asked for more than so many."""
    return lambda n: ((n, k) if k < most else fail() for k in count())


def of(generate=bits, **extras):
    return family(name="f", **extras)(generate)


@family
def words(n):
    """words over
    two letters

    Each is a tuple.
    """
    return [(*word, letter) for word in words(n=n - 1) for letter in "ab"] if n else [()]


@frozen
class Shifted:
    entries: tuple[int, ...]

    def __str__(self):
        return str([entry + 1 for entry in self.entries])


@frozen
class Mute:
    entries: tuple[int, ...]

    def __str__(self):
        return f"<{len(self.entries)}>"


def test_a_family_is_named_and_described_by_its_function():
    again = family(count=lambda n: 5)(words)
    assert (again.name, again.description, again.__name__) == ("words", "words over two letters", "words")
    assert (again.count(1), words.count(1)) == (5, 2)
    assert (of().name, of().description, words(1)) == ("f", "", [("a",), ("b",)])


def test_a_family_pickles_by_its_name_or_else_without_its_listings(monkeypatch):
    assert pickle.loads(pickle.dumps(words)) is words
    assert of(lambda n: [n]).__reduce_ex__(4)[0] is not declared._declared_in
    used = of()
    assert (used.estimate(6), list(used.branch_members(3, 0, 1))) == (64, [(0, 0, 0)])
    copy = pickle.loads(pickle.dumps(used))
    assert copy._kept == {}
    assert (list(copy.branch_members(3, 1, 2)), (0, 1) in copy) == ([(0, 0, 1)], True)
    monkeypatch.setattr(words.generate, "__module__", "__main__")
    monkeypatch.setitem(sys.modules, "__main__", SimpleNamespace(words=words))
    assert words.__reduce_ex__(4)[0] is not declared._declared_in  # another process has another main module


@pytest.mark.parametrize(
    ("extras", "facts"),
    [
        ({}, (False, False, False, 5)),
        ({"count": lambda n: 2**n, "min_size": 5}, (False, False, True, 5)),
        ({"decode": as_bits}, (True, False, False, 100)),
        ({"decode": as_bits, "uniform_code": flips, "comfortable_size": 9}, (True, True, False, 9)),
        ({"count": lambda n: 2**n, "unrank": unranked}, (True, True, True, 100)),
    ],
)
def test_what_each_extra_brings(extras, facts):
    f = of(**extras)
    assert (f.large, f.uniform, f.counts_quickly, f.comfortable_size) == facts


@pytest.mark.parametrize(
    ("generate", "extras", "kind", "form"),
    [
        (bits, {"kind": tuple}, tuple, tuple[int, ...]),
        (fail, {"kind": Shifted}, Shifted, Shifted),
        (lambda n: [(n,), Mute((n,))], {}, object, tuple[int, ...] | Mute),
        (lambda n: [(n,)] if n < 6 else [Mute((n,))], {}, object, tuple[int, ...] | Mute),
        (lambda n: [(n,)] if n < 7 else fail(), {}, tuple, tuple[int, ...]),
        (lambda n: [(n,)] if n < 2 else fail(), {"max_size": 1}, tuple, tuple[int, ...]),
        (lambda n: [(k,) for k in range(60)] if n < 1 else [Mute((n,))], {}, object, tuple[int, ...] | Mute),
        (lambda n: [(k,) for k in range(60 * n, 60 + n)] if n < 2 else fail(), {}, tuple, tuple[int, ...]),
        (only(60), {}, tuple, tuple[int, ...]),
        (lambda n: ["a"] * (n == 31), {"min_size": 2}, str, str),
    ],
)
def test_the_kind_is_learnt_from_a_few_small_members(generate, extras, kind, form):
    assert (of(generate, **extras).kind, of(generate, **extras).form) == (kind, form)


def test_a_class_may_measure_something_other_than_the_size():
    doubled = of(lambda n: m.av231.members(2 * n))
    assert [doubled.has(m.Permutation([2, 1]), n) for n in (1, 2)] == [True, False]
    assert (doubled.size_of(doubled.read("4321")), m.Permutation([2, 1]) in doubled) == (2, True)
    assert of(m.av231.members).size_of(m.Permutation(range(1, 51))) == 50


LONG, STRANGER = (1,) * 20, (0, 2)


@pytest.mark.parametrize(
    ("extras", "candidate", "size", "belongs"),
    [
        ({}, (0, 1), 2, True),
        ({}, (1,) * 6, 6, True),
        ({}, "01", None, False),
        ({"max_size": 3}, STRANGER, None, False),
        ({"max_size": 0}, (0,), None, False),
        ({"size": len}, STRANGER, None, False),
        ({"size": len}, (1,) * 8, 8, True),
        ({"size": lambda word: np.int8(len(word))}, (1,) * 8, 8, True),
        ({"size": lambda word: len(word) - 1}, (), None, False),
        ({"size": lambda word: len(word) - 1, "contains": binary}, (), None, False),
        ({"size": len, "contains": binary}, LONG, 20, True),
        ({"size": len, "contains": binary}, (), 0, True),
        ({"size": len, "contains": binary, "min_size": 3}, (0, 1), None, False),
        ({"size": len, "contains": binary, "max_size": 19}, LONG, None, False),
        ({"size": fail, "contains": binary}, STRANGER, None, False),
        ({"contains": binary}, (0, 1), 2, True),
        ({"violation": lambda word: "holds 2" if 2 in word else None}, (0, 1), 2, True),
    ],
)
def test_a_member_is_known_at_its_own_size_alone(extras, candidate, size, belongs):
    f, sizes = of(**extras), [-1, 0, 2, 6, 8, *[20] * ("contains" in extras)]
    assert (candidate in f) is belongs
    assert [n for n in sizes if f.has(candidate, n)] == [size] * belongs


def test_a_member_that_was_handed_out_or_kept_needs_no_size():
    f = of(contains=binary)
    member = next(f.members(20))
    assert (f.has(member, 20), f.has(member, 21), f.size_of(member)) == (True, False, 20)
    f = of()
    assert next(f.members(20)) in f
    assert (f.has((1,) * 8, 8), f.size_of((0,) * 8)) == (True, 8)
    assert of(size=len).accepted(LONG) == LONG


NEEDS_SIZE = "is not among the members of f up to size {}; to tell of larger objects, give the family size="
NEEDS_CONTAINS = "f is too large to list at size 9; to tell its members, give the family contains="


@pytest.mark.parametrize(
    ("attempt", "message"),
    [
        (lambda: of().read("(0,2)"), f"(0,2) {NEEDS_SIZE.format(6)}"),
        (lambda: of(contains=binary).has((1,) * 7, 20), f"(1,1,1,1,1,1,1) {NEEDS_SIZE.format(6)}"),
        (lambda: of(min_size=9).size_of((1,)), f"(1) {NEEDS_SIZE.format(8)}"),
        (lambda: of(lambda n: [(n,)] * (n < 2)).size_of((2,)), f"(2) {NEEDS_SIZE.format(299)}"),
        (lambda: of(size=len).require((1,) * 9), NEEDS_CONTAINS),
        (lambda: of(size=len, count=lambda n: 2**n // 2).require((1,) * 9), NEEDS_CONTAINS),
    ],
)
def test_what_is_not_known_is_not_guessed(attempt, message):
    with pytest.raises(Undecided) as refusal:
        attempt()
    assert str(refusal.value) == message


NEEDS = "f: unrank= needs count=, and uniform_code= needs decode="
FAILS = "the family f fails {}: KeyError: 7"


@pytest.mark.parametrize(
    ("attempt", "message"),
    [
        (lambda: of(unrank=unranked), NEEDS),
        (lambda: of(uniform_code=flips), NEEDS),
        (lambda: of(lambda n: [n] * (n > 31), min_size=2).kind, "f has no member of sizes 2 to 31; give min_size="),
        (lambda: of(fail).count(3), FAILS.format("at size 3")),
        (lambda: of(fail).count(0), FAILS.format("at size 0") + "; min_size=1 leaves that size out"),
        (lambda: of(sys.exit).count(3), "the family f fails at size 3: SystemExit: 3"),
        (
            lambda: of(lambda n: [[n]]).count(0),
            "the family f fails at size 0: TypeError: unhashable type: 'list'; "
            "a member is a tuple, string, frozenset or frozen class",
        ),
        (
            lambda: of(cache(bits)).count(0),
            "the family f fails at size 0: TypeError: "
            "a cached iterator is empty the second time, so return a list or drop the cache",
        ),
        (lambda: of(count=fail).count(3), FAILS.format("to count size 3")),
        (lambda: of(count=refuse).count(3), "not today"),
        (lambda: of(count=lambda n: -1).count(3), "the count of f at size 3 is -1, not a whole number"),
        (lambda: of(count=str).count(3), "the count of f at size 3 is '3', not a whole number"),
        (lambda: of(size=fail).size_of((1, 0)), FAILS.format("to give the size of (1,0)")),
        (lambda: of(size=str).size_of((1, 0)), "the size of (1,0) in f is '(1, 0)', not an integer"),
        (lambda: of(contains=fail).require((1, 0)), FAILS.format("to test (1,0)")),
        (lambda: of(decode=fail).decode([1, 0]), FAILS.format("to decode [1,0]")),
        (lambda: of(count=lambda n: 2**n, unrank=fail).sample(3), FAILS.format("to unrank at size 3")),
        (lambda: of(decode=as_bits, uniform_code=fail).sample(3), FAILS.format("to draw at size 3")),
        (lambda: of(size=len).read("(0,2)"), "(0,2) is not in f"),
        (lambda: of(max_size=2).size_of(STRANGER), "(0,2) is not in f"),
        (lambda: of(violation=lambda word: f"holds {max(word)}").require(STRANGER), "(0,2) is not in f: it holds 2"),
        (lambda: of(violation=fail).require("02"), "02 is not in f"),
        (lambda: of().sample(9), "f is too large to list at size 9; to draw uniformly, give it count= and unrank="),
        (
            lambda: of(fail, count=factorial).sample(9),
            "f is too large to list at size 9; to draw uniformly, give it count= and unrank=",
        ),
        (lambda: of(even_bits).sample(3), "f has no member of size 3"),
        (lambda: of(even_bits).sample(7), "f has no member of size 7"),
        (lambda: of(decode=as_bits, uniform_code=flips, max_size=2).sample(3), "f has no member of size 3"),
        (lambda: of().members(-1), "a size cannot be negative, and -1 is"),
        (
            lambda: list(of(only(3), count=lambda n: n).branch_members(2, 0, 2)),
            "f lists more than its count of 2 at size 2, such as (2,2)",
        ),
    ],
)
def test_a_refusal_names_the_family_and_the_cause(attempt, message):
    with pytest.raises(m.InputError) as refusal:
        attempt()
    assert str(refusal.value) == message


def test_a_cached_list_and_a_set_are_listed_in_a_fixed_order():
    assert list(of(cache(lambda n: list(bits(n)))).members(2)) == list(bits(2))
    assert list(of(lambda n: {10, "a", 9, (1,)}).members(1)) == [9, 10, (1,), "a"]


def test_the_digest_tells_one_order_from_another():
    def turned_at(size):
        return of(lambda n: list(combinations(range(n), 2))[:: -1 if n == size else 1], min_size=3).order_digest()

    assert len({turned_at(3), turned_at(22), turned_at(23)}) == 3
    assert turned_at(23) == turned_at(2)
    assert of(lambda n: [1 // n], min_size=1, max_size=1).order_digest() != turned_at(2)


def test_only_the_sizes_of_the_family_have_members():
    f = of(min_size=9, max_size=9)
    assert [len(list(f.members(n))) for n in (8, 9, 10)] == [0, 512, 0]
    assert (f.estimate(9), f.count(9)) == (257, 512)


def test_shards_go_on_from_the_last_one_if_they_can():
    started = []
    f, listed = of(lambda n: started.append(n) or bits(n), count=lambda n: 2**n), list(bits(3))
    for start, stop in [(1, 2), (2, 4), (5, 6), (5, 8), (0, 3), (4, None), (0, 1)]:
        assert list(f.branch_members(3, start, stop)) == listed[start:stop]
    assert (len(started), f.branches(3)) == (4, 8)


@pytest.mark.parametrize(
    ("generate", "extras", "estimates"),
    [
        (bits, {}, {0: 1, 8: 256, 20: 2**20}),
        (bits, {"min_size": 6, "max_size": 7}, {5: 0, 6: 64, 8: 0}),
        (bits, {"count": lambda n: 3**n}, {3: 27}),
        (only(257), {"min_size": 9}, {9: 257, 10: 257}),
        (lambda n: product(range(1 + (n > 18)), [n]), {}, {400: 2}),
        (even_bits, {}, {8: 256, 5: 0, 20: 2**20}),
        (lambda n: permutations(range(n)), {}, {9: factorial(9)}),
        (lambda n: product(range(9), repeat=n), {"min_size": 1}, {4: 9**4}),
        (lambda n: product(range(70), repeat=n), {"min_size": 1}, {3: 70**3}),
        (lambda n: product(range(8 if n < 4 else 99), repeat=n // 2), {}, {3: 8, 4: 257}),
    ],
)
def test_estimates_follow_the_first_counts(generate, extras, estimates):
    f = of(generate, **extras)
    assert {n: f.estimate(n) for n in estimates} == estimates


def test_slow_growth_that_comes_in_steps_is_not_taken_for_none():
    assert 150 < of(lambda n: product(range(1 + n // 8), [n])).estimate(8000) < 2000


def test_an_estimate_is_exact_once_the_size_has_been_listed():
    f = of(lambda n: product(range({7: 256, 8: 257}.get(n, 2**n)), [n]))
    assert (f.estimate(7), f.estimate(8)) == (128, 256)
    assert (f.sample(7)[1], f.estimate(7)) == (7, 256)
    with pytest.raises(m.InputError, match="too large"):
        f.sample(8)
    assert (f.estimate(8), f.count(8), f.estimate(8)) == (257, 257, 257)


@pytest.mark.parametrize(
    ("seconds", "objects", "reach", "surveyed"),
    [(0.5, 500, 30, 63), (0.75, 500, 3, 3), (0.75, 15_000, 30, 3), (0.75, 14_999, 3, 3)],
)
def test_a_slow_generator_is_not_pressed(seconds, objects, reach, surveyed, monkeypatch):
    clock = [100]

    def slow_at_3(n):
        clock[0] += seconds * (n == 3)
        return [(n,)]

    monkeypatch.setattr(generated, "time", SimpleNamespace(process_time=lambda: clock[0]))
    assert of(slow_at_3).reach(objects) == of(slow_at_3, count=lambda n: 63 if n == 3 else 1).reach(objects) == reach
    with pytest.raises(Undecided, match=f"up to size {surveyed};"):
        of(slow_at_3).size_of((-1,))


def test_a_text_of_its_own_comes_before_the_data():
    f = of(lambda n: map(Shifted, bits(n)), size=lambda each: len(each.entries))
    assert (f.read(" [1, 1] "), f.read("[0,0]"), f.text(Shifted((0, 0)))) == (*[Shifted((0, 0))] * 2, "[1, 1]")
    assert f.text(Shifted((0,) * 8)) == "[0,0,0,0,0,0,0,0]"
    mute = of(lambda n: map(Mute, bits(n)))
    assert [mute.text(Mute(word)) for word in [(), (1,)]] == ["<0>", "[1]"]


@pytest.mark.parametrize(("kind", "entries"), [(m.Permutation, (3, 1, 2)), (IntegerSequence, (1, 3, 2))])
def test_a_class_with_a_reader_is_read_without_a_listing(kind, entries):
    assert of(fail, kind=kind, size=len, contains=bool).read("(1,3,2)", Reader("cycles")) == kind(entries)


@pytest.mark.parametrize(
    ("generate", "extras", "code", "member"),
    [
        (bits, {}, [], ()),
        (bits, {}, [95, 255, 255], (0, 1, 0)),
        (bits, {}, [256 + 96, 0, 0], (0, 1, 1)),
        (bits, {"min_size": 2}, [-1], (1, 1, 1)),
        (bits, {"min_size": 2}, [], (0, 0)),
        (bits, {"min_size": 1, "max_size": 1}, [128, 0], (1,)),
        (bits, {"count": lambda n: 2**n, "unrank": unranked}, [64] + [0] * 19, (0, 1, *[0] * 18)),
        (even_bits, {}, [128, 0, 0], (1, 0)),
        (even_bits, {}, [128, *[0] * 6], (1, *[0] * 5)),
        (even_bits, {"min_size": 1}, [], (0, 0)),
        (lambda n: bits(n) if n else (), {}, [], (0,)),
        (bits, {"decode": as_bits, "min_size": 0}, [3] * 20, LONG),
        (lambda n: bits(n) if n != 2 else (), {"decode": as_bits}, [3] * 20, LONG),
        (even_bits, {"decode": lambda code: as_bits(code[1:])}, [3] * 3, (1, 1)),
        (even_bits, {"decode": lambda code: as_bits(code[1:]), "size": len}, [3] * 21, LONG),
    ],
)
def test_a_code_gives_a_member_of_a_known_size(generate, extras, code, member):
    f = of(generate, **extras)
    assert (f.size_of(decoded := f.decode(code)), decoded) == (len(member), member)


def test_the_code_of_a_large_empty_size_gives_no_false_size():
    f = of(lambda n: bits(n) if n % 4 == 3 else (), decode=lambda code: as_bits(code[1:]))
    with pytest.raises(Undecided):
        f.size_of(f.decode([0] * 20))


@pytest.mark.parametrize(
    ("extras", "entries"),
    [
        ({}, 256),
        ({"decode": as_bits}, 16),
        ({"decode": as_bits, "uniform_code": refuse}, 16),
        ({"decode": as_bits, "uniform_code": flips}, 2),
    ],
)
def test_the_range_of_a_random_code(extras, entries):
    assert of(**extras).random_code(3, SimpleNamespace(randrange=lambda stop: stop - 1)) == [entries - 1] * 3


@pytest.mark.parametrize(
    "extras", [{}, {"count": lambda n: 2**n, "unrank": unranked}, {"decode": as_bits, "uniform_code": flips}]
)
def test_a_sample_follows_its_seed_or_else_varies(extras):
    f = of(**extras)
    assert f.sample(8, Random(0)) == f.sample(8, Random(0))
    assert {f.sample(2) for _ in range(120)} == set(bits(2))

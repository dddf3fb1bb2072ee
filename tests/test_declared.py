"""A family needs only a generator, and any attrs class, tuple or string has a notation."""

import json
from dataclasses import dataclass
from itertools import combinations, permutations, product
from typing import NamedTuple

import pytest
from attrs import frozen
from hypothesis import find

from schett import strategies
from schett.drawing import draw
from schett.kit import Model, family, laws, vocabulary
from schett.kit.profiles import PROFILES
from schett.kit.runner import run
from schett.model import InputError, from_data, read, show
from schett.model.notation.data import to_json


@frozen
class Tree:
    label: str
    children: tuple["Tree", ...]


@dataclass(frozen=True)
class Blocks:
    blocks: frozenset[frozenset[int]]


class Marked(NamedTuple):
    word: str
    place: int


@frozen
class Spoken:
    bits: tuple

    def __str__(self):
        return "<" + "".join(map(str, self.bits)) + ">"


def nests(n):
    return [(a, b) for k in range(n) for a in nests(k) for b in nests(n - 1 - k)] or [None]


def chains(n):
    return [Tree(label, (rest,)) for label in ("a", "1", "b c") for rest in chains(n - 1)] if n else [Tree("null", ())]


def splits(n):
    for k in range(n):
        for rest in combinations(range(1, n), k):
            yield frozenset({frozenset({0, *rest}), frozenset(range(1, n + 1)) - set(rest)})


GENERATORS = {
    "strings": lambda n: map("".join, product("01", repeat=n)),
    "tuples": lambda n: permutations(range(n)),
    "a set of words": lambda n: set(map("".join, product("ab", repeat=n))),
    "nested": nests,
    "pairs": lambda n: ((word, frozenset(range(n))) for word in product("xy", repeat=n)),
    "sets of sets": splits,
    "attrs": chains,
    "dataclass": lambda n: map(Blocks, splits(n)),
    "named tuple": lambda n: (Marked("a" * n, place) for place in range(n + 1)),
    "own text": lambda n: map(Spoken, product((0, 1), repeat=n)),
    "even sizes": lambda n: product((1, 2), repeat=n) if n % 2 == 0 else (),
}


def verdict(declared):
    return run(laws(declared).claims[0], Model(), PROFILES["quick"])


@pytest.mark.parametrize("name", GENERATORS)
def test_a_generator_is_enough(name):
    declared = family(name=name)(GENERATORS[name])
    assert verdict(declared).failure is None
    listed = list(declared.members(4))
    assert declared.count(4) == len(listed)
    assert [*declared.branch_members(4, 0, 2), *declared.branch_members(4, 2, len(listed))] == listed
    for member in listed:
        assert declared.read(show(member)) == read(declared.form, to_json(member)) == member
        assert from_data(declared.form, json.loads(to_json(member))) == member
        assert (member in declared, declared.size_of(member)) == (True, 4)
    assert draw(listed[-1], spec=vocabulary()).svg().startswith("<svg")
    assert declared.size_of(find(strategies.members(declared), lambda member: declared.size_of(member) >= 4)) == 4


def bits(n):
    return product((0, 1), repeat=n)


@pytest.mark.parametrize(
    ("generate", "extras", "assertion"),
    [
        (lambda n: [*bits(n), (0,) * n], {}, "repeated[:1] == []"),
        (lambda n: combinations(range(n), 1), {}, "also_at_a_smaller_size[:1] == []"),
        (bits, {"count": lambda n: 3**n}, "len(listed) == family.count(n)"),
        (bits, {"size": sum}, "family.has(member, n)"),
        (bits, {"size": len, "contains": any}, "family.has(member, n)"),
        (bits, {"decode": tuple}, "decoded_but_not_listed == set()"),
        (bits, {"count": lambda n: 2**n, "unrank": lambda n, _: (0,) * n}, "set(unranked) == set(listed)"),
        (bits, {"rank": sum}, "list(map(family.rank, listed)) == list(range(len(listed)))"),
    ],
)
def test_the_laws_catch_a_wrong_family(generate, extras, assertion):
    assert verdict(family(**extras)(generate)).failure.assertion == assertion


def test_what_a_listing_cannot_tell_is_refused_and_not_guessed():
    assert (0, 2) not in family(size=len)(bits)
    with pytest.raises(InputError, match="give the family size="):
        family(bits).read("(0,2)")
    with pytest.raises(InputError, match="give the family contains="):
        family(size=len)(bits).require((0,) * 50)


@pytest.mark.parametrize(
    ("generate", "message"),
    [(lambda n: [[n]], "a member is a tuple, string"), (lambda n: [1 // n], "min_size=1 leaves that size out")],
)
def test_a_generator_that_fails_is_named(generate, message):
    with pytest.raises(InputError, match=message):
        family(generate).count(0)

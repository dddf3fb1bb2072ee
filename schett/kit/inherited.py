"""The laws that every family and every bijection inherits."""

import json
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from random import Random
from typing import Any

from schett.kit.claims import Claim
from schett.kit.model import Model, members
from schett.model import Family, InputError, from_data, show
from schett.model.families.declared import DeclaredFamily, Undecided
from schett.model.families.shapes import SHAPES, extreme_code
from schett.model.notation.data import to_json
from schett.model.operations import Bijection


def _lands(image: Any, family: Family[Any], n: int) -> bool:
    """Where the family cannot tell, the smaller sizes have to do."""
    with suppress(Undecided):
        return family.has(image, n)
    return True


def _round_trip(there: Bijection[Any, Any]) -> Claim:
    back = there.inverse

    def lands_and_returns(m: Model, member: Any) -> None:
        n = there.domain.size_of(member) + there.shift
        image = getattr(m, there.symbol)(member)
        assert _lands(image, there.codomain, n), f"{show(image)} is not in {there.codomain} at size {n}"
        assert getattr(m, back.symbol)(image) == member

    statement = f"`{there.letter}` lands in {there.codomain}, and `{back.letter}` undoes it."
    facts: dict[str, Any] = {"name": f"{there.symbol}_round_trip", "statement": statement, "min_size": there.min_size}
    return Claim(lands_and_returns, there.result, over=there.domain, law_of=there if there.forward else back, **facts)


def _one_to_one_and_onto(there: Bijection[Any, Any]) -> Claim:
    def hits_each_once(m: Model, n: int) -> None:
        images = list(map(getattr(m, there.symbol), members(there.domain, n)))
        assert set(images) == set(members(there.codomain, n + there.shift))
        assert len(set(images)) == len(images)

    statement = f"`{there.letter}` is one-to-one from {there.domain} onto {there.codomain}."
    facts: dict[str, Any] = {"name": f"{there.symbol}_is_a_bijection", "statement": statement, "law_of": there}
    return Claim(hits_each_once, there.result, sizes=there.domain, min_size=there.min_size, **facts)


def _listing(family: Family[Any], n: int) -> None:
    listed = list(members(family, n))
    repeated = [member for member, times in Counter(listed).items() if times > 1]
    assert repeated[:1] == []
    assert len(listed) == family.count(n)
    earlier = {member for size in range(family.min_size, n) for member in members(family, size)}
    also_at_a_smaller_size = [member for member in listed if member in earlier]
    assert also_at_a_smaller_size[:1] == []


def _notation(family: Family[Any], n: int) -> None:
    for member in list(members(family, n))[:: max(family.count(n) // 50, 1)]:
        assert family.has(member, n), f"{show(member)} is listed, but its size or the test for members disagrees"
        assert from_data(family.form, json.loads(to_json(member))) == member
        assert family.read(family.text(member)) == member


def _shortcuts(family: Family[Any], n: int) -> None:
    listed, length = list(members(family, n)), family.code_length(n)
    if family.large and listed and family.max_size is None:
        codes = [extreme_code(shape, length) for shape in range(SHAPES)]
        codes += [family.random_code(n, Random(seed)) for seed in range(20)]
        decoded_but_not_listed = set(map(family.decode, codes)).difference(listed)
        assert decoded_but_not_listed == set()
    if isinstance(family, DeclaredFamily) and family.unrank:
        unranked = [family.unrank(n, rank) for rank in range(len(listed))]
        assert set(unranked) == set(listed)
        listed = unranked
    if isinstance(family, DeclaredFamily) and family.rank:
        assert list(map(family.rank, listed)) == list(range(len(listed)))


def _family_laws(family: Family[Any]) -> Claim:
    def obeys_the_laws(n: int) -> None:
        _listing(family, n)
        _notation(family, n)
        _shortcuts(family, n)

    statement = (
        f"The family {family} lists each member once, at its own size, and as many as it counts. What it prints "
        "reads back, and what it decodes or ranks agrees with the listing."
    )
    facts: dict[str, Any] = {"name": f"{family}_is_a_family", "statement": statement, "law_of": family}
    return Claim(obeys_the_laws, "Families", sizes=family, title="The laws of every family", **facts)


def laws_of(subject: object) -> Iterator[Claim]:
    if isinstance(subject, Family):
        yield _family_laws(subject)
    elif isinstance(subject, Bijection):
        yield _one_to_one_and_onto(subject)
        yield from map(_round_trip, dict.fromkeys([subject, subject.inverse]))
    else:
        raise InputError(f"{subject!r} has no laws: it is neither a family nor a bijection")

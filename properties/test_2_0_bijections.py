"""The laws that every bijection in the catalogue inherits."""

from collections.abc import Iterator
from typing import Any

from schett.model.catalogue import BIJECTIONS
from schett.model.operations import Bijection
from schett.properties.kit import Model, claim
from schett.properties.kit.decorators import Test
from schett.properties.kit.model import members


def _round_trip(there: Bijection[Any, Any]) -> Test:
    def lands_and_returns(m: Model, member: Any) -> None:
        image = getattr(m, there.symbol)(member)
        assert image in there.codomain
        assert image.size == member.size + there.shift
        assert getattr(m, there.inverse.symbol)(image) == member

    statement = f"`{there.letter}` lands in {there.codomain}, and `{there.inverse.letter}` undoes it."
    facts = {"name": f"{there.symbol}_round_trip", "statement": statement, "min_size": there.min_size}
    return claim(there.result, over=there.domain, **facts)(lands_and_returns)


def _one_to_one_and_onto(there: Bijection[Any, Any]) -> Test:
    def hits_each_once(m: Model, n: int) -> None:
        images = list(map(getattr(m, there.symbol), members(there.domain, n)))
        assert set(images) == set(members(there.codomain, n + there.shift))
        assert len(set(images)) == len(images)

    statement = f"`{there.letter}` is one-to-one from {there.domain} onto {there.codomain}."
    facts = {"name": f"{there.symbol}_is_a_bijection", "statement": statement, "min_size": there.min_size}
    return claim(there.result, sizes=there.domain, **facts)(hits_each_once)


def _laws() -> Iterator[Test]:
    for each in BIJECTIONS:
        yield from (_one_to_one_and_onto(each), _round_trip(each), _round_trip(each.inverse))


globals().update({law.__name__: law for law in _laws()})

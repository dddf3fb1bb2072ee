"""How far the claims are checked."""

import os
from typing import Any

from attrs import evolve, frozen

from schett.model import Family, InputError
from schett.model.families.words import catalan


@frozen
class Profile:
    """The greatest size listed in full, by how fast a family grows; and the random examples for each claim.

    A family that does not say how it grows is listed as far as it has twice as many members as a Catalan one has.
    """

    name: str
    catalan: int
    baxter: int
    factorial: int
    examples: int
    greatest_order: int = 300
    swept: int = 0
    seed: int | None = None

    def limit(self, family: Family[Any]) -> int:
        if not family.growth:
            return family.reach(sum(map(catalan, range(self.catalan + 1))) * 2)
        size: int = getattr(self, family.growth)
        return size


PROFILES = {
    "quick": Profile("quick", 7, 6, 5, examples=8, greatest_order=20),
    "standard": Profile("standard", 10, 8, 7, examples=25),
    "deep": Profile("deep", 13, 10, 9, examples=300, swept=16),
}


def profile_from_environment() -> Profile:
    name, seed = os.environ.get("SCHETT_PROFILE") or "standard", os.environ.get("SCHETT_SEED")
    if name not in PROFILES:
        raise InputError(f"SCHETT_PROFILE is {name!r}, not one of {', '.join(PROFILES)}")
    if seed and not seed.removeprefix("-").isdecimal():
        raise InputError(f"SCHETT_SEED is {seed!r}, not an integer")
    return evolve(PROFILES[name], seed=int(seed) if seed else None)

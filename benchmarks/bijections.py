"""Round trips and uniform sampling at large sizes."""

from functools import partial
from random import Random

from measuring import finish, report, seconds

from schett.model import FAMILIES, Object, baxter
from schett.model.catalogue import BIJECTIONS
from schett.model.families.shapes import SHAPES, extreme_code
from schett.model.operations import Bijection


def round_trip(bijection: Bijection, member: Object) -> None:
    assert bijection.inverse(bijection(member)) == member


def typical(bijection: Bijection, n: int) -> Object:
    """A uniform member; a Baxter permutation this large is decoded from random entries instead."""
    family, rng = bijection.domain, Random(0)
    return family.decode([rng.randrange(256) for _ in range(n)]) if family is baxter else family.sample(n, rng)


for each in BIJECTIONS:
    small, large = (seconds(partial(round_trip, each, typical(each, n)), 5) for n in (10_000, 100_000))
    shapes = (each.domain.decode(extreme_code(shape, 100_000)) for shape in range(SHAPES))
    worst = max(seconds(partial(round_trip, each, member), 1) for member in shapes)
    report(f"{each.symbol}: round trip at 100,000", large, "s", at_most=2)
    report(f"{each.symbol}: slowest extreme shape at 100,000", worst, "s", at_most=2)
    report(f"{each.symbol}: against 10,000", large / small, "times", at_most=15)
for family in FAMILIES.values():
    if family.growth == "catalan":
        report(f"{family}: sample at 100,000", seconds(partial(family.sample, 100_000, Random(0))), "s", at_most=1)
report("baxter: first sample at 1,000", seconds(partial(baxter.sample, 1000, Random(0)), 1), "s", at_most=5)
finish()

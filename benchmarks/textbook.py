"""The textbook's statistics and maps at size 100,000, and its families counted and sampled at large sizes."""

from functools import partial
from random import Random

from measuring import finish, report, seconds

from schett.kit import load
from schett.model.families.shapes import SHAPES, extreme_code
from schett.model.textbook.sequence_families import LARGEST_COUNTED, LARGEST_UNIFORM, ascent_sequence

SIZE, SECONDS = 100_000, 5
classics = load("classics")

for operation in classics.own_operations:
    domain = operation.domain
    shapes = (domain.decode(extreme_code(shape, SIZE)) for shape in range(SHAPES))
    worst = max(seconds(partial(operation, member), 1) for member in shapes)
    typical = seconds(partial(operation, domain.sample(SIZE, Random(0))), 1)
    report(f"{operation.symbol} on {domain}: slowest extreme shape", worst, "s", at_most=SECONDS)
    report(f"{operation.symbol} on {domain}: uniform member", typical, "s", at_most=SECONDS)
for family in classics.own_families.values():
    counted, sampled = (LARGEST_COUNTED, LARGEST_UNIFORM) if family is ascent_sequence else (SIZE, SIZE)
    report(f"{family}: count at {counted:,}", seconds(partial(family.count, counted), 1), "s")
    report(f"{family}: first sample at {sampled:,}", seconds(partial(family.sample, sampled, Random(0)), 1), "s")
finish()

"""Platforms of Dyck paths and steps of walks (Sections 2.2, 2.3 and 3.1)."""

from schett.model.objects import DyckPath, Multiset, Walk
from schett.model.operations import operation
from schett.model.statistics.parity import count_even, count_odd


@operation("PT")
def platforms(path: DyckPath) -> Multiset:
    """The lengths of the maximal runs of east steps."""
    return Multiset([len(run) for run in path.steps.split("N") if run])


@operation("Comp")
def segment_composition(path: DyckPath) -> tuple[int, ...]:
    """The east steps in each piece, when the path is cut before the last step of each long platform.

    >>> segment_composition("EEEENNENNNENEENNEN")
    (3, 4, 2)
    """
    return tuple([piece.count("E") for piece in path.steps.replace("EEN", "E EN").split()])


@operation("op")
def odd_parts(path: DyckPath) -> int:
    """The number of odd parts of `Comp`."""
    return count_odd(segment_composition(path))


@operation("ep")
def even_parts(path: DyckPath) -> int:
    """The number of even parts of `Comp`."""
    return count_even(segment_composition(path))


@operation("HOR")
def east_steps(walk: Walk) -> frozenset[int]:
    """The positions of the east steps."""
    return frozenset([i for i, step in enumerate(walk.steps, 1) if step == "E"])


@operation("VER")
def north_steps(walk: Walk) -> frozenset[int]:
    """The positions of the north steps."""
    return frozenset([i for i, step in enumerate(walk.steps, 1) if step == "N"])

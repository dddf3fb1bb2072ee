"""Platforms of Dyck paths and steps of walks (Sections 2.2, 2.3 and 3.1)."""

from schett.model.declaring import statistic
from schett.model.families import dyck
from schett.model.families import walk as walks
from schett.model.objects import DyckPath, Multiset, Walk
from schett.model.statistics.parity import count_even, count_odd


@statistic(dyck, "PT")
def platforms(path: DyckPath) -> Multiset:
    """The lengths of the maximal runs of east steps."""
    return Multiset([len(run) for run in path.steps.split("N") if run])


@statistic(dyck, "Comp")
def segment_composition(path: DyckPath) -> tuple[int, ...]:
    """The east steps in each piece, when the path is cut before the last step of each long platform.

    >>> segment_composition("EEEENNENNNENEENNEN")
    (3, 4, 2)
    """
    return tuple([piece.count("E") for piece in path.steps.replace("EEN", "E EN").split()])


@statistic(dyck, "op")
def odd_parts(path: DyckPath) -> int:
    """The number of odd parts of `Comp`."""
    return count_odd(segment_composition(path))


@statistic(dyck, "ep")
def even_parts(path: DyckPath) -> int:
    """The number of even parts of `Comp`."""
    return count_even(segment_composition(path))


@statistic(walks, "HOR")
def east_steps(walk: Walk) -> frozenset[int]:
    """The positions of the east steps."""
    return frozenset([i for i, step in enumerate(walk.steps, 1) if step == "E"])


@statistic(walks, "VER")
def north_steps(walk: Walk) -> frozenset[int]:
    """The positions of the north steps."""
    return frozenset([i for i, step in enumerate(walk.steps, 1) if step == "N"])

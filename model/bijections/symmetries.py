"""The three symmetries of permutations."""

from schett.model.objects import Permutation
from schett.model.objects.permutation import positions_by_value
from schett.model.operations import operation


@operation("inverse")
def inverse(p: Permutation) -> Permutation:
    """The permutation `π⁻¹`."""
    return Permutation(positions_by_value(p.values))


@operation("reverse")
def reverse(p: Permutation) -> Permutation:
    """The letters from right to left."""
    return Permutation(p[::-1])


@operation("complement")
def complement(p: Permutation) -> Permutation:
    """Each letter `i` replaced by `n + 1 − i`."""
    return Permutation([p.size + 1 - value for value in p])

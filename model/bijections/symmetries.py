"""The three symmetries of permutations."""

from schett.model.declaring import mapping
from schett.model.families import perm
from schett.model.objects import Permutation
from schett.model.objects.permutation import positions_by_value


@mapping(perm)
def inverse(p: Permutation) -> Permutation:
    """The permutation `π⁻¹`."""
    return Permutation(positions_by_value(p.values))


@mapping(perm)
def reverse(p: Permutation) -> Permutation:
    """The letters from right to left."""
    return Permutation(p[::-1])


@mapping(perm)
def complement(p: Permutation) -> Permutation:
    """Each letter `i` replaced by `n + 1 − i`."""
    return Permutation([p.size + 1 - value for value in p])

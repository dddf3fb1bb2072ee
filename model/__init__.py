"""The mathematics: objects, families, statistics and bijections.

`FAMILIES`, `OPERATIONS`, `family` and `lookup` know the names of the paper; `schett.kit.vocabulary()` knows them all.
Generating functions are in `schett.model.series`, which is slower to import.
"""

from schett.model import bijections, statistics
from schett.model.catalogue import OPERATIONS, lookup
from schett.model.errors import DomainError, InputError, InvalidObjectError
from schett.model.families import (
    FAMILIES,
    Family,
    RankedFamily,
    av123,
    av132,
    av213,
    av231,
    av312,
    av321,
    baxter,
    binary_tree,
    dyck,
    family,
    increasing_tree,
    increasing_trees_on,
    laguerre,
    motzkin,
    perm,
    plane_tree,
    walk,
    walk_pair,
    walk_triple,
)
from schett.model.notation.data import from_data, show, to_data
from schett.model.notation.reading import read
from schett.model.objects import (
    BinaryTree,
    DyckPath,
    IncreasingTree,
    LaguerreHistory,
    MotzkinPath,
    Multiset,
    Object,
    Permutation,
    PlaneTree,
    Walk,
    WalkPair,
    WalkTriple,
)
from schett.model.textbook.permutation_families import derangement, involution
from schett.model.textbook.sequence import IntegerSequence
from schett.model.textbook.sequence_families import ascent_sequence, inversion_sequence, parking_function
from schett.model.textbook.set_partitions import SetPartition, set_partition

__all__ = [
    "FAMILIES",
    "OPERATIONS",
    "BinaryTree",
    "DomainError",
    "DyckPath",
    "Family",
    "IncreasingTree",
    "InputError",
    "IntegerSequence",
    "InvalidObjectError",
    "LaguerreHistory",
    "MotzkinPath",
    "Multiset",
    "Object",
    "Permutation",
    "PlaneTree",
    "RankedFamily",
    "SetPartition",
    "Walk",
    "WalkPair",
    "WalkTriple",
    "ascent_sequence",
    "av123",
    "av132",
    "av213",
    "av231",
    "av312",
    "av321",
    "baxter",
    "bijections",
    "binary_tree",
    "derangement",
    "dyck",
    "family",
    "from_data",
    "increasing_tree",
    "increasing_trees_on",
    "inversion_sequence",
    "involution",
    "laguerre",
    "lookup",
    "motzkin",
    "parking_function",
    "perm",
    "plane_tree",
    "read",
    "set_partition",
    "show",
    "statistics",
    "to_data",
    "walk",
    "walk_pair",
    "walk_triple",
]

"""The combinatorial objects."""

from schett.model.objects.base import Object
from schett.model.objects.multiset import Multiset
from schett.model.objects.paths import DyckPath, LaguerreHistory, MotzkinPath
from schett.model.objects.permutation import Permutation
from schett.model.objects.trees import BinaryTree, IncreasingTree, PlaneTree
from schett.model.objects.walks import Walk, WalkPair, WalkTriple

__all__ = [
    "BinaryTree",
    "DyckPath",
    "IncreasingTree",
    "LaguerreHistory",
    "MotzkinPath",
    "Multiset",
    "Object",
    "Permutation",
    "PlaneTree",
    "Walk",
    "WalkPair",
    "WalkTriple",
]

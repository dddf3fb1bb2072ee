"""A released import path. Each kind of tree reads itself."""

from schett.model.objects import BinaryTree, IncreasingTree, PlaneTree

read_binary_tree = BinaryTree.from_text
read_increasing_tree = IncreasingTree.from_text
read_plane_tree = PlaneTree.from_text

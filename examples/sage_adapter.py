"""Sage's own statistics, maps and families, under the paper's names.

It needs passagemath-combinat and passagemath-graphs; --interpreter names the Python that has them.
"""

import sage.all__sagemath_combinat
import sage.all__sagemath_graphs  # noqa: F401
from sage.combinat.baxter_permutations import BaxterPermutations
from sage.combinat.binary_tree import BinaryTree
from sage.combinat.permutation import Permutation

Tree = list | None


def _plain(tree: BinaryTree) -> Tree:
    return None if tree.is_empty() else [_plain(branch) for branch in tree]


def DES(p: list[int]) -> list[int]:
    return Permutation(p).descents()


def AR(p: list[int]) -> list[int]:
    return [len(run) for run in Permutation(p).runs()]


def lis(p: list[int]) -> int:
    return Permutation(p).longest_increasing_subsequence_length()


def varphi(p: list[int]) -> Tree:
    return _plain(Permutation(p).increasing_tree_shape(max))


def tau(tree: Tree) -> str:
    return "".join("NE"[step] for step in BinaryTree(tree).to_dyck_word("1L0R"))


def list_baxter(n: int) -> list[Permutation]:
    return list(BaxterPermutations(n))

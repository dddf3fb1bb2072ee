"""The paper's constructions, one step at a time.

The maps do all their steps in one pass and call none of these, so the claims can compare the two.
"""

from schett.model.errors import DomainError
from schett.model.families import av231
from schett.model.objects import BinaryTree, DyckPath, Permutation, PlaneTree
from schett.model.objects.paths import heights


def direct_sum(first: Permutation, second: Permutation) -> Permutation:
    """`first ⊕ second`: the second after the first, and above it.

    >>> print(direct_sum(Permutation([3, 1, 2]), Permutation([2, 1])))
    [3,1,2,5,4]
    """
    return Permutation([*first, *(value + first.size for value in second)])


def _require_nonempty(size: int) -> None:
    if not size:
        raise DomainError("an object of size 0 has no decomposition")


def first_letter_decomposition(p: Permutation) -> tuple[int, Permutation, Permutation]:
    """(k, π′, π″) with π = (k·π′) ⊕ π″, for a 231-avoider (Lemma 2.1)."""
    av231.require(p)
    _require_nonempty(p.size)
    k = p(1)
    return k, Permutation(p[1:k]), Permutation(value - k for value in p[k:])


def greatest_letter_decomposition(p: Permutation) -> tuple[Permutation, int, Permutation]:
    """(α, n, β): what stands before and after the greatest letter of a 231-avoider (Section 2.2)."""
    av231.require(p)
    _require_nonempty(p.size)
    k = p.values.index(p.size)
    return Permutation(p[:k]), p.size, Permutation(value - k for value in p[k + 1 :])


def lift_right_branch(tree: BinaryTree) -> BinaryTree:
    """T ↦ T*: the right branch of the root's only child, a left one, moves to the root (Section 2.1)."""
    if not tree.nodes.startswith("L"):
        raise DomainError("T* needs a root that has a left child and no right child")
    child, empty = tree.branches()
    kept, lifted = child.branches()
    return BinaryTree.join(BinaryTree.join(kept, empty), lifted)


def plane_tree_decomposition(tree: PlaneTree) -> tuple[PlaneTree, PlaneTree]:
    """(T_L, T_R), as in Section 2.6."""
    _require_nonempty(tree.size)
    leaf, children = PlaneTree(), tree.subtrees()
    if leaf in children:
        cut = children.index(leaf)
        return PlaneTree.join(children[:cut]), PlaneTree.join(children[cut + 1 :])
    # With the path to the first leaf x taken away, its nodes' other subtrees follow in preorder,
    # deepest node first.
    depth = tree.degrees.index(0)
    rest = iter(PlaneTree([sum(tree.degrees[:depth]) - depth, *tree.degrees[depth + 1 :]]).subtrees())
    of_y, *between, of_root = [[next(rest) for _ in range(d - 1)] for d in tree.degrees[:depth][::-1]]
    return PlaneTree.join([*of_root, leaf, *of_y]), PlaneTree.join(list(map(PlaneTree.join, between[::-1])))


def first_return_decomposition(path: DyckPath) -> tuple[DyckPath, DyckPath]:
    """(D_L, D_R) with D = E·D_L·N·D_R (Section 3.1)."""
    _require_nonempty(path.size)
    back = heights(path.steps).index(0, 1)
    return DyckPath(path.steps[1 : back - 1]), DyckPath(path.steps[back:])

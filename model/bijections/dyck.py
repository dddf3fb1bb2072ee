"""τ and ψ, the two maps onto Dyck paths (Section 2.3)."""

from itertools import accumulate, pairwise

from schett.model import families
from schett.model.declaring import bijection
from schett.model.objects import BinaryTree, DyckPath, Permutation
from schett.model.objects.trees import links_of_word, tree_of


@bijection(
    families.binary_tree,
    families.dyck,
    "tau",
    letter="τ",
    result="Section 2.3",
    example="[[[[.,.],[.,.]],.],[.,[[.,.],[.,.]]]]",
    carries={"LC": "PT"},
)
def tree_to_dyck(tree: BinaryTree) -> DyckPath:
    """A preorder tour of the completed tree: E down each left edge, and N down each right edge."""
    pieces, waiting = [], []
    for node in tree.nodes:
        pieces.append("E")
        waiting.append(node)
        if node in "RO":
            while waiting:
                pieces.append("N")
                if waiting.pop() in "BR":
                    break
    return DyckPath("".join(pieces))


@tree_to_dyck.undone_by
def dyck_to_tree(path: DyckPath) -> BinaryTree:
    """The tree whose branches come from the two parts of the path's first return decomposition."""
    return tree_of(links_of_word(path.steps))


@bijection(
    families.av321,
    families.dyck,
    "psi",
    letter="ψ",
    result="Section 2.3",
    example="245136879",
    carries={"AR": "Comp"},
)
def avoider_to_dyck(p: Permutation) -> DyckPath:
    """Krattenthaler's map: the path nearest the diagonal that keeps each cell `(i, πᵢ)` on its left."""
    least_to_come = list(accumulate(p[::-1], min, initial=p.size + 1))[::-1]
    return DyckPath("".join(["E" + "N" * (after - here) for here, after in pairwise(least_to_come)]))


@avoider_to_dyck.undone_by
def dyck_to_avoider(path: DyckPath) -> Permutation:
    """A letter just above the end of each platform, and the other letters in increasing order."""
    corner, east = {}, 0
    for row, platform in enumerate(path.steps.split("N"), 1):
        if platform:
            east += len(platform)
            corner[east] = row
    positions, used = range(1, path.size + 1), set(corner.values())
    others = (value for value in positions if value not in used)
    return Permutation([corner.get(i) or next(others) for i in positions])
